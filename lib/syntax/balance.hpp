// Finds the quote or parenthesis that went missing, or that is one too many.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/tree.hpp"

namespace acm4::syntax {

struct Imbalance {
  enum class Kind : std::uint8_t {
    kMissingOpenQuote,
    kMissingCloseQuote,
    kStrayOpenQuote,
    kStrayCloseQuote,
    kMissingOpenParenthesis,
    kMissingCloseParenthesis,
    kStrayOpenParenthesis,
    kStrayCloseParenthesis,
    kHiddenByHash,   // A `#` that was not meant as a comment hides a delimiter.
    kHalfCommented,  // A `dnl` or `#` hides the start of a call, but not its end.
  };

  Kind kind = Kind::kMissingCloseQuote;
  std::size_t offset = 0;  // Where the stray delimiter is, or where the missing one belongs.
  std::size_t opener = 0;  // For a missing closer, what it should close; otherwise `offset`.
  // The top-level lines that hold the mistake.
  std::size_t begin = 0;
  std::size_t end = 0;
  bool fatal = false;              // m4 would reach the end of the file in a quote or a call.
  std::optional<Quotes> quotes{};  // This is set if they are not those that the file starts with.
};

// The likeliest explanation of the errors of `tree`, in order. Time is linear in the text.
std::vector<Imbalance> find_imbalances(std::string_view text, const Tree& tree,
                                       const Dialect& dialect, const Vocabulary& vocabulary);

// The first imbalance in a file that starts with these quotes, preferring one that is fatal.
std::optional<Imbalance> likely_imbalance(std::string_view text, const Quotes& quotes,
                                          const Vocabulary& vocabulary = {});

// One line, such as "a ']' is missing here".
std::string describe(const Imbalance& imbalance, const Quotes& quotes);

// The delimiter that is missing or stray.
std::string_view delimiter_of(const Imbalance& imbalance, const Quotes& quotes);

// A text with its imbalances put right, so that the rest of it can be understood.
class RepairedSource {
 public:
  RepairedSource(std::string_view text, const std::vector<Imbalance>& imbalances,
                 const Quotes& quotes);

  const std::string& text() const { return text_; }
  // The offset in the original text for one in text().
  std::size_t original(std::size_t offset) const;

 private:
  std::string text_;
  std::vector<std::size_t> inserted_;  // The offset in text_ of each byte that is new.
};

}  // namespace acm4::syntax
