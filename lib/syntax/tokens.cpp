#include "syntax/tokens.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "syntax/heuristics.hpp"

namespace acm4::syntax {
namespace {

using TokenKind = Token::Kind;

// Looking ahead is cut short, so that one long line cannot make the work quadratic.
constexpr std::size_t kLongestDnlLine = 200;
constexpr std::size_t kLongestComment = 400;

constexpr std::string_view kDnl = "dnl";
constexpr std::string_view kOutermostMacros = "AC_DEFUN AC_OUTPUT AC_INIT AT_SETUP define";

class Tokenizer {
 public:
  Tokenizer(std::string_view text, const Quotes& quotes, const Vocabulary& vocabulary)
      : text_(text), quotes_(quotes), vocabulary_(vocabulary) {}

  std::vector<Token> run(std::size_t next) {
    while (next < text_.size()) {
      if (text_[next] == '\n') {
        add(TokenKind::kLineEnd, next, 0);
        ++line_;
        first_ = true;
      }
      if (is_space(text_[next])) {
        ++next;
        continue;
      }
      if (first_) start_line(next);
      next = read_token(next);
      first_ = false;
    }
    add(TokenKind::kLineEnd, text_.size(), 0);
    return std::move(tokens_);
  }

 private:
  bool stands(std::string_view token, std::size_t offset) const {
    return text_.substr(offset).starts_with(token);
  }

  char shown(std::size_t offset) const {
    const char c = at(text_, offset);
    return c == quotes_.open[0] ? '[' : c == quotes_.close[0] ? ']' : c;
  }

  Token& add(TokenKind kind, std::size_t offset, std::size_t size) {
    Token token;
    token.kind = kind;
    token.offset = offset;
    token.line = line_;
    token.indent = indent_;
    token.first = first_;
    token.spaced = is_space(at(text_, offset + size));
    token.other_quotes = other_quotes_;
    if (kind != TokenKind::kLineEnd || !first_) {
      token.before = shown(skip_back(text_, offset, is_space) - 1);
      std::size_t next = skip(text_, offset + size, is_blank);
      const bool dnl = stands(kDnl, next) && !continues_name(at(text_, next + kDnl.size()));
      token.last = dnl || next == text_.size() || text_[next] == '\n';
      if (dnl) next = offset + size + line_end(text_.substr(offset + size, kLongestDnlLine), 0);
      token.after = shown(skip(text_, next, is_space));
    }
    tokens_.push_back(token);
    return tokens_.back();
  }

  bool is_macro(std::string_view name) const {
    return has_macro_prefix(name) || (looks_like_macro(name) && vocabulary_.is_macro(name));
  }

  void start_line(std::size_t offset) {
    indent_ = indent_at(text_, offset);
    const std::string_view name = name_at(text_, offset);
    Token& token = add(TokenKind::kLineStart, offset, 0);
    token.after = name == kDnl ? '#' : shown(offset);
    token.macro = is_macro(name);
    token.outermost = indent_ == 0 && is_among(name, kOutermostMacros);
  }

  std::size_t read_token(std::size_t offset) {
    const char c = text_[offset];
    if (starts_name(c)) return read_name(offset);
    std::size_t size = 1;
    if (stands(quotes_.close, offset)) {
      add(TokenKind::kCloseQuote, offset, size = quotes_.close.size()).in_string =
          c != ']' || is_lone_bracket(text_, offset);
    } else if (stands(quotes_.open, offset)) {
      add(TokenKind::kOpenQuote, offset, size = quotes_.open.size());
    } else if (c == '(') {
      add(TokenKind::kOpenParenthesis, offset, 1);
    } else if (c == ')') {
      Token& token = add(TokenKind::kCloseParenthesis, offset, 1);
      token.case_pattern = ends_case_pattern(text_, offset);
      token.in_string = offset < document_end_ || in_shell_string(text_, offset);
    } else if (c == ',') {
      add(TokenKind::kComma, offset, 1).in_string = in_shell_string(text_, offset);
    } else if (c == '#') {
      add_comment(offset);
    } else {
      document_end_ = std::max(document_end_, here_document_end(text_, offset));
      add_text(offset, false);
      if (stands(";;", offset)) add(TokenKind::kArmEnd, offset, size = 2);
    }
    return offset + size;
  }

  void add_text(std::size_t offset, bool macro) {
    if (tokens_.back().kind != TokenKind::kText) add(TokenKind::kText, offset, 0).macro = macro;
  }

  void add_comment(std::size_t offset) {
    const std::string_view rest = text_.substr(offset, kLongestComment);
    Token& token = add(TokenKind::kComment, offset, 1);
    for (std::size_t i = 0; i < rest.size() && rest[i] != '\n'; ++i) {
      const char c = shown(offset + i);
      token.hidden += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
    }
  }

  std::size_t read_name(std::size_t offset) {
    const std::string_view name = name_at(text_, offset);
    const std::size_t end = offset + name.size();
    if (name == kDnl) {
      add_comment(offset);
      return end;
    }
    if (without_m4_prefix(name) == "changequote") return read_quote_change(offset, end);
    const bool known = vocabulary_.is_macro(name);
    add_text(offset, is_macro(name));
    if (at(text_, end) == '(' && (known || written_as_call(text_, name, end, quotes_) ||
                                  (first_ && looks_like_macro(name)))) {
      add(TokenKind::kCall, end, 1).signature = vocabulary_.signature(name);
      return end + 1;
    }
    const std::string_view lead = trim(line_before(text_, offset));
    const bool command = lead.empty() || is_one_of(lead.back(), ";[,)") || lead.ends_with("else") ||
                         lead.ends_with("then");
    if (command && is_among(name, "if case do")) add(TokenKind::kBlockStart, offset, name.size());
    if (command && is_among(name, "fi esac done")) add(TokenKind::kBlockEnd, offset, name.size());
    if (at(text_, end) != '(' && at(text_, end) != '=')
      add_bare_macro(offset, name, known, command);
    return end;
  }

  void add_bare_macro(std::size_t offset, std::string_view name, bool known, bool command) {
    const bool quote_follows = stands(quotes_.open, offset + name.size());
    std::size_t size = known || quote_follows ? name.size() : run_together(name, vocabulary_);
    if (size == 0 && command && looks_like_macro(name)) size = name.size();
    if (size == 0 || (!known && !looks_like_macro(name.substr(0, size)))) return;
    const Signature* signature = vocabulary_.signature(name.substr(0, size));
    if (signature->builtin && !quote_follows) return;
    add(TokenKind::kBareMacro, offset + size, 0).signature = signature;
  }

  // The arguments of `changequote` are passed over, since they need not be balanced.
  std::size_t read_quote_change(std::size_t offset, std::size_t end) {
    const std::string_view rest = text_.substr(end, kLongestQuoteChange);
    const std::size_t close = rest.find(')');
    const std::string_view before = trim(line_before(text_, offset));
    if (!rest.starts_with('(') || close > line_end(rest, 0) || before.starts_with('#') ||
        before.starts_with(kDnl)) {
      return end;
    }
    const std::string_view arguments = trim(rest.substr(1, close - 1));
    other_quotes_ = !arguments.starts_with(quotes_.open) || !arguments.ends_with(quotes_.close) ||
                    arguments.size() > 2 * (quotes_.open.size() + quotes_.close.size());
    return end + close + 1;
  }

  std::string_view text_;
  const Quotes& quotes_;
  const Vocabulary& vocabulary_;
  std::vector<Token> tokens_;
  std::size_t document_end_ = 0;
  int line_ = 0;
  int indent_ = 0;
  bool first_ = true;
  bool other_quotes_ = false;
};

}  // namespace

std::vector<Token> tokenize(std::string_view text, std::size_t begin, const Quotes& quotes,
                            const Vocabulary& vocabulary) {
  return Tokenizer(text, quotes, vocabulary).run(begin);
}

}  // namespace acm4::syntax
