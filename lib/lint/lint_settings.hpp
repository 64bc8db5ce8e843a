// What the user can choose, on the command line or in a `.acm4lint` file.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "diagnostics/diagnostic.hpp"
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

// The keys of a settings file. Each is an option too.
inline constexpr std::string_view kSettingNames =
    "enable disable severity target quotes include exclude vendored macro-dir baseline";

struct LintSettings {
  // Takes a choice for one of kSettingNames. A later one overrides an earlier one. Throws
  // SettingsError.
  void apply(const Setting& choice);
  bool is_enabled(std::string_view rule) const;

  bool posix = false;
  // If this is not set, the quotes are guessed for each file.
  std::optional<syntax::Quotes> quotes;
  std::vector<std::string> macro_folders;  // These are searched before the project's own folders.
  std::vector<std::string> excluded;       // Patterns of fnmatch(3), for the walk through a folder.
  std::map<std::string, bool, std::less<>> switched;        // Rules that were turned on or off.
  std::map<std::string, Severity, std::less<>> severities;  // Rules whose severity was set.
  bool makes_unsafe_fixes = false;                          // No settings file can turn this on.
  // The command that is to read test programs. No settings file can name one.
  std::string compiler;
  bool checks_fixes = false;  // A finding keeps its fix only if --fix would make it.
  // These two count only for the folder where a run starts.
  std::string macro_dir;
  std::string baseline;
  bool takes_vendored = false;  // A walk through a folder enters the code of other packages.
};

// The choices of a settings file, with its paths made relative to where it lies. Throws
// SettingsError, with the file and line.
std::vector<Setting> read_settings_file(const std::string& path);

// The nearest `.acm4lint` in `folder` or above it.
std::optional<std::string> find_settings_file(const std::string& folder);

}  // namespace acm4::lint
