#include "shell/word_reader.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace acm4::shell {
namespace {

using Zone = Script::Zone;
using enum Script::Extension::Kind;

constexpr int kDeepestWord = 60;

// Between backquotes the shell drops some backslashes before it parses the commands. This byte
// takes the place of each, so that all else keeps its offset.
constexpr char kDropped = '\x03';

constexpr CharacterTable kEndsWord([](char c) { return is_space(c) || is_one_of(c, ";&|<>()"); });
constexpr CharacterTable kStartsPart([](char c) {
  return is_one_of(c, "\\'\"`$") || c == kDropped;
});
// The callers of read_part() have to see each byte that may end a word, `${...}` or `(...)`.
constexpr CharacterTable kContinuesText([](char c) {
  return !kEndsWord(c) && !kStartsPart(c) && c != '}';
});

// In quotes and here-documents, those callers need only the end of `${...}` and that of a line.
constexpr CharacterTable kContinuesQuotedText([](char c) {
  return !kStartsPart(c) && c != '}' && c != '\n';
});

// Replaces the backslashes that backquotes take away. It takes them from the front of each run, so
// that those that stay are next to what they quote.
void drop_backslashes(std::string& text, Span span, bool is_in_double_quotes) {
  for (std::size_t i = span.begin; i < span.end; ++i) {
    if (text[i] != '\\') continue;
    const std::size_t end = std::min(skip(text, i, [](char c) { return c == '\\'; }), span.end);
    const bool drops_last = is_one_of(at(text, end), is_in_double_quotes ? "$`\"" : "$`");
    std::fill_n(&text[i], (end - i + (drops_last ? 1 : 0)) / 2, kDropped);
    i = end;
  }
}

}  // namespace

void WordReader::fail(std::size_t offset, std::string message, bool empty_block) {
  if (!script_.error) script_.error = {offset, std::move(message), empty_block};
  script_.is_garbled = script_.is_garbled || !empty_block;
}

void WordReader::note_extension(Script::Extension::Kind kind, std::size_t begin, std::size_t end) {
  script_.extensions.push_back({kind, {begin, std::min(end, text_.size())}});
}

void WordReader::set_zone(std::size_t begin, std::size_t end, Zone zone) {
  std::fill(script_.zones.data() + begin, script_.zones.data() + std::min(end, text_.size()), zone);
}

void WordReader::skip_blanks() {
  while (is_blank(peek()) || peek() == '\f' || peek() == '\v' || stands("\\\n") ||
         (peek() == kDropped && next_ + 1 == text_.size())) {
    next_ += peek() == '\\' ? 2 : 1;
  }
  if (peek() != '#') return;
  const std::size_t begin = next_;
  next_ = line_end(text_, next_);
  set_zone(begin, next_, Zone::kComment);
}

void WordReader::pass_newline() {
  ++next_;
  if (waiting_.empty()) return;
  for (const HereDocument& document : std::exchange(waiting_, {})) read_here_document(document);
}

void WordReader::skip_lines() {
  for (skip_blanks(); peek() == '\n'; skip_blanks()) pass_newline();
}

void WordReader::read_here_document(const HereDocument& document) {
  Word& word = *document.word;
  word.begin = word.end = next_;
  bool ended = false;
  while (next_ < text_.size() && !ended) {
    word.end = next_;
    std::string_view line = text_.substr(next_, line_end(text_, next_) - next_);
    next_ = std::min(next_ + line.size() + 1, text_.size());
    while (line.starts_with(kAnyCommands) || (document.strips_tabs && line.starts_with('\t'))) {
      line.remove_prefix(1);
    }
    ended = line == document.end;
  }
  if (document.is_quoted) {
    add_text(word, word, true);
  } else {
    // The shell expands the text only when it runs the command, so nothing in it is a syntax error.
    auto error = std::move(script_.error);
    const bool was_garbled = script_.is_garbled;
    const std::size_t extensions = script_.extensions.size();
    WordReader reader(script_, word, depth_ + 1);
    while (reader.next_ < word.end) reader.read_part(word, Quoting::kDocument);
    script_.error = std::move(error);
    script_.is_garbled = was_garbled;
    script_.extensions.resize(extensions);
  }
  set_zone(word.begin, next_, Zone::kHereDocument);
  if (!ended) fail(document.offset, "no line '" + document.end + "' ends this here-document");
}

Word WordReader::read_word() {
  Word word{{next_, next_}};
  while (next_ < text_.size() && !kEndsWord(peek())) read_part(word, Quoting::kNone);
  word.end = next_;
  return word;
}

// Text that follows on from the last part joins it.
void WordReader::add_text(Word& word, Span span, bool is_quoted) const {
  Part* const last = word.parts.empty() ? nullptr : &word.parts.back();
  if (last != nullptr && last->kind == Part::Kind::kText && last->is_quoted == is_quoted &&
      last->span.end == span.begin) {
    last->span.end = span.end;
    last->text = last->span.in(text_);
  } else {
    word.parts.push_back(script_.parts,
                         {.is_quoted = is_quoted, .span = span, .text = span.in(text_)});
  }
}

void WordReader::read_part(Word& word, Quoting quoting) {
  const char c = peek();
  if (c == kDropped) {
    ++next_;
  } else if (c == '\\' || (kStartsPart(c) && depth_ > kDeepestWord)) {
    read_backslash(word, quoting);
  } else if (c == '\'' && quoting == Quoting::kNone) {
    read_single_quotes(word);
  } else if (c == '"' && quoting != Quoting::kDocument) {
    read_double_quotes(word);
  } else if (c == '`') {
    read_backquotes(word, quoting);
  } else if (c == '$') {
    read_dollar(word, quoting);
  } else {
    const std::size_t begin = next_++;
    if (quoting != Quoting::kNone) {
      next_ = skip(text_, next_, std::cref(kContinuesQuotedText));
    } else if (!kEndsWord(c)) {
      next_ = skip(text_, next_, std::cref(kContinuesText));
    }
    add_text(word, {begin, next_}, quoting != Quoting::kNone);
  }
}

void WordReader::read_backslash(Word& word, Quoting quoting) {
  const std::size_t begin = next_;
  next_ = std::min(next_ + 2, text_.size());
  const char quoted = at(text_, begin + 1);
  const bool vanishes = quoting == Quoting::kNone || is_one_of(quoted, "$`\\") ||
                        (quoted == '"' && quoting == Quoting::kDouble);
  if (quoted != '\n') add_text(word, {vanishes ? begin + 1 : begin, next_}, true);
}

void WordReader::read_dollar(Word& word, Quoting quoting) {
  Part part{.is_quoted = quoting != Quoting::kNone, .span = {next_, next_}};
  const char first = peek(1);
  if (stands("${")) return read_braces(word, quoting);
  if (stands("$((")) {
    ++next_;
    part.kind = Part::Kind::kArithmetic;
    part.operand = &script_.nodes.make(read_parentheses());
  } else if (first == '(') {
    List& list = script_.nodes.make(List());
    next_ = parse_commands(script_, {next_ + 2, text_.size()}, list, depth_ + 1, true);
    part.kind = Part::Kind::kCommands;
    part.commands = &list;
  } else if (continues_parameter(first) || is_one_of(first, "$@*#?!-")) {
    next_ = continues_parameter(first) && !is_digit(first)
                ? skip(text_, next_ + 1, continues_parameter)
                : next_ + 2;
    part.kind = Part::Kind::kParameter;
    part.text = Span{part.span.begin + 1, next_}.in(text_);
  } else {
    if (quoting == Quoting::kNone && stands("$'\\"))
      note_extension(kEscapedString, next_, next_ + 2);
    return add_text(word, {part.span.begin, ++next_}, part.is_quoted);
  }
  part.span.end = next_;
  word.parts.push_back(script_.parts, part);
}

void WordReader::read_single_quotes(Word& word) {
  const std::size_t begin = next_;
  const std::size_t close = text_.find('\'', begin + 1);
  next_ = close == kNowhere ? text_.size() : close + 1;
  const std::string_view inside = text_.substr(0, close);
  for (std::size_t from = begin + 1; from <= inside.size();) {
    const std::size_t end = std::min(inside.find(kDropped, from), inside.size());
    add_text(word, {from, end}, true);
    from = end + 1;
  }
  set_zone(begin, next_, Zone::kSingleQuotes);
  if (contains(inside.substr(begin), "\n")) multiline_string_ = std::min(multiline_string_, begin);
  if (close == kNowhere) fail(std::min(multiline_string_, begin), "this string is never closed");
}

void WordReader::read_double_quotes(Word& word) {
  const std::size_t begin = next_;
  ++depth_;
  script_.zones[next_++] = Zone::kDoubleQuotes;
  if (peek() == '"') add_text(word, {next_, next_}, true);
  while (next_ < text_.size() && peek() != '"') {
    if (peek() == '\n') multiline_string_ = std::min(multiline_string_, begin);
    const std::size_t part = next_;
    const bool commands = peek() == '`' || stands("$(");
    read_part(word, Quoting::kDouble);
    if (!commands) set_zone(part, next_, Zone::kDoubleQuotes);
  }
  --depth_;
  if (next_ == text_.size())
    return fail(std::min(multiline_string_, begin), "this string is never closed");
  script_.zones[next_++] = Zone::kDoubleQuotes;
}

void WordReader::read_backquotes(Word& word, Quoting quoting) {
  const std::size_t begin = next_++;
  while (next_ < text_.size() && peek() != '`') next_ += peek() == '\\' ? 2 : 1;
  if (next_ >= text_.size()) {
    next_ = text_.size();
    return fail(begin, "this backquote is never closed");
  }
  const Span inside{begin + 1, next_++};
  drop_backslashes(script_.text, inside, quoting == Quoting::kDouble);
  auto outer_error = std::exchange(script_.error, std::nullopt);
  const bool was_garbled = script_.is_garbled;
  List& list = script_.nodes.make(List());
  parse_commands(script_, inside, list, depth_ + 1, false);
  if (script_.error && quoting != Quoting::kDocument) {
    script_.errors_in_backquotes.push_back(*script_.error);
  }
  if (script_.error) list = {};
  script_.error = std::move(outer_error);
  script_.is_garbled = was_garbled;
  word.parts.push_back(script_.parts, {.kind = Part::Kind::kCommands,
                                       .is_quoted = quoting != Quoting::kNone,
                                       .span = {begin, next_},
                                       .commands = &list});
}

void WordReader::read_braces(Word& word, Quoting quoting) {
  const std::size_t begin = next_;
  const bool has_prefix = is_one_of(peek(2), "!#") && starts_name(peek(3));
  const std::size_t name = begin + (has_prefix ? 3 : 2);
  const std::size_t after =
      is_one_of(at(text_, name), "@*#?$!-") ? name + 1 : skip(text_, name, continues_parameter);
  const char sign = at(text_, after);
  const char next = at(text_, after + 1);
  Part part{.kind = Part::Kind::kParameter,
            .is_quoted = quoting != Quoting::kNone,
            .has_colon = sign == ':' && is_one_of(next, "-=+?"),
            .text = Span{name, after}.in(text_)};
  next_ = after + (part.has_colon ? 1 : 0);
  if (has_prefix) {
    part.operation = '%';
  } else if (peek() != '}') {
    part.operation = is_one_of(peek(), "-=+?") ? text_[next_++] : '%';
  }
  if (peek() != '}' || part.operation != 0) {
    Word& operand = script_.nodes.make(Word{{next_, next_}});
    ++depth_;
    while (next_ < text_.size() && peek() != '}') read_part(operand, quoting);
    --depth_;
    operand.end = next_;
    part.operand = &operand;
  }
  if (next_ >= text_.size()) return fail(begin, "this '${' is never closed");
  part.span = {begin, ++next_};
  word.parts.push_back(script_.parts, part);
  if (after == name || !continues_name(text_[after - 1])) return;
  if (sign == '[') note_extension(kArray, begin, next_);
  if (text_[name - 1] == '!' || is_one_of(sign, "/^,") ||
      (sign == ':' && (is_digit(next) || is_one_of(next, " $(:")))) {
    note_extension(kParameterExpansion, begin, next_);
  }
}

Word WordReader::read_parentheses() {
  Word word{{next_, next_}};
  int open = 0;
  do {
    const char c = peek();
    ++depth_;
    read_part(word, Quoting::kNone);
    --depth_;
    open += c == '(' ? 1 : c == ')' ? -1 : 0;
  } while (open != 0 && next_ < text_.size());
  if (open != 0) fail(word.begin, "this '(' is never closed");
  word.end = next_;
  return word;
}

bool WordReader::at_redirection() const {
  return is_one_of(at(text_, stands("&>") ? next_ + 1 : skip(text_, next_, is_digit)), "<>");
}

void WordReader::read_redirection(Command& command) {
  using enum Redirection::Kind;
  const std::size_t begin = next_;
  const std::size_t sign = stands("&>") ? begin + 1 : skip(text_, begin, is_digit);
  Redirection redirection{text_[sign] == '<' ? kRead : kWrite, text_[sign] == '<' ? 0 : 1};
  if (is_digit(peek())) redirection.descriptor = peek() - '0';
  if (peek() == '&') note_extension(kBothStreams, begin, sign + 1);
  next_ = sign;
  if (peek(1) == '(') {
    note_extension(kProcessSubstitution, sign, sign + 2);
    next_ = parse_commands(script_, {sign + 2, text_.size()}, script_.nodes.make(List()),
                           depth_ + 1, true);
    return;
  }
  const bool strips_tabs = stands("<<-");
  if (stands("<<<")) note_extension(kHereString, sign, sign + 3);
  if (stands("<<") && !stands("<<<")) redirection.kind = kDocument;
  if (stands(">>")) redirection.kind = kAppend;
  if (peek(1) == '&') redirection.kind = kDuplicate;
  next_ += stands("<<<") || strips_tabs ? 3 : is_one_of(peek(1), "<>&|") ? 2 : 1;
  skip_blanks();
  if (stands("<(") || stands(">(")) return;

  Word& word = script_.nodes.make(read_word());
  const std::string_view target = word.in(text_);
  if (target.empty()) return fail(sign, "this redirection has no file");
  if (redirection.kind == kDuplicate && text_[sign] == '>' && target.starts_with('/'))
    note_extension(kBothStreams, sign, sign + 2);
  if (redirection.kind == kDocument) {
    std::string end(target);
    const bool is_quoted = std::erase_if(end, [](char c) { return is_one_of(c, "\\'\"\x03"); }) > 0;
    word.parts = {};
    waiting_.push_back({std::move(end), strips_tabs, is_quoted, sign, &word});
  }
  redirection.word = &word;
  command.redirections.push_back(script_.nodes, redirection);
}

}  // namespace acm4::shell
