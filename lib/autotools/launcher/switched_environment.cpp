#include "autotools/launcher/switched_environment.hpp"

#include <cstdlib>
#include <stdexcept>
#include <utility>
#include <vector>

#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/own_links.hpp"
#include "autotools/installation/pack.hpp"
#include "base/environment.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

constexpr std::pair<const char*, const char*> kDrivers[] = {
    {"AUTOM4TE", "autom4te"}, {"AUTOCONF", "autoconf"}, {"AUTOHEADER", "autoheader"}};

}  // namespace

void SwitchedEnvironment::add_links(SwitchScope scope) {
  const std::string top = links_folder();
  std::string folders = scope == SwitchScope::kEverything ? top : driver_links_folder();
  if (scope == SwitchScope::kEverything) check_link(folders, "m4");
  for (const auto& [variable, name] : kDrivers) check_link(folders, name);
  // Scripts look for these names to learn what is installed, so they appear only where they exist.
  if (find_gnu_program("autoconf2.69")) {
    check_link(top + "/2.69", "autoconf2.69");
    folders += ":" + top + "/2.69";
  }
  for (const std::string name : {"gm4", "gnum4"}) {
    if (scope != SwitchScope::kEverything || !find_gnu_program(name)) continue;
    const std::string folder = join_path(top + "/other-m4", name);
    check_link(folder, name);
    folders.append(":").append(folder);
  }
  put_first_on_path(folders);
}

void SwitchedEnvironment::add_bootstrap_links() {
  const std::string top = links_folder() + "/bootstrap";
  int error = 0;
  const std::vector<std::string> names = list_folder(top, error);
  if (names.empty()) throw std::runtime_error("the folder '" + top + "' is missing");
  const Pack* const pack = active_pack();
  const auto autopoint = pack != nullptr ? pack->program("autopoint") : std::nullopt;
  std::vector<std::string> folders;
  if (autopoint) folders.push_back(folder_of(*autopoint));
  for (const std::string& name : names) {
    // Where a pack lacks a tool, our program says so, and the machine's stays unused.
    if (!find_gnu_program(name) && (pack == nullptr || name != usual_name_of(name))) continue;
    check_link(folders.emplace_back(join_path(top, name)), name);
  }
  if (!folders.empty()) put_first_on_path(joined(folders, ":"));
}

void SwitchedEnvironment::put_first_on_path(const std::string& folders) {
  ::setenv("PATH", path_with(folders).c_str(), 1);
  commands_ += "export PATH=" + shell_quoted(folders) + ":\"$PATH\"\n";
}

void SwitchedEnvironment::name_drivers() {
  for (const auto& [variable, name] : kDrivers) name_tool(variable, name);
}

void SwitchedEnvironment::name_tool(const char* variable, const std::string& name) {
  const std::string given = environment(variable);
  if (given.empty() || given == name) set(variable, name);
}

void SwitchedEnvironment::set(const char* variable, const std::string& value) {
  ::setenv(variable, value.c_str(), 1);
  commands_ += "export " + std::string(variable) + "=" + shell_quoted(value) + "\n";
}

}  // namespace acm4::autotools
