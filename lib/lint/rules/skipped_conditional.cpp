#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "lint/check.hpp"
#include "lint/rules/branches.hpp"

namespace acm4::lint {
namespace {

// By offset: the call, and the conditional that it sets.
using Faults = std::map<std::size_t, std::pair<const CallSite*, std::string_view>>;

bool is_conditional(const CallSite* site) { return site->fragment->is_conditional(site->place); }

// Whether a place runs when no other branch does.
bool is_default(const CallSite& site) {
  const Fragment& fragment = *site.fragment;
  if (const auto* branch = fragment.script ? fragment.script->branch_at(site.place) : nullptr)
    return branch->is_default;
  if (fragment.role != Role::kAction) return fragment.site != nullptr && is_default(*fragment.site);
  const bool paired = fragment.site->call->name == "AS_IF"
                          ? fragment.index % 2 == 1
                          : fragment.site->call->name == "AS_CASE" && fragment.index % 2 == 0;
  return !paired || trim(fragment.site->arguments[fragment.index - 1]->text) == "*";
}

bool is_fatal_otherwise(const CallSite& site) {
  const Fragment& fragment = *site.fragment;
  if (const auto* branch = fragment.script ? fragment.script->branch_at(site.place) : nullptr)
    return alternative_fails(fragment, *branch);
  if (fragment.role != Role::kAction)
    return fragment.site != nullptr && is_fatal_otherwise(*fragment.site);
  const Fragment& last = *fragment.site->arguments.back();
  return &last != &fragment && !last.calls.empty() &&
         last.calls.back()->call->name == "AC_MSG_ERROR";
}

// A macro that is called in a plain shell branch may hold a conditional of its own.
void find_in_macros(Check& check, const std::set<std::string_view>& settled, Faults& faults) {
  std::map<std::string_view, std::vector<const CallSite*>> setters;
  for (const Expansion::Event& event : check.expansion()->events()) {
    if (event.kind == Expansion::Event::Kind::kConditional && !settled.contains(event.name)) {
      setters[event.name].push_back(check.document.top_level_call(event.line));
    }
  }
  const std::set<std::size_t>& reported = check.places_reported_by(rules::conditional_requirement);
  for (const auto& [name, sites] : setters) {
    const CallSite* site = sites[0];
    if (sites.size() == 1 && site != nullptr && is_conditional(site) &&
        !is_fatal_otherwise(*site) && !reported.contains(site->call->begin)) {
      faults.emplace(site->call->begin, std::pair(site, name));
    }
  }
}

void check_skipped_conditional(Check& check) {
  std::map<std::string_view, std::vector<const CallSite*>> setters;
  for (const CallSite* site : check.sites()) {
    if (site->call->name == "AM_CONDITIONAL")
      setters[check.document.argument(*site, 0)].push_back(site);
  }
  std::set<std::string_view> settled;
  Faults faults;
  for (const auto& [name, sites] : setters) {
    const bool always = std::ranges::all_of(sites, is_conditional);
    if (always || sites.size() > 1 || sites[0]->fragment->definition == nullptr)
      settled.insert(name);
    // A lone `false` in an `else` makes up for a macro in the other branch.
    const auto covers = [&, several = sites.size() > 1](const CallSite* site) {
      return is_default(*site) && (several || check.document.argument(*site, 1) == "false");
    };
    if (always && std::ranges::none_of(sites, covers) && !is_fatal_otherwise(*sites[0])) {
      faults.emplace(sites[0]->call->begin, std::pair(sites[0], name));
    }
  }
  if (check.expansion() != nullptr && check.expansion()->script() != nullptr)
    find_in_macros(check, settled, faults);

  // One branch is one fault, however many conditionals it holds.
  std::set<std::pair<const Fragment*, const ShellScript::Branch*>> branches;
  for (const auto& [offset, fault] : faults) {
    const auto& [site, name] = fault;
    const Fragment& fragment = *site->fragment;
    if (!branches
             .emplace(&fragment,
                      fragment.script ? fragment.script->branch_at(site->place) : nullptr)
             .second)
      continue;
    check.warn(name_span(*site->call),
               "the Automake conditional " + shown(name) +
                   " is set inside a shell branch; when the shell "
                   "skips it, configure fails with 'conditional was never defined'",
               site->call->name == "AM_CONDITIONAL"
                   ? "set a variable in the branch, and call AM_CONDITIONAL after it"
                   : "move the call out of the branch");
  }
}

}  // namespace

const Rule rules::skipped_conditional{.name = "skipped-conditional",
                                      .check = check_skipped_conditional,
                                      .stage = Rule::Stage::kScript};

}  // namespace acm4::lint
