// What libtoolize is asked to do.
#pragma once

#include <string>
#include <vector>

#include "options/option.hpp"

namespace acm4::autotools {

struct LibtoolizeSettings {
  bool copy = false;  // Otherwise the files are linked.
  bool force = false;
  bool install = false;
  bool dry_run = false;
  bool quiet = false;
  bool verbose = false;
  bool debug = false;
  bool wants_libltdl = false;

  // These are about the words of $LIBTOOLIZE_OPTIONS that are no options.
  std::vector<std::string> unknown_options;
  bool warns_of_unknown_options = true;
  bool warnings_are_errors = false;
};

// The options of GNU's libtoolize. `settings` must outlive the rows.
OptionTable libtoolize_rows(LibtoolizeSettings& settings);

// Applies $LIBTOOLIZE_OPTIONS, which counts as if it came before the command line. It may throw
// a Failure.
void apply_environment_options(LibtoolizeSettings& settings);

}  // namespace acm4::autotools
