#include "autotools/installation/configure_input.hpp"

#include <algorithm>

#include "base/encoding.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "diagnostics/failure.hpp"

namespace acm4::autotools {

std::string_view without_comment(std::string_view line) {
  line = line.substr(0, line.find('#'));
  return line.substr(0, find_name(line, "dnl"));
}

bool mentions(std::string_view text, std::string_view part) {
  return contains(text, part) && std::ranges::any_of(split(text, "\n"), [part](auto line) {
           return contains(without_comment(line), part);
         });
}

bool mentions_name(std::string_view text, std::string_view name) {
  return contains(text, name) && std::ranges::any_of(split(text, "\n"), [name](auto line) {
           return find_name(without_comment(line), name) != kNowhere;
         });
}

std::string read_lines(const Workplace& here, const std::string& path) {
  std::string text = here.read_file(path);
  if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) decode(text);
  if (contains(text, "\r")) replace_all(text, contains(text, "\n") ? "\r\n" : "\r", "\n");
  return text;
}

std::string read_lines_if_any(const Workplace& here, const std::string& path) {
  return here.is_regular_file(path) ? read_lines(here, path) : "";
}

std::string nearest_install_script(const Workplace& here, const std::string& package) {
  for (const std::string folder : {".", "..", "../.."}) {
    for (const char* const name : {"/install-sh", "/install.sh"}) {
      if (here.exists(join_path(package, folder + name))) return folder + name;
    }
  }
  return "";
}

bool has_configure_input(const Workplace& here, const std::string& folder) {
  return here.exists(join_path(folder, "configure.ac")) ||
         here.exists(join_path(folder, "configure.in"));
}

std::string find_configure_input(
    const Workplace& here,
    const std::function<void(std::string_view category, const std::string& text)>& warn) {
  const bool has_new_name = here.exists("configure.ac");
  if (!here.exists("configure.in")) {
    if (!has_new_name) throw Failure("'configure.ac' is required");
    return "configure.ac";
  }
  warn("obsolete", "autoconf input should be named 'configure.ac', not 'configure.in'");
  if (!has_new_name) return "configure.in";
  warn("unsupported",
       "'configure.ac' and 'configure.in' both present.\nproceeding with 'configure.ac'");
  return "configure.ac";
}

}  // namespace acm4::autotools
