#include "lint/lint_run.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <set>
#include <system_error>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/log.hpp"
#include "base/output_file.hpp"
#include "base/paths.hpp"
#include "base/version.hpp"
#include "diagnostics/diff.hpp"
#include "diagnostics/formats.hpp"
#include "diagnostics/terminal_form.hpp"
#include "lint/folder_walk.hpp"
#include "lint/linter.hpp"
#include "lint/rules.hpp"

namespace acm4::lint {
namespace {

constexpr std::string_view kProgram = "acm4-lint";
constexpr int kFindingsStatus = 1;

void say(std::string_view text) {
  std::fputs((std::string(kProgram) + ": " + printable(text) + "\n").c_str(), stderr);
}

void print(std::string_view text) { FdSink(STDOUT_FILENO, "standard output").write(text); }

// A patch is text, so that of a UTF-16 file is shown in UTF-8.
std::string as_text(std::string bytes) {
  TextForm form = decode(bytes);
  form.encoding = TextForm::Encoding::kBytes;
  return encode(bytes, form);
}

class LintRun {
 public:
  LintRun(const LintRequest& request, const Log& log)
      : request_(request),
        workspace_(disk(), autotools::look_for_library(request.macro_dir), log),
        log_(log) {}

  int complete() {
    if (!workspace_.has_autoconf())
      say("Autoconf is not installed, so its files are read but not expanded");
    for (const std::string& path : request_.paths) {
      if (path != "-" && is_folder(path)) {
        take_folder(path);
      } else {
        take_file(path);
      }
    }
    if (request_.action != LintRequest::Mode::kDiff) {
      FdSink(report_fd_, "standard output").write(formatted());
    }
    const auto counts = [](const Diagnostic& d) { return d.severity != Severity::kNote; };
    return troubled_ ? kTroubleStatus : std::ranges::any_of(found_, counts) ? kFindingsStatus : 0;
  }

 private:
  LintSettings settings_for(const std::string& folder) const {
    LintSettings settings;
    if (const auto file =
            request_.settings_file ? request_.settings_file : find_settings_file(folder)) {
      log_.info("settings from " + *file);
      for (const Setting& choice : read_settings_file(*file)) settings.apply(choice);
    }
    for (const Setting& choice : request_.choices) settings.apply(choice);
    return settings;
  }

  void take_folder(const std::string& folder) {
    const Walk walk = walk_folder(folder, settings_for(folder).excluded);
    for (const std::string& error : walk.errors) say(error);
    troubled_ = troubled_ || !walk.errors.empty();
    for (const auto& [path, reason] : walk.skipped)
      log_.info("passing over " + path + ": " + std::string(reason));
    for (const std::string& file : walk.files) take_file(file);
  }

  void take_file(const std::string& path) {
    const bool piped = path == "-";
    const std::string& name = piped ? request_.stdin_name : path;
    const LintSettings settings = settings_for(folder_of(name));
    log_.info("linting " + name);
    const TimedStep step(log_, name);
    try {
      FdReader input(STDIN_FILENO, "standard input");
      const std::string bytes = piped ? read_all(input) : read_file(path);
      if (request_.action == LintRequest::Mode::kReport)
        return keep(lint_bytes(workspace_, name, bytes, settings));
      FixedFile fixed = fix_bytes(workspace_, name, bytes, settings);
      if (request_.action == LintRequest::Mode::kDiff) {
        print(unified_diff(name, as_text(bytes), as_text(fixed.bytes)));
        return keep(fixed.bytes == bytes ? std::move(fixed.remaining)
                                         : lint_bytes(workspace_, name, bytes, settings));
      }
      if (piped) {
        print(fixed.bytes);
        report_fd_ = STDERR_FILENO;
      } else if (fixed.bytes != bytes) {
        replace_file(path, fixed.bytes, std::nullopt, Links::kFollow);
        workspace_.refresh(path);
        say("fixed " + path);
      }
      keep(std::move(fixed.remaining));
    } catch (const std::system_error& error) {
      say(error.what());
      troubled_ = true;
    }
  }

  // A file may be both named and included.
  void keep(std::vector<Diagnostic> diagnostics) {
    for (Diagnostic& one : diagnostics) {
      if (seen_.insert(place_of(one.location) + one.message).second)
        found_.push_back(std::move(one));
    }
  }

  std::string formatted() const {
    if (request_.format == "gcc") return gcc_form(found_);
    if (request_.format == "github") return github_form(found_);
    if (request_.format == "json") return json_form(found_);
    if (request_.format == "sarif") {
      std::vector<ToolDescription::RuleSummary> rules;
      for (const Rule* rule : all_rules())
        rules.push_back({rule->name, rule->summary(), rule->page()});
      return sarif_form(found_, {kProgram, version(), rules});
    }
    const bool colour = request_.colour.value_or(wants_colour(report_fd_));
    std::string out;
    for (const Diagnostic& one : found_) out += terminal_form(one, colour) + "\n";
    const auto fixable =
        std::ranges::count_if(found_, [](const Diagnostic& d) { return !d.fix.empty(); });
    if (found_.empty()) return out;
    return out + std::to_string(found_.size()) + (found_.size() == 1 ? " finding" : " findings") +
           (fixable > 0 ? "; --fix mends " + std::to_string(fixable) : "") +
           ". For more on a rule: acm4-lint --explain " + found_[0].rule + "\n";
  }

  const LintRequest& request_;
  Workspace workspace_;
  Log log_;
  std::vector<Diagnostic> found_;
  std::set<std::string> seen_;
  int report_fd_ = STDOUT_FILENO;
  bool troubled_ = false;
};

}  // namespace

int run_lint(const LintRequest& request) {
  Log log;
  if (request.verbose) log.start(kProgram);
  try {
    return LintRun(request, log).complete();
  } catch (const std::exception& error) {
    say(error.what());
    return kTroubleStatus;
  }
}

}  // namespace acm4::lint
