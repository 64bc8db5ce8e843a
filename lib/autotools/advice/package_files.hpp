// What the checks of a package's files share.
#pragma once

#include <string>
#include <string_view>

#include "autotools/advice/checks.hpp"
#include "autotools/installation/library.hpp"
#include "base/paths.hpp"

namespace acm4::advice {

class PackageFiles {
 public:
  // The evidence must have a script.
  explicit PackageFiles(Case& facts);

 protected:
  bool uses_automake() const { return package_.calls("AM_INIT_AUTOMAKE"); }
  bool names_gettext_version() const {
    return package_.calls("AM_GNU_GETTEXT_VERSION AM_GNU_GETTEXT_REQUIRE_VERSION");
  }
  Cure naming_gettext_version() const;
  std::string aux_path(std::string_view name) const { return join_path(aux_folder_, name); }
  // The toolchain's own copy of an auxiliary file. It is empty if there is none.
  std::string source_of(const std::string& name) const;
  // Whether autoreconf -i brings this auxiliary file.
  bool is_installable(const std::string& name) const;

  Case& facts_;
  const Workplace& here_;
  const Evidence::Script& script_;
  const autotools::PackageFacts& package_;
  autotools::Library library_;
  std::string aux_folder_;
};

void check_missing_files(Case& facts);
void check_stale_files(Case& facts);

}  // namespace acm4::advice
