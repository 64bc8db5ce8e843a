#include "upgrade/upgrader.hpp"

#include <algorithm>
#include <set>

#include "base/paths.hpp"
#include "base/text.hpp"
#include "diagnostics/failure.hpp"
#include "lint/folder_walk.hpp"
#include "lint/linter.hpp"
#include "upgrade/finders.hpp"
#include "upgrade/input_name.hpp"
#include "upgrade/round.hpp"

namespace acm4::upgrade {
namespace {

constexpr const char* kNoRewrite = "there is no rewrite that is sure to do the same";

struct Raise {
  std::string from;
  Edit edit;
};

// The edit of the last AC_PREREQ, unless there is none or it asks for `needed` already.
std::optional<Raise> raising_prerequisite(const lint::Document& configure,
                                          const std::string& needed) {
  std::optional<Raise> raise;
  for (const CallText& call : calls_of(configure, "AC_PREREQ")) {
    const std::string_view version = trim(call.content(0));
    if (!is_digit(at(version, 0))) continue;
    if (std::is_gteq(
            compare_versions(version.substr(0, version.find_first_not_of("0123456789.")), needed)))
      return std::nullopt;
    const Span span = configure.span_of(version);
    raise = {std::string(version), {span.begin, span.end, needed}};
  }
  return raise;
}

std::vector<Candidate> candidates_of(const lint::Document& document,
                                     const std::vector<Diagnostic>& findings, ProjectFiles& files) {
  if (document.language != Language::kAutoconf || !document.imbalances.empty()) return {};
  std::vector<Candidate> all = candidates_among(document, findings);
  const Surroundings project{[&files] { return files.scanners_need_no_library(); }};
  std::vector<Candidate> calls = find_obsolete_calls(document, forms_for(document), project);
  // The old AC_INIT changes best together with the old AM_INIT_AUTOMAKE.
  std::ranges::stable_partition(
      calls, [](const Candidate& one) { return one.macro == "AM_INIT_AUTOMAKE"; });
  // What is left of AC_HEADER_STDC depends on the checks that follow it.
  std::ranges::stable_partition(calls,
                                [](const Candidate& one) { return one.macro != "AC_HEADER_STDC"; });
  std::ranges::move(calls, std::back_inserter(all));
  return all;
}

// What to say of a warning that no candidate explains. Its place is in one of the project's own
// files, or is unknown.
Account::Left left_by(const Behaviour::Warning& warning, const std::string& configure) {
  const bool has_place = !warning.place.file.empty();
  if (has_place && is_among(warning.macro, "AC_DIAGNOSE AC_OBSOLETE m4_warn")) {
    return {warning.place, warning.text, "the project gives this warning itself",
            "do as it says, and then remove it"};
  }
  if (has_place && find_name(warning.text, warning.macro) != kNowhere)
    return {warning.place, warning.text, kNoRewrite, "do as Autoconf's warning says"};
  return {has_place ? warning.place : Location{configure}, warning.text,
          "it comes from inside " + (warning.macro.empty() ? "an installed macro" : warning.macro),
          "do as the warning says, or update that macro's package"};
}

class Upgrader {
 public:
  Upgrader(const Task& task, Draft& draft)
      : task_(task), draft_(draft), project_(task.files, folder_of(task.configure)) {}

  void run(Account& account) {
    constexpr int kMostRounds = 20;
    choose_files();
    // The linter takes long, and reads the new macros better, so it comes last.
    bool asks_linter = !Round(draft_, project_, task_.configure, task_.settings).script().is_valid;
    for (int number = 1;; ++number) {
      const std::vector<Candidate> candidates = find_candidates(asks_linter);
      Round round(draft_, project_, task_.configure, task_.settings);
      if (const std::optional<Diagnostic>& stop = round.script().stop) {
        throw Failure("it cannot be expanded, so no change could be checked: " + stop->message,
                      {task_.configure});
      }
      round.check(candidates);
      if ((round.taken.empty() && asks_linter) || number == kMostRounds) {
        list_what_is_left(round, account);
        break;
      }
      asks_linter = asks_linter || round.taken.empty();
      for (const Round::Taken& one : round.taken) note_change(one, account);
      draft_.apply(round.edits);
    }
    finish(account);
  }

  std::vector<SingleUpgrade> each_of(const std::vector<Candidate>& candidates) {
    constexpr std::size_t kMostUpgrades = 8;
    std::vector<SingleUpgrade> upgrades;
    for (std::size_t i = 0; i < std::min(candidates.size(), kMostUpgrades); ++i) {
      Round round(draft_, project_, task_.configure, task_.settings);
      if (round.script().stop) break;
      round.check({&candidates[i], 1});
      if (round.taken.empty()) continue;
      const Way& way = *round.taken.front().way;
      SingleUpgrade& upgrade = upgrades.emplace_back(SingleUpgrade{way.title, round.edits});
      if (const std::optional<Raise> raise =
              raising_prerequisite(document_of(task_.configure), way.autoconf)) {
        upgrade.title += ", and AC_PREREQ " + way.autoconf;
        upgrade.edits[task_.configure].push_back(raise->edit);
      }
    }
    return upgrades;
  }

 private:
  lint::Document document_of(const std::string& path) {
    return {draft_.workspace(), *draft_.workspace().file(path), task_.settings};
  }

  // A link or a path may lead to the files of another project, which are not ours to change.
  bool is_own(const std::string& path) const {
    const std::string folder = folder_of(task_.configure);
    if (!normal_path(path).starts_with(join_path(normal_path(folder), ""))) return false;
    const std::string_view reason = lint::reason_to_pass_over(path, task_.settings, folder);
    return reason.empty() ||
           (reason == lint::kCopiedIn &&
            lint::is_dropped_by_the_archive(path, draft_.workspace().system_folders()));
  }

  void choose_files() {
    if (!task_.only_file.empty()) {
      files_ = {task_.only_file};
      return;
    }
    const lint::Document configure = document_of(task_.configure);
    const MacroScope& scope = configure.macros;
    std::vector<std::string> paths;
    for (const auto* const files : {&scope.included(), &scope.prelude()}) {
      for (const MacroFile* file : *files) paths.push_back(file->path);
    }
    for (const MacroDefinition* definition : scope.project_definitions())
      paths.push_back(definition->file->path);
    files_ = {task_.configure};
    std::set<std::string> seen = {normal_path(task_.configure)};
    for (const std::string& path : paths) {
      if (seen.insert(normal_path(path)).second && is_own(path)) files_.push_back(path);
    }
  }

  std::vector<Candidate> find_candidates(bool asks_linter) {
    lint::LintSettings settings = task_.settings;
    settings.checks_fixes = true;
    lint::Scripts scripts;
    std::vector<Candidate> all;
    for (const std::string& path : files_) {
      const lint::Document document = document_of(path);
      const auto findings = asks_linter ? lint::lint_document(document, settings, scripts)
                                        : std::vector<Diagnostic>();
      std::ranges::move(candidates_of(document, findings, project_), std::back_inserter(all));
    }
    return all;
  }

  void note_change(const Round::Taken& one, Account& account) {
    const Way& way = *one.way;
    ++account.changes[way.title][one.candidate->path];
    if (!way.consequence.empty()) account.differences.insert(way.consequence);
    if (one.mends_script)
      account.differences.insert(task_.configure +
                                 " gave invalid shell before its calls were quoted");
    account.lost.insert(one.verdict.lost.begin(), one.verdict.lost.end());
    account.changed.insert(one.verdict.changed.begin(), one.verdict.changed.end());
    if (is_earlier(autoconf_, way.autoconf)) {
      autoconf_ = way.autoconf;
      reason_for_autoconf_ = way.title;
    }
    const std::string define(way.kept_define);
    if (const std::string place = define.empty() ? "" : project_.use_of(define); !place.empty()) {
      account.left.push_back(
          {{place},
           define + " is used here and perhaps elsewhere, so configure still defines it",
           "it came from the obsolete " + one.candidate->macro,
           "it is the same on every current system, so the sources can do without it"});
    }
  }

  void list_what_is_left(Round& round, Account& account) {
    std::set<std::pair<std::string, int>> listed;
    for (const auto& [candidate, objection] : round.objections) {
      const int line = LineIndex(draft_.text_of(candidate->path)).line_of(candidate->offset);
      listed.emplace(normal_path(candidate->path), line);
      account.left.push_back({{candidate->path, line},
                              candidate->problem,
                              objection.empty() ? kNoRewrite : objection,
                              candidate->by_hand});
    }
    std::set<std::string> passed_over;
    for (const std::string& path : files_) {
      if (document_of(path).imbalances.empty()) continue;
      passed_over.insert(normal_path(path));
      account.left.push_back({{path},
                              "this file is not upgraded",
                              "its quotes or parentheses do not balance",
                              "run acm4-lint, which says where, and then upgrade again"});
    }
    for (const Behaviour::Warning& warning : round.script().obsolete_warnings) {
      const std::string& file = warning.place.file;
      if (passed_over.contains(normal_path(file)) ||
          !listed.emplace(normal_path(file), warning.place.line).second)
        continue;
      if (file.empty() || is_own(file)) {
        account.left.push_back(left_by(warning, task_.configure));
      } else {
        passed_over.insert(normal_path(file));
        account.left.push_back({warning.place, "this file has obsolete macros",
                                "it belongs to another package",
                                "take a later copy of it, or give --vendored"});
      }
    }
  }

  void finish(Account& account) {
    if (const std::optional<Raise> raise =
            raising_prerequisite(document_of(task_.configure), autoconf_)) {
      draft_.apply({{task_.configure, {raise->edit}}});
      ++account.changes["AC_PREREQ is raised from " + raise->from + " to " + autoconf_ +
                        ", since " + reason_for_autoconf_][task_.configure];
    }
    if (std::ranges::count(files_, task_.configure) != 0) rename_input(account);
  }

  void rename_input(Account& account) {
    const std::optional<Renaming> renaming = renaming_of(document_of(task_.configure));
    if (!renaming) return;
    if (renaming->objection) return account.left.push_back(*renaming->objection);
    draft_.apply({{task_.configure, renaming->edits}});
    account.renamed.insert(task_.configure);
    ++account.changes["configure.in is now configure.ac"][task_.configure];
    if (const std::string place = project_.use_of_old_input_name(); !place.empty())
      account.left.push_back(
          {{place}, "this names configure.in", "the file is renamed", "write configure.ac"});
  }

  const Task& task_;
  Draft& draft_;
  ProjectFiles project_;
  std::vector<std::string> files_;
  std::string autoconf_;  // The latest release that a change has needed.
  std::string reason_for_autoconf_;
};

}  // namespace

void upgrade_project(const Task& task, Draft& draft, Account& account) {
  Upgrader(task, draft).run(account);
}

std::vector<SingleUpgrade> upgrades_in(const Task& task, const lint::Document& document, Span span,
                                       const std::vector<Diagnostic>& findings) {
  ProjectFiles project(task.files, folder_of(task.configure));
  std::vector<Candidate> candidates = candidates_of(document, findings, project);
  std::erase_if(candidates, [span](const Candidate& one) { return !span.holds(one.offset); });
  if (candidates.empty()) return {};
  Draft draft(task.files, document.macros.workspace().autoconf());
  return Upgrader(task, draft).each_of(candidates);
}

}  // namespace acm4::upgrade
