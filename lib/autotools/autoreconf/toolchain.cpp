#include "autotools/autoreconf/toolchain.hpp"

#include <algorithm>

#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/named_tools.hpp"
#include "autotools/installation/own_links.hpp"
#include "autotools/installation/pack.hpp"
#include "autotools/installation/wrapper.hpp"
#include "base/paths.hpp"
#include "base/subprocess.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

struct ToolRow {
  std::string_view name;
  const char* variable;
  // The tools that GNU's program of this name runs in turn. It is null if we have no such program.
  const char* runs;
};

constexpr ToolRow kTools[] = {
    {"m4", "M4", ""},
    {"autom4te", "AUTOM4TE", "m4"},
    {"aclocal", "ACLOCAL", "m4 autom4te"},
    {"autoconf", "AUTOCONF", "m4 autom4te"},
    {"autoheader", "AUTOHEADER", "m4 autom4te"},
    {"libtoolize", "LIBTOOLIZE", "m4"},
    {"automake", "AUTOMAKE", ""},
    {"autopoint", "AUTOPOINT", nullptr},
    {"gtkdocize", "GTKDOCIZE", nullptr},
    {"intltoolize", "INTLTOOLIZE", nullptr},
    {"make", "MAKE", nullptr},
};

// The tool as the user names it, if they do.
Tool tool_from_environment(const Workplace& here, const ToolRow& row) {
  const std::string name(row.name);
  const std::string value(trim(here.variable(row.variable)));
  const std::string usual = name == "libtoolize" ? name_of_libtoolize() : name;
  const Pack* const pack = active_pack();
  if (value.empty() && pack != nullptr && row.runs == nullptr && name != "make") {
    const std::optional<std::string> program = pack->program(name);
    return {
        .name = name, .command = shell_quoted(program.value_or("false")), .is_absent = !program};
  }
  // Only GNU's programs could run another m4 or autom4te, and a pack has none that run.
  if (value.empty() || (pack != nullptr && is_among(name, "m4 autom4te")))
    return {name, usual, row.runs != nullptr, usual};
  Tool tool{name, value};
  if (row.runs == nullptr || needs_shell(value) || !names_own_program(value, name)) return tool;
  const Words words = *here.words_from_shell(value);
  // Options for the other tools are passed on by running ours as named.
  tool.is_ours = words.size() == 1 || is_among(name, "aclocal automake libtoolize");
  const std::string_view given = base_name(words.front());
  tool.given_name = usual_name_of(given) == name ? given : usual;
  tool.given_options.assign(words.begin() + 1, words.end());
  return tool;
}

// GNU's program for a tool of ours. A library that is not the default has programs of its own.
std::string gnu_command(const Tool& tool, const Library& library) {
  std::optional<std::string> program = find_gnu_program(tool.given_name);
  if (version_in_name(tool.name)) {
    for (const std::string& suffix : {"-" + library.version, library.version}) {
      if (auto versioned = find_gnu_program(tool.name + suffix)) program = versioned;
    }
  }
  return Tool{"", shell_quoted(program.value_or(tool.given_name))}.with(tool.given_options);
}

}  // namespace

std::string autom4te_of(const Library& library) {
  for (const std::string& name :
       {std::string("autom4te"), "autom4te" + library.version, "autom4te-" + library.version}) {
    const std::optional<std::string> program = find_gnu_program(name);
    const auto folder =
        program && !wraps_autoconf(*program) ? library_folder_of(*program) : std::nullopt;
    if (folder && real_path(*folder) == library.folder) return *program;
  }
  return folder_of(own_program()) + "/acm4-autom4te";
}

std::string Tool::with(const Words& arguments) const {
  std::string text = command;
  for (const std::string& argument : arguments) text.append(" ").append(shell_quoted(argument));
  return text;
}

std::optional<std::string> Tool::program(const Workplace& here) const {
  if (needs_shell(command)) return std::nullopt;
  const std::string first(split(command).front());
  const std::string folders = contains(first, "/") ? "." : here.variable("PATH");
  for (const std::string_view folder : split(folders, ":")) {
    std::string path = join_path(folder, first);
    if (is_executable(here.resolve(path))) return path;
  }
  return std::nullopt;
}

Toolchain::Toolchain(const AutoreconfSettings& settings, const Library& library, Reporter& reporter)
    : macro_dir_(settings.job.macro_dir) {
  const Workplace& here = settings.job.here;
  if (const std::optional<std::string> note = note_about_named_tools()) {
    reporter.report({.severity = Severity::kNote, .message = *note});
  }
  for (const ToolRow& row : kTools) {
    if (library.traits().autoreconf_excludes_by_variable &&
        is_among(here.variable(row.variable), "true false :")) {
      exclude(std::string(row.name));
    }
    Tool tool = tool_from_environment(here, row);
    const bool is_engine = row.name == "m4" || row.name == "autom4te";
    if (tool.is_ours && !is_engine) {
      tool.command = gnu_command(tool, library);
      // Only GNU's program can run an m4 or an autom4te that the user has named.
      for (const std::string_view used : split(row.runs)) tool.is_ours &= this->tool(used).is_ours;
    }
    tools_.emplace(row.name, std::move(tool));
  }
  for (const std::string& list : settings.excluded) {
    for (const std::string_view word : split(list, ",")) exclude(std::string(word));
  }
}

void Toolchain::exclude(const std::string& name) {
  if (name == "autom4te" || name == "m4") throw Failure("use of " + name + " cannot be excluded");
  if (std::ranges::count(kTools, name, &ToolRow::name) == 0) {
    throw Failure("'" + name + "' not recognized as a command autoreconf can run");
  }
  excluded_.insert(name);
}

EnvironmentChanges Toolchain::environment_with_our_drivers(Reporter reporter) const {
  if (!tool("autom4te").is_ours || !tool("m4").is_ours) return {};
  try {
    EnvironmentChanges changes = {{"PATH", path_with(driver_links_folder())},
                                  {"AUTOM4TE", "autom4te"}};
    if (!macro_dir_.empty()) changes.emplace("AC_MACRODIR", macro_dir_);
    return changes;
  } catch (const std::runtime_error& error) {
    reporter.report({.severity = Severity::kNote,
                     .message = std::string(error.what()) + ", so other tools get GNU's autom4te"});
    return {};
  }
}

template <typename Installation, typename Read>
const Installation* Toolchain::read_once(const char* name, std::optional<Installation>& kept,
                                         Reporter& reporter, Read read) {
  const Tool& wanted = tool(name);
  const std::lock_guard lock(mutex_);
  try {
    if (wanted.is_ours && !kept && !unreadable_.contains(name))
      kept.emplace(read(wanted.given_name));
  } catch (const UnreadableProgram& reason) {
    reason.announce(reporter);
    unreadable_.insert(name);
  }
  return kept ? &*kept : nullptr;
}

const Automake* Toolchain::automake(Reporter reporter) {
  return read_once("aclocal", automake_, reporter,
                   [](const std::string& name) { return Automake(name); });
}

const automake::Installed* Toolchain::installed_automake(Reporter reporter) {
  return read_once("automake", installed_automake_, reporter, automake::find_installed);
}

bool Toolchain::has_to_ask_for_automake() {
  const Tool& wanted = tool("automake");
  const std::lock_guard lock(mutex_);
  if (!wanted.is_ours || installed_automake_ || unreadable_.contains("automake")) return false;
  try {
    installed_automake_ =
        automake::read_installed(required_gnu_program(wanted.given_name, "automake"));
    return false;
  } catch (const UnreadableProgram&) {
    return true;
  }
}

const Libtool* Toolchain::libtool(Reporter reporter) {
  return read_once("libtoolize", libtool_, reporter, find_libtool);
}

}  // namespace acm4::autotools
