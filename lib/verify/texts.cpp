#include "verify/texts.hpp"

#include <algorithm>
#include <unordered_set>

#include "autotools/aclocal/scanned_file.hpp"
#include "base/text.hpp"
#include "diagnostics/diff.hpp"

namespace acm4::verify {
namespace {

constexpr std::size_t kLongestVersion = 40;

std::size_t lines_in(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count(text, '\n')) +
         (text.empty() || text.ends_with('\n') ? 0 : 1);
}

}  // namespace

std::vector<Change> changes_between(std::string_view expected, std::string_view shipped,
                                    int first_line) {
  if (expected == shipped) return {};
  std::vector<Change> changes;
  // Both texts have been passed up to these offsets, and are the same from there to the next
  // change.
  std::size_t in_expected = 0;
  std::size_t in_shipped = 0;
  int line = first_line;
  for (const auto& [before, after] : changed_lines(expected, shipped)) {
    const std::size_t common =
        after.empty() ? static_cast<std::size_t>(before.data() - expected.data()) - in_expected
                      : static_cast<std::size_t>(after.data() - shipped.data()) - in_shipped;
    line += static_cast<int>(lines_in(shipped.substr(in_shipped, common)));
    changes.push_back({line, std::string(before), std::string(after)});
    line += static_cast<int>(lines_in(after));
    in_expected += common + before.size();
    in_shipped += common + after.size();
  }
  return changes;
}

std::size_t size_of(const std::vector<Change>& changes) {
  std::size_t size = 0;
  for (const Change& change : changes) size += lines_in(change.expected) + lines_in(change.shipped);
  return size;
}

bool is_one_line(const std::vector<Change>& changes) {
  return changes.size() == 1 && lines_in(changes[0].expected) <= 1 &&
         lines_in(changes[0].shipped) <= 1;
}

bool is_plain_word(std::string_view word) {
  constexpr std::size_t kLongestWord = 64;
  return word.size() <= kLongestWord && !word.starts_with('-') &&
         std::ranges::all_of(word,
                             [](char c) { return continues_name(c) || is_one_of(c, ".+-~"); });
}

std::set<std::string> macros_defined_in(std::string_view text) {
  const autotools::ScannedFile file{std::string(text)};
  std::set<std::string> macros;
  for (const auto& sign : file.signs()) {
    if (sign.is_definition()) macros.emplace(sign.text);
  }
  return macros;
}

bool is_related(std::string_view reference, std::string_view shipped) {
  const std::set<std::string> macros = macros_defined_in(shipped);
  if (std::ranges::any_of(macros_defined_in(reference),
                          [&macros](const std::string& macro) { return macros.contains(macro); }))
    return true;
  const std::vector<std::string_view> own = split(shipped, "\n");
  const std::unordered_set<std::string_view> known(own.begin(), own.end());
  const std::vector<std::string_view> lines = split(reference, "\n");
  const auto shared = static_cast<std::size_t>(
      std::ranges::count_if(lines, [&known](std::string_view one) { return known.contains(one); }));
  // A licence alone can be half of a short file.
  return 4 * shared > 3 * lines.size();
}

std::string version_mark_of(std::string_view text) {
  constexpr int kMostLines = 100;
  // The scripts of Automake, config.guess, ltmain.sh, texinfo.tex and Gettext's Makefile have
  // these.
  constexpr std::string_view kStarts[] = {
      "scriptversion=", "timestamp=", "VERSION=", "\\def\\texinfoversion{", "# Origin: gettext-"};
  for (int number = 0; number < kMostLines && !text.empty(); ++number) {
    const std::string_view line = take_line(text);
    if (line.starts_with('#') || line.starts_with("dnl")) {
      if (const std::string serial = version_after(line, "serial "); !serial.empty())
        return "serial " + serial;
    }
    for (const std::string_view start : kStarts) {
      if (!line.starts_with(start)) continue;
      const std::string_view value = trim_start(line.substr(start.size()), "'\"");
      if (is_digit(at(value, 0))) {
        return "version " + std::string(trim(value.substr(
                                0, std::min(value.find_first_of("'\";#}"), kLongestVersion))));
      }
    }
  }
  return "";
}

std::string version_after(std::string_view text, std::string_view marker) {
  const std::size_t found = text.find(marker);
  if (found == kNowhere) return "";
  const std::string_view rest = text.substr(found + marker.size(), kLongestVersion);
  const std::size_t end =
      skip(rest, 0, [](char c) { return is_digit(c) || is_lower(c) || is_one_of(c, ".-"); });
  return std::string(is_digit(at(rest, 0)) ? trim_end(rest.substr(0, end), ".-") : "");
}

}  // namespace acm4::verify
