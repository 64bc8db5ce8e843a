#include "autotools/launcher/absent_automake.hpp"

#include <cstdlib>

#include "autotools/advice/adviser.hpp"
#include "autotools/installation/caller.hpp"
#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/own_links.hpp"
#include "autotools/launcher/launch.hpp"
#include "base/environment.hpp"
#include "base/file_system.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

// Make enters the folder of each -C in turn.
std::string folder_of_make(const std::vector<std::string>& command) {
  constexpr std::string_view kLongForm = "--directory=";
  std::string folder = ".";
  for (std::size_t i = 1; i < command.size(); ++i) {
    const std::string& word = command[i];
    if (is_among(command[i - 1], "-C --directory")) {
      folder = join_path(folder, word);
    } else if (word.starts_with(kLongForm)) {
      folder = join_path(folder, word.substr(kLongForm.size()));
    } else if (word.starts_with("-C")) {
      folder = join_path(folder, word.substr(2));
    }
  }
  return folder;
}

}  // namespace

bool wants_absent_automake(const std::vector<std::string>& command) {
  if (!is_make(command.front())) return false;
  const std::string text = disk().read(join_path(folder_of_make(command), "Makefile")).value_or("");
  const std::size_t line = text.find("\nACLOCAL = ");
  if (line == kNowhere) return false;
  for (const std::string_view word :
       split(std::string_view(text).substr(line, line_end(text, line + 1) - line))) {
    if (word.starts_with("aclocal-")) return !find_gnu_program(std::string(word));
  }
  return false;
}

void add_links_for_absent_automakes() {
  ::setenv("PATH", (environment("PATH") + ":" + links_folder() + "/absent").c_str(), 1);
}

int explain_absent_automake(const std::string& name) {
  Reporter reporter("acm4-with");
  reporting_errors(reporter, [&] {
    reporter.print(name + ": command not found\n");
    const Diagnostic note = advice::note_about_absent_automake(name);
    advice::show({&note, 1}, reporter);
    return 0;
  });
  return kNotFound;
}

}  // namespace acm4::autotools
