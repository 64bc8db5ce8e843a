#include "m4/core/call.hpp"

#include <cerrno>
#include <charconv>
#include <cstdlib>
#include <utility>

#include "diagnostics/gnu_form.hpp"
#include "m4/core/macro_call.hpp"
#include "m4/core/substitute.hpp"

namespace acm4 {

void Call::warn_of_count(bool too_few) const {
  if (options().quiet) return;
  warn(too_few ? "Warning: too few arguments to builtin " + cited(name())
               : "Warning: excess arguments to builtin " + cited(name()) + " ignored");
}

std::optional<std::int32_t> Call::number(std::size_t index) const {
  const std::string_view text = arguments_[index];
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

void Call::warn(std::string text) const { state_->reporter.warn(*place_, std::move(text)); }

void Call::error(std::string text, Diagnostic::Kind kind) const {
  state_->reporter.error(*place_, std::move(text), kind);
}

void Call::expand(std::string_view text) const {
  const std::string_view kept = before_nul(text);
  if (kept.size() != text.size()) return expand_before_nul(kept);
  if (!text.empty())
    write_expansion(*state_, *place_, [&] { state_->input.prepend_unpadded(text); });
}

void Call::expand(std::int64_t number) const {
  if (state_->accelerator->expand_number(number)) return;
  char digits[kLongestNumber];
  const std::string_view text(digits, std::to_chars(digits, std::end(digits), number).ptr);
  write_expansion(*state_, *place_, [&] { state_->input.prepend_unpadded(text); });
}

void Call::expand_quoted(std::string_view text) const {
  if (state_->accelerator->expand_quoted(text)) return;
  std::string& quoted = scratch();
  reserve(text.size());
  syntax().append_quoted(quoted, text);
  expand(quoted);
}

void Call::expand_quoted(Definition& definition) const {
  state_->observer.gives_quoted(definition);
  if (!state_->accelerator->expand_definition(definition)) expand_quoted(definition.text());
}

void Call::expand_quoted_arguments(std::size_t first) const {
  if (first > size()) return;
  state_->observer.gives_arguments(arguments_, first, syntax().quotes());
  write_expansion(*state_, *place_, [&] {
    prepend_arguments(*state_, arguments_, first, arguments_.count(), Quoting::kEach);
  });
}

void Call::expand_argument(std::string_view text) const {
  state_->observer.gives_argument(text);
  push_expansion(*state_, *place_, text);
}

void Call::expand_before_nul(std::string_view text) const {
  Input& input = state_->input;
  const char open = syntax().open_quote();
  debug().note_expansion();
  expand(text);
  if (text.empty() || syntax().start(open) != TokenKind::kQuote ||
      is_balanced({input.cursor(), text.size()}, open, syntax().close_quote())) {
    return;
  }
  // The quotes of the text do not match, so a string may still be open where the NUL would stand.
  // Only in this rare case is the text written again, into a window whose end marks that point.
  input.advance(text.size());
  input.start_cutting_text(*place_);
  input.prepend_unpadded(text);
}

void Call::forward_to(Definition& text_macro) const {
  state_->observer.gives_filled(text_macro, arguments_.shifted());
  expand_text_macro(*state_, text_macro, arguments_.shifted(), *place_);
}

[[gnu::flatten]] void Call::define(Stacking stacking) const {
  Symbol& symbol = symbols().intern(HashedName(arguments_[1]));
  const Builtin* const builtin = builtin_at(2);
  define_macro(*state_, symbol,
               builtin != nullptr ? Definition::of(*builtin, state_->pool)
                                  : Definition::copying(arguments_[2], *place_, state_->pool),
               stacking);
  state_->observer.defined(*symbol.definition(), arguments_[2]);
}

void Call::wrap(std::string_view text) const {
  state_->wrapped.add(text, *place_);
  state_->observer.wrapped(text, arguments_);
}

const Builtin* Call::find_builtin(std::string_view name) const {
  return acm4::find_builtin(state_->builtins, name);
}

int Call::run_command(const std::string& command, Sink* captured, int& error) const {
  state_->files.count_request();
  state_->reporter.flush();
  state_->input.give_back();
  return host().run(command, captured, error);
}

void Call::make_temporary(std::string& name, int& error) const {
  state_->files.count_request();
  host().make_temporary(name, error);
}

}  // namespace acm4
