// acm4-autoconf: configure.ac to configure.
#include "cli/heap.hpp"
#include "inspect/inspect.hpp"

namespace {

using acm4::autotools::JobSettings;

constexpr std::string_view kUsage = R"([OPTION]... [FILE]
Turn configure.ac, or else configure.in, into the script configure. Given a FILE
(- for standard input), write its script to standard output.
)";

constexpr std::string_view kEpilogue = R"(
WARNINGS is read before -W, and AC_MACRODIR in the absence of --macro-dir.
'acm4-autom4te --help' describes FORMAT.
)";

bool apply(const acm4::cli::Item& item, JobSettings& settings) {
  if (item.name != "initialization") return false;
  settings.melt = true;
  return true;
}

}  // namespace

int main(int argc, char** argv) {
  acm4::prepare_heap();
  using namespace acm4::autotools;
  const Program program{
      .tool = "autoconf",
      .usage = kUsage,
      .options =
          {
              {"output", 'o', "FILE", "write to FILE; - is standard output"},
              {"trace", 't', "MACRO[:FORMAT]", "list the calls of MACRO, and write no script"},
              {"initialization", 'i', "", "also list the calls that set up the macro library"},
          },
      .epilogue = kEpilogue,
      .apply = apply,
  };
  return acm4::inspect::run_program(program, acm4::inspect::all_options(), argc, argv,
                                    run_autoconf);
}
