#include "m4/core/sequence_check.hpp"

#include "diagnostics/gnu_form.hpp"

namespace acm4 {

void SequenceCheck::set_pattern(const std::string& pattern) {
  if (pattern.empty()) return;
  const char* const error = regex_.emplace(pattern, no_limits_).error();
  if (error == nullptr) return;
  regex_.reset();
  reporter_.fatal({},
                  "--warn-macro-sequence: bad regular expression " + cited(pattern) + ": " + error);
}

void SequenceCheck::warn_of_matches(regex::Regex& regex, const Symbol& macro) {
  const Definition& definition = *macro.definition();
  const std::string_view text = definition.text();
  for (std::size_t at = 0; at < text.size() && regex.search(text, at, no_limits_);) {
    at = regex.next_start();
    if (regex.end() == regex.start()) continue;
    reporter_.warn(definition.place(), "Warning: definition of " + cited(macro.name()) +
                                           " contains sequence " + cited(regex.group(text, 0)));
  }
}

}  // namespace acm4
