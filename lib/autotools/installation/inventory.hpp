// Every installation of the Autotools that can be found, for acm4-toolchain and for the advice.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace acm4::autotools {

struct ToolchainPackage {
  std::string_view name;   // Such as "gettext".
  std::string_view title;  // Such as "Gettext".
  // The program by which it is found, and the variable that may name another.
  std::string_view program;
  const char* variable;
};

inline constexpr ToolchainPackage kAutoconfPackage{"autoconf", "Autoconf", "autoconf", "AUTOCONF"};
inline constexpr ToolchainPackage kAutomakePackage{"automake", "Automake", "aclocal", "ACLOCAL"};
inline constexpr ToolchainPackage kLibtoolPackage{"libtool", "Libtool", "libtoolize", "LIBTOOLIZE"};
inline constexpr ToolchainPackage kGettextPackage{"gettext", "Gettext", "autopoint", "AUTOPOINT"};
inline constexpr ToolchainPackage kToolchainPackages[] = {kAutoconfPackage, kAutomakePackage,
                                                          kLibtoolPackage, kGettextPackage};

struct Installation {
  std::string version{};  // It is empty if that cannot be told.
  std::string program{};  // It is empty for a macro library that was found without one.
  std::string folder{};   // Its data.
  std::string pack{};     // The folder of the pack that holds it, if one does.
  bool is_used = false;
  std::string reason{};     // Why it is used, or else how to choose it.
  std::string problem{};    // Why we cannot work from it. It is empty if we can.
  bool lacks_data = false;  // The problem is that a file of its own is missing.
};

// The one that is used comes first. `macro_dir` is the value of --macro-dir. While packs are
// chosen, only theirs are listed.
std::vector<Installation> find_installations(const ToolchainPackage& package,
                                             const std::string& macro_dir = "");

}  // namespace acm4::autotools
