#include "syntax/shell_words.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace acm4::syntax {
namespace {

using Zone = ShellScript::Zone;
using enum ShellScript::Extension::Kind;

constexpr int kDeepestWord = 60;

bool ends_word(char c) {
  return is_space(c) || c == ';' || c == '&' || c == '|' || c == '<' || c == '>' || c == '(' ||
         c == ')';
}

}  // namespace

void ShellWords::fail(std::size_t offset, std::string message, bool empty_block) {
  if (!script_.error) script_.error = {offset, std::move(message), empty_block};
}

void ShellWords::extension(ShellScript::Extension::Kind kind, std::size_t begin, std::size_t end) {
  script_.extensions.push_back({kind, {begin, std::min(end, text_.size())}});
}

void ShellWords::paint(std::size_t begin, std::size_t end, Zone zone) {
  std::fill(script_.zones.data() + begin, script_.zones.data() + std::min(end, text_.size()), zone);
}

void ShellWords::skip_blanks() {
  while (is_blank(peek()) || peek() == '\f' || peek() == '\v' || stands("\\\n")) {
    next_ += peek() == '\\' ? 2 : 1;
  }
  if (peek() != '#') return;
  const std::size_t begin = next_;
  next_ = line_end(text_, next_);
  paint(begin, next_, Zone::kComment);
}

void ShellWords::pass_newline() {
  ++next_;
  for (const HereDocument& document : waiting_) read_here_document(document);
  waiting_.clear();
}

void ShellWords::skip_lines() {
  for (skip_blanks(); peek() == '\n'; skip_blanks()) pass_newline();
}

void ShellWords::read_here_document(const HereDocument& document) {
  const std::size_t begin = next_;
  bool ended = false;
  while (next_ < text_.size() && !ended) {
    std::string_view line = text_.substr(next_, line_end(text_, next_) - next_);
    next_ = std::min(next_ + line.size() + 1, text_.size());
    while (line.starts_with(kCallMark) || (document.strips_tabs && line.starts_with('\t'))) {
      line.remove_prefix(1);
    }
    ended = line == document.end;
  }
  paint(begin, next_, Zone::kHereDocument);
  if (!ended) fail(document.offset, "no line '" + document.end + "' ends this here-document");
}

Span ShellWords::read_word() {
  const std::size_t begin = next_;
  while (next_ < text_.size() && !ends_word(peek())) read_part(false);
  return {begin, next_};
}

void ShellWords::read_part(bool in_double_quotes) {
  const char c = peek();
  if (c != '\\' && c != '\'' && c != '"' && c != '`' && c != '$') {
    ++next_;
    return;
  }
  if (c == '\\' || stands("$$") || depth_ > kDeepestWord) {
    next_ = std::min(next_ + 2, text_.size());
  } else if (c == '\'' && !in_double_quotes) {
    read_single_quotes();
  } else if (c == '"') {
    read_double_quotes();
  } else if (c == '`') {
    read_backquotes();
  } else if (stands("$((")) {
    ++next_;
    skip_parentheses();
  } else if (stands("$(")) {
    next_ = parse_commands(text_, next_ + 2, script_, depth_ + 1, true);
  } else if (stands("${")) {
    read_braces(in_double_quotes);
  } else {
    if (!in_double_quotes && stands("$'\\")) extension(kEscapedString, next_, next_ + 2);
    ++next_;
  }
}

void ShellWords::read_single_quotes() {
  const std::size_t begin = next_;
  const std::size_t close = text_.find('\'', begin + 1);
  next_ = close == kNowhere ? text_.size() : close + 1;
  paint(begin, next_, Zone::kSingleQuotes);
  if (contains(text_.substr(begin, next_ - begin), "\n"))
    long_string_ = std::min(long_string_, begin);
  if (close == kNowhere) fail(std::min(long_string_, begin), "this string is never closed");
}

void ShellWords::read_double_quotes() {
  const std::size_t begin = next_;
  ++depth_;
  script_.zones[next_++] = Zone::kDoubleQuotes;
  while (next_ < text_.size() && peek() != '"') {
    if (peek() == '\n') long_string_ = std::min(long_string_, begin);
    const std::size_t part = next_;
    const bool commands = peek() == '`' || stands("$(");
    read_part(true);
    if (!commands) paint(part, next_, Zone::kDoubleQuotes);
  }
  --depth_;
  if (next_ == text_.size())
    return fail(std::min(long_string_, begin), "this string is never closed");
  script_.zones[next_++] = Zone::kDoubleQuotes;
}

void ShellWords::read_backquotes() {
  const std::size_t begin = next_++;
  while (next_ < text_.size() && peek() != '`') next_ += peek() == '\\' ? 2 : 1;
  if (next_ >= text_.size()) {
    next_ = text_.size();
    return fail(begin, "this backquote is never closed");
  }
  // Backslashes mean something else in there, so an error is not to be trusted.
  auto error = std::move(script_.error);
  parse_commands(text_.substr(0, next_++), begin + 1, script_, depth_ + 1, false);
  script_.error = std::move(error);
}

void ShellWords::read_braces(bool in_double_quotes) {
  const std::size_t begin = next_;
  const std::size_t name = begin + (is_one_of(peek(2), "!#") && starts_name(peek(3)) ? 3 : 2);
  const std::size_t after = skip(text_, name, continues_name);
  const char op = at(text_, after);
  const char next = at(text_, after + 1);
  next_ += 2;
  ++depth_;
  while (next_ < text_.size() && peek() != '}') read_part(in_double_quotes);
  --depth_;
  if (next_ == text_.size()) return fail(begin, "this '${' is never closed");
  ++next_;
  if (after == name) return;
  if (op == '[') extension(kArray, begin, next_);
  if (text_[name - 1] == '!' || is_one_of(op, "/^,") ||
      (op == ':' && (is_digit(next) || is_one_of(next, " $(:")))) {
    extension(kParameterExpansion, begin, next_);
  }
}

void ShellWords::skip_parentheses() {
  const std::size_t begin = next_;
  for (int open = 0; next_ < text_.size();) {
    const char c = peek();
    ++depth_;
    read_part(false);
    --depth_;
    open += c == '(' ? 1 : c == ')' ? -1 : 0;
    if (open == 0) return;
  }
  fail(begin, "this '(' is never closed");
}

bool ShellWords::read_redirection() {
  const std::size_t begin = next_;
  const std::size_t op = stands("&>") ? begin + 1 : skip(text_, begin, is_digit);
  if (!is_one_of(at(text_, op), "<>")) return false;
  if (peek() == '&') extension(kBothStreams, begin, op + 1);
  next_ = op;
  if (peek(1) == '(') {
    extension(kProcessSubstitution, op, op + 2);
    next_ = parse_commands(text_, op + 2, script_, depth_ + 1, true);
    return true;
  }
  const bool document = stands("<<") && !stands("<<<");
  const bool strips_tabs = stands("<<-");
  if (stands("<<<")) extension(kHereString, op, op + 3);
  const bool duplicates = stands(">&");
  next_ += stands("<<<") || strips_tabs ? 3 : is_one_of(peek(1), "<>&|") ? 2 : 1;
  skip_blanks();
  if (stands("<(") || stands(">(")) return true;
  const std::string_view target = read_word().in(text_);
  if (target.empty()) fail(op, "this redirection has no file");
  if (duplicates && target.starts_with('/')) extension(kBothStreams, op, op + 2);
  if (document && !target.empty()) {
    std::string end(target);
    std::erase_if(end, [](char c) { return is_one_of(c, "\\'\""); });
    waiting_.push_back({std::move(end), strips_tabs, op});
  }
  return true;
}

}  // namespace acm4::syntax
