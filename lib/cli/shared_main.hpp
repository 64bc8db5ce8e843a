// What every program does with its command line: apply the options, answer --help, --version and
// --completion, run the job, and turn an exception into a message and a status.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "cli/programs.hpp"
#include "options/option.hpp"

namespace acm4::cli {

// Arguments that count as if the user had given them around their own.
struct AddedWords {
  std::string source{};  // The program that would add them.
  CommandLine before{};
  CommandLine after{};
};

struct ProgramDescription {
  std::string name;  // It starts each message.
  // The rows named "help", "toolchain" and "version" need no handler.
  OptionTable options{};
  OperandPlace operand_place = OperandPlace::kAnywhere;
  // What --help says before and after the options.
  std::string usage{};
  std::string_view epilogue{};
  // What --version says. The default is the name, and the release of acm4.
  std::function<std::string()> version{};
  // Options after --version usually do not count. They do if the version depends on one.
  bool applies_options_after_version = false;

  // It is not asked if the user wants only help, or has chosen a library with --macro-dir. It is
  // told whether GNU's program would take the user's options too.
  std::function<AddedWords(bool may_hand_over)> added_words{};
  // Sees all the user's own options before any is applied. Added words are not among them.
  std::function<void(std::span<const GivenOption>)> preview{};
  // The job. It may throw UsageError or any std::exception.
  std::function<int()> run;

  int failure_status = 1;
  bool calls_ambiguous_unrecognized = false;  // See AmbiguousOption::as_unrecognized().
  std::string_view error_label{};  // It stands between the name and the text of an exception.
  // What it says if its help or its version cannot be written.
  std::string_view output_failure = "cannot write standard output";
};

int run_main(ProgramDescription program, const CommandLine& words);

}  // namespace acm4::cli
