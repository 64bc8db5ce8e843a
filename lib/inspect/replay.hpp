// Finds the calls that led to the faults of a failed run, by repeating it, silent and watched.
// That way a run that succeeds pays nothing.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "inspect/explanation.hpp"
#include "inspect/replay_log.hpp"

namespace acm4::inspect {

// autotools::run or one of its like.
using Job = std::function<int(const autotools::JobSettings&, Reporter&, const autotools::Hooks&)>;

struct Replay {
  const Job& job;  // It must send its result to Hooks::output.
  autotools::JobSettings settings;
  autotools::Hooks hooks;
  ReplayLog& replay_log;
  Sources& sources;
  std::span<const std::string> macros;  // Those that were defined at the end.

  // Gives a chain to each fault that comes up again within a few seconds. A forbidden word that
  // stands in the arguments of an undefined macro becomes a fault about that macro.
  void examine(const std::vector<Explanation*>& explanations);
};

}  // namespace acm4::inspect
