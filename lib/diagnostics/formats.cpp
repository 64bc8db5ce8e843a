#include "diagnostics/formats.hpp"

#include <nlohmann/json.hpp>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "diagnostics/terminal_form.hpp"

namespace acm4 {
namespace {

using Json = nlohmann::ordered_json;

std::string dump(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

template <typename Predicate>
std::string percent_encode(std::string_view text, Predicate needs_escape) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  std::string out;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (c == '%' || needs_escape(byte)) {
      out += {'%', kDigits[byte >> 4], kDigits[byte & 15]};
    } else {
      out += c;
    }
  }
  return out;
}

std::string uri_of(std::string_view path) {
  const std::string encoded = percent_encode(path, [](unsigned char c) {
    return c > 'z' || (std::isalnum(c) == 0 && !is_one_of(static_cast<char>(c), "/._-"));
  });
  return path.starts_with('/') ? "file://" + encoded : encoded;
}

std::string with_help(const Diagnostic& diagnostic) {
  return diagnostic.message + (diagnostic.help.empty() ? "" : "; " + diagnostic.help);
}

// In a message of SARIF, a single brace opens a placeholder.
std::string sarif_text(std::string_view plain) {
  std::string text(plain);
  replace_all(text, "{", "{{");
  replace_all(text, "}", "}}");
  return text;
}

Json sarif_location(const Location& location) {
  Json physical;
  physical["artifactLocation"]["uri"] = uri_of(location.file);
  physical["region"] = {{"startLine", location.line},
                        {"startColumn", location.column},
                        {"endLine", location.end_line},
                        {"endColumn", location.end_column}};
  return {{"physicalLocation", std::move(physical)}};
}

}  // namespace

std::string gcc_form(std::span<const Diagnostic> diagnostics) {
  std::string out;
  for (const Diagnostic& d : diagnostics) {
    out += place_of(d.location) + ": " + std::string(name_of(d.severity)) + ": " +
           printable(d.message) + " [" + d.rule + "]\n";
  }
  return out;
}

std::string github_form(std::span<const Diagnostic> diagnostics) {
  const auto in_property = [](unsigned char c) { return c < ' ' || c == ':' || c == ','; };
  std::string out;
  for (const Diagnostic& d : diagnostics) {
    out += "::" + std::string(d.severity == Severity::kNote ? "notice" : name_of(d.severity)) +
           " file=" + percent_encode(valid_utf8(d.location.file), in_property) +
           ",line=" + std::to_string(d.location.line) +
           ",col=" + std::to_string(d.location.column) + ",title=" + d.rule +
           "::" + percent_encode(printable(with_help(d)), [](unsigned char) { return false; }) +
           "\n";
  }
  return out;
}

std::string json_form(std::span<const Diagnostic> diagnostics) {
  Json all = Json::array();
  for (const Diagnostic& d : diagnostics) {
    Json notes = Json::array();
    for (const Diagnostic::Note& note : d.notes) {
      notes.push_back({{"file", note.location.file},
                       {"line", note.location.line},
                       {"column", note.location.column},
                       {"message", note.message}});
    }
    all.push_back({{"rule", d.rule},
                   {"severity", name_of(d.severity)},
                   {"file", d.location.file},
                   {"line", d.location.line},
                   {"column", d.location.column},
                   {"end_line", d.location.end_line},
                   {"end_column", d.location.end_column},
                   {"message", d.message},
                   {"help", d.help},
                   {"fixable", !d.fix.empty()},
                   {"notes", std::move(notes)}});
  }
  return dump(all);
}

std::string sarif_form(std::span<const Diagnostic> diagnostics, const ToolDescription& tool) {
  Json run;
  Json& driver = run["tool"]["driver"];
  driver = {{"name", tool.name}, {"version", tool.version}, {"rules", Json::array()}};
  for (const ToolDescription::RuleSummary& rule : tool.rules) {
    driver["rules"].push_back(
        {{"id", rule.name},
         {"shortDescription", {{"text", sarif_text(rule.summary)}}},
         {"fullDescription", {{"text", sarif_text(rule.description)}}},
         {"help", {{"text", sarif_text(rule.summary)}, {"markdown", sarif_text(rule.markdown)}}}});
  }
  run["columnKind"] = "unicodeCodePoints";
  run["results"] = Json::array();
  for (const Diagnostic& d : diagnostics) {
    Json result = {{"ruleId", d.rule},
                   {"level", name_of(d.severity)},
                   {"message", {{"text", sarif_text(with_help(d))}}},
                   {"locations", Json::array({sarif_location(d.location)})}};
    for (const Diagnostic::Note& note : d.notes) {
      Json related = sarif_location(note.location);
      related["message"]["text"] = sarif_text(note.message);
      result["relatedLocations"].push_back(std::move(related));
    }
    run["results"].push_back(std::move(result));
  }
  return dump({{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
               {"version", "2.1.0"},
               {"runs", Json::array({std::move(run)})}});
}

}  // namespace acm4
