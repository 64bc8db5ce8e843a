#include "cli/drivers.hpp"

#include <unistd.h>

#include "autotools/autom4te/autom4te.hpp"
#include "autotools/installation/caller.hpp"
#include "autotools/installation/library.hpp"
#include "base/environment.hpp"
#include "base/files.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {

std::optional<int> read_command_line(const Program& program, int argc, const char* const* argv,
                                     JobSettings& settings) {
  const auto table = cli::join({basic_options(), program.options, shared_options()});
  Reporter reporter(program.name());
  std::string_view question;
  try {
    for (const cli::Item& item : cli::parse(table, cli::arguments(argc, argv))) {
      if (item.name == "help" || item.name == "version") {
        if (question.empty()) question = item.name;
      } else if (!program.apply || !program.apply(item, settings)) {
        apply_option(item, settings);
      }
    }
    // GNU's programs call us by GNU's names, through the links of acm4-with.
    const std::string_view called_as = argc > 0 ? argv[0] : "";
    if (base_name(called_as) == program.tool && settings.macro_dir.empty() &&
        environment("AC_MACRODIR").empty()) {
      settings.macro_dir = library_of_caller(cli::arguments(argc, argv)).value_or("");
    }
    if (question.empty()) {
      if (!program.takes_many_files && settings.files.size() > 1) {
        throw cli::UsageError("invalid number of arguments");
      }
      if (program.takes_many_files && settings.files.empty() && settings.languages.empty()) {
        throw cli::UsageError("too few arguments");
      }
      return std::nullopt;
    }
  } catch (const cli::UsageError& error) {
    reporter.print(cli::usage_message(program.name(), error));
    return 1;
  }
  return reporting_errors(reporter, [&] {
    FdSink out(STDOUT_FILENO, "standard output");
    if (question == "version") {
      out.write(version_text(program.tool, look_for_library(settings.macro_dir)));
    } else {
      out.write("Usage: " + program.name() + " " + std::string(program.usage) + "\n" +
                cli::describe(table) + std::string(program.epilogue));
    }
    return 0;
  });
}

}  // namespace acm4::autotools
