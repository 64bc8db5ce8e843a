#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

using Event = Expansion::Event;

// Where a macro has been expanded so far.
struct Provision {
  bool is_conditional() const { return !coverage.covers_all(); }

  const Step* first;  // The outermost call that led to it first.
  Coverage coverage;
};

using Provisions = std::map<std::string_view, Provision>;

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
      if (found == provided_.end() || !found->second.is_conditional()) continue;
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

bool may_be_missed(const Guards& guards, const Provision& provision, const Step& need) {
  // When a function runs is not known.
  if (provision.coverage.covers(*need.arm) ||
      lies_in(*provision.first->arm, Choice::Kind::kDeferred))
    return false;
  const std::vector<const Arm*> arms = provision.coverage.outermost();
  return std::ranges::all_of(arms,
                             [&](const Arm* arm) { return guards.can_skip(*arm, *need.arm); });
}

// The name by which a user would call the macro. It is empty if there is none.
std::string public_name(const std::string& macro) {
  if (macro == "AC_LANG_COMPILER(C)") return "AC_PROG_CC";
  if (macro == "AC_LANG_COMPILER(C++)") return "AC_PROG_CXX";
  return macro.starts_with('_') || !is_name(macro) ? "" : macro;
}

void report(Check& check, const std::string& macro, const Step& first, const Step& need) {
  const std::string name = public_name(macro);
  const std::string caller(first.macro());
  const std::string subject = caller == name ? shown(name)
                              : name.empty() ? "a macro that " + caller + " requires"
                                             : shown(name) + ", which " + caller + " requires,";
  check
      .warn(first.source(),
            subject + " is expanded only inside this shell branch, but is needed after it",
            "write the condition with AS_IF or AS_CASE" +
                (name.empty() ? "" : ", or call " + name + " before it"))
      .notes.push_back(
          {check.location_of(need.source()), "this needs it too, and takes it as done"});
}

void check_conditional_requirement(Check& check) {
  // A macro that is missing might have expanded any requirement.
  if (!check.has_whole_script()) return;
  Model& model = check.model();
  if (model.events().empty()) return;
  const Guards& guards = model.guards(model.main_flow());
  Provisions provided;
  CodeFinder finder(check, provided);
  std::set<const Step*> reported;
  for (const Event& event : model.events()) {
    if (event.kind != Event::Kind::kProvides && event.kind != Event::Kind::kRequires) continue;
    const Step* step = model.call_on(event.line);
    if (step == nullptr) continue;
    if (event.kind == Event::Kind::kProvides) {
      provided.try_emplace(event.name, Provision{step, Coverage(guards)})
          .first->second.coverage.add(*step->arm);
      continue;
    }
    const auto found = provided.find(event.name);
    if (found == provided.end() || reported.contains(found->second.first) ||
        !may_be_missed(guards, found->second, *step))
      continue;
    const std::string macro = finder.source_of_code(event.name);
    if (macro.empty()) continue;
    reported.insert(found->second.first);
    report(check, macro, *found->second.first, *step);
  }
}

}  // namespace

const Rule rules::conditional_requirement{.name = "conditional-requirement",
                                          .group = "order",
                                          .check = check_conditional_requirement,
                                          .stage = Rule::Stage::kScript};

}  // namespace acm4::lint
