// The native forms for M4sh's quoting, and for its tests of words.
#include <algorithm>

#include "autotools/autom4te/natives/forms.hpp"
#include "base/text.hpp"
#include "m4/core/vector_scan.hpp"

namespace acm4::natives {
namespace {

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

// Whether `text` is a word or a file name, in which nothing means anything to the shell.
bool is_literal(std::string_view text) {
  return std::ranges::all_of(text, [](char c) {
    return continues_name(c) || c == '-' || c == ':' || c == '=' || c == '%' || c == '/';
  });
}

bool names_macro(const NativeCall& call, std::string_view text) {
  for (const auto* at = text.begin();
       (at = std::find_if(at, text.end(), starts_name)) != text.end();) {
    const std::string_view name(at, std::find_if_not(at, text.end(), continues_name));
    if (call.symbols().find_macro(HashedName(name)) != nullptr) return true;
    at = name.end();
  }
  return false;
}

}  // namespace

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

// AS_ESCAPE(TEXT), with the usual set of bytes.
bool as_escape_usual(NativeCall& call) {
  if (!call[2].empty()) return false;
  call.expand(escaped(call, call[1], "`\\\"$"), /*saved_calls=*/6);
  return true;
}

// _AS_QUOTE(TEXT), for text without a backslash: escapes backquotes and double quotes.
bool as_quote(NativeCall& call) {
  if (holds(call[1], '\\')) return false;
  call.expand(escaped(call, call[1], "`\""), /*saved_calls=*/48);
  return true;
}

// _AS_LITERAL_IF(TEXT, MORE-CHARS), for a literal: names the macro for "yes".
bool as_literal_test(NativeCall& call) {
  if (holds(call[2], '-') || !is_literal(call[1])) return false;
  call.expand(call.used(0).name(), /*saved_calls=*/7);
  return true;
}

// AS_LITERAL_IF(TEXT, YES, ...) and AS_LITERAL_WORD_IF, for a literal without macros.
bool as_literal_if(NativeCall& call) {
  // As for m4_expand, these two are macros while the text is scanned.
  if (!call.used(0).is_defined() || !call.used(1).is_defined() || !is_literal(call[1]) ||
      names_macro(call, call[1])) {
    return false;
  }
  call.expand(call[2], /*saved_calls=*/24);
  return true;
}

// AS_IDENTIFIER_IF(TEXT, YES, NO), for an identifier.
bool as_identifier_if(NativeCall& call) {
  const std::string_view text = call[1];
  if (text.empty() || !starts_name(text[0]) || !std::ranges::all_of(text, continues_name))
    return false;
  call.expand(call[2], /*saved_calls=*/52);
  return true;
}

}  // namespace acm4::natives
