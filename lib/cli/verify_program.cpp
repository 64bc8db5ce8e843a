// The command line of acm4-verify.
#include "autotools/installation/pack.hpp"
#include "base/system/system.hpp"
#include "base/text.hpp"
#include "cli/shared_main.hpp"
#include "cli/shared_rows.hpp"
#include "options/engine_rows.hpp"
#include "verify/verify.hpp"

namespace acm4::cli {
namespace {

constexpr std::string_view kVerifyUsage = R"(Usage: acm4-verify [OPTION]... [FOLDER]
Say whether the build files of an unpacked release are what its sources and the
toolchain give. It writes nothing, and runs no command of the release. The default
is the current folder.
)";

constexpr std::string_view kVerifyEpilogue = R"(
The status is 0 if all is the same, 1 if anything differs, 3 if nothing differs
but something was not checked, and 2 after bad usage.
)";

constexpr std::string_view kVerifyFormats = "text gcc github json sarif";

}  // namespace

int verify_main(const CommandLine& words) {
  constexpr int kBadUsage = 2;
  constexpr std::uint64_t kLinesShown = 40;
  os::prepare_heap();
  verify::Request request;
  std::vector<std::string> folders;
  std::string format = "text";
  std::uint64_t most_lines = kLinesShown;
  Option toolchain = toolchain_row();
  toolchain.help = "also choose among the versions in the pack in FOLDER";
  const OptionTable options = {
      operands(append_to(folders)),
      heading("What to compare with:"),
      {"reference", 0, "DIR", "also compare bundled files with the copies under DIR",
       append_to(request.references)},
      {"against", 0, "CHECKOUT", "also compare the release with a checkout of its repository",
       store(request.checkout)},
      toolchain,
      macro_dir_row(request.macro_dir),
      heading("What to print:"),
      offering(std::string(kVerifyFormats),
               {"format", 'f', "FORMAT", "print text (the default), gcc, github, json or sarif",
                store(format)}),
      {"lines", 0, "N", "show at most N changed lines of each file (40; 0 for no limit)",
       limit_handler(most_lines)},
      {"help", 'h', "", "list the options"},
      {"version", 0, "", "show the version"},
  };
  const auto run = [&] {
    if (folders.size() > 1) throw UsageError("extra operand '" + folders[1] + "'");
    if (!is_among(format, kVerifyFormats))
      throw UsageError("--format takes one of: " + std::string(kVerifyFormats));
    if (!folders.empty()) request.folder = folders.front();
    autotools::use_machine_beside_packs();
    const verify::Report report = verify_release(request);
    own_console().write(StandardStream::kOutput, in_format(report, format, most_lines));
    own_console().write(format == "text" ? StandardStream::kOutput : StandardStream::kErrors,
                        counts_of(report));
    return status_of(report);
  };
  return run_main({.name = "acm4-verify",
                   .options = join({options, limit_rows(request.limits)}),
                   .usage = std::string(kVerifyUsage),
                   .epilogue = kVerifyEpilogue,
                   .run = run,
                   .failure_status = kBadUsage,
                   .error_label = "error: "},
                  words);
}

}  // namespace acm4::cli
