#include "autotools/automake/tree.hpp"

#include <system_error>

#include "autotools/automake/fragments.hpp"
#include "autotools/automake/unsupported.hpp"
#include "base/text.hpp"

namespace acm4::automake {

Names& Tree::listing(const std::string& folder) {
  const auto [entry, is_new] = listings_.try_emplace(here_.normal_path(folder));
  if (is_new) {
    int error = 0;
    for (std::string& name : here_.list_folder(folder, error))
      entry->second.insert(std::move(name));
  }
  return entry->second;
}

bool Tree::has_file(const std::string& folder, const std::string& name) {
  const std::string path = folder + "/" + name;
  if (contains(name, "/")) return here_.is_regular_file(path);
  if (!listing(folder).contains(name)) return false;
  // One that is listed and has no state has only been installed by this run.
  return here_.is_regular_file(path) || !(here_.exists(path) || here_.is_symbolic_link(path));
}

std::string Tree::read(const std::string& path) const {
  try {
    return here_.read_file(path);
  } catch (const std::system_error& error) {
    throw Unsupported(error.what());
  }
}

const std::string& Tree::fragment(const std::string& name) {
  const auto found = fragments_.find(name);
  if (found != fragments_.end()) return found->second;
  return fragments_[name] = without_private_comments(read(installed_.library + "/am/" + name));
}

void Tree::require(const Place& place, const std::string& folder, const std::string& name) {
  if (has_file(folder, name)) return;
  const std::string path = folder + "/" + name;
  const std::string source = installed_.library + "/" + name;
  if (!add_missing_ || !here_.is_regular_file(source))
    throw Unsupported("required file '" + path + "' not found");
  std::string note = "installing '" + path + "'";
  if (name == "COPYING") {
    note +=
        " using GNU General Public License v3 file\n"
        "    Consider adding the COPYING file to the version control system\n"
        "    for your code, to avoid questions about which license your project uses";
  }
  messages_.note(place, note);
  listing(folder).insert(name);
  copies_.push_back({source, path});
}

}  // namespace acm4::automake
