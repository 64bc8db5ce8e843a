// The copies with which a release's bundled files are compared.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "verify/file_tree.hpp"
#include "verify/toolchains.hpp"

namespace acm4::verify {

class References {
 public:
  // It takes what the toolchains have, and all the files under each of `trees`. One that lies in
  // the release itself would prove nothing, and is left out. `release` must outlive it.
  References(const FileTree& release, const Toolchains& toolchains,
             const std::vector<std::string>& trees);

  // The paths of those that have this name. That of a member of an archive starts with the
  // archive's.
  std::vector<std::string> named(std::string_view name) const;
  // It is empty if there is no such file.
  std::string read(const std::string& path) const;
  std::vector<std::string> macro_files() const;

 private:
  void add_archive(const std::string& path);

  const FileTree& release_;
  std::multimap<std::string, std::string, std::less<>> paths_;
  std::map<std::string, std::string> members_;
};

}  // namespace acm4::verify
