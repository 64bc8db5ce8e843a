// What aclocal complains of: serial-misplaced and missing-macro-folder.
#include <algorithm>

#include "autotools/aclocal/scanned_file.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "lint/bootstrap_scripts.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

void check_serial_misplaced(Check& check) {
  using Sign = autotools::ScannedFile::Sign;
  const MacroFile& file = check.document.file;
  if (!file.path.ends_with(".m4") || base_name(file.path) == "aclocal.m4" || !check.is_autoconf() ||
      !contains(file.text, "serial"))
    return;
  const autotools::ScannedFile scanned(file.text);
  bool has_defined = false;
  for (const Sign& sign : scanned.signs()) {
    has_defined = has_defined || sign.is_definition();
    const bool is_well_formed = autotools::is_well_formed_serial(sign.text);
    if (sign.kind != Sign::Kind::kSerial || (is_well_formed && !has_defined)) continue;
    check.report_in(
        file, Severity::kWarning, span_within(scanned.text(), sign.text),
        is_well_formed
            ? "this serial number comes after a definition, so aclocal warns and ignores it"
            : "a serial number may have only digits and dots, so aclocal warns and ignores this "
              "one",
        is_well_formed ? "move the line above the first definition, or remove it"
                       : "write it like '# serial 4', or reword the comment");
    return;
  }
}

void check_missing_macro_folder(Check& check) {
  const Document& document = check.document;
  if (!document.is_configure || !is_regular_file(document.file.path) ||
      document.file.macro_folders.empty() || bootstrap_mentions(document.macros, "mkdir") ||
      bootstrap_mentions(document.macros, "gnulib"))
    return;
  for (const std::string_view folder : document.file.macro_folders) {
    if (!is_literal(folder) || is_folder(join_path(document.macros.project(), folder))) continue;
    const bool is_first = folder.data() == document.file.macro_folders[0].data();
    // libtoolize and autopoint make the first folder when they copy their macros.
    const auto makes_folder = [](const CallSite* site) {
      return is_among(site->call->name,
                      "LT_INIT AC_PROG_LIBTOOL AM_PROG_LIBTOOL AM_GNU_GETTEXT GTK_DOC_CHECK");
    };
    if (is_first && std::ranges::any_of(check.sites(), makes_folder)) continue;
    check.report_in(document.file, Severity::kWarning, span_within(document.file.text, folder),
                    "the folder " + shown(folder) + " does not exist, so aclocal " +
                        (is_first ? "warns" : "fails"),
                    "remove the name, or keep a file in the folder, since Git keeps no empty one");
  }
}

}  // namespace

const Rule rules::serial_misplaced{.name = "serial-misplaced",
                                   .group = "order",
                                   .check = check_serial_misplaced,
                                   .stage = Rule::Stage::kMeaning};
const Rule rules::missing_macro_folder{.name = "missing-macro-folder",
                                       .group = "expansion",
                                       .check = check_missing_macro_folder,
                                       .stage = Rule::Stage::kMeaning};

}  // namespace acm4::lint
