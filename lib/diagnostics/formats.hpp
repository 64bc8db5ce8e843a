// Diagnostics for programs. Each form is valid whatever bytes the diagnostics hold.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "diagnostics/diagnostic.hpp"

namespace acm4 {

// One line each: `file:line:column: severity: message [rule]`.
std::string gcc_form(std::span<const Diagnostic> diagnostics);

// Workflow commands of GitHub Actions.
std::string github_form(std::span<const Diagnostic> diagnostics);

// An array of objects.
std::string json_form(std::span<const Diagnostic> diagnostics);

struct ToolDescription {
  struct RuleSummary {
    std::string_view name;
    std::string_view summary;
    std::string description;
    std::string_view markdown;
  };

  std::string_view name;
  std::string_view version;
  std::span<const RuleSummary> rules;
};

// SARIF 2.1.0.
std::string sarif_form(std::span<const Diagnostic> diagnostics, const ToolDescription& tool);

}  // namespace acm4
