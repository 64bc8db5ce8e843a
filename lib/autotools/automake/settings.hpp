// What automake is asked to do, and the options that say so.
#pragma once

#include <string>

#include "autotools/autom4te/job_settings.hpp"
#include "autotools/automake/words.hpp"
#include "options/option.hpp"

namespace acm4::automake {

struct Settings {
  autotools::JobSettings job{};  // Its workplace, Autoconf's library, -W, --safe and the limits.
  Words makefiles{};             // With none, all are made.
  std::string strictness{};
  bool ignores_dependencies = false;
  std::string library{};  // It takes the place of the installed one.
  bool prints_library = false;
  bool add_missing = false;
  bool copy = false;
  bool force_missing = false;
  // Without it, a Makefile.in that is right and that Make would not remake keeps its time.
  bool force = true;
  bool verbose = false;
  bool has_rich_errors = false;
  unsigned jobs = 1;
};

// The options of GNU's automake. `settings` must outlive the rows.
OptionTable automake_rows(Settings& settings);
// The arguments with which GNU's automake does the same job.
Words arguments_for_gnu(const Settings& settings);

}  // namespace acm4::automake
