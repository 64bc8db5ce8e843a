#include "lint/bootstrap_scripts.hpp"

#include <algorithm>

#include "autotools/advice/macro_search.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::lint {
namespace {

std::string script_with(const MacroScope& scope, std::string_view text) {
  for (const std::string_view name : split(advice::kBootstrapScripts)) {
    const MacroFile* script = project_file(scope, name);
    if (script != nullptr && contains(script->text, text)) return std::string(name);
  }
  return {};
}

}  // namespace

const MacroFile* project_file(const MacroScope& scope, std::string_view name) {
  return scope.workspace().file(join_path(scope.project(), name));
}

std::string maker_of(const MacroScope& scope, std::string_view path) {
  if (base_name(path).empty()) return {};
  if (std::string script = script_with(scope, base_name(path)); !script.empty()) return script;
  if (std::string source = std::string(path) + ".in"; project_file(scope, source) != nullptr)
    return source;
  const MacroFile* ignored = project_file(scope, ".gitignore");
  return ignored != nullptr && contains(ignored->text, base_name(path)) ? ".gitignore" : "";
}

std::string file_out_of_reach(const MacroScope& scope, std::string_view macro) {
  Workspace& workspace = scope.workspace();
  const std::string& project = scope.project();
  std::vector<std::string> folders;
  for (const std::string_view name : split(advice::kBootstrapScripts)) {
    const MacroFile* script = project_file(scope, name);
    const auto words = split(script != nullptr ? std::string_view(script->text) : "", " \t\n\"'=");
    for (std::size_t i = 0; i < words.size(); ++i) {
      if (!words[i].starts_with("-I")) continue;
      const std::string_view folder =
          words[i] == "-I" && i + 1 < words.size() ? words[i + 1] : words[i].substr(2);
      // A variable in front stands for the project's own folder.
      folders.push_back(join_path(
          project, folder.starts_with('$') ? folder.substr(folder.find('/') + 1) : folder));
    }
  }
  // A script may work out its folders in ways that cannot be read from it.
  if (bootstrap_mentions(scope, "\n")) {
    for (const std::string& name : workspace.names_in(project)) {
      for (const std::string_view below : {".", "m4", "config"})
        folders.push_back(tidy_path(join_path(join_path(project, name), below)));
    }
  }
  constexpr int kMostFoldersUp = 8;
  std::string outer = project;
  for (int level = 0; level < kMostFoldersUp; ++level) {
    outer = tidy_path(join_path(outer, ".."));
    for (const std::string_view name : {"aclocal.m4", "acinclude.m4"}) {
      const MacroFile* file = workspace.file(join_path(outer, name));
      if (file != nullptr &&
          std::ranges::count(file->definitions, macro, &MacroDefinition::name) > 0)
        return file->path;
    }
    if (workspace.file(join_path(outer, "configure.ac")) == nullptr) continue;
    for (const std::string& name : workspace.names_in(outer))
      folders.push_back(join_path(outer, name));
  }
  for (const std::string& folder : folders) {
    const MacroIndex& index = workspace.index(folder);
    if (const auto found = index.find(macro); found != index.end())
      return found->second->file->path;
  }
  return {};
}

bool bootstrap_mentions(const MacroScope& scope, std::string_view text) {
  return !script_with(scope, text).empty();
}

}  // namespace acm4::lint
