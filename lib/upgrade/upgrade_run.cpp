#include "upgrade/upgrade_run.hpp"

#include <algorithm>

#include "base/files.hpp"
#include "base/outputs.hpp"
#include "base/paths.hpp"
#include "diagnostics/diff.hpp"
#include "diagnostics/failure.hpp"
#include "lint/folder_walk.hpp"
#include "upgrade/upgrader.hpp"

namespace acm4::upgrade {
namespace {

bool is_input(std::string_view path) {
  return base_name(path) == "configure.ac" || base_name(path) == "configure.in";
}

std::vector<Task> tasks_for(const std::string& path, const lint::LintRequest& request,
                            Workspace& workspace) {
  const auto settings_for = [&request](const std::string& folder) {
    return lint::settings_of(request, folder, Log());
  };
  std::vector<Task> tasks;
  if (is_folder(path)) {
    const lint::Walk walk = lint::walk_folder(path, settings_for(path));
    if (!walk.errors.empty()) throw Failure(walk.errors.front());
    for (const std::string& file : walk.files) {
      if (is_input(file) && !is_symbolic_link(file))
        tasks.push_back({disk(), file, settings_for(folder_of(file))});
    }
    if (tasks.empty()) throw Failure("there is no configure.ac or configure.in under " + path);
    return tasks;
  }
  read_file(path);  // This says why it cannot be read.
  const lint::LintSettings settings = settings_for(folder_of(path));
  const lint::Document document(workspace, *workspace.file(path), settings);
  if (document.is_configure) return {{disk(), path, settings}};
  if (document.macros.configure() == nullptr)
    throw Failure(path + " belongs to no configure.ac, so no change could be checked");
  return {{disk(), document.macros.configure()->path, settings, path}};
}

// A file that is renamed comes last, in Git's form, which `patch` reads too.
std::string patch_for(const Draft& draft, const Account& account) {
  std::string patch;
  std::string renames;
  for (const auto& [path, bytes] : draft.edited()) {
    std::string diff = unified_diff(path, lint::as_text(read_file(path)), lint::as_text(bytes));
    if (!account.renamed.contains(path)) {
      patch += diff;
      continue;
    }
    const std::string name = renamed_input(path);
    if (!diff.empty())
      diff.replace(diff.find("\n+++ ") + std::string_view("\n+++ ").size(), path.size(), name);
    renames.append("diff --git ")
        .append(path + " ")
        .append(name)
        .append("\nrename from " + path)
        .append("\nrename to " + name + "\n")
        .append(diff);
  }
  return patch + renames;
}

void write_files(const Draft& draft, const Account& account) {
  Outputs outputs;
  for (const auto& [path, bytes] : draft.edited()) {
    if (account.renamed.contains(path)) {
      outputs.add(renamed_input(path), bytes, file_state(path).value_or(FileState()).permissions);
    } else if (!file_holds(path, bytes)) {
      outputs.add(normal_path(path), bytes);
    }
  }
  outputs.commit();
  for (const std::string& path : account.renamed) disk().remove(path);
}

}  // namespace

int run_upgrade(const lint::LintRequest& request) {
  const std::string& first = request.paths.front();
  const std::string macro_dir =
      lint::settings_of(request, is_folder(first) ? first : folder_of(first), Log()).macro_dir;
  Draft draft(disk(), autotools::find_library(macro_dir));
  if (draft.workspace().library(Language::kAutoconf) == nullptr)
    throw Failure("Autoconf's library cannot be loaded");
  Account account;
  for (const std::string& path : request.paths) {
    for (const Task& task : tasks_for(path, request, draft.workspace()))
      upgrade_project(task, draft, account);
  }
  const bool is_patch = request.action == lint::LintRequest::Mode::kDiff;
  if (is_patch) {
    own_console().write(StandardStream::kOutput, patch_for(draft, account));
  } else {
    write_files(draft, account);
  }
  own_console().write(is_patch ? StandardStream::kErrors : StandardStream::kOutput, account.text());
  return 0;
}

}  // namespace acm4::upgrade
