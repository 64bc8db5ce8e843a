#include "autotools/launcher/switched_environment.hpp"

#include <cstdlib>
#include <stdexcept>
#include <string_view>

#include "autotools/installation/gnu_programs.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

constexpr std::pair<const char*, const char*> kDrivers[] = {
    {"AUTOM4TE", "autom4te"}, {"AUTOCONF", "autoconf"}, {"AUTOHEADER", "autoheader"}};

std::string links_folder() {
  const std::string self = real_path("/proc/self/exe").value_or("");
  const std::string bin = folder_of(self) + "/";
  for (const char* const relative : {ACM4_INSTALLED_LINKS, "../libexec/acm4"}) {
    const auto folder = real_path(bin + relative);
    if (!folder) continue;
    if (folder->find(':') != std::string::npos) {
      throw std::runtime_error("'" + *folder + "' cannot go on PATH, since it holds a colon");
    }
    return *folder;
  }
  throw std::runtime_error("the folder '" + bin + ACM4_INSTALLED_LINKS "' is missing");
}

// A dangling link would quietly leave the work to GNU's program, further down PATH.
void check_link(const std::string& folder, const char* name) {
  const std::string link = folder + "/" + name;
  if (!exists(link)) throw std::runtime_error("'" + link + "' leads to no program");
}

}  // namespace

void SwitchedEnvironment::add_links(SwitchScope scope) {
  const std::string top = links_folder();
  std::string folders = scope == SwitchScope::kEverything ? top : top + "/autotools";
  check_link(folders, scope == SwitchScope::kEverything ? "m4" : "autoreconf");
  for (const auto& [variable, name] : kDrivers) check_link(folders, name);
  // Scripts look for these names to learn what is installed, so they appear only where they exist.
  if (find_gnu_program("autoconf2.69")) {
    check_link(top + "/2.69", "autoconf2.69");
    folders += ":" + top + "/2.69";
  }
  put_first_on_path(folders);
}

void SwitchedEnvironment::add_bootstrap_links() {
  const std::string top = links_folder() + "/bootstrap";
  int error = 0;
  const std::vector<std::string> names = list_folder(top, error);
  if (names.empty()) throw std::runtime_error("the folder '" + top + "' is missing");
  std::string folders;
  for (const std::string& name : names) {
    if (!find_gnu_program(name)) continue;
    const std::string folder = join_path(top, name);
    check_link(folder, name.c_str());
    folders.append(folders.empty() ? "" : ":").append(folder);
  }
  if (!folders.empty()) put_first_on_path(folders);
}

void SwitchedEnvironment::put_first_on_path(const std::string& folders) {
  const char* const path = std::getenv("PATH");
  ::setenv("PATH", (folders + ":" + (path != nullptr ? path : "/usr/bin:/bin")).c_str(), 1);
  commands_ += "export PATH=" + shell_quoted(folders) + ":\"$PATH\"\n";
}

void SwitchedEnvironment::name_drivers() {
  for (const auto& [variable, name] : kDrivers) set(variable, name);
}

void SwitchedEnvironment::set(const char* variable, const std::string& value) {
  ::setenv(variable, value.c_str(), 1);
  commands_ += "export " + std::string(variable) + "=" + shell_quoted(value) + "\n";
}

}  // namespace acm4::autotools
