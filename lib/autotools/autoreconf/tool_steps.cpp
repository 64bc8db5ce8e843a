#include "autotools/autoreconf/tool_steps.hpp"

#include <algorithm>

#include "autotools/aclocal/aclocal.hpp"
#include "autotools/autoreconf/gettext_use.hpp"
#include "autotools/installation/configure_input.hpp"
#include "autotools/installation/gettext.hpp"
#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/pack.hpp"
#include "autotools/libtoolize/libtoolize.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

void append(Words& words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
}

// The words of the first line of Makefile.am that sets ACLOCAL_AMFLAGS, or a name like it.
Words aclocal_flags(const Workplace& here) {
  const std::string text = read_lines_if_any(here, "Makefile.am");
  for (const std::string_view line : split(text, "\n")) {
    const std::string_view name = name_at(line, 0);
    const std::string_view rest = trim_start(line.substr(name.size()));
    const bool is_like_it =
        name.starts_with("ACLOCAL_") && name.ends_with("FLAGS") &&
        std::ranges::all_of(name, [](char c) { return is_upper(c) || c == '_'; });
    if (!is_like_it || !rest.starts_with('=')) continue;
    if (auto words = here.words_from_shell(std::string(rest.substr(1)))) return *words;
    throw Failure("the shell cannot read the value of " + std::string(name) + " in Makefile.am");
  }
  return {};
}

// An autopoint that has been moved has to be told where its files are.
EnvironmentChanges settings_for_autopoint() {
  const std::optional<std::string> program = find_gnu_program("autopoint");
  if (!program) return {};
  try {
    const Gettext gettext = read_gettext(*program);
    if (gettext.has_moved) return {{"gettext_datadir", gettext.folder}};
  } catch (const UnreadableProgram&) {
    return {};  // It is a wrapper, which sees to that itself.
  }
  return {};
}

}  // namespace

void apply_options(const OptionTable& table, const Tool& tool, const Words& arguments) {
  Words words = tool.given_options;
  append(words, arguments);
  for (const GivenOption& option : parse(table, words)) handle(table, option);
}

Words driver_arguments(const AutoreconfSettings& settings) {
  const JobSettings& job = settings.job;
  Words arguments;
  for (const std::string& folder : job.include) arguments.push_back("--include=" + folder);
  for (const std::string& folder : job.prepend_include) {
    arguments.push_back("--prepend-include=" + folder);
  }
  if (job.force) arguments.emplace_back("--force");
  if (settings.verbose && settings.debug) arguments.emplace_back("--verbose");
  if (settings.debug) arguments.emplace_back("--debug");
  for (const std::string& list : job.warnings) arguments.push_back("--warnings=" + list);
  return arguments;
}

void ToolSteps::note_change() {
  ++changes_;
  tracer_.note_change();
}

bool ToolSteps::is_wanted(const std::string& tool, bool needs_install) const {
  const bool lacks_install = needs_install && !run_.settings.install;
  if (!lacks_install && !run_.tools.is_excluded(tool)) return true;
  run_.log.info("not running " + tool +
                (lacks_install ? ": --install not given" : ": it is excluded"));
  return false;
}

bool ToolSteps::aclocal(const Words& more_arguments) {
  if (!is_wanted("aclocal", false)) return false;
  const AutoreconfSettings& given = run_.settings;
  Step step(run_, "aclocal");
  Words arguments;
  for (const std::string& folder : given.job.include) append(arguments, {"-I", folder});
  if (given.job.force) arguments.emplace_back("--force");
  if (given.verbose && given.debug) arguments.emplace_back("--verbose");
  for (const std::string& list : given.job.warnings) arguments.push_back("--warnings=" + list);
  append(arguments, aclocal_flags(run_.here));
  append(arguments, more_arguments);

  const Automake* const automake = run_.tools.automake(run_.reporter());
  const Tool& tool = run_.tools.tool("aclocal");
  if (automake == nullptr) {
    step.run(tool, arguments);
    note_change();
    return true;
  }
  step.check(reporting_errors(step.reporter(), [&] {
    AclocalSettings settings{.job = run_.job(), .explain_failure = step.explainer()};
    settings.job.include = settings.job.prepend_include = settings.job.warnings = {};
    apply_options(aclocal_rows(settings), tool, arguments);
    const AclocalResult result =
        run_aclocal(settings, *automake, step.reporter(), {run_.macro_files, tracer_});
    if (result.has_changed_files) note_change();
    return result.status;
  }));
  return true;
}

Words ToolSteps::copying_arguments(bool can_be_forced) const {
  Words arguments;
  if (run_.settings.install && !run_.settings.symlink) arguments.emplace_back("--copy");
  if (can_be_forced && run_.settings.job.force) arguments.emplace_back("--force");
  return arguments;
}

bool ToolSteps::libtoolize(bool with_libltdl) {
  if (!is_wanted("libtoolize")) return false;
  Words arguments = copying_arguments(true);
  if (run_.settings.debug) arguments.emplace_back("--debug");
  if (with_libltdl) arguments.emplace_back("--ltdl");
  if (run_.adviser != nullptr) run_.adviser->begin_step("libtoolize");
  if (const Libtool* const libtool = run_.tools.libtool(run_.reporter())) {
    Step step(run_, "libtoolize");
    LibtoolizeResult result;
    step.check(reporting_errors(step.reporter(), [&] {
      LibtoolizeSettings settings;
      apply_environment_options(settings);
      apply_options(libtoolize_rows(settings), run_.tools.tool("libtoolize"), arguments);
      ConsoleSink output(run_.here.console(), StandardStream::kOutput);
      result = run_libtoolize(run_.here, settings, *libtool, step.reporter(), output);
      return result.status;
    }));
    if (result.has_changed_files) note_change();
    if (!result.needs_gnu_program) return true;
  }
  run_copying_tool("libtoolize", arguments);
  return true;
}

bool ToolSteps::has_fit_autopoint(bool package_names_version) const {
  StringSink answer;
  int error = 0;
  const std::string command = run_.tools.tool("autopoint").with({"--version"}) + " 2>/dev/null";
  return run_.here.run(command, {}, &answer, error) == 0 &&
         (package_names_version || autopoint_needs_no_version(answer.text));
}

bool ToolSteps::autopoint(bool package_names_version) {
  if (!is_wanted("autopoint")) return false;
  if (run_.traits().autoreconf_skips_missing_tools && !has_fit_autopoint(package_names_version)) {
    run_.log.info("not running autopoint: it is not installed, or is too old");
    return false;
  }
  run_copying_tool("autopoint", run_.settings.job.force ? Words{"--force"} : Words{});
  return true;
}

void ToolSteps::gtkdocize() {
  if (!run_.traits().autoreconf_runs_intltoolize_and_gtkdocize || !is_wanted("gtkdocize")) return;
  // GNU's autoreconf looks for the program of this name, whatever GTKDOCIZE says.
  const bool is_installed = active_pack() != nullptr
                                ? !run_.tools.tool("gtkdocize").is_absent
                                : Tool{"", "gtkdocize"}.program(run_.here).has_value();
  if (run_.traits().autoreconf_skips_missing_tools && !is_installed)
    return run_.log.info("not running gtkdocize: it is not installed");
  run_copying_tool("gtkdocize", copying_arguments(false));
}

void ToolSteps::intltoolize() {
  const VersionTraits& traits = run_.traits();
  if (traits.autoreconf_runs_intltoolize_and_gtkdocize &&
      is_wanted("intltoolize", !traits.autoreconf_always_runs_intltoolize)) {
    run_copying_tool("intltoolize", copying_arguments(true));
  }
}

void ToolSteps::run_copying_tool(const std::string& tool, const Words& arguments) {
  // GNU's libtoolize runs only where the user has been told, and gets GNU's tools.
  EnvironmentChanges changes;
  if (tool != "libtoolize") changes = run_.tools.environment_with_our_drivers(run_.reporter());
  if (run_.tools.tool(tool).command == "autopoint") changes.merge(settings_for_autopoint());
  Step(run_, tool)
      .run(run_.tools.tool(tool), arguments,
           {.changes = std::move(changes), .holds_output = true, .may_finish = true});
  note_change();
}

}  // namespace acm4::autotools
