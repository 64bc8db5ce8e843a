// Checks that the cache makes work otherwise than they read: cache-side-effect and
// recheck-is-cached.
#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "lint/check.hpp"
#include "lint/model/argument_kinds.hpp"
#include "lint/model/path_values.hpp"

namespace acm4::lint {
namespace {

constexpr std::string_view kFlags = "CFLAGS CPPFLAGS CXXFLAGS LDFLAGS LIBS";

// The outermost cached action around a step. It may be null.
const Arm* cached_arm(const Step& step) {
  const Arm* found = nullptr;
  for (const Arm* arm = step.arm; arm != nullptr && !arm->is_requirement; arm = arm->outer) {
    if (arm->argument != nullptr && arm->argument->purpose() == Purpose::kCached &&
        listed_signature(arm->argument->site->call->name) != nullptr)
      found = arm;
  }
  return found;
}

class SideEffects {
 public:
  explicit SideEffects(Check& check) : check_(check) {}

  void run(const Flow& flow) {
    for (const Step& step : flow.steps) {
      const Arm* arm = cached_arm(step);
      for (const StepRead& use : reads_of(step)) check_read(use.read.name, arm, step);
      if (step.macro() == "AC_SUBST" && step.argument(1).empty())
        check_read(step.argument(0), arm, step);
      if (arm != nullptr && is_lasting(step))
        report(*arm, step.source(), "this " + std::string(step.macro()));
      if (step.is_command() && step.words()[0] == "eval")
        set_in_cache_.erase(name_at(trim_start(step.words()[1], "\"'"), 0));
      // What follows `||` happens only after a failure, and configure seldom goes on to cache that.
      const bool follows_failure =
          step.arm->is_negated && step.arm->argument == nullptr && !step.arm->choice->is_exhaustive;
      for (const Assignment& assignment : assignments_of(step)) {
        if (!follows_failure || arm == nullptr) note(assignment, arm);
      }
      if (step.kind == Step::Kind::kEndArm && step.arm == arm) end_action(*arm);
    }
  }

 private:
  struct Setting {
    const Arm* action;
    Span source;
  };

  static bool is_lasting(const Step& step) {
    return is_among(step.macro(), "AC_DEFINE AC_DEFINE_UNQUOTED AC_LIBOBJ");
  }

  static bool is_cache_variable(std::string_view name, const Arm& action) {
    return trim(action.argument->site->arguments[action.argument->index - 1]->text) == name;
  }

  // Such as `CC=$ac_save_CC`, or `had=${VAR:+yes}`, which prepares for that.
  static bool restores(const Assignment& assignment) {
    return is_named_like_a_copy(sole_variable(assignment.text())) ||
           contains(assignment.text(), ":+");
  }

  void report(const Arm& action, Span span, const std::string& subject) {
    if (!reported_.insert(&action).second) return;
    check_.warn(
        span,
        subject + " is skipped when the answer comes from the cache, as on a second 'configure -C'",
        "set only the cache variable here, and act on it after the check");
  }

  void note(const Assignment& assignment, const Arm* action) {
    const std::string_view name = assignment.name;
    if (action == nullptr || (restores(assignment) && !is_among(name, kFlags))) {
      set_in_cache_.erase(name);
    } else if (is_among(name, kFlags)) {
      // Flags that are only changed for the test get their old value back from a copy.
      if (find_name(assignment.text(), name) == kNowhere) restored_.insert(name);
      added_to_.emplace(name, assignment.source);
    } else if (is_name(name) && !contains(lower_case(name), "_cv_") &&
               !is_cache_variable(name, *action) && !check_.document.macros.is_defined(name)) {
      if (is_among(sole_variable(assignment.text()), kFlags))
        restored_.insert(sole_variable(assignment.text()));
      set_in_cache_.insert_or_assign(name, Setting{action, assignment.source});
    }
  }

  void end_action(const Arm& action) {
    const Fragment& text = *action.argument;
    const bool may_restore = find_name(text.text, "eval") != kNowhere ||
                             std::ranges::any_of(text.calls, [&](const CallSite* site) {
                               return check_.model().is_foreign(site->call->name);
                             });
    for (const auto& [name, source] : added_to_) {
      if (!restored_.contains(name) && !may_restore && !is_restored_after(action, name))
        report(action, source, "this change to " + std::string(name));
    }
    added_to_.clear();
    restored_.clear();
  }

  // Whether one of the next few commands after the check gives the flags their old value.
  bool is_restored_after(const Arm& action, std::string_view name) const {
    constexpr std::size_t kBytesSearched = 3000;
    const std::string_view after =
        check_.text.substr(action.argument->site->call->end, kBytesSearched);
    for (auto i = find_name(after, name); i != kNowhere; i = find_name(after, name, i + 1)) {
      const std::string_view rest = after.substr(i + name.size());
      if (rest.starts_with('=') && find_name(rest.substr(0, line_end(rest, 0)), name) == kNowhere)
        return true;
    }
    return false;
  }

  void check_read(std::string_view name, const Arm* action, const Step& step) {
    const auto found = set_in_cache_.find(name);
    if (found == set_in_cache_.end() || action != nullptr || step.macro().starts_with("AC_MSG_"))
      return;
    report(*found->second.action, found->second.source,
           "this assignment to " + std::string(name) + ", which is read after the check,");
  }

  Check& check_;
  std::map<std::string_view, Setting> set_in_cache_;
  std::map<std::string_view, Span> added_to_;
  std::set<std::string_view> restored_;
  std::set<const Arm*> reported_;
};

void check_cache_side_effect(Check& check) {
  if (!contains(check.text, "AC_CACHE_")) return;
  for (const Flow& flow : check.model().flows()) SideEffects(check).run(flow);
}

// One of Autoconf's cached checks.
struct CachedCheck {
  std::vector<std::string> variables;
  std::string_view flags;  // The variables on which its answer depends.
  std::string_view extra;  // Its includes or its other libraries.
};

CachedCheck cached_check(const Step& step) {
  constexpr std::size_t kIncludes = 3;
  constexpr std::size_t kOtherLibraries = 4;
  const std::string_view macro = step.macro();
  CachedCheck found;
  const auto add = [&found](const std::string& prefix, std::string_view names,
                            std::string_view separators) {
    if (!is_literal(names) || !is_literal(prefix)) return;
    for (const std::string_view name : split(names, separators))
      found.variables.push_back(option_variable(prefix, trim(name)));
  };
  if (is_among(macro, "AC_CHECK_HEADER AC_CHECK_HEADERS")) {
    add("ac_cv_header", step.argument(0), " \t\n\\");
  } else if (is_among(macro, "AC_CHECK_DECL AC_CHECK_DECLS")) {
    add("ac_cv_have_decl", step.argument(0), ",");
  } else if (is_among(macro, "AC_CHECK_TYPE AC_CHECK_TYPES AC_CHECK_MEMBER AC_CHECK_MEMBERS")) {
    add(contains(macro, "TYPE") ? "ac_cv_type" : "ac_cv_member", step.argument(0), ",");
  }
  if (!found.variables.empty())
    return {found.variables, "CPPFLAGS CFLAGS CXXFLAGS", step.argument(kIncludes)};
  if (is_among(macro, "AC_CHECK_FUNC AC_CHECK_FUNCS"))
    add("ac_cv_func", step.argument(0), " \t\n\\");
  if (macro == "AC_CHECK_LIB")
    add("ac_cv_lib_" + std::string(step.argument(0)), step.argument(1), " ");
  if (macro == "AC_SEARCH_LIBS") add("ac_cv_search", step.argument(0), " ");
  return {found.variables, "LDFLAGS LIBS",
          step.argument(macro == "AC_SEARCH_LIBS" && step.argument(kOtherLibraries).empty()
                            ? 1
                            : kOtherLibraries)};
}

bool unsets(const Step& step) {
  return step.macro() == "AS_UNSET" ||
         (step.is_command() && contains(step.words().whole().in(step.fragment->text), "unset"));
}

// The latest step that has made a check, or that has changed a variable of flags.
struct Latest {
  const Step* step = nullptr;

  static Latest merged(Latest one, Latest other) { return {std::max(one.step, other.step)}; }
};

class Rechecks {
 public:
  Rechecks(Check& check, const Flow& flow) : check_(check), flow_(flow) {}

  void run() {
    for (const Step& step : flow_.steps) {
      if (!latest_.follow(step)) continue;
      for (const Assignment& assignment : assignments_of(step)) {
        const bool restores = is_named_like_a_copy(sole_variable(assignment.text()));
        if (is_among(assignment.name, kFlags) && !restores) latest_.set(assignment.name, {&step});
      }
      if (unsets(step) || (step.is_call() && contains(step.macro(), "CACHE") &&
                           check_.model().is_foreign(step.macro())))
        last_unset_ = &step;
      if (step.is_call() && is_system_check(step.macro())) take_check(step);
    }
  }

 private:
  void take_check(const Step& step) {
    const CachedCheck cached = cached_check(step);
    for (const std::string& variable : cached.variables) {
      const Step* const first = latest_.get(variable).step;
      latest_.set(variable, {&step});
      const Step* change = nullptr;
      for (const std::string_view flag : split(cached.flags))
        change = std::max(change, latest_.get(flag).step);
      if (first != nullptr ? is_retry(*first, step, change, cached)
                           : is_in_search_loop(step, change)) {
        Diagnostic& finding =
            check_.warn(step.source(),
                        "this check takes its answer from the cache, so it never tries the new " +
                            std::string(change > first ? "flags" : "arguments"),
                        "call AS_UNSET([" + variable + "]) before it");
        if (first != nullptr)
          finding.notes.push_back({check_.location_of(first->source()), "the answer is from here"});
      }
    }
  }

  bool is_retry(const Step& first, const Step& second, const Step* change,
                const CachedCheck& cached) {
    constexpr std::ptrdiff_t kFewSteps = 4;
    // A macro that is called twice usually guards against that itself.
    const bool is_second_call = first.fragment->definition == second.fragment->definition &&
                                second.site->call->begin <= first.site->call->begin;
    if (last_unset_ > &first || is_second_call) return false;
    const bool is_changed = change > &first;
    if (!is_changed && split(cached_check(first).extra) == split(cached.extra)) return false;
    for (const Arm* arm = second.arm; arm->choice != nullptr; arm = arm->outer) {
      if (arm->choice->site == first.site) return arm->is_negated;
      if (arm->holds(*first.arm)) break;
      if (first.arm->holds(*second.arm) && tests_result_of(first, *arm->choice)) return true;
    }
    constexpr std::ptrdiff_t kNearby = 40;
    return is_changed && &second - change <= kFewSteps && &second - &first <= kNearby &&
           cached_check(first).variables == cached.variables && first.arm->holds(*second.arm) &&
           change->arm == second.arm;
  }

  // Whether the condition reads the check's cache variable, or one that its actions set.
  bool tests_result_of(const Step& first, const Choice& choice) const {
    const std::string_view source = check_.document.source_of(*first.site->call);
    const std::vector<std::string> variables = cached_check(first).variables;
    return std::ranges::any_of(names_read_in(choice.condition), [&](std::string_view name) {
      return contains(source, std::string(name) + "=") || std::ranges::count(variables, name) > 0;
    });
  }

  // Whether a loop changes the flags and then makes the same check in each round.
  bool is_in_search_loop(const Step& step, const Step* change) const {
    for (const Arm* arm = step.arm; arm->choice != nullptr; arm = arm->outer) {
      if (arm->choice->kind != Choice::Kind::kLoop) continue;
      constexpr std::size_t kMostSteps = 200;
      const std::span<const Step> body =
          std::span(flow_.steps)
              .subspan(arm->choice->first_step,
                       std::min(arm->choice->last_step - arm->choice->first_step, kMostSteps));
      // A check that the loop reaches only under a condition may be made just once.
      return change >= body.data() && step.arm == arm && std::ranges::none_of(body, unsets);
    }
    return false;
  }

  Check& check_;
  const Flow& flow_;
  PathValues<Latest> latest_;
  const Step* last_unset_ = nullptr;
};

void check_recheck_is_cached(Check& check) {
  for (const Flow& flow : check.model().flows()) Rechecks(check, flow).run();
}

}  // namespace

const Rule rules::cache_side_effect{.name = "cache-side-effect",
                                    .group = "variables",
                                    .check = check_cache_side_effect,
                                    .stage = Rule::Stage::kMeaning};
const Rule rules::recheck_is_cached{.name = "recheck-is-cached",
                                    .group = "variables",
                                    .check = check_recheck_is_cached,
                                    .stage = Rule::Stage::kMeaning};

}  // namespace acm4::lint
