// user-flags-clobbered and flags-restored-wrong. Both follow the user's value of each variable of
// flags through copies and restores, and report an assignment after which it never comes back.
#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "base/text.hpp"
#include "lint/check.hpp"
#include "lint/model/path_values.hpp"

namespace acm4::lint {
namespace {

constexpr std::array<std::string_view, 9> kUserFlags = {"CFLAGS",  "CPPFLAGS", "CXXFLAGS",
                                                        "LDFLAGS", "LIBS",     "OBJCFLAGS",
                                                        "FFLAGS",  "FCFLAGS",  "CCASFLAGS"};

// A set of those variables has a bit for each.
using FlagSet = unsigned;
constexpr FlagSet kAllFlags = (1U << kUserFlags.size()) - 1;

FlagSet flag_named(std::string_view name) {
  const auto* found = std::ranges::find(kUserFlags, name);
  return found == kUserFlags.end() ? 0 : 1U << (found - kUserFlags.begin());
}

// The flags that a name such as `ac_test_CFLAGS` or `user_set_cflags` speaks of.
FlagSet flags_named_in(std::string_view text) {
  const std::string lower = lower_case(text);
  FlagSet flags = 0;
  if (!contains(lower, "flags") && !contains(lower, "libs")) return flags;
  for (const std::string_view flag : kUserFlags)
    flags |= contains(lower, lower_case(flag)) ? flag_named(flag) : 0;
  return flags;
}

// Such as `GLIB_CFLAGS`, which holds a library's flags and is no copy of the user's.
bool is_projects_own(std::string_view name) {
  return std::ranges::none_of(name, is_lower) && !is_named_like_a_copy(name);
}

// An assignment that has dropped the user's value.
struct Loss {
  enum class Kind { kOverwritten, kFromOtherFlags, kFromUnset, kFromBranch };

  Kind kind;
  Assignment assignment;
  const Step* step;
  std::string_view source{};  // The copy that it reads.
  FlagSet other = 0;          // What that copy holds.
  bool is_made_good = false;
};

struct Holding {
  FlagSet flags = 0;    // The user's values that it may hold.
  FlagSet decided = 0;  // Those that have been tested to choose its value.
  bool may_be_set = false;
  bool is_always_set = false;
  const Arm* set_in = nullptr;
  std::vector<Loss*> losses{};  // The losses that may still stand, for a variable of flags.

  static Holding merged(const Holding& one, const Holding& other) {
    constexpr std::size_t kMostLosses = 20;
    Holding both{one.flags | other.flags,
                 one.decided | other.decided,
                 one.may_be_set || other.may_be_set,
                 one.is_always_set && other.is_always_set,
                 one.set_in != nullptr ? one.set_in : other.set_in,
                 one.losses};
    for (Loss* loss : other.losses) {
      if (both.losses.size() < kMostLosses && std::ranges::count(both.losses, loss) == 0)
        both.losses.push_back(loss);
    }
    return both;
  }
};

class FlagFollower {
 public:
  FlagFollower(Check& check, const Flow& flow) : check_(check), flow_(flow) {
    for (const std::string_view flag : kUserFlags)
      values_.set(flag, {flag_named(flag), 0, true, true});
  }

  // The losses that stand at the end of the flow, or where it writes its files.
  std::vector<Loss> run() {
    for (const Step& step : flow_.steps) {
      if (!values_.follow(step)) continue;
      if (step.macro() == "AC_OUTPUT") break;
      if (step.macro() == "AC_SUBST" && flag_named(step.argument(0)) == 0) note_export(step);
      if (step.is_call() && !step.is_opened && check_.model().is_foreign(step.macro()))
        follow_foreign(step.macro());
      if (step.is_command() && step.words()[0] == "eval")
        make_good(flags_named_in(step.words().whole().in(step.fragment->text)));
      if (lies_in(*step.arm, Choice::Kind::kDeferred)) continue;
      for (const Assignment& assignment : assignments_of(step)) assign(assignment, step);
    }
    std::vector<Loss> losses;
    for (const std::string_view flag : kUserFlags) {
      for (const Loss* loss : values_.get(flag).losses) {
        const bool is_kept_elsewhere =
            loss->kind == Loss::Kind::kOverwritten && (exported_ & flag_named(flag)) != 0;
        if (!loss->is_made_good && !is_kept_elsewhere) losses.push_back(*loss);
      }
    }
    return losses;
  }

 private:
  // The user's flags may reach the Makefiles under another name.
  void note_export(const Step& step) {
    exported_ |= values_.get(step.argument(0)).flags;
    for (const StepRead& use : reads_of(step)) exported_ |= values_.get(use.read.name).flags;
    substituted_.insert(step.argument(0));
  }

  void make_good(FlagSet flags) {
    for (const std::string_view flag : kUserFlags) {
      if ((flags & flag_named(flag)) == 0) continue;
      Holding holding = values_.get(flag);
      for (Loss* loss : holding.losses) loss->is_made_good = true;
      holding.losses.clear();
      holding.flags |= flag_named(flag);
      values_.set(flag, holding);
    }
  }

  void follow_foreign(std::string_view macro) {
    const bool may_restore = contains(macro, "RESTORE") || contains(macro, "POP") ||
                             contains(macro, "RESET") || !check_.document.macros.is_defined(macro);
    if (may_restore) make_good(kAllFlags);
  }

  // The flags that the conditions around a step have tested.
  FlagSet tested_around(const Step& step) const {
    FlagSet flags = 0;
    for (const Arm* arm = step.arm; arm->choice != nullptr; arm = arm->outer) {
      for (const std::string_view name : names_read_in(arm->choice->condition)) {
        const Holding holding = values_.get(name);
        flags |= holding.flags | holding.decided |
                 (flag_named(name) != 0 ? flag_named(name) : flags_named_in(name));
      }
    }
    return flags;
  }

  void assign(const Assignment& assignment, const Step& step) {
    const FlagSet own = flag_named(assignment.name);
    Holding holding{0, tested_around(step), true, true, step.arm};
    FlagSet brought_back = 0;
    bool is_unknown = !assignment.is_known || is_computed(assignment.text());
    for (const VariableRead& read : reads_in(*assignment.fragment, assignment.value)) {
      const Holding source = values_.get(read.name);
      holding.flags |= source.flags;
      holding.decided |= source.decided;
      // A macro that is given the name of a copy sets it out of sight.
      const bool may_be_copy =
          is_named_like_a_copy(read.name) || (flags_named_in(read.name) & own) != 0;
      is_unknown = is_unknown || (!source.may_be_set && may_be_copy && !is_projects_own(read.name));
      if (read.name == assignment.name) {
        holding.losses = source.losses;
      } else {
        brought_back |= source.flags;
      }
    }
    if (own == 0 && is_unknown) holding.flags |= flags_named_in(assignment.name);
    if (own == 0 && substituted_.contains(assignment.name)) exported_ |= holding.flags;
    if (own == 0) return values_.set(assignment.name, holding);

    std::optional<Loss> loss = wrong_restore(assignment, step);
    const bool adds_to_itself = find_name(assignment.text(), assignment.name) != kNowhere;
    if (!loss && (brought_back & own) != 0) return make_good(own);
    if (!loss && !adds_to_itself && (is_unknown || ((holding.flags | holding.decided) & own) != 0))
      return make_good(own);
    if (!loss && !adds_to_itself) {
      // If the value is lost already, this changes nothing.
      const Holding old = values_.get(assignment.name);
      holding.losses = old.losses;
      if ((old.flags & own) != 0) loss = Loss{Loss::Kind::kOverwritten, assignment, &step};
    }
    if (loss) holding.losses = {&losses_.emplace_back(*loss)};
    values_.set(assignment.name, holding);
  }

  std::optional<Loss> wrong_restore(const Assignment& assignment, const Step& step) {
    const std::string_view copy = sole_variable(assignment.text());
    if (copy.empty() || flag_named(copy) != 0) return std::nullopt;
    Model& model = check_.model();
    const Holding source = values_.get(copy);
    const FlagSet own = flag_named(assignment.name);
    if (!is_named_like_a_copy(copy)) return std::nullopt;
    if (source.flags != 0 && (source.flags & own) == 0 && model.assignments_in_file(copy) > 0 &&
        values_.get(assignment.name).losses.empty())
      return Loss{Loss::Kind::kFromOtherFlags, assignment, &step, copy, source.flags};
    // A macro of a library may count on a copy that its caller has made.
    const bool is_all_known = check_.has_whole_script() ||
                              (flow_.definition != nullptr && !check_.document.is_configure &&
                               is_changed_here(assignment.name));
    if (is_all_known && model.assignments_in_script(copy) + model.assignments_in_file(copy) == 0 &&
        !has_computed_assignments())
      return Loss{Loss::Kind::kFromUnset, assignment, &step, copy};
    if (source.may_be_set && !source.is_always_set && model.assignments_in_script(copy) == 1 &&
        step.arm->holds(*source.set_in) && source.set_in->choice->is_branching())
      return Loss{Loss::Kind::kFromBranch, assignment, &step, copy};
    return std::nullopt;
  }

  bool is_changed_here(std::string_view flag) const { return values_.get(flag).set_in != nullptr; }

  // Whether a name that m4 or `eval` computes may be any copy.
  bool has_computed_assignments() {
    if (!computes_)
      computes_ = !check_.document.is_configure &&
                  (contains(check_.text, "_$1=") || contains(check_.text, "eval "));
    return *computes_;
  }

  Check& check_;
  const Flow& flow_;
  PathValues<Holding> values_;
  std::deque<Loss> losses_;
  std::set<std::string_view> substituted_;
  FlagSet exported_ = 0;
  std::optional<bool> computes_;
};

template <typename Visit>
void for_each_loss(Check& check, Visit visit) {
  if (!check.is_autoconf()) return;
  for (const Flow& flow : check.model().flows()) {
    for (const Loss& loss : FlagFollower(check, flow).run()) visit(loss);
  }
}

// Whether only the compiler, the system or a check leads to the step. A project may well pick the
// flags for a build of a special kind, such as one to debug.
bool hits_ordinary_builds(const Step& step) {
  for (const Arm* arm = step.arm; arm->choice != nullptr; arm = arm->outer) {
    const CallSite* site = arm->choice->site;
    if (site != nullptr && site->call->name.starts_with("AC_ARG_") && !arm->is_negated)
      return false;
    for (const std::string_view name : names_read_in(arm->choice->condition)) {
      if (!is_among(name, "GCC GXX CC CXX") && !name.starts_with("host") &&
          !name.starts_with("target") && !contains(name, "_cv_"))
        return false;
    }
  }
  return true;
}

void check_user_flags_clobbered(Check& check) {
  std::set<std::string_view> reported;
  for_each_loss(check, [&](const Loss& loss) {
    const std::string name(loss.assignment.name);
    if (loss.kind != Loss::Kind::kOverwritten || !reported.insert(loss.assignment.name).second)
      return;
    check.report(hits_ordinary_builds(*loss.step) ? Severity::kWarning : Severity::kNote,
                 loss.assignment.source,
                 "this throws away the " + name + " that the user or the distribution has given",
                 "add to it, as in " + name + "=\"... $" + name + "\"" +
                     (name == "LIBS" ? "" : ", or put the project's own flags in AM_" + name));
  });
}

void check_flags_restored_wrong(Check& check) {
  for_each_loss(check, [&](const Loss& loss) {
    if (loss.kind == Loss::Kind::kOverwritten) return;
    const auto* other = std::ranges::find_if(
        kUserFlags, [&loss](auto flag) { return (flag_named(flag) & loss.other) != 0; });
    const std::string state = loss.kind == Loss::Kind::kFromUnset ? "is never set"
                              : loss.kind == Loss::Kind::kFromBranch
                                  ? "is set only inside a branch"
                                  : "holds " + std::string(*other);
    const std::string name(loss.assignment.name);
    check.warn(loss.assignment.source,
               name + " is restored from $" + std::string(loss.source) + ", which " + state +
                   ", so its old value is lost",
               "save " + name + " before it is changed, and restore it from that copy");
  });
}

}  // namespace

const Rule rules::user_flags_clobbered{.name = "user-flags-clobbered",
                                       .group = "variables",
                                       .check = check_user_flags_clobbered,
                                       .stage = Rule::Stage::kMeaning};
const Rule rules::flags_restored_wrong{.name = "flags-restored-wrong",
                                       .group = "variables",
                                       .check = check_flags_restored_wrong,
                                       .stage = Rule::Stage::kMeaning};

}  // namespace acm4::lint
