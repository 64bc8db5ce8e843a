#include "autotools/installation/aclocal_path.hpp"

#include <algorithm>

#include "base/environment.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {

std::vector<std::string> installed_macro_folders(const std::optional<Library>& library) {
  std::vector<std::string> folders;
  const auto add = [&folders](const std::string& folder) {
    if (std::ranges::count(folders, folder) == 0 && is_folder(folder)) folders.push_back(folder);
  };
  const std::string search_path = environment("ACLOCAL_PATH");
  for (const std::string_view folder : split(search_path, ":")) add(std::string(folder));

  const std::string own_share = library ? folder_of(library->folder) : "/usr/share";
  for (const std::string share : {own_share.c_str(), "/usr/local/share", "/usr/share"}) {
    int ignored = 0;
    std::vector<std::string> names = list_folder(share, ignored);
    std::ranges::reverse(names);  // The newest Automake comes first.
    for (const std::string& name : names) {
      if (name == "aclocal" || name.starts_with("aclocal-")) add(join_path(share, name));
    }
  }
  return folders;
}

}  // namespace acm4::autotools
