#include "workspace/macro_file.hpp"

#include <bitset>
#include <climits>
#include <utility>

#include "base/text.hpp"
#include "syntax/signature.hpp"

namespace acm4 {
namespace {

using namespace syntax;

constexpr std::string_view kVariableDefiners =
    "pushdef m4_pushdef m4_foreach m4_foreach_w m4_for AC_FOREACH AS_VAR_PUSHDEF m4_append "
    "m4_append_uniq m4_append_uniq_w";
constexpr std::string_view kMacroDefiners =
    "AC_DEFUN AC_DEFUN_ONCE AU_DEFUN AU_ALIAS define m4_define m4_define_default m4_defun "
    "m4_defun_once m4_defun_init";
constexpr std::string_view kIncluders = "include sinclude m4_include m4_sinclude";
constexpr std::string_view kFolderNamers = "AC_CONFIG_MACRO_DIR AC_CONFIG_MACRO_DIRS";

// A quick test that turns away most names that are in none of those lists, by their last letter and
// their length.
bool may_be_noted(std::string_view callee) {
  constexpr std::size_t kLengths = 32;
  const auto key_of = [](std::string_view name) {
    return static_cast<unsigned char>(name.back()) * kLengths + name.size() % kLengths;
  };
  static const auto keys = [key_of] {
    std::bitset<(UCHAR_MAX + 1) * kLengths> known;
    for (const auto list : {kVariableDefiners, kMacroDefiners, kIncluders, kFolderNamers}) {
      for (const std::string_view name : split(list)) known.set(key_of(name));
    }
    return known;
  }();
  return !callee.empty() && keys[key_of(callee)];
}

// aclocal also finds a definition that is made by a wrapper such as `gl_iconv_AC_DEFUN`.
std::string_view callee_before(std::string_view text, std::size_t parenthesis) {
  constexpr std::string_view kDefun = "AC_DEFUN";
  const std::string_view name = name_before(text, parenthesis);
  return name.ends_with(kDefun) ? name.substr(name.size() - kDefun.size()) : name;
}

bool is_commented(std::string_view text, std::size_t offset) {
  const std::string_view before = trim(line_before(text, offset));
  return before.starts_with('#') || find_name(before, "dnl") != kNowhere;
}

// The first argument of the call whose `(` is at `parenthesis`, if it is literal text.
std::string_view literal_argument(std::string_view text, std::size_t parenthesis) {
  const std::size_t begin =
      skip(text, parenthesis + 1, [](char c) { return is_space(c) || is_one_of(c, "[`"); });
  const std::size_t end = skip(text, begin, [](char c) { return !is_one_of(c, "[]`'(),$"); });
  const char next =
      at(text, skip(text, end, [](char c) { return is_space(c) || is_one_of(c, "]'"); }));
  return is_one_of(next, ",)") ? trim(text.substr(begin, end - begin)) : "";
}

}  // namespace

bool MacroDefinition::is_variable() const { return is_among(definer, kVariableDefiners); }

MacroFile::MacroFile(std::string file_path, std::string bytes)
    : path(std::move(file_path)), text(std::move(bytes)), form(decode(text)) {
  const std::string_view all = text;
  for (auto i = all.find('('); i != kNowhere; i = all.find('(', i + 1)) {
    const std::string_view callee = callee_before(all, i);
    const std::size_t begin = i - callee.size();
    if (!may_be_noted(callee)) continue;
    const bool defines = is_among(callee, kMacroDefiners) || is_among(callee, kVariableDefiners);
    const bool include = is_among(callee, kIncluders);
    if (!defines && !include && !is_among(callee, kFolderNamers)) continue;
    const std::string_view argument = literal_argument(all, i);
    if (argument.empty() || is_commented(all, begin)) continue;
    if (defines) {
      if (is_name(argument)) definitions.push_back({argument, callee, this, begin});
    } else if (include) {
      includes.push_back(argument);
    } else {
      for (const std::string_view folder : split(argument)) macro_folders.push_back(folder);
    }
  }
}

bool MacroFile::is_written_by_aclocal() const {
  return contains(std::string_view(text).substr(0, line_end(text, 0)),
                  "generated automatically by aclocal");
}

void for_each_name(std::string_view text, const std::function<void(std::string_view)>& visit) {
  for (std::size_t next = 0; next < text.size();) {
    if (!starts_name(text[next])) {
      const bool comment = text[next] == '#' && (next == 0 || is_space(text[next - 1]));
      next = comment ? line_end(text, next) : next + 1;
      continue;
    }
    const std::string_view name = name_at(text, next);
    next = name == "dnl" ? line_end(text, next) : next + name.size();
    visit(name);
  }
}

}  // namespace acm4
