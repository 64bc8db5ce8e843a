#include "cli/advised_run.hpp"

#include "cli/linter_for_errors.hpp"

namespace acm4::cli {

std::optional<advice::Occasion> occasion_of(std::string_view tool,
                                            const advice::TypedCommand& command,
                                            inspect::Forms forms,
                                            const autotools::JobSettings& job) {
  if (!advice::is_wanted()) return std::nullopt;
  return advice::Occasion{.tool = std::string(tool),
                          .command = command,
                          .has_rich_errors = forms.has_rich_errors(),
                          .linter = linter_for_errors(job.macro_dir)};
}

int run_advised(const std::optional<advice::Occasion>& occasion, autotools::JobSettings& job,
                Reporter& reporter, const std::function<int()>& work) {
  if (!occasion) return reporting_errors(reporter, work);
  advice::Adviser adviser(*occasion, job);
  job.witness = adviser.witness();
  const int status = reporting_errors(reporter, work);
  job.witness = nullptr;
  advice::show(adviser.conclude(status != 0), reporter);
  return status;
}

}  // namespace acm4::cli
