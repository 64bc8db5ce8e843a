#include "lint/rules/argument_kinds.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace acm4::lint {

using namespace syntax;

bool is_system_check(std::string_view macro) {
  return (listed_signature(macro) != nullptr &&
          (macro.starts_with("AC_CHECK_") || macro.starts_with("AC_PATH_"))) ||
         is_among(macro, "AC_SEARCH_LIBS AC_CACHE_CHECK AC_REPLACE_FUNCS PKG_CHECK_MODULES");
}

bool gives_commands(std::string_view macro) {
  return is_system_check(macro) || macro.starts_with("AC_MSG_") || macro.starts_with("AC_TRY_") ||
         (macro.starts_with("AC_") && macro.ends_with("_IFELSE") && macro != "AC_PROVIDE_IFELSE") ||
         is_among(macro,
                  "AC_DEFINE AC_DEFINE_UNQUOTED AC_SUBST AC_ERROR AC_LIBOBJ AM_CONDITIONAL "
                  "AS_IF AS_CASE AS_EXIT AS_VAR_IF AS_VAR_SET AS_VAR_APPEND");
}

bool is_known_command(std::string_view word) {
  return is_among(
      word,
      ": . [ [[ ar as awk basename break case cat cd chmod cmp command continue cp cut date diff "
      "dirname echo egrep env eval exec exit export expr false find for grep head ln local ls make "
      "mkdir mv perl printf pwd python read readonly return rm rmdir sed select set sh shift sleep "
      "sort tail tee test touch tr trap true type umask uname unset wait wc which");
}

bool is_test_comparison(std::string_view word) {
  return is_among(word, "= == != -eq -ne -lt -le -gt -ge -nt -ot");
}

Look look_of(const Fragment& fragment, Span span) {
  const std::size_t begin = std::min(skip(fragment.text, span.begin, is_space), span.end);
  const std::string_view text = trim(Span{begin, span.end}.in(fragment.text));
  if (text.empty()) return Look::kUnclear;
  if (const CallSite* site = fragment.site_at(begin))
    return gives_commands(site->call->name) ? Look::kCommands : Look::kUnclear;
  const std::string_view first = name_at(text, 0);
  const char next = at(text, first.size());
  if ((is_name(first) && next == '=' && at(text, first.size() + 1) != '=') ||
      (is_among(first, "if case test exit") && is_blank(next) &&
       contains(text, first == "exit" ? "1" : "$")))
    return Look::kCommands;
  if (text.starts_with('#') && trim_start(text.substr(1)).starts_with("include"))
    return Look::kIncludes;
  const std::string_view flag = text.substr(text.starts_with('"') ? 1 : 0);
  const bool is_flag =
      flag.starts_with("-l") || flag.starts_with("-L") || flag.starts_with("-pthread");
  return is_flag || (text.starts_with('$') && split(text).size() == 1 && contains(text, "LIBS") &&
                     !contains(text, "="))
             ? Look::kLinkerFlags
             : Look::kUnclear;
}

Look look_of(const Fragment& fragment) { return look_of(fragment, {0, fragment.text.size()}); }

}  // namespace acm4::lint
