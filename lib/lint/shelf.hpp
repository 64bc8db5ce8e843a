// All that the linter reads besides its input, read once for a whole run.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "lint/macro_file.hpp"

namespace acm4::lint {

class Sandbox;

enum class Language {
  kPlain,     // m4 with no library.
  kSugar,     // Brackets and M4sugar, for any kind of text.
  kM4sh,      // A shell script.
  kAutotest,  // A test suite.
  kAutoconf,  // A configure.ac, or macros for one.
};

// Definitions by name. Of two, the first stays.
using Catalogue = std::unordered_map<std::string_view, const Definition*>;

// One language of the installed Autoconf.
struct Library {
  ~Library();
  bool defines(std::string_view name) const;
  std::string definition(std::string_view name) const;  // Empty if it has no text.

  std::string folder;
  std::string frozen_state;
  std::unique_ptr<Sandbox> sandbox;
};

class Shelf {
 public:
  // `macro_dir` is as for autoconf::look_for_library. Without `disk`, the only files that it reads
  // are the installed ones.
  Shelf(const std::string& macro_dir, bool disk);

  bool has_autoconf() const { return folder_.has_value(); }
  // Null for plain m4, and if Autoconf is not installed.
  const Library* library(Language language);
  // Null unless it is a regular file that can be read.
  const MacroFile* file(const std::string& path);
  // What the `.m4` files of a folder define for others.
  const Catalogue& catalogue(const std::string& folder);
  // Where aclocal looks: $ACLOCAL_PATH, Automake's folder, and the system's.
  const std::vector<std::string>& system_folders();
  // Drops what was read of the project's files.
  void forget();

 private:
  bool is_system(const std::string& path);

  bool disk_;
  std::optional<std::string> folder_;
  std::optional<std::vector<std::string>> system_folders_;
  std::map<Language, std::unique_ptr<Library>> libraries_;
  std::map<std::string, std::unique_ptr<MacroFile>> files_;
  std::map<std::string, Catalogue> catalogues_;
};

}  // namespace acm4::lint
