// Random texts for the tests of parsers.
#pragma once

#include <random>
#include <string>
#include <string_view>

#include "base/text.hpp"

// A few of the words in a random order, with or without white space between them.
inline std::string random_text(std::mt19937& random, std::string_view words) {
  const auto pieces = acm4::split(words);
  std::string text;
  for (auto size = random() % 30; size > 0; --size) {
    text += pieces[random() % pieces.size()];
    text += std::string_view("  \n").substr(random() % 6 % 4, 1);
  }
  return text;
}
