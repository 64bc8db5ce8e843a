#include <algorithm>
#include <map>
#include <set>

#include "lint/check.hpp"
#include "lint/rules/branches.hpp"

namespace acm4::lint {
namespace {

constexpr const char* kOutcome =
    "; when the shell skips it, configure fails with 'conditional was never defined'";

// Whether a place runs when no other branch does.
bool is_default(const Site& site) {
  const Passage& passage = *site.passage;
  if (const auto* branch = passage.script ? passage.script->branch_at(site.place) : nullptr)
    return branch->is_default;
  if (passage.role != Role::kAction) return passage.site != nullptr && is_default(*passage.site);
  const bool paired = passage.site->call->name == "AS_IF"
                          ? passage.index % 2 == 1
                          : passage.site->call->name == "AS_CASE" && passage.index % 2 == 0;
  return !paired || trim(passage.site->arguments[passage.index - 1]->text) == "*";
}

bool is_fatal_otherwise(const Site& site) {
  const Passage& passage = *site.passage;
  if (const auto* branch = passage.script ? passage.script->branch_at(site.place) : nullptr)
    return alternative_fails(passage, *branch);
  if (passage.role != Role::kAction)
    return passage.site != nullptr && is_fatal_otherwise(*passage.site);
  const Passage& last = *passage.site->arguments.back();
  return &last != &passage && !last.calls.empty() &&
         last.calls.back()->call->name == "AC_MSG_ERROR";
}

// A macro that is called in a plain shell branch may hold a conditional of its own.
void check_called_macros(Check& check, const std::set<std::string_view>& written_here) {
  std::map<std::string_view, std::vector<const Site*>> setters;
  for (const Expansion::Event& event : check.expansion->events()) {
    if (event.kind == Expansion::Event::Kind::kConditional && !written_here.contains(event.name)) {
      setters[event.name].push_back(check.document.top_level_call(event.line));
    }
  }
  for (const auto& [name, sites] : setters) {
    const Site* site = sites[0];
    if (sites.size() > 1 || site == nullptr || !site->passage->is_conditional(site->place) ||
        is_fatal_otherwise(*site) || std::ranges::any_of(check.findings, [&](const Finding& one) {
          return one.span.begin == site->call->begin;
        })) {
      continue;
    }
    check.warn(name_span(*site->call),
               "this call sets the Automake conditional " + shown(name) + " inside a shell branch" +
                   kOutcome,
               "move the call out of the branch");
  }
}

}  // namespace

void check_skipped_conditional(Check& check) {
  std::map<std::string_view, std::vector<const Site*>> setters;
  for (const Site* site : check.sites()) {
    if (site->call->name == "AM_CONDITIONAL")
      setters[check.document.argument(*site, 0)].push_back(site);
  }
  const auto is_conditional = [](const Site* site) {
    return site->passage->is_conditional(site->place);
  };
  std::set<std::string_view> settled;
  for (const auto& [name, sites] : setters) {
    const bool always = std::ranges::all_of(sites, is_conditional);
    if (always || sites.size() > 1 || sites[0]->passage->definition == nullptr)
      settled.insert(name);
    const bool covered = sites.size() > 1 && std::ranges::any_of(sites, [](const Site* site) {
                           return is_default(*site);
                         });
    if (!always || covered || is_fatal_otherwise(*sites[0])) continue;
    check.warn(name_span(*sites[0]->call),
               "AM_CONDITIONAL for " + shown(name) + " is inside a shell branch" + kOutcome,
               "set a variable in the branch, and call AM_CONDITIONAL after it");
  }
  if (check.expansion != nullptr && check.expansion->script() != nullptr)
    check_called_macros(check, settled);
}

}  // namespace acm4::lint
