// The command line of acm4-toolchain.
#include "autotools/installation/inventory.hpp"
#include "autotools/toolchain/pack_files.hpp"
#include "autotools/toolchain/survey.hpp"
#include "base/interrupts.hpp"
#include "base/version.hpp"
#include "cli/shared_main.hpp"
#include "cli/shared_rows.hpp"
#include "diagnostics/reporter.hpp"

namespace acm4::cli {
namespace {

constexpr const char* kToolchainName = "acm4-toolchain";

constexpr std::string_view kToolchainUsage = R"(Usage: acm4-toolchain [OPTION]...
   or: acm4-toolchain [OPTION]... --pack FOLDER
List each Autoconf, Automake, Libtool and Gettext that is here, which of them acm4
uses and why, and what is missing. Or copy acm4 and the ones that it uses into
FOLDER, which then works anywhere.
)";

constexpr std::string_view kToolchainEpilogue = R"(
ACM4_TOOLCHAIN is read in the absence of --toolchain. Both take several packs,
with colons between them; the first does the work. The status is 1 after an error,
or if a chosen pack is damaged.
)";

void print_answer(std::string_view text) { own_console().write(StandardStream::kOutput, text); }

int make_pack(const std::string& folder, const std::string& macro_dir) {
  const toolchain::PackContents pack = toolchain::gather_pack(program_names(), macro_dir);
  catch_interrupts();
  toolchain::write_pack(pack, folder);
  for (const std::string& remark : pack.remarks)
    Reporter(kToolchainName).report({.severity = Severity::kNote, .message = remark});
  std::string text = "The pack in " + folder + " has acm4 " + std::string(version());
  for (const autotools::ToolchainPackage& package : autotools::kToolchainPackages) {
    const auto found = pack.manifest.versions.find(package.name);
    if (found != pack.manifest.versions.end())
      text.append(", ").append(package.title).append(" ").append(found->second);
  }
  print_answer(text + ".\n");
  return 0;
}

}  // namespace

int toolchain_main(const CommandLine& words) {
  std::optional<std::string> format;
  std::optional<std::string> folder;
  std::string macro_dir;
  const OptionTable options = {
      no_operands(),
      heading("Options:"),
      offering("text json",
               {"format", 'f', "FORMAT", "list as text (the default) or json", store(format)}),
      {"pack", 0, "FOLDER", "make a pack in FOLDER, which is new, empty or an earlier pack",
       store(folder)},
      macro_dir_row(macro_dir),
      toolchain_row(),
      {"help", 'h', "", "list the options"},
      {"version", 0, "", "show the version"},
  };
  const auto run = [&] {
    if (format && format != "text" && format != "json")
      throw UsageError("--format takes one of: text json");
    if (folder && format) throw UsageError("--format and --pack exclude each other");
    if (folder == "") throw UsageError("--pack needs the name of a folder");
    if (folder) return make_pack(*folder, macro_dir);
    const toolchain::Survey survey = toolchain::take_survey(macro_dir);
    print_answer(format == "json" ? survey_as_json(survey) : survey_as_text(survey));
    return survey.has_damaged_pack ? 1 : 0;
  };
  return run_main({.name = kToolchainName,
                   .options = options,
                   .usage = std::string(kToolchainUsage),
                   .epilogue = kToolchainEpilogue,
                   .run = run,
                   .error_label = "error: "},
                  words);
}

}  // namespace acm4::cli
