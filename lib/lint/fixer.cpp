// A fix is checked by expanding the file with it and without it. Fixes with the same kind of claim
// are tried together, and a batch that fails is split in two, so a file usually needs only a few
// expansions.
#include "lint/fixer.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <tuple>

#include "base/text.hpp"
#include "lint/expansion.hpp"
#include "lint/fix_claims.hpp"
#include "lint/rules.hpp"

namespace acm4::lint {
namespace {

using Batch = std::span<const Diagnostic* const>;

constexpr int kMostExpansions = 300;
constexpr std::uint64_t kMostCallsInTrial = 10'000'000;

// How a file is expanded to show what its fixes do.
struct Trial {
  bool operator<(const Trial& other) const {
    return std::tie(calls, stand_in) < std::tie(other.calls, other.stand_in);
  }

  // The calls that make the fixed text of definitions show, if the file can take them.
  std::optional<std::string> calls;
  std::string stand_in = DryRun::Setup().stand_in;
};

struct Outcome {
  bool has_stopped = false;
  std::string text;
};

std::size_t begin_of(const Diagnostic* finding) { return finding->fix.front().begin; }

// They are put in order, and of two fixes that overlap only the first stays.
std::vector<const Diagnostic*> without_overlaps(std::vector<const Diagnostic*> offered) {
  std::ranges::stable_sort(offered, {}, begin_of);
  std::vector<const Diagnostic*> apart;
  for (const Diagnostic* finding : offered) {
    if (apart.empty() || begin_of(finding) > apart.back()->fix.back().end) apart.push_back(finding);
  }
  return apart;
}

std::vector<const Diagnostic*> with_a_fix(const std::vector<Diagnostic>& findings) {
  std::vector<const Diagnostic*> offered;
  for (const Diagnostic& finding : findings) {
    if (!finding.fix.empty()) offered.push_back(&finding);
  }
  return offered;
}

// A call of the macro whose definition holds `offset`, with a word for each parameter. It is empty
// outside all definitions.
std::string call_that_reaches(const Document& document, std::size_t offset) {
  const CallSite* const site = document.top_level_call_around(offset);
  if (site == nullptr || site->arguments.size() < 2 || !is_body(site->arguments[1]->role))
    return {};
  // A script shows by itself what becomes of the name that it defines.
  if (document.is_configure && offset < site->call->children[1].begin) return {};
  const std::string_view name = document.argument(*site, 0);
  return is_name(name) ? trial_call(document, name) : "";
}

class FixChecker {
 public:
  FixChecker(const Document& document, const LintSettings& settings, ComingExpansion script)
      : document_(document), settings_(settings), script_(std::move(script)) {}

  // Adds to `kept` those of the batch that do what they claim.
  void sift(Batch batch, std::vector<const Diagnostic*>& kept) {
    if (batch.empty() || expansions_ > kMostExpansions) return;
    if (holds(batch)) {
      kept.insert(kept.end(), batch.begin(), batch.end());
    } else if (batch.size() > 1) {
      sift(batch.first(batch.size() / 2), kept);
      sift(batch.subspan(batch.size() / 2), kept);
    }
  }

 private:
  Outcome expand(const Document& document, const Trial& trial) {
    ++expansions_;
    if (document.language != Language::kPlain && document.macros.library() == nullptr)
      return {true, {}};
    const Expansion expansion(
        document.macros, {document.is_configure, kMostCallsInTrial, trial.stand_in, trial.calls});
    return {expansion.stop().has_value(), expansion.text()};
  }

  bool is_invalid_shell(const Outcome& outcome) const {
    return document_.language == Language::kAutoconf && !shell::Script::is_valid(outcome.text);
  }

  // Whether the trial of the file as it stands is the script that the linter expands anyway.
  bool is_script(const Trial& trial) const {
    return script_.valid() && !trial.calls && script_.get()->setup().stand_in == trial.stand_in;
  }

  const Outcome& before(const Trial& trial) {
    const auto [entry, is_new] = before_.try_emplace(trial);
    if (!is_new) return entry->second;
    if (!is_script(trial)) return entry->second = expand(document_, trial);
    return entry->second = {script_.get()->stop().has_value(), script_.get()->text()};
  }

  Trial trial_for(Batch batch) {
    Trial trial;
    std::set<std::string> calls;
    for (const Diagnostic* finding : batch) {
      calls.insert(call_that_reaches(document_, begin_of(finding)));
      // These fixes are about the newline with which the output of a real command ends.
      if (finding->rule == rules::command_newline.name) trial.stand_in = Trial().stand_in + "\n";
    }
    std::string text;
    for (const std::string& call : calls) text += call;
    if (document_.is_configure && text.empty()) return trial;
    trial.calls = text;
    if (before(trial).has_stopped) trial.calls.reset();
    return trial;
  }

  bool holds(Batch batch) {
    const Trial trial = trial_for(batch);
    const MacroFile file(document_.file.path,
                         with_fixes(document_.file.text, {batch.begin(), batch.end()}));
    const Document fixed(document_.macros.workspace(), file, settings_);
    if (!fixed.imbalances.empty()) return false;
    const Outcome now = expand(fixed, trial);
    const Outcome& old = before(trial);
    // All the claims of a batch are alike in this.
    const bool is_evident = batch[0]->claim.is_evident;
    if (old.has_stopped) return is_evident;
    if (now.has_stopped) return false;
    if (now.text == old.text)
      return is_evident || batch[0]->claim.change == FixClaim::Change::kNothing;
    if (is_invalid_shell(now) && !is_invalid_shell(old)) return false;
    std::vector<const FixClaim*> claims;
    for (const Diagnostic* finding : batch) claims.push_back(&finding->claim);
    return bears_out(claims, old.text, now.text, document_.macros);
  }

  const Document& document_;
  const LintSettings& settings_;
  ComingExpansion script_;
  std::map<Trial, Outcome> before_;
  int expansions_ = 0;
};

}  // namespace

std::vector<const Diagnostic*> checked_fixes(const Document& document,
                                             std::vector<const Diagnostic*> offered,
                                             const LintSettings& settings,
                                             const ComingExpansion& script) {
  std::vector<const Diagnostic*> kept;
  std::map<std::pair<FixClaim::Change, bool>, std::vector<const Diagnostic*>> batches;
  for (const Diagnostic* finding : without_overlaps(std::move(offered))) {
    const FixClaim& claim = finding->claim;
    (claim.change == FixClaim::Change::kUnknown ? kept : batches[{claim.change, claim.is_evident}])
        .push_back(finding);
  }
  FixChecker checker(document, settings, script);
  for (const auto& [kind, batch] : batches) checker.sift(batch, kept);
  std::ranges::sort(kept, {}, begin_of);
  return kept;
}

std::string with_fixes(std::string_view text, const std::vector<const Diagnostic*>& findings) {
  std::string out;
  std::size_t next = 0;
  for (const Diagnostic* finding : findings) {
    for (const Edit& edit : finding->fix) {
      out.append(text.substr(next, edit.begin - next)).append(edit.text);
      next = edit.end;
    }
  }
  return out.append(text.substr(next));
}

FixedFile fix_bytes(Workspace& workspace, const std::string& path, std::string bytes,
                    LintSettings settings, Scripts& scripts) {
  constexpr int kMostRounds = 30;
  settings.checks_fixes = true;
  for (int round = 1;; ++round) {
    const MacroFile file(path, bytes);
    const Document document(workspace, file, settings);
    std::vector<Diagnostic> findings = lint_document(document, settings, scripts);
    const std::string text = with_fixes(file.text, without_overlaps(with_a_fix(findings)));
    if (text == file.text || round == kMostRounds) {
      for (Diagnostic& finding : findings) finding.fix.clear();
      return {std::move(bytes), std::move(findings)};
    }
    bytes = encode(text, file.form);
  }
}

}  // namespace acm4::lint
