#include "autotools/aclocal/aclocal_settings.hpp"

#include "autotools/autom4te/autom4te_rows.hpp"

namespace acm4::autotools {

OptionTable aclocal_rows(AclocalSettings& settings) {
  const auto refuse_operand = [](const GivenOption& given) {
    throw UsageError("non-option arguments are not accepted: '" + given.value + "'");
  };
  const auto set_output = [&settings](const GivenOption& given) {
    if (given.value.empty()) throw UsageError("--output needs the name of a file");
    settings.output = given.value;
  };
  const auto set_diff = [&settings](const GivenOption& given) {
    settings.diff_command = given.value.empty() ? kDefaultDiff : given.value;
    settings.install = settings.dry_run = true;
  };
  return {
      operands(refuse_operand),
      {"help", 'h', "", "list the options"},
      {"version", 0, "", "show the versions of Automake and of acm4"},
      {"verbose", 0, "", "log each step on standard error", switch_on(settings.job.verbose)},
      {"output", 0, "FILE", "write FILE in place of aclocal.m4; - is standard output", set_output},
      {"force", 0, "", "replace the output even if nothing has changed", switch_on(settings.force)},
      {"install", 0, "", "copy the files of other packages into the project's first macro folder",
       switch_on(settings.install)},
      {"dry-run", 0, "", "change no file", switch_on(settings.dry_run)},
      {"diff", 0, "COMMAND", "show what --install would change, with COMMAND or diff -u", set_diff,
       Option::kOptionalValue},
      warnings_row(settings.warnings),
      heading("Where macros are found:"),
      {"folder", 'I', "DIR", "search DIR, before the folders that configure.ac names",
       append_to(settings.folders), Option::kLetterOnly},
      {"automake-acdir", 0, "DIR", "take Automake's own macros from DIR",
       store(settings.automake_folder)},
      {"aclocal-path", 0, "LIST", "search these folders in place of ACLOCAL_PATH (Automake 1.17)",
       store(settings.aclocal_path), Option::kExtension},
      {"system-acdir", 0, "DIR", "take other packages' macros, and the file dirlist, from DIR",
       store(settings.system_folder)},
      {"print-ac-dir", 0, "", "print that folder, and do nothing else",
       switch_on(settings.prints_system_folder)},
  };
}

}  // namespace acm4::autotools
