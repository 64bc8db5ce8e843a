#include "autotools/installation/caller.hpp"

#include <algorithm>
#include <cstdlib>

#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/pack.hpp"
#include "autotools/installation/wrapper.hpp"
#include "base/environment.hpp"
#include "base/paths.hpp"
#include "base/system/system.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

// The program of each ancestor, as it was named when it was started. For a Perl script it is the
// script.
std::vector<std::string> ancestor_programs() {
  std::vector<std::string> programs;
  for (const os::ProcessEntry& process : os::ancestors()) {
    auto word = process.words.begin();
    if (base_name(*word).starts_with("perl")) {
      word = std::find_if(word + 1, process.words.end(),
                          [](const auto& next) { return !next.starts_with('-'); });
    }
    programs.push_back(word != process.words.end() ? *word : "");
  }
  return programs;
}

// `autoconf` replaces itself with autom4te, so it is not among the ancestors. It is known by its
// arguments: from 2.70 they name a file of its library, and 2.69, a shell script that exports the
// variable as_nl, is the only one to ask for a script without that file.
std::optional<std::string> library_of_calling_autoconf(const std::vector<std::string>& arguments) {
  const auto language = std::ranges::find(arguments, "--language=autoconf");
  if (arguments.end() - language < 3 || !language[1].starts_with("--output=")) return std::nullopt;
  const std::string& first_file = language[2];
  if (first_file.starts_with('/') && first_file.ends_with(kTrailerFile)) {
    return first_file.substr(0, first_file.size() - kTrailerFile.size());
  }
  if (arguments.end() - language != 3 || std::getenv("as_nl") == nullptr) return std::nullopt;
  for (const char* const name : {"autoconf2.69", "autoconf-2.69"}) {
    if (const auto program = find_gnu_program(name)) return library_folder_of(*program);
  }
  return std::nullopt;
}

}  // namespace

bool is_make(std::string_view program) {
  return is_among(base_name(program), "make gmake bmake remake");
}

bool is_run_by_autoreconf() {
  if (is_in_environment(kAutoreconfLevel) &&
      environment(kAutoreconfLevel) == environment("MAKELEVEL"))
    return true;
  for (const std::string& program : ancestor_programs()) {
    if (is_make(program)) break;
    if (contains(base_name(program), "autoreconf")) return true;
  }
  return false;
}

bool is_run_by_make() { return is_in_environment("MAKELEVEL") && !is_run_by_autoreconf(); }

std::optional<std::string> library_of_caller(const std::vector<std::string>& arguments) {
  if (active_pack() != nullptr) return std::nullopt;
  if (auto folder = library_of_calling_autoconf(arguments)) return folder;
  for (const std::string& program : ancestor_programs()) {
    if (is_make(program)) break;
    if (!program.starts_with('/') || !version_in_name(program) || wraps_autoconf(program)) continue;
    // One without a version in its name has the usual library, unless a wrapper decides on that.
    if (version_in_name(program) != "" ||
        wraps_autoconf(find_gnu_program("autoconf").value_or(""))) {
      return library_folder_of(program);
    }
  }
  return std::nullopt;
}

}  // namespace acm4::autotools
