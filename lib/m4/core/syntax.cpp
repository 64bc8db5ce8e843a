#include "m4/core/syntax.hpp"

#include "base/characters.hpp"

namespace acm4 {

Syntax::Syntax(const AcceleratorSlot& accelerator) : accelerator_(accelerator) {
  for (std::size_t c = 0; c < starts_.size(); ++c) starts_[c] = plain_start(static_cast<char>(c));
  set_quotes(kDefaultOpenQuote, kDefaultCloseQuote);
  set_comments(kDefaultOpenComment, kDefaultCloseComment);
}

TokenKind Syntax::plain_start(char c) {
  switch (c) {
    case '\0':
      return TokenKind::kNul;
    case '\n':
      return TokenKind::kNewline;
    case '(':
      return TokenKind::kOpen;
    case ',':
      return TokenKind::kComma;
    case ')':
      return TokenKind::kClose;
    default:
      if (starts_name(c)) return TokenKind::kName;
      return is_space(c) ? TokenKind::kSpace : TokenKind::kOther;
  }
}

void Syntax::set_quotes(std::string_view open, std::string_view close) {
  set(quotes_, open, !open.empty() && close.empty() ? kDefaultCloseQuote : close);
}

void Syntax::set_comments(std::string_view open, std::string_view close) {
  set(comments_, open, !open.empty() && close.empty() ? kDefaultCloseComment : close);
}

// Where one byte could start several tokens, a comment wins over a name, and a name over a quote.
void Syntax::set(Delimiters& which, std::string_view open, std::string_view close) {
  const auto entry = [this](char c) -> TokenKind& {
    return starts_[static_cast<unsigned char>(c)];
  };
  const char old = which.open.c_str()[0];
  entry(old) = plain_start(old);
  entry(close_quote_) = plain_start(close_quote_);
  which.open = open;
  which.close = close;

  open_quote_ = quotes_.open.c_str()[0];
  close_quote_ = quotes_.close.c_str()[0];
  if (!quotes_.open.empty() && !starts_name(open_quote_)) {
    const bool is_short = quotes_.are_single_bytes() && open_quote_ != close_quote_;
    entry(open_quote_) = is_short ? TokenKind::kQuote : TokenKind::kMaybeDelimiter;
  }
  if (!comments_.open.empty()) {
    entry(comments_.open[0]) =
        comments_.are_single_bytes() ? TokenKind::kComment : TokenKind::kMaybeDelimiter;
  }
  if (quotes_.are_single_bytes() && entry(close_quote_) == TokenKind::kOther) {
    entry(close_quote_) = TokenKind::kStrayQuote;
  }
  accelerator_->delimiters_changed();
}

}  // namespace acm4
