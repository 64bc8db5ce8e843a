// A diagnostic of a run, with what has been found out about its cause, and the rich form of the
// two.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "diagnostics/reporter.hpp"
#include "inspect/chain.hpp"
#include "syntax/tree.hpp"

namespace acm4::inspect {

struct Explanation {
  // Its subject is the macro that the caret belongs under, if one is known.
  Diagnostic diagnostic;
  std::string undefined_name{};  // A name that the diagnostic says is no macro.
  // The calls that led to it. If they are not known, the diagnostic's own stack serves.
  std::vector<ChainLink> chain{};
  bool is_first_error = false;
  bool is_help_certain = false;         // No guess may take the place of the diagnostic's help.
  std::optional<Diagnostic> finding{};  // What the linter has found that can explain it.

  bool is_forbidden_word() const { return diagnostic.kind == Diagnostic::Kind::kForbiddenWord; }
};

// Starts an explanation with what the diagnostic itself tells.
Explanation explain(Diagnostic diagnostic);

// The error that `m4_fatal` has printed as `text`, if that is what the text is.
std::optional<Diagnostic> as_fatal_error(std::string_view text);

// Whether two runs have met the same problem.
bool is_same_problem(const Diagnostic& first, const Diagnostic& second);

// Adds a hint if the undefined name looks like a misspelling of one of `macros`.
void suggest(Explanation& explanation, std::span<const std::string> macros);

// The node to which a message that the engine has just given belongs.
Origin origin_of(const Diagnostic& message, const CallTree& tree);

struct Style {
  std::string program;  // Starts a message that has no place.
  bool colour = false;
  syntax::Quotes quotes{};  // Those that a file starts with.
  bool is_short = false;    // One note stands for all the calls inside the library.
  ShownPaths paths{};
};

// `file:line: error: text`, the source line with a caret, and then the notes.
std::string rich_form(const Explanation& explanation, Sources& sources, const Style& style);

}  // namespace acm4::inspect
