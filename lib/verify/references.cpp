#include "verify/references.hpp"

#include "base/file_system.hpp"
#include "base/paths.hpp"

namespace acm4::verify {

References::References(const FileTree& release, const std::vector<std::string>& folders,
                       const std::vector<std::string>& trees)
    : release_(release) {
  for (const std::string& folder : folders) {
    for (const std::string& name : disk().list(folder))
      paths_.emplace(name, join_path(folder, name));
  }
  for (const std::string& folder : trees) {
    const FileTree tree(folder);
    for (const std::string& path : tree.paths())
      paths_.emplace(base_name(path), join_path(tree.root(), path));
  }
}

std::vector<std::string> References::named(std::string_view name) const {
  std::vector<std::string> paths;
  for (auto [entry, end] = paths_.equal_range(name); entry != end; ++entry) {
    if (is_regular_file(entry->second) && !release_.name_of(entry->second))
      paths.push_back(entry->second);
  }
  return paths;
}

std::vector<std::string> References::macro_files() const {
  std::vector<std::string> paths;
  for (auto entry = paths_.begin(); entry != paths_.end();
       entry = paths_.upper_bound(entry->first)) {
    if (!entry->first.ends_with(".m4") || entry->first == "aclocal.m4") continue;
    for (std::string& path : named(entry->first)) paths.push_back(std::move(path));
  }
  return paths;
}

}  // namespace acm4::verify
