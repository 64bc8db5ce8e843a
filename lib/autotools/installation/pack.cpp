#include "autotools/installation/pack.hpp"

#include <algorithm>
#include <cstdlib>

#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/own_links.hpp"
#include "base/environment.hpp"
#include "base/files.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "diagnostics/failure.hpp"

namespace acm4::autotools {
namespace {

// Each of these names data of the machine's, and would replace a part of the pack.
constexpr const char* kDataVariables[] = {
    "AC_MACRODIR",     "ACLOCAL_AUTOMAKE_DIR", "ACLOCAL_PATH",   "AUTOM4TE_CFG",
    "AUTOMAKE_LIBDIR", "_lt_pkgdatadir",       "gettext_datadir"};

bool packs_replace_machine = true;

std::optional<std::string> folder_of_own_pack() {
  const std::string program = own_program();
  std::string own = folder_of(folder_of(program));
  if (program.empty() || !exists(join_path(own, in_pack::kManifest))) return std::nullopt;
  return own;
}

std::vector<std::string> chosen_folders() {
  const std::string list = environment(kPacksVariable);
  const std::vector<std::string_view> named = split(list, ":");
  if (!named.empty()) return {named.begin(), named.end()};
  const std::optional<std::string> own = folder_of_own_pack();
  return own ? std::vector{*own} : std::vector<std::string>();
}

}  // namespace

std::optional<std::string> Pack::program(std::string_view name) const {
  const std::string usual = usual_name_of(name);
  if (is_among(usual, "aclocal automake") && name != usual) {
    const auto automake = manifest.versions.find("automake");
    const std::string wanted = std::string(name.substr(usual.size() + 1)) + ".";
    if (automake == manifest.versions.end() || !(automake->second + ".").starts_with(wanted))
      return std::nullopt;
  }
  std::string path = usual == "autopoint" ? path_of(in_pack::kAutopointLauncher)
                                          : path_of(in_pack::kScripts) + "/" + usual;
  return is_regular_file(path) ? std::optional(std::move(path)) : std::nullopt;
}

Pack read_pack(const std::string& folder) {
  const std::string path = join_path(folder, in_pack::kManifest);
  if (!is_regular_file(path)) {
    throw Failure("'" + folder + "' is no pack: it has no " + std::string(in_pack::kManifest) +
                  "; 'acm4-toolchain --pack FOLDER' makes one");
  }
  return {real_path(folder).value_or(folder), parse_manifest(read_file(path), path, false)};
}

void choose_packs(const std::vector<std::string>& folders) {
  const std::string given = folders.empty() ? environment(kPacksVariable) : joined(folders, ":");
  const std::vector<std::string_view> named = split(given, ":");
  std::vector<std::string> paths(named.begin(), named.end());
  for (std::string& path : paths) path = real_path(path).value_or(path);
  if (!paths.empty()) ::setenv(kPacksVariable, joined(paths, ":").c_str(), 1);
  if (chosen_folders().empty()) return;
  for (const char* const variable : kDataVariables) ::unsetenv(variable);
}

void use_machine_beside_packs() { packs_replace_machine = folder_of_own_pack().has_value(); }

const std::vector<Pack>& chosen_packs() {
  static const std::vector<Pack> packs = [] {
    std::vector<Pack> found;
    for (const std::string& folder : chosen_folders()) found.push_back(read_pack(folder));
    return found;
  }();
  return packs;
}

const Pack* active_pack() {
  return !packs_replace_machine || chosen_packs().empty() ? nullptr : &chosen_packs().front();
}

const Pack* pack_holding(std::string_view path) {
  const std::vector<Pack>& packs = chosen_packs();
  const auto found = std::ranges::find_if(packs, [path](auto& pack) { return pack.holds(path); });
  return found != packs.end() ? &*found : nullptr;
}

}  // namespace acm4::autotools
