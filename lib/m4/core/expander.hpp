// The expander: how m4 works.
//
// Read a token. If it names a macro, open a call, and collect the arguments with this same loop.
// When they end, put the macro's expansion back in front of the input, where it is read again. Any
// other token is text. It goes to the current argument of the innermost open call, or with no call
// open to the output, and a quoted string loses its outer quotes on the way.
//
// scanner.hpp reads the tokens, and macro_call.hpp has the steps of a call. With NoAccelerator
// every use of `accelerator` does nothing and gives false, so you can read past them.
#pragma once

#include "m4/core/macro_call.hpp"
#include "m4/core/run_state.hpp"
#include "m4/core/scanner.hpp"
#include "m4/core/token_tracking.hpp"

namespace acm4 {

// Expands all of the input. `Tracking` follows where output comes from, if anyone asks.
template <typename Tracking, typename Hooks>
[[gnu::flatten]] void expand_tokens(RunState& state, Hooks& accelerator) {
  CallStack& calls = state.calls;
  Tracking tracking(state);
  Scanner<Tracking> scanner(state, tracking);

  // In the switch, `break` ends a token that was text, and `continue` ends one that was not.
  for (;;) {
    scanner.start_token();
    switch (scanner.next_kind()) {
      case TokenKind::kOther:
      case TokenKind::kSpace:
        if (!scanner.copy_text_before_name()) break;
        [[fallthrough]];

      case TokenKind::kName:
        if (Symbol* const macro = scanner.copy_words_before_macro(accelerator)) {
          if (scanner.pause([&] { return start_call(state, accelerator, *macro); })) continue;
          scanner.copy_name_of(*macro);
        }
        break;

      case TokenKind::kQuote:
        scanner.copy_string_without_quotes();
        break;

      case TokenKind::kComment:
        accelerator.copied_loose_quotes();
        scanner.copy_comment();
        break;

      case TokenKind::kStrayQuote:
        accelerator.copied_loose_quotes();
        scanner.copy_byte();
        break;

      case TokenKind::kNewline:
        scanner.copy_byte();
        break;

      // Parentheses inside an argument are text, and so are the commas between them.
      case TokenKind::kOpen:
        calls.open_parenthesis();
        scanner.copy_byte();
        break;

      case TokenKind::kComma:
        if (calls.at_argument_level()) {
          scanner.end_argument();
          scanner.pause([&] { start_argument(state); });
          continue;
        }
        scanner.copy_byte();
        break;

      case TokenKind::kClose:
        if (calls.at_argument_level()) {
          scanner.end_argument();
          scanner.pause([&] { finish_call(state, accelerator); });
          continue;
        }
        calls.close_parenthesis();
        scanner.copy_byte();
        break;

      // This was a string or a comment with long delimiters, which next_kind() has copied.
      case TokenKind::kMaybeDelimiter:
        break;

      case TokenKind::kNul:
        if (scanner.pause([&] { return accelerator.resume(); })) continue;
        if (scanner.skip_nul_of_file()) break;
        if (scanner.pause([&] { return next_window(state); })) continue;
        return;
    }
    scanner.end_text_token();
  }
}

template <typename Hooks>
void expand_input(RunState& state, Hooks& accelerator) {
  make_room_for_window(state);
  if (state.output.has_sync_lines() || state.observer.watches_everything()) {
    expand_tokens<TokenTracking>(state, accelerator);
  } else {
    expand_tokens<NoTokenTracking>(state, accelerator);
  }
}

// This is expand_input() with NoAccelerator. While spots are followed, though, calls may still take
// those shortcuts that lose none.
void expand_plainly(RunState& state);

}  // namespace acm4
