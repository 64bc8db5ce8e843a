// The command line of acm4-automake.
#include "autotools/automake/automake.hpp"
#include "autotools/automake/unsupported.hpp"
#include "autotools/installation/script_data.hpp"
#include "base/system/system.hpp"
#include "base/version.hpp"
#include "cli/shared_main.hpp"
#include "cli/shared_rows.hpp"
#include "cli/wrapper_words.hpp"

namespace acm4::cli {
namespace {

constexpr std::string_view kUsage = R"(Usage: acm4-automake [OPTION]...
Make a Makefile.in from each Makefile.am that configure.ac calls for. Where it
cannot be sure to match GNU's automake, it says why, and runs that instead.

)";

}  // namespace

int automake_main(const CommandLine& words) {
  os::prepare_heap();
  automake::Settings settings;
  Reporter reporter("acm4-automake");
  bool copies = false;
  std::vector<std::string> files;
  std::string waiting;  // Something on the command line that only GNU's program does.
  const auto pass = [&settings](const char* start) {
    return [&settings, start](const GivenOption& given) {
      settings.options.push_back(start + given.value);
    };
  };
  const auto leave = [&waiting](const char* option) {
    return [&waiting, option](const GivenOption&) { waiting = option; };
  };
  const OptionTable rows = {
      operands(append_to(files)),
      {"add-missing", 'a', "", "add the standard files that are missing",
       switch_on(settings.add_missing)},
      {"copy", 'c', "", "add them as copies, not as links", switch_on(copies)},
      {"force-missing", 'f', "", "replace those that are there", leave("--force-missing")},
      {"foreign", 0, "", "ask for none of GNU's conventions", pass("foreign")},
      {"gnu", 0, "", "ask for GNU's conventions", pass("gnu")},
      {"gnits", 0, "", "ask for those, and a few more", pass("gnits")},
      {"ignore-deps", 'i', "", "leave out dependency tracking", pass("no-dependencies")},
      {"warnings", 'W', "LIST", "turn these categories of warnings on or off", pass("-W")},
  };
  const auto run = [&]() -> int {
    std::string program;
    try {
      const automake::Installed installed = automake::find_installed("automake");
      program = installed.program;
      if (!files.empty()) waiting = "a Makefile's name";
      if (settings.add_missing && !copies) waiting = "--add-missing without --copy";
      if (!waiting.empty()) throw automake::Unsupported(waiting + " is on the command line");
      automake::run_automake(settings, installed, reporter);
      return 0;
    } catch (const autotools::UnreadableProgram& reason) {
      program = reason.program();
      reporter.report(reason.note());
    } catch (const automake::Unsupported& reason) {
      reporter.report(autotools::UnreadableProgram(program, reason.what()).note());
    }
    become_gnu_program(program, words);
  };
  return run_main(
      {.name = reporter.program(),
       .options = rows,
       .usage = std::string(kUsage),
       .version = [] { return "acm4-automake (acm4) " + std::string(version()) + "\n"; },
       .run = run,
       .error_label = "error: "},
      words);
}

}  // namespace acm4::cli
