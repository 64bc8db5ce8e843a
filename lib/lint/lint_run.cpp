#include "lint/lint_run.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <set>
#include <stdexcept>
#include <system_error>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/log.hpp"
#include "base/output_file.hpp"
#include "base/outputs.hpp"
#include "base/paths.hpp"
#include "diagnostics/diff.hpp"
#include "diagnostics/terminal_form.hpp"
#include "lint/baseline.hpp"
#include "lint/file_parts.hpp"
#include "lint/fixer.hpp"
#include "lint/folder_walk.hpp"
#include "lint/lint_report.hpp"

namespace acm4::lint {
namespace {

constexpr int kFindingsStatus = 1;

void say(std::string_view text) {
  std::fputs((std::string(kLintProgram) + ": " + printable(text) + "\n").c_str(), stderr);
}

void print(std::string_view text) { FdSink(STDOUT_FILENO, "standard output").write(text); }

// A patch is text, so that of a UTF-16 file is shown in UTF-8.
std::string as_text(std::string bytes) {
  TextForm form = decode(bytes);
  form.encoding = TextForm::Encoding::kBytes;
  return encode(bytes, form);
}

using TooLarge = std::length_error;

// The path `-` is standard input, and `name` is for messages.
std::string read_within_limit(const std::string& path, const std::string& name,
                              std::uint64_t limit) {
  const std::unique_ptr<FdReader> reader =
      path == "-" ? std::make_unique<FdReader>(STDIN_FILENO, "standard input") : open_reader(path);
  std::string bytes = read_all(*reader, limit);
  if (limit != 0 && bytes.size() > limit) {
    throw TooLarge(name + " has more than " + std::to_string(limit) +
                   " bytes, and is too large to lint; use --size-limit=N to raise the limit");
  }
  return bytes;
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
      } else if (!is_filtered_out(path)) {
        take_file(path);
      }
    }
    if (workspace_.has_unreadable_library())
      say("Autoconf's library cannot be loaded, so files are read but not expanded, and undefined "
          "macros go unreported");
    if (request_.new_baseline) return write_baseline(*request_.new_baseline);
    if (request_.baseline) report_.in_baseline = remove_known(*request_.baseline, report_.findings);
    print_report();
    const auto counts = [](const Diagnostic& d) { return d.severity != Severity::kNote; };
    return troubled_                                       ? kTroubleStatus
           : std::ranges::any_of(report_.findings, counts) ? kFindingsStatus
                                                           : 0;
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
    settings.makes_unsafe_fixes = request_.makes_unsafe_fixes;
    settings.largest_whole = request_.largest_whole;
    return settings;
  }

  void pass_over(const std::string& path, std::string_view reason) {
    log_.info("passing over " + path + ": " + std::string(reason));
    ++report_.passed_over;
  }

  // The settings of the current folder count, as for a walk from it, and so do the file's own.
  bool is_filtered_out(const std::string& path) {
    if (!request_.filters_named_files || path == "-") return false;
    LintSettings settings = settings_for(".");
    const LintSettings own = settings_for(folder_of(path));
    settings.excluded.insert(settings.excluded.end(), own.excluded.begin(), own.excluded.end());
    const std::string_view reason = reason_to_pass_over(path, settings);
    if (!reason.empty()) pass_over(path, reason);
    return !reason.empty();
  }

  void take_folder(const std::string& folder) {
    const Walk walk = walk_folder(folder, settings_for(folder));
    for (const std::string& error : walk.errors) say(error);
    troubled_ = troubled_ || !walk.errors.empty();
    for (const auto& [path, reason] : walk.skipped) pass_over(path, reason);
    const std::string inside = join_path(normal_path(folder), "");
    for (const std::string& file : walk.files)
      take_file(file, normal_path(file).starts_with(inside));
  }

  // A file that a link has brought into a walk from outside its folder may not be changed.
  void take_file(const std::string& path, bool may_change = true) {
    const bool piped = path == "-";
    const std::string& name = piped ? request_.stdin_name : path;
    const LintSettings settings = settings_for(folder_of(name));
    log_.info("linting " + name);
    const TimedStep step(log_, name);
    try {
      std::string bytes = read_within_limit(path, name, request_.largest_file);
      if (needs_parts(bytes.size(), settings)) {
        if (request_.action != LintRequest::Mode::kReport)
          throw TooLarge(name + " is too large to fix; use --whole-limit=N to raise the limit");
        say(name +
            " is large, so it is read in parts and not expanded; use --whole-limit=N to raise the "
            "limit");
      }
      if (!piped && request_.new_baseline) outputs_.protect(path);
      if (request_.action == LintRequest::Mode::kReport)
        return keep(lint_bytes(workspace_, name, std::move(bytes), settings));
      FixedFile fixed = fix_bytes(workspace_, name, bytes, settings);
      if (!may_change && fixed.bytes != bytes) {
        say("not fixing " + path + ", which is a link out of the folder; name it to have it fixed");
        return keep(lint_bytes(workspace_, name, std::move(bytes), settings));
      }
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
    } catch (const TooLarge& error) {
      say(error.what());
      troubled_ = true;
    }
  }

  // A file may be both named and included.
  void keep(std::vector<Diagnostic> diagnostics) {
    for (Diagnostic& one : diagnostics) {
      if (seen_.insert(place_of(one.location) + one.message).second)
        report_.findings.push_back(std::move(one));
    }
  }

  int write_baseline(const std::string& path) {
    if (troubled_) {
      say("not all files could be read, so " + path + " is left as it was");
      return kTroubleStatus;
    }
    if (has_macro_file_name(path)) outputs_.protect(path);
    outputs_.add(path, baseline_text(path, report_.findings));
    outputs_.commit();
    say("wrote the baseline " + path +
        "; findings in it: " + std::to_string(report_.findings.size()));
    return 0;
  }

  void print_report() const {
    const bool is_text = request_.format == "text";
    const bool shows_findings =
        request_.action != LintRequest::Mode::kDiff && !(is_text && request_.counts_by_rule);
    FdSink out(report_fd_, "standard output");
    if (shows_findings)
      out.write(
          report_.in_format(request_.format, request_.colour.value_or(wants_colour(report_fd_))));
    if (request_.counts_by_rule) {
      // The other forms are read by programs, which expect nothing else.
      const bool is_free = is_text && request_.action != LintRequest::Mode::kDiff;
      FdSink(is_free ? report_fd_ : STDERR_FILENO, "standard output").write(report_.statistics());
    }
    const bool has_summary = shows_findings && !report_.findings.empty();
    if (is_text && !has_summary && !report_.omissions().empty()) say(report_.omissions());
  }

  const LintRequest& request_;
  Workspace workspace_;
  Log log_;
  LintReport report_;
  Outputs outputs_;
  std::set<std::string> seen_;
  int report_fd_ = STDOUT_FILENO;
  bool troubled_ = false;
};

}  // namespace

int run_lint(const LintRequest& request) {
  Log log;
  if (request.verbose) log.start(kLintProgram);
  try {
    return LintRun(request, log).complete();
  } catch (const std::exception& error) {
    say(error.what());
    return kTroubleStatus;
  }
}

}  // namespace acm4::lint
