#include "lint/model/guards.hpp"

#include <algorithm>
#include <optional>

#include "base/text.hpp"

namespace acm4::lint {
namespace {

// A condition depends on no more than this many variables that are worth following.
constexpr std::size_t kMostInputs = 200;

// A condition that compares one variable with one value.
struct Comparison {
  std::string variable;
  std::string value;
  bool is_equal = true;
};

// Reads the two sides of `"x$a" = xyes`, in this order.
std::optional<Comparison> compare(std::string_view left, std::string_view right) {
  const std::string word = without_quotes(left);
  const std::string value = without_quotes(right);
  const std::size_t dollar = word.find('$');
  if (dollar == kNowhere || !is_literal(value) || !value.starts_with(word.substr(0, dollar)))
    return std::nullopt;
  const std::string_view variable = sole_variable(std::string_view(word).substr(dollar));
  if (variable.empty()) return std::nullopt;
  return Comparison{std::string(variable), value.substr(dollar)};
}

// What holds in an arm, if it is as simple as that.
std::optional<Comparison> comparison_of(const Arm& arm) {
  const Choice& choice = *arm.choice;
  if (choice.kind == Choice::Kind::kCase) {
    const bool is_plain = arm.patterns.find_first_of("*?[|") == kNowhere;
    return is_plain ? compare(choice.condition, arm.patterns) : std::nullopt;
  }
  const auto words = split(trim_end(choice.condition, " \t\n;"));
  std::optional<Comparison> found;
  if (words.size() == 3 && words[0] == "test" && is_among(words[1], "-n -z")) {
    found = compare(words[2], "");
  } else if (words.size() == 4 && words[0] == "test" && is_among(words[2], "= == !=")) {
    found = compare(words[1], words[3]);
    if (!found) found = compare(words[3], words[1]);
  }
  if (found) found->is_equal = (words[1] == "-n" || words[2] == "!=") == arm.is_negated;
  return found;
}

bool exclude_each_other(const Comparison& one, const Comparison& other) {
  if (one.variable != other.variable) return false;
  return one.value == other.value ? one.is_equal != other.is_equal : one.is_equal && other.is_equal;
}

// The arms around `arm` that the shell may skip, innermost first, up to one that holds `other` too.
std::vector<const Arm*> branches_apart(const Arm& arm, const Arm& other) {
  std::vector<const Arm*> branches;
  const Arm* mine = &arm;
  for (const Arm* theirs = &other; mine != theirs;) {
    if (theirs->depth > mine->depth) {
      theirs = theirs->outer;
      continue;
    }
    if (mine->choice->is_branching()) branches.push_back(mine);
    mine = mine->outer;
  }
  return branches;
}

// The variables that a choice reads. A condition that reads none stands for itself, and so does the
// subject of a macro's check.
std::vector<std::string> subjects_of(const Choice& choice) {
  std::vector<std::string> subjects;
  for (const std::string_view name : names_read_in(choice.condition)) subjects.emplace_back(name);
  if (is_computed(choice.condition)) subjects.emplace_back("$");
  if (!subjects.empty()) return subjects;
  std::string text =
      choice.kind == Choice::Kind::kActions ? choice.site->arguments[0]->text : choice.condition;
  std::erase_if(text, [](char c) { return is_space(c) || is_one_of(c, "!;\"'"); });
  return {" " + text};
}

}  // namespace

bool is_guarded_by(const Arm& arm, std::string_view text) {
  for (const Arm* one = &arm; one->choice != nullptr; one = one->outer) {
    if (contains(one->choice->condition, text)) return true;
  }
  return false;
}

bool lies_in(const Arm& arm, Choice::Kind kind) {
  for (const Arm* one = &arm; one->choice != nullptr; one = one->outer) {
    if (one->choice->kind == kind) return true;
  }
  return false;
}

bool asks_about_cross_building(std::string_view text) {
  const auto names = names_read_in(text);
  const auto reads = [&names](std::string_view list) {
    return std::ranges::any_of(names, [list](auto name) { return is_among(name, list); });
  };
  return std::ranges::any_of(names,
                             [](auto name) { return contains(lower_case(name), "cross"); }) ||
         (reads("host host_alias host_os") && reads("build build_alias build_os"));
}

Guards::Guards(const Flow& flow) : flow_(flow) {
  for (std::size_t i = 0; i < flow.steps.size(); ++i) {
    const Step& step = flow.steps[i];
    for (const Assignment& assignment : assignments_of(step)) note_assignment(assignment, step, i);
    if (step.kind != Step::Kind::kEndArm || !step.arm->ends_script) continue;
    // An `elif` that ends in an error validates the variables of the conditions before it too.
    for (const Arm* arm = step.arm; arm->choice != nullptr; arm = arm->outer) {
      for (const std::string_view name : names_read_in(arm->choice->condition)) {
        std::size_t& first = variables_[std::string(name)].first_validated;
        first = std::min(first, arm->choice->last_step);
      }
      if (asks_about_cross_building(arm->choice->condition))
        cross_settled_ = std::min(cross_settled_, i);
      if (!arm->outer->is_negated) break;
    }
  }
}

void Guards::note_assignment(const Assignment& assignment, const Step& step, std::size_t index) {
  if (assignment.name == "cross_compiling") cross_settled_ = std::min(cross_settled_, index);
  Variable& variable = variables_[std::string(assignment.name)];
  if (assignment.is_known && is_literal(assignment.text())) {
    variable.literals.insert(without_quotes(assignment.text()));
  } else {
    variable.has_other_values = true;
  }
  variable.first_set = std::min(variable.first_set, index);
  if (variable.inputs.size() > kMostInputs) return;
  for (const std::string_view name : names_read_in(assignment.text()))
    variable.inputs.emplace(name);
  for (const Arm* arm = step.arm; arm->choice != nullptr; arm = arm->outer) {
    if (!arm->choice->is_branching()) continue;
    for (std::string& subject : subjects_of(*arm->choice))
      variable.inputs.insert(std::move(subject));
  }
}

bool Guards::is_exhaustive(const Choice& choice) const {
  if (choice.is_exhaustive || !choice.is_branching()) return true;
  const auto names = names_read_in(choice.condition);
  const auto found = names.size() == 1 ? variables_.find(names[0]) : variables_.end();
  if (found == variables_.end()) return false;
  const Variable& variable = found->second;
  if (choice.kind != Choice::Kind::kCase) {
    // A last `elif` needs no `else` if the code that has chosen its variable refuses all other
    // cases.
    const Arm& outer = *choice.arms[0]->outer;
    const bool is_last_elif = outer.is_negated && outer.choice->kind == Choice::Kind::kCondition &&
                              outer.choice->last_step <= choice.last_step + 2;
    return is_last_elif && std::ranges::any_of(variable.inputs, [&](const std::string& input) {
             const auto source = variables_.find(input);
             return source != variables_.end() &&
                    source->second.first_validated < outer.choice->first_step;
           });
  }
  if (variable.first_validated < choice.first_step) return true;
  // The action of an option knows the option's value under another name.
  const auto value = variables_.find(names[0].starts_with("with_") ? "withval" : "enableval");
  if ((names[0].starts_with("with_") || names[0].starts_with("enable_")) &&
      value != variables_.end() && value->second.first_validated < choice.first_step)
    return true;
  if (variable.has_other_values || variable.first_set > choice.first_step) return false;
  const std::string subject = without_quotes(choice.condition);
  std::set<std::string> patterns;
  for (const Arm* arm : choice.arms) {
    for (const std::string_view pattern : split(arm->patterns, "| \t\n"))
      patterns.insert(without_quotes(pattern));
  }
  return std::ranges::all_of(variable.literals, [&](const std::string& value) {
    return patterns.contains(subject.substr(0, subject.find('$')) + value);
  });
}

bool Guards::runs_once(const Choice& choice) const {
  const auto names = names_read_in(choice.condition);
  const auto found = names.size() == 1 && contains(choice.condition, "!=")
                         ? variables_.find(names[0])
                         : variables_.end();
  return found != variables_.end() && found->second.first_set > choice.first_step &&
         found->second.first_set < choice.last_step && !names[0].starts_with("enable_") &&
         !names[0].starts_with("with_");
}

std::set<std::string> Guards::inputs_of(const Arm& arm, const Arm& other) const {
  std::vector<std::string> unread;
  for (const Arm* branch : branches_apart(arm, other)) {
    for (std::string& subject : subjects_of(*branch->choice)) unread.push_back(std::move(subject));
  }
  std::set<std::string> inputs;
  while (!unread.empty() && inputs.size() < kMostInputs) {
    const auto [input, is_new] = inputs.insert(std::move(unread.back()));
    unread.pop_back();
    const auto found = is_new ? variables_.find(*input) : variables_.end();
    if (found != variables_.end())
      unread.insert(unread.end(), found->second.inputs.begin(), found->second.inputs.end());
  }
  return inputs;
}

bool Guards::are_related(const Arm& one, const Arm& other) const {
  const std::set<std::string> mine = inputs_of(one, other);
  const std::set<std::string> theirs = inputs_of(other, one);
  return std::ranges::any_of(theirs, [&mine](const std::string& input) {
    // The result of a check is there only if the check has run.
    return mine.contains(input) || contains(input, "_cv_");
  });
}

bool Guards::can_skip(const Arm& earlier, const Arm& later) const {
  const std::vector<const Arm*> skipped = branches_apart(earlier, later);
  const std::vector<const Arm*> taken = branches_apart(later, earlier);
  if (skipped.empty()) return false;
  if (taken.empty() || skipped.back()->choice == taken.back()->choice) return true;
  if (!are_related(earlier, later)) return true;
  for (const Arm* one : skipped) {
    const auto first = comparison_of(*one);
    for (const Arm* other : taken) {
      const auto second = first ? comparison_of(*other) : std::nullopt;
      if (second && exclude_each_other(*first, *second)) return true;
    }
  }
  return false;
}

bool Guards::allows_for_cross_building(const Step& step) const {
  if (static_cast<std::size_t>(&step - flow_.steps.data()) > cross_settled_) return true;
  for (const Arm* arm = step.arm; arm->choice != nullptr; arm = arm->outer) {
    const Choice& choice = *arm->choice;
    if (asks_about_cross_building(choice.condition)) return true;
    // An action that follows a run of a program is reached only in a native build.
    if (choice.kind == Choice::Kind::kActions &&
        arm->argument->purpose() != syntax::Purpose::kCross &&
        is_among(choice.site->call->name, "AC_RUN_IFELSE AC_TRY_RUN AC_CHECK_FILE AC_CHECK_FILES"))
      return true;
    for (const std::string_view name : names_read_in(choice.condition)) {
      const auto found = variables_.find(name);
      if (found != variables_.end() && found->second.inputs.contains("cross_compiling"))
        return true;
    }
  }
  return false;
}

void Coverage::add(const Arm& arm) {
  for (const Arm* one = &arm; covered_.insert(one).second; one = one->outer) {
    order_.push_back(one);
    const Choice* const choice = one->choice;
    if (choice == nullptr) return;
    if (!choice->is_branching() || guards_->runs_once(*choice)) continue;
    if (one->ends_script || !guards_->is_exhaustive(*choice)) return;
    const auto [left, is_new] = arms_left_.try_emplace(choice);
    if (is_new)
      left->second =
          static_cast<std::size_t>(std::ranges::count(choice->arms, false, &Arm::ends_script));
    if (--left->second > 0) return;
  }
}

bool Coverage::covers(const Arm& arm) const {
  for (const Arm* one = &arm; one != nullptr; one = one->outer) {
    if (covered_.contains(one)) return true;
  }
  return false;
}

std::vector<const Arm*> Coverage::outermost() const {
  constexpr std::size_t kMostArms = 50;
  std::vector<const Arm*> arms(
      order_.begin(),
      order_.begin() + static_cast<std::ptrdiff_t>(std::min(order_.size(), kMostArms)));
  std::erase_if(arms,
                [this](const Arm* arm) { return arm->outer != nullptr && covers(*arm->outer); });
  return arms;
}

}  // namespace acm4::lint
