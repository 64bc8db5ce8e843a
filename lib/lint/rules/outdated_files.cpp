// Files that are out of date as a whole: old-input-name and outdated-macro-file.
#include <set>

#include "autotools/installation/libtool.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "lint/check.hpp"
#include "lint/folder_walk.hpp"

namespace acm4::lint {
namespace {

// The first call of one of these macros, or else the first line.
Span place_of_call(const Check& check, std::string_view names) {
  for (const CallSite* site : check.sites()) {
    if (is_among(site->call->name, names)) return name_span(*site->call);
  }
  return check.line_span(1);
}

void check_old_input_name(Check& check) {
  if (!check.is_autoconf() || base_name(check.document.file.path) != "configure.in") return;
  check.note(place_of_call(check, "AC_INIT"), "the name configure.in is obsolete",
             "rename the file to configure.ac, as acm4-lint --upgrade does");
}

// The macros of Libtool and of Gettext have to match other files, which their own tools bring.
std::string command_that_refreshes(const MacroFile& copy, const MacroFile& installed) {
  const std::string_view name = base_name(copy.path);
  if (is_among(name, autotools::kLibtoolMacroFiles)) return "run libtoolize --copy --force";
  if (is_among(name, kGettextFiles) || exists(join_path(folder_of(copy.path), "gnulib-comp.m4")))
    return "refresh it with its kin, by gettextize --force or gnulib-tool --update";
  return "run cp " + shell_word(installed.path) + " " + shell_word(copy.path);
}

void check_outdated_macro_file(Check& check) {
  if (!check.document.is_configure || check.document.macros.folders().empty()) return;
  Workspace& workspace = check.document.macros.workspace();
  std::set<std::string> commands;
  for (const MacroFile* copy : check.document.macros.prelude()) {
    const std::string_view serial = workspace.scan(copy->path)->serial();
    if (serial.empty()) continue;
    for (const std::string& folder : workspace.system_folders()) {
      const MacroFile* const installed = workspace.file(join_path(folder, base_name(copy->path)));
      if (installed == nullptr) continue;
      const std::string_view latest = workspace.scan(installed->path)->serial();
      if (is_earlier(serial, latest)) {
        const std::string command = command_that_refreshes(*copy, *installed);
        if (commands.insert(command).second) {
          check.note(place_of_call(check, "AC_CONFIG_MACRO_DIR AC_CONFIG_MACRO_DIRS"),
                     tidy_path(copy->path) + " has serial " + std::string(serial) +
                         ", but the installed one has " + std::string(latest),
                     command);
        }
      }
      break;
    }
  }
}

}  // namespace

const Rule rules::old_input_name{
    .name = "old-input-name", .group = "style", .check = check_old_input_name};
const Rule rules::outdated_macro_file{
    .name = "outdated-macro-file", .group = "style", .check = check_outdated_macro_file};

}  // namespace acm4::lint
