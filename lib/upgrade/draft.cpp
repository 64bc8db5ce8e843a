#include "upgrade/draft.hpp"

#include <algorithm>

#include "autotools/advice/left_macros.hpp"
#include "base/paths.hpp"

namespace acm4::upgrade {
namespace {

// Whether a file lies in the project, and is not one of the toolchain's.
bool is_in_project(const MacroFile& file, const MacroScope& scope) {
  const std::string folder = folder_of(file.path);
  return std::ranges::count(scope.workspace().system_folders(), folder) == 0 &&
         !folder.starts_with(scope.library()->folder());
}

Behaviour behaviour_of_trial(Workspace& workspace, const Trial& trial,
                             const lint::LintSettings& settings, bool follows) {
  constexpr int kMostRounds = 3;
  const lint::Document document(workspace, *workspace.file(trial.path), settings);
  const MacroScope& scope = document.macros;
  scope.prelude();
  lint::Expansion::Setup setup{
      .is_configure = document.is_configure,
      .is_users = [&scope](const MacroFile& file) { return is_in_project(file, scope); }};
  if (!trial.call.empty()) setup.trial = trial.call + (document.is_configure ? "" : "AC_OUTPUT\n");
  // With a macro in it that is not installed, a script is seldom valid shell.
  for (int round = 1;; ++round) {
    const lint::Expansion expansion(scope, setup);
    const shell::Script* const script = expansion.script();
    const std::size_t known = setup.missing_macros.size();
    if (script != nullptr && script->error && round < kMostRounds) {
      for (const auto& [name, offset] : advice::macros_left_in(expansion.text(), *script)) {
        if (!expansion.definition(name)) setup.missing_macros.emplace_back(name);
      }
    }
    if (setup.missing_macros.size() == known) return behaviour_of(expansion, follows);
  }
}

}  // namespace

Draft::Draft(const FileSystem& files, std::optional<autotools::Library> autoconf)
    : files_(&files), workspace_(files_, std::move(autoconf)) {}

std::string Draft::text_of(const std::string& path) {
  const MacroFile* const file = workspace_.file(path);
  return file != nullptr ? file->text : "";
}

std::string Draft::bytes_with(const std::string& path, std::vector<Edit> edits) {
  const MacroFile& file = *workspace_.file(path);
  std::ranges::stable_sort(edits, {}, &Edit::begin);
  std::string text;
  std::size_t next = 0;
  for (const Edit& edit : edits) {
    text.append(file.text, next, edit.begin - next).append(edit.text);
    next = edit.end;
  }
  return encode(text.append(file.text, next), file.form);
}

void Draft::show(const std::string& path, std::string bytes) {
  files_.set(path, std::move(bytes));
  workspace_.refresh(path);
}

void Draft::apply(const Edits& edits) {
  for (const auto& [path, list] : edits) show(path, edited_[path] = bytes_with(path, list));
}

Behaviour Draft::observe(const Trial& trial, const Edits& edits, const lint::LintSettings& settings,
                         bool follows) {
  std::map<std::string, std::string> kept;
  for (const auto& [path, list] : edits) {
    kept[path] = bytes_with(path, {});
    show(path, bytes_with(path, list));
  }
  Behaviour behaviour = behaviour_of_trial(workspace_, trial, settings, follows);
  for (auto& [path, bytes] : kept) show(path, std::move(bytes));
  return behaviour;
}

}  // namespace acm4::upgrade
