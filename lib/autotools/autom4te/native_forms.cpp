// When a version of Autoconf changes a definition that a form relies on, the test
// conformance.native_forms fails and prints the new fingerprint. Add it to the form's row once you
// have checked that the form still gives what the new definition does.
#include "autotools/autom4te/native_forms.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

#include "base/text.hpp"
#include "m4/core/vector_scan.hpp"

namespace acm4 {
namespace {

bool holds(std::string_view text, char c) { return text.find(c) != kNowhere; }

// Gives `text` with a backslash before each byte that is in `set`.
std::string_view escaped(NativeCall& call, std::string_view text, std::string_view set) {
  char* const start = call.room(2 * text.size());
  char* out = start;
  for (std::size_t at = 0; at < text.size();) {
    const Chunk chunk(text.data() + at);
    unsigned found = 1U << std::min(kChunk, text.size() - at);
    for (const char c : set) found |= chunk.equal(c);
    const std::size_t plain = first_of(found);
    chunk.store(out);
    out += plain;
    at += plain;
    if (plain == kChunk || at == text.size()) continue;
    *out++ = '\\';
    *out++ = text[at++];
  }
  return {start, out};
}

// _AS_ESCAPE(TEXT, CHAR, MORE-CHARS), for bytes that mean themselves in a set.
bool as_escape(NativeCall& call) {
  const std::string_view first = call[2];
  const std::string_view more = call[3];
  constexpr std::size_t kLargestSet = 5;
  char set[kLargestSet];
  if (first.size() != 1 || more.size() >= sizeof set) return false;
  set[0] = first[0];
  const std::string_view all(set, 1 + more.copy(set + 1, more.size()));
  if (std::any_of(all.begin(), all.end(),
                  [](char c) { return c == '[' || c == ']' || c == '^' || c == '-'; })) {
    return false;
  }
  call.expand(escaped(call, call[1], all), /*saved_calls=*/4);
  return true;
}

// _AS_QUOTE(TEXT), for text without a backslash: escapes backquotes and double quotes.
bool as_quote(NativeCall& call) {
  if (holds(call[1], '\\')) return false;
  call.expand(escaped(call, call[1], "`\""), /*saved_calls=*/48);
  return true;
}

// _AS_LITERAL_IF(TEXT, MORE-CHARS), for a word or a file name: names the macro for "yes".
bool as_literal_if(NativeCall& call) {
  const std::string_view text = call[1];
  const auto is_literal = [](char c) { return continues_name(c) || holds("-:=%/", c); };
  if (holds(call[2], '-') || !std::all_of(text.begin(), text.end(), is_literal)) {
    return false;
  }
  call.expand(call.used(0).name(), /*saved_calls=*/7);
  return true;
}

// m4_chomp(TEXT): the text without one last newline.
bool chomp(NativeCall& call) {
  std::string_view text = call[1];
  if (text.ends_with('\n')) text.remove_suffix(1);
  char* const start = call.room(text.size());
  call.put_out({start, copy_to(start, text)}, /*saved_calls=*/3);
  return true;
}

// Scans the text at `in`, which ends in a newline and a NUL, to `out`, and gives the end of the
// result. It gives null if the text holds a macro, or its parentheses do not match.
char* scan_without_macros(const NativeCall& call, const char* in, char* out) {
  const Syntax& syntax = call.syntax();
  const SymbolTable& symbols = call.symbols();
  for (std::size_t parentheses = 0;;) {
    std::size_t size = 1;
    *out = *in;
    switch (syntax.start(*in)) {
      case TokenKind::kNul:
        return parentheses == 0 ? out : nullptr;
      case TokenKind::kName:
        size = copy_name(in, out);
        if (symbols.find_macro(HashedName({in, size})) != nullptr) return nullptr;
        break;
      case TokenKind::kQuote: {
        std::size_t depth = 1;
        size = copy_quoted(in + 1, out, '[', ']', depth);
        if (depth != 0) return nullptr;
        in += 2;
        break;
      }
      case TokenKind::kComment:
        size = copy_until(in, out, '\n');
        break;
      case TokenKind::kOpen:
        ++parentheses;
        break;
      case TokenKind::kClose:
        if (parentheses-- == 0) return nullptr;
        break;
      default:
        break;
    }
    in += size;
    out += size;
  }
}

// m4_expand(TEXT), for text without macros: the text less one level of quotes.
bool expand(NativeCall& call) {
  const std::string_view text = call[1];
  // These two are macros while the text is scanned, even if they are not now.
  if (!call.used(0).is_defined() || !call.used(1).is_defined()) return false;
  char* const start = call.room(2 * (text.size() + kSlack));
  char* const line = start + text.size() + kSlack;
  char* const line_end = copy_to(line, text);
  line_end[0] = '\n';
  line_end[1] = '\0';
  char* const end = scan_without_macros(call, line, start);
  if (end == nullptr) return false;
  // The result goes through both Autoconf's quotes and long ones that hold these pairs.
  const std::string_view result(start, end - 1);
  if (!is_balanced(result, '[', ']') || result.find("<{") != kNowhere ||
      result.find("}>") != kNowhere) {
    return false;
  }
  call.put_out(result, /*saved_calls=*/14);
  return true;
}

// A number that `eval` reads as decimal, and that sums of a few cannot overflow.
std::optional<int> small_number(std::string_view text) {
  constexpr std::size_t kMostDigits = 6;
  if (text.empty() || text.size() > kMostDigits || (text[0] == '0' && text.size() > 1))
    return std::nullopt;
  int value = 0;
  for (const char c : text) {
    if (!is_digit(c)) return std::nullopt;
    value = value * 10 + (c - '0');
  }
  return value;
}

std::optional<int> small_number(const Symbol& symbol) {
  return symbol.is_defined() ? small_number(symbol.definition()->text()) : std::nullopt;
}

void define_number(NativeCall& call, Symbol& symbol, int value) {
  char digits[16];
  const std::string_view text(digits, std::to_chars(digits, std::end(digits), value).ptr);
  call.define(symbol, text);
}

// _m4_text_wrap_word(WORD, PREFIX, WIDTH), for a word without quadrigraphs after the first: puts
// it out after a space or on a new line, moves the cursor, and keeps the word's length.
bool text_wrap_word(NativeCall& call) {
  constexpr std::string_view kLengthOf = "m4_qlen-";
  constexpr std::size_t kLongestWord = 1000;
  // The text makes these calls for each word, and these more to measure it and to start a line.
  constexpr std::uint64_t kUsualCalls = 10;
  constexpr std::uint64_t kCallsToMeasure = 5;
  constexpr std::uint64_t kCallsToWrap = 5;
  const std::string_view word = call[1];
  const std::string_view prefix = call[2];
  Symbol& cursor = call.used(0);
  const Definition* const separator = call.used(2).definition();
  const std::optional<int> column = small_number(cursor);
  const std::optional<int> indent = small_number(call.used(1));
  const std::optional<int> width = small_number(call[3]);
  if (!column || !indent || !width || separator == nullptr || separator->text() != " " ||
      word.size() > kLongestWord || holds(word, '@')) {
    return false;
  }

  char* const start = call.room(kLengthOf.size() + prefix.size() + word.size());
  char* const name_end = copy_to(start + kLengthOf.copy(start, kLengthOf.size()), word);
  Symbol& kept = call.symbols().intern(HashedName({start, name_end}));
  const int length = static_cast<int>(word.size());
  if (kept.is_defined() && small_number(kept) != length) return false;
  std::uint64_t saved_calls = kUsualCalls + (kept.is_defined() ? 0 : kCallsToMeasure);
  if (!kept.is_defined()) define_number(call, kept, length);

  const bool wraps = *column + length + 1 > *width;
  define_number(call, cursor, (wraps ? *indent : *column) + length + 1);
  if (wraps) saved_calls += kCallsToWrap;
  *start = wraps ? '\n' : ' ';
  call.put_out({start, copy_to(wraps ? copy_to(start + 1, prefix) : start + 1, word)}, saved_calls);
  return true;
}

// _m4_cond(...) first pushes `_m4_c`, whose text depends only on the count of arguments, and then
// calls that inside `m4_unquote`. The first act of `_m4_c` is to replace itself, so its definition
// is free to be pushed again.
bool cond(NativeCall& call) {
  return call.size() >= 3 && call.push_remembered(call.used(0), "m4_unquote");
}

#define ACM4_ESCAPE_MACROS "_AS_ESCAPE_ m4_if m4_index m4_translit m4_bpatsubst "
#define ACM4_COND_MACROS \
  "m4_unquote m4_pushdef _m4_for m4_if m4_eval _m4_cond_ _m4_cond__ m4_decr m4_incr m4_dquote "
#define ACM4_CHOMP_MACROS "m4_format m4_index m4_translit "

constexpr NativeForm kForms[] = {
    {"_AS_ESCAPE", ACM4_ESCAPE_MACROS, "", {0xD227DFBF5AAB3056}, as_escape},
    {"_AS_QUOTE",
     "_AS_QUOTE_MODERN _AS_ESCAPE m4_cond _m4_cond m4_define _m4_defn _m4_popdef dnl "  //
     ACM4_ESCAPE_MACROS ACM4_COND_MACROS,
     "_m4_c ",
     {0x30E591D2BA341E85},
     as_quote},
    {"_AS_LITERAL_IF",
     "_AS_LITERAL_IF_ m4_if m4_index m4_translit ",
     "_AS_LITERAL_IF_YES ",
     {0x0AA1B0AEB86420BE},
     as_literal_if},
    {"m4_chomp", ACM4_CHOMP_MACROS, "", {0x8EEDEF4627B147D8}, chomp},
    {"m4_expand",
     "_m4_expand _m4_expand_ m4_pushdef _m4_defn _m4_popdef _m4_divert_unsafe m4_if m4_changequote "
     "m4_chomp " ACM4_CHOMP_MACROS,
     "m4_divert m4_divert_push ",
     {0xB0137C44BEDD5E5B /* up to 2.71 */, 0x603C6C9C9E2D4FA4 /* from 2.72 */},
     expand},
    {"_m4_text_wrap_word",
     "m4_define m4_eval m4_qlen _m4_qlen m4_ifdef _m4_defn m4_if m4_index m4_len ",
     "m4_Cursor m4_Indent m4_Separator ",
     {0x6218B4118296CDF1},
     text_wrap_word},
    {"_m4_cond", ACM4_COND_MACROS, "_m4_c ", {0xD0B71C23640D39DC}, cond},
};

}  // namespace

NativeLibrary autoconf_native_library() { return {syntax_key('[', ']', '#'), kForms}; }

}  // namespace acm4
