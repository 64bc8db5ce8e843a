// The tokens that the expander's loop leaves over: those that run across the end of a window, hold
// a NUL, or have long delimiters. Each function leaves room in the arena for the window it ends in.
#include <algorithm>
#include <utility>

#include "m4/core/machine.hpp"

namespace acm4 {

// Moves bytes that are known to be there from the input to the unfinished token.
void Machine::take(std::size_t count) {
  for (; count > 0; --count) {
    const int next = input.get();
    calls.make_room(1);
    *calls.out++ = static_cast<char>(next);
    ++unfinished_;
  }
}

void Machine::skip(std::size_t count) {
  while (count-- > 0) input.get();
  make_room();
}

bool Machine::at_delimiter(const std::string& delimiter) {
  return !delimiter.empty() && input.starts_with(delimiter);
}

// In GNU m4 a token is a C string, so it ends at a NUL from a file.
void Machine::cut_at_nul(std::size_t size) {
  calls.out -= size - before_nul({calls.out - size, size}).size();
}

// The input has ended inside something whose last `size` bytes must not reach the output.
void Machine::fail_at_end(const Place& place, std::size_t size, Diagnostic::Kind kind) {
  calls.out -= size;
  const char* const what = kind == Diagnostic::Kind::kOpenQuote     ? "string"
                           : kind == Diagnostic::Kind::kOpenComment ? "comment"
                                                                    : "argument list";
  fatal(place, std::string("ERROR: end of file in ") + what, kind);
}

Machine::Token Machine::read_nul() {
  if (input.at_window_end()) {
    if (!input.next_window()) {
      if (!calls.empty()) fail_at_end(calls.top->argument_place, 0, Diagnostic::Kind::kOpenCall);
      return Token::kEnd;
    }
  } else if (!input.at_reference()) {
    ++input.cursor;
    return Token::kText;
  } else if (splice_reference()) {
    skip_spaces();
  } else {
    input.open_reference();
  }
  make_room();
  return Token::kNone;
}

// Reads a comment or a string if one starts here, and otherwise says what does.
TokenKind Machine::read_doubtful() {
  const char first = *input.cursor;
  if (at_delimiter(syntax.comments().open)) {
    read_comment();
  } else if (!starts_name(first) && at_delimiter(syntax.quotes().open)) {
    read_string();
  } else {
    make_room();
    return Syntax::plain_start(first);
  }
  return TokenKind::kMaybeDelimiter;
}

// The first `size` bytes of a name are at `calls.out`, which stays before it. Gives its full size.
std::size_t Machine::read_rest_of_name(std::size_t size) {
  calls.out += size;
  unfinished_ = size;
  for (int next = input.peek(); next != Input::kEnd && continues_name(static_cast<char>(next));
       next = input.peek()) {
    take(1);
  }
  make_room();
  size = std::exchange(unfinished_, 0);
  calls.out -= size;
  return size;
}

// `name` has just been read, and may yet be put out as text.
bool Machine::at_parenthesis(std::string_view name) {
  const bool found = input.peek() == '(' && !at_delimiter(syntax.comments().open) &&
                     !at_delimiter(syntax.quotes().open);
  calls.make_room(input.window_size() + name.size());
  return found;
}

void Machine::skip_spaces() {
  for (int next = input.peek();
       next != Input::kEnd && is_space(static_cast<char>(next)) &&
       !at_delimiter(syntax.comments().open) && !at_delimiter(syntax.quotes().open);
       next = input.peek()) {
    input.get();
  }
  make_room();
}

// A string with one-byte quotes, of which `size` bytes have been copied, has come to a NUL.
void Machine::read_rest_of_string(std::size_t depth, const char* opening, std::size_t size) {
  const Place place = input.place_of(opening);
  std::size_t first_nul = std::string_view::npos;
  do {
    if (input.at_window_end()) {
      if (input.cuts_strings() && size != 0) first_nul = std::min(first_nul, size);
      unfinished_ = size;
      const bool more = input.next_window();
      unfinished_ = 0;
      if (!more) fail_at_end(place, size, Diagnostic::Kind::kOpenQuote);
    } else if (!input.at_reference()) {
      first_nul = std::min(first_nul, size);
      ++input.cursor;
    } else if (copy_reference()) {
      size += kReferenceSize;
    } else {
      input.open_reference();
    }
    make_room();
    const std::size_t count =
        copy_quoted(input.cursor, calls.out, syntax.open_quote(), syntax.close_quote(), depth);
    input.cursor += count;
    calls.out += count;
    size += count;
  } while (depth != 0);
  ++input.cursor;
  if (first_nul < size) {
    calls.out -= size - first_nul;
    ++syntax.suspicions;
  }
}

void Machine::read_string() {
  const Delimiters& quotes = syntax.quotes();
  const Place place = input.place_of(input.cursor);
  skip(quotes.open.size());
  for (std::size_t depth = 1;;) {
    make_room();
    const std::size_t plain =
        copy_until(input.cursor, calls.out, syntax.open_quote(), syntax.close_quote());
    input.cursor += plain;
    calls.out += plain;
    unfinished_ += plain;
    if (at_delimiter(quotes.close)) {
      if (--depth == 0) break;
      take(quotes.close.size());
    } else if (at_delimiter(quotes.open)) {
      ++depth;
      take(quotes.open.size());
    } else if (input.peek() != Input::kEnd) {
      take(1);
    } else {
      input.get();
      fail_at_end(place, std::exchange(unfinished_, 0), Diagnostic::Kind::kOpenQuote);
    }
  }
  skip(quotes.close.size());
  cut_at_nul(std::exchange(unfinished_, 0));
}

void Machine::read_comment() {
  const Delimiters& comments = syntax.comments();
  const Place place = input.place_of(input.cursor);
  take(comments.open.size());
  while (!at_delimiter(comments.close)) {
    if (input.peek() == Input::kEnd) {
      input.get();
      fail_at_end(place, std::exchange(unfinished_, 0), Diagnostic::Kind::kOpenComment);
    }
    take(1);
  }
  take(comments.close.size());
  cut_at_nul(std::exchange(unfinished_, 0));
  make_room();
}

bool Machine::skip_line() {
  for (;;) {
    input.cursor += length_before(input.cursor, '\n');
    const int next = input.get();
    if (next == '\n' || next == Input::kEnd) return next == '\n';
  }
}

}  // namespace acm4
