// Boost.Program_options resolves shortened names, keeps the order, and reads operands and `--`.
// Its rules for where a value is found are not getopt's, so a style parser supplies those.
#include "options/option.hpp"

#include <algorithm>
#include <boost/make_shared.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>

namespace acm4::cli {
namespace {

namespace po = boost::program_options;
using Words = std::vector<std::string>;

bool needs_value(const Option& option) {
  return !option.value.empty() && (option.flags & Option::kOptionalValue) == 0;
}

bool is_option(const std::string& word) {
  return word.size() > 1 && word[0] == '-' && word != "--";
}

class GetoptStyle {
 public:
  GetoptStyle(std::span<const Option> table, Operands operands)
      : table_(table), operands_(operands) {
    for (const Option& option : table) {
      if (option.name.empty()) continue;
      std::string names(option.name);
      if (!option.alias.empty()) names.append(",").append(option.alias);
      const auto row =
          boost::make_shared<po::option_description>(names.c_str(), new po::untyped_value(false));
      all_.add(row);
      if ((option.flags & Option::kLetterOnly) != 0) continue;
      long_.add(row);
      if ((option.flags & Option::kExtension) == 0) preferred_.add(row);
    }
  }

  const po::options_description& description() const { return all_; }

  const Option& row(std::string_view name) const {
    return *std::ranges::find(table_, name, &Option::name);
  }

  // Takes all the options off the front of `words`, or leaves the word to Boost.
  std::vector<po::option> take(Words& words) const {
    if (words.front() == "--") return {};
    if (!is_option(words.front())) {
      if (operands_ == Operands::kAnywhere) return {};
      std::vector<po::option> rest;
      for (const std::string& operand : words) rest.emplace_back("", Words{operand});
      words.clear();
      return rest;
    }
    // aclocal passes thousands, so they are taken from the cheap end of the vector.
    std::ranges::reverse(words);
    std::vector<po::option> options;
    while (!words.empty() && is_option(words.back())) {
      const std::string word = std::move(words.back());
      words.pop_back();
      if (word[1] == '-') {
        options.push_back(take_long(word, words));
      } else {
        std::ranges::move(take_bundle(word, words), std::back_inserter(options));
      }
    }
    std::ranges::reverse(words);
    return options;
  }

 private:
  // Each option carries exactly one token, so that Boost never gives it the next operand: "=" and
  // the value, or "" for none.
  static po::option found(const Option& option, const std::string& token) {
    return {std::string(option.name), {token}};
  }

  static std::string next_value(Words& words, const std::string& complaint) {
    if (words.empty()) throw UsageError(complaint);
    std::string token = "=" + words.back();
    words.pop_back();
    return token;
  }

  const Option& resolve(const std::string& name, const std::string& word) const {
    // To Boost, an empty name is exactly the letter of each option that has none.
    const po::option_description* match = name.empty() ? nullptr : long_.find_nothrow(name, false);
    for (const po::options_description* group : {&preferred_, &long_}) {
      try {
        if (match == nullptr) match = group->find_nothrow(name, true);
      } catch (const po::ambiguous_option&) {
        throw UsageError("option '" + word +
                         "' is ambiguous; possibilities:" + completions(*group, name));
      }
    }
    if (match == nullptr) throw UsageError("unrecognized option '" + word + "'");
    return row(match->long_name());
  }

  static std::string completions(const po::options_description& group, const std::string& start) {
    std::string text;
    for (const auto& option : group.options()) {
      const auto [first, count] = option->long_names();
      for (const std::string& name : std::span(first, count)) {
        if (name.starts_with(start)) text.append(" '--").append(name).append("'");
      }
    }
    return text;
  }

  po::option take_long(const std::string& word, Words& words) const {
    const std::size_t equals = std::min(word.find('='), word.size());
    const std::string given = word.substr(2, equals - 2);
    const Option& option = resolve(given, word);
    const std::string subject =
        "option '--" + std::string(option.name.starts_with(given) ? option.name : option.alias);
    if (equals < word.size() && option.value.empty()) {
      throw UsageError(subject + "' doesn't allow an argument");
    }
    if (equals == word.size() && needs_value(option)) {
      return found(option, next_value(words, subject + "' requires an argument"));
    }
    return found(option, word.substr(equals));
  }

  std::vector<po::option> take_bundle(const std::string& word, Words& words) const {
    std::vector<po::option> bundle;
    for (std::size_t at = 1; at < word.size(); ++at) {
      const auto option = std::ranges::find(table_, word[at], &Option::letter);
      const std::string subject = std::string(" -- '") + word[at] + "'";
      if (option == table_.end()) throw UsageError("invalid option" + subject);
      if (!option->value.empty() && at + 1 < word.size()) {
        bundle.push_back(found(*option, "=" + word.substr(at + 1)));
        break;
      }
      bundle.push_back(found(
          *option,
          needs_value(*option) ? next_value(words, "option requires an argument" + subject) : ""));
    }
    return bundle;
  }

  std::span<const Option> table_;
  Operands operands_;
  po::options_description all_;
  po::options_description long_;       // Those with a long form.
  po::options_description preferred_;  // Of those, the ones that are no extension.
};

}  // namespace

Words arguments(int argc, const char* const* argv) {
  return argc > 1 ? Words(argv + 1, argv + argc) : Words();
}

std::vector<Item> parse(std::span<const Option> table, const Words& arguments, Operands operands) {
  if (arguments.empty()) return {};
  const GetoptStyle style(table, operands);
  const po::parsed_options parsed =
      po::command_line_parser(arguments)
          .options(style.description())
          .style(po::command_line_style::allow_long | po::command_line_style::long_allow_adjacent)
          .extra_style_parser([&style](Words& words) { return style.take(words); })
          .run();
  std::vector<Item> items;
  for (const po::option& option : parsed.options) {
    const std::string& token = option.value.front();
    if (option.string_key.empty()) {
      items.push_back({"", token, true});
    } else {
      items.push_back(
          {style.row(option.string_key).name, token.substr(token.empty() ? 0 : 1), !token.empty()});
    }
  }
  return items;
}

std::string usage_message(std::string_view program, const UsageError& error) {
  const std::string name(program);
  return name + ": " + error.what() + "\nTry `" + name + " --help' for more information.\n";
}

std::vector<Option> join(std::initializer_list<std::span<const Option>> tables) {
  std::vector<Option> all;
  for (const auto table : tables) {
    for (const Option& option : table) {
      if (option.name.empty() || std::ranges::find(all, option.name, &Option::name) == all.end()) {
        all.push_back(option);
      }
    }
  }
  return all;
}

}  // namespace acm4::cli
