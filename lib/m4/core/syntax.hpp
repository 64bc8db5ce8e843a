// The current quote and comment delimiters, and what each byte starts under them.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "m4/core/accelerator.hpp"

namespace acm4 {

// What a token that starts with a given byte is. The scanner relies on the order.
enum class TokenKind : std::uint8_t {
  kOther,
  kSpace,
  kNewline,
  kStrayQuote,  // A closing quote outside any string, which is plain text.
  kName,
  kQuote,    // An opening quote, where the quotes are two different single bytes.
  kComment,  // A comment, where both delimiters are single bytes.
  kOpen,
  kComma,
  kClose,
  kMaybeDelimiter,  // The first byte of a delimiter of any other sort, such as `/*`.
  kNul,             // A NUL, which Input uses to mark the end of a window.
};

struct Delimiters {
  std::string open;  // This is empty if the delimiters are switched off.
  std::string close;

  bool are_single_bytes() const { return open.size() == 1 && close.size() == 1; }
};

// The delimiters that m4 starts with. The closing ones also stand in for one that is left out.
inline constexpr std::string_view kDefaultOpenQuote = "`";
inline constexpr std::string_view kDefaultCloseQuote = "'";
inline constexpr std::string_view kDefaultOpenComment = "#";
inline constexpr std::string_view kDefaultCloseComment = "\n";

class Syntax {
 public:
  explicit Syntax(const AcceleratorSlot& accelerator);

  // An empty `close` after an `open` that is not empty means the default one.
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

  void append_quoted(std::string& to, std::string_view text) const {
    to.append(quotes_.open).append(text).append(quotes_.close);
  }

 private:
  void set(Delimiters& which, std::string_view open, std::string_view close);

  std::array<TokenKind, 256> starts_{};
  char open_quote_ = 0;
  char close_quote_ = 0;
  Delimiters quotes_;
  Delimiters comments_;
  const AcceleratorSlot& accelerator_;
};

}  // namespace acm4
