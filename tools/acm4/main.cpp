// acm4: m4 with brackets and m4sugar.
#include <unistd.h>

#include "base/files.hpp"
#include "cli/heap.hpp"
#include "dialect/dialect.hpp"

int main(int argc, char** argv) {
  acm4::prepare_heap();
  using namespace acm4;
  Reporter reporter("acm4");
  return reporting_errors(reporter, [&] {
    dialect::Command command;
    try {
      command = dialect::read_command(cli::arguments(argc, argv));
    } catch (const cli::UsageError& error) {
      reporter.print(cli::usage_message(reporter.program(), error));
      return 1;
    }
    if (command.reply.empty()) return dialect::run(std::move(command));
    FdSink(STDOUT_FILENO, "standard output").write(command.reply);
    return 0;
  });
}
