// The command lines of the programs that take a checkout to its `configure`.
#include <charconv>
#include <system_error>

#include "autotools/aclocal/aclocal.hpp"
#include "autotools/autom4te/autom4te_rows.hpp"
#include "autotools/automake/automake.hpp"
#include "autotools/automake/unsupported.hpp"
#include "autotools/autoreconf/autoreconf.hpp"
#include "autotools/installation/caller.hpp"
#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/pack.hpp"
#include "autotools/libtoolize/libtoolize.hpp"
#include "base/console.hpp"
#include "base/environment.hpp"
#include "base/interrupts.hpp"
#include "base/paths.hpp"
#include "base/system/system.hpp"
#include "base/version.hpp"
#include "cli/advised_run.hpp"
#include "cli/linter_for_errors.hpp"
#include "cli/shared_main.hpp"
#include "cli/shared_rows.hpp"
#include "cli/wrapper_words.hpp"
#include "diagnostics/gnu_form.hpp"
#include "inspect/inspect.hpp"
#include "options/engine_rows.hpp"

namespace acm4::cli {
namespace {

using namespace autotools;

constexpr std::string_view kAclocalUsage = R"( [OPTION]...
Gather the macro files that configure.ac needs into aclocal.m4.

)";

constexpr std::string_view kAclocalEpilogue = R"(
The search takes acinclude.m4, -I, AC_CONFIG_MACRO_DIRS, Automake's folder,
ACLOCAL_PATH, the system's folder, and those in its file dirlist, in this order.
ACLOCAL_AUTOMAKE_DIR stands for --automake-acdir, and WARNINGS is read before -W.
)";

constexpr std::string_view kAutomakeUsage = R"( [OPTION]... [MAKEFILE]...
Make a Makefile.in from each Makefile.am that configure.ac calls for, or only
that of each MAKEFILE.

)";

constexpr std::string_view kAutomakeEpilogue = R"(
Where it cannot be sure to match GNU's automake, it says why, and runs that.
AUTOCONF names another autoconf, AUTOMAKE_LIBDIR stands for --libdir, and
WARNINGS is read before -W. The status is 63 if aclocal.m4 is for another
Automake, and 1 after any other error.
)";

constexpr std::string_view kLibtoolizeUsage = R"( [OPTION]...
Put ltmain.sh and Libtool's macro files into the project in the current folder.

)";

constexpr std::string_view kLibtoolizeEpilogue = R"(
LIBTOOLIZE_OPTIONS may hold --debug, --no-warnings, --quiet and --verbose.
)";

constexpr std::string_view kAutoreconfUsage = R"( [OPTION]... [FOLDER]...
Make configure and its companions in each FOLDER, or in the current one, and in
their sub-packages. For a fresh checkout, give -i.

)";

constexpr std::string_view kAutoreconfEpilogue = R"(
aclocal, libtoolize, autoconf, autoheader and automake run in this process, and
autopoint, gtkdocize and intltoolize are the installed programs. ACLOCAL,
AUTOCONF, AUTOHEADER, AUTOM4TE, AUTOMAKE, AUTOPOINT, GTKDOCIZE, INTLTOOLIZE,
LIBTOOLIZE, M4 and MAKE name others. WARNINGS is read before -W. If a step fails,
the status is that step's.
)";

std::string_view called_name(const CommandLine& words) {
  return words.empty() ? "" : base_name(words.front());
}

// Under a link with GNU's name, a program speaks under that name, as scripts and logs expect.
std::string prefix_for(std::string_view tool, const CommandLine& words) {
  return called_name(words).starts_with(tool) ? "" : "acm4-";
}

// Scripts read the first line, so it is the one that GNU's program gives.
std::string version_lines(const std::string& tool, const std::string& package,
                          const std::string& number, const std::string& origin) {
  return tool + " (GNU " + package + ") " + number + "\nThis is acm4-" + tool + " (acm4) " +
         std::string(version()) + ", which stands in for GNU's program.\nIt works from " + origin +
         ".\n";
}

// Gives the result of `read`. If GNU's program cannot be read, this process becomes that program.
template <typename Read>
auto read_or_become(const Read& read, Reporter& reporter, const CommandLine& words,
                    bool may_become = true) {
  try {
    return read();
  } catch (const UnreadableProgram& reason) {
    if (!may_become) throw;
    reason.announce(reporter);
    become_gnu_program(reason.program(), words);
  }
}

FailureExplainer explainer_for(const std::string& program, inspect::Forms forms) {
  if (!forms.has_rich_errors()) return {};
  return [program, forms](JobSettings failed) {
    // The second run checks the output, as the first did or would have, but keeps none of it.
    const bool checks_output = failed.driver == Driver::kAutoconf;
    DiscardingSink nowhere;
    if (!checks_output) failed.traces = {"AC_INIT:"};
    failed.output.reset();
    failed.witness = nullptr;
    inspect::Linter linter = linter_for_errors(failed.macro_dir);
    inspect::run({.program = program,
                  .settings = std::move(failed),
                  .inspection = {.forms = forms},
                  .hooks = {.output = &nowhere},
                  .linter = std::move(linter)});
  };
}

// GNU's aclocal and automake trace with $AUTOM4TE, so that decides which Autoconf it is.
std::string library_for(std::string_view tool, const CommandLine& words) {
  if (!environment("AC_MACRODIR").empty() || active_pack() != nullptr) return "";
  const std::string named = environment("AUTOM4TE");
  if (const auto program = version_in_name(named) ? find_gnu_program(named) : std::nullopt;
      program && named != "autom4te") {
    return library_of_program(*program).folder;
  }
  return prefix_for(tool, words).empty() ? library_of_caller({}).value_or("") : "";
}

// A notice that cannot be written is no reason to leave the project with half of its files.
class NoticeSink final : public Sink {
 public:
  void write(std::string_view bytes) override {
    try {
      own_console().write(StandardStream::kOutput, bytes);
    } catch (const std::system_error&) {
      return;
    }
  }
};

OptionTable job_rows_without_depfile(JobSettings& job) {
  OptionTable rows = job_rows(job);
  std::erase_if(rows, [](const Option& option) { return option.name == "depfile"; });
  return rows;
}

unsigned parse_jobs(const std::string& text) {
  unsigned jobs = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), jobs);
  if (error != std::errc() || end != text.data() + text.size() || jobs == 0) {
    throw UsageError("invalid number of jobs '" + text + "': give 1 or more");
  }
  return jobs;
}

Option jobs_row(unsigned& jobs) {
  jobs = os::available_processors();
  return {"jobs",
          'j',
          "N",
          "keep up to N processors busy; the default is all of them",
          [&jobs](const GivenOption& given) { jobs = parse_jobs(given.value); },
          Option::kExtension};
}

}  // namespace

int aclocal_main(const CommandLine& words) {
  os::prepare_heap();
  AclocalSettings settings;
  advice::TypedCommand command{words};
  inspect::Forms forms;
  Reporter reporter(prefix_for("aclocal", words) + "aclocal");
  const std::string_view called = called_name(words);
  const auto find_automake = [&] {
    const std::string name(called.starts_with("aclocal-") ? called : "aclocal");
    const bool needs_ours =
        settings.job.safety.safe || settings.job.safety.skip_commands || settings.explained_macro;
    return read_or_become([&name] { return Automake(name); }, reporter, words, !needs_ours);
  };
  const auto version = [&] {
    const Automake automake = find_automake();
    return version_lines("aclocal", "automake", automake.version(), automake.aclocal());
  };
  const auto run = [&] {
    if (settings.job.macro_dir.empty()) settings.job.macro_dir = library_for("aclocal", words);
    settings.explain_failure = explainer_for(reporter.program(), forms);
    ScanCache files;
    MacroTracer tracer;
    return run_advised(
        occasion_of("aclocal", command, forms, settings.job), settings.job, reporter, [&] {
          return run_aclocal(settings, find_automake(), reporter, {files, tracer}).status;
        });
  };
  const OptionTable own = {{"explain", 0, "MACRO",
                            "say which file gives MACRO, or each macro in use, and which copies "
                            "it hides; write no file",
                            store(settings.explained_macro),
                            Option::kOptionalValue | Option::kExtension}};
  return run_main({.name = reporter.program(),
                   .options = join({aclocal_rows(settings),
                                    own,
                                    error_rows(forms),
                                    {advice_row()},
                                    job_rows_without_depfile(settings.job)}),
                   .usage = "Usage: " + reporter.program() + std::string(kAclocalUsage),
                   .epilogue = kAclocalEpilogue,
                   .version = version,
                   .preview = keep_options_in(command),
                   .run = run,
                   .calls_ambiguous_unrecognized = true,
                   .error_label = "error: "},
                  words);
}

int automake_main(const CommandLine& words) {
  os::prepare_heap();
  automake::Settings settings;
  advice::TypedCommand command{words};
  inspect::Forms forms;
  const std::string_view called = called_name(words);
  const std::string name(called.starts_with("automake-") ? called : "automake");
  Reporter reporter(prefix_for("automake", words) + name);
  const Safety& safety = settings.job.safety;
  const auto may_hand_over = [&safety] { return !safety.safe && !safety.skip_commands; };
  const auto find = [&name] { return automake::find_installed(name); };
  const auto version = [&] {
    const automake::Installed installed = read_or_become(find, reporter, words, may_hand_over());
    return version_lines("automake", "automake", installed.version, installed.program);
  };
  const auto work = [&] {
    // GNU's program does not take our own options.
    CommandLine gnu_words = automake::arguments_for_gnu(settings);
    gnu_words.insert(gnu_words.begin(), name);
    const automake::Installed installed =
        read_or_become(find, reporter, gnu_words, may_hand_over());
    try {
      return automake::run_automake(settings, installed, reporter);
    } catch (const automake::Unsupported& reason) {
      if (!may_hand_over()) throw UnreadableProgram(installed.program, reason.what());
      UnreadableProgram(installed.program, reason.what()).announce(reporter);
      // Our notes are to follow its messages, so this process has to stay.
      return run_gnu_program(installed.program, gnu_words);
    }
  };
  const auto run = [&] {
    if (settings.job.macro_dir.empty()) settings.job.macro_dir = library_for("automake", words);
    settings.has_rich_errors = forms.has_rich_errors();
    return run_advised(occasion_of("automake", command, forms, settings.job), settings.job,
                       reporter, work);
  };
  return run_main({.name = reporter.program(),
                   .options = join({automake_rows(settings),
                                    {jobs_row(settings.jobs)},
                                    error_rows(forms),
                                    {advice_row()},
                                    job_rows_without_depfile(settings.job)}),
                   .usage = "Usage: " + reporter.program() + std::string(kAutomakeUsage),
                   .epilogue = kAutomakeEpilogue,
                   .version = version,
                   .preview = keep_options_in(command),
                   .run = run,
                   .calls_ambiguous_unrecognized = true,
                   .error_label = "error: "},
                  words);
}

int libtoolize_main(const CommandLine& words) {
  LibtoolizeSettings settings;
  advice::TypedCommand command{words};
  const std::string called(called_name(words));
  const bool has_prefix = called == "glibtoolize";
  Reporter reporter(has_prefix ? called : prefix_for("libtoolize", words) + "libtoolize");
  const auto find = [&] {
    return find_libtool(has_prefix || (called == "libtoolize" && find_gnu_program(called))
                            ? called
                            : name_of_libtoolize());
  };
  const auto version = [&] {
    const Libtool libtool = read_or_become(find, reporter, words);
    return (has_prefix ? "g" : "") +
           version_lines("libtoolize", "libtool", libtool.full_version, libtool.libtoolize);
  };
  const auto copy_files = [&] {
    const Libtool libtool = read_or_become(find, reporter, words);
    NoticeSink output;
    const LibtoolizeResult result = run_libtoolize({}, settings, libtool, reporter, output);
    if (result.needs_gnu_program) become_gnu_program(libtool.libtoolize, words);
    return result.status;
  };
  const auto preview = [&](std::span<const GivenOption> given) {
    keep_options_in(command)(given);
    apply_environment_options(settings);
  };
  const auto run = [&] {
    JobSettings job;
    return run_advised(occasion_of("libtoolize", command, {}, job), job, reporter, copy_files);
  };
  return run_main(
      {.name = reporter.program(),
       .options = join({libtoolize_rows(settings),
                        {heading("Options of acm4's own:"), toolchain_row(), advice_row()}}),
       .usage = "Usage: " + reporter.program() + std::string(kLibtoolizeUsage),
       .epilogue = kLibtoolizeEpilogue,
       .version = version,
       .preview = preview,
       .run = run,
       .error_label = error_label(reporter.program())},
      words);
}

int autoreconf_main(const CommandLine& words) {
  os::prepare_heap();
  AutoreconfSettings settings;
  advice::TypedCommand command{words};
  settings.name_prefix = prefix_for("autoreconf", words);
  JobSettings& job = settings.job;
  inspect::Forms forms;
  const std::string program = settings.name_prefix + "autoreconf";
  const OptionTable own = {
      operands(append_to(settings.folders)),
      {"install", 'i', "", "add the standard files that are missing", switch_on(settings.install)},
      {"symlink", 's', "", "add them as links, not as copies", switch_on(settings.symlink)},
      {"force", 'f', "", "remake every file, and replace the standard ones", switch_on(job.force)},
      {"replace-handwritten", 'R', "",
       "also replace a header template that autoheader did not write (Autoconf 2.73)",
       switch_on(job.replace_handwritten)},
      {"exclude", 'x', "TOOLS", "leave out these tools, with commas between them",
       append_to(settings.excluded)},
      {"no-recursive", 0, "", "leave the sub-packages alone", assign(settings.recursive, false), 0,
       "norecursive"},
      {"recursive", 0, "", "remake them too, which is the default", switch_on(settings.recursive)},
      {"make", 'm', "", "then configure and make again, where that has been done before",
       switch_on(settings.make)},
      jobs_row(settings.jobs),
      {"verbose", 'v', "", "log each step, and its time, on standard error",
       switch_on(settings.verbose)},
      {"debug", 'd', "", "have the tools log their work too",
       [&settings](const GivenOption&) { settings.debug = settings.job.verbose = true; }},
  };
  OptionTable common = driver_rows(job);
  std::erase_if(common, [](const Option& option) { return option.name.empty(); });
  const auto version = [&job] {
    const Library library = find_library(job.macro_dir);
    return version_lines("autoreconf", "Autoconf", library.version, library.folder);
  };
  const auto run = [&] {
    settings.explain_failure = explainer_for(program, forms);
    settings.occasion = occasion_of("autoreconf", command, forms, job);
    if (settings.occasion) {
      settings.occasion->installs = settings.install;
      settings.occasion->forces = job.force;
    }
    catch_interrupts();
    const int status = run_autoreconf(settings);
    check_for_interrupt();
    return status;
  };
  return run_main(
      {.name = program,
       .options =
           join({own, common, error_rows(forms), {advice_row()}, job_rows_without_depfile(job)}),
       .usage = "Usage: " + program + std::string(kAutoreconfUsage),
       .epilogue = kAutoreconfEpilogue,
       .version = version,
       .applies_options_after_version = true,
       .added_words =
           [&words](bool may_hand_over) {
             return words_of_wrapper("autoreconf", words, may_hand_over);
           },
       .preview = keep_options_in(command),
       .run = run,
       .error_label = "error: "},
      words);
}

}  // namespace acm4::cli
