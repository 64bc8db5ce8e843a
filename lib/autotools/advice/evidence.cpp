#include "autotools/advice/evidence.hpp"

#include <algorithm>

#include "autotools/advice/left_macros.hpp"
#include "base/line_index.hpp"
#include "base/system/system.hpp"
#include "base/text.hpp"
#include "syntax/signature.hpp"

namespace acm4::advice {
namespace {

// These keep the cost of any input small.
constexpr std::size_t kMostKept = 100;
constexpr std::size_t kLargestParsedScript = 16 << 20;

// The number that the script gives to a variable, where `start` is the assignment up to that
// number. The script may have many megabytes, so this does not go line by line.
std::string assigned_number(std::string_view script, std::string_view start) {
  const std::size_t found = os::find_bytes(script, start);
  if (found == kNowhere) return "";
  const std::string_view rest = script.substr(found + start.size());
  return is_digit(at(rest, 0)) ? std::string(rest.substr(0, rest.find_first_of("'\n "))) : "";
}

void add_left_commands(std::string_view text, std::map<std::string, Evidence::LeftWord>& words) {
  if (text.size() > kLargestParsedScript || !may_have_left_macros(text)) return;
  const shell::Script script(text);
  const LineIndex lines(text);
  for (const auto& [name, offset] : macros_left_in(text, script)) {
    if (words.size() == kMostKept) return;
    words[std::string(name)] = {lines.line_of(offset), true, at(text, offset + name.size()) == '('};
  }
  // The shell takes a call with empty parentheses for the start of a function.
  for (const std::string_view name : script.function_names) {
    const std::size_t offset = syntax::looks_like_macro(name) && words.size() < kMostKept
                                   ? text.find(std::string(name) + "()")
                                   : kNowhere;
    if (offset != kNowhere) words[std::string(name)] = {lines.line_of(offset), true};
  }
}

}  // namespace

void Evidence::ran(const std::string& command, const Location& place, int status,
                   std::optional<std::string> answer) {
  const bool has_room = commands.size() < kMostKept || commands.contains(command);
  has_all_commands &= has_room && answer.value_or("").size() < kLongestAnswer;
  if (has_room) commands[command] = {place, status, std::move(answer)};
}

void Evidence::stopped(const Diagnostic& error, const Engine& engine) {
  stop = error;
  keep_macros(engine);
}

void Evidence::made_script(std::string_view text, std::span<const Diagnostic> forbidden,
                           const autotools::PackageFacts& facts,
                           const autotools::Session& session) {
  const Engine& engine = session.engine();
  script = Script{facts};
  add_left_commands(text, script->left_words);
  for (const Diagnostic& error : forbidden.first(std::min(forbidden.size(), kMostKept))) {
    LeftWord& word = script->left_words[error.subject];
    word.line = error.output_line;
    word.is_forbidden = true;
  }
  if (!script->left_words.empty()) keep_macros(engine);
  for (const std::string& file : session.files_read()) {
    if (!file.starts_with('/')) script->project_files.push_back(file);
  }
  for (const BuildTool& tool : kBuildTools) {
    if (engine.is_defined("m4_provide(" + std::string(tool.macro) + ")"))
      script->tool_macros.push_back(tool.macro);
  }
  has_no_version = trim(engine.definition("AC_PACKAGE_VERSION").value_or("")).empty();
  if (facts.calls(autotools::kLibtoolMacros)) {
    script->libtool_revision = assigned_number(text, "\nmacro_revision='");
    if (script->libtool_revision.empty() && contains(text, "ltmain.sh"))
      script->libtool_revision = kLibtool1;
  }
  if (engine.is_defined("AM_PO_SUBDIRS"))
    script->gettext_version = assigned_number(text, "GETTEXT_MACRO_VERSION=");
}

void Evidence::keep_macros(const Engine& engine) {
  macros = engine.macro_names();
  std::ranges::sort(macros);
}

bool Evidence::is_defined(std::string_view macro) const {
  return std::binary_search(macros.begin(), macros.end(), macro);
}

}  // namespace acm4::advice
