// A Makefile.in lists the standard files that are there at the moment when it is made. With
// threads, automake installs those files on the side, a little later than it would without, and
// under --force-missing it removes each for a moment. So threads are safe only where no Makefile
// looks for a file that is being installed.
#include "autotools/autoreconf/automake_threads.hpp"

#include <algorithm>

#include "autotools/autoreconf/aux_files.hpp"
#include "autotools/autoreconf/makefile_templates.hpp"
#include "autotools/installation/configure_input.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

// Whether the top Makefile.am may call for a script of its own, such as depcomp.
bool top_may_need_scripts(const Workplace& here) {
  const std::string text = '\n' + read_lines(here, "Makefile.am");
  return std::ranges::any_of(split("_PROGRAMS|LIBRARIES|_PYTHON|_TEXINFOS|\ninclude ", "|"),
                             [&text](std::string_view sign) { return contains(text, sign); });
}

}  // namespace

std::size_t threads_that_pay(std::size_t makefiles, unsigned processors) {
  // A thread costs about as much to start as a few Makefiles take.
  constexpr std::size_t kMakefilesForOneThread = 5;
  return std::clamp<std::size_t>(makefiles / kMakefilesForOneThread, 1, processors);
}

bool threads_are_safe_while_installing(const Workplace& here, const PackageFacts& facts) {
  const std::vector<std::string> templates = makefile_templates(here, facts);
  const std::string aux_folder = tidy_path(aux_folder_of(here, facts));
  // Every Makefile looks for mkinstalldirs. The top one looks for all the scripts, but if it comes
  // first, nothing that the others need has been installed yet.
  if (here.exists(join_path(aux_folder, "mkinstalldirs")) || templates.empty() ||
      templates.front() != "Makefile.in") {
    return false;
  }
  const bool has_other_observer =
      std::any_of(templates.begin() + 1, templates.end(), [&](auto& path) {
        const std::string folder = tidy_path(folder_of(path));
        return folder == aux_folder || folder == ".";
      });
  // A script that the top Makefile needs is listed under a second name if it is in another folder.
  return !has_other_observer && (aux_folder == "." || !top_may_need_scripts(here));
}

}  // namespace acm4::autotools
