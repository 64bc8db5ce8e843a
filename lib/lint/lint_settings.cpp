#include "lint/lint_settings.hpp"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <sstream>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/line_index.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "lint/rules.hpp"

namespace acm4::lint {
namespace {

namespace po = boost::program_options;

syntax::Quotes parse_quotes(const std::string& value) {
  if (value == "brackets") return {};
  if (value == "traditional") return syntax::Quotes::traditional();
  const auto pair = split(value, ", ");
  if (pair.size() == 2) return {std::string(pair[0]), std::string(pair[1])};
  if (value.size() == 2 && pair.size() == 1) return {value.substr(0, 1), value.substr(1)};
  throw SettingsError("quotes must be 'brackets', 'traditional' or OPEN,CLOSE, not '" + value +
                      "'");
}

Severity severity_in(std::string_view word) {
  for (const Severity severity : {Severity::kNote, Severity::kWarning, Severity::kError}) {
    if (word.ends_with(":" + std::string(name_of(severity)))) return severity;
  }
  throw SettingsError("a severity is set as RULE:note, RULE:warning or RULE:error, not as '" +
                      std::string(word) + "'");
}

}  // namespace

void LintSettings::apply(const Setting& choice) {
  const auto& [name, value] = choice;
  if (name == "enable" || name == "disable") {
    for (const std::string_view word : split(value, ", \t")) {
      for (const Rule* rule : rules_named(word))
        switched[std::string(rule->name)] = name == "enable";
    }
  } else if (name == "severity") {
    for (const std::string_view word : split(value, ", \t")) {
      const Severity severity = severity_in(word);
      for (const Rule* rule : rules_named(word.substr(0, word.find(':'))))
        severities[std::string(rule->name)] = severity;
    }
  } else if (name == "vendored") {
    if (!is_among(value, "yes no"))
      throw SettingsError("vendored must be 'yes' or 'no', not '" + value + "'");
    takes_vendored = value == "yes";
  } else if (name == "target") {
    if (value != "gnu" && value != "posix") {
      throw SettingsError("the target must be 'gnu' or 'posix', not '" + value + "'");
    }
    posix = value == "posix";
  } else if (name == "quotes") {
    quotes = parse_quotes(value);
  } else if (name == "macro-dir" || name == "baseline") {
    (name == "baseline" ? baseline : macro_dir) = value;
  } else {
    (name == "include" ? macro_folders : excluded).push_back(value);
  }
}

bool LintSettings::is_enabled(std::string_view rule) const {
  const auto found = switched.find(rule);
  if (found != switched.end()) return found->second;
  const Rule::Default usual = rule_named(rule).by_default;
  return usual == Rule::Default::kOn || (usual == Rule::Default::kForPosixTarget && posix);
}

std::vector<Setting> read_settings_file(const std::string& path) {
  po::options_description keys;
  for (const std::string_view key : split(kSettingNames)) {
    keys.add_options()(std::string(key).c_str(), po::value<std::vector<std::string>>());
  }
  std::string text = read_file(path);
  decode(text);
  replace_all(text, "\r\n", "\n");
  replace_all(text, "\r", "\n");
  const LineIndex lines(text);
  std::vector<Setting> choices;
  // Line by line, so that an error can name its own.
  for (int line = 1; line <= lines.line_count(); ++line) {
    try {
      std::istringstream stream{std::string(lines.text_of(line))};
      for (const po::option& option : po::parse_config_file(stream, keys).options) {
        Setting choice{option.string_key, option.value.at(0)};
        if (is_among(choice.name, "include macro-dir baseline"))
          choice.value = join_path(folder_of(path), choice.value);
        LintSettings().apply(choice);
        choices.push_back(std::move(choice));
      }
    } catch (const std::exception& error) {
      throw SettingsError(path + ":" + std::to_string(line) + ": " + error.what());
    }
  }
  return choices;
}

std::optional<std::string> find_settings_file(const std::string& folder) {
  for (std::string place = real_path(folder).value_or("/");; place = folder_of(place)) {
    std::string path = join_path(place, ".acm4lint");
    if (is_regular_file(path)) return path;
    if (place == "/") return std::nullopt;
  }
}

}  // namespace acm4::lint
