#include "autotools/installation/own_links.hpp"

#include <cstdlib>
#include <stdexcept>

#include "base/environment.hpp"
#include "base/file_system.hpp"
#include "base/paths.hpp"

namespace acm4::autotools {

std::string own_program() { return real_path(program_path()).value_or(""); }

std::vector<std::string> own_names_behind(std::string path) {
  constexpr int kMostLinks = 40;
  std::vector<std::string> names;
  for (int links = 0; links < kMostLinks; ++links) {
    if (base_name(path).starts_with("acm4")) names.emplace_back(base_name(path));
    const std::optional<std::string> target = disk().link_target(path);
    if (!target) break;
    path = join_path(folder_of(path), *target);
  }
  return names;
}

std::string links_folder() {
  const std::string bin = folder_of(own_program()) + "/";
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

std::string driver_links_folder() {
  std::string folder = links_folder() + "/autotools";
  for (const char* const name : {"autom4te", "autoconf", "autoheader", "autoreconf"}) {
    check_link(folder, name);
  }
  return folder;
}

void check_link(const std::string& folder, const std::string& name) {
  const std::string link = folder + "/" + name;
  if (!exists(link)) throw std::runtime_error("'" + link + "' leads to no program");
}

std::string path_with(const std::string& folders) {
  const char* const path = std::getenv("PATH");
  return folders + ":" + (path != nullptr ? path : "/usr/bin:/bin");
}

}  // namespace acm4::autotools
