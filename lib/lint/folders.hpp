// Paths, and which files of a folder are worth linting.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace acm4::lint {

// "." for a bare name.
std::string folder_of(std::string_view path);
std::string_view base_name(std::string_view path);
// `path` itself if it is absolute.
std::string join_path(std::string_view folder, std::string_view path);
bool is_folder(const std::string& path);
// The sorted names in a folder, without hidden ones. On failure `error` is an errno value.
std::vector<std::string> list_folder(const std::string& folder, int& error);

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
