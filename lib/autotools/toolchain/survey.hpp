// The answer of acm4-toolchain: what is here, which of it is used and why, and what is missing.
#pragma once

#include <string>
#include <vector>

#include "autotools/installation/inventory.hpp"

namespace acm4::toolchain {

struct Survey {
  struct Package {
    autotools::ToolchainPackage kind;
    std::vector<autotools::Installation> installations;
  };

  struct MacroFolder {
    std::string path;
    std::size_t files;
    bool is_searched;
  };

  struct Lack {
    std::string name;
    std::string reason;
    std::string command;  // It is empty if none is known.
  };

  std::vector<Package> packages;
  std::vector<MacroFolder> macro_folders;  // They are in the order of the search.
  std::vector<Lack> missing;
  bool has_damaged_pack = false;
};

// `macro_dir` is the value of --macro-dir. The files of the chosen packs are checked.
Survey take_survey(const std::string& macro_dir);

std::string survey_as_text(const Survey& survey);
std::string survey_as_json(const Survey& survey);

}  // namespace acm4::toolchain
