#include "inspect/shown_paths.hpp"

#include "base/paths.hpp"

namespace acm4::inspect {
namespace {

// Frozen state names the library's files as they were when Autoconf was built, as in
// `./lib/autoconf/c.m4`. This gives the part after `lib/`, or nothing for any other name.
std::string_view part_in_build_tree(std::string_view path) {
  constexpr std::string_view kSources = "lib/";
  const std::size_t start = path.find_first_not_of("./");
  if (!path.starts_with('.') || start == std::string_view::npos) return {};
  path.remove_prefix(start);
  return path.starts_with(kSources) ? path.substr(kSources.size()) : std::string_view();
}

}  // namespace

bool is_library_file(std::string_view path) {
  const std::string_view folder = path.substr(0, path.rfind('/') + 1);
  const bool is_installed = folder.starts_with('/') || !part_in_build_tree(path).empty();
  return path.ends_with(".m4") &&
         (folder.ends_with("m4sugar/") ||
          (is_installed && (folder.ends_with("/autoconf/") || folder.ends_with("/autotest/"))));
}

std::string ShownPaths::of(const std::string& file) const {
  if (exists(join_path(folder, file))) return join_path(folder, file);
  const std::string_view part = part_in_build_tree(file);
  const std::string library = find_library && !part.empty() ? find_library() : "";
  const std::string installed = join_path(library, part);
  return !library.empty() && exists(installed) ? installed : file;
}

}  // namespace acm4::inspect
