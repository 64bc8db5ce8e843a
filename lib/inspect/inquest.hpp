// Finds the calls that led to the faults of a failed run, by repeating it, silent and watched.
// That way a run that succeeds pays nothing.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "inspect/fault.hpp"
#include "inspect/journal.hpp"

namespace acm4::inspect {

// autoconf::run or one of its like.
using Job =
    std::function<int(const autoconf::Settings&, autoconf::Reporter&, const autoconf::Hooks&)>;

struct Inquest {
  const Job& job;  // It must send its result to Hooks::output.
  autoconf::Settings settings;
  autoconf::Hooks hooks;
  Journal& journal;
  Sources& sources;
  std::span<const std::string> macros;  // Those that were defined at the end.

  // Gives a chain to each fault that comes up again within a few seconds. A forbidden word that
  // stands in the arguments of an undefined macro becomes a fault about that macro.
  void examine(const std::vector<Fault*>& faults);
};

}  // namespace acm4::inspect
