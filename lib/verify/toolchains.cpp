#include "verify/toolchains.hpp"

#include <algorithm>

#include "autotools/installation/aclocal_path.hpp"
#include "autotools/installation/gettext.hpp"
#include "autotools/installation/library.hpp"
#include "autotools/installation/libtool.hpp"
#include "autotools/installation/versions.hpp"
#include "base/environment.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::verify {
namespace {

using autotools::Installation;

std::vector<Installation> usable(const autotools::ToolchainPackage& package,
                                 const std::string& macro_dir = "") {
  std::vector<Installation> all = find_installations(package, macro_dir);
  std::erase_if(all, [](const Installation& one) { return !one.problem.empty(); });
  std::ranges::stable_partition(all, [](const Installation& one) { return !one.pack.empty(); });
  return all;
}

}  // namespace

Toolchains find_toolchains(const std::string& macro_dir) {
  using namespace autotools;
  if (!macro_dir.empty()) find_library(macro_dir);  // It says what is wrong with the folder.
  Toolchains found;
  const auto add_folder = [&found](const std::string& folder) {
    if (std::ranges::count(found.folders, folder) == 0) found.folders.push_back(folder);
  };
  for (const Installation& one : usable(kAutomakePackage)) {
    InstalledAutomake& automake = found.automakes.emplace_back(
        InstalledAutomake{one.version, read_through_wrapper(one.program, Automake::at), {}});
    add_folder(one.folder);
    for (const MacroFolder& folder :
         installed_macro_folders({}, automake.data.own_macro_folder(), environment("ACLOCAL_PATH"),
                                 automake.data.system_macro_folder())) {
      automake.macro_folders.push_back(folder.path);
      add_folder(folder.path);
    }
  }
  for (const Installation& one : usable(kAutoconfPackage, macro_dir)) {
    found.autoconfs.push_back({one.version, one.folder});
    add_folder(one.folder + "/build-aux");
  }
  for (const Installation& one : usable(kLibtoolPackage)) {
    add_folder(one.folder);
    add_folder(read_through_wrapper(one.program, read_libtool).macro_folder);
  }
  for (const Installation& one : usable(kGettextPackage)) {
    for (const char* const part : {"", "/m4", "/po"}) add_folder(one.folder + part);
    const std::string archive = read_gettext(one.program).archive;
    if (archive.starts_with("archive.dir."))
      found.gettext_archives.push_back(join_path(one.folder, archive));
  }
  return found;
}

MissingTool missing_tool(const autotools::ToolchainPackage& package, const std::string& version) {
  const std::string title(package.title);
  if (version.empty()) return {"no " + title + " is here", "install " + title};
  const std::string tool = title + " " + version;
  const std::string oldest(package.name == "autoconf" ? autotools::kOldestAutoconf
                                                      : autotools::kOldestAutomake);
  if (is_earlier(version.substr(0, version.find_first_not_of("0123456789.")), oldest))
    return {"it needs " + tool + ", and acm4 works only from " + oldest + " and later", ""};
  return {"it needs " + tool + ", which is not here",
          "get " + tool + ", and put it on PATH or give a pack of it with --toolchain"};
}

}  // namespace acm4::verify
