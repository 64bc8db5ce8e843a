#include "m4/core/call.hpp"

#include <cerrno>
#include <charconv>
#include <cstdlib>

#include "diagnostics/gnu_form.hpp"
#include "m4/core/machine.hpp"

namespace acm4 {

void Call::warn_of_count(bool too_few) const {
  if (machine.options.quiet) return;
  warn(too_few ? "Warning: too few arguments to builtin " + cited(name())
               : "Warning: excess arguments to builtin " + cited(name()) + " ignored");
}

std::optional<std::int32_t> Call::number(std::size_t index) const {
  const std::string_view text = arguments[index];
  std::int32_t small = 0;
  const auto [stop, failure] = std::from_chars(text.data(), text.data() + text.size(), small);
  if (failure == std::errc() && stop == text.data() + text.size()) return small;

  if (text.empty()) {
    warn("empty string treated as 0 in builtin " + cited(name()));
    return 0;
  }
  const std::string terminated(text);
  char* end = nullptr;
  errno = 0;
  const long long value = std::strtoll(terminated.c_str(), &end, 10);
  const bool overflowed = errno == ERANGE;
  if (*end != '\0') {
    warn("non-numeric argument to builtin " + cited(name()));
    return std::nullopt;
  }
  if (is_space(text[0])) {
    warn("leading whitespace ignored in builtin " + cited(name()));
  } else if (overflowed) {
    warn("numeric overflow detected in builtin " + cited(name()));
  }
  return static_cast<std::int32_t>(value);
}

void Call::warn(std::string text) const { machine.warn(place, std::move(text)); }

void Call::expand(std::string_view text) const {
  const std::string_view kept = before_nul(text);
  if (kept.size() != text.size()) return expand_before_nul(kept);
  if (text.empty()) return;
  machine.start_expansion(place);
  machine.input.prepend_exactly(text);
  machine.count_expansion(text.size());
}

void Call::expand_before_nul(std::string_view text) const {
  const char open = machine.syntax.open_quote();
  const char close = machine.syntax.close_quote();
  machine.debug.note_expansion();
  expand(text);
  if (!text.empty() && machine.syntax.start(open) == TokenKind::kQuote &&
      !is_balanced({machine.input.cursor, text.size()}, open, close)) {
    // Only now is it worth a window of its own.
    machine.input.cursor += text.size();
    machine.input.start_cutting_text(place);
    machine.input.prepend_exactly(text);
  }
}

void Call::expand(std::int64_t number) const {
  char* const start = machine.number_text + kSlack;
  const std::string_view text(start, std::to_chars(start, start + kSlack / 2, number).ptr);
  if (machine.takes_plain_text()) {
    machine.give_plain_text(text);
  } else {
    expand_argument(text);
  }
}

void Call::expand_argument(std::string_view text) const {
  if (text.empty()) return;
  machine.start_expansion(place);
  machine.input.prepend(text);
  machine.count_expansion(text.size());
}

std::string& Call::scratch() const {
  machine.scratch.clear();
  return machine.scratch;
}

void Call::reserve(std::size_t extra) const {
  machine.budget.check(machine.scratch.size() + extra);
}

}  // namespace acm4
