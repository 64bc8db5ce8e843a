// The code actions: fixes, comments that disable a rule, and upgrades.
#include <algorithm>

#include "base/text.hpp"
#include "lint/linter.hpp"
#include "lsp/session.hpp"
#include "upgrade/input_name.hpp"
#include "upgrade/upgrader.hpp"

namespace acm4::lsp {
namespace {

constexpr std::string_view kUpgradeKind = "refactor.rewrite";

// Whether the editor has asked for this kind of action, or for a kind that it belongs to.
bool is_wanted(const Json& parameters, std::string_view kind) {
  const Json::json_pointer only("/context/only");
  if (!parameters.contains(only) || !parameters.at(only).is_array()) return true;
  return std::ranges::any_of(parameters.at(only), [kind](const Json& one) {
    return kind.starts_with(one.get<std::string>());
  });
}

// The indexes of the findings on the lines of `range`. Those that touch it come first.
std::vector<std::size_t> findings_near(const std::vector<Finding>& places, const std::string& path,
                                       const TextRange& range) {
  constexpr std::size_t kMostFindings = 10;  // Each fix takes two expansions to check.
  std::vector<std::size_t> near;
  for (std::size_t i = 0; i < places.size() && near.size() < kMostFindings; ++i) {
    if (places[i].path == path && places[i].range.start.line <= range.end.line &&
        places[i].range.end.line >= range.start.line)
      near.push_back(i);
  }
  std::ranges::stable_partition(near, [&](std::size_t i) {
    return places[i].range.start <= range.end && places[i].range.end >= range.start;
  });
  return near;
}

}  // namespace

Json Session::edit_of(const std::map<std::string, std::vector<Edit>>& edits_by_file) {
  Json whole;
  for (const auto& [path, edits] : edits_by_file) {
    const MacroFile& file = *view_.workspace().file(path);
    const TextPositions positions = view_.positions_in(file, client_.units);
    Json& list = whole["changes"][connection_.uri_for(path)] = Json::array();
    for (Edit edit : edits) {
      replace_all(edit.text, "\n", file.form.newline());
      list.push_back(
          {{"range", json_of(positions.range_of({edit.begin, edit.end}))}, {"newText", edit.text}});
    }
  }
  return whole;
}

Json Session::action_of(const std::string& title, std::string_view kind, const Json& edit) const {
  if (client_.takes_action_literals) return {{"title", title}, {"kind", kind}, {"edit", edit}};
  return {{"title", title}, {"command", kApplyEdit}, {"arguments", Json::array({edit})}};
}

void Session::add_upgrades(Subject& subject, const TextRange& range,
                           const std::vector<Diagnostic>& findings, Json& actions) {
  const MacroFile& file = subject.file;
  const MacroFile* const configure =
      subject.document().is_configure ? &file : subject.scope.configure();
  if (configure == nullptr || subject.scope.library() == nullptr) return;
  const Span lines{subject.positions.offset_of({range.start.line, 0}),
                   line_end(file.text, subject.positions.offset_of(range.end))};
  const upgrade::Task task{view_.files(), configure->path, subject.settings, file.path};
  for (const auto& one : upgrade::upgrades_in(task, subject.document(), lines, findings))
    actions.push_back(action_of("Upgrade: " + one.title, kUpgradeKind, edit_of(one.edits)));

  if (!client_.renames_files || !contains(lines.in(file.text), "AC_INIT")) return;
  // A text that has to change with its name needs more than the editor can do in one step.
  if (const auto change = upgrade::renaming_of(subject.document());
      change && !change->objection && change->edits.empty()) {
    const Json renaming{{"kind", "rename"},
                        {"oldUri", connection_.uri_for(file.path)},
                        {"newUri", connection_.uri_for(upgrade::renamed_input(file.path))}};
    actions.push_back(action_of("Upgrade: configure.in is now configure.ac", kUpgradeKind,
                                {{"documentChanges", Json::array({renaming})}}));
  }
}

Json Session::code_action(const Json& parameters) {
  Subject& subject = subject_of(parameters);
  const MacroFile& file = subject.file;
  const TextRange range = range_from(parameters.at("range"));
  lint::LintSettings with_all_fixes = subject.settings;
  with_all_fixes.makes_unsafe_fixes = true;
  const auto analysis = analysis_of(file.path);
  lint::Scripts scripts;
  const std::vector<Diagnostic> findings =
      analysis != nullptr ? analysis->findings
                          : lint::lint_document(subject.document(), with_all_fixes, scripts);

  Json actions = Json::array();
  const auto add = [&](const std::optional<Action>& action, std::string_view kind,
                       const Finding* finding) {
    if (!action) return;
    Json& json =
        actions.emplace_back(action_of(action->title, kind, edit_of({{file.path, action->edits}})));
    if (finding == nullptr || !client_.takes_action_literals) return;
    json["diagnostics"] = Json::array({connection_.json_of(*finding)});
    json["isPreferred"] = action->is_checked;
  };

  const std::vector<Finding> places = placed(view_, findings, client_.units);
  std::vector<std::size_t> near;
  if (is_wanted(parameters, "quickfix")) near = findings_near(places, file.path, range);
  for (const std::size_t i : near)
    add(fix_of(subject.document(), findings[i], subject.settings), "quickfix", &places[i]);
  for (const std::size_t i : near)
    add(suppression_of(subject.document(), findings[i]), "quickfix", &places[i]);
  if (is_wanted(parameters, kUpgradeKind)) add_upgrades(subject, range, findings, actions);
  const bool has_fix =
      std::ranges::any_of(findings, [](const Diagnostic& one) { return !one.fix.empty(); });
  if (has_fix && is_wanted(parameters, "source.fixAll")) {
    if (!subject.all_fixes)
      subject.all_fixes = lsp::all_fixes(subject.document(), subject.settings);
    add(*subject.all_fixes, "source.fixAll", nullptr);
  }
  return actions;
}

Json Session::execute_command(const Json& parameters) {
  if (parameters.at("command") != kApplyEdit) throw RequestFailure("There is no such command.");
  connection_.send({{"id", "edit " + std::to_string(++edits_sent_)},
                    {"method", "workspace/applyEdit"},
                    {"params", {{"edit", parameters.at("arguments").at(0)}}}});
  return {};
}

}  // namespace acm4::lsp
