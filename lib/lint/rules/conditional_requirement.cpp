#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "lint/check.hpp"
#include "lint/rules/branches.hpp"

namespace acm4::lint {
namespace {

using Event = Expansion::Event;

struct Provision {
  const CallSite* site;
  const ShellScript::Branch* branch;  // Null if it is unconditional.
};

using Provisions = std::map<std::string_view, std::vector<Provision>>;

// Tells the macros that put commands where they are called from those that only act on m4, or write
// to another part of the script.
class CodeFinder {
 public:
  CodeFinder(const Check& check, const Provisions& provided) : check_(check), provided_(provided) {}

  // `name` if it gives commands; else a conditional requirement of it that does; else empty.
  std::string source_of_code(const std::string& name, int depth = 0) {
    constexpr int kDeepestRequirement = 10;
    const auto [entry, is_new] = known_.try_emplace(name);
    const auto body =
        is_new && depth < kDeepestRequirement ? check_.expansion()->definition(name) : std::nullopt;
    if (!body) return entry->second;
    const Dialect& dialect = check_.document.dialect;
    const Tree tree = parse(*body, dialect, check_.document.macros);
    const Outline outline(*body, tree.root, dialect);
    if (gives_code(outline.fragments[0], depth)) return entry->second = name;
    for (const CallSite* site : outline.sites) {
      if (!is_requirement(site->call->name) || site->arguments.empty()) continue;
      const auto found = provided_.find(trim(site->arguments[0]->text));
      if (found == provided_.end() || found->second.empty() || found->second[0].branch == nullptr)
        continue;
      entry->second = source_of_code(std::string(found->first), depth + 1);
      if (!entry->second.empty()) break;
    }
    return entry->second;
  }

 private:
  static bool is_requirement(std::string_view name) {
    return is_among(name, "AC_REQUIRE m4_require");
  }

  bool gives_code(const Fragment& fragment, int depth) {
    if (!fragment.is_surely_shell()) return false;
    const auto is_command = [&](const ShellScript::Command& command) {
      const std::string_view word = command.words[0].in(fragment.text);
      return word != ":" && std::ranges::any_of(word, is_letter);
    };
    return std::ranges::any_of(fragment.script->commands, is_command) ||
           std::ranges::any_of(fragment.calls,
                               [&](const CallSite* site) { return gives_code(*site, depth); });
  }

  bool gives_code(const CallSite& site, int depth) {
    const std::string_view name = site.call->name;
    if (name == "AC_SUBST") return site.arguments.size() > 1;
    if (name.starts_with("m4_") || name.starts_with("_m4_") || name.starts_with("AH_") ||
        name.starts_with("AC_CONFIG_") ||
        is_among(name,
                 "AC_REQUIRE AS_REQUIRE AC_BEFORE AC_PREREQ AC_PROVIDE AC_ARG_VAR AC_DEFUN "
                 "AC_REQUIRE_AUX_FILE AC_LANG_PUSH AC_LANG_POP")) {
      return std::ranges::any_of(site.arguments, [&](const Fragment* one) {
        return one->node->role == Role::kBranch && gives_code(*one, depth);
      });
    }
    return listed_signature(name) != nullptr ? name.starts_with('A')
                                             : source_of_code(std::string(name), depth + 1) == name;
  }

  const Check& check_;
  const Provisions& provided_;
  std::map<std::string, std::string> known_;
};

std::string_view condition_of(const Fragment& file, const ShellScript::Branch& branch) {
  return Span{branch.opener, branch.span.begin}.in(file.text);
}

// Whether the shell can get to `need` without having run any of the provisions.
bool may_be_missed(const Fragment& file, const std::vector<Provision>& provisions,
                   const CallSite& need) {
  const ShellScript& script = *file.script;
  return std::ranges::none_of(provisions, [&](const Provision& one) {
    if (one.branch == nullptr || one.branch->span.holds(need.place)) return true;
    if (one.branch->outer < 0 && alternative_fails(file, *one.branch)) return true;
    if (one.branch->is_default && one.branch != provisions[0].branch &&
        one.branch->opener == provisions[0].branch->opener)
      return true;
    for (const auto* branch = script.branch_at(need.place); branch != nullptr;
         branch = script.branch_at(branch->opener)) {
      if (condition_of(file, *branch) == condition_of(file, *one.branch)) return true;
    }
    return false;
  });
}

void check_conditional_requirement(Check& check) {
  if (check.expansion() == nullptr || check.expansion()->script() == nullptr) return;
  const Fragment& file = check.fragments()[0];
  Provisions provided;
  CodeFinder finder(check, provided);
  std::set<const CallSite*> reported;
  for (const Event& event : check.expansion()->events()) {
    const CallSite* site = check.document.top_level_call(event.line);
    if (site == nullptr || event.kind == Event::Kind::kConditional) continue;
    auto& provisions = provided[event.name];
    if (event.kind == Event::Kind::kProvides) {
      const auto* branch = file.script->branch_at(site->place);
      if (provisions.empty() || provisions.back().branch != nullptr)
        provisions.push_back({site, branch});
      continue;
    }
    if (provisions.empty() || reported.contains(provisions[0].site) ||
        !may_be_missed(file, provisions, *site)) {
      continue;
    }
    const std::string name = finder.source_of_code(event.name);
    if (name.empty()) continue;
    const CallSite& first = *provisions[0].site;
    reported.insert(&first);
    const std::string subject =
        first.call->name == name
            ? shown(name)
            : shown(name) + ", which " + std::string(first.call->name) + " requires,";
    check
        .warn(name_span(*first.call),
              subject + " is expanded only inside this shell branch, but is needed after it",
              "write the condition with AS_IF or AS_CASE, or call " + name + " before it")
        .notes.push_back(
            {check.location_of(name_span(*site->call)), "this needs it too, and takes it as done"});
  }
}

}  // namespace

const Rule rules::conditional_requirement{.name = "conditional-requirement",
                                          .check = check_conditional_requirement,
                                          .stage = Rule::Stage::kScript};

}  // namespace acm4::lint
