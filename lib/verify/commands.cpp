#include "verify/commands.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "autotools/autom4te/output_pass.hpp"
#include "base/text.hpp"
#include "m4/core/host.hpp"
#include "shell/tree.hpp"
#include "verify/texts.hpp"

namespace acm4::verify {
namespace {

// A placeholder is this and three more digits. As a number, it passes through most macros whole.
constexpr std::string_view kPlaceholderStart = "739184";
constexpr std::size_t kPlaceholderBytes = kPlaceholderStart.size() + 3;
constexpr std::size_t kFirstPlaceholder = 100;
constexpr std::size_t kMostCommands = 800;

class FinishedProcess final : public Process {
 public:
  FinishedProcess(Sink* output, std::string text) : output_(output), text_(std::move(text)) {}

  Ending wait() override {
    if (output_ != nullptr && !text_.empty()) output_->write(text_);
    return {};
  }

 private:
  Sink* output_;
  std::string text_;
};

using Values = std::map<std::string_view, std::string_view>;  // By their placeholders.

// What `line` has in the place of each placeholder of `pattern`, if the rest of the two is the
// same.
std::optional<Values> match(std::string_view pattern, std::string_view line) {
  Values values;
  std::size_t next = pattern.find(kPlaceholderStart);
  if (!line.starts_with(pattern.substr(0, next))) return std::nullopt;
  line.remove_prefix(next);
  while (next != kNowhere) {
    const std::string_view placeholder = pattern.substr(next, kPlaceholderBytes);
    pattern.remove_prefix(next + placeholder.size());
    next = pattern.find(kPlaceholderStart);
    const std::string_view following = pattern.substr(0, next);
    if (next == kNowhere && !line.ends_with(following)) return std::nullopt;
    const std::size_t end =
        next == kNowhere ? line.size() - following.size() : line.find(following);
    if (end == kNowhere) return std::nullopt;
    values.emplace(placeholder, line.substr(0, end));
    line.remove_prefix(end + following.size());
  }
  return values;
}

// It stops at the second one, since a pattern that fits in two ways tells nothing.
std::set<Values> matches_of(std::string_view pattern, const std::vector<std::string_view>& lines) {
  std::set<Values> matches;
  for (std::size_t i = 0; i < lines.size() && matches.size() < 2; ++i) {
    if (std::optional<Values> values = match(pattern, lines[i])) matches.insert(*values);
  }
  return matches;
}

// The value that most lines give to each placeholder, so that one altered line is outvoted.
Values values_in(std::string_view shipped, std::string_view trial) {
  constexpr int kMostPatterns = 200;
  const std::vector<std::string_view> lines = split(shipped, "\n");
  std::map<std::string_view, std::map<std::string_view, int>> votes;
  int patterns = 0;
  for (const std::string_view pattern : split(trial, "\n")) {
    if (!contains(pattern, kPlaceholderStart) || ++patterns > kMostPatterns) continue;
    std::set<Values> matches = matches_of(pattern, lines);
    // The answer may have ended in a newline.
    if (matches.empty())
      matches =
          matches_of(pattern.substr(0, pattern.find(kPlaceholderStart) + kPlaceholderBytes), lines);
    if (matches.size() != 1) continue;
    for (const auto& [placeholder, value] : *matches.begin()) ++votes[placeholder][value];
  }
  Values values;
  for (const auto& [placeholder, counts] : votes) {
    values[placeholder] =
        std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })->first;
  }
  return values;
}

// Even a plain word must not come from the release if the shell or Make would run it. In the text
// of a here-document, we know that only of the word that starts a line.
bool names_a_command(std::string_view placeholder, std::string_view trial,
                     const shell::Script& script) {
  for (std::size_t next = 0; (next = trial.find(placeholder, next)) != kNowhere; ++next) {
    const std::string_view before = trim_start(line_before(trial, next));
    if (before.find_first_of(" \t=") == kNowhere) return true;
    const shell::Command* const command = script.command_at(next);
    if (command != nullptr && command->assignments < command->words.size() &&
        command->words[command->assignments].holds(next))
      return true;
  }
  return false;
}

std::string_view package_version_in(std::string_view script) {
  constexpr std::string_view kStart = "\nPACKAGE_VERSION='";
  const std::size_t found = script.find(kStart);
  const std::string_view rest = found == kNowhere ? "" : script.substr(found + kStart.size());
  return rest.substr(0, rest.find('\''));
}

std::string quoted_briefly(std::string_view command) {
  constexpr std::size_t kLongest = 70;
  const std::string words = joined(split(command));
  return "'" + words.substr(0, kLongest) + (words.size() > kLongest ? "...'" : "'");
}

}  // namespace

std::unique_ptr<Process> Commands::start(const Command& command, const std::string& /*folder*/,
                                         Console& /*console*/) {
  Answer& answer = answers_[command.text];
  if (answers_.size() > kMostCommands) throw Refusal("the input asks for too many commands");
  // What `syscmd` prints would go straight to the pass that finishes the script.
  if (dynamic_cast<autotools::OutputPass*>(command.output) != nullptr)
    return std::make_unique<FinishedProcess>(nullptr, "");
  if (!std::exchange(answer.is_read, true) && gives_placeholders_) {
    answer.text =
        std::string(kPlaceholderStart) + std::to_string(kFirstPlaceholder + ++placeholders_);
  }
  return std::make_unique<FinishedProcess>(command.output, answer.text);
}

bool Commands::has_placeholders() const { return gives_placeholders_ && !unanswered().empty(); }

Commands Commands::answered_from(std::string_view trial, std::string_view shipped) const {
  const Values values = values_in(shipped, trial);
  const shell::Script script(trial);
  Commands next = *this;
  next.gives_placeholders_ = false;
  for (auto& [command, answer] : next.answers_) {
    const auto value = values.find(answer.text);
    answer.is_known = value != values.end() && is_plain_word(value->second) &&
                      !names_a_command(value->first, trial, script);
    answer.text = answer.is_known ? value->second : "";
  }
  return next;
}

std::optional<Commands> Commands::answered_with_version(std::string_view trial,
                                                        std::string_view shipped) const {
  const std::string_view version = package_version_in(shipped);
  const auto is_read = [](const auto& entry) { return entry.second.is_read; };
  if (version == package_version_in(trial) || !is_digit(at(version, 0)) ||
      !is_plain_word(version) || std::ranges::count_if(answers_, is_read) != 1)
    return std::nullopt;
  Commands next = *this;
  next.gives_placeholders_ = false;
  std::ranges::find_if(next.answers_, is_read)->second = {
      .is_read = true, .is_known = true, .text = std::string(version)};
  return next;
}

std::vector<std::string> Commands::answered() const {
  std::vector<std::string> commands;
  for (const auto& [command, answer] : answers_) {
    if (answer.is_known) commands.push_back(command);
  }
  return commands;
}

Commands Commands::with_newline(const std::string& command) const {
  Commands next = *this;
  next.answers_[command].text += '\n';
  return next;
}

std::string Commands::unanswered() const {
  for (const auto& [command, answer] : answers_) {
    if (answer.is_read && !answer.is_known) return quoted_briefly(command);
  }
  return "";
}

std::vector<std::string> Commands::assumptions() const {
  std::vector<std::string> sentences;
  for (const auto& [command, answer] : answers_) {
    const std::string_view word = answer.is_known ? trim(answer.text) : "";
    sentences.push_back("the command " + quoted_briefly(command));
    sentences.back().append(" succeeded, and printed ").append(word.empty() ? "nothing" : word);
  }
  return sentences;
}

}  // namespace acm4::verify
