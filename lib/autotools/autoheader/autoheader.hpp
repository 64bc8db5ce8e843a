// The job of autoheader: turn configure.ac into the template of a configuration header.
#pragma once

#include <string>
#include <vector>

#include "autotools/autoheader/header_template.hpp"
#include "autotools/autom4te/session.hpp"

namespace acm4::autotools {

// The job in two halves, for a caller whose expansion serves other ends too.
class HeaderJob {
 public:
  // Watches `session`, which has not yet expanded, and which must outlive it.
  explicit HeaderJob(Session& session);
  HeaderJob(const HeaderJob&) = delete;
  HeaderJob& operator=(const HeaderJob&) = delete;

  // Writes the template, once the session has expanded `plan`. `own_warnings` chooses among
  // autoheader's own. It gives the exit status, and may throw Failure.
  int finish(const Plan& plan, Reporter& reporter, const WarningChoice& own_warnings);

 private:
  Session& session_;
  HeaderTemplate header_;
  std::vector<std::string> names_;  // The templates of the first AC_CONFIG_HEADERS.
  Location named_at_;
};

// Gives the exit status; each error has been reported. It does not use Hooks::output.
int run_autoheader(JobSettings settings, Reporter& reporter, const Hooks& hooks = {});

}  // namespace acm4::autotools
