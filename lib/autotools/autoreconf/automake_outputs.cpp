#include "autotools/autoreconf/automake_outputs.hpp"

#include <set>
#include <string_view>

#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

// What `automake --add-missing` may copy into the folder of auxiliary files.
constexpr std::string_view kStandardScripts =
    "ar-lib compile config.guess config.sub depcomp install-sh mdate-sh missing mkinstalldirs "
    "py-compile tap-driver.sh test-driver texinfo.tex ylwrap";
// If the package names no such folder, these go beside the manual that needs them.
constexpr std::string_view kScriptsForManuals = "mdate-sh texinfo.tex";

std::string data_folder_of(const Workplace& here, const Tool& automake) {
  StringSink answer;
  int error = 0;
  here.run(automake.with({"--print-libdir"}) + " 2>/dev/null", {}, &answer, error);
  return std::string(trim(answer.text));
}

// The last line of the fragment that ends every template, with the newlines around it.
std::string last_line_of_footer(const Workplace& here, const std::string& data_folder) {
  const std::string footer = data_folder + "/am/footer.am";
  const std::string text = here.is_regular_file(footer) ? here.read_file(footer) : "";
  std::string last;
  for (const std::string_view line : split(text, "\n")) {
    if (!line.starts_with("##")) last = '\n' + std::string(line) + '\n';
  }
  return last;
}

}  // namespace

std::vector<std::string> automake_outputs(const Workplace& here, const PackageFacts& facts) {
  std::set<std::string> paths = {"COPYING", "INSTALL"};
  const auto add = [&paths](const std::string& folder, std::string_view names) {
    for (const std::string_view name : split(names)) paths.insert(join_path(folder, name));
  };
  add(aux_folder_of(here, facts), kStandardScripts);
  for (const std::string& path : makefile_templates(here, facts)) {
    paths.insert(path);
    if (facts.aux_folder.empty()) add(folder_of(path), kScriptsForManuals);
  }
  return {paths.begin(), paths.end()};
}

std::vector<std::string> unfinished_outputs(const Workplace& here, std::vector<std::string> written,
                                            const Tool& automake) {
  if (written.empty()) return written;
  const std::string data_folder = data_folder_of(here, automake);
  const std::string ending = last_line_of_footer(here, data_folder);
  std::erase_if(written, [&](const std::string& path) {
    if (ending.empty() || !here.is_regular_file(path)) return false;
    const std::string original = join_path(data_folder, base_name(path));
    return here.is_regular_file(original) ? here.file_holds(path, here.read_file(original))
                                          : here.read_file(path).ends_with(ending);
  });
  return written;
}

}  // namespace acm4::autotools
