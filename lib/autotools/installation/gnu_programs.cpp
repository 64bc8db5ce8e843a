// Autoconf's programs are scripts, and its installation writes absolute paths into them: those of
// the library's folder, and of the `autom4te` that they run. Following those paths finds a
// library wherever it was installed.
#include "autotools/installation/gnu_programs.hpp"

#include <set>

#include "autotools/installation/own_links.hpp"
#include "autotools/installation/pack.hpp"
#include "base/environment.hpp"
#include "base/files.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "diagnostics/failure.hpp"

namespace acm4::autotools {
namespace {

// The paths stand in the first 15 kB of each of GNU's programs.
constexpr std::size_t kScriptBytesRead = 32 << 10;

// The start of the file, or nothing if it is not a script.
std::string script_text(const std::string& path) {
  std::string text = read_start(path, kScriptBytesRead);
  return text.starts_with("#!") ? text : "";
}

// The absolute paths with "auto" in them that stand as whole words or strings outside comments.
std::vector<std::string> paths_in_script(std::string_view text) {
  std::vector<std::string> paths;
  for (std::size_t at = 0; (at = text.find("/auto", at)) != std::string_view::npos; ++at) {
    const std::size_t line = text.rfind('\n', at) + 1;
    if (trim_start(text.substr(line)).starts_with('#')) continue;
    // A quoted path may hold spaces.
    std::size_t start = text.find_last_of("'\"\n", at) + 1;
    const bool is_quoted = start > line && text[start] == '/';
    if (!is_quoted) start = text.find_last_of("'\"\n\t =", at) + 1;
    const std::size_t end = text.find_first_of(is_quoted ? "'\"\n" : "'\"\n\t ;", at);
    if (text[start] == '/') paths.emplace_back(text.substr(start, end - start));
  }
  return paths;
}

bool leads_to_acm4(const std::string& program) {
  const std::string real = real_path(program).value_or(program);
  if (!own_names_behind(real).empty() || is_same_file(real, program_path())) return true;
  const std::string text = script_text(real);
  return contains(text, "acm4-auto") || contains(text, "acm4-aclocal") ||
         contains(text, "acm4-libtoolize");
}

std::optional<std::string> find_folder(const std::string& program, bool may_follow);

// The `autoconf` of 2.69 names only its autom4te.
std::optional<std::string> folder_named_in(const std::string& script, bool may_follow) {
  std::set<std::string> folders;
  std::set<std::string> programs;
  for (const std::string& path : paths_in_script(script_text(script))) {
    if (path.ends_with(kTrailerFile)) {
      folders.insert(path.substr(0, path.size() - kTrailerFile.size()));
    } else if (exists(path + "/autom4te.cfg")) {
      folders.insert(path);
    } else if (version_in_name(path) && is_executable(path) && !is_same_file(path, script)) {
      programs.insert(path);
    }
  }
  if (folders.empty() && may_follow) {
    for (const std::string& program : programs) {
      if (auto folder = find_folder(program, false)) folders.insert(*folder);
    }
  }
  return folders.size() == 1 ? std::optional(*folders.begin()) : std::nullopt;
}

std::optional<std::string> find_folder(const std::string& program, bool may_follow) {
  const std::string real = real_path(program).value_or(program);
  const std::string prefix = join_path(folder_of(folder_of(real)), "");
  std::optional<std::string> named = folder_named_in(real, may_follow);
  if (named && named->starts_with(prefix)) return named;

  // An installation that was copied or moved still names its first place.
  const std::string version = version_in_name(real).value_or("");
  const std::string stem = prefix + "share/autoconf";
  for (const std::string& folder : {stem + version, (stem + "-").append(version)}) {
    if (exists(folder)) return folder;
  }
  return named || !exists(stem) ? named : stem;
}

}  // namespace

bool is_script(const std::string& path) { return read_start(path, 2) == "#!"; }

std::optional<std::string> version_in_name(std::string_view path) {
  const std::string_view name = base_name(path);
  for (const std::string_view tool :
       {"autoconf", "autoreconf", "autoheader", "autom4te", "autoupdate", "autoscan"}) {
    if (!name.starts_with(tool)) continue;
    std::string_view rest = name.substr(tool.size());
    if (rest.starts_with('-')) rest.remove_prefix(1);
    if (rest.find_first_not_of("0123456789.") == std::string_view::npos) return std::string(rest);
  }
  return std::nullopt;
}

std::string usual_name_of(std::string_view name) {
  if (is_among(name, "m4 gm4 gnum4")) return "m4";
  if (name == "glibtoolize") return "libtoolize";
  return std::string(trim_end(trim_end(name, "0123456789."), "-"));
}

std::vector<std::string> gnu_programs_on_path(std::string_view name) {
  std::vector<std::string> programs = files_on_path(name);
  std::erase_if(programs, leads_to_acm4);
  return programs;
}

std::optional<std::string> find_gnu_program(const std::string& command) {
  if (command.find('/') != std::string::npos) {
    return is_executable(command) && !leads_to_acm4(command) ? std::optional(command)
                                                             : std::nullopt;
  }
  if (const Pack* const pack = active_pack()) return pack->program(command);
  for (const std::string& program : gnu_programs_on_path(command)) {
    if (program.starts_with('/') && is_executable(program)) return program;
  }
  return std::nullopt;
}

std::string required_gnu_program(const std::string& name, std::string_view package) {
  if (std::optional<std::string> program = find_gnu_program(name)) return *program;
  if (const Pack* const pack = active_pack()) {
    throw Failure("the pack '" + pack->folder + "' has no " + name);
  }
  throw Failure("cannot find GNU's " + name + ", whose files acm4 needs; install the package '" +
                std::string(package) + "'");
}

std::optional<std::string> library_folder_of(const std::string& program) {
  return find_folder(program, true);
}

}  // namespace acm4::autotools
