// One round of an upgrade: which of its candidates stand the check, and in which way.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "upgrade/draft.hpp"
#include "upgrade/project_files.hpp"

namespace acm4::upgrade {

class Round {
 public:
  struct Taken {
    const Candidate* candidate;
    const Way* way;
    Verdict verdict{};
    bool mends_script = false;
  };

  // All three must outlive it, and the draft must not be edited meanwhile.
  Round(Draft& draft, ProjectFiles& project, std::string configure,
        const lint::LintSettings& settings)
      : draft_(draft), project_(project), script_{std::move(configure)}, settings_(settings) {}

  // The script with all that has been taken.
  const Behaviour& script() { return now(script_, false); }
  // The candidates must outlive the round.
  void check(std::span<const Candidate> candidates);

  std::vector<Taken> taken;
  Edits edits;  // Those of all that has been taken.
  // Why each of the others cannot stay. One that has only had to wait is not here.
  std::map<const Candidate*, std::string> objections;

 private:
  const Behaviour& now(const Trial& trial, bool follows);
  void take_unchanging(const Trial& trial, std::span<const Candidate* const> batch,
                       std::vector<const Candidate*>& others);
  void try_ways(const Trial& trial, const Candidate& candidate);
  Verdict judge(const Trial& trial, const Candidate& candidate, const Way& way,
                const Behaviour& after);
  void take(Taken one);

  Draft& draft_;
  ProjectFiles& project_;
  Trial script_;
  const lint::LintSettings& settings_;
  std::map<Trial, Behaviour> states_;
};

}  // namespace acm4::upgrade
