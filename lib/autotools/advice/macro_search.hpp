// Looks for the file that defines a macro: where aclocal would, and then where it would not.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "autotools/advice/packages.hpp"
#include "base/workplace.hpp"

namespace acm4::advice {

// The usual names of the scripts by which a project makes its own `configure`.
inline constexpr std::string_view kBootstrapScripts =
    "autogen autogen.sh autogen.pl autopull.sh boot bootstrap bootstrap.sh bootstrap.conf "
    "buildconf buildconf.sh reconf regen.sh Makefile.cvs Makefile.git Makefile.dist";

// The places in which Gettext, and other installations on PATH, may keep their macros. `searched`
// are aclocal's own folders, and may be among the result.
std::vector<std::string> unsearched_macro_folders(const std::vector<std::string>& searched);

struct MacroHome {
  enum class Reach {
    kSearched,   // aclocal reads the file.
    kInProject,  // It lies in a folder of the project that nothing names.
    kOnMachine,  // It lies in Gettext's own folder, or under another prefix on PATH.
  };

  std::string file;
  Reach reach;
  bool needs_include = false;  // aclocal does not see this form of definition.
};

// It expands nothing, and passes over whatever it cannot read.
class MacroSearch {
 public:
  // The project is in `here`. With `is_safe`, it follows no link or path that leads out of that.
  // aclocal also searches `given_folders`.
  MacroSearch(Workplace here, bool is_safe, const std::vector<std::string>& given_folders = {});

  const MacroHome* home_of(std::string_view macro) const;
  // Whether aclocal finds the macros of `package`.
  bool has(const KnownPackage& package) const {
    return searched_files_.contains(package.macro_file);
  }
  // Whether some file defines `word`, or a package that is not installed would.
  bool is_known_macro(std::string_view word) const;
  std::vector<std::string> searched_macros() const;

  // The folders that configure.ac plainly names, and those of ACLOCAL_AMFLAGS.
  const std::vector<std::string>& named_folders() const { return named_folders_; }
  const std::vector<std::string>& flag_folders() const { return flag_folders_; }

 private:
  std::string text_of(const std::string& path) const;
  bool may_read(const std::string& path) const;
  void add_file(const std::string& path, MacroHome::Reach reach);
  void add_folder(const std::string& folder, MacroHome::Reach reach);
  void add_project_tree();

  Workplace here_;
  bool is_safe_;
  std::vector<std::string> named_folders_;
  std::vector<std::string> flag_folders_;
  std::set<std::string> seen_folders_;
  std::set<std::string, std::less<>> searched_files_;  // Their base names.
  std::map<std::string, MacroHome, std::less<>> homes_;
};

}  // namespace acm4::advice
