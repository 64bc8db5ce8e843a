// What autom4te does to each line that m4 writes: it drops trailing blanks, then replaces
// `__oline__`, then quadrigraphs. The last line gets a newline if it has none.
//
// A thread would not hide this pass, since Autoconf's output leaves its diversions only at the end.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "autotools/autom4te/forbidden_words.hpp"
#include "autotools/autom4te/memory_budget.hpp"
#include "base/stream.hpp"

namespace acm4::autotools {

class OutputPass final : public Sink {
 public:
  // Finished lines go to `stream`, or, if that is null, are held for text().
  OutputPass(Sink* stream, std::uint64_t memory_limit,
             const VersionTraits& traits = default_traits());

  void write(std::string_view bytes) override;

  // Ends the last line, and gives the words that are forbidden.
  std::vector<Diagnostic> finish();

  // While this is false, blanks at the ends of lines stay, and the last line gets no newline.
  void set_tidy(bool tidy) { tidy_ = tidy; }

  ForbiddenWords& patterns() { return patterns_; }
  std::string_view text() const { return held_.text; }

 private:
  void add_lines(std::string_view lines);
  void add_unchanged(std::string_view lines);
  void add_without_seams(std::string_view line);

  Sink* stream_;
  MemoryBudget budget_;
  ForbiddenWords patterns_;
  OutputLines held_;  // The finished lines that `patterns_` has not seen.
  int next_line_ = 1;
  bool tidy_ = true;
  std::string partial_;  // The start of the next line.
};

}  // namespace acm4::autotools
