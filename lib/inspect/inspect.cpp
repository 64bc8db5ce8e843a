#include "inspect/inspect.hpp"

#include <unistd.h>

#include "autotools/installation/library.hpp"
#include "base/files.hpp"
#include "base/output_file.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "diagnostics/failure.hpp"
#include "diagnostics/terminal_form.hpp"
#include "inspect/blame.hpp"
#include "inspect/line_profile.hpp"
#include "inspect/profile.hpp"
#include "inspect/rich_reporter.hpp"
#include "m4/host/access_policy.hpp"

namespace acm4::inspect {
namespace {

using autotools::Hooks;
using autotools::JobSettings;

// Keeps some lines of the finished output, and compares all of it with an earlier one.
class LineKeeper final : public Sink {
 public:
  LineKeeper(LineRange range, std::string_view earlier) : range_(range), earlier_(earlier) {}

  void write(std::string_view bytes) override {
    while (!bytes.empty()) {
      const std::string_view line = take_line(bytes);
      if (range_.holds(++count)) lines.emplace_back(line);
      if ((earlier_.empty() || take_line(earlier_) != line) && difference_ == 0)
        difference_ = count;
    }
  }

  // The first line that the two do not share. It is 0 if they are the same.
  int first_difference() const {
    return difference_ != 0 || earlier_.empty() ? difference_ : count + 1;
  }

  int count = 0;
  std::vector<std::string> lines;

 private:
  LineRange range_;
  std::string_view earlier_;
  int difference_ = 0;
};

// The file that the run would write without --blame, if that is there. Otherwise it is empty.
std::string existing_output(const Task& task) {
  const JobSettings& settings = task.settings;
  std::string path = settings.output.value_or(settings.files.empty() ? task.default_output : "");
  if (path == "-" || !settings.here.is_regular_file(path)) return "";
  if (settings.safety.safe) AccessPolicy(settings.safety.roots).check_read(path);
  return path;
}

int run_blamed(const Task& task, Reporter& reporter, Hooks hooks, ReplayLog& replay_log,
               Sources& sources) {
  const LineRange range = *task.inspection.blame;
  JobSettings settings = task.settings;
  if (settings.freeze || !settings.traces.empty()) throw Failure("--blame needs the expansion");
  settings.melt |= task.melts;
  settings.depfile = settings.save_state = "";
  const bool is_short = task.inspection.forms.is_short_on(STDOUT_FILENO);
  if (is_short) settings.warnings.emplace_back("none");  // They would bury the answer.
  Provenance provenance(range);
  const std::string file = existing_output(task);
  const std::string on_disk = file.empty() ? "" : settings.here.read_file(file);
  LineKeeper output(range, on_disk);
  hooks.observer = &provenance;
  hooks.output = &output;
  replay_log.record(hooks, [&provenance](std::string_view text) { provenance.printed(text); });
  const int status = task.job(settings, reporter, hooks);
  if (status != 0 && output.lines.empty()) return status;
  if (const int line = output.first_difference(); status == 0 && line != 0 && !file.empty()) {
    reporter.warn("'" + file + "' on disk differs from what the sources give, from its line " +
                  std::to_string(line) + " on; the answer is about what the sources give");
  }
  if (output.lines.empty()) {
    throw Failure("there is no line " + std::to_string(range.first) + ": the result ends at line " +
                  std::to_string(output.count));
  }

  Chains chains(provenance, sources);
  FdSink out(STDOUT_FILENO, "standard output");
  const bool json = task.inspection.blame_as_json;
  const auto as_text = is_short ? short_blame_text : blame_text;
  int number = range.first;
  for (std::string& text : output.lines) {
    const auto parts = provenance.lines().find(number);
    if (parts == provenance.lines().end()) break;
    const BlamedLine line = blame_line(number, std::move(text), parts->second, chains);
    out.write(json ? (number == range.first ? "[\n" : ",\n") + blame_json(line) : as_text(line));
    ++number;
  }
  if (json) out.write("\n]\n");
  return status;
}

int run_profiled(const Task& task, Reporter& reporter, Hooks hooks, Sources& sources,
                 bool by_line) {
  const std::string& stacks_file = task.inspection.stacks_file;
  const Safety& safety = task.settings.safety;
  if (safety.safe && !stacks_file.empty()) AccessPolicy(safety.roots).check_output(stacks_file);
  Profile profile;
  LineProfile lines(sources, stacks_file.empty() ? nullptr : &profile);
  hooks.observer = by_line ? static_cast<Observer*>(&lines) : &profile;
  bool has_expanded = false;
  hooks.add_outputs = [&](Outputs& outputs) {
    has_expanded = true;
    profile.stop();
    lines.stop();
    if (!stacks_file.empty()) outputs.add(stacks_file, profile.folded_stacks());
  };
  const int status = task.job(task.settings, reporter, hooks);
  profile.stop();
  if (!has_expanded) lines.stop();
  if (task.inspection.profile) reporter.print(by_line ? lines.table() : profile.table());
  // The profile of a failed run is worth having too. Such a run may not have come to all of its
  // sources, so it replaces no file.
  if (!has_expanded && !stacks_file.empty() && !is_regular_file(stacks_file)) {
    replace_file(stacks_file, profile.folded_stacks());
  }
  return status;
}

ShownPaths paths_for(const Task& task) {
  return {tidy_path(task.settings.here.resolve(".")), [&task]() -> std::string {
            try {
              const auto library = autotools::look_for_library(task.settings.macro_dir);
              return library ? library->folder : "";
            } catch (const Failure&) {
              return "";  // The run has said so itself, if it needed the library.
            }
          }};
}

}  // namespace

int run(const Task& task) {
  const Inspection& inspection = task.inspection;
  const bool is_rich = inspection.forms.has_rich_errors();
  const bool is_short = inspection.forms.is_short_on(STDERR_FILENO);
  const bool is_profiled = inspection.profile || !inspection.stacks_file.empty();
  Sources sources(task.settings.here,
                  !task.settings.keep_bytes || !(inspection.blame || is_profiled));
  ReplayLog replay_log(sources);
  Hooks hooks = task.hooks;
  const auto run_with = [&](Reporter& reporter) {
    return reporting_errors(reporter, [&] {
      if (inspection.blame && is_profiled) throw Failure("--blame and --profile need a run each");
      if (inspection.blame) return run_blamed(task, reporter, hooks, replay_log, sources);
      const bool by_line = inspection.profile && is_short;
      if (is_rich || by_line) replay_log.record(hooks);
      if (is_profiled) return run_profiled(task, reporter, hooks, sources, by_line);
      return task.job(task.settings, reporter, hooks);
    });
  };
  if (!is_rich) {
    Reporter reporter(task.program);
    return run_with(reporter);
  }

  const Style style{.program = task.program,
                    .colour = wants_colour(STDERR_FILENO),
                    .is_short = is_short,
                    .paths = paths_for(task)};
  std::optional<LiveErrors> live;
  if (task.settings.engine.interactive && !inspection.blame && !is_profiled) {
    hooks.observer = &live.emplace(sources, style);
  }
  RichReporter reporter(style, sources, live ? &*live : nullptr,
                        task.settings.engine.fatal_warnings > 0, task.settings.safety.safe);
  reporter.attach(hooks);
  const int status = run_with(reporter);
  const Job& silent_job = task.silent_job ? task.silent_job : task.job;
  JobSettings again = task.settings;
  again.melt |= task.melts;
  again.witness = nullptr;
  // The linter may read files that --safe forbids, and it has a memory limit of its own.
  const std::uint64_t memory = task.settings.engine.limits.text_bytes;
  const bool may_lint =
      !task.settings.safety.safe && (memory == 0 || memory >= Limits().text_bytes);
  reporter.finish({silent_job, std::move(again), task.hooks, replay_log, sources, {}},
                  may_lint ? task.linter : Linter());
  return status;
}

}  // namespace acm4::inspect
