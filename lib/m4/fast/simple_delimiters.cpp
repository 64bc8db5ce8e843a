#include "m4/fast/simple_delimiters.hpp"

#include <string_view>

#include "base/characters.hpp"

namespace acm4 {
namespace {

// A call, a parameter or a negative number is written with these, which must not also delimit.
constexpr std::string_view kReserved = "(),$@*-";

bool may_delimit(char c) {
  return c > ' ' && c <= '~' && !continues_name(c) && kReserved.find(c) == std::string_view::npos;
}

}  // namespace

SyntaxKey syntax_key(const Syntax& syntax) {
  const char open = syntax.open_quote();
  const char close = syntax.close_quote();
  // A macro's text is checked for balance before `$#` is replaced, so `#` must not be a quote.
  if (!syntax.quotes().are_single_bytes() || !may_delimit(open) || !may_delimit(close) ||
      open == close || open == '#' || close == '#') {
    return kNotSimple;
  }
  const Delimiters& comments = syntax.comments();
  if (comments.open.empty()) return syntax_key(open, close, '\0');
  const char comment = comments.open[0];
  const bool is_simple = comments.are_single_bytes() && comments.close[0] == '\n' &&
                         may_delimit(comment) && comment != open && comment != close;
  return is_simple ? syntax_key(open, close, comment) : kNotSimple;
}

}  // namespace acm4
