// Autoconf's quadrigraphs: sequences of four characters, such as `@<:@`, that pass through m4 as
// plain text, and become one character of the output afterwards.
#pragma once

#include <string>
#include <string_view>

namespace acm4 {

struct Quadrigraph {
  std::string_view spelling;
  std::string_view meaning;
};

// It stands for nothing, and serves to keep two pieces of text apart.
inline constexpr std::string_view kEmptyQuadrigraph = "@&t@";

// The quadrigraph that `text` starts with, or null.
const Quadrigraph* leading_quadrigraph(std::string_view text);

// Replaces all but the empty quadrigraph, which must go last so that it can break up the others.
void replace_visible_quadrigraphs(std::string& text);
void replace_quadrigraphs(std::string& text);

}  // namespace acm4
