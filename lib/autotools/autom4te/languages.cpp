#include "autotools/autom4te/languages.hpp"

#include <optional>
#include <utility>

#include "autotools/autom4te/autom4te_rows.hpp"
#include "base/text.hpp"
#include "diagnostics/failure.hpp"

namespace acm4::autotools {
namespace {

constexpr std::size_t kMostArguments = 100'000;

// Splits as a shell does, with quotes and backslashes but no expansions.
std::vector<std::string> shell_words(std::string_view line, const Location& place) {
  std::vector<std::string> words;
  bool in_word = false;
  char quote = 0;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const char byte = line[i];
    if (quote == 0 && is_space(byte)) {
      in_word = false;
      continue;
    }
    if (!std::exchange(in_word, true)) words.emplace_back();
    if (byte == '\\' && quote != '\'' && i + 1 < line.size()) {
      words.back() += line[++i];
    } else if (quote == 0 ? byte == '"' || byte == '\'' : byte == quote) {
      quote = quote == 0 ? byte : '\0';
    } else {
      words.back() += byte;
    }
  }
  if (quote != 0) throw Failure(std::string("missing closing ") + quote, place);
  return words;
}

}  // namespace

void Languages::read(const std::string& file, std::string_view text, bool is_projects) {
  std::optional<std::string> current;
  for (Location place{file, 1}; !text.empty(); ++place.line) {
    const std::string_view line = trim_start(take_line(text));
    if (line.empty() || line.starts_with('#')) continue;
    std::vector<std::string> words = shell_words(line, place);
    const std::string directive = words.front();
    words.erase(words.begin());
    if (directive == "args:") {
      if (!current) throw Failure("no current language", place);
      // Most lines preselect a macro for the cache, which we do not have.
      if (words.size() == 2 && words.front() == "--preselect") continue;
      languages_[*current].push_back({std::move(words), place, is_projects});
    } else if (directive != "begin-language:" && directive != "end-language:") {
      throw Failure("unknown directive: " + directive, place);
    } else if (words.empty()) {
      throw Failure("missing name after " + directive, place);
    } else if (directive == "begin-language:") {
      current = lower_case(words.front());
      languages_[*current];
    } else if (std::exchange(current, std::nullopt) != lower_case(words.front())) {
      throw Failure("end-language mismatch: " + words.front(), place);
    }
  }
}

std::vector<Languages::LanguageArgument> Languages::arguments_of(const std::string& name) const {
  const auto language = languages_.find(lower_case(name));
  if (language == languages_.end()) throw Failure("unknown language: " + name);
  // Our own options are left out, so that no file can undo --safe or a limit.
  JobSettings unused;
  const OptionTable table = join({driver_rows(unused), autom4te_rows(unused)});
  std::vector<LanguageArgument> arguments;
  for (const ArgumentLine& line : language->second) {
    try {
      for (GivenOption& option : parse(table, line.words)) {
        arguments.push_back({std::move(option), line.place,
                             line.is_projects ? std::optional(line.place) : std::nullopt});
      }
    } catch (const UsageError& error) {
      throw Failure(error.what(), line.place);
    }
  }
  return arguments;
}

std::vector<Languages::LanguageArgument> Languages::expand(
    const std::vector<std::string>& names) const {
  struct NamedLanguage {
    std::string name;
    std::optional<Location> chosen_by_project;
  };
  std::vector<NamedLanguage> requests;
  requests.reserve(names.size());
  for (const std::string& name : names) requests.push_back({name, std::nullopt});
  std::vector<LanguageArgument> result;
  std::size_t count = 0;
  for (std::size_t depth = 1; !requests.empty(); ++depth) {
    for (const NamedLanguage& request : std::exchange(requests, {})) {
      std::vector<LanguageArgument> own;
      for (LanguageArgument& argument : arguments_of(request.name)) {
        if (!argument.chosen_by_project) argument.chosen_by_project = request.chosen_by_project;
        if (++count > kMostArguments) throw Failure("too many arguments", argument.place);
        if (argument.option.name != "language") {
          own.push_back(std::move(argument));
        } else if (depth > languages_.size()) {
          throw Failure("languages name each other in a circle: " + request.name, argument.place);
        } else {
          requests.push_back({argument.option.value, argument.chosen_by_project});
        }
      }
      result.insert(result.end(), own.rbegin(), own.rend());
    }
  }
  return {result.rbegin(), result.rend()};
}

}  // namespace acm4::autotools
