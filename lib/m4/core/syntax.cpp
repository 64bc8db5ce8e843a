#include "m4/core/syntax.hpp"

#include "m4/core/vector_scan.hpp"

namespace acm4 {
namespace {

bool are_single(const Delimiters& pair) { return pair.open.size() == 1 && pair.close.size() == 1; }

bool is_tame(char c) {
  return c > ' ' && c < 0x7F && !continues_name(c) &&
         std::string_view("(),$@*-").find(c) == std::string_view::npos;
}

std::uint32_t key_if_tame(const Delimiters& quotes, const Delimiters& comments) {
  const char open = quotes.open.c_str()[0];
  const char close = quotes.close.c_str()[0];
  const char comment = comments.open.c_str()[0];
  // A macro's text is checked for balance before `$#` is replaced, so `#` must not be a quote.
  const bool tame_quotes = are_single(quotes) && is_tame(open) && is_tame(close) && open != close &&
                           open != '#' && close != '#';
  const bool tame_comments =
      comments.open.empty() || (are_single(comments) && comments.close == "\n" &&
                                is_tame(comment) && comment != open && comment != close);
  return tame_quotes && tame_comments ? Syntax::key_of(open, close, comment) : 0;
}

}  // namespace

Syntax::Syntax() {
  for (std::size_t c = 0; c < starts_.size(); ++c) starts_[c] = plain_start(static_cast<char>(c));
  set_quotes("`", "'");
  set_comments("#", "\n");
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
  set(quotes_, open, close);
}

void Syntax::set_comments(std::string_view open, std::string_view close) {
  set(comments_, open, close);
}

// A comment comes before a name, and a name before a quote.
void Syntax::set(Delimiters& which, std::string_view open, std::string_view close) {
  const auto entry = [this](char c) -> TokenKind& {
    return starts_[static_cast<unsigned char>(c)];
  };
  const char old = which.open.c_str()[0];
  entry(old) = plain_start(old);
  entry(close_quote_) = plain_start(close_quote_);
  ++suspicions;
  which.open = open;
  which.close = close;

  open_quote_ = quotes_.open.c_str()[0];
  close_quote_ = quotes_.close.c_str()[0];
  if (!quotes_.open.empty() && !starts_name(open_quote_)) {
    const bool simple = are_single(quotes_) && open_quote_ != close_quote_;
    entry(open_quote_) = simple ? TokenKind::kQuote : TokenKind::kMaybeDelimiter;
  }
  if (!comments_.open.empty()) {
    entry(comments_.open[0]) =
        are_single(comments_) ? TokenKind::kComment : TokenKind::kMaybeDelimiter;
  }
  key_ = key_if_tame(quotes_, comments_);
  if (key_ != 0) entry(close_quote_) = TokenKind::kStrayQuote;
}

}  // namespace acm4
