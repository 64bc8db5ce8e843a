#include "lint/macros.hpp"

#include <algorithm>
#include <unordered_set>

#include "autoconf/paths.hpp"
#include "lint/folders.hpp"
#include "lint/inference.hpp"
#include "lint/sandbox.hpp"
#include "syntax/text.hpp"

namespace acm4::lint {
namespace {

using namespace syntax;

const Definition* find_in(const Catalogue& catalogue, std::string_view name) {
  const auto found = catalogue.find(name);
  return found == catalogue.end() ? nullptr : found->second;
}

const Definition* find_in(const std::vector<const Catalogue*>& catalogues, std::string_view name) {
  for (const Catalogue* catalogue : catalogues) {
    if (const Definition* found = find_in(*catalogue, name)) return found;
  }
  return nullptr;
}

bool has(const std::vector<const MacroFile*>& files, const MacroFile* file) {
  return std::ranges::find(files, file) != files.end();
}

}  // namespace

Macros::Macros(Shelf& shelf, const MacroFile& file, Language language, Dialect dialect,
               const std::vector<std::string>& extra_folders)
    : shelf_(shelf),
      file_(file),
      language_(language),
      dialect_(std::move(dialect)),
      library_(shelf.library(language)),
      project_(folder_of(file.path)),
      folders_(extra_folders) {
  const bool is_configure = contains(file.text, "AC_INIT") && !file.path.ends_with(".m4");
  const MacroFile* configure = is_configure ? &file : nullptr;
  if (!is_configure && language != Language::kPlain && language != Language::kSugar) {
    folders_.push_back(project_);
    for (const std::string& folder :
         {project_, join_path(project_, ".."), join_path(project_, "../..")}) {
      if (configure != nullptr) break;
      configure = shelf.file(join_path(folder, "configure.ac"));
      if (configure != nullptr) project_ = folder;
    }
  }
  add_file(file, included_);
  if (language != Language::kAutoconf) return;

  if (configure != nullptr) add_project_folders(*configure);
  for (const std::string_view name : {"acsite.m4", "aclocal.m4", "acinclude.m4"}) {
    const MacroFile* found = shelf.file(join_path(project_, name));
    if (found == nullptr || found->text == file.text || has(read_first_, found) ||
        has(included_, found))
      continue;
    entries_.push_back(found);
    read_first_.push_back(found);
    add_file(*found, read_first_);
  }
  for (const auto& folder : folders_) project_catalogues_.push_back(&shelf.catalogue(folder));
}

const std::vector<const Catalogue*>& Macros::system_catalogues() const {
  if (system_catalogues_.empty() && language_ == Language::kAutoconf) {
    for (const auto& folder : shelf_.system_folders())
      system_catalogues_.push_back(&shelf_.catalogue(folder));
  }
  return system_catalogues_;
}

void Macros::add_file(const MacroFile& file, std::vector<const MacroFile*>& list) {
  constexpr std::size_t kMostFiles = 2000;
  for (const Definition& definition : file.definitions) {
    // Another file's variables and helpers have names that are ordinary words here.
    if (&file == &file_ || !definition.is_variable()) near_.emplace(definition.name, &definition);
  }
  for (const std::string_view name : file.includes) {
    const MacroFile* found = shelf_.file(autoconf::tidy_path(join_path(project_, name)));
    for (const std::string& folder : folders_) {
      if (found == nullptr) found = shelf_.file(join_path(folder, name));
    }
    if (found == nullptr || has(list, found) || list.size() >= kMostFiles) continue;
    list.push_back(found);
    add_file(*found, list);
  }
}

void Macros::add_project_folders(const MacroFile& configure) {
  std::vector<std::string_view> named = configure.macro_folders;
  if (const MacroFile* makefile = shelf_.file(join_path(project_, "Makefile.am"))) {
    const std::string_view text = makefile->text;
    const std::size_t flags = std::min(find_name(text, "ACLOCAL_AMFLAGS"), text.size());
    const auto words = split_words(text.substr(flags, line_end(text, flags) - flags));
    for (std::size_t i = 1; i < words.size(); ++i) {
      if (words[i - 1] == "-I") named.push_back(words[i]);
      if (words[i].starts_with("-I") && words[i].size() > 2) named.push_back(words[i].substr(2));
    }
  }
  named.emplace_back("m4");
  for (const std::string_view folder : named) {
    folders_.push_back(autoconf::tidy_path(join_path(project_, folder)));
  }
}

const Definition* Macros::find_elsewhere(std::string_view name) const {
  if (const Definition* found = find_in(project_catalogues_, name)) return found;
  const bool may_be_installed = contains(name, "_") && std::ranges::any_of(name, is_upper) &&
                                (library_ == nullptr || !library_->defines(name));
  return may_be_installed ? find_in(system_catalogues(), name) : nullptr;
}

const Definition* Macros::definition(std::string_view name) const {
  const Definition* found = find_in(near_, name);
  return found != nullptr ? found : find_elsewhere(name);
}

bool Macros::is_defined(std::string_view name) const {
  return (library_ != nullptr && library_->defines(name)) || definition(name) != nullptr;
}

bool Macros::is_macro(std::string_view name) const {
  const Signature* listed = listed_signature(name);
  if (listed == nullptr) return is_defined(name);
  if (language_ == Language::kPlain)
    return listed->builtin || name.starts_with("m4_") || is_defined(name);
  return !listed->builtin || library_ == nullptr || language_ == Language::kSugar ||
         name == "changecom" || is_defined(name);
}

Tree Macros::parse(const Definition& definition) const {
  constexpr std::size_t kLongest = 300'000;  // Bounds the cost of one that is never closed.
  const std::string_view text = definition.file->text;
  return parse_call(text.substr(0, definition.offset + kLongest), definition.offset, dialect_,
                    *this);
}

const Signature* Macros::signature(std::string_view name) const {
  constexpr int kDeepest = 8;
  if (const Signature* listed = listed_signature(name)) return listed;
  constexpr int kMostUnclosed = 5;  // Each is read to the end of its file.
  if (inferring_ >= kDeepest || unclosed_ > kMostUnclosed || !is_defined(name))
    return unknown_signature();
  const auto [entry, is_new] = inferred_.try_emplace(std::string(name), *unknown_signature());
  Signature& signature = entry->second;
  if (!is_new) return &signature;
  const Definition* found = definition(name);
  if (found == nullptr) {
    signature = count_parameters(library_->definition(name));
  } else if (!found->is_variable()) {
    ++inferring_;
    const Tree tree = parse(*found);
    unclosed_ += std::ranges::any_of(tree.faults, &Fault::fatal) ? 1 : 0;
    if (unclosed_ <= kMostUnclosed) signature = infer_signature(found->file->text, tree, dialect_);
    --inferring_;
  }
  return &signature;
}

std::vector<std::string> Macros::names(bool everywhere) const {
  std::vector<std::string> names;
  if (library_ != nullptr) names = library_->sandbox->engine().macro_names();
  for (const std::string_view name : listed_names()) names.emplace_back(name);
  for (const auto& entry : near_) names.emplace_back(entry.first);
  for (const auto* catalogues : {&project_catalogues_, &system_catalogues()}) {
    for (const Catalogue* catalogue : *catalogues) {
      for (const auto& [name, definition] : *catalogue) {
        if (everywhere || name.starts_with("AM_")) names.emplace_back(name);
      }
    }
  }
  return names;
}

std::vector<const MacroFile*> Macros::prelude() const {
  std::vector<const MacroFile*> unread = included_;
  unread.push_back(&file_);
  for (const MacroFile* entry : entries_) {
    if (base_name(entry->path) != "aclocal.m4") unread.push_back(entry);
  }
  std::vector<const MacroFile*> gathered;
  std::unordered_set<std::string_view> seen;
  while (!unread.empty()) {
    const MacroFile* file = unread.back();
    unread.pop_back();
    for_each_name(file->text, [&](std::string_view name) {
      if (name.size() < 3 || near_.contains(name) || !seen.insert(name).second) return;
      const Definition* found = find_elsewhere(name);
      if (found == nullptr || !found->is_public() || has(gathered, found->file)) return;
      gathered.push_back(found->file);
      unread.push_back(found->file);
    });
  }
  // The project's files come last, so that they override the system's.
  const auto& system = shelf_.system_folders();
  std::ranges::sort(gathered, {}, [&](const MacroFile* file) {
    return std::pair(std::ranges::find(system, folder_of(file->path)) == system.end(),
                     std::string_view(file->path));
  });
  gathered.insert(gathered.end(), entries_.begin(), entries_.end());
  return gathered;
}

}  // namespace acm4::lint
