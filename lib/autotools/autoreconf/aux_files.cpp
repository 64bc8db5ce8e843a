#include "autotools/autoreconf/aux_files.hpp"

#include <algorithm>

#include "autotools/installation/pack.hpp"
#include "base/outputs.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

// GNU's autoreconf gives its copies no permissions for the group or for others.
constexpr unsigned kCopyMode = 0700;

std::vector<std::string> missing_in(const Workplace& here, const std::string& folder,
                                    std::vector<std::string> names) {
  std::erase_if(names, [&](const auto& name) { return here.exists(join_path(folder, name)); });
  return names;
}

// The date in a script's first line of the form `timestamp='2022-01-03'` or
// `scriptversion=2020-11-14.01`, with the hour if it has one. Dates sort as text, and a script
// without one gives "", which is the earliest.
std::string_view date_of_script(std::string_view text) {
  const auto has_form = [](std::string_view date, std::string_view form) {
    return std::ranges::equal(date.substr(0, form.size()), form, [](char c, char wanted) {
      return wanted == '9' ? is_digit(c) : c == wanted;
    });
  };
  while (!text.empty()) {
    std::string_view line = take_line(text);
    if (!line.starts_with("timestamp=") && !line.starts_with("scriptversion=")) continue;
    line.remove_prefix(line.find('=') + 1);
    if (line.starts_with('\'')) line.remove_prefix(1);
    for (const std::string_view form : {"9999-99-99.99", "9999-99-99"}) {
      if (has_form(line, form)) return line.substr(0, form.size());
    }
  }
  return {};
}

// A copy that is no older stays, since it may have been patched, or know of later systems.
void install(const std::string& source, const std::string& path, const RunContext& run) {
  const Workplace& here = run.here;
  const std::string bytes = here.read_file(source);
  if (here.is_regular_file(path) && date_of_script(bytes) <= date_of_script(here.read_file(path)))
    return;
  run.log.info("installing " + path);
  if (run.settings.symlink && pack_holding(source) == nullptr)
    return here.replace_with_link(path, source);
  Outputs outputs(here);
  outputs.add(path, bytes, kCopyMode, here.exists(path) ? path + "~" : "");
  outputs.commit();
}

}  // namespace

bool provide_aux_files(const PackageFacts& facts, const std::string& input, const RunContext& run) {
  const Workplace& here = run.here;
  const auto missing_files = [&] {
    return missing_in(here, aux_folder_of(here, facts), facts.aux_files);
  };
  const auto source_of = [&run](const std::string& name) {
    return run.library.folder + "/build-aux/" + name;
  };
  const auto is_in_library = [&](const std::string& name) {
    return here.is_regular_file(source_of(name));
  };
  if (run.settings.install) {
    const std::string folder = facts.aux_folder.empty() ? "." : facts.aux_folder;
    for (const std::string& name : run.settings.job.force ? facts.aux_files : missing_files()) {
      if (is_in_library(name)) install(source_of(name), join_path(folder, name), run);
    }
  }
  const std::vector<std::string> missing = missing_files();
  std::string text;
  for (const std::string& name : missing) {
    text.append(input).append(": error: required file '").append(name).append("' not found\n");
  }
  const bool can_install =
      facts.calls("AM_INIT_AUTOMAKE") || std::ranges::all_of(missing, is_in_library);
  if (!missing.empty() && !run.settings.install && can_install) {
    text += input + ":   try running autoreconf --install\n";
  }
  run.reporter().print(text);
  return missing.empty();
}

}  // namespace acm4::autotools
