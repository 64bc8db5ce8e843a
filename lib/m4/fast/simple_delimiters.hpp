// The delimiters under which the fast paths work.
//
// Delimiters are simple if the quotes are two different marks of punctuation, a comment (if there
// are any) runs from a third one to the end of the line, and none of them is one of `(),$@*-`.
#pragma once

#include <cstdint>

#include "m4/core/syntax.hpp"

namespace acm4 {

// Simple delimiters packed into a number, so that two sets are quick to compare.
using SyntaxKey = std::uint32_t;
inline constexpr SyntaxKey kNotSimple = 0;

constexpr SyntaxKey syntax_key(char open_quote, char close_quote, char comment) {
  return static_cast<SyntaxKey>(open_quote | close_quote << 8 | comment << 16);
}
constexpr char open_quote_of(SyntaxKey key) { return static_cast<char>(key & 0xFF); }
constexpr char close_quote_of(SyntaxKey key) { return static_cast<char>(key >> 8 & 0xFF); }

SyntaxKey syntax_key(const Syntax& syntax);

}  // namespace acm4
