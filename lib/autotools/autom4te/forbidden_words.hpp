// The check that no word of the output, outside comments, looks like a macro that was not expanded.
// A line with a C preprocessor directive such as `#if` is not a comment. A pattern applies to all
// of the output, even to what came before it.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "autotools/autom4te/memory_budget.hpp"
#include "autotools/autom4te/word_filter.hpp"
#include "autotools/autom4te/word_store.hpp"
#include "autotools/installation/versions.hpp"
#include "diagnostics/reporter.hpp"

namespace acm4::autotools {

// Whole lines of the output.
struct OutputLines {
  std::string text;
  int first_line = 1;
  // Where an empty quadrigraph stood, in rising order. It parts two words for this check.
  std::vector<std::size_t> seams;
};

class ForbiddenWords {
 public:
  ForbiddenWords(std::uint64_t memory_limit, const VersionTraits& traits)
      : traits_(traits),
        budget_("the patterns", memory_limit),
        found_budget_("the forbidden words", memory_limit),
        earlier_(memory_limit) {}

  // `m4_pattern_forbid` and `m4_pattern_allow`.
  void forbid(std::string pattern, std::string_view message, Location place);
  void allow(const std::string& pattern, const Location& place);

  // Takes some of the output, while more patterns may come. It keeps the words.
  void remember(OutputLines& lines);

  // Takes the rest of the output, and gives a notice for each forbidden word, in their order there.
  // The notices have no place yet. A bad pattern is a Failure.
  std::vector<Diagnostic> check(const OutputLines& lines);

 private:
  struct ForbiddenPattern {
    std::string pattern;
    std::string message;
    Location place;
  };

  const VersionTraits& traits_;
  MemoryBudget budget_;
  MemoryBudget found_budget_;
  std::vector<ForbiddenPattern> forbidden_;
  std::unordered_set<std::string> seen_rules_;
  std::map<std::string, Location> allowed_;
  std::unordered_set<std::string> allowed_words_;  // From the many patterns of the form ^WORD$.
  WordStore earlier_;
};

// Places each notice at the first line of `input` that has its word outside a comment, and the
// others in the output, after them.
void place_forbidden_words(std::vector<Diagnostic>& diagnostics, const std::string& input_name,
                           std::string_view input, const std::string& output_name,
                           const VersionTraits& traits);

}  // namespace acm4::autotools
