// acm4-autoheader: configure.ac to config.h.in.
#include "cli/heap.hpp"
#include "inspect/inspect.hpp"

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
  acm4::prepare_heap();
  using namespace acm4::autotools;
  const Program program{
      .tool = "autoheader",
      .usage = kUsage,
      .options = {{"replace-handwritten", 'R', "",
                   "also replace a template that autoheader did not write (Autoconf 2.73)"}},
      .epilogue = kEpilogue};
  return acm4::inspect::run_program(program, acm4::inspect::error_options(), argc, argv,
                                    run_autoheader, run_autoconf);
}
