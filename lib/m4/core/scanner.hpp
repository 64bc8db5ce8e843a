// The scanner reads tokens from the input, and copies their text to the call stack's arena.
//
// This class has the usual cases: a token that lies within one window, with one-byte delimiters. It
// hands the others to long_tokens.hpp.
#pragma once

#include <cstddef>
#include <type_traits>

#include "m4/core/long_tokens.hpp"
#include "m4/core/run_state.hpp"
#include "m4/core/vector_scan.hpp"

namespace acm4 {

// The scanner works on its own copies of the input's cursor and of the arena's end, which the
// compiler can keep in registers. So other code may use the input or the arena only inside pause().
template <typename Tracking>
class Scanner {
 public:
  Scanner(RunState& state, Tracking& tracking)
      : state_(state), tracking_(tracking), in_(state.input.cursor()), out_(state.calls.out()) {}

  template <typename Action>
  auto pause(Action action) {
    store();
    if constexpr (std::is_void_v<decltype(action())>) {
      action();
      load();
    } else {
      const auto result = action();
      load();
      return result;
    }
  }

  void start_token() {
    if constexpr (Tracking::kFollowsSpots) {
      if (tracking_.note_start(in_, out_)) tell_start();
    } else if constexpr (Tracking::kIsOn) {
      store();
      tracking_.start_token();
    }
  }
  void end_text_token() {
    if constexpr (Tracking::kIsOn) {
      if (tracking_.is_plain(in_)) return;
      store();
      tracking_.end_token();
    }
  }

  // Says what the next token is. It reads that token only if it gives kMaybeDelimiter.
  TokenKind next_kind() {
    if (next() != TokenKind::kMaybeDelimiter) [[likely]] {
      return next();
    }
    tell_start();
    if constexpr (Tracking::kFollowsSpots) tracking_.at_maybe_delimiter();
    return pause([this] { return copy_if_delimited(state_); });
  }

  void copy_byte() { *out_++ = *in_++; }

  // Copies bytes that mean nothing to m4. Gives true if the caller should go on to a name.
  bool copy_text_before_name() {
    do {
      copy_byte();
    } while (at_plain_text());
    return next() == TokenKind::kName && !tracking_.wants_next_token();
  }

  // Starts at a name, and copies names that are no macro and the plain text between them. If it
  // comes to a macro, it reads the name without copying it, and gives its symbol.
  template <typename Hooks>
  Symbol* copy_words_before_macro(const Hooks& accelerator) {
    do {
      std::size_t size = copy_name(in_, out_);
      const char* name = in_;
      in_ += size;
      const bool ends_window = *in_ == '\0' && !accelerator.ends_name(in_);
      if (ends_window) [[unlikely]] {
        tell_start();
        size = pause([&] { return read_rest_of_name(state_, size); });
        name = out_;
      }
      if (Symbol* const macro = state_.symbols.find_macro(HashedName({name, size}))) {
        if constexpr (Tracking::kFollowsSpots) {
          store();
          tracking_.at_macro();
        }
        return macro;
      }
      out_ += size;
      if (Tracking::kFollowsSpots && ends_window) break;  // The next window has another place.
    } while (at_plain_text() && !tracking_.wants_next_token() && copy_text_before_name());
    return nullptr;
  }

  void copy_name_of(const Symbol& macro) { out_ = copy_to(out_, macro.name()); }

  void copy_string_without_quotes() {
    const Syntax& syntax = state_.syntax;
    if constexpr (Tracking::kFollowsSpots) tracking_.at_quote();
    std::size_t depth = 1;
    const char* const opening = in_++;
    const std::size_t size =
        copy_quoted(in_, out_, syntax.open_quote(), syntax.close_quote(), depth);
    in_ += size;
    out_ += size;
    if (depth == 0) [[likely]] {
      ++in_;
    } else {
      tell_start();
      pause([&] { copy_rest_of_string(state_, depth, opening, size); });
    }
  }

  // A comment is copied whole, with its delimiters.
  void copy_comment() {
    const std::size_t size = 1 + copy_until(in_ + 1, out_ + 1, state_.syntax.comments().close[0]);
    if (in_[size] != '\0') [[likely]] {
      *out_ = *in_;
      in_ += size + 1;
      out_ += size + 1;
    } else {
      tell_start();
      pause([this] { copy_long_comment(state_); });
    }
  }

  // Reads the `,` or `)` that ends an argument.
  void end_argument() {
    state_.calls.end_argument(out_);
    ++in_;
  }

  // At a NUL: unless it is the end of the window, it is a byte of a file, which m4 drops.
  bool skip_nul_of_file() {
    store();
    if (state_.input.at_window_end()) return false;
    ++in_;
    return true;
  }

 private:
  TokenKind next() const { return state_.syntax.start(*in_); }
  bool at_plain_text() const {
    return next() <= (tracking_.wants_newlines() ? TokenKind::kSpace : TokenKind::kNewline);
  }
  void store() const {
    state_.input.advance_to(in_);
    state_.calls.set_out(out_);
  }
  void load() {
    in_ = state_.input.cursor();
    out_ = state_.calls.out();
    if constexpr (Tracking::kFollowsSpots) tracking_.look_ahead();
  }
  void tell_start() {
    if constexpr (Tracking::kFollowsSpots) {
      store();
      tracking_.tell_start();
    }
  }

  RunState& state_;
  Tracking& tracking_;
  const char* in_;
  char* out_;
};

}  // namespace acm4
