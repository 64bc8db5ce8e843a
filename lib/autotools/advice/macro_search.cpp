#include "autotools/advice/macro_search.hpp"

#include <optional>

#include "autotools/aclocal/scanned_file.hpp"
#include "autotools/installation/aclocal_path.hpp"
#include "autotools/installation/configure_input.hpp"
#include "autotools/installation/inventory.hpp"
#include "base/environment.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::advice {
namespace {

using Reach = MacroHome::Reach;

std::vector<std::string> folders_named_in(std::string_view configure) {
  std::string code;
  for (const std::string_view line : split(configure, "\n"))
    code.append(autotools::without_comment(line)) += '\n';
  std::vector<std::string> folders;
  for (std::size_t call = 0; (call = code.find("AC_CONFIG_MACRO_DIR", call)) != kNowhere; ++call) {
    const auto rest = std::string_view(code).substr(call + name_at(code, call).size());
    if (!rest.starts_with('(')) continue;
    for (const std::string_view folder : split(rest.substr(0, rest.find(')')), "([] \t\n"))
      folders.push_back(tidy_path(folder));
  }
  return folders;
}

}  // namespace

std::vector<std::string> unsearched_macro_folders(const std::vector<std::string>& searched) {
  std::vector<std::string> folders;
  const std::string path = environment("PATH");
  for (const std::string_view entry : split(path, ":")) {
    if (!entry.starts_with('/')) continue;
    const std::string share = join_path(folder_of(tidy_path(entry)), "share");
    folders.insert(folders.end(), {share + "/aclocal", share + "/gettext/m4"});
  }
  for (const std::string& folder : searched) folders.push_back(folder_of(folder) + "/gettext/m4");
  for (const auto& gettext : autotools::find_installations(autotools::kGettextPackage)) {
    if (!gettext.folder.empty()) folders.push_back(gettext.folder + "/m4");
  }
  return folders;
}

MacroSearch::MacroSearch(Workplace here, bool is_safe,
                         const std::vector<std::string>& given_folders)
    : here_(std::move(here)), is_safe_(is_safe) {
  named_folders_ = folders_named_in(text_of("configure.ac") + "\n" + text_of("configure.in"));
  const std::string makefile = text_of("Makefile.am");
  for (const std::string_view folder : autotools::folders_in_aclocal_flags(makefile))
    flag_folders_.push_back(tidy_path(folder));

  add_file("acinclude.m4", Reach::kSearched);
  for (const std::vector<std::string>& folders : {given_folders, flag_folders_, named_folders_}) {
    for (const std::string& folder : folders) {
      if (may_read(folder)) add_folder(folder, Reach::kSearched);
    }
  }
  const std::vector<std::string> installed = autotools::default_macro_folders(std::nullopt);
  for (const std::string& folder : installed) add_folder(folder, Reach::kSearched);
  add_project_tree();
  if (is_safe_) return;
  for (const std::string& folder : unsearched_macro_folders(installed))
    add_folder(folder, Reach::kOnMachine);
}

bool MacroSearch::may_read(const std::string& path) const {
  const std::string project = here_.real_path(".").value_or("") + "/";
  return !is_safe_ || (here_.real_path(path).value_or("") + "/").starts_with(project);
}

std::string MacroSearch::text_of(const std::string& path) const try {
  constexpr std::uint64_t kLargestFile = 16 << 20;
  const std::optional<FileState> state = here_.state(path);
  const bool is_fit = state && state->is_regular && state->size <= kLargestFile &&
                      (path.starts_with('/') || may_read(path));
  return is_fit ? autotools::read_lines(here_, path) : "";
} catch (const std::runtime_error&) {
  return "";
}

void MacroSearch::add_file(const std::string& path, Reach reach) {
  const autotools::ScannedFile file(text_of(path));
  for (const autotools::ScannedFile::Sign& sign : file.signs()) {
    if (sign.is_definition()) homes_.try_emplace(std::string(sign.text), MacroHome{path, reach});
  }
  for (const std::string_view start : {"\nm4_defun([", "\nm4_define(["}) {
    const std::string text = "\n" + std::string(file.text());
    for (std::size_t next = 0; (next = text.find(start, next)) != kNowhere; ++next) {
      const std::string name(name_at(text, next + start.size()));
      // Installed files keep their own variables in this way.
      if (start == "\nm4_defun([" || !path.starts_with('/'))
        homes_.try_emplace(name, MacroHome{path, reach, true});
    }
  }
  if (reach == Reach::kSearched && path.starts_with('/')) searched_files_.emplace(base_name(path));
}

void MacroSearch::add_folder(const std::string& folder, Reach reach) {
  if (!seen_folders_.insert(here_.normal_path(folder)).second) return;
  int ignored = 0;
  for (const std::string& name : autotools::macro_files_among(here_.list_folder(folder, ignored)))
    add_file(join_path(folder, name), reach);
}

// The folders nearest to the top come first. Those of a sub-package are its own.
void MacroSearch::add_project_tree() {
  constexpr std::size_t kMostFolders = 500;
  std::vector<std::string> folders = {"."};
  for (std::size_t next = 0; next < folders.size(); ++next) {
    const std::string folder = folders[next];
    add_folder(folder, Reach::kInProject);
    int ignored = 0;
    for (const std::string& name : here_.list_folder(folder, ignored)) {
      std::string path = join_path(folder, name);
      if (folders.size() == kMostFolders) break;
      if (here_.is_folder(path) && !here_.is_symbolic_link(path) &&
          !here_.exists(path + "/configure.ac")) {
        folders.push_back(std::move(path));
      }
    }
  }
}

const MacroHome* MacroSearch::home_of(std::string_view macro) const {
  const auto found = homes_.find(macro);
  return found != homes_.end() ? &found->second : nullptr;
}

bool MacroSearch::is_known_macro(std::string_view word) const {
  const KnownPackage* const package = package_of_macro(word);
  return home_of(word) != nullptr || (package != nullptr && !has(*package));
}

std::vector<std::string> MacroSearch::searched_macros() const {
  std::vector<std::string> names;
  for (const auto& [name, home] : homes_) {
    if (home.reach == Reach::kSearched) names.push_back(name);
  }
  return names;
}

}  // namespace acm4::advice
