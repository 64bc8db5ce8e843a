#include "cli/linter_for_errors.hpp"

#include <utility>

#include "autotools/installation/library.hpp"
#include "lint/linter.hpp"

namespace acm4::cli {

inspect::Linter linter_for_errors(std::string macro_dir) {
  return [macro_dir = std::move(macro_dir)](const std::string& file, std::string text) {
    try {
      Workspace workspace(disk(), autotools::look_for_library(macro_dir));
      lint::Scripts scripts;
      return lint::lint_bytes(workspace, file, std::move(text), {}, scripts);
    } catch (const std::runtime_error&) {
      return std::vector<Diagnostic>();  // The run's own error must still be shown.
    }
  };
}

}  // namespace acm4::cli
