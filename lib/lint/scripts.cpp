#include "lint/scripts.hpp"

#include <algorithm>
#include <future>
#include <mutex>
#include <set>

#include "autotools/advice/left_macros.hpp"
#include "base/paths.hpp"
#include "lint/folder_walk.hpp"
#include "lint/inquiry.hpp"

namespace acm4::lint {
namespace {

// The project's own files are the user's, but not those that a walk passes over as another
// package's.
std::function<bool(const MacroFile&)> users_files(const MacroScope& scope, const MacroFile& linted,
                                                  const LintSettings& settings) {
  return [&scope, &linted, &settings, mutex = std::make_shared<std::mutex>(),
          known = std::map<const MacroFile*, bool>()](const MacroFile& file) mutable {
    const std::lock_guard lock(*mutex);
    const auto [entry, is_new] =
        known.try_emplace(&file, &file == &linted || &file == &scope.file());
    if (!is_new || entry->second) return entry->second;
    const std::string folder = folder_of(file.path);
    const bool is_installed = std::ranges::count(scope.workspace().system_folders(), folder) > 0 ||
                              folder.starts_with(scope.library()->folder());
    return entry->second =
               !is_installed && reason_to_pass_over(file.path, settings, scope.project()).empty();
  };
}

// The macros that are not installed. With them in it, a script is seldom valid shell.
std::vector<std::string> missing_macros(const Expansion& expansion) {
  std::vector<std::string> names;
  if (expansion.script() == nullptr) return names;
  for (const auto& [name, offset] : advice::macros_left_in(expansion.text(), *expansion.script())) {
    if (!expansion.definition(name)) names.emplace_back(name);
  }
  return names;
}

std::shared_ptr<const ScriptReport> report_on(const Expansion& first, const MacroScope& scope,
                                              const LintSettings& settings, OtherVersions& others) {
  constexpr int kMostRounds = 3;
  std::unique_ptr<Expansion> mended;
  const Expansion* expansion = &first;
  for (int round = 0; round < kMostRounds; ++round) {
    Expansion::Setup setup = expansion->setup();
    const std::vector<std::string> missing = missing_macros(*expansion);
    if (missing.empty()) break;
    setup.missing_macros.insert(setup.missing_macros.end(), missing.begin(), missing.end());
    mended = std::make_unique<Expansion>(scope, std::move(setup));
    expansion = mended.get();
  }
  const Model model(*expansion);
  auto report = std::make_shared<ScriptReport>();
  report->was_followed = !model.run.steps.empty();
  report->reaches_output = model.output != nullptr;
  report->is_whole = model.is_whole();
  report->findings = Inquiry(model, scope, settings, others).ask_all_rules();
  for (const MacroFile* file : expansion->files()) report->files.insert(normal_path(file->path));
  for (auto& [file, spans] : expansion->used_text())
    report->used_text[normal_path(file->path)] = std::move(spans);
  for (const auto& [name, macro] : expansion->macros())
    report->calls.emplace(name, macro.calls.size());
  for (shell::Variable variable = 1; variable < model.run.store.variable_count(); ++variable) {
    const std::string_view name = model.run.store.name_of(variable);
    if (model.may_be_set(name) || model.is_declared(name)) report->assigned.emplace(name);
  }
  return report;
}

// `linted` is the file that the user has asked about, which may differ from that on the disk.
OwnScript follow(const MacroScope& scope, Expansion::Setup setup, const MacroFile& linted,
                 const LintSettings& settings, const SideJob& meanwhile = {}) {
  scope.prelude();
  setup.substitute = &linted;
  setup.is_users = setup.is_configure ? users_files(scope, linted, settings)
                                      : [&linted](const MacroFile& one) { return &one == &linted; };
  OwnScript script;
  // One thread does both side jobs, since two would only slow down the one that follows the script.
  // It is joined before `script` is destroyed, and after a promise that is not kept is broken.
  OtherVersions others;
  std::promise<const Expansion*> expanded;
  if (setup.is_configure) {
    others.emplace([&scope, &meanwhile, setup, coming = expanded.get_future().share()] {
      std::packaged_task<std::vector<VersionBreak>()> search(
          [&] { return find_version_breaks(scope, setup); });
      search();
      if (meanwhile) meanwhile(coming);
      return search.get_future().get();
    });
  }
  script.expansion = std::make_unique<Expansion>(scope, std::move(setup));
  expanded.set_value(script.expansion.get());
  script.report = report_on(*script.expansion, scope, settings, others);
  return script;
}

// The calls of the public macros that no other macro of the file calls.
std::vector<std::string> trial_calls(const Document& document) {
  std::set<std::string_view> called;
  for (const CallSite* site : document.outline->sites)
    called.insert(site->call->name == "AC_REQUIRE" ? document.argument(*site, 0)
                                                   : site->call->name);
  std::vector<std::string> calls;
  for (const MacroDefinition& definition : document.file.definitions) {
    if (definition.definer.starts_with("AC_DEFUN") && called.insert(definition.name).second)
      calls.push_back(trial_call(document, definition.name));
  }
  return calls;
}

ScriptReports trial_reports(const Document& document, const LintSettings& settings) {
  constexpr std::size_t kMostTrials = 16;
  const std::vector<std::string> calls = trial_calls(document);
  ScriptReports reports;
  // A macro may refuse its arguments, or end the script. The calls are then tried in halves.
  std::vector<std::span<const std::string>> groups{calls};
  for (std::size_t i = 0; i < std::min(groups.size(), kMostTrials); ++i) {
    const std::span<const std::string> group = groups[i];
    std::string trial;
    for (const std::string& call : group) trial += call;
    auto report =
        follow(document.macros, {.trial = trial + "AC_OUTPUT\n"}, document.file, settings).report;
    if (report->reaches_output || group.size() < 2) {
      reports.push_back(std::move(report));
    } else {
      groups.insert(groups.end(), {group.first(group.size() / 2), group.subspan(group.size() / 2)});
    }
  }
  return reports;
}

}  // namespace

std::string trial_call(const Document& document, std::string_view macro) {
  const syntax::Quotes& quotes = document.tree.last_quotes;
  const std::vector<syntax::Parameter>& parameters = document.macros.signature(macro)->parameters;
  std::string call(macro);
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    call += (i == 0 ? "(" : ", ") + quotes.open +
            (syntax::is_shell(parameters[i].role) ? ": " : "") + "word" + std::to_string(i + 1) +
            quotes.close;
  }
  return call + (parameters.empty() ? "\n" : ")\n");
}

OwnScript Scripts::of_configure(const Document& document, const LintSettings& settings,
                                const SideJob& meanwhile) {
  std::packaged_task<void(const ComingExpansion&)> task(meanwhile);
  OwnScript script =
      follow(document.macros, {.is_configure = true}, document.file, settings, std::ref(task));
  task.get_future().get();
  reports_[normal_path(document.file.path)] = script.report;
  was_followed_[document.file.path] = script.report->was_followed;
  return script;
}

ScriptReports Scripts::readers_of(const MacroScope& scope, const LintSettings& settings) {
  Workspace& workspace = scope.workspace();
  const MacroFile& file = scope.file();
  const MacroFile* const on_disk = workspace.file(file.path);
  const bool is_as_saved = on_disk != nullptr && on_disk->text == file.text;
  const std::string path = normal_path(file.path);
  ScriptReports readers;
  for (const auto& [configure, report] : reports_) {
    if (is_as_saved && report != nullptr && report->files.contains(path)) readers.push_back(report);
  }
  if (!readers.empty() || scope.configure() == nullptr) return readers;

  std::shared_ptr<const ScriptReport> changed;
  auto& report = is_as_saved ? reports_[normal_path(scope.configure()->path)] : changed;
  if (report == nullptr) {
    const MacroScope project(workspace, *scope.configure(), Language::kAutoconf,
                             dialect_of(Language::kAutoconf, settings), settings.macro_folders);
    report = follow(project, {.is_configure = true}, file, settings).report;
  }
  if (report->files.contains(path)) readers.push_back(report);
  return readers;
}

ScriptReports Scripts::of_macro_file(const Document& document, const LintSettings& settings) {
  auto readers = readers_of(document.macros, settings);
  return std::ranges::any_of(readers, &ScriptReport::was_followed)
             ? readers
             : trial_reports(document, settings);
}

bool Scripts::never_expand(const MacroScope& scope, const LintSettings& settings) {
  return scope.configure() != nullptr && readers_of(scope, settings).empty() &&
         std::ranges::all_of(
             reports_, [](const auto& entry) { return !entry.second || entry.second->is_whole; });
}

std::vector<std::string> Scripts::unfollowed() const {
  std::vector<std::string> paths;
  for (const auto& [path, was_followed] : was_followed_) {
    if (!was_followed) paths.push_back(path);
  }
  return paths;
}

void Scripts::forget_findings() { reports_.clear(); }

}  // namespace acm4::lint
