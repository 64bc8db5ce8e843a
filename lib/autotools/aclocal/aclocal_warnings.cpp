#include "autotools/aclocal/aclocal_warnings.hpp"

#include <utility>

namespace acm4::autotools {

AclocalWarnings::AclocalWarnings(const Workplace& here, const std::vector<std::string>& lists,
                                 Reporter& reporter)
    : reporter_(reporter), choice_(chosen_warnings(here, default_traits(), lists, reporter)) {}

void AclocalWarnings::warn(std::string_view category, const std::string& text,
                           const Location& location) {
  const std::string key = location.file + ':' + std::to_string(location.line) + ':' + text;
  if (!choice_.shows(category) || !given_.insert(key).second) return;
  if (choice_.are_errors() && !std::exchange(have_failed_, true)) {
    reporter_.report({.severity = Severity::kNote, .message = "warnings are treated as errors"});
  }
  reporter_.report({.severity = Severity::kWarning, .location = location, .message = text});
}

void AclocalWarnings::note(const std::string& text, const Location& location) {
  if (!given_.insert(location.file + ':' + text).second) return;
  reporter_.report({.severity = Severity::kNote, .location = location, .message = text});
}

void AclocalWarnings::warn_of_underquoted(std::string_view macro, const Location& location) {
  has_warned_of_underquoted_ = true;
  warn("syntax",
       "underquoted definition of " + std::string(macro) +
           "\n  run info Automake 'Extending aclocal'\n  or see "
           "https://www.gnu.org/software/automake/manual/automake.html#Extending-aclocal",
       location);
}

}  // namespace acm4::autotools
