// What packages.txt says: which package has a macro or a program, and how to install that here.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace acm4::advice {

struct KnownPackage {
  std::string_view name;        // It is for a reader on any system.
  std::string_view macro_file;  // It is empty if the package installs none for aclocal.
  std::vector<std::string_view> contents;
  std::vector<std::string_view> system_names;
};

// The package that usually has this macro, or this program. It is null if the table has none.
const KnownPackage* package_of_macro(std::string_view macro);
const KnownPackage* package_of_program(std::string_view program);

struct PackageManager {
  std::string_view program;
  std::string_view systems;  // The values of ID in os-release.
  std::string_view install;
  std::string_view reinstall;
  bool needs_root = true;
};

// The manager of a system with this os-release. If its program is not on PATH and that of another
// is, it is the other. It is null if neither tells.
const PackageManager* package_manager(std::string_view os_release);
const PackageManager* this_systems_package_manager();

// The name by which `manager` knows the package. It is empty if we do not know that.
std::string name_for(const KnownPackage& package, const PackageManager* manager);
// The command that installs it, or installs it again. It is empty if that name is.
std::string install_command(const KnownPackage& package, const PackageManager* manager,
                            bool again = false);

}  // namespace acm4::advice
