// Conditionals, `shift`, and control of the input.
#include "diagnostics/gnu_form.hpp"
#include "m4/builtins/families.hpp"
#include "m4/core/machine.hpp"

namespace acm4::builtins {

std::string& joined_arguments(Call& call) {
  std::string& text = call.scratch();
  for (std::size_t i = 1; i <= call.size(); ++i) {
    call.reserve(call[i].size() + 1);
    text.append(i == 1 ? "" : " ").append(call[i]);
  }
  return text;
}

void expand_quoted(Call& call, std::string_view text) {
  std::string& quoted = call.scratch();
  call.machine.syntax.append_quoted(quoted, text);
  const Syntax& syntax = call.machine.syntax;
  const std::size_t size = quoted.size();
  quoted.append(kSlack, '\0');
  if (const std::string_view inside(&quoted[1], text.size());
      call.machine.takes_plain_text() &&
      is_balanced(inside, syntax.open_quote(), syntax.close_quote())) {
    call.machine.give_plain_text(inside);
  } else {
    call.expand({quoted.data(), size});
  }
}

void ifdef(Call& call) {
  if (!call.expects(2, 3)) return;
  const std::string_view name =
      call.arguments.splice != nullptr ? call.machine.flat(call[1]) : call[1];
  const Symbol* const symbol = call.machine.symbols.find(HashedName(name));
  call.expand_argument(call[symbol != nullptr && symbol->definition ? 2 : 3]);
}

void ifelse(Call& call) {
  // With one argument it is a comment.
  if (call.size() == 1 || !call.expects(3, Call::kAny)) return;
  if (call.size() % 3 == 2) call.warn_of_count(false);
  for (std::size_t i = 1;; i += 3) {
    if (call.arguments.splice != nullptr ? call.machine.same_text(call[i], call[i + 1])
                                         : call[i] == call[i + 1]) {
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
  if (!call.expects(1, Call::kAny) || call.size() == 1) return;
  Machine& machine = call.machine;
  machine.start_expansion(call.place);
  const std::size_t before = machine.input.window_size();
  machine.prepend_arguments(call.arguments, 2, true);
  machine.count_expansion(machine.input.window_size() - before);
}

void dnl(Call& call) {
  call.expects(0, 0);
  if (!call.machine.skip_line()) call.warn("Warning: end of file treated as newline");
}

void changequote(Call& call) {
  call.expects(0, 2);
  const std::string_view open = call.size() == 0 ? "`" : call[1];
  const bool default_close = call.size() < 2 || (!open.empty() && call[2].empty());
  call.machine.syntax.set_quotes(open, default_close ? "'" : call[2]);
}

void changecom(Call& call) {
  call.expects(0, 2);
  const bool default_close = call.size() == 1 || (!call[1].empty() && call[2].empty());
  call.machine.syntax.set_comments(call[1], default_close ? "\n" : call[2]);
}

void m4wrap(Call& call) {
  if (!call.expects(1, Call::kAny)) return;
  call.machine.wrap(call.machine.options.gnu ? joined_arguments(call) : call[1], call.place);
}

void m4exit(Call& call) {
  call.expects(0, 1);
  std::int32_t status = call.size() == 0 ? 0 : call.number(1).value_or(1);
  if (status < 0 || status > 255) {
    call.warn("exit status out of range: " + cited(std::to_string(status)));
    status = 1;
  }
  call.machine.exit(status);
}

}  // namespace acm4::builtins
