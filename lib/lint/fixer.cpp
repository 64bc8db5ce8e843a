// A fix is checked by expanding the file with it and without it. Fixes with the same kind of claim
// are tried together, and a batch that fails is split in two, so a file usually needs only a few
// expansions.
#include "lint/fixer.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <span>

#include "base/text.hpp"
#include "lint/expansion.hpp"
#include "lint/fix_claims.hpp"

namespace acm4::lint {
namespace {

using Batch = std::span<const Diagnostic* const>;

constexpr int kMostExpansions = 300;
constexpr std::uint64_t kMostCallsInTrial = 10'000'000;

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
  const std::string_view name = document.argument(*site, 0);
  return is_name(name) ? trial_call(document, name) : "";
}

class FixChecker {
 public:
  FixChecker(const Document& document, const LintSettings& settings)
      : document_(document), settings_(settings) {}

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
  Outcome expand(const Document& document, const std::optional<std::string>& trial) {
    ++expansions_;
    if (document.language != Language::kPlain && document.macros.library() == nullptr)
      return {true, {}};
    // The stand-in ends as the output of real commands does, since a fix may be about that.
    const Expansion expansion(document.macros, {document.is_configure, kMostCallsInTrial,
                                                DryRun::Setup().stand_in + "\n", trial});
    return {expansion.stop().has_value(), expansion.text()};
  }

  bool is_invalid_shell(const Outcome& outcome) const {
    return document_.language == Language::kAutoconf && !shell::Script::is_valid(outcome.text);
  }

  const Outcome& before(const std::optional<std::string>& trial) {
    const auto [entry, is_new] = before_.try_emplace(trial);
    if (is_new) entry->second = expand(document_, trial);
    return entry->second;
  }

  // The calls that make the fixed text of definitions show. Nothing if the file cannot take them.
  std::optional<std::string> trial_for(Batch batch) {
    std::set<std::string> calls;
    for (const Diagnostic* finding : batch)
      calls.insert(call_that_reaches(document_, begin_of(finding)));
    std::string trial;
    for (const std::string& call : calls) trial += call;
    return before(trial).has_stopped ? std::nullopt : std::optional(trial);
  }

  bool holds(Batch batch) {
    const std::optional<std::string> trial = trial_for(batch);
    const Outcome& old = before(trial);
    const MacroFile file(document_.file.path,
                         with_fixes(document_.file.text, {batch.begin(), batch.end()}));
    const Document fixed(document_.macros.workspace(), file, settings_);
    if (!fixed.imbalances.empty()) return false;
    const Outcome now = expand(fixed, trial);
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
  std::map<std::optional<std::string>, Outcome> before_;
  int expansions_ = 0;
};

}  // namespace

std::vector<const Diagnostic*> checked_fixes(const Document& document,
                                             std::vector<const Diagnostic*> offered,
                                             const LintSettings& settings) {
  std::vector<const Diagnostic*> kept;
  std::map<std::pair<FixClaim::Change, bool>, std::vector<const Diagnostic*>> batches;
  for (const Diagnostic* finding : without_overlaps(std::move(offered))) {
    const FixClaim& claim = finding->claim;
    (claim.change == FixClaim::Change::kUnknown ? kept : batches[{claim.change, claim.is_evident}])
        .push_back(finding);
  }
  FixChecker checker(document, settings);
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
