// Conditionals, `shift`, and control of the input.
#include "diagnostics/gnu_form.hpp"
#include "m4/builtins/families.hpp"

namespace acm4::builtins {

std::string& joined_arguments(Call& call) {
  std::string& text = call.scratch();
  for (std::size_t i = 1; i <= call.size(); ++i) {
    call.reserve(call[i].size() + 1);
    text.append(i == 1 ? "" : " ").append(call[i]);
  }
  return text;
}

void ifdef(Call& call) {
  if (!call.expects(2, 3)) return;
  call.expand_argument(call[call.symbols().find_macro(HashedName(call[1])) != nullptr ? 2 : 3]);
}

void ifelse(Call& call) {
  // With one argument it is a comment.
  if (call.size() == 1 || !call.expects(3, Call::kAny)) return;
  if (call.size() % 3 == 2) call.warn_of_count(false);
  for (std::size_t i = 1;; i += 3) {
    if (call[i] == call[i + 1]) {
      call.expand_argument(call[i + 2]);
      return;
    }
    if (call.size() < i + 5) {
      call.expand_argument(call[i + 3]);
      return;
    }
  }
}

void shift(Call& call) {
  if (call.expects(1, Call::kAny)) call.expand_quoted_arguments(2);
}

void dnl(Call& call) {
  call.expects(0, 0);
  if (!call.skip_line()) call.warn("Warning: end of file treated as newline");
}

void changequote(Call& call) {
  call.expects(0, 2);
  call.syntax().set_quotes(call.size() == 0 ? kDefaultOpenQuote : call[1],
                           call.size() < 2 ? kDefaultCloseQuote : call[2]);
}

void changecom(Call& call) {
  call.expects(0, 2);
  call.syntax().set_comments(call[1], call.size() == 1 ? kDefaultCloseComment : call[2]);
}

void m4wrap(Call& call) {
  if (!call.expects(1, Call::kAny)) return;
  call.wrap(call.options().gnu ? joined_arguments(call) : call[1]);
}

void m4exit(Call& call) {
  constexpr std::int32_t kHighestStatus = 255;
  call.expects(0, 1);
  std::int32_t status = call.size() == 0 ? 0 : call.number(1).value_or(1);
  if (status < 0 || status > kHighestStatus) {
    call.warn("exit status out of range: " + cited(std::to_string(status)));
    status = 1;
  }
  call.exit(status);
}

}  // namespace acm4::builtins
