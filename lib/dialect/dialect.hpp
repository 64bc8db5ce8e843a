// The job of acm4: expand files with brackets as quotes and with m4sugar loaded.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "inspect/inspect.hpp"
#include "m4/setup_step.hpp"

namespace acm4::dialect {

// The macros that a run starts with.
enum class MacroSet {
  kDialect,    // Our m4sugar, with the builtins under their usual names too.
  kSugar,      // Our m4sugar, as autom4te would run it.
  kInstalled,  // Those of a language that the installed Autoconf's autom4te.cfg describes.
};

struct DialectSettings {
  // Sets the defaults of a language, so it comes before any other change.
  void set_language(const std::string& name);

  MacroSet macros = MacroSet::kDialect;
  bool has_sugar = true;
  bool only_prefixed = false;
  std::optional<std::string> reload_from;
  // The steps to take before each file, and last those to take after all the files.
  std::vector<std::vector<SetupStep>> steps{1};
  // This is without its hooks.
  inspect::Task task{.program = "acm4", .inspection = {.forms = {.rich_errors = true}}};
};

// Gives the exit status; each error has been reported.
int run(const DialectSettings& dialect);

}  // namespace acm4::dialect
