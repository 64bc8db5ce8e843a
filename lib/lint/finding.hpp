// What a rule reports, and the one place where findings with one cause become one.
#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "diagnostics/diagnostic.hpp"
#include "lint/rules.hpp"
#include "shell/tree.hpp"

namespace acm4::lint {

// A rule gives a finding this kind if the fault can explain a script that is not valid shell, or an
// expansion that fails or never ends. The rules about those symptoms then keep quiet.
inline constexpr Diagnostic::Kind kBreaksExpansion = Diagnostic::Kind::kBreaksExpansion;

struct Finding : Diagnostic {
  const Rule* maker = nullptr;
  std::size_t offset = 0;  // Where it begins in its file.
  // It is about what text means, which is in doubt wherever m4 or the shell misreads that text.
  bool is_about_meaning = false;
  // It lies among the lines around a lost delimiter, which were read by guesswork.
  bool is_doubtful = false;
  bool has_sifted_fix = false;  // If it still has a fix, that is to be offered.
  int calls_to_harm = 1;  // How often the macro that it lies in must be called for it to matter.
  // It says that m4 removes the byte at its offset, so it is wrong if a script has that byte.
  bool is_about_lost_byte = false;
  // For a lost delimiter, what is left to say if the script comes out as it was meant.
  std::string message_if_harmless{};
  // The stretch of its file that m4 misreads because of this fault, besides its own line.
  shell::Span misread{};
  // Findings of one rule with the same cause have the same cure. It is empty for one by itself.
  std::string cause{};
};

Finding new_finding(const Rule& maker, Severity severity, Location location, std::size_t offset,
                    std::string message, std::string help);

// Whether one of them can account for an expansion that has gone wrong.
bool explain_broken_expansion(const std::deque<Finding>& findings);

std::vector<Finding> in_order_of_rules(std::deque<Finding> findings);

// Drops each finding that only echoes another, and makes notes of those that share a cause with an
// earlier one. They must be in the order of the rules.
std::vector<Finding> merged(const std::vector<Finding>& findings);

using Change = FixClaim::Change;

// Gives a finding a fix, which --fix applies if two expansions bear out the claim. One with no
// claim is applied only with --unsafe-fixes.
void offer_fix(Diagnostic& finding, std::vector<Edit> edits, FixClaim claim = {});

// `text` in single quotes, cut short if it is long.
std::string shown(std::string_view text);

}  // namespace acm4::lint
