#include "autotools/autoreconf/package.hpp"

#include <algorithm>
#include <cstring>
#include <iterator>

#include "autotools/autoheader/header_template.hpp"
#include "autotools/autom4te/memory_budget.hpp"
#include "autotools/autoreconf/automake_step.hpp"
#include "autotools/autoreconf/aux_files.hpp"
#include "autotools/autoreconf/gettext_use.hpp"
#include "autotools/autoreconf/saved_files.hpp"
#include "autotools/autoreconf/scheduler.hpp"
#include "autotools/autoreconf/shared_expansion.hpp"
#include "autotools/autoreconf/tool_steps.hpp"
#include "autotools/installation/configure_input.hpp"
#include "autotools/libtoolize/libtoolize.hpp"
#include "base/interrupts.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

bool names_ac_init(std::string_view text, const VersionTraits& traits) {
  if (traits.autoreconf_reads_whole_names) return mentions_name(text, "AC_INIT");
  return std::ranges::any_of(split(text, "\n"), [](std::string_view line) {
    return contains(line.substr(0, std::min(line.find('#'), line.find("dnl"))), "AC_INIT");
  });
}

// What another autoconf prints for --trace. It counts towards the limit on memory.
class TraceSink final : public Sink {
 public:
  explicit TraceSink(std::uint64_t limit) : budget_("the traces", limit) {}

  void write(std::string_view bytes) override {
    budget_.check(text.size() + bytes.size());
    text += bytes;
  }

  std::string text;

 private:
  MemoryBudget budget_;
};

class Package {
 public:
  explicit Package(RunContext run)
      : run_(std::move(run)), progress_(run_.status_line), steps_(run_) {
    run_.progress = &progress_;
    if (const auto& occasion = run_.settings.occasion) {
      run_.adviser = &adviser_.emplace(*occasion, run_.job(), run_.folder);
    }
  }

  void remake();

 private:
  void run_steps();
  bool read_input();
  bool is_ours(std::string_view tool) const { return run_.tools.tool(tool).is_ours; }
  void expand();
  std::string traces_from_other_autoconf(Step& step);
  void remake_subpackages();
  void bring_in_files();
  void make_aux_folder() const;
  void save_scripts();
  bool wants_autoheader(const PackageFacts& facts) const;
  void keep_newer_than_sources(const std::string& path) const;
  void autoconf();
  void autoheader();
  void make() const;
  void advise(bool has_failed);

  RunContext run_;
  StatusLine::Entry progress_;
  ToolSteps steps_;
  std::optional<advice::Adviser> adviser_;
  std::string input_;
  std::string text_;
  bool uses_aclocal_ = false;
  bool has_run_autopoint_ = false;
  // The scripts that libtoolize removes, in case the run fails before automake brings them back.
  std::optional<SavedFiles> scripts_;

  // These are from the last expansion. There is no shared one if the user names another autoconf.
  std::optional<SharedExpansion> expansion_;
  int changes_before_expansion_ = 0;
  PackageFacts facts_;
};

void Package::remake() {
  try {
    run_steps();
    check_for_interrupt();
  } catch (...) {
    if (pending_interrupt() != 0 && !progress_.step().empty()) {
      Reporter reporter = run_.reporter();
      reporter.print(reporter.program() + ": interrupted during " + progress_.step() + "\n");
    }
    if (scripts_) scripts_->restore(scripts_->removed());
    if (pending_interrupt() == 0) advise(true);
    throw;
  }
  advise(false);
}

void Package::advise(bool has_failed) {
  if (adviser_) run_.advice.add(run_.folder, adviser_->conclude(has_failed));
}

void Package::run_steps() {
  if (!read_input()) return;
  has_run_autopoint_ = text_needs_autopoint(text_, run_.traits()) &&
                       steps_.autopoint(text_names_gettext_version(text_));
  // An aclocal.m4 that was written by hand stays.
  constexpr std::size_t kFirstLineBytes = 4096;
  uses_aclocal_ = (!run_.here.is_regular_file("aclocal.m4") ||
                   is_written_by_aclocal(run_.here.read_start("aclocal.m4", kFirstLineBytes))) &&
                  steps_.aclocal();
  expand();
  // Which tools run is settled by this first expansion, as it is under GNU's autoreconf.
  const PackageFacts first = facts_;
  if (run_.settings.recursive) remake_subpackages();
  bring_in_files();
  const bool has_changed = steps_.changes() != changes_before_expansion_;
  if (expansion_ ? !expansion_->still_holds(has_changed) : has_changed) expand();
  if (uses_aclocal_) keep_newer_than_sources("aclocal.m4");

  if (!run_.tools.is_excluded("autoconf")) autoconf();
  if (wants_autoheader(first)) autoheader();
  if (first.calls("AM_INIT_AUTOMAKE") && !run_.tools.is_excluded("automake")) {
    // automake's own expansion would not get the folders of -I and -B.
    const JobSettings& job = run_.settings.job;
    const bool is_the_same = expansion_ && job.include.empty() && job.prepend_include.empty();
    run_automake_step(run_, facts_, is_the_same ? &expansion_->calls() : nullptr);
  }
  if (run_.traits().autoreconf_installs_aux_files) {
    const Step step(run_, "the check of auxiliary files");
    if (!provide_aux_files(first, input_, run_)) run_.has_errors = true;
  }
  if (run_.settings.make && !run_.tools.is_excluded("make")) make();
}

// Gives false if the folder is to be passed over.
bool Package::read_input() {
  input_ =
      find_configure_input(run_.here, [this](std::string_view category, const std::string& text) {
        const bool is_known =
            category != "obsolete" || run_.traits().autoheader_warns_of_configure_in;
        if (is_known && run_.warnings.shows(category)) run_.reporter().warn(text);
      });
  text_ = read_lines(run_.here, input_);
  if (names_ac_init(text_, run_.traits())) return true;
  const std::string path = join_path(run_.folder, input_);
  if (run_.traits().autoreconf_requires_ac_init) {
    run_.reporter().report({.message = path + ": AC_INIT not found; not an autoconf script?"});
    run_.has_errors = true;
  } else {
    run_.log.info(path + " does not use Autoconf");
  }
  return false;
}

void Package::expand() {
  Step step(run_, "autoconf");
  changes_before_expansion_ = steps_.changes();
  if (!is_ours("autoconf")) {
    facts_ = read_facts(read_calls(traces_from_other_autoconf(step)));
    return;
  }
  run_.log.info("expanding " + input_);
  step.check(reporting_errors(
      step.reporter(), [&] { return expansion_.emplace(input_, run_).expand(step.explainer()); }));
  facts_ = read_facts(expansion_->calls());
}

std::string Package::traces_from_other_autoconf(Step& step) {
  Words arguments = driver_arguments(run_.settings);
  std::ranges::move(trace_options(kMacrosOfInterest), std::back_inserter(arguments));
  TraceSink traces(run_.settings.job.engine.limits.text_bytes);
  step.run(run_.tools.tool("autoconf"), arguments,
           {.changes = {{"WARNINGS", "none"}}, .output = &traces, .holds_output = true});
  return std::move(traces.text);
}

void Package::remake_subpackages() {
  std::vector<std::string> present;
  for (const std::string& folder : facts_.subpackages) {
    if (has_configure_input(run_.here, folder) &&
        run_.here.real_path(folder) != run_.here.real_path(".")) {
      present.push_back(folder);
    } else {
      run_.log.info("there is no package in '" + join_path(run_.folder, folder) + "'");
    }
  }
  if (present.empty()) return;
  progress_.set_step("");
  if (adviser_) adviser_->begin_step("");
  remake_packages(present, run_);
  steps_.note_change();
}

void Package::bring_in_files() {
  const std::string warning = gettext_warning(text_, facts_, run_.traits());
  if (!warning.empty() && run_.warnings.shows("syntax")) {
    run_.reporter().print(input_ + ": warning: " + warning + "\n");
  }
  make_aux_folder();
  save_scripts();
  const bool has_run_libtoolize =
      facts_.calls(kLibtoolMacros) && steps_.libtoolize(facts_.calls("LT_CONFIG_LTDL_DIR"));
  if (facts_.calls("IT_PROG_INTLTOOL")) steps_.intltoolize();
  if (facts_.calls("GTK_DOC_CHECK")) steps_.gtkdocize();
  if (!has_run_autopoint_ && expansion_needs_autopoint(facts_, run_.traits())) {
    has_run_autopoint_ = steps_.autopoint(expansion_names_gettext_version(facts_));
  }

  // These tools may have brought macro files, of which aclocal.m4 has to take account. Without a
  // word from the package, autopoint puts its own into m4.
  const bool needs_m4_folder = has_run_autopoint_ &&
                               run_.traits().autoreconf_detects_gettext_macros &&
                               !facts_.calls("AC_CONFIG_MACRO_DIR AC_CONFIG_MACRO_DIR_TRACE");
  if (uses_aclocal_ && (has_run_libtoolize || needs_m4_folder)) {
    steps_.aclocal(needs_m4_folder ? Words{"-I", "m4"} : Words{});
  }
}

void Package::save_scripts() {
  if (!run_.settings.install || !run_.settings.job.force) return;
  std::vector<std::string> paths;
  for (const std::string_view name : kAutomakeScripts) {
    paths.push_back(join_path(aux_folder_of(run_.here, facts_), name));
  }
  scripts_.emplace(run_.here, paths);
}

void Package::make_aux_folder() const {
  const std::string& folder = facts_.aux_folder;
  const bool may_create = run_.settings.install || !run_.traits().autoreconf_installs_aux_files;
  if (folder.empty() || !may_create || run_.here.is_folder(folder)) return;
  constexpr unsigned kFolderMode = 0755;
  const int error = run_.here.files().make_folder(run_.here.resolve(folder), kFolderMode);
  if (error == 0) return;
  // libtoolize may yet create it, with the folders above it.
  run_.reporter().report({.message = "cannot create " + folder + ": " + std::strerror(error)});
  if (run_.traits().autoreconf_installs_aux_files) run_.has_errors = true;
}

// A tool leaves a file alone if its bytes are right, but Make goes by the times, and would run that
// tool again.
void Package::keep_newer_than_sources(const std::string& path) const {
  const auto is_newer = [&](const std::string& source) {
    return run_.here.is_outdated_by(path, source);
  };
  const bool is_older = is_newer(input_) || is_newer("aclocal.m4") ||
                        std::ranges::any_of(facts_.included_files, is_newer);
  if (is_older && run_.here.is_regular_file(path)) run_.here.touch(path);
}

void Package::autoconf() {
  Step step(run_, "autoconf");
  if (!expansion_) return step.run(run_.tools.tool("autoconf"), driver_arguments(run_.settings));
  step.check(reporting_errors(step.reporter(),
                              [&] { return expansion_->write_script(step.explainer()); }));
}

bool Package::wants_autoheader(const PackageFacts& facts) const {
  if (!facts.calls("AC_CONFIG_HEADERS") || run_.tools.is_excluded("autoheader")) return false;
  const std::string& path = facts.header_template;
  if (!run_.traits().autoheader_keeps_handwritten || run_.settings.job.replace_handwritten ||
      !run_.here.is_regular_file(path) || !is_handwritten_template(run_.here.read_file(path))) {
    return true;
  }
  run_.log.info(path + " was written by hand, and stays; see --replace-handwritten");
  return false;
}

void Package::autoheader() {
  Step step(run_, "autoheader");
  if (!is_ours("autoheader")) {
    Words arguments = driver_arguments(run_.settings);
    if (run_.settings.job.replace_handwritten) arguments.emplace_back("--replace-handwritten");
    step.run(run_.tools.tool("autoheader"), arguments);
  } else {
    step.check(reporting_errors(step.reporter(), [&] {
      return expansion_ ? expansion_->write_header_template(step.reporter())
                        : run_autoheader(run_.job(), step.reporter());
    }));
  }
  keep_newer_than_sources(facts_.header_template);
}

void Package::make() const {
  const auto lacks = [this](const std::string& file) {
    if (run_.here.exists(file)) return false;
    run_.log.info("no " + file + ": cannot re-make");
    return true;
  };
  run_.here.console().take_over();
  if (lacks("config.status")) return;
  const Tool config_status{"config.status", "./config.status"};
  Step(run_, config_status.name).run(config_status, {"--recheck"}, {});
  Step(run_, config_status.name).run(config_status, {}, {});
  if (!lacks("Makefile")) Step(run_, "make").run(run_.tools.tool("make"), {}, {});
}

}  // namespace

void remake_package(RunContext run) { Package(std::move(run)).remake(); }

}  // namespace acm4::autotools
