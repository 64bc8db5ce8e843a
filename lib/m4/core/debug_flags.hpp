// The flags of `debugmode` and of the option -d.
#pragma once

#include <optional>
#include <string_view>

namespace acm4 {

// Each is one bit, in the order of the letters in parse_debug_flags().
enum DebugFlag : unsigned {
  kDebugArguments = 1,
  kDebugExpansion = 2,
  kDebugQuotes = 4,
  kDebugTraceAll = 8,
  kDebugLine = 16,
  kDebugFile = 32,
  kDebugPath = 64,
  kDebugCall = 128,
  kDebugInput = 256,
  kDebugCallId = 512,
};

// No letters mean "aeq", and `V` means all of them. Gives nothing if a letter is unknown.
constexpr std::optional<unsigned> parse_debug_flags(std::string_view letters) {
  constexpr std::string_view kLetters = "aeqtlfpcix";
  if (letters.empty()) return kDebugArguments | kDebugExpansion | kDebugQuotes;
  unsigned flags = 0;
  for (const char letter : letters) {
    const std::size_t bit = kLetters.find(letter);
    if (letter != 'V' && bit == std::string_view::npos) return std::nullopt;
    flags |= letter == 'V' ? (1U << kLetters.size()) - 1 : 1U << bit;
  }
  return flags;
}

}  // namespace acm4
