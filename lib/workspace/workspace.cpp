#include "workspace/workspace.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "autotools/installation/aclocal_path.hpp"
#include "base/paths.hpp"
#include "base/thread.hpp"
#include "syntax/signature.hpp"

namespace acm4 {
namespace {

std::shared_ptr<const autotools::ScannedFile> read_and_scan(const FileSystem& files,
                                                            const std::string& path) {
  std::string text = files.read(path).value_or("");
  decode(text);
  return std::make_shared<autotools::ScannedFile>(std::move(text));
}

}  // namespace

Workspace::Workspace(const FileSystem& project_files, std::optional<autotools::Library> autoconf,
                     Log log, const FileSystem& installed_files)
    : project_files_(project_files),
      installed_files_(installed_files),
      autoconf_(std::move(autoconf)),
      log_(std::move(log)) {
  if (autoconf_) log_.info(autoconf_->description());
}

const LoadedLibrary* Workspace::library(Language language) {
  const std::lock_guard lock(mutex_);
  if (language == Language::kPlain || !autoconf_) return nullptr;
  const auto [entry, is_new] = libraries_.try_emplace(language);
  if (is_new) entry->second = LoadedLibrary::load(autoconf_->folder, language);
  return entry->second.get();
}

const LoadedLibrary* Workspace::library_of_version(const std::string& version) {
  {
    const std::lock_guard lock(mutex_);
    if (other_libraries_.contains(version)) return other_libraries_[version].get();
  }
  const std::optional<autotools::Library> found = autotools::library_of_version(version);
  auto library = found ? LoadedLibrary::load(found->folder, Language::kAutoconf) : nullptr;
  const std::lock_guard lock(mutex_);
  return other_libraries_.try_emplace(version, std::move(library)).first->second.get();
}

bool Workspace::has_unreadable_library() const {
  return std::ranges::any_of(libraries_, [](const auto& entry) { return entry.second == nullptr; });
}

const std::vector<std::string>& Workspace::system_folders() {
  const std::lock_guard lock(mutex_);
  if (!system_folders_) system_folders_ = autotools::default_macro_folders(autoconf_);
  return *system_folders_;
}

const FileSystem& Workspace::files_in(const std::string& folder) {
  return std::ranges::count(system_folders(), folder) != 0 ? installed_files_ : project_files_;
}

const MacroFile* Workspace::file(const std::string& path) {
  const std::lock_guard lock(mutex_);
  std::optional<std::unique_ptr<MacroFile>>& file = files_[path].file;
  if (file) return file->get();
  std::optional<std::string> bytes = files_in(folder_of(path)).read(path);
  if (bytes) log_.info("reading " + path);
  return file.emplace(bytes ? std::make_unique<MacroFile>(path, std::move(*bytes)) : nullptr).get();
}

std::shared_ptr<const autotools::ScannedFile> Workspace::scan(const std::string& path) {
  const std::lock_guard lock(mutex_);
  CachedFile& cached = files_[path];
  if (cached.scan) return cached.scan;
  return cached.scan = cached.file && *cached.file
                           ? std::make_shared<autotools::ScannedFile>((*cached.file)->text)
                           : read_and_scan(files_in(folder_of(path)), path);
}

// Only the disk may be read by two threads at once.
void Workspace::scan_system_folders() {
  const std::lock_guard lock(mutex_);
  if (std::exchange(has_scanned_system_, true) || &installed_files_ != &disk()) return;
  std::vector<std::pair<const std::string, CachedFile>*> entries;
  for (const std::string& folder : system_folders()) {
    for (const std::string& name : autotools::macro_files_among(disk().list(folder))) {
      const auto [entry, is_new] = files_.try_emplace(join_path(folder, name));
      if (is_new) entries.push_back(&*entry);
    }
  }
  share_with_thread(entries.size(), [&entries](std::size_t index, bool /*is_helper*/) {
    entries[index]->second.scan = read_and_scan(disk(), entries[index]->first);
  });
}

std::vector<std::string> Workspace::names_in(const std::string& folder) {
  const std::lock_guard lock(mutex_);
  return files_in(folder).list(folder);
}

const MacroIndex& Workspace::index(const std::string& folder) {
  const std::lock_guard lock(mutex_);
  const auto [entry, is_new] = indexes_.try_emplace(folder);
  MacroIndex& index = entry->second;
  if (!is_new) return index;
  // aclocal finds only public macros, but a file that it takes brings its other macros along.
  std::vector<const MacroDefinition*> others;
  for (const std::string& name : autotools::macro_files_among(names_in(folder))) {
    const MacroFile* found = file(join_path(folder, name));
    if (found == nullptr) continue;
    for (const MacroDefinition& definition : found->definitions) {
      if (definition.is_public()) {
        index.emplace(definition.name, &definition);
      } else if (!definition.is_variable() && syntax::looks_like_macro(definition.name)) {
        others.push_back(&definition);
      }
    }
  }
  for (const MacroDefinition* definition : others) index.emplace(definition->name, definition);
  return index;
}

void Workspace::refresh(const std::string& path) {
  const std::lock_guard lock(mutex_);
  const std::string changed = normal_path(path);
  // A link to the file may stand in another folder, whose index then points into the file too.
  std::set<std::string> folders = {normal_path(folder_of(path))};
  for (auto entry = files_.begin(); entry != files_.end();) {
    std::string& normal = entry->second.normal_path;
    if (normal.empty()) normal = normal_path(entry->first);
    if (normal == changed) folders.insert(normal_path(folder_of(entry->first)));
    entry = normal == changed ? files_.erase(entry) : std::next(entry);
  }
  for (const std::string& folder : folders) refresh_folder(folder);
}

void Workspace::refresh_folder(const std::string& folder) {
  const std::lock_guard lock(mutex_);
  const std::string changed = normal_path(folder);
  std::erase_if(indexes_,
                [&changed](const auto& entry) { return normal_path(entry.first) == changed; });
}

}  // namespace acm4
