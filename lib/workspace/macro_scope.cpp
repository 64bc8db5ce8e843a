#include "workspace/macro_scope.hpp"

#include <algorithm>
#include <map>

#include "autotools/aclocal/selection.hpp"
#include "autotools/installation/aclocal_path.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "workspace/inference.hpp"

namespace acm4 {
namespace {

using namespace syntax;

const MacroDefinition* find_in(const MacroIndex& index, std::string_view name) {
  const auto found = index.find(name);
  return found == index.end() ? nullptr : found->second;
}

const MacroDefinition* find_in(const std::vector<const MacroIndex*>& indexes,
                               std::string_view name) {
  for (const MacroIndex* index : indexes) {
    if (const MacroDefinition* found = find_in(*index, name)) return found;
  }
  return nullptr;
}

bool has(const std::vector<const MacroFile*>& files, const MacroFile* file) {
  return std::ranges::find(files, file) != files.end();
}

}  // namespace

// aclocal's search, over the files of the workspace.
class MacroScope::Search final : autotools::MacroFiles {
 public:
  explicit Search(const MacroScope& scope) : scope_(scope), catalog_(*this, nullptr, false) {
    using autotools::MacroOwner;
    scope.workspace_.scan_system_folders();
    std::vector<const autotools::CatalogFile*> roots{
        &catalog_.add_file(scope.file_.path, MacroOwner::kProject)};
    for (const MacroFile* file : scope.prelude_files_)
      roots.push_back(&catalog_.add_file(file->path, MacroOwner::kProject));
    const std::size_t first_searched_rank = catalog_.files().size();
    for (const std::string& folder : scope.folders_)
      catalog_.add_folder({folder, MacroOwner::kProject});
    for (const std::string& folder : scope.workspace_.system_folders())
      catalog_.add_folder({folder, MacroOwner::kSystem});
    if (scope.main_script_ != nullptr)
      roots.push_back(&catalog_.add_file(scope.main_script_->path, MacroOwner::kProject));

    std::map<std::size_t, const MacroFile*, std::greater<>> by_rank;
    for (const autotools::CatalogFile* root : roots) {
      for (const auto* chosen :
           autotools::Selection(catalog_, *root, nullptr, nullptr).files_to_trace()) {
        const MacroFile* file = scope.workspace_.file(chosen->path);
        if (file != nullptr && chosen->rank >= first_searched_rank && file != scope.main_script_)
          by_rank.emplace(chosen->rank, file);
      }
    }
    for (const auto& [rank, file] : by_rank) {
      prelude.push_back(file);
      // A file that aclocal takes brings its private macros along.
      for (const MacroDefinition& definition : file->definitions) {
        if (!definition.is_variable()) brought_along_.emplace(definition.name, &definition);
      }
    }
    prelude.insert(prelude.end(), scope.prelude_files_.begin(), scope.prelude_files_.end());
  }

  const MacroDefinition* find(std::string_view name) const {
    const autotools::CatalogFile* const chosen = catalog_.file_of(name);
    const MacroFile* const file =
        chosen != nullptr ? scope_.workspace_.file(chosen->path) : nullptr;
    if (file == nullptr) return find_in(brought_along_, name);
    const auto found = std::ranges::find(file->definitions, name, &MacroDefinition::name);
    return found != file->definitions.end() ? &*found : nullptr;
  }

  std::vector<const MacroFile*> prelude;

 private:
  std::shared_ptr<const autotools::ScannedFile> scan(const std::string& path,
                                                     const Location& /*named_at*/) override {
    return path == scope_.file_.path ? std::make_shared<autotools::ScannedFile>(scope_.file_.text)
                                     : scope_.workspace_.scan(path);
  }
  std::vector<std::string> list(const std::string& folder, int& /*error*/) override {
    std::vector<std::string> names = scope_.workspace_.names_in(folder);
    std::erase(names, "aclocal.m4");
    return names;
  }
  std::string included(const std::string& name, bool /*is_optional*/) override {
    return tidy_path(join_path(scope_.project_, name));
  }

  const MacroScope& scope_;
  autotools::MacroCatalog catalog_;
  MacroIndex brought_along_;
};

MacroScope::~MacroScope() = default;

MacroScope::MacroScope(Workspace& workspace, const MacroFile& file, Language language,
                       Dialect dialect, const std::vector<std::string>& extra_folders)
    : workspace_(workspace),
      file_(file),
      language_(language),
      dialect_(std::move(dialect)),
      library_(workspace.library(language)),
      project_(folder_of(file.path)),
      folders_(extra_folders) {
  // A configure.ac may get its AC_INIT from a macro, or from a file that it includes.
  if ((contains(file.text, "AC_INIT") && !file.path.ends_with(".m4")) ||
      (contains(file.text, "AC_OUTPUT") &&
       is_among(base_name(file.path), "configure.ac configure.in"))) {
    configure_ = &file;
  } else if (language != Language::kPlain && language != Language::kSugar) {
    own_folder_ = folders_.size();
    folders_.push_back(project_);
    find_project();
  }
  add_file(file, included_);
  if (language != Language::kAutoconf) return;

  if (configure_ != nullptr) add_project_folders(*configure_);
  // A second script is expanded with the aclocal.m4 that was made for the first.
  if (contains(file.text, "AC_INIT") && base_name(file.path) != "configure.ac")
    main_script_ = project_file("configure.ac");
  add_prelude_files();
  for (const auto& folder : folders_) {
    if (const MacroIndex& index = workspace.index(folder); !index.empty())
      project_indexes_.push_back(&index);
  }
}

// Looks for a configure.ac in the file's folder, and in the two above it.
void MacroScope::find_project() {
  for (const std::string& folder :
       {project_, join_path(project_, ".."), join_path(project_, "../..")}) {
    configure_ = workspace_.file(join_path(folder, "configure.ac"));
    if (configure_ == nullptr) configure_ = workspace_.file(join_path(folder, "configure.in"));
    if (configure_ != nullptr) {
      project_ = folder;
      return;
    }
  }
}

void MacroScope::add_prelude_files() {
  std::vector<const MacroFile*> with_includes;
  for (const std::string_view name : {"acsite.m4", "aclocal.m4", "acinclude.m4"}) {
    const MacroFile* found = project_file(name);
    if (found == nullptr || found->text == file_.text || found->is_written_by_aclocal() ||
        normal_path(found->path) == normal_path(file_.path) || has(with_includes, found) ||
        has(included_, found))
      continue;
    // An old aclocal has copied acinclude.m4 into aclocal.m4.
    if (!prelude_files_.empty() && !found->definitions.empty() &&
        std::ranges::count(prelude_files_.back()->definitions, found->definitions[0].name,
                           &MacroDefinition::name) > 0)
      continue;
    prelude_files_.push_back(found);
    with_includes.push_back(found);
    add_file(*found, with_includes);
  }
}

const MacroFile* MacroScope::project_file(std::string_view name) const {
  return workspace_.file(join_path(project_, name));
}

MacroScope::Search& MacroScope::search() const {
  if (search_ == nullptr) search_ = std::make_unique<Search>(*this);
  return *search_;
}

std::vector<const MacroIndex*> MacroScope::system_indexes() const {
  std::vector<const MacroIndex*> indexes;
  if (language_ != Language::kAutoconf) return indexes;
  for (const auto& folder : workspace_.system_folders())
    indexes.push_back(&workspace_.index(folder));
  return indexes;
}

void MacroScope::add_file(const MacroFile& file, std::vector<const MacroFile*>& list) {
  constexpr std::size_t kMostFiles = 2000;
  for (const MacroDefinition& definition : file.definitions) {
    // Another file's variables and helpers have names that are ordinary words here.
    if (&file == &file_ || !definition.is_variable())
      own_and_included_.emplace(definition.name, &definition);
  }
  for (const std::string_view name : file.includes) {
    const MacroFile* found = workspace_.file(tidy_path(join_path(project_, name)));
    for (const std::string& folder : folders_) {
      if (found == nullptr) found = workspace_.file(join_path(folder, name));
    }
    if (found == nullptr || has(list, found) || list.size() >= kMostFiles) continue;
    list.push_back(found);
    add_file(*found, list);
  }
}

void MacroScope::add_project_folders(const MacroFile& configure) {
  std::vector<std::string_view> named;
  if (const MacroFile* makefile = project_file("Makefile.am")) {
    named = autotools::folders_in_aclocal_flags(makefile->text);
  }
  // aclocal searches the folders of -I before those that configure.ac names.
  named.insert(named.end(), configure.macro_folders.begin(), configure.macro_folders.end());
  named.emplace_back("m4");
  for (const std::string_view folder : named) {
    folders_.push_back(tidy_path(join_path(project_, folder)));
  }
}

const MacroDefinition* MacroScope::find_elsewhere(std::string_view name) const {
  const MacroDefinition* const in_project = find_in(project_indexes_, name);
  const bool may_be_installed = language_ == Language::kAutoconf && contains(name, "_") &&
                                std::ranges::any_of(name, is_upper) &&
                                (library_ == nullptr || !library_->defines(name));
  const MacroDefinition* const chosen =
      in_project != nullptr || may_be_installed ? search().find(name) : nullptr;
  return chosen != nullptr ? chosen : in_project;
}

const MacroDefinition* MacroScope::definition(std::string_view name) const {
  const MacroDefinition* found = find_in(own_and_included_, name);
  return found != nullptr ? found : find_elsewhere(name);
}

std::vector<std::string> MacroScope::library_folders() const {
  std::vector<std::string> folders;
  if (library_ == nullptr) return folders;
  if (language_ == Language::kAutoconf)
    folders.push_back(join_path(library_->folder(), "autoconf"));
  if (language_ == Language::kAutotest)
    folders.push_back(join_path(library_->folder(), "autotest"));
  folders.push_back(join_path(library_->folder(), "m4sugar"));
  return folders;
}

const MacroDefinition* MacroScope::source_of(std::string_view name) const {
  const MacroDefinition* found = definition(name);
  for (const std::string& folder : library_folders()) {
    for (const std::string& file_name : workspace_.names_in(folder)) {
      if (found != nullptr || !library_->defines(name)) return found;
      // foreach.m4 has second forms of some macros, for an m4 that is slow at recursion.
      const MacroFile* file = file_name.ends_with(".m4") && file_name != "foreach.m4"
                                  ? workspace_.file(join_path(folder, file_name))
                                  : nullptr;
      if (file == nullptr) continue;
      const auto one = std::ranges::find_if(file->definitions, [name](const MacroDefinition& each) {
        return each.name == name && !each.is_variable();
      });
      if (one != file->definitions.end()) found = &*one;
    }
  }
  return found;
}

std::vector<const MacroDefinition*> MacroScope::project_definitions() const {
  std::vector<const MacroDefinition*> all;
  all.reserve(own_and_included_.size());
  for (const auto& entry : own_and_included_) all.push_back(entry.second);
  for (const MacroIndex* index : project_indexes_) {
    for (const auto& entry : *index) all.push_back(entry.second);
  }
  return all;
}

std::vector<const MacroDefinition*> MacroScope::installed_definitions() const {
  std::vector<const MacroDefinition*> all;
  for (const MacroIndex* index : system_indexes()) {
    for (const auto& entry : *index) all.push_back(entry.second);
  }
  return all;
}

bool MacroScope::is_defined(std::string_view name) const {
  return (library_ != nullptr && library_->defines(name)) || definition(name) != nullptr;
}

bool MacroScope::always_expands(std::string_view name) const {
  if (const Signature* const listed = listed_signature(name)) return !listed->builtin;
  if (library_ != nullptr && library_->defines(name)) return true;
  const MacroDefinition* const found = definition(name);
  return found != nullptr && !found->is_variable();
}

bool MacroScope::is_public(std::string_view name) const {
  const MacroDefinition* const found = definition(name);
  return found != nullptr ? found->is_public() : always_expands(name);
}

bool MacroScope::is_macro(std::string_view name) const {
  const Signature* listed = listed_signature(name);
  if (listed == nullptr) return is_defined(name);
  if (language_ == Language::kPlain)
    return listed->builtin || name.starts_with("m4_") || is_defined(name);
  // A test suite often has the text of a configure.ac in it, which is only text there.
  if (language_ == Language::kAutotest && library_ != nullptr && name.starts_with("AC_"))
    return is_defined(name);
  return !listed->builtin || library_ == nullptr || language_ == Language::kSugar ||
         name == "changecom" || is_defined(name);
}

Tree MacroScope::parse(const MacroDefinition& definition) const {
  constexpr std::size_t kLongest = 300'000;  // Bounds the cost of one that is never closed.
  const std::string_view text = definition.file->text;
  return parse_call(text.substr(0, definition.offset + kLongest), definition.offset, dialect_,
                    *this);
}

const Signature* MacroScope::signature(std::string_view name) const {
  constexpr int kDeepest = 8;
  if (const Signature* listed = listed_signature(name)) return listed;
  constexpr int kMostUnclosed = 5;  // Each is read to the end of its file.
  if (inference_depth_ >= kDeepest || unclosed_definitions_ > kMostUnclosed || !is_defined(name))
    return unknown_signature();
  const auto [entry, is_new] = inferred_.try_emplace(std::string(name), *unknown_signature());
  Signature& signature = entry->second;
  if (!is_new) return &signature;
  const MacroDefinition* found = definition(name);
  if (found == nullptr) {
    signature = count_parameters(library_->definition(name));
  } else if (!found->is_variable()) {
    ++inference_depth_;
    const Tree tree = parse(*found);
    unclosed_definitions_ += std::ranges::any_of(tree.errors, &ParseError::fatal) ? 1 : 0;
    if (unclosed_definitions_ <= kMostUnclosed)
      signature = infer_signature(found->file->text, tree, dialect_);
    --inference_depth_;
  }
  return &signature;
}

std::vector<std::string> MacroScope::names(bool everywhere) const {
  std::vector<std::string> names;
  if (library_ != nullptr) names = library_->macro_names();
  for (const std::string_view name : listed_names()) names.emplace_back(name);
  for (const auto& entry : own_and_included_) names.emplace_back(entry.first);
  for (const auto& indexes : {project_indexes_, system_indexes()}) {
    for (const MacroIndex* index : indexes) {
      for (const auto& [name, definition] : *index) {
        if (everywhere || name.starts_with("AM_")) names.emplace_back(name);
      }
    }
  }
  // A private macro is nothing to suggest.
  std::erase_if(names, [](const std::string& name) { return name.starts_with('_'); });
  return names;
}

const std::vector<const MacroFile*>& MacroScope::prelude() const {
  return language_ == Language::kAutoconf ? search().prelude : prelude_files_;
}

bool MacroScope::is_in_macro_folder() const {
  const std::string folder = normal_path(folder_of(file_.path));
  for (std::size_t i = 0; i < folders_.size(); ++i) {
    if (i != own_folder_ && normal_path(folders_[i]) == folder) return true;
  }
  return folder == normal_path(project_);
}

bool MacroScope::runs_aclocal() const {
  if (const MacroFile* gathered = project_file("aclocal.m4"))
    return gathered->is_written_by_aclocal();
  return configure_ == nullptr || !configure_->macro_folders.empty() ||
         project_file("Makefile.am") != nullptr || !prelude().empty();
}

}  // namespace acm4
