#include "lint/shelf.hpp"

#include <algorithm>
#include <system_error>

#include "autoconf/library.hpp"
#include "autoconf/paths.hpp"
#include "autoconf/text.hpp"
#include "lint/folders.hpp"
#include "lint/sandbox.hpp"
#include "source/files.hpp"
#include "syntax/signature.hpp"

namespace acm4::lint {
namespace {

std::optional<std::string> try_to_read(const std::string& path) {
  try {
    if (autoconf::is_regular_file(path)) return read_file(path);
  } catch (const std::system_error&) {
    // To the linter, a file that it cannot read defines nothing.
  }
  return std::nullopt;
}

std::string_view frozen_file_of(Language language) {
  if (language == Language::kAutotest) return "autotest/autotest.m4f";
  if (language == Language::kM4sh) return "m4sugar/m4sh.m4f";
  return language == Language::kSugar ? "m4sugar/m4sugar.m4f" : "autoconf/autoconf.m4f";
}

}  // namespace

Library::~Library() = default;

bool Library::defines(std::string_view name) const { return sandbox->engine().is_defined(name); }

std::string Library::definition(std::string_view name) const {
  return sandbox->engine().definition(name).value_or("");
}

Shelf::Shelf(const std::string& macro_dir, bool disk) : disk_(disk) {
  if (const auto found = autoconf::look_for_library(macro_dir)) folder_ = found->folder;
}

const Library* Shelf::library(Language language) {
  if (language == Language::kPlain || !folder_) return nullptr;
  const auto [entry, is_new] = libraries_.try_emplace(language);
  if (!is_new) return entry->second.get();
  if (auto state = try_to_read(join_path(*folder_, frozen_file_of(language)))) {
    entry->second = std::make_unique<Library>();
    Library& library = *entry->second;
    library.folder = *folder_;
    library.frozen_state = std::move(*state);
    library.sandbox = std::make_unique<Sandbox>(*this, &library, Sandbox::Setup{});
  }
  return entry->second.get();
}

bool Shelf::is_system(const std::string& path) {
  return std::ranges::any_of(system_folders(), [&](const std::string& folder) {
    return path == folder || folder_of(path) == folder;
  });
}

const MacroFile* Shelf::file(const std::string& path) {
  if (!disk_ && !is_system(path)) return nullptr;
  const auto [entry, is_new] = files_.try_emplace(path);
  if (auto bytes = is_new ? try_to_read(path) : std::nullopt) {
    entry->second = std::make_unique<MacroFile>(path, std::move(*bytes));
  }
  return entry->second.get();
}

const Catalogue& Shelf::catalogue(const std::string& folder) {
  const auto [entry, is_new] = catalogues_.try_emplace(folder);
  if (!is_new || (!disk_ && !is_system(folder))) return entry->second;
  int error = 0;
  std::vector<const Definition*> unlisted;
  for (const std::string& name : list_folder(folder, error)) {
    const MacroFile* found =
        name.ends_with(".m4") && name != "aclocal.m4" ? file(join_path(folder, name)) : nullptr;
    if (found == nullptr) continue;
    for (const Definition& definition : found->definitions) {
      if (definition.is_public()) {
        entry->second.emplace(definition.name, &definition);
      } else if (!definition.is_variable() && syntax::looks_like_macro(definition.name)) {
        unlisted.push_back(&definition);
      }
    }
  }
  for (const Definition* definition : unlisted) entry->second.emplace(definition->name, definition);
  return entry->second;
}

const std::vector<std::string>& Shelf::system_folders() {
  if (system_folders_) return *system_folders_;
  std::vector<std::string>& folders = system_folders_.emplace();
  const auto add = [&](std::string_view folder) {
    if (std::ranges::find(folders, folder) == folders.end() && is_folder(std::string(folder))) {
      folders.emplace_back(folder);
    }
  };
  const std::string path = autoconf::environment("ACLOCAL_PATH");
  for (const std::string_view folder : autoconf::split(path, ":")) add(folder);
  for (const std::string& share : {folder_of(folder_.value_or("/usr/share/autoconf")),
                                   std::string("/usr/local/share"), std::string("/usr/share")}) {
    int error = 0;
    std::vector<std::string> names = list_folder(share, error);
    std::ranges::reverse(names);  // The newest Automake comes first.
    for (const std::string& name : names) {
      if (name == "aclocal" || name.starts_with("aclocal-")) add(join_path(share, name));
    }
  }
  return folders;
}

void Shelf::forget() {
  std::erase_if(catalogues_, [&](const auto& entry) { return !is_system(entry.first); });
  std::erase_if(files_, [&](const auto& entry) { return !is_system(entry.first); });
}

}  // namespace acm4::lint
