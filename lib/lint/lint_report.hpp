// The findings of a run, in the form that the user has asked for.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "diagnostics/diagnostic.hpp"

namespace acm4::lint {

inline constexpr std::string_view kLintProgram = "acm4-lint";

struct LintReport {
  // `format` is a value of --format. The text form ends with the summary, if it has any finding.
  std::string in_format(std::string_view format, bool colour) const;
  // A line for each rule that has findings, the most first.
  std::string statistics() const;
  // What the run has left out, as a sentence. It is empty if there is nothing.
  std::string omissions() const;

  std::vector<Diagnostic> findings;
  std::size_t passed_over = 0;  // Files.
  std::size_t in_baseline = 0;  // Findings.
};

}  // namespace acm4::lint
