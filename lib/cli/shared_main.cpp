#include "cli/shared_main.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <new>
#include <system_error>

#include "autotools/installation/pack.hpp"
#include "base/files.hpp"
#include "base/interrupts.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "base/version.hpp"
#include "cli/commit.hpp"
#include "diagnostics/failure.hpp"
#include "diagnostics/terminal_form.hpp"
#include "options/completion.hpp"

namespace acm4::cli {
namespace {

void complain(const ProgramDescription& program, const std::string& text) {
  std::fputs((program.name + ": " + text + "\n").c_str(), stderr);
}

int answer(const ProgramDescription& program, std::string_view text) {
  try {
    FdSink(STDOUT_FILENO, "standard output").write(text);
  } catch (const std::system_error& error) {
    throw std::system_error(error.code(), std::string(program.output_failure));
  }
  return 0;
}

// This row follows the one for --version.
void add_completion_row(OptionTable& options) {
  const auto version = std::ranges::find(options, "version", &Option::name);
  if (version == options.end()) return;
  options.insert(version + 1, offering(std::string(kCompletedShells),
                                       {"completion",
                                        0,
                                        "SHELL",
                                        "print the completion script for bash, zsh or fish",
                                        {},
                                        Option::kExtension}));
}

std::vector<GivenOption> added_options(const ProgramDescription& program, const std::string& source,
                                       const CommandLine& words) {
  if (words.empty()) return {};
  try {
    std::vector<GivenOption> options = parse(program.options, words);
    if (std::ranges::none_of(options, &GivenOption::is_operand)) return options;
  } catch (const UsageError&) {
    // The message below names the option too.
  }
  throw std::runtime_error("cannot do as '" + source + "' does, which adds '" + joined(words) +
                           "'; with --macro-dir, that program plays no part");
}

bool takes_toolchain(const ProgramDescription& program) {
  return std::ranges::count(program.options, "toolchain", &Option::name) != 0;
}

// It has to come first, since it decides which wrappers there are.
void choose_toolchain(std::span<const GivenOption> given) {
  std::vector<std::string> folders;
  for (const GivenOption& option : given) {
    if (option.name != "toolchain") continue;
    if (option.value.empty()) throw UsageError("--toolchain needs the name of a folder");
    folders.push_back(option.value);
  }
  autotools::choose_packs(folders);
}

std::vector<GivenOption> given_options(const ProgramDescription& program,
                                       const CommandLine& words) {
  std::vector<GivenOption> given =
      parse(program.options, {words.begin() + (words.empty() ? 0 : 1), words.end()},
            program.operand_place);
  if (takes_toolchain(program)) choose_toolchain(given);
  if (program.preview) program.preview(given);
  const auto needs_no_more = [](const GivenOption& option) {
    return option.name == "completion" || option.name == "help" || option.name == "macro-dir";
  };
  if (!program.added_words || std::ranges::any_of(given, needs_no_more)) return given;
  const auto is_ours = [&program](const GivenOption& option) {
    const auto row = std::ranges::find(program.options, option.name, &Option::name);
    return !option.is_operand() && row->has(Option::kExtension);
  };
  const AddedWords added = program.added_words(std::ranges::none_of(given, is_ours));
  const std::vector<GivenOption> before = added_options(program, added.source, added.before);
  const std::vector<GivenOption> after = added_options(program, added.source, added.after);
  given.insert(given.begin(), before.begin(), before.end());
  given.insert(given.end(), after.begin(), after.end());
  return given;
}

// The commit has a line of its own, since scripts take the last word of others as a version.
std::string version_answer(const ProgramDescription& program) {
  std::string text = program.version ? program.version()
                                     : program.name + " (acm4) " + std::string(version()) + "\n";
  if (!built_commit().empty())
    text.append("It was built from commit ").append(built_commit()) += ".\n";
  return text;
}

int apply_and_run(const ProgramDescription& program, const CommandLine& words) {
  const std::vector<GivenOption> given = given_options(program, words);
  std::string_view question;
  for (const GivenOption& option : given) {
    if (question.empty() && option.name == "completion") {
      return answer(program, completion_script(option.value, std::string(base_name(program.name)),
                                               program.options, program.operand_place));
    }
    if (question.empty() && (option.name == "help" || option.name == "version")) {
      question = option.name;
      if (!program.applies_options_after_version) break;
    }
    handle(program.options, option);
  }
  if (question == "help") {
    return answer(program,
                  program.usage + describe(program.options) + std::string(program.epilogue));
  }
  // A pack that cannot be read is an error even for a job that could do without it.
  if (takes_toolchain(program)) autotools::chosen_packs();
  return question == "version" ? answer(program, version_answer(program)) : program.run();
}

}  // namespace

int run_main(ProgramDescription program, const CommandLine& words) {
  reserve_standard_descriptors();
  add_completion_row(program.options);
  const std::string label(program.error_label);
  const std::string hint = "\nTry `" + program.name + " --help' for more information.";
  try {
    return apply_and_run(program, words);
  } catch (const Interrupted& interruption) {
    end_by_signal(interruption.signal);
  } catch (const AmbiguousOption& error) {
    complain(
        program,
        (program.calls_ambiguous_unrecognized ? error.as_unrecognized() : error.what()) + hint);
  } catch (const UsageError& error) {
    complain(program, error.what() + hint);
  } catch (const std::bad_alloc&) {
    complain(program, label + "memory exhausted");
  } catch (const Failure& failure) {
    const std::string place = place_of(failure.diagnostic().location);
    complain(program, label + (place.empty() ? "" : place + ": ") + failure.what());
  } catch (const std::exception& error) {
    complain(program, label + error.what());
  }
  return program.failure_status;
}

}  // namespace acm4::cli
