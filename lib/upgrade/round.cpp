#include "upgrade/round.hpp"

#include <algorithm>

namespace acm4::upgrade {
namespace {

void add_to(Edits& all, const Candidate& candidate, const Way& way) {
  std::vector<Edit>& list = all[candidate.path];
  list.insert(list.end(), way.edits.begin(), way.edits.end());
}

bool overlaps(const Candidate& candidate, const Way& way, const Edits& others) {
  const auto file = others.find(candidate.path);
  return file != others.end() && std::ranges::any_of(way.edits, [&file](const Edit& own) {
           return std::ranges::any_of(file->second, [&own](const Edit& other) {
             // Two insertions at one place have no order.
             return own.begin == other.begin || (own.begin < other.end && other.begin < own.end);
           });
         });
}

// Why a change cannot stay, whatever it is for.
std::string plain_objection(const Behaviour& before, const Behaviour& after) {
  if (after.stop) return "after the rewrite, the expansion would stop: " + after.stop->message;
  if (before.is_valid && !after.is_valid) return "configure would not be valid shell";
  return after.other_warnings > before.other_warnings ? "Autoconf would give a new warning" : "";
}

}  // namespace

const Behaviour& Round::now(const Trial& trial, bool follows) {
  const auto found = states_.find(trial);
  if (found != states_.end() && (!follows || found->second.followed || !found->second.is_valid))
    return found->second;
  return states_[trial] = draft_.observe(trial, edits, settings_, follows);
}

void Round::take(Taken one) {
  add_to(edits, *one.candidate, *one.way);
  taken.push_back(std::move(one));
}

void Round::check(std::span<const Candidate> candidates) {
  // A change in a macro that the script never calls is checked by a call of that macro.
  std::map<Trial, std::vector<const Candidate*>> by_trial;
  std::vector<const Candidate*> unreached;
  for (const Candidate& candidate : candidates) {
    const Trial own{candidate.path, candidate.trial};
    if (script().reaches(candidate.path, candidate.offset) || candidate.may_mend_script) {
      by_trial[script_].push_back(&candidate);
    } else if (candidate.is_fallback) {
      continue;
    } else if (!own.call.empty() && now(own, false).reaches(candidate.path, candidate.offset)) {
      by_trial[own].push_back(&candidate);
    } else {
      unreached.push_back(&candidate);
    }
  }
  for (const auto& [trial, all] : by_trial) {
    std::vector<const Candidate*> batch;
    std::vector<const Candidate*> others;
    std::vector<const Candidate*> waiting;  // Each has its turn if the one in its way fails.
    Edits planned = edits;
    for (const Candidate* candidate : all) {
      // Most ways leave the script as it is, and those that may do so are tried together.
      const bool joins = candidate->ways.size() <= 2 && !candidate->ways.empty() &&
                         !candidate->must_silence && candidate->ways[0].allowance.is_none();
      if (!candidate->ways.empty() && overlaps(*candidate, candidate->ways[0], planned)) {
        waiting.push_back(candidate);
        continue;
      }
      (joins ? batch : others).push_back(candidate);
      if (!candidate->ways.empty()) add_to(planned, *candidate, candidate->ways[0]);
    }
    take_unchanging(trial, batch, others);
    others.insert(others.end(), waiting.begin(), waiting.end());
    for (const Candidate* candidate : others) try_ways(trial, *candidate);
  }
  for (const Candidate* candidate : unreached) {
    if (!candidate->is_evident || candidate->ways.size() != 1) {
      objections[candidate] = "no script reaches it, so a change cannot be checked";
    } else if (!overlaps(*candidate, candidate->ways[0], edits)) {
      take({candidate, candidate->ways.data()});
    }
  }
}

// A batch that changes the script is split in two, so a file usually needs only a few expansions.
void Round::take_unchanging(const Trial& trial, std::span<const Candidate* const> batch,
                            std::vector<const Candidate*>& others) {
  if (batch.size() < 2) {
    others.insert(others.end(), batch.begin(), batch.end());
    return;
  }
  Edits all = edits;
  for (const Candidate* candidate : batch) add_to(all, *candidate, candidate->ways[0]);
  const Behaviour& before = now(trial, false);
  Behaviour after = draft_.observe(trial, all, settings_, false);
  if (!plain_objection(before, after).empty() || after.lines != before.lines) {
    take_unchanging(trial, batch.first(batch.size() / 2), others);
    return take_unchanging(trial, batch.subspan(batch.size() / 2), others);
  }
  for (const Candidate* candidate : batch) take({candidate, candidate->ways.data()});
  states_ = {{trial, std::move(after)}};
}

void Round::try_ways(const Trial& trial, const Candidate& candidate) {
  std::string objection;
  for (const Way& way : candidate.ways) {
    if (overlaps(candidate, way, edits)) return;
    Edits all = edits;
    add_to(all, candidate, way);
    const bool was_valid = now(trial, false).is_valid;
    Behaviour after = draft_.observe(trial, all, settings_, true);
    const bool mends = candidate.may_mend_script && !was_valid && !after.stop;
    Verdict verdict = mends ? Verdict() : judge(trial, candidate, way, after);
    objection = verdict.objection;
    if (!objection.empty()) continue;
    take({&candidate, &way, std::move(verdict), mends});
    states_ = {{trial, std::move(after)}};
    return;
  }
  objections[&candidate] = objection;
}

Verdict Round::judge(const Trial& trial, const Candidate& candidate, const Way& way,
                     const Behaviour& after) {
  if (std::string objection = plain_objection(now(trial, false), after); !objection.empty())
    return {objection};
  if (candidate.must_silence &&
      after.obsolete_warnings.size() >= now(trial, false).obsolete_warnings.size())
    return {"the installed macro would still warn"};
  if (after.lines == now(trial, false).lines) return {};
  const Behaviour& before = now(trial, true);
  if (!before.followed || !after.followed)
    return {"configure is not valid shell, so a change to it cannot be checked"};
  return compare(*before.followed, *after.followed, way.allowance,
                 [this](const std::string& name) { return project_.use_of(name); });
}

}  // namespace acm4::upgrade
