// The command line of acm4-lsp.
#include <unistd.h>

#include <csignal>

#include "base/files.hpp"
#include "base/system/system.hpp"
#include "cli/shared_main.hpp"
#include "cli/shared_rows.hpp"
#include "lsp/server.hpp"

namespace acm4::cli {
namespace {

constexpr const char* kLspName = "acm4-lsp";

constexpr std::string_view kLspUsage = R"(Usage: acm4-lsp [OPTION]...
A language server for configure.ac and m4 files. An editor starts it, and speaks
the Language Server Protocol on its standard input and output.
)";

}  // namespace

int lsp_main(const CommandLine& words) {
  lsp::ServerSettings settings;
  bool verbose = false;
  const OptionTable options = {
      heading("Options:"),
      macro_dir_row(settings.macro_dir),
      toolchain_row(),
      {"stdio", 0, "", "do nothing; some editors give this option to every server"},
      {"verbose", 'v', "", "log each request on standard error", switch_on(verbose)},
      {"help", 'h', "", "list the options"},
      {"version", 0, "", "show the version"},
      no_operands(),
  };
  const auto run = [&] {
    if (verbose) settings.log.start(kLspName);
    os::keep_freed_memory();
    // An editor that has gone shows in a failed write.
    std::signal(SIGPIPE, SIG_IGN);
    FdReader input(STDIN_FILENO, "standard input");
    FdSink output(STDOUT_FILENO, "standard output");
    return lsp::serve(settings, input, output);
  };
  return run_main(
      {.name = kLspName, .options = options, .usage = std::string(kLspUsage), .run = run}, words);
}

}  // namespace acm4::cli
