// Boost.Program_options takes each word apart: long names and their shortened forms, bundles of
// letters, attached values, and the errors in all of those.
//
// It is given one word at a time, because it decides differently from getopt_long whether the next
// word is a value. It would refuse `-D -x`, and it would give `--debug FILE` the value FILE. It
// also takes time quadratic in the number of words, and aclocal passes thousands.
#include "options/option.hpp"

#include <algorithm>
#include <boost/make_shared.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>
#include <map>
#include <span>

namespace acm4 {
namespace {

namespace po = boost::program_options;
namespace style = po::command_line_style;

constexpr int kGetoptStyle =
    style::allow_long | style::long_allow_adjacent | style::allow_guessing | style::allow_short |
    style::allow_dash_for_short | style::short_allow_adjacent | style::allow_sticky;

class WordParser {
 public:
  explicit WordParser(const OptionTable& table) : table_(table) {
    for (const Option& option : table) {
      if (!option.name.empty()) declare(option);
    }
  }

  // Adds the options of a word that starts with a dash. If the last of them needs the next word as
  // its value, the result is the complaint to make should there be none.
  std::optional<std::string> read(const std::string& word, std::vector<GivenOption>& found) {
    // Boost is slow, so it is asked only once about each way to attach a value to an option.
    const std::size_t value_start = word.starts_with("--") ? word.find('=') + 1 : 2;
    const std::string spelling = word.substr(0, value_start);
    const bool may_have_value = value_start != 0 && value_start < word.size();
    if (const auto known = attaching_.find(spelling); may_have_value && known != attaching_.end()) {
      found.push_back({known->second, word.substr(value_start), true});
      return std::nullopt;
    }
    const std::size_t first = found.size();
    std::optional<std::string> complaint = read_with_boost(word, found);
    if (may_have_value && found[first].has_value &&
        found[first].value == word.substr(value_start)) {
      attaching_.emplace(spelling, found[first].name);
    }
    return complaint;
  }

 private:
  std::optional<std::string> read_with_boost(const std::string& word,
                                             std::vector<GivenOption>& found) {
    const bool is_long = word.starts_with("--");
    // Boost refuses `--name=`, which getopt_long takes as an empty value.
    const bool has_empty_value = is_long && word.find('=') == word.size() - 1;
    const Option* last = nullptr;
    auto known = parts_.find(word);
    if (known == parts_.end())
      known = parts_.emplace(word, split_word(has_empty_value ? word + "." : word, word)).first;
    for (const po::option& option : known->second) {
      last = &row_for(option.string_key);
      const bool has_value = !option.value.empty();
      found.push_back(
          {last->name, has_value && !has_empty_value ? option.value.front() : "", has_value});
    }
    if (last->value.empty() || last->has(Option::kOptionalValue) || found.back().has_value) {
      return std::nullopt;
    }
    return is_long ? "option '--" + spelled_name(*last, word) + "' requires an argument"
                   : std::string("option requires an argument -- '") + last->letter + "'";
  }

  // To Boost every value is optional, so that a word is whole without the one after it.
  void declare(const Option& option) {
    std::string names(option.has(Option::kLetterOnly) ? "" : option.name);
    if (!option.alias.empty()) names.append(",").append(option.alias);
    if (option.letter != 0) names += {',', option.letter};
    const po::value_semantic* const value =
        option.value.empty() ? static_cast<po::value_semantic*>(new po::untyped_value(true))
                             : po::value<std::string>()->implicit_value("", "");
    const auto row = boost::make_shared<po::option_description>(names.c_str(), value);
    all_.add(row);
    if (!option.has(Option::kExtension)) standard_.add(row);
  }

  // Boost's key is the long name, or "-X" for an option that has only a letter.
  const Option& row_for(const std::string& key) const {
    return key.starts_with('-') ? *std::ranges::find(table_, key[1], &Option::letter)
                                : *std::ranges::find(table_, key, &Option::name);
  }

  static std::vector<po::option> run(const po::options_description& options,
                                     const std::string& word) {
    return po::command_line_parser(std::vector{word})
        .options(options)
        .style(kGetoptStyle)
        .run()
        .options;
  }

  std::vector<po::option> split_word(const std::string& word, const std::string& as_given) const {
    try {
      if (name_in(word).empty()) throw po::ambiguous_option({});
      // Boost would take `---X` for the letter X, whose key is "-X".
      if (word.starts_with("---")) throw po::unknown_option();
      try {
        return run(all_, word);
      } catch (const po::ambiguous_option&) {
        // A short form that GNU's program accepts keeps its meaning, whatever options we add.
        if (completions(standard_, word).empty()) throw;
        return run(standard_, word);
      }
    } catch (const po::ambiguous_option&) {
      const std::string standard = completions(standard_, word);
      throw AmbiguousOption(as_given, standard.empty() ? completions(all_, word) : standard);
    } catch (const po::invalid_command_line_syntax& error) {
      const Option& option = row_for(error.get_option_name().substr(2));
      throw UsageError("option '--" + spelled_name(option, word) + "' doesn't allow an argument");
    } catch (const po::unknown_option&) {
      if (word.starts_with("--")) throw UsageError("unrecognized option '" + as_given + "'");
      const auto unknown = std::find_if(word.begin() + 1, word.end(), [this](char letter) {
        return std::ranges::count(table_, letter, &Option::letter) == 0;
      });
      throw UsageError(std::string("invalid option -- '") + *unknown + "'");
    }
  }

  // What follows the dashes of a word, up to any `=` of a long option.
  static std::string name_in(const std::string& word) {
    return word.starts_with("--") ? word.substr(2, word.find('=') - 2) : word.substr(1);
  }

  static std::string spelled_name(const Option& option, const std::string& word) {
    return std::string(option.name.starts_with(name_in(word)) ? option.name : option.alias);
  }

  // The long names that `word` could be short for, in the order of the table.
  static std::string completions(const po::options_description& options, const std::string& word) {
    std::string text;
    for (const auto& option : options.options()) {
      const auto [first, count] = option->long_names();
      for (const std::string& name : std::span(first, count)) {
        if (name.starts_with(name_in(word))) text.append(" '--").append(name).append("'");
      }
    }
    return text;
  }

  const OptionTable& table_;
  po::options_description all_;
  po::options_description standard_;  // Without the extensions.
  // What Boost has said of each word, and the names of the options for starts such as `-D`.
  std::map<std::string, std::vector<po::option>> parts_;
  std::map<std::string, std::string_view> attaching_;
};

}  // namespace

std::vector<GivenOption> parse(const OptionTable& table, const std::vector<std::string>& words,
                               OperandPlace place) {
  if (words.empty()) return {};
  WordParser parser(table);
  std::vector<GivenOption> found;
  bool options_have_ended = false;
  for (std::size_t index = 0; index < words.size(); ++index) {
    const std::string& word = words[index];
    const std::size_t earlier = found.size();
    std::optional<std::string> complaint;
    if (options_have_ended || word.size() < 2 || !word.starts_with('-')) {
      found.push_back({"", word, true});
      options_have_ended = options_have_ended || place == OperandPlace::kLast;
    } else if (word == "--") {
      options_have_ended = true;
    } else {
      complaint = parser.read(word, found);
    }
    for (GivenOption& given : std::span(found).subspan(earlier)) {
      given.first_word = given.last_word = index;
    }
    if (complaint) {
      if (++index == words.size()) throw UsageError(*complaint);
      found.back().value = words[index];
      found.back().has_value = true;
      found.back().last_word = index;
    }
  }
  return found;
}

void handle(const OptionTable& table, const GivenOption& given) {
  for (const Option& option : table) {
    if (option.name == given.name && option.handler) return option.handler(given);
  }
}

OptionTable join(std::initializer_list<OptionTable> tables) {
  OptionTable all;
  for (const OptionTable& table : tables) {
    for (const Option& option : table) {
      if (option.name.empty() || std::ranges::count(all, option.name, &Option::name) == 0) {
        all.push_back(option);
      }
    }
  }
  return all;
}

}  // namespace acm4
