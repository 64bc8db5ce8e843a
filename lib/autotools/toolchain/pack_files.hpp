// The files of a pack: gathering them from the chosen toolchain, writing them, and checking them.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "autotools/installation/gettext.hpp"
#include "autotools/installation/pack.hpp"

namespace acm4::toolchain {

// A whole pack in memory. Nothing in it tells where or when it was made.
struct PackContents {
  struct File {
    std::string bytes;
    bool is_executable = false;
  };

  autotools::Manifest manifest;
  std::map<std::string, File> files;
  std::vector<std::string> remarks;  // What has been left out, for the user.
};

// gathering.cpp. `program_names` are acm4's, and `macro_dir` is the value of --macro-dir. A part of
// the toolchain that is not installed is left out, and one that cannot be read is a Failure.
PackContents gather_pack(const std::vector<std::string>& program_names,
                         const std::string& macro_dir);
// The commands that this autopoint runs, apart from the shell's own and our autom4te.
std::vector<std::string> commands_of_autopoint(const autotools::Gettext& gettext);

// writing.cpp. The folder may be missing or empty, or hold an unchanged pack, which is replaced.
// After a failure, it is as it was.
void write_pack(const PackContents& contents, const std::string& folder);

// checking.cpp.
std::string sha256_of(std::string_view bytes);

// The paths are relative to the pack.
struct PackDifferences {
  std::vector<std::string> missing;
  std::vector<std::string> changed;
  std::vector<std::string> foreign;
};
// In a folder without a manifest, all files are foreign.
PackDifferences compare_with_manifest(const std::string& folder);

}  // namespace acm4::toolchain
