// The expander: how m4 works.
//
// Read a token. If it names a macro, open a call, and collect its arguments with this same loop;
// when they end, put the expansion back in front of the input, where it is read again. Any other
// token is text: it goes to the innermost open call's argument, or with none to the output, and a
// quoted string loses its outer quotes on the way.
//
// The loop handles the tokens that lie within one window of the input and have short delimiters.
// scanner.cpp has the others.
#include <utility>

#include "m4/core/call.hpp"
#include "m4/core/calling.hpp"

namespace acm4 {

void Machine::expand_input() {
  make_room();
  compiles_ = shortcuts_ && !sync_lines;
  if (sync_lines || watched_) {
    scan<true>();
  } else {
    scan<false>();
  }
}

// With kByToken, -s or the observer needs to know where tokens of the output come from.
template <bool kByToken>
void Machine::scan() {
  constexpr TokenKind kLastOfRun = kByToken ? TokenKind::kSpace : TokenKind::kNewline;
  char* in = input.cursor;
  char* out = calls.out;
  const auto save = [&] {
    input.cursor = in;
    calls.out = out;
  };
  const auto load = [&] {
    in = input.cursor;
    out = calls.out;
  };
  const auto is_placed = [this] {
    return kByToken && (sync_.at_line_start || file_changed_ || watched_);
  };
  [[maybe_unused]] Place token_place;
  [[maybe_unused]] std::size_t token_start = 0;

  for (;;) {
    if constexpr (kByToken) {
      save();
      token_start = calls.output_size();
      if (calls.empty() && (sync_.at_line_start || watched_) && !input.at_window_end()) {
        token_place = input.place_of(in);
      }
    }
    TokenKind start = syntax.start(*in);
    if (start == TokenKind::kMaybeDelimiter) [[unlikely]] {
      save();
      start = read_doubtful();
      load();
    }

    switch (start) {
      case TokenKind::kStrayQuote:
        ++syntax.suspicions;
        [[fallthrough]];
      case TokenKind::kNewline:
        *out++ = *in++;
        break;

      case TokenKind::kOther:
      case TokenKind::kSpace:
      plain_run:
        do {
          *out++ = *in++;
        } while (syntax.start(*in) <= kLastOfRun);
        // Prose and shell text go back and forth between these two cases.
        if (syntax.start(*in) != TokenKind::kName || is_placed()) break;
        [[fallthrough]];

      case TokenKind::kName: {
        std::size_t size = copy_name(in, out);
        const char* name = in;
        in += size;
        if (*in == '\0' && !(interpreter.is_next(in) && ends_name(interpreter.first_byte())))
            [[unlikely]] {
          save();
          size = read_rest_of_name(size);
          load();
          name = out;
        }
        Symbol* const symbol = symbols.find(HashedName({name, size}));
        if (symbol != nullptr && symbol->definition) {
          save();
          const bool called = call_macro(*symbol);
          load();
          if (called) continue;
          out = copy_to(out, symbol->name);
        } else {
          out += size;
        }
        if (syntax.start(*in) <= kLastOfRun && !is_placed()) goto plain_run;
        break;
      }

      case TokenKind::kQuote: {
        std::size_t depth = 1;
        const char* const opening = in++;
        const std::size_t size =
            copy_quoted(in, out, syntax.open_quote(), syntax.close_quote(), depth);
        in += size;
        out += size;
        if (depth == 0) [[likely]] {
          ++in;
        } else {
          save();
          read_rest_of_string(depth, opening, size);
          load();
        }
        break;
      }

      case TokenKind::kComment: {
        ++syntax.suspicions;
        const std::size_t size = 1 + copy_until(in + 1, out + 1, syntax.comments().close[0]);
        if (in[size] != '\0') [[likely]] {
          *out = *in;
          in += size + 1;
          out += size + 1;
        } else {
          save();
          read_comment();
          load();
        }
        break;
      }

      case TokenKind::kOpen:
        ++calls.top->parentheses;
        *out++ = *in++;
        break;

      case TokenKind::kComma:
        if (calls.top->parentheses != 0) {
          *out++ = *in++;
          break;
        }
        calls.end_argument(out);
        ++in;
        save();
        start_argument();
        load();
        continue;

      case TokenKind::kClose:
        if (calls.top->parentheses != 0) {
          --calls.top->parentheses;
          *out++ = *in++;
          break;
        }
        calls.end_argument(out);
        ++in;
        save();
        finish_call();
        make_room();
        load();
        continue;

      case TokenKind::kMaybeDelimiter:  // It was a string or a comment, and has been read.
        break;

      case TokenKind::kNul: {
        save();
        if (interpreter.is_next(in)) {
          interpreter.run();
          make_room();
          load();
          continue;
        }
        pass_on_output();
        token_start = calls.output_size();
        const Token token = read_nul();
        if (token == Token::kEnd) return;
        load();
        if (token == Token::kNone) continue;
        break;
      }
    }

    if constexpr (kByToken) {
      if (calls.empty()) {
        save();
        const std::size_t size = calls.output_size() - token_start;
        if (is_placed()) end_placed_token(size, token_place);
        if (size != 0 && sync_lines && output_.current() >= 0)
          sync_.at_line_start = out[-1] == '\n';
      }
    }
  }
}

// The name of a defined macro has been read. False if it is plain text after all.
inline bool Machine::call_macro(Symbol& symbol) {
  const bool at_marker = interpreter.is_next(input.cursor);
  const TokenKind next = syntax.start(at_marker ? interpreter.first_byte() : *input.cursor);
  const bool has_arguments = next == TokenKind::kOpen ||
                             (next >= TokenKind::kMaybeDelimiter && at_parenthesis(symbol.name));
  if (!has_arguments && (symbol.definition->flags() & Builtin::kNeedsArguments) != 0) return false;

  if (!has_arguments && (symbol.definition->flags() & Builtin::kIsDnl) != 0 &&
      skip_line_at_once(symbol)) {
    return true;
  }
  if (!has_arguments && compiles_ && syntax.key() != 0 && is_counter(symbol)) {
    count_call(symbol);
    calls.out = copy_to(calls.out, symbol.definition->text());
    make_room();
    return true;
  }
  open_call(symbol, input.place());
  if (!has_arguments) {
    finish_call();
    make_room();
  } else if (*input.cursor == '(') [[likely]] {
    ++input.cursor;
    start_argument();
  } else if (interpreter.is_next(input.cursor) && interpreter.take_parenthesis()) {
    calls.top->argument_place = input.place();
  } else {
    skip(1);
    start_argument();
  }
  return true;
}

// A `(` or `,` has been read.
inline void Machine::start_argument() {
  calls.top->argument_place = input.place();
  skip_leading_spaces();
}

inline void Machine::run(Definition& definition, const Arguments& arguments, const Place& place) {
  if (const Builtin* const builtin = definition.builtin()) {
    Call call(*this, *builtin, arguments, place);
    builtin->run(call);
  } else {
    substitute(definition, arguments, place);
  }
}

void Machine::run_indirectly(Definition& definition, const Arguments& arguments,
                             const Place& place) {
  run(definition, arguments, place);
}

// The innermost call has all its arguments.
void Machine::finish_call() {
  CallFrame& frame = *calls.top;
  Arguments arguments = calls.arguments();
  if (frame.has_references) [[unlikely]] {
    if (frame.traced || !frame.definition->takes_references()) arguments = flat(arguments);
  }
  if (frame.traced || watched_) [[unlikely]] {
    run_watched(frame, arguments);
  } else if (!compiles_ || frame.definition->builtin() != nullptr || frame.has_references ||
             !interpreter.start(frame, arguments)) {
    run(*frame.definition, arguments, frame.place);
  }
  if (pushed_ > most_pushed_) throw LimitReached{LimitReached::kRescans};
  if (frame.has_references) flat_texts_.clear();
  calls.pop();
  take_given();
  pass_on_output();
}

}  // namespace acm4
