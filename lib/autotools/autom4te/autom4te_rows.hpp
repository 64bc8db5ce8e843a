// The options of GNU's autom4te. They are here, and not with the command lines in cli/, because
// they are also the language in which autom4te.cfg is written.
#pragma once

#include "autotools/autom4te/job_settings.hpp"
#include "options/option.hpp"

namespace acm4::autotools {

// -W, which aclocal and autoreconf take too.
Option warnings_row(std::vector<std::string>& lists);
// The operands, and the options that all of GNU's drivers take. `settings` must outlive the rows.
OptionTable driver_rows(JobSettings& settings);
// The options that only autom4te and its languages take.
OptionTable autom4te_rows(JobSettings& settings);

}  // namespace acm4::autotools
