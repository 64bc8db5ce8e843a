// GNU's scripts name their data by the paths that it had when they were built. This finds the data
// of one that has since been moved, as Conan, Bazel and SDKs do, or that lies in a pack.
#pragma once

#include <string>
#include <string_view>

#include "autotools/installation/pack.hpp"

namespace acm4::autotools {

class Relocation {
 public:
  // `program` names `folder`, which holds the package's own file `landmark`. The installation has
  // moved if that file lies under the prefix of the program, and `folder` does not.
  Relocation(const std::string& program, const std::string& folder, std::string_view landmark);

  // The place of a folder that the program names. A pack keeps it as `part`.
  std::string place_of(const std::string& folder, std::string_view part) const;

 private:
  const Pack* pack_;
  // These two are the same unless it has moved. Neither ends in a slash.
  std::string old_prefix_;
  std::string prefix_;
};

}  // namespace acm4::autotools
