// The option --warn-macro-sequence, which warns of each definition that matches a pattern.
#pragma once

#include <optional>
#include <string>

#include "m4/core/run_reporter.hpp"
#include "m4/core/symbols.hpp"
#include "regex/regex.hpp"

namespace acm4 {

class SequenceCheck {
 public:
  explicit SequenceCheck(RunReporter& reporter) : reporter_(reporter) {}

  // An empty pattern leaves the check off, and a bad one is a fatal error.
  void set_pattern(const std::string& pattern);
  bool is_on() const { return regex_.has_value(); }

  // `macro` has just been defined.
  void check(const Symbol& macro) {
    if (regex_) warn_of_matches(*regex_, macro);
  }

 private:
  void warn_of_matches(regex::Regex& regex, const Symbol& macro);

  std::optional<regex::Regex> regex_;
  regex::Meter no_limits_;  // The pattern is the user's own, and not the input's.
  RunReporter& reporter_;
};

}  // namespace acm4
