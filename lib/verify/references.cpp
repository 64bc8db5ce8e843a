#include "verify/references.hpp"

#include <algorithm>

#include "base/file_system.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "verify/gettext_archive.hpp"

namespace acm4::verify {

References::References(const FileTree& release, const Toolchains& toolchains,
                       const std::vector<std::string>& trees)
    : release_(release) {
  for (const std::string& folder : toolchains.folders) {
    for (const std::string& name : disk().list(folder))
      paths_.emplace(name, join_path(folder, name));
  }
  for (const std::string& folder : trees) {
    const FileTree tree(folder);
    for (const std::string& path : tree.paths())
      paths_.emplace(base_name(path), join_path(tree.root(), path));
  }
  const auto is_from_autopoint = [](const std::string& path) {
    return is_among(base_name(path), "gettext.m4 config.rpath Makefile.in.in");
  };
  if (std::ranges::none_of(release.paths(), is_from_autopoint)) return;
  for (const std::string& path : toolchains.gettext_archives) add_archive(path);
}

void References::add_archive(const std::string& path) {
  // Most files stay the same for several releases, and one copy is enough.
  std::set<std::pair<std::string_view, std::string_view>> known;
  const std::map<std::string, std::string> files = read_gettext_archive(path, release_);
  for (const auto& [name, text] : files) {
    if (!known.emplace(base_name(name), text).second) continue;
    paths_.emplace(base_name(name), join_path(path, name));
    members_.emplace(join_path(path, name), text);
  }
}

std::string References::read(const std::string& path) const {
  const auto member = members_.find(path);
  return member != members_.end() ? member->second : disk().read(path).value_or("");
}

std::vector<std::string> References::named(std::string_view name) const {
  std::vector<std::string> paths;
  for (auto [entry, end] = paths_.equal_range(name); entry != end; ++entry) {
    if (members_.contains(entry->second) ||
        (is_regular_file(entry->second) && !release_.name_of(entry->second)))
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
