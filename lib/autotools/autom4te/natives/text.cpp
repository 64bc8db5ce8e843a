// The native forms that expand, split and wrap text.
#include <algorithm>
#include <charconv>
#include <optional>

#include "autotools/autom4te/natives/forms.hpp"
#include "base/text.hpp"
#include "m4/core/vector_scan.hpp"

namespace acm4::natives {
namespace {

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

}  // namespace

// m4_chomp(TEXT): the text without one last newline.
bool chomp(NativeCall& call) {
  std::string_view text = call[1];
  if (text.ends_with('\n')) text.remove_suffix(1);
  char* const start = call.room(text.size());
  call.put_out({start, copy_to(start, text)}, /*saved_calls=*/3);
  return true;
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
  // The result goes through both Autoconf's quotes and long ones.
  const std::string_view result(start, end - 1);
  if (!is_balanced(result, '[', ']') || may_hold_long_quote(result)) return false;
  call.put_out(result, /*saved_calls=*/14);
  return true;
}

// m4_map_args_w(TEXT, BEFORE, AFTER, BETWEEN), for a text without quotes: each of its words in
// quotes, with those texts around it. An empty string keeps each of them from the next.
bool map_words(NativeCall& call) {
  constexpr std::string_view kEmpty = "[]";
  constexpr std::size_t kLargestResult = 1 << 16;
  constexpr std::uint64_t kUsualCalls = 15;
  constexpr std::uint64_t kCallsToJoinLines = 2;
  const std::string_view text = call[1];
  std::size_t size_around = 3 * kEmpty.size();
  for (std::size_t i = 1; i <= 4; ++i) {
    if (holds(call[i], '\\') || holds(call[i], '{') || holds(call[i], '}')) return false;
    size_around += i != 1 ? call[i].size() : 0;
  }
  const std::size_t most = text.size() + (text.size() / 2 + 1) * size_around;
  if (most > kLargestResult || holds(text, '[')) return false;

  const auto parts_words = [](char c) { return c == ' ' || c == '\t' || c == '\n'; };
  char* const start = call.room(most);
  char* out = start;
  for (const auto* at = text.begin();
       (at = std::find_if_not(at, text.end(), parts_words)) != text.end();) {
    const std::string_view word(at, std::find_if(at, text.end(), parts_words));
    if (out != start) out = copy_to(out, call[4]);
    out = copy_to(std::ranges::copy(kEmpty, out).out, call[2]);
    *out++ = '[';
    out = copy_to(out, word);
    *out++ = ']';
    out = std::ranges::copy(kEmpty, copy_to(out, call[3])).out;
    at = word.end();
  }
  call.expand({start, out}, kUsualCalls + (holds(text, '\n') ? kCallsToJoinLines : 0));
  return true;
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

}  // namespace acm4::natives
