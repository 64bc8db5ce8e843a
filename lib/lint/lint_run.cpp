#include "lint/lint_run.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <map>
#include <set>
#include <stdexcept>
#include <system_error>
#include <utility>

#include "base/encoding.hpp"
#include "base/environment.hpp"
#include "base/files.hpp"
#include "base/log.hpp"
#include "base/output_file.hpp"
#include "base/outputs.hpp"
#include "base/paths.hpp"
#include "diagnostics/diff.hpp"
#include "diagnostics/terminal_form.hpp"
#include "lint/baseline.hpp"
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

std::string first_folder(const LintRequest& request) {
  const std::string& path = request.paths.front();
  return path == "-" ? folder_of(request.stdin_name) : is_folder(path) ? path : folder_of(path);
}

class LintRun {
 public:
  LintRun(const LintRequest& request, const Log& log)
      : request_(request),
        start_(settings_of(request, first_folder(request), Log())),
        workspace_(disk(), autotools::look_for_library(start_.macro_dir), log),
        log_(log) {}

  int complete() {
    if (!workspace_.has_autoconf())
      say("Autoconf is not installed, so its files are read but not expanded");
    for (const std::string& path : request_.paths) {
      if (path != "-" && is_folder(path)) {
        take_folder(path);
      } else if (!is_filtered_out(path)) {
        take_file(path,
                  request_.filters_named_files && path != "-" ? Reach::kFound : Reach::kNamed);
      }
    }
    if (workspace_.has_unreadable_library())
      say("Autoconf's library cannot be loaded, so files are read but not expanded, and undefined "
          "macros go unreported");
    if (request_.new_baseline) return write_baseline(*request_.new_baseline);
    if (!start_.baseline.empty())
      report_.in_baseline = remove_known(start_.baseline, report_.findings);
    print_report();
    const bool has_gaps = say_gaps();
    const auto counts = [](const Diagnostic& d) { return d.severity != Severity::kNote; };
    if (troubled_) return kTroubleStatus;
    return std::ranges::any_of(report_.findings, counts) || (has_gaps && request_.is_strict)
               ? kFindingsStatus
               : 0;
  }

 private:
  // How a file has come to be linted.
  enum class Reach {
    kNamed,
    kFound,
    kLinked,  // A walk has found it by a link out of the folder, so it may not be changed.
  };

  LintSettings settings_for(const std::string& folder) const {
    return settings_of(request_, folder, log_);
  }

  // A run with no findings must not pass for a clean bill if it has checked little or nothing.
  bool say_gaps() const {
    // A hook gives the files of a commit, and those may well all be passed over.
    const bool has_no_file =
        files_linted_ == 0 && !troubled_ && (!request_.filters_named_files || request_.is_strict);
    if (has_no_file) say("no file was checked");
    const std::vector<std::string> scripts = scripts_.unfollowed();
    for (const std::string& path : scripts)
      say(path + " could not be expanded to a valid script, so what it does was not checked");
    return has_no_file || !scripts.empty();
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
    Walk walk = walk_folder(folder, settings_for(folder));
    for (const std::string& error : walk.errors) say(error);
    troubled_ = troubled_ || !walk.errors.empty();
    for (const auto& [path, reason] : walk.skipped) pass_over(path, reason);
    const std::string inside = join_path(normal_path(folder), "");
    for (const std::string& file : walk.files) walked_.insert(normal_path(file));
    // The scripts go first, since they tell which macro files are in use. The report keeps the
    // order of the walk all the same.
    std::vector<Diagnostic> earlier = std::exchange(report_.findings, {});
    std::map<std::string_view, std::vector<Diagnostic>> by_file;
    for (const bool is_macro_file : {false, true}) {
      for (const std::string& file : walk.files) {
        if (file.ends_with(".m4") != is_macro_file) continue;
        take_file(file, normal_path(file).starts_with(inside) ? Reach::kFound : Reach::kLinked);
        by_file[file] = std::exchange(report_.findings, {});
      }
    }
    report_.findings = std::move(earlier);
    for (const std::string& file : walk.files)
      std::ranges::move(by_file[file], std::back_inserter(report_.findings));
    walked_.clear();
  }

  // Takes a macro file that its project never expands, and gives false for any other file. In a
  // folder that aclocal searches it may be used one day, so its findings are kept as notes.
  bool take_unused(const std::string& path, const LintSettings& settings) {
    const MacroFile* const file = path.ends_with(".m4") ? workspace_.file(path) : nullptr;
    if (file == nullptr || std::ranges::none_of(file->definitions, &MacroDefinition::is_public) ||
        workspace_.library(Language::kAutoconf) == nullptr)
      return false;
    const MacroScope scope(workspace_, *file, Language::kAutoconf,
                           dialect_of(Language::kAutoconf, settings), settings.macro_folders);
    if (!scripts_.never_expand(scope, settings)) return false;
    if (!scope.is_in_macro_folder()) {
      pass_over(path, "its project never expands it");
      return true;
    }
    ++files_linted_;
    LintSettings without_fixes = settings;
    without_fixes.checks_fixes = false;
    std::vector<Diagnostic> findings =
        lint_bytes(workspace_, path, encode(file->text, file->form), without_fixes, scripts_);
    for (Diagnostic& finding : findings) {
      finding.fix.clear();
      if (!settings.severities.contains(finding.rule)) finding.severity = Severity::kNote;
    }
    keep(path, std::move(findings));
    return true;
  }

  void take_file(const std::string& path, Reach reach) {
    const bool piped = path == "-";
    const std::string& name = piped ? request_.stdin_name : path;
    const LintSettings settings = settings_for(folder_of(name));
    log_.info("linting " + name);
    const TimedStep step(log_, name);
    try {
      std::string bytes = read_within_limit(path, name, request_.largest_file);
      if (!piped && request_.new_baseline) outputs_.protect(path);
      if (reach != Reach::kNamed && take_unused(path, settings)) return;
      ++files_linted_;
      if (request_.action == LintRequest::Mode::kReport)
        return keep(name, lint_bytes(workspace_, name, std::move(bytes), settings, scripts_));
      fix_file(path, name, bytes, reach, settings);
    } catch (const std::system_error& error) {
      say(error.what());
      troubled_ = true;
    } catch (const TooLarge& error) {
      say(error.what());
      troubled_ = true;
    }
  }

  // Does the work of --fix or --diff. For standard input, `path` is `-`.
  void fix_file(const std::string& path, const std::string& name, const std::string& bytes,
                Reach reach, const LintSettings& settings) {
    const auto lint = [&] { return lint_bytes(workspace_, name, bytes, settings, scripts_); };
    FixedFile fixed = fix_bytes(workspace_, name, bytes, settings, scripts_);
    if (reach == Reach::kLinked && fixed.bytes != bytes) {
      say("not fixing " + path + ", which is a link out of the folder; name it to have it fixed");
      return keep(name, lint());
    }
    if (request_.action == LintRequest::Mode::kDiff) {
      print(unified_diff(name, as_text(bytes), as_text(fixed.bytes)));
      return keep(name, fixed.bytes == bytes ? std::move(fixed.remaining) : lint());
    }
    if (path == "-") {
      print(fixed.bytes);
      report_fd_ = STDERR_FILENO;
    } else if (fixed.bytes != bytes) {
      replace_file(path, fixed.bytes, std::nullopt, Links::kFollow);
      workspace_.refresh(path);
      scripts_.forget_findings();
      say("fixed " + path);
    }
    keep(name, std::move(fixed.remaining));
  }

  // A file may be both named and included. What a script shows about another file of the walk comes
  // again with that file, and then with its fixes.
  void keep(const std::string& path, std::vector<Diagnostic> diagnostics) {
    for (Diagnostic& one : diagnostics) {
      if (one.location.file != path && rule_named(one.rule).ask != nullptr &&
          rule_named(one.rule).check == nullptr && walked_.contains(normal_path(one.location.file)))
        continue;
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
  const LintSettings start_;  // Those of the first path.
  Workspace workspace_;
  Scripts scripts_;
  Log log_;
  LintReport report_;
  Outputs outputs_;
  std::set<std::string> seen_;
  std::set<std::string> walked_;
  std::size_t files_linted_ = 0;
  int report_fd_ = STDOUT_FILENO;
  bool troubled_ = false;
};

}  // namespace

std::string as_text(std::string bytes) {
  TextForm form = decode(bytes);
  form.encoding = TextForm::Encoding::kBytes;
  return encode(bytes, form);
}

LintSettings settings_of(const LintRequest& request, const std::string& folder, const Log& log) {
  LintSettings settings;
  if (const auto file =
          request.settings_file ? request.settings_file : find_settings_file(folder)) {
    log.info("settings from " + *file);
    for (const Setting& choice : read_settings_file(*file)) settings.apply(choice);
  }
  for (const Setting& choice : request.choices) settings.apply(choice);
  if (!request.macro_dir.empty()) settings.macro_dir = request.macro_dir;
  if (request.baseline) settings.baseline = *request.baseline;
  settings.makes_unsafe_fixes = request.makes_unsafe_fixes;
  // The other forms do not say what can be fixed.
  settings.checks_fixes =
      request.format != "gcc" && request.format != "github" && !request.new_baseline;
  if (request.compiles) settings.compiler = environment("CC").empty() ? "cc" : environment("CC");
  return settings;
}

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
