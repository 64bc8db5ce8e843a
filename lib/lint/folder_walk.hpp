// Finds the files of a folder that are worth linting.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace acm4::lint {

struct Walk {
  struct Skipped {
    std::string path;
    std::string_view reason;
  };

  std::vector<std::string> files;
  std::vector<Skipped> skipped;
  std::vector<std::string> errors;  // One message for each folder that cannot be read.
};

// Finds the macro files under `folder`, less those that are generated, that a tool copied in, or
// that match a pattern. Links to folders are not followed.
Walk walk_folder(const std::string& folder, const std::vector<std::string>& excluded);

}  // namespace acm4::lint
