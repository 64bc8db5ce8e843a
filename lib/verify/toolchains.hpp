// The installations that are here, and which of them made a package.
#pragma once

#include <string>
#include <vector>

#include "autotools/installation/automake.hpp"
#include "autotools/installation/inventory.hpp"

namespace acm4::verify {

struct InstalledAutomake {
  std::string version;
  autotools::Automake data;
  std::vector<std::string> macro_folders;  // Its own comes first.
};

struct InstalledAutoconf {
  std::string version;
  std::string folder;
};

// Those of the packs come first in each list.
struct Toolchains {
  std::vector<InstalledAutoconf> autoconfs;
  std::vector<InstalledAutomake> automakes;
  std::vector<std::string> folders;  // Each has files that the tools copy into a package.
  std::vector<std::string> gettext_archives;
};

// `macro_dir` is the value of --macro-dir.
Toolchains find_toolchains(const std::string& macro_dir);

// The installations of one tool that may have made a package.
template <typename Installed>
struct Choice {
  std::vector<const Installed*> candidates{};
  std::string version{};  // The one that the package names. It is empty if it names none.
};

// `named` has each place where the package gives the version. One of them may have been altered, so
// the first one that is installed counts. Where there is none, any installation may have made it.
template <typename Installed>
Choice<Installed> choose(const std::vector<Installed>& installed, std::vector<std::string> named) {
  std::erase(named, "");
  if (named.empty()) named.emplace_back();
  for (const std::string& version : named) {
    Choice<Installed> choice{.version = version};
    for (const Installed& one : installed) {
      if (version.empty() || one.version == version) choice.candidates.push_back(&one);
    }
    if (!choice.candidates.empty()) return choice;
  }
  return {.version = named.front()};
}

struct MissingTool {
  std::string reason;  // Why a file is not checked.
  std::string advice;  // It is empty if no installation would help.
};

// What to say of Autoconf or Automake if that version, which may be empty, is not here.
MissingTool missing_tool(const autotools::ToolchainPackage& package, const std::string& version);

}  // namespace acm4::verify
