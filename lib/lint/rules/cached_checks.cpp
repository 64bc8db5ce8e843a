// Checks that the cache makes work otherwise than they read: cache-side-effect and
// recheck-is-cached.
#include <algorithm>
#include <array>

#include "lint/inquiry.hpp"

namespace acm4::lint {
namespace {

using Source = Value::Source;

// Whether a value is, on every path, a copy of a copy of `original`.
bool is_restored(const Value& value, const Value& original) {
  constexpr std::size_t kMostValues = 100;
  std::vector<const Value*> values{&value};
  for (std::size_t i = 0; i < values.size() && i < kMostValues; ++i) {
    const Value& next = values[i]->base();
    if (&next == &original.base()) continue;
    if (next.index < original.base().index || !(next.is(Source::kJoined) || next.is_copy))
      return false;
    values.insert(values.end(), next.inputs.begin(), next.inputs.begin() + (next.is_copy ? 1 : 2));
  }
  return true;
}

class SideEffects {
 public:
  explicit SideEffects(Inquiry& inquiry)
      : inquiry_(inquiry), model_(inquiry.model), skipped_by_(inquiry.run.steps.size()) {
    for (const CacheLookup& lookup : model_.lookups) {
      if (lookup.check == nullptr || !lookup.check->exit.is_reached()) continue;
      // If the check never sets its variable, no cache ever has the answer.
      const Value& answer = inquiry.run.store.get(lookup.check->exit, lookup.before->variable);
      if (&answer.base() == &lookup.before->base()) continue;
      for (std::size_t i = lookup.check->steps.begin; i < lookup.check->steps.end; ++i)
        skipped_by_[i] = &lookup;
    }
  }

  void run() {
    for (const Define& define : model_.defines) {
      const Origin call = inquiry_.expansion.enclosing(model_.origin_of(*define.step),
                                                       "AC_DEFINE AC_DEFINE_UNQUOTED");
      if (skipped_by_[define.step->index] != nullptr &&
          inquiry_.expansion.call(call).spot != kNoSpot)
        report(*define.step, inquiry_.expansion.source_of_name(call),
               "this " + std::string(inquiry_.expansion.call(call).name));
    }
    for (const Value& value : inquiry_.run.store.values()) {
      if (value.word != nullptr && skipped_by_[value.step->index] != nullptr &&
          model_.is_users(value))
        check(value);
    }
  }

 private:
  // Whether an assignment saves or restores a value from before the check.
  static bool is_copy_of_older(const Value& value, const Arm& check) {
    const auto is_older = [&check](const Value* one) {
      return one->step == nullptr || one->step->index < check.steps.begin;
    };
    return value.is_copy &&
           std::ranges::all_of(shell::sources_of(*value.inputs[0]).values, is_older);
  }

  // Whether the check may end with a restore that the model cannot see through.
  static bool is_unclear(const Value& after, const Arm& check) {
    const shell::Sources sources = shell::sources_of(after);
    return !sources.are_all || std::ranges::any_of(sources.values, [&check](const Value* one) {
      return one->is(Source::kAssigned) &&
             (one->step == nullptr ||
              (check.steps.holds(one->step->index) && (one->step->is_evaluated || one->is_copy)));
    });
  }

  // Whether the answer leads to another assignment to the variable, which does not need the check
  // to run.
  bool is_set_again(const Value& value) const {
    const CacheLookup& lookup = *skipped_by_[value.step->index];
    const auto is_answer = [&lookup](const Value* one) {
      return one->variable == lookup.before->variable;
    };
    const LargeDeque<Value>& values = inquiry_.run.store.values();
    return std::any_of(values.begin() + value.index, values.end(), [&](const Value& later) {
      if (later.variable != value.variable || later.word == nullptr ||
          later.step->index < lookup.check->steps.end)
        return false;
      for (const Arm* arm = later.step->arm; !arm->holds(*lookup.check); arm = arm->outer) {
        if (std::ranges::any_of(inquiry_.run.condition_of(*arm), is_answer, &Read::value))
          return true;
      }
      return std::ranges::any_of(later.inputs, is_answer);
    });
  }

  void check(const Value& value) {
    const Arm& arm = *skipped_by_[value.step->index]->check;
    const shell::Store& store = inquiry_.run.store;
    const std::string name(inquiry_.run.name_of(value));
    const Value& after = store.get(arm.exit, value.variable);
    // Autoconf keeps each variable with `_cv_` in its name in the cache.
    if (contains(name, "_cv_") || name == "ac_ext" ||
        value.variable == skipped_by_[value.step->index]->before->variable ||
        is_restored(after, store.get(arm.entry, value.variable)) ||
        is_restored(value, store.get(arm.entry, value.variable)))
      return;
    if (is_copy_of_older(value, arm) || is_unclear(after, arm) || is_set_again(value)) return;
    if (uses_.empty())
      uses_ = model_.uses(
          [this](const Read& read) {
            return skipped_by_[read.step->index] == nullptr && !model_.is_message(*read.step) &&
                   (!model_.is_users(*read.step) ||
                    inquiry_.expansion.enclosing(model_.origin_of(*read.step), "AC_CACHE_VAL") ==
                        kNoOrigin);
          },
          [this](const Value& one) {
            return one.step != nullptr && skipped_by_[one.step->index] == nullptr;
          });
    if (uses_[after.index] == nullptr || uses_[value.index] == nullptr) return;
    Finding& finding = report(*value.step, model_.source_of(value),
                              "this assignment to " + name + ", which is used after the check,");
    if (uses_[after.index] != model_.output)
      inquiry_.add_note(finding, model_.source_of(*uses_[after.index]), "it is used here");
  }

  Finding& report(const Step& step, const Inquiry::Where& where, const std::string& subject) {
    Finding& finding = inquiry_.warn(
        where,
        subject + " is skipped when the answer comes from the cache, as on a second 'configure -C'",
        "set only the cache variable here, and act on it after the check");
    const Origin call = model_.users_call(*skipped_by_[step.index]->step);
    finding.cause = std::to_string(inquiry_.expansion.call(call).spot);
    return finding;
  }

  Inquiry& inquiry_;
  const Model& model_;
  // For each step, the innermost lookup that can skip it, or null.
  std::vector<const CacheLookup*> skipped_by_;
  std::vector<const Step*> uses_;
};

void ask_cache_side_effect(Inquiry& inquiry) { SideEffects(inquiry).run(); }

// Whether the user has changed flags that bear on a check, between two steps.
bool has_new_flags(const Model& model, const Step& first, const Step& second, bool is_linked) {
  return std::ranges::any_of(
      split(is_linked ? "LDFLAGS LIBS" : "CPPFLAGS CFLAGS CXXFLAGS"), [&](auto name) {
        const Value* const now = model.run.value_of(name, second.state);
        return now != nullptr && model.is_users(now->base()) &&
               now->base().step->index > first.index &&
               !is_restored(*now, model.run.store.get(first.state, now->variable));
      });
}

// The arguments of a check that do not go into the name of its cache variable, less its actions.
std::vector<std::string_view> further_words(const Expansion::Call& call) {
  constexpr std::size_t kIncludes = 3;
  constexpr std::size_t kOtherLibraries = 4;
  std::vector<std::string_view> words =
      split(call.argument(contains(call.name, "LIB") ? kOtherLibraries : kIncludes));
  if (call.name == "AC_SEARCH_LIBS")
    std::ranges::copy(split(call.argument(1)), std::back_inserter(words));
  return words;
}

void ask_recheck_is_cached(Inquiry& inquiry) {
  constexpr std::string_view kChecks =
      "AC_CHECK_HEADER AC_CHECK_HEADERS AC_CHECK_DECL AC_CHECK_DECLS AC_CHECK_TYPE AC_CHECK_TYPES "
      "AC_CHECK_MEMBER AC_CHECK_MEMBERS AC_CHECK_FUNC AC_CHECK_FUNCS AC_CHECK_LIB AC_SEARCH_LIBS";
  static constexpr std::array<std::string_view, 2> kFound = {"yes", "none required"};
  const Model& model = inquiry.model;
  const Expansion& expansion = inquiry.expansion;
  std::unordered_map<shell::Variable, const CacheLookup*> firsts;
  for (const CacheLookup& lookup : model.lookups) {
    if (lookup.before->texts.may_be_unset) firsts[lookup.before->variable] = &lookup;
    const CacheLookup* const first = firsts[lookup.before->variable];
    const Origin origin = model.users_call(*lookup.step);
    const Expansion::Call& call = expansion.call(origin);
    if (first == nullptr || first == &lookup || !is_among(call.name, kChecks)) continue;
    const Origin first_origin = model.users_call(*first->step);
    const Expansion::Call& first_call = expansion.call(first_origin);
    const bool is_linked = contains(call.name, "LIB") || contains(call.name, "FUNC");
    const bool has_flags = has_new_flags(model, *first->step, *lookup.step, is_linked);
    if (!has_flags &&
        (!is_among(first_call.name, kChecks) || further_words(call) == further_words(first_call)))
      continue;
    // It is a second try if it is made only where the first has failed, or in the next round of a
    // loop.
    if (origin != first_origin && model.can_happen(*lookup.step, {{lookup.before, {kFound}}}, true))
      continue;
    Finding& finding = inquiry.warn(
        expansion.source_of_name(origin),
        std::string("this check takes its answer from the cache, so it never tries the new ") +
            (has_flags ? "flags" : "arguments"),
        "call AS_UNSET([" + std::string(inquiry.run.name_of(*lookup.before)) + "]) before it");
    if (origin != first_origin)
      inquiry.add_note(finding, expansion.source_of_name(first_origin), "the answer is from here");
  }
}

}  // namespace

const Rule rules::cache_side_effect{
    .name = "cache-side-effect", .group = "variables", .ask = ask_cache_side_effect};
const Rule rules::recheck_is_cached{
    .name = "recheck-is-cached", .group = "variables", .ask = ask_recheck_is_cached};

}  // namespace acm4::lint
