// The warnings that are aclocal's own. It may scan the files several times, but says each once.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "autotools/autom4te/warnings.hpp"
#include "diagnostics/reporter.hpp"

namespace acm4::autotools {

class AclocalWarnings {
 public:
  // `lists` are the values of -W. `reporter` must outlive it.
  AclocalWarnings(const Workplace& here, const std::vector<std::string>& lists, Reporter& reporter);

  void warn(std::string_view category, const std::string& text, const Location& location = {});
  // Only the first such definition of a run draws the warning.
  void warn_of_underquoted(std::string_view macro, const Location& location);
  bool has_warned_of_underquoted() const { return has_warned_of_underquoted_; }

  // This is for what GNU's aclocal does not say, so it never fails the run.
  void note(const std::string& text, const Location& location);

  // Whether there has been a warning under -Werror.
  bool have_failed() const { return have_failed_; }

 private:
  Reporter& reporter_;
  WarningChoice choice_;
  std::set<std::string> given_;
  bool has_warned_of_underquoted_ = false;
  bool have_failed_ = false;
};

}  // namespace acm4::autotools
