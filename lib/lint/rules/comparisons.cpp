// Comparisons that do not give what their writer meant: never-true-comparison and
// version-compared-as-text.
#include <algorithm>
#include <set>

#include "lint/check.hpp"
#include "lint/inquiry.hpp"

namespace acm4::lint {
namespace {

// What one comparison of the source has met, over all the times that it is run.
struct Comparison {
  const Step* step = nullptr;
  const shell::Word* word = nullptr;
  std::string literal;
  std::set<std::string_view> values{};
  bool may_be_equal = false;
  bool has_other_frame = false;  // The text around the variable is enough to keep the two apart.
};

bool is_truth_value(std::string_view text) {
  return is_among(lower_case(text), "yes no true false 1 0 y n on off");
}

class Comparisons {
 public:
  explicit Comparisons(Inquiry& inquiry) : inquiry_(inquiry), run_(inquiry.run) {}

  void add(const Step& step, const shell::Word& word, const shell::Word& other) {
    const auto parameters =
        std::ranges::count(word.parts, shell::Part::Kind::kParameter, &shell::Part::kind);
    const std::optional<std::string> literal = other.literal();
    // A macro may compare its argument with values that this caller does not use.
    if (parameters != 1 || !literal || !inquiry_.expansion.is_users(word.begin) ||
        inquiry_.expansion.spot_at(other.end - 1) - inquiry_.expansion.spot_at(other.begin) !=
            other.end - 1 - other.begin)
      return;
    Comparison& one = all_.try_emplace(inquiry_.expansion.spot_at(other.begin),
                                       Comparison{&step, &word, *literal})
                          .first->second;
    const shell::Texts texts = run_.texts_of(word, step.state);
    one.has_other_frame = !run_.texts_of(word, shell::Store::start()).may_be(*literal);
    one.may_be_equal = one.may_be_equal || texts.may_be(*literal);
    one.values.insert(texts.options.begin(), texts.options.end());
  }

  void report() {
    for (const auto& [spot, one] : all_) {
      const auto where = inquiry_.expansion.source_of(*one.word);
      if (one.has_other_frame) {
        inquiry_.warn(where,
                      "whatever the variable holds, this word never equals " + shown(one.literal),
                      "put the same text in front of both");
        continue;
      }
      const auto parameter =
          std::ranges::find(one.word->parts, shell::Part::Kind::kParameter, &shell::Part::kind);
      const std::size_t frame =
          parameter == one.word->parts.begin() ? 0 : one.word->parts[0].text.size();
      const auto is_other_spelling = [frame](std::string_view text) {
        return is_truth_value(text.substr(std::min(frame, text.size())));
      };
      // A variable with one value is a switch that its writer sets by hand.
      if (one.may_be_equal || one.values.size() < 2 || !inquiry_.model.is_whole() ||
          !is_other_spelling(one.literal) || !std::ranges::all_of(one.values, is_other_spelling) ||
          is_ever_assigned(parameter->text, one.literal.substr(frame)))
        continue;
      std::string values;
      for (const std::string_view value : one.values)
        values += (values.empty() ? "" : " or ") + shown(value.substr(frame));
      inquiry_.warn(where,
                    "$" + std::string(parameter->text) + " is " + values + " here, and so never " +
                        shown(one.literal.substr(frame)),
                    "compare it with one of those");
    }
  }

 private:
  bool is_ever_assigned(std::string_view name, const std::string& text) {
    if (assigned_.empty()) {
      for (const shell::Command* command : inquiry_.expansion.script()->commands) {
        for (const shell::Word& word : std::span(command->words).first(command->assignments))
          assigned_.emplace(word.name, word.literal().value_or(""));
      }
    }
    return assigned_.contains({name, text});
  }

  Inquiry& inquiry_;
  const shell::Run& run_;
  std::map<Spot, Comparison> all_;
  std::set<std::pair<std::string_view, std::string>> assigned_;
};

// In `test xNAME = xyes` the `$` is missing.
void check_missing_dollar(Inquiry& inquiry, const shell::Word& word, const shell::Word& other) {
  const std::string text = word.literal().value_or("");
  const std::optional<std::string> literal = other.literal();
  // A macro may compare one of its arguments.
  const auto source = inquiry.expansion.source_of({word.begin, other.end});
  if (!literal || text == *literal || !source ||
      source->span.end - source->span.begin != other.end - word.begin)
    return;
  const std::string name =
      text.substr(is_one_of(at(text, 0), "xX") && at(text, 0) == at(*literal, 0) ? 1 : 0);
  if (is_name(name) && inquiry.run.store.find(name) &&
      (inquiry.model.is_declared(name) ||
       (inquiry.model.may_be_set(name) && !inquiry.model.may_be_set_unseen(name))))
    inquiry.warn(
        inquiry.expansion.source_of(word),
        "this is the name of a variable and not its value, so it never equals " + shown(*literal),
        "write $" + name);
}

void ask_never_true_comparison(Inquiry& inquiry) {
  Comparisons comparisons(inquiry);
  for (const Step& step : inquiry.run.steps) {
    const auto& words = step.command->words;
    if (step.is_evaluated || !step.is_tested || step.program != "test") continue;
    for (std::size_t i = 2; i + 1 < words.size(); ++i) {
      if (words[i].parts.size() != 1 || !is_among(words[i].parts[0].text, "= == !=")) continue;
      check_missing_dollar(inquiry, words[i - 1], words[i + 1]);
      comparisons.add(step, words[i - 1], words[i + 1]);
      comparisons.add(step, words[i + 1], words[i - 1]);
    }
  }
  comparisons.report();
}

// Such as `3.6` or `4.9.0`.
bool is_version(std::string_view text) {
  return contains(text, ".") && is_digit(text[0]) && is_digit(text.back()) &&
         text.find_first_not_of("0123456789.") == kNowhere;
}

// A part of a Python program that takes a version for a text. It is empty if there is none.
std::string_view version_as_text_in(std::string_view program) {
  for (const std::string_view slice : {"sys.version[:3]", "sys.version[0:3]"}) {
    if (const std::size_t found = program.find(slice); found != kNowhere)
      return program.substr(found, slice.size());
  }
  for (auto sign = program.find_first_of("<>"); sign != kNowhere;
       sign = program.find_first_of("<>", sign + 1)) {
    const std::size_t quote = skip(program, sign + 1, [](char c) { return is_one_of(c, "= \\"); });
    const std::string_view text =
        program.substr(quote, program.find_first_of("'\"\\", quote + 1) - quote);
    // Any text that starts with "3." is after one that starts with "2.", and after "3.0".
    if (is_one_of(at(text, 0), "'\"") && text.substr(1).starts_with("3.") &&
        is_version(text.substr(1)) && !text.substr(1).starts_with("3.0"))
      return program.substr(sign, quote + text.size() - sign);
  }
  return {};
}

void check_version_compared_as_text(Check& check) {
  constexpr const char* kHelp = "use AS_VERSION_COMPARE, or compare the numbers one by one";
  for (const CommandWords& words : check.commands()) {
    const Fragment& fragment = words.fragment();
    for (std::size_t i = 1; i + 1 < words.size(); ++i) {
      const std::string sign = without_quotes(trim_start(words[i], "\\"));
      const bool has_version =
          is_version(without_quotes(words[i - 1])) != is_version(without_quotes(words[i + 1]));
      if (is_among(words[0], "test expr") && is_among(sign, "< > <= >=") && has_version) {
        check.warn(
            words.source_of(i),
            "this compares a version as a text, by which 12 comes before 4.9, and 3.11 before 3.6",
            kHelp);
      } else if (words[0] == "test" && is_among(sign, "-lt -le -gt -ge") && has_version) {
        check.warn(words.source_of(i),
                   "test compares only whole numbers, so it fails on a version with a dot", kHelp);
      } else if (const std::string_view part = sign == "-c" && contains(words[i + 1], "sys")
                                                   ? version_as_text_in(words[i + 1])
                                                   : "";
                 !part.empty()) {
        check.warn(fragment.source_of(span_within(fragment.text, part)),
                   part.starts_with("sys")
                       ? "this takes three characters of the version, so Python 3.11 counts as 3.1"
                       : "this compares a version as a text, by which 3.11 comes before 3.6",
                   "use the numbers in sys.version_info");
      }
    }
  }
}

}  // namespace

const Rule rules::never_true_comparison{
    .name = "never-true-comparison", .group = "variables", .ask = ask_never_true_comparison};
const Rule rules::version_compared_as_text{.name = "version-compared-as-text",
                                           .group = "shell",
                                           .check = check_version_compared_as_text,
                                           .stage = Rule::Stage::kMeaning};

}  // namespace acm4::lint
