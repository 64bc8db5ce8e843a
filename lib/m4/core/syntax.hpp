// The current quote and comment delimiters, and what each byte starts under them.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace acm4 {

// What a token that starts with a given byte is.
enum class TokenKind : std::uint8_t {
  kOther,
  kSpace,
  kNewline,
  kStrayQuote,  // A closing quote.
  kName,
  kQuote,    // An opening quote, where both quotes are single, different bytes.
  kComment,  // A comment, where both delimiters are single bytes.
  kOpen,
  kComma,
  kClose,
  kMaybeDelimiter,  // Perhaps a delimiter of any other sort.
  kNul,             // The end of the input's window, a reference, or a NUL of a file.
};

struct Delimiters {
  std::string open;  // Empty if they are switched off.
  std::string close;
};

class Syntax {
 public:
  Syntax();

  void set_quotes(std::string_view open, std::string_view close);
  void set_comments(std::string_view open, std::string_view close);
  const Delimiters& quotes() const { return quotes_; }
  const Delimiters& comments() const { return comments_; }

  TokenKind start(char c) const { return starts_[static_cast<unsigned char>(c)]; }
  // What `c` starts when no delimiter does.
  static TokenKind plain_start(char c);

  // The first byte of each quote.
  char open_quote() const { return open_quote_; }
  char close_quote() const { return close_quote_; }

  // Not 0 if the delimiters are tame: the quotes are two different marks of punctuation, a comment
  // (if any) runs from a third to the end of the line, and none is one of `(),$@*-`. Two syntaxes
  // with the same such key are the same. Every fast path asks for this.
  std::uint32_t key() const { return key_; }

  static constexpr std::uint32_t key_of(char open, char close, char comment) {
    return static_cast<std::uint32_t>(open | close << 8 | comment << 16);
  }
  static char open_quote_of(std::uint32_t key) { return static_cast<char>(key & 0xFF); }
  static char close_quote_of(std::uint32_t key) { return static_cast<char>(key >> 8 & 0xFF); }

  // Counts whatever may leave an argument unbalanced: a comment, a stray closing quote, a change of
  // delimiters. Arguments that were collected while it stood still are balanced.
  std::uint64_t suspicions = 0;

  void append_quoted(std::string& to, std::string_view text) const {
    to.append(quotes_.open).append(text).append(quotes_.close);
  }

 private:
  void set(Delimiters& which, std::string_view open, std::string_view close);

  std::array<TokenKind, 256> starts_{};
  char open_quote_ = 0;
  char close_quote_ = 0;
  std::uint32_t key_ = 0;
  Delimiters quotes_;
  Delimiters comments_;
};

}  // namespace acm4
