// The copies with which a release's bundled files are compared.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "verify/file_tree.hpp"

namespace acm4::verify {

class References {
 public:
  // It takes the files in each of `folders`, and all those under each of `trees`. One that lies in
  // the release itself would prove nothing, and is left out. `release` must outlive it.
  References(const FileTree& release, const std::vector<std::string>& folders,
             const std::vector<std::string>& trees);

  // The paths of those that have this name.
  std::vector<std::string> named(std::string_view name) const;
  std::vector<std::string> macro_files() const;

 private:
  const FileTree& release_;
  std::multimap<std::string, std::string, std::less<>> paths_;
};

}  // namespace acm4::verify
