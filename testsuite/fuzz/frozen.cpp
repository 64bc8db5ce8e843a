// Any text as frozen state. Its macros are called, and what it then freezes to must load again.
#include <algorithm>

#include "target.hpp"

namespace acm4::fuzz {

void try_input(std::string_view input) {
  Run run;
  run.engine.load_frozen_text("state", input);
  std::vector<std::string> names = run.engine.macro_names();
  std::ranges::sort(names);
  std::string calls;
  for (const std::string& name : names) calls.append(name).append("(1, a) ");
  run.engine.expand_text("input", calls);
  const std::optional<std::string> state = run.engine.freeze();
  if (!state) return;

  Run again;
  again.engine.load_frozen_text("again", *state);
  if (!again.reached_limit()) expect_equal("loading our own state", "", again.host.errors);
}

}  // namespace acm4::fuzz
