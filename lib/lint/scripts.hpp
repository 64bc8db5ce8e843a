// Finds the script in which a file's text runs, and asks the rules about meaning of it.
//
// A file that calls AC_INIT, here called a configure.ac whatever its name, has a script of its own.
// Any other file of Autoconf's runs in the script of its project, if the project expands the file.
// Otherwise it runs in a trial, which calls the file's public macros.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "lint/document.hpp"
#include "lint/expansion.hpp"
#include "lint/finding.hpp"

namespace acm4::lint {

// What is kept of a script once the rules have been asked.
struct ScriptReport {
  bool was_followed = false;    // It was expanded to its end, and could be read as shell.
  bool reaches_output = false;  // Some path leads to AC_OUTPUT.
  bool is_whole = false;        // See Model::is_whole().
  std::set<std::string> files;  // The normal_path() of each file that it has read.
  std::unordered_map<std::string, int> calls;  // How often each macro is called.
  std::unordered_set<std::string> assigned;    // The variables.
  // For each of the user's files, the stretches that are in the script or name a macro that was
  // called. They are in order.
  std::map<std::string, std::vector<Span>> used_text;
  std::vector<Finding> findings;
};

using ScriptReports = std::vector<std::shared_ptr<const ScriptReport>>;

// The script of a configure.ac, with all that its report was made from.
struct OwnScript {
  std::unique_ptr<Expansion> expansion;
  std::shared_ptr<const ScriptReport> report;
};

// Work for another thread, which may wait for the expansion of the script.
using SideJob = std::function<void(const ComingExpansion&)>;

// Keeps the reports of the projects that it has met, so that their macro files can share them.
class Scripts {
 public:
  // Another thread calls `meanwhile`, which may use the document.
  OwnScript of_configure(const Document& document, const LintSettings& settings,
                         const SideJob& meanwhile);
  // The reports of the scripts that expand a macro file, or else those of its trials.
  ScriptReports of_macro_file(const Document& document, const LintSettings& settings);
  // Whether the file belongs to a project, and it is sure that no script which is known reads it.
  bool never_expand(const MacroScope& scope, const LintSettings& settings);

  // Records a configure.ac whose expansion cannot even be tried.
  void note_unfollowed(const std::string& path) { was_followed_[path] = false; }
  // The configure.ac files whose scripts could not be followed.
  std::vector<std::string> unfollowed() const;
  // Drops the reports, which are out of date once a file has changed.
  void forget_findings();

 private:
  ScriptReports readers_of(const MacroScope& scope, const LintSettings& settings);

  std::map<std::string, std::shared_ptr<const ScriptReport>> reports_;  // By normal_path().
  std::map<std::string, bool> was_followed_;  // By the path as it was given.
};

// A call of a macro that the document defines, with a harmless argument for each parameter.
std::string trial_call(const Document& document, std::string_view macro);

}  // namespace acm4::lint
