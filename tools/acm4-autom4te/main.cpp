// acm4-autom4te: expands, traces or freezes files in one of Autoconf's languages.
#include "cli/heap.hpp"
#include "inspect/inspect.hpp"

namespace {

constexpr std::string_view kUsage = R"([OPTION]... [FILE]...
Expand the files with m4, then drop trailing blanks, replace __oline__ and
quadrigraphs, and look for forbidden words. NAME? is skipped if it is missing,
NAME.m4f is frozen state that stands for all files before it, and - is standard
input.
)";

constexpr std::string_view kEpilogue = R"(
FORMAT is '$f:$l:$n:$%' unless you give one. In it:
  $f $l       the file and line of the call
  $n $d       the macro's name, and how deep in other calls it stands
  $1 $2       an argument
  $* $@       all arguments, with commas; $@ puts each in brackets
  $%          all arguments, with colons, on one line
  $;* ${; }*  the same with another separator; likewise for @ and %
  $$          a dollar sign

WARNINGS is read before -W, and AC_MACRODIR in the absence of --macro-dir.
AUTOM4TE_CFG names a file to use in place of the library's autom4te.cfg.
)";

}  // namespace

int main(int argc, char** argv) {
  acm4::prepare_heap();
  using namespace acm4::autotools;
  const Program program{
      .tool = "autom4te",
      .usage = kUsage,
      .options = acm4::cli::join({autom4te_options()}),
      .epilogue = kEpilogue,
      .takes_many_files = true,
  };
  return acm4::inspect::run_program(program, acm4::inspect::error_options(), argc, argv, run);
}
