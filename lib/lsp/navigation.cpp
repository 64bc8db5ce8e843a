#include "lsp/navigation.hpp"

#include <algorithm>
#include <set>

#include "base/paths.hpp"
#include "base/text.hpp"
#include "lint/document.hpp"
#include "lint/folder_walk.hpp"

namespace acm4::lsp {
namespace {

// Files in the order in which they are added, each of them once under whatever name.
class FileList {
 public:
  explicit FileList(Workspace& workspace, std::string_view word)
      : workspace_(workspace), word_(word) {}

  // A file that lacks the word is left out.
  void add(const MacroFile* file) {
    if (file != nullptr && contains(file->text, word_) && !file->is_written_by_aclocal() &&
        seen_.insert(normal_path(file->path)).second)
      files_.push_back(file);
  }
  void add_folder(const std::string& folder) {
    for (const std::string& name : workspace_.names_in(folder)) {
      if (lint::has_macro_file_name(name)) add(workspace_.file(join_path(folder, name)));
    }
  }
  const std::vector<const MacroFile*>& files() const { return files_; }

 private:
  Workspace& workspace_;
  std::string_view word_;
  std::set<std::string> seen_;
  std::vector<const MacroFile*> files_;
};

FileList project_files(const NameInFile& name) {
  const MacroScope& scope = name.scope;
  Workspace& workspace = scope.workspace();
  FileList list(workspace, name.name());
  list.add(&name.file);
  list.add(scope.configure());
  for (const MacroFile* file : scope.included()) list.add(file);
  for (const MacroDefinition* definition : scope.project_definitions()) list.add(definition->file);
  list.add_folder(scope.project());
  for (const std::string& folder : scope.folders()) list.add_folder(folder);
  // A file outside any project may lie in a folder of any size, such as the user's home.
  if (workspace.file(join_path(scope.project(), "configure.ac")) != nullptr) {
    for (const std::string& path : lint::walk_folder(scope.project(), name.settings).files)
      list.add(workspace.file(path));
  }
  return list;
}

// Where a name that could be an ordinary word is called, or is all of an argument.
std::set<std::size_t> uses_as_macro(const NameInFile& name, const MacroFile& file) {
  const lint::Document document(name.scope.workspace(), file, name.settings);
  std::set<std::size_t> places;
  for (const syntax::CallSite* site : document.outline->sites) {
    if (site->call->name == name.name()) places.insert(document.original(site->call->begin));
    for (std::size_t i = 0; i < site->arguments.size(); ++i) {
      const std::string_view argument = document.argument(*site, i);
      if (argument == name.name() && site->call->children[i].role == syntax::Role::kName)
        places.insert(document.original(document.span_of(argument).begin));
    }
  }
  return places;
}

std::vector<Occurrence> occurrences(const NameInFile& name, const FileList& list) {
  const bool may_be_a_word = !syntax::looks_like_macro(name.name()) && !contains(name.name(), "_");
  std::vector<Occurrence> all;
  for (const MacroFile* file : list.files()) {
    const std::set<std::size_t> uses =
        may_be_a_word ? uses_as_macro(name, *file) : std::set<std::size_t>();
    std::set<const char*> defined;
    for (const MacroDefinition& definition : file->definitions)
      defined.insert(definition.name.data());
    for_each_name(file->text, [&](std::string_view word) {
      const auto begin = static_cast<std::size_t>(word.data() - file->text.data());
      if (word == name.name() && (!may_be_a_word || uses.contains(begin)))
        all.push_back({file, {begin, begin + word.size()}, defined.contains(word.data())});
    });
  }
  return all;
}

}  // namespace

const MacroDefinition* definition_of(const NameInFile& name) {
  const MacroDefinition* latest = nullptr;
  for (const MacroDefinition& one : name.file.definitions) {
    if (one.name == name.name() && one.offset <= name.span.begin) latest = &one;
  }
  return latest != nullptr ? latest : name.scope.source_of(name.name());
}

Occurrence place_of(const MacroDefinition& definition) {
  const auto begin =
      static_cast<std::size_t>(definition.name.data() - definition.file->text.data());
  return {definition.file, {begin, begin + definition.name.size()}, true};
}

std::vector<Occurrence> references_to(const NameInFile& name) {
  FileList list = project_files(name);
  // Other packages know nothing of a macro that is the project's alone.
  const MacroDefinition* definition = definition_of(name);
  if (definition == nullptr || std::ranges::count(list.files(), definition->file) == 0 ||
      syntax::has_macro_prefix(name.name())) {
    for (const std::string& folder : name.scope.workspace().system_folders())
      list.add_folder(folder);
    for (const std::string& folder : name.scope.library_folders()) list.add_folder(folder);
  }
  return occurrences(name, list);
}

void check_renamable(const NameInFile& name) {
  const MacroDefinition* definition = definition_of(name);
  const std::string word(name.name());
  if (definition == nullptr && !name.scope.is_macro(word))
    throw RequestFailure("There is no macro here to rename.");
  const auto own = name.scope.project_definitions();
  const bool is_in_library = name.scope.library() != nullptr && name.scope.library()->defines(word);
  if (is_in_library || std::ranges::count(own, name.name(), &MacroDefinition::name) == 0)
    throw RequestFailure(word + " is not a macro of this project, so it cannot be renamed.");
}

std::vector<Occurrence> places_to_rename(const NameInFile& name, std::string_view new_name) {
  check_renamable(name);
  if (!is_name(new_name))
    throw RequestFailure("A macro's name has only letters, digits and '_', and no digit first.");
  if (new_name != name.name() && name.scope.is_macro(new_name))
    throw RequestFailure(std::string(new_name) + " is a macro already.");
  return occurrences(name, project_files(name));
}

}  // namespace acm4::lsp
