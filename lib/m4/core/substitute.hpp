// The expansion of a text macro: its text, with the arguments in place of the parameters. It is
// written straight in front of the input, and so from its end to its start.
//
// An `ArgumentList` is Arguments, or any class with the same count() and operator[].
#pragma once

#include <charconv>
#include <cstddef>
#include <limits>
#include <string_view>

#include "m4/core/parameters.hpp"
#include "m4/core/run_state.hpp"

namespace acm4 {

enum class Quoting { kNone, kEach };

// Calls `write` to prepend an expansion in pieces, and counts it towards the limits.
template <typename Writer>
void write_expansion(RunState& state, const Place& place, Writer write) {
  state.input.start_text(place);
  const std::size_t before = state.input.window_size();
  write();
  state.work.count_expansion(state.input.window_size() - before);
}

// The same for one piece, which has kSlack bytes before it.
inline void push_expansion(RunState& state, const Place& place, std::string_view text) {
  if (text.empty()) return;
  state.input.start_text(place);
  state.input.prepend(text);
  state.work.count_expansion(text.size());
}

// Prepends the arguments from `first` to before `end`. Each has a comma after it, but the call's
// last one.
template <typename ArgumentList>
[[gnu::noinline]] void prepend_arguments(RunState& state, const ArgumentList& arguments,
                                         std::size_t first, std::size_t end, Quoting quoting) {
  Input& input = state.input;
  const Delimiters& quotes = state.syntax.quotes();
  const bool is_quoted = quoting == Quoting::kEach;
  const bool has_short_quotes = is_quoted && quotes.are_single_bytes();
  for (std::size_t i = end; i-- > first;) {
    const std::string_view text = arguments[i];
    if (i + 1 != arguments.count()) *input.prepend_room(1) = ',';
    if (has_short_quotes) {
      char* const start = input.prepend_room(text.size() + 2);
      char* const closing = start + 1 + text.size();
      copy_before(closing, text);
      *closing = state.syntax.close_quote();
      *start = state.syntax.open_quote();
    } else {
      if (is_quoted) input.prepend_unpadded(quotes.close);
      input.prepend(text);
      if (is_quoted) input.prepend_unpadded(quotes.open);
    }
  }
}

// Prepends `text`, and calls `prepend_parameter` with the id of each parameter in its place.
template <typename Writer>
void prepend_filled(Input& input, std::string_view text, bool gnu, Writer prepend_parameter) {
  for (std::size_t dollar = text.size();
       (dollar = find_last({text.data(), dollar}, '$')) != std::string_view::npos;) {
    std::size_t after = dollar + 1;
    const ParameterId parameter = read_parameter(text, after, gnu);
    if (parameter == kNoParameter) continue;
    input.prepend({text.data() + after, text.size() - after});
    prepend_parameter(parameter);
    text = {text.data(), dollar};
  }
  input.prepend(text);
}

// `prepend_all` takes a Quoting, and writes `$*` or `$@`.
template <typename ArgumentList, typename Writer>
void substitute(RunState& state, Definition& definition, const ArgumentList& arguments,
                const Place& place, Writer prepend_all) {
  if (definition.text().empty()) return;
  write_expansion(state, place, [&] {
    Input& input = state.input;
    prepend_filled(input, definition.text(), state.options.gnu, [&](ParameterId parameter) {
      if (is_numbered(parameter)) {
        input.prepend(arguments[parameter]);
      } else if (parameter == kArgumentCount) {
        char digits[std::numeric_limits<std::size_t>::digits10 + 1];
        const char* const end = std::to_chars(digits, std::end(digits), arguments.count() - 1).ptr;
        input.prepend_unpadded({digits, end});
      } else {
        prepend_all(parameter == kQuotedArguments ? Quoting::kEach : Quoting::kNone);
      }
    });
  });
}

}  // namespace acm4
