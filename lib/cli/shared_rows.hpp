// Our own options that several programs take. What each function refers to must outlive its rows.
#pragma once

#include "autotools/autom4te/job_settings.hpp"
#include "inspect/inspection.hpp"
#include "options/option.hpp"

namespace acm4::cli {

// The same rows, marked as options that GNU's program lacks.
OptionTable as_extensions(OptionTable table);

Option macro_dir_row(std::string& folder);
Option toolchain_row();
Option advice_row();

// --error-format and --detail, under their heading.
OptionTable error_rows(inspect::Forms& forms);
// Those, --blame and --profile.
OptionTable inspection_rows(inspect::Inspection& inspection);

// --macro-dir, --depfile, --safe and their like, and the limits.
OptionTable job_rows(autotools::JobSettings& settings);

}  // namespace acm4::cli
