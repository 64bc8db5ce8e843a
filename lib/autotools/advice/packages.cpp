#include "autotools/advice/packages.hpp"

#include <unistd.h>

#include <algorithm>

#include "base/environment.hpp"
#include "base/files.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::advice {
namespace {

constexpr std::string_view kPackageTable =
#include "packages.inc"
    ;

constexpr PackageManager kManagers[] = {
    {"apt", "debian ubuntu", "apt install", "apt reinstall"},
    {"dnf", "fedora rhel centos", "dnf install", "dnf reinstall"},
    {"zypper", "suse opensuse", "zypper install", "zypper install --force"},
    {"pacman", "arch", "pacman -S", "pacman -S"},
    {"apk", "alpine", "apk add", "apk fix"},
    {"pkg", "freebsd", "pkg install", "pkg install -f"},
    {"brew", "", "brew install", "brew reinstall", false},
};

const std::vector<KnownPackage>& known_packages() {
  static const std::vector<KnownPackage> packages = [] {
    std::vector<KnownPackage> rows;
    for (const std::string_view line : split(kPackageTable, "\n")) {
      if (line.starts_with('#')) continue;
      std::vector<std::string_view> columns = split(line, "|");
      columns.resize(4);
      rows.push_back({trim(columns[0]), trim(columns[1]), split(columns[2]), split(columns[3])});
    }
    return rows;
  }();
  return packages;
}

bool is_on_path(const PackageManager& manager) { return !files_on_path(manager.program).empty(); }

// The image of a container comes without APT's lists of packages. We know only where the system's
// own APT keeps them.
bool apt_lacks_its_lists() {
  const std::vector<std::string> programs = files_on_path("apt");
  if (programs.empty() || normal_path(programs.front()) != "/usr/bin/apt") return false;
  int error = 0;
  const std::vector<std::string> names = list_folder("/var/lib/apt/lists", error);
  return std::ranges::none_of(names,
                              [](const std::string& name) { return contains(name, "_Packages"); });
}

}  // namespace

const KnownPackage* package_of_macro(std::string_view macro) {
  const KnownPackage* found = nullptr;
  std::size_t longest = 0;
  for (const KnownPackage& package : known_packages()) {
    for (const std::string_view prefix : package.contents) {
      if (!macro.starts_with(prefix) || prefix.size() <= longest) continue;
      found = &package;
      longest = prefix.size();
    }
  }
  return found;
}

const KnownPackage* package_of_program(std::string_view program) {
  const std::string entry = std::string(program) + "()";
  for (const KnownPackage& package : known_packages()) {
    if (std::ranges::count(package.contents, entry) != 0) return &package;
  }
  return nullptr;
}

const PackageManager* package_manager(std::string_view os_release) {
  const PackageManager* named = nullptr;
  for (const std::string_view line : split(os_release, "\n")) {
    if (!line.starts_with("ID=") && !line.starts_with("ID_LIKE=")) continue;
    for (const std::string_view system : split(line, "=\"' \r")) {
      for (const PackageManager& manager : kManagers) {
        if (named == nullptr && is_among(system, manager.systems)) named = &manager;
      }
    }
  }
  if (named != nullptr && is_on_path(*named)) return named;
  const auto* const present = std::ranges::find_if(kManagers, is_on_path);
  return present != std::end(kManagers) ? present : named;
}

const PackageManager* this_systems_package_manager() {
  constexpr std::size_t kMostBytes = 4096;
  return package_manager(read_start("/etc/os-release", kMostBytes));
}

std::string name_for(const KnownPackage& package, const PackageManager* manager) {
  if (manager == nullptr) return "";
  const std::string label = std::string(manager->program) + "=";
  std::string_view name;
  for (const std::string_view entry : package.system_names) {
    if (entry.starts_with(label)) return std::string(entry.substr(label.size()));
    if (!contains(entry, "=")) name = entry;
  }
  if (name.empty() && manager->program == "dnf" && !package.macro_file.empty()) {
    return "/usr/share/aclocal/" + std::string(package.macro_file);
  }
  return std::string(name);
}

std::string install_command(const KnownPackage& package, const PackageManager* manager,
                            bool again) {
  const std::string name = name_for(package, manager);
  if (name.empty()) return "";
  const bool needs_sudo = manager->needs_root && ::geteuid() != 0 && !files_on_path("sudo").empty();
  const std::string start = needs_sudo ? "sudo " : "";
  const bool needs_update = manager->program == "apt" && apt_lacks_its_lists();
  const std::string before = needs_update ? start + "apt update && " : "";
  return before + start + std::string(again ? manager->reinstall : manager->install) + " " + name;
}

}  // namespace acm4::advice
