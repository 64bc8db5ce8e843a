// A pack is a folder that holds acm4 and the data of one toolchain, and that may be moved anywhere.
// While one is chosen, it takes the place of all that is installed on the machine.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace acm4::autotools {

// Where each part lies in a pack.
namespace in_pack {
inline constexpr std::string_view kManifest = "manifest.acm4";
inline constexpr std::string_view kAutoconf = "share/autoconf";
inline constexpr std::string_view kAutomake = "share/automake";
inline constexpr std::string_view kAutomakeMacros = "share/automake-macros";
inline constexpr std::string_view kMacros = "share/aclocal";
inline constexpr std::string_view kLibtoolScripts = "share/libtool/build-aux";
inline constexpr std::string_view kLibtoolMacros = "share/libtool/m4";
inline constexpr std::string_view kGettext = "share/gettext";
// GNU's programs, which are only read. autopoint alone is run, through a launcher.
inline constexpr std::string_view kScripts = "share/scripts";
inline constexpr std::string_view kAutopointLauncher = "libexec/gettext/autopoint";
inline constexpr std::string_view kLicences = "share/licenses";
}  // namespace in_pack

// What a pack says of itself. docs/acm4-toolchain.md has the format.
struct Manifest {
  static constexpr int kFormat = 1;

  // The keys are acm4, autoconf, automake, libtool and gettext.
  std::map<std::string, std::string, std::less<>> versions{};
  std::vector<std::string> macro_folders{};  // Those of other packages, in the order of the search.
  std::vector<std::string> autopoint_needs{};      // The commands that it runs.
  std::map<std::string, std::string> checksums{};  // The SHA-256 of each file.
  std::map<std::string, std::string> link_targets{};

  std::string text() const;
};

// `path` names the file in a Failure. Without `with_files`, the last two members stay empty.
Manifest parse_manifest(std::string_view text, const std::string& path, bool with_files);

struct Pack {
  std::string folder;  // A real path.
  Manifest manifest;   // It is without the files.

  std::string path_of(std::string_view part) const { return (folder + "/").append(part); }
  bool holds(std::string_view path) const { return path.starts_with(folder + "/"); }
  // What it has for the program of GNU's that is called `name`, such as aclocal-1.16.
  std::optional<std::string> program(std::string_view name) const;
};

// It is a Failure if `folder` is no pack that we can read.
Pack read_pack(const std::string& folder);

inline constexpr const char* kPacksVariable = "ACM4_TOOLCHAIN";

// A program calls this once, at its start. `folders` take the place of those in the variable,
// unless there are none. The choice then holds in any folder and in our children, and the variables
// that would bring in other data are unset.
void choose_packs(const std::vector<std::string>& folders);

// From then on the chosen packs stand beside what is installed, and none of them is active. It does
// nothing if this program itself lies in a pack.
void use_machine_beside_packs();

// Those that the variable lists, or else the one in which this program lies. It throws Failure.
const std::vector<Pack>& chosen_packs();
// The first of those, which is the one that does the work. It is null if there is none.
const Pack* active_pack();
// The chosen pack in which a file lies, or null.
const Pack* pack_holding(std::string_view path);

}  // namespace acm4::autotools
