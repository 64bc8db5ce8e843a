// Says why a package will not configure, and what to type.
//
// An Adviser lives as long as the work on one package. The tools add to its evidence, and at the
// end it runs the checks of checks.hpp. Its notes follow all other messages, and change neither a
// file nor the exit status.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "autotools/advice/evidence.hpp"
#include "diagnostics/reporter.hpp"
#include "options/option.hpp"

namespace acm4::advice {

// With this variable set, there are no notes.
inline constexpr const char* kNoAdviceVariable = "ACM4_NO_ADVICE";
// acm4-with sets this one for a command that may run several of the tools.
inline constexpr const char* kInScriptVariable = "ACM4_IN_SCRIPT";

bool is_wanted();

// The user's command line, which a cure may repeat.
struct TypedCommand {
  std::vector<std::string> words{};    // The name of the program, and then its arguments.
  std::vector<GivenOption> options{};  // What the parser has made of the arguments.
};

// How the run was started.
struct Occasion {
  std::string tool;  // Such as "autoreconf".
  TypedCommand command{};
  // autoreconf's -i and -f.
  bool installs = false;
  bool forces = false;
  // Someone reads the errors at a terminal, where they have their own hints.
  bool has_rich_errors = false;
  // The linter gives the findings for the text of a file. There may be no linter.
  std::function<std::vector<Diagnostic>(const std::string& file, std::string text)> linter{};
};

class Adviser {
 public:
  // `job` has the package's workplace, and `folder` is the name by which the user knows that. The
  // Adviser has to be made before any tool runs.
  Adviser(Occasion occasion, autotools::JobSettings job, std::string folder = ".");

  autotools::Witness* witness() { return &evidence_; }
  // The tool that is at work from now on. It is empty while none is.
  void begin_step(std::string tool) { step_ = std::move(tool); }

  // It throws nothing but Interrupted.
  std::vector<Diagnostic> conclude(bool has_failed);

 private:
  Occasion occasion_;
  autotools::JobSettings job_;
  std::string folder_;
  std::string step_;
  Evidence evidence_;
  // The script that draws the tools to a folder above the package, and their files there.
  std::string outer_script_;
  std::map<std::string, std::optional<FileState>> outer_files_;
};

// The note for a Makefile that has run `program`, such as aclocal-1.15, which is not installed.
Diagnostic note_about_absent_automake(const std::string& program);

// Prints each note once, with its help and its cure.
void show(std::span<const Diagnostic> notes, Reporter& reporter);

}  // namespace acm4::advice
