// What the user can choose, on the command line or in a `.acm4lint` file.
#pragma once

#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/tree.hpp"

namespace acm4::lint {

class SettingsError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// One choice, by the long name of its option.
struct Setting {
  std::string name;
  std::string value;
};

struct LintSettings {
  // Takes `enable`, `disable`, `target`, `quotes`, `include` or `exclude`. A later choice overrides
  // an earlier one. Throws SettingsError.
  void apply(const Setting& choice);
  bool is_enabled(std::string_view rule) const;

  bool posix = false;
  // If this is not set, the quotes are guessed for each file.
  std::optional<syntax::Quotes> quotes;
  std::vector<std::string> macro_folders;  // These are searched before the project's own folders.
  std::vector<std::string> excluded;       // Patterns of fnmatch(3), for the walk through a folder.
  std::map<std::string, bool, std::less<>> switched;  // Rules that were turned on or off.
};

// The choices of a settings file, with its paths made relative to where it lies. Throws
// SettingsError, with the file and line.
std::vector<Setting> read_settings_file(const std::string& path);

// The nearest `.acm4lint` in `folder` or above it.
std::optional<std::string> find_settings_file(const std::string& folder);

}  // namespace acm4::lint
