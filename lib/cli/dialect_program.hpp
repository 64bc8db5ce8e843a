// The command line of acm4.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "inspect/inspect.hpp"

namespace acm4::dialect {

enum class Language {
  kDialect,
  kSugar,      // Our m4sugar, as autom4te would run it.
  kInstalled,  // One that the installed Autoconf's autom4te.cfg describes.
};

struct Command {
  Language language = Language::kDialect;
  bool has_sugar = true;
  bool only_prefixed = false;
  std::optional<std::string> reload_from;
  // The options that act on the engine: those before each file, and last those after them all.
  std::vector<std::vector<cli::Item>> steps{1};
  inspect::Task task{.program = "acm4"};  // Without its hooks.
  std::string reply;                      // Of --help or --version: all that there is to do.
};

// Throws cli::UsageError.
Command read_command(const std::vector<std::string>& arguments);

}  // namespace acm4::dialect
