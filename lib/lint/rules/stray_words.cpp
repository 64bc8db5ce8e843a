// Text that the shell runs as a command, although it is none: value-as-action and word-as-command.
#include <algorithm>
#include <set>

#include "base/environment.hpp"
#include "base/paths.hpp"
#include "lint/inquiry.hpp"

namespace acm4::lint {
namespace {

// The builtins and the utilities of POSIX, and the builtins of Bash, which have a rule of their
// own.
constexpr std::string_view kStandardCommands =
    ". : [ alias ar awk basename bc bg break cat cd chgrp chmod chown cksum cmp comm command "
    "continue cp csplit cut date dd declare df diff dirname du echo ed egrep env eval exec exit "
    "expand export expr false fg fgrep file find fold getconf getopts grep hash head id jobs join "
    "kill let lex ln local locale logger ls m4 make mkdir mkfifo mv nice nl nm nohup od paste "
    "patch popd pr printf ps pushd pwd read readonly return rm rmdir sed set sh shift shopt sleep "
    "sort source split strings strip stty tail tee test time times touch tput tr trap true tsort "
    "tty type typeset ulimit umask unalias uname unexpand uniq unlink unset wait wc xargs yacc";

class StrayWords {
 public:
  explicit StrayWords(Inquiry& inquiry) : inquiry_(inquiry), model_(inquiry.model) {
    const auto& names = inquiry.expansion.script()->function_names;
    functions_.insert(names.begin(), names.end());
  }

  // Whether the step is all of an argument of the user's call around it.
  bool is_action(const Step& step) const {
    const Expansion::Call& call = inquiry_.expansion.call(model_.users_call(step));
    const std::string_view text = step.command->span.in(inquiry_.expansion.text());
    return std::ranges::any_of(
        call.arguments, [text](const std::string& argument) { return trim(argument) == text; });
  }

  // What the shell takes for the name of a command, if no such command can be meant. Otherwise it
  // is nothing.
  std::optional<std::string> stray_word(const Step& step) const {
    const shell::Command& command = *step.command;
    if (command.kind != shell::Command::Kind::kSimple || command.assignments > 0 ||
        command.words.empty() || step.is_evaluated || !command.redirections.empty() ||
        step.arm->kind == Arm::Kind::kSubshell || !model_.is_users(step))
      return std::nullopt;
    const shell::Word& first = command.words[0];
    const shell::Part* const variable = first.sole_parameter();
    const shell::Texts texts = inquiry_.run.texts_of(first, step.state);
    const auto is_answer = [](std::string_view text) {
      return is_among(text, "yes no auto none check") ||
             (!text.empty() && std::ranges::all_of(text, is_digit));
    };
    if (variable != nullptr) {
      const bool is_value = is_among(variable->text, "enableval withval") ||
                            std::ranges::all_of(texts.options, is_answer);
      return command.words.size() == 1 && is_value && !step.is_tested
                 ? std::optional("$" + std::string(variable->text))
                 : std::nullopt;
    }
    const std::string name(texts.options[0]);
    if (functions_.contains(name) || is_among(name, kStandardCommands) || name == kMissingMacro ||
        step.is_tested)
      return std::nullopt;
    // A string, an option, or a folder.
    if (contains(name, " ") ? first.parts[0].kind == shell::Part::Kind::kText
                            : name.empty() || (name.starts_with('-') && shell::is_known(name)) ||
                                  is_folder_name(step, name))
      return name;
    // A command has an option or a file among its operands, or has none. A sentence has only words.
    const auto is_prose = [](const shell::Word& word) {
      const std::string text = word.literal().value_or("-");
      return !text.starts_with('-') && !contains(trim_end(text, "."), "/") && !contains(text, "=");
    };
    const bool is_macro = std::ranges::none_of(name, is_lower) && contains(name, "_");
    if (!first.literal() || contains(name, "/") || is_macro) return std::nullopt;
    if (is_answer(name) || (is_action(step) && command.words.size() > 2 &&
                            std::ranges::all_of(command.words, is_prose)))
      return name;
    // A program that the project needs may be missing here, but the script would then have looked
    // for it.
    return std::ranges::all_of(command.words, is_prose) && files_on_path(name).empty() &&
                   (!is_name(name) || !is_searched(name))
               ? std::optional(name)
               : std::nullopt;
  }

 private:
  // An action that is only a path, and names no file, gives the default of a folder.
  bool is_folder_name(const Step& step, const std::string& name) const {
    return name.starts_with('/') && shell::is_known(name) &&
           (is_folder(name) ||
            (step.command->words.size() == 1 && is_action(step) && !exists(name)));
  }

  bool is_searched(std::string_view program) const {
    bool is_named = false;
    inquiry_.for_each_call(
        "AC_CHECK_PROG AC_CHECK_PROGS AC_CHECK_TOOL AC_PATH_PROG AC_PATH_PROGS AC_PATH_TOOL",
        [&](Origin /*origin*/, const Expansion::Call& call) {
          is_named = is_named || find_name(call.argument(1), program) != kNowhere;
        });
    return is_named;
  }

  Inquiry& inquiry_;
  const Model& model_;
  std::set<std::string_view> functions_;
};

template <typename Visit>
void for_each_stray_word(Inquiry& inquiry, bool as_action, Visit visit) {
  if (inquiry.run.steps.empty()) return;
  const StrayWords words(inquiry);
  for (const Step& step : inquiry.run.steps) {
    const std::optional<std::string> word = words.stray_word(step);
    if (word && words.is_action(step) == as_action) visit(step, *word);
  }
}

void ask_value_as_action(Inquiry& inquiry) {
  for_each_stray_word(inquiry, true, [&](const Step& step, const std::string& word) {
    const Expansion::Call& call = inquiry.expansion.call(inquiry.model.users_call(step));
    inquiry.warn(inquiry.expansion.source_of(step.command->span),
                 std::string(call.name) + " takes commands here, so the shell runs " + shown(word) +
                     " as one",
                 step.command->words.size() > 1 || contains(word, " ")
                     ? "put a message in AC_MSG_ERROR or AC_MSG_WARN, and a value in an assignment"
                     : "assign the value to a variable");
  });
}

void ask_word_as_command(Inquiry& inquiry) {
  // A macro that is missing may define any function, and a trial may call one that gives a value.
  if (!inquiry.model.is_whole()) return;
  for_each_stray_word(inquiry, false, [&](const Step& step, const std::string& word) {
    inquiry.warn(inquiry.model.source_of(step),
                 "the shell runs " + shown(word) + " as a command, and does not find it",
                 "if it is a comment, start the line with '#' or 'dnl'");
  });
}

}  // namespace

const Rule rules::value_as_action{
    .name = "value-as-action", .group = "arguments", .ask = ask_value_as_action};
const Rule rules::word_as_command{
    .name = "word-as-command", .group = "shell", .ask = ask_word_as_command};

}  // namespace acm4::lint
