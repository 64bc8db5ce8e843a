#include "autotools/toolchain/survey.hpp"

#include <algorithm>

#include "autotools/advice/checks.hpp"
#include "autotools/installation/aclocal_path.hpp"
#include "autotools/installation/gettext.hpp"
#include "autotools/toolchain/pack_files.hpp"
#include "base/environment.hpp"
#include "base/file_system.hpp"
#include "base/paths.hpp"

namespace acm4::toolchain {
namespace {

using namespace autotools;

const Installation* used_one(const Survey::Package& package) {
  const std::vector<Installation>& all = package.installations;
  return !all.empty() && all.front().is_used ? &all.front() : nullptr;
}

void add_macro_folders(Survey& survey) {
  const auto add = [&survey](const std::string& path, bool is_searched) {
    const std::size_t files = macro_files_among(disk().list(path)).size();
    const bool is_new = std::ranges::none_of(survey.macro_folders, [&path](const auto& folder) {
      return normal_path(folder.path) == normal_path(path);
    });
    if (is_new && (is_searched || files != 0))
      survey.macro_folders.push_back({path, files, is_searched});
  };
  const std::vector<std::string> searched = default_macro_folders(std::nullopt);
  for (const std::string& path : searched) add(path, true);
  if (active_pack() != nullptr) return;
  for (const std::string& path : advice::unsearched_macro_folders(searched)) add(path, false);
}

void add_missing_packages(Survey& survey) {
  for (const Survey::Package& package : survey.packages) {
    const Installation* const used = used_one(package);
    if (used != nullptr && !used->lacks_data) continue;
    if (used != nullptr && package.installations.size() > 1) {
      survey.missing.push_back(
          {std::string(package.kind.name), used->problem + "; mend it, or choose another", ""});
      continue;
    }
    const advice::Remedy remedy =
        advice::remedy_for(*advice::package_of_program(package.kind.program), used != nullptr);
    const std::string state =
        used != nullptr ? used->problem : "there is no " + std::string(package.kind.program);
    survey.missing.push_back(
        {std::string(package.kind.name), state + "; " + remedy.help, remedy.cure.text});
  }
}

void add_missing_commands(Survey& survey) {
  const Installation* const gettext = used_one(survey.packages.back());
  if (gettext == nullptr || !gettext->problem.empty()) return;
  for (const std::string& command : commands_of_autopoint(read_gettext(gettext->program))) {
    if (!files_on_path(command).empty()) continue;
    const advice::KnownPackage* const package = advice::package_of_program(command);
    survey.missing.push_back(
        {command, "autopoint runs it, and it is not on PATH",
         package != nullptr ? install_command(*package, advice::this_systems_package_manager())
                            : ""});
  }
}

void add_damage(Survey& survey) {
  for (const Pack& pack : chosen_packs()) {
    const PackDifferences found = compare_with_manifest(pack.folder);
    for (const std::string& path : found.missing)
      survey.missing.push_back({pack.path_of(path), "the pack has lost this file", ""});
    for (const std::string& path : found.changed)
      survey.missing.push_back({pack.path_of(path), "it is not as the pack's manifest says", ""});
    survey.has_damaged_pack |= !found.missing.empty() || !found.changed.empty();
  }
}

}  // namespace

Survey take_survey(const std::string& macro_dir) {
  Survey survey;
  for (const ToolchainPackage& package : kToolchainPackages)
    survey.packages.push_back({package, find_installations(package, macro_dir)});
  add_macro_folders(survey);
  add_missing_packages(survey);
  add_missing_commands(survey);
  add_damage(survey);
  return survey;
}

}  // namespace acm4::toolchain
