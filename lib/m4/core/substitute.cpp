// The expansion of a text macro: its text, with the arguments in place of the parameters. It is
// written straight in front of the input, and so from its end to its start.
#include <charconv>

#include "m4/core/machine.hpp"

namespace acm4 {

void Machine::substitute(Definition& definition, const Arguments& arguments, const Place& place) {
  if (definition.text().empty()) return;
  start_expansion(place);
  const std::size_t before = input.window_size();
  const std::vector<BodyPiece>& pieces = definition.pieces(options.gnu);
  if (pieces.empty()) input.prepend(definition.text());
  for (auto piece = pieces.rbegin(); piece != pieces.rend(); ++piece) {
    input.prepend(piece->text);
    if (piece->parameter < BodyPiece::kAll) {
      input.prepend(arguments[piece->parameter]);
    } else if (piece->parameter == BodyPiece::kCount) {
      char digits[24];
      input.prepend_exactly(
          {digits, std::to_chars(digits, std::end(digits), arguments.count - 1).ptr});
    } else if (piece->parameter != BodyPiece::kNone) {
      prepend_arguments(arguments, 1, piece->parameter == BodyPiece::kAllQuoted);
    }
  }
  count_expansion(input.window_size() - before);
}

void Machine::prepend_arguments(const Arguments& arguments, std::size_t first, bool quoted) {
  if (!quoted || !prepend_by_reference(arguments, first)) {
    prepend_each(arguments, first, arguments.count, quoted);
  }
}

// The arguments from `first` to before `end`. Each has a comma after it, but the call's last.
void Machine::prepend_each(const Arguments& arguments, std::size_t first, std::size_t end,
                           bool quoted) {
  const Delimiters& quotes = syntax.quotes();
  const bool short_quotes = quoted && quotes.open.size() == 1 && quotes.close.size() == 1;
  for (std::size_t i = end; i-- > first;) {
    const std::string_view text = arguments[i];
    input.reserve(text.size() + 3);
    if (i + 1 != arguments.count) *--input.cursor = ',';
    if (short_quotes) {
      char* const start = copy_before(input.cursor - 1, text) - 1;
      input.cursor[-1] = syntax.close_quote();
      *start = syntax.open_quote();
      input.cursor = start;
    } else {
      if (quoted) input.prepend_exactly(quotes.close);
      input.prepend(text);
      if (quoted) input.prepend_exactly(quotes.open);
    }
  }
}

}  // namespace acm4
