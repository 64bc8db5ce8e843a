#include "m4/core/long_tokens.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "base/characters.hpp"

namespace acm4 {
namespace {

// A token that is being copied. Reading on may flush the output, which must not get half a token.
class UnfinishedToken {
 public:
  explicit UnfinishedToken(RunState& state) : input_(state.input), calls_(state.calls) {}

  std::size_t size() const { return size_; }

  // `count` more bytes have been written at calls.out().
  void add(std::size_t count) {
    calls_.set_out(calls_.out() + count);
    calls_.set_unfinished(size_ += count);
  }
  // Moves bytes that are known to be there from the input to the token.
  void take(std::size_t count) {
    for (; count > 0; --count) {
      const int next = input_.get();
      calls_.make_room(1);
      *calls_.out() = static_cast<char>(next);
      add(1);
    }
  }
  // Ends the token, and keeps only its first `kept` bytes.
  void finish(std::size_t kept) {
    calls_.set_out(calls_.out() - (size_ - kept));
    calls_.set_unfinished(0);
  }
  // In GNU m4 a token is a C string, so it ends at the first NUL that came from a file.
  void finish_at_nul() { finish(before_nul({calls_.out() - size_, size_}).size()); }

 private:
  Input& input_;
  CallStack& calls_;
  std::size_t size_ = 0;
};

[[noreturn]] void fail_at_end(RunState& state, const Place& start, Diagnostic::Kind kind) {
  const char* const what = kind == Diagnostic::Kind::kOpenQuote     ? "string"
                           : kind == Diagnostic::Kind::kOpenComment ? "comment"
                                                                    : "argument list";
  std::vector<std::string> open_calls;
  for (const CallFrame& frame : state.calls.frames()) open_calls.emplace_back(frame.symbol->name());
  state.reporter.fatal(start, std::string("ERROR: end of file in ") + what, kind,
                       std::move(open_calls));
}

bool at_delimiter(RunState& state, const std::string& delimiter) {
  return !delimiter.empty() && state.input.starts_with(delimiter);
}

bool at_comment_or_string(RunState& state) {
  return at_delimiter(state, state.syntax.comments().open) ||
         at_delimiter(state, state.syntax.quotes().open);
}

void copy_long_string(RunState& state) {
  Input& input = state.input;
  const Delimiters& quotes = state.syntax.quotes();
  const Place start = input.place_of(input.cursor());
  skip_bytes(state, quotes.open.size());
  UnfinishedToken token(state);
  for (std::size_t depth = 1;;) {
    make_room_for_window(state);
    const std::size_t plain = copy_until(input.cursor(), state.calls.out(),
                                         state.syntax.open_quote(), state.syntax.close_quote());
    input.advance(plain);
    token.add(plain);
    if (at_delimiter(state, quotes.close)) {
      if (--depth == 0) break;
      token.take(quotes.close.size());
    } else if (at_delimiter(state, quotes.open)) {
      ++depth;
      token.take(quotes.open.size());
    } else if (input.peek() != Input::kEnd) {
      token.take(1);
    } else {
      input.get();
      token.finish(0);
      fail_at_end(state, start, Diagnostic::Kind::kOpenQuote);
    }
  }
  skip_bytes(state, quotes.close.size());
  token.finish_at_nul();
}

}  // namespace

bool next_window(RunState& state) {
  pass_on_output(state);
  if (state.input.next_window()) {
    make_room_for_window(state);
    return true;
  }
  if (state.calls.empty()) return false;
  fail_at_end(state, state.calls.top().argument_place, Diagnostic::Kind::kOpenCall);
}

TokenKind copy_if_delimited(RunState& state) {
  const char first = *state.input.cursor();
  if (at_delimiter(state, state.syntax.comments().open)) {
    copy_long_comment(state);
  } else if (!starts_name(first) && at_delimiter(state, state.syntax.quotes().open)) {
    copy_long_string(state);
  } else {
    make_room_for_window(state);
    return Syntax::plain_start(first);
  }
  return TokenKind::kMaybeDelimiter;
}

void copy_long_comment(RunState& state) {
  Input& input = state.input;
  const Delimiters& comments = state.syntax.comments();
  const Place start = input.place_of(input.cursor());
  UnfinishedToken token(state);
  token.take(comments.open.size());
  while (!at_delimiter(state, comments.close)) {
    if (input.peek() == Input::kEnd) {
      input.get();
      token.finish(0);
      fail_at_end(state, start, Diagnostic::Kind::kOpenComment);
    }
    token.take(1);
  }
  token.take(comments.close.size());
  token.finish_at_nul();
  make_room_for_window(state);
}

std::size_t read_rest_of_name(RunState& state, std::size_t size) {
  UnfinishedToken token(state);
  token.add(size);
  for (int next = state.input.peek();
       next != Input::kEnd && continues_name(static_cast<char>(next)); next = state.input.peek()) {
    token.take(1);
  }
  make_room_for_window(state);
  token.finish(0);
  return token.size();
}

void copy_rest_of_string(RunState& state, std::size_t depth, const char* opening,
                         std::size_t size) {
  Input& input = state.input;
  CallStack& calls = state.calls;
  const Place place = input.place_of(opening);
  // The arena may move, so the string's start is kept as an offset.
  const std::size_t start = calls.size() - size;
  const auto copied = [&] { return calls.size() - start; };
  std::size_t first_nul = std::string_view::npos;
  do {
    if (input.at_window_end()) {
      if (input.cuts_strings() && copied() != 0) first_nul = std::min(first_nul, copied());
      calls.set_unfinished(copied());
      const bool has_more = input.next_window();
      calls.set_unfinished(0);
      if (!has_more) {
        calls.set_out(calls.out() - copied());
        fail_at_end(state, place, Diagnostic::Kind::kOpenQuote);
      }
    } else if (input.at_placeholder()) {
      state.accelerator->copy_placeholder();
    } else {
      first_nul = std::min(first_nul, copied());
      input.advance(1);
    }
    make_room_for_window(state);
    const std::size_t count = copy_quoted(input.cursor(), calls.out(), state.syntax.open_quote(),
                                          state.syntax.close_quote(), depth);
    input.advance(count);
    calls.set_out(calls.out() + count);
  } while (depth != 0);
  input.advance(1);
  if (first_nul < copied()) {
    // GNU m4 loses the rest of a string after a NUL, and so perhaps some closing quotes.
    calls.set_out(calls.out() - (copied() - first_nul));
    state.accelerator->copied_loose_quotes();
  }
}

bool at_parenthesis(RunState& state, std::string_view name) {
  const bool found = state.input.peek() == '(' && !at_comment_or_string(state);
  state.calls.make_room(state.input.window_size() + name.size());
  return found;
}

void skip_bytes(RunState& state, std::size_t count) {
  while (count-- > 0) state.input.get();
  make_room_for_window(state);
}

void skip_spaces(RunState& state) {
  for (int next = state.input.peek();
       next != Input::kEnd && is_space(static_cast<char>(next)) && !at_comment_or_string(state);
       next = state.input.peek()) {
    state.input.get();
  }
  make_room_for_window(state);
}

}  // namespace acm4
