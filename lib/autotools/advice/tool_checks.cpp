// A program or its data is missing, so that a step has failed or `configure` will fail.
#include <algorithm>

#include "autotools/advice/checks.hpp"
#include "autotools/installation/gettext.hpp"
#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/named_tools.hpp"
#include "autotools/installation/pack.hpp"
#include "base/environment.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::advice {
namespace {

using autotools::Installation;
using autotools::ToolchainPackage;

std::string variable_of(std::string tool) {
  for (char& c : tool) c = to_upper(c);
  return tool;
}

std::string way_to_skip(const std::string& tool) {
  return "; if the project has its files already, " + variable_of(tool) + "=true skips the step";
}

void note_missing(Case& facts, const std::string& tool, const std::string& message,
                  const KnownPackage& package, bool is_damaged) {
  Remedy remedy = remedy_for(package, is_damaged);
  if (autotools::active_pack() != nullptr && is_among(tool, "autopoint gtkdocize intltoolize")) {
    const std::string other = variable_of(tool) + "=" + tool + " runs the machine's own";
    remedy.help = tool == "autopoint" ? remedy.help + "; " + other : "no pack has it; " + other;
  }
  if (facts.is_autoreconf() && tool != "autoconf") remedy.help += way_to_skip(tool);
  facts.note({}, message, remedy.help, remedy.cure);
}

// Gives whether it has found the cause.
bool check_installation(Case& facts, const std::string& tool, const ToolchainPackage& package) {
  const std::vector<Installation> all = find_installations(package, facts.job.macro_dir);
  const KnownPackage& known = *package_of_program(tool);
  const bool is_there = !all.empty() && all.front().is_used &&
                        (tool != "automake" || autotools::find_gnu_program(tool));
  if (is_there && !all.front().lacks_data) return false;
  const auto whole =
      std::ranges::find_if(all, [](const Installation& one) { return one.problem.empty(); });
  if (is_there && whole != all.end()) {
    facts.note({}, std::string(package.title) + " is not whole: " + all.front().problem,
               "there is also one in " + whole->folder + "; " + whole->reason);
  } else if (is_there) {
    note_missing(facts, tool, std::string(package.title) + " is not whole: " + all.front().problem,
                 known, true);
  } else if (!all.empty() && !all.front().is_used && all.front().problem.empty()) {
    facts.note({},
               "there is no " + tool + " by that name, but there is " + versions_in(package, all),
               all.front().reason);
  } else {
    const bool is_packed = autotools::active_pack() != nullptr;
    note_missing(facts, tool, tool + (is_packed ? " is not in the pack" : " is not installed"),
                 known, false);
  }
  return true;
}

// autopoint is installed and whole, but may be too old, or lack a command.
void check_autopoint(Case& facts) {
  const autotools::Gettext gettext =
      autotools::read_gettext(autotools::required_gnu_program("autopoint", "gettext"));
  for (const char* const macro : {"AM_GNU_GETTEXT_REQUIRE_VERSION", "AM_GNU_GETTEXT_VERSION"}) {
    const std::string call = facts.first_call_of(macro);
    const std::vector<std::string_view> words = split(call, "([]) ");
    if (words.size() != 2 || !is_digit(words[1].front())) continue;
    if (std::is_lteq(compare_versions(words[1], gettext.version))) break;
    return note_wanted_version(facts, {facts.input(), facts.line_with(facts.input(), macro)},
                               autotools::kGettextPackage, std::string(words[1]));
  }
  if (!gettext.archive.ends_with(".xz") || !files_on_path("xz").empty()) return;
  facts.note({}, "autopoint needs xz, which is not installed", "install it",
             running(install_command(*package_of_program("xz"), this_systems_package_manager())));
}

}  // namespace

Remedy remedy_for(const KnownPackage& package, bool is_damaged) {
  const PackageManager* const manager = this_systems_package_manager();
  const std::string name = name_for(package, manager);
  const std::string title = name.empty() || name.starts_with('/') ? std::string(package.name)
                                                                  : "the package '" + name + "'";
  if (autotools::active_pack() != nullptr) {
    return {"make the pack again, on a machine that has " + std::string(package.name), {}};
  }
  return {"install " + title + (is_damaged ? " again" : ""),
          running(install_command(package, manager, is_damaged))};
}

std::string versions_in(const ToolchainPackage& package,
                        const std::vector<Installation>& installations) {
  std::vector<std::string> versions;
  for (const Installation& one : installations) {
    if (!one.version.empty() && std::ranges::count(versions, one.version) == 0)
      versions.push_back(one.version);
  }
  const std::string title(package.title);
  return versions.empty() ? "no " + title : title + " " + listed(versions);
}

void note_wanted_version(Case& facts, const Location& place, const ToolchainPackage& package,
                         const std::string& wanted) {
  const std::vector<Installation> all = find_installations(package);
  std::string help =
      "install that or a later one and put it first on PATH, or choose a pack of it with "
      "--toolchain";
  for (const Installation& other : all) {
    if (!other.is_used && !is_earlier(other.version, wanted))
      help = "there is " + other.version + " too; " + other.reason;
  }
  if (package.name == "gettext") help += way_to_skip("autopoint");
  facts.note(place,
             "the project wants " + std::string(package.title) + " " + wanted + "; acm4 finds " +
                 versions_in(package, all),
             help);
}

void check_tools(Case& facts) {
  const std::string& tool = facts.failed_step;
  if (facts.evidence.stop || facts.evidence.script) {
    if (is_among(tool, "autoconf autoheader")) return;
  } else if (tool != "libtoolize" &&
             check_installation(facts, "autoconf", autotools::kAutoconfPackage)) {
    return;
  }
  const KnownPackage* const package = package_of_program(tool);
  if (package == nullptr || tool == "autoconf") return;
  // A command of the user's own has its own needs.
  const std::string named = facts.here.variable(variable_of(tool).c_str());
  if (facts.is_autoreconf() && !named.empty() && !autotools::names_own_program(named, tool)) return;

  if (is_among(tool, "aclocal automake")) {
    check_installation(facts, tool, autotools::kAutomakePackage);
  } else if (tool == "libtoolize") {
    check_installation(facts, tool, autotools::kLibtoolPackage);
  } else if (tool == "autopoint") {
    if (!check_installation(facts, tool, autotools::kGettextPackage)) check_autopoint(facts);
  } else if (autotools::active_pack() != nullptr && tool != "make") {
    note_missing(facts, tool, tool + " is not in the pack", *package, false);
  } else if (files_on_path(tool).empty()) {
    note_missing(facts, tool, tool + " is not installed", *package, false);
  }
}

void check_build_tools(Case& facts) {
  const auto is_on_path = [](std::string_view name) { return !files_on_path(name).empty(); };
  for (const BuildTool& tool : kBuildTools) {
    const std::vector<std::string_view> names = split(tool.names);
    if (std::ranges::count(facts.evidence.script->tool_macros, tool.macro) == 0 ||
        !facts.here.variable(tool.variable).empty() || std::ranges::any_of(names, is_on_path)) {
      continue;
    }
    // A pack, or a PATH without a package manager, is often there only to make the files.
    const PackageManager* const manager = this_systems_package_manager();
    if (manager == nullptr || !is_on_path(manager->program) || autotools::active_pack() != nullptr)
      return;
    const KnownPackage& package = *package_of_program(names.front());
    const Remedy remedy = remedy_for(package);
    facts.note({}, "configure will look for " + std::string(package.name) + ", and PATH has none",
               remedy.help + ", or name one in " + tool.variable, remedy.cure);
  }
}

Diagnostic note_about_absent_automake(const std::string& program) {
  const ToolchainPackage& package = autotools::kAutomakePackage;
  const std::vector<Installation> all = find_installations(package);
  Diagnostic note{
      .severity = Severity::kNote,
      .message = "the Makefile wants Automake " + program.substr(program.find('-') + 1) +
                 " to bring its files up to date, but acm4 finds " + versions_in(package, all),
      .help = "make the files anew"};
  // Make runs these tools in the top folder of the sources.
  const std::string again =
      own_command("acm4-autoreconf") + " -fi " + shell_word(real_path(".").value_or("."));
  note.cure = running(again);
  if (all.empty()) {
    const Remedy remedy = remedy_for(*package_of_program("automake"));
    note.help = remedy.help + ", and " + note.help;
    note.cure = running(remedy.cure.text.empty() ? "" : remedy.cure.text + " && " + again);
  }
  return note;
}

}  // namespace acm4::advice
