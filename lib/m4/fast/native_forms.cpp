// The forms of natives.hpp, for Autoconf 2.69 to 2.73. When a version changes a definition that a
// form relies on, the test conformance.native_forms fails and prints the new fingerprint. Add it to
// the form's row once you have checked that the form still gives what the new definition does.
#include <algorithm>
#include <charconv>
#include <optional>

#include "base/text.hpp"
#include "m4/core/machine.hpp"
#include "m4/fast/natives.hpp"

namespace acm4 {
namespace {

bool holds(std::string_view text, char c) { return text.find(c) != kNowhere; }

// Puts a backslash before each byte of `set`, which has one to five.
void escape(NativeCall& call, std::string_view text, std::string_view set) {
  char* const start = call.machine.natives.room(2 * text.size());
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
  call.rescan = {start, out};
}

// _AS_ESCAPE(TEXT, CHAR, MORE-CHARS), for bytes that mean themselves in a set.
bool as_escape(NativeCall& call) {
  const std::string_view first = call.arguments[2];
  const std::string_view more = call.arguments[3];
  char set[5];
  if (first.size() != 1 || more.size() >= sizeof set) return false;
  set[0] = first[0];
  const std::string_view all(set, 1 + more.copy(set + 1, more.size()));
  if (std::any_of(all.begin(), all.end(),
                  [](char c) { return c == '[' || c == ']' || c == '^' || c == '-'; })) {
    return false;
  }
  escape(call, call.arguments[1], all);
  call.saved_calls = 4;
  return true;
}

// _AS_QUOTE(TEXT), for text without a backslash: escapes backquotes and double quotes.
bool as_quote(NativeCall& call) {
  if (holds(call.arguments[1], '\\')) return false;
  escape(call, call.arguments[1], "`\"");
  call.saved_calls = 48;
  return true;
}

// _AS_LITERAL_IF(TEXT, MORE-CHARS), for a word or a file name: names the macro for "yes".
bool as_literal_if(NativeCall& call) {
  const std::string_view text = call.arguments[1];
  const auto is_literal = [](char c) { return continues_name(c) || holds("-:=%/", c); };
  if (holds(call.arguments[2], '-') || !std::all_of(text.begin(), text.end(), is_literal)) {
    return false;
  }
  call.rescan = call.native.used[0]->name;
  call.saved_calls = 7;
  return true;
}

// m4_chomp(TEXT): the text without one last newline.
bool chomp(NativeCall& call) {
  std::string_view text = call.arguments[1];
  if (text.ends_with('\n')) text.remove_suffix(1);
  char* const start = call.machine.natives.room(text.size());
  call.plain = {start, copy_to(start, text)};
  call.saved_calls = 3;
  return true;
}

// What scanning `text`, which ends in a newline and a NUL, puts out at `out`; null if it holds a
// macro, or its parentheses do not match.
char* scan_without_macros(const Machine& machine, const char* in, char* out) {
  for (std::size_t parentheses = 0;;) {
    std::size_t size = 1;
    *out = *in;
    switch (machine.syntax.start(*in)) {
      case TokenKind::kNul:
        return parentheses == 0 ? out : nullptr;
      case TokenKind::kName: {
        size = copy_name(in, out);
        const Symbol* const symbol = machine.symbols.find(HashedName({in, size}));
        if (symbol != nullptr && symbol->definition) return nullptr;
        break;
      }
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
  const std::string_view text = call.arguments[1];
  // These two are macros while the text is scanned, even if they are not now.
  if (!call.native.used[0]->definition || !call.native.used[1]->definition) return false;
  char* const start = call.machine.natives.room(2 * (text.size() + kSlack));
  char* const line = start + text.size() + kSlack;
  char* const line_end = copy_to(line, text);
  line_end[0] = '\n';
  line_end[1] = '\0';
  char* const end = scan_without_macros(call.machine, line, start);
  if (end == nullptr) return false;
  // The result goes through both Autoconf's quotes and long ones that hold these pairs.
  const std::string_view result(start, end - 1);
  if (!is_balanced(result, '[', ']') || result.find("<{") != kNowhere ||
      result.find("}>") != kNowhere) {
    return false;
  }
  call.plain = result;
  call.saved_calls = 14;
  return true;
}

// A number that `eval` reads as decimal, and that sums of a few cannot overflow.
std::optional<int> small_number(std::string_view text) {
  if (text.empty() || text.size() > 6 || (text[0] == '0' && text.size() > 1)) return std::nullopt;
  int value = 0;
  for (const char c : text) {
    if (!is_digit(c)) return std::nullopt;
    value = value * 10 + (c - '0');
  }
  return value;
}

std::optional<int> small_number(const Symbol& symbol) {
  return symbol.definition ? small_number(symbol.definition->text()) : std::nullopt;
}

void define_number(NativeCall& call, Symbol& symbol, int value) {
  char digits[16];
  const std::string_view text(digits, std::to_chars(digits, std::end(digits), value).ptr);
  call.machine.define(symbol, Definition::copying(text, call.place, call.machine.budget), false);
}

// _m4_text_wrap_word(WORD, PREFIX, WIDTH), for a word without quadrigraphs after the first: puts
// it out after a space or on a new line, moves the cursor, and keeps the word's length.
bool text_wrap_word(NativeCall& call) {
  constexpr std::string_view kLengthOf = "m4_qlen-";
  const std::string_view word = call.arguments[1];
  const std::string_view prefix = call.arguments[2];
  Symbol& cursor = *call.native.used[0];
  const Definition* const separator = call.native.used[2]->definition.get();
  const std::optional<int> column = small_number(cursor);
  const std::optional<int> indent = small_number(*call.native.used[1]);
  const std::optional<int> width = small_number(call.arguments[3]);
  if (!column || !indent || !width || separator == nullptr || separator->text() != " " ||
      word.size() > 1000 || holds(word, '@')) {
    return false;
  }

  char* const start = call.machine.natives.room(kLengthOf.size() + prefix.size() + word.size());
  char* const name_end = copy_to(start + kLengthOf.copy(start, kLengthOf.size()), word);
  Symbol& kept = call.machine.symbols.intern(HashedName({start, name_end}));
  const int length = static_cast<int>(word.size());
  if (kept.definition && small_number(kept) != length) return false;
  call.saved_calls = kept.definition ? 10 : 15;
  if (!kept.definition) define_number(call, kept, length);

  const bool wraps = *column + length + 1 > *width;
  define_number(call, cursor, (wraps ? *indent : *column) + length + 1);
  call.saved_calls += wraps ? 5 : 0;
  *start = wraps ? '\n' : ' ';
  call.plain = {start, copy_to(wraps ? copy_to(start + 1, prefix) : start + 1, word)};
  return true;
}

// _m4_cond(...) first pushes a macro whose text depends only on the count of arguments, and then
// calls it inside one more call. That macro is learned from the first call with each count.
bool cond(NativeCall& call) {
  Native& native = call.native;
  Symbol& table = *native.used[0];
  Native::Memo& memo = native.memos[call.arguments.count];
  if (call.arguments.count < 4) return false;
  if (!memo.definition) {
    table.studied = true;
    call.machine.natives.learn(memo, table);
    return false;
  }
  // Its first act is to replace itself, so it is in no definition stack by the next call.
  if (memo.definition->is_shared()) return false;
  if (native.rest.text.empty()) {
    native.rest.text = native.body->text.substr(native.body->text.rfind(native.relied_on[1]->name));
  }
  call.rest = call.machine.interpreter.program_for(native.rest);
  if (call.rest == nullptr) return false;
  call.machine.define(table, memo.definition, true);
  call.saved_calls = memo.calls;
  return true;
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

std::span<const NativeForm> native_forms() { return kForms; }

}  // namespace acm4
