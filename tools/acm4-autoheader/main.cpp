// acm4-autoheader: configure.ac to config.h.in.
#include "autoconf/program.hpp"
#include "autoconf/run.hpp"

namespace {

constexpr std::string_view kUsage = R"([OPTION]... [FILE]
Write the template of the first header that AC_CONFIG_HEADERS names, usually
config.h.in, from FILE, or configure.ac, or else configure.in.
)";

constexpr std::string_view kEpilogue = R"(
WARNINGS is read before -W, and AC_MACRODIR in the absence of --macro-dir.
)";

}  // namespace

int main(int argc, char** argv) {
  using namespace acm4::autoconf;
  const Program program{.tool = "autoheader", .usage = kUsage, .epilogue = kEpilogue};
  Settings settings;
  if (const auto status = read_command_line(program, argc, argv, settings)) return *status;
  Reporter reporter(program.name());
  return run_autoheader(settings, reporter);
}
