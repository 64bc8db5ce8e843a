#include "autotools/autoreconf/gettext_use.hpp"

#include <algorithm>

#include "autotools/installation/configure_input.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

constexpr std::string_view kGettextMacros =
    "AM_GNU_GETTEXT AM_ICONV AC_LIB_LINKFLAGS AC_LIB_HAVE_LINKFLAGS AC_LIB_LINKFLAGS_FROM_LIBS";
constexpr std::string_view kVersionMacros = "AM_GNU_GETTEXT_VERSION AM_GNU_GETTEXT_REQUIRE_VERSION";

bool has_version_line(std::string_view text, const VersionTraits& traits) {
  return std::ranges::any_of(split(text, "\n"), [&traits](std::string_view line) {
    return line.starts_with("AM_GNU_GETTEXT_VERSION") ||
           (traits.autoreconf_knows_gettext_require_version &&
            line.starts_with("AM_GNU_GETTEXT_REQUIRE_VERSION"));
  });
}

}  // namespace

bool text_needs_autopoint(std::string_view text, const VersionTraits& traits) {
  if (!traits.autoreconf_detects_gettext_macros) return has_version_line(text, traits);
  // AM_PO_SUBDIRS counts only where configure.ac itself has it.
  return mentions_name(text, "AM_PO_SUBDIRS") ||
         std::ranges::any_of(split(kGettextMacros),
                             [text](auto macro) { return mentions_name(text, macro); });
}

bool expansion_needs_autopoint(const PackageFacts& facts, const VersionTraits& traits) {
  return traits.autoreconf_detects_gettext_macros &&
         (facts.calls(kGettextMacros) || facts.calls("GUILE_FLAGS"));
}

bool text_names_gettext_version(std::string_view text) {
  return std::ranges::any_of(split(kVersionMacros),
                             [text](auto macro) { return mentions_name(text, macro); });
}

bool expansion_names_gettext_version(const PackageFacts& facts) {
  return facts.calls(kVersionMacros);
}

bool autopoint_needs_no_version(std::string_view answer) {
  const std::string_view line = take_line(answer);
  if (!contains(line, ") ")) return false;
  const std::size_t start = line.find(") ") + 2;
  const std::size_t end = skip(line, start, [](char c) { return is_digit(c) || c == '.'; });
  const std::string_view version = line.substr(start, end - start);
  const auto is_from = [version](std::string_view first) { return !is_earlier(version, first); };
  // Each of three series of releases got the feature at a point of its own.
  return contains(version, ".") && (is_from("0.25.1") || (is_from("0.24.2") && !is_from("0.25")) ||
                                    (is_from("0.23.2") && !is_from("0.24")));
}

std::string gettext_warning(std::string_view text, const PackageFacts& facts,
                            const VersionTraits& traits) {
  const bool has_version = traits.autoreconf_detects_gettext_macros
                               ? expansion_names_gettext_version(facts)
                               : has_version_line(text, traits);
  if (has_version == facts.calls("AM_GNU_GETTEXT")) return "";
  std::string version = "AM_GNU_GETTEXT_VERSION";
  if (traits.autoreconf_knows_gettext_require_version)
    version += " or AM_GNU_GETTEXT_REQUIRE_VERSION";
  return has_version ? version + " is used, but not AM_GNU_GETTEXT"
                     : "AM_GNU_GETTEXT is used, but not " + version;
}

}  // namespace acm4::autotools
