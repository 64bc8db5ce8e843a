#include "autotools/installation/aclocal_path.hpp"

#include <algorithm>

#include "autotools/installation/automake.hpp"
#include "autotools/installation/pack.hpp"
#include "base/environment.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "base/wildcards.hpp"

namespace acm4::autotools {
namespace {

// Each line of the file has patterns for folders, and may end in a comment.
std::vector<std::string> folders_in_dirlist(const Workplace& here, const std::string& file) {
  std::vector<std::string> folders;
  const std::string text = here.is_regular_file(file) ? here.read_file(file) : "";
  for (const std::string_view line : split(text, "\n")) {
    for (const std::string_view pattern : split(line.substr(0, line.find('#')))) {
      for (std::string& path : expand_wildcards(here, std::string(pattern))) {
        if (here.is_folder(path)) folders.push_back(std::move(path));
      }
    }
  }
  return folders;
}

// Automake's folder and the system's.
std::pair<std::string, std::string> usual_folders(const std::optional<Library>& library) {
  try {
    const Automake automake;
    return {automake.own_macro_folder(), automake.system_macro_folder()};
  } catch (const Failure&) {
    const std::string share = library ? folder_of(library->folder) : "/usr/share";
    int ignored = 0;
    std::string latest;
    for (const std::string& name : list_folder(share, ignored)) {
      if (name.starts_with("aclocal-")) latest = join_path(share, name);
    }
    return {latest, share + "/aclocal"};
  }
}

std::vector<MacroFolder> folders_in_environment(const std::string& automake,
                                                const std::string& system) {
  const std::string named = environment("ACLOCAL_AUTOMAKE_DIR");
  return installed_macro_folders({}, named.empty() ? automake : named, environment("ACLOCAL_PATH"),
                                 system);
}

}  // namespace

std::vector<MacroFolder> installed_macro_folders(const Workplace& here,
                                                 const std::string& automake_folder,
                                                 std::string_view aclocal_path,
                                                 const std::string& system_folder) {
  std::vector<MacroFolder> folders = {{automake_folder, MacroOwner::kAutomake}};
  for (const std::string_view entry : split(aclocal_path, ":")) {
    std::string folder(entry);
    if (here.is_folder(folder)) folders.push_back({std::move(folder), MacroOwner::kSystem});
  }
  folders.push_back({system_folder, MacroOwner::kSystem});
  if (const Pack* const pack = pack_holding(system_folder)) {
    for (const std::string& part : pack->manifest.macro_folders) {
      if (part != in_pack::kMacros) folders.push_back({pack->path_of(part), MacroOwner::kSystem});
    }
    return folders;
  }
  for (std::string& folder : folders_in_dirlist(here, system_folder + "/dirlist")) {
    folders.push_back({std::move(folder), MacroOwner::kSystem});
  }
  return folders;
}

std::vector<MacroFolder> installed_macro_folders(const Automake& automake) {
  return folders_in_environment(automake.own_macro_folder(), automake.system_macro_folder());
}

std::vector<std::string> default_macro_folders(const std::optional<Library>& library) {
  const auto [automake, system] = usual_folders(library);
  std::vector<std::string> paths;
  for (const MacroFolder& folder : folders_in_environment(automake, system)) {
    if (is_folder(folder.path) && std::ranges::count(paths, folder.path) == 0) {
      paths.push_back(folder.path);
    }
  }
  return paths;
}

std::vector<std::string_view> folders_in_aclocal_flags(std::string_view makefile) {
  std::vector<std::string_view> folders;
  for (const std::string_view line : split(makefile, "\n")) {
    const auto words = split(line.substr(0, line.find('#')), " \t\r=");
    if (words.empty() || words.front() != "ACLOCAL_AMFLAGS") continue;
    for (std::size_t i = 1; i < words.size(); ++i) {
      if (words[i - 1] == "-I") folders.push_back(words[i]);
      if (words[i].starts_with("-I") && words[i].size() > 2) folders.push_back(words[i].substr(2));
    }
  }
  return folders;
}

std::vector<std::string> macro_files_among(std::vector<std::string> names) {
  std::erase_if(names, [](const std::string& name) {
    return !name.ends_with(".m4") || name == "aclocal.m4";
  });
  std::ranges::reverse(names);
  return names;
}

}  // namespace acm4::autotools
