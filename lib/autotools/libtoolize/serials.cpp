#include "autotools/libtoolize/serials.hpp"

#include <algorithm>

#include "autotools/installation/configure_input.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

bool is_version_character(char c) { return is_digit(c) || c == '.'; }

// Calls `visit` with the rest of each line that starts with `start`, until it gives true.
template <typename Visit>
void for_lines_starting(std::string_view text, std::string_view start, const Visit& visit) {
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    if (line.starts_with(start) && visit(line.substr(start.size()))) return;
  }
}

// The number on the first line `# serial NUMBER TAG`. An empty tag asks for a line without one.
std::string tagged_serial(const Workplace& here, const std::string& path, std::string_view tag) {
  std::string serial = "0";
  for_lines_starting(read_lines_if_any(here, path), "# serial ", [&](std::string_view rest) {
    const std::string_view number = rest.substr(0, skip(rest, 0, is_version_character));
    const bool is_wanted = is_digit(at(number, 0)) && trim_start(rest.substr(number.size())) == tag;
    if (is_wanted) serial = number;
    return is_wanted;
  });
  return serial;
}

}  // namespace

std::string macro_serial(const Workplace& here, const std::string& path, std::string_view tag) {
  const std::string serial = tagged_serial(here, path, tag);
  return serial == "0" && base_name(path) == tag ? tagged_serial(here, path, "") : serial;
}

std::string libtool_m4_serial(const Workplace& here, const std::string& path) {
  const std::string text = '\n' + read_lines_if_any(here, path);
  for (const std::string macro : {"LT_INIT", "AC_PROG_LIBTOOL"}) {
    if (contains(text, "\nAC_DEFUN([" + macro + "]")) return macro_serial(here, path, macro);
  }
  return "0";
}

std::string serial_in_aclocal_m4(const Workplace& here, std::string_view tag) {
  std::string serial = "0";
  for_lines_starting(
      read_lines_if_any(here, "aclocal.m4"), "m4_include([", [&](std::string_view rest) {
        serial = tagged_serial(here, std::string(rest.substr(0, rest.find("])"))), tag);
        return serial != "0";
      });
  return serial != "0" ? serial : tagged_serial(here, "aclocal.m4", tag);
}

bool aclocal_m4_includes(const Workplace& here, const std::string& path) {
  return here.exists(path) &&
         contains('\n' + read_lines_if_any(here, "aclocal.m4"), "\nm4_include([" + path + "])");
}

std::string script_serial(const Workplace& here, const std::string& path,
                          std::string_view variable) {
  std::string serial;
  for_lines_starting(read_lines_if_any(here, path), std::string(variable) + "=",
                     [&serial](std::string_view rest) {
                       serial = trim_start(rest, "'");
                       std::ranges::replace(serial, '-', '.');
                       serial.resize(skip(serial, 0, is_version_character));
                       return true;
                     });
  return serial.empty() ? "0" : serial;
}

}  // namespace acm4::autotools
