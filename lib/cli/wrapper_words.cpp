#include "cli/wrapper_words.hpp"

#include <cstdlib>

#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/library.hpp"
#include "autotools/installation/wrapper.hpp"
#include "base/environment.hpp"

namespace acm4::cli {

AddedWords words_of_wrapper(const std::string& tool) {
  const std::optional<std::string> program = autotools::find_gnu_program(tool);
  if (!program) return {};
  AddedWords words{.source = *program};
  const bool is_wrapper = autotools::wraps_autoconf(*program);
  if (is_wrapper) {
    const autotools::Wrapping wrapping = autotools::ask_wrapper(*program);
    // One that runs nothing has no behaviour to match.
    if (wrapping.program.empty() && wrapping.version.empty()) return words;
    for (const auto& [name, value] : wrapping.variables) ::setenv(name.c_str(), value.c_str(), 1);
    words.before = wrapping.words_before;
    words.after = wrapping.words_after;
  }
  if (!environment("AC_MACRODIR").empty() || (!is_wrapper && tool == "autoconf")) return words;
  if (!is_wrapper) {
    // The library is usually that of `autoconf`. But GNU's other drivers do not run the one on
    // PATH, and so keep their own library whatever a wrapper of that name picks.
    const std::optional<std::string> autoconf = autotools::find_gnu_program("autoconf");
    if (!autoconf || !autotools::wraps_autoconf(*autoconf)) return words;
    autotools::library_of_program(*autoconf);  // If it picks none, the user has to choose.
  }
  const autotools::Library library = autotools::library_of_program(*program);
  if (!library.warning.empty()) Reporter("acm4-" + tool).warn(library.warning);
  words.before.push_back("--macro-dir=" + library.folder);
  return words;
}

}  // namespace acm4::cli
