// acm4 is one program with many names. This finds the job that it was called for.
#include "cli/programs.hpp"

#include <algorithm>
#include <cstdio>
#include <span>

#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/own_links.hpp"
#include "autotools/installation/shell_wrapper.hpp"
#include "base/environment.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::cli {
namespace {

struct ProgramRow {
  std::string_view name;
  int (*main)(const CommandLine& words);
};

constexpr ProgramRow kPrograms[] = {
    {"acm4-aclocal", aclocal_main},
    {"acm4-autoconf", autoconf_main},
    {"acm4-autoheader", autoheader_main},
    {"acm4-autom4te", autom4te_main},
    {"acm4-autoreconf", autoreconf_main},
    {"acm4-automake", automake_main},
    {"acm4-libtoolize", libtoolize_main},
    {"acm4-lint", lint_main},
    {"acm4-lsp", lsp_main},
    {"acm4-m4", m4_main},
    {"acm4-toolchain", toolchain_main},
    {"acm4-verify", verify_main},
    {"acm4-with", with_main},
    {"acm4", dialect_main},
};

const ProgramRow* program_named(std::string_view name) {
  const auto* const row = std::ranges::find(kPrograms, name, &ProgramRow::name);
  return row != std::end(kPrograms) ? row : nullptr;
}

// A user's own link may have any name, and then means what it leads to. A copy, or a link straight
// to the one program, has only its name to go by.
const ProgramRow* program_called(std::string_view called) {
  if (const ProgramRow* const row = program_named(called)) return row;
  const std::vector<std::string> behind = autotools::own_names_behind(program_path());
  for (const std::string& name : behind) {
    if (const ProgramRow* const row = program_named(name); row && name != "acm4") return row;
  }
  if (const auto* row = program_named("acm4-" + autotools::usual_name_of(called))) return row;
  const auto* const renamed = std::ranges::find_if(kPrograms, [&](const ProgramRow& row) {
    return !behind.empty() && behind.front().starts_with(row.name);
  });
  return renamed != std::end(kPrograms) ? renamed : nullptr;
}

}  // namespace

std::vector<std::string> program_names() {
  std::vector<std::string> names;
  for (const ProgramRow& row : kPrograms) names.emplace_back(row.name);
  return names;
}

int any_main(int argc, char** argv) {
  const CommandLine words(argv, argv + argc);
  if (!words.empty()) note_program_name(argv[0]);
  if (words.size() > 1 && words[1] == autotools::kReportExecOption) {
    autotools::report_exec(std::span(words).subspan(2));
    return 0;
  }
  const std::string called(words.empty() ? "" : base_name(words.front()));
  if (const ProgramRow* const row = program_called(called)) return row->main(words);
  std::fprintf(stderr,
               "%s: this is acm4, whose name tells it what to do; call it by a name such as "
               "acm4-m4 or acm4-autoconf, or through a link to one\n",
               called.c_str());
  return 1;
}

}  // namespace acm4::cli
