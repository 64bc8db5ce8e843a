// How autoreconf tells that a package uses Gettext, which differs between versions.
#pragma once

#include <string>
#include <string_view>

#include "autotools/autom4te/package_facts.hpp"
#include "autotools/installation/versions.hpp"

namespace acm4::autotools {

// autopoint has to run before aclocal, so this goes by the text of configure.ac.
bool text_needs_autopoint(std::string_view text, const VersionTraits& traits);
// Whether the expansion shows a need, as far as this version heeds that.
bool expansion_needs_autopoint(const PackageFacts& facts, const VersionTraits& traits);

// Whether the package says which Gettext it wants. If it does not, only a recent autopoint will do.
bool text_names_gettext_version(std::string_view text);
bool expansion_names_gettext_version(const PackageFacts& facts);
// Whether an autopoint that gives this answer to --version is such a recent one.
bool autopoint_needs_no_version(std::string_view answer);

// The warning for a package that has only one of Gettext's main macro and its version, or "".
std::string gettext_warning(std::string_view text, const PackageFacts& facts,
                            const VersionTraits& traits);

}  // namespace acm4::autotools
