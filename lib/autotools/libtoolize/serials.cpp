#include "autotools/libtoolize/serials.hpp"

#include <algorithm>
#include <vector>

#include "autotools/installation/configure_input.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

std::string text_of(const std::string& path) {
  return is_regular_file(path) ? read_lines(path) : "";
}

bool is_version_character(char c) { return is_digit(c) || c == '.'; }

// Calls `visit` with the rest of each line that starts with `start`, until it gives true.
template <typename Visit>
void for_lines_starting(std::string_view text, std::string_view start, const Visit& visit) {
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    if (line.starts_with(start) && visit(line.substr(start.size()))) return;
  }
}

}  // namespace

std::string macro_serial(const std::string& path, std::string_view tags) {
  std::vector<std::string> files = {path};
  std::string serial;
  for (std::size_t next = 0; next < files.size() && serial.empty(); ++next) {
    const std::string text = text_of(files[next]);
    for_lines_starting(text, "# serial ", [&](std::string_view rest) {
      const std::vector<std::string_view> words = split(rest);
      if (words.size() >= 2 && is_digit(words[0][0]) && is_among(words[1], tags)) {
        serial = words[0].substr(0, skip(words[0], 0, is_version_character));
      }
      return !serial.empty();
    });
    for_lines_starting(text, "m4_include([", [&files](std::string_view rest) {
      const std::string_view name = rest.substr(0, rest.find("])"));
      if (std::ranges::count(files, name) == 0) files.emplace_back(name);
      return false;
    });
  }
  return serial.empty() ? "0" : serial;
}

std::string script_serial(const std::string& path, std::string_view variable) {
  std::string serial;
  for_lines_starting(text_of(path), std::string(variable) + "=", [&serial](std::string_view rest) {
    serial = trim_start(rest, "'\"");
    std::ranges::replace(serial, '-', '.');
    serial.resize(skip(serial, 0, is_version_character));
    return true;
  });
  return serial.empty() ? "0" : serial;
}

}  // namespace acm4::autotools
