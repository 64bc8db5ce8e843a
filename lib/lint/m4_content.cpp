#include "lint/m4_content.hpp"

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "syntax/signature.hpp"
#include "workspace/macro_file.hpp"

namespace acm4::lint {
namespace {

using namespace syntax;

constexpr std::size_t kBytesRead = std::size_t{1} << 18;

// Whether the text uses a name as only m4 would.
bool has_sign_of_m4(std::string_view text) {
  bool found = false;
  for_each_name(text, [&](std::string_view name) {
    const auto begin = static_cast<std::size_t>(name.data() - text.data());
    const std::string_view rest = text.substr(begin + name.size());
    const bool is_call = rest.starts_with('(') && at(text, begin - 1) != '.';
    const bool is_alone =
        trim(line_before(text, begin)).empty() && at(rest, skip(rest, 0, is_blank)) == '\n';
    const bool is_quoted = is_call && is_one_of(at(rest, 1), "[`");
    found = found || name == "dnl" || (has_macro_prefix(name) && (is_call || is_alone)) ||
            (is_call && is_among(name, "changequote divert ifelse ifdef pushdef sinclude")) ||
            (is_quoted && (looks_like_macro(name) || listed_signature(name) != nullptr) &&
             !contains(rest.substr(0, line_end(rest, 0)), ");"));
  });
  return found;
}

}  // namespace

bool holds_m4(const std::string& path) {
  std::string text = read_start(path, kBytesRead);
  decode(text);
  // Most files show it in their first lines, and so need not be searched to their end.
  constexpr std::size_t kFirstLines = 2000;
  const std::string_view start = std::string_view(text).substr(0, line_end(text, kFirstLines) + 1);
  if (text.empty() || has_sign_of_m4(start) ||
      has_sign_of_m4(std::string_view(text).substr(start.size())))
    return true;
  // Any text is valid m4, so a file that says that it is m4 is believed unless it reads as a
  // program.
  const bool says_so = path.ends_with(".m4") || base_name(path).starts_with("configure.");
  const bool reads_as_program =
      contains(text, "{\n") && contains(text, ";\n") && !contains(text, "define(");
  return says_so && !reads_as_program && text.find('\0') == kNowhere;
}

}  // namespace acm4::lint
