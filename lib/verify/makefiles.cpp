// The check of each Makefile.in, with automake's options and the state of the tree worked out.
#include <algorithm>

#include "autotools/automake/automake.hpp"
#include "autotools/automake/unsupported.hpp"
#include "base/paths.hpp"
#include "base/system/system.hpp"
#include "base/text.hpp"
#include "verify/attempt.hpp"
#include "verify/texts.hpp"

namespace acm4::verify {
namespace {

// How automake is taken to have run.
struct AutomakeRun {
  bool operator==(const AutomakeRun&) const = default;

  std::string options;                // They are as a Makefile.in's rule for itself has them.
  std::set<std::string> later_files;  // These were not yet there.
};

struct Makefiles {
  std::string failure{};
  std::map<std::string, std::string> texts{};
  std::vector<std::string> unmade{};
  std::vector<std::string> added{};  // The files that the release lacks, by their names in it.
};

automake::Installed installed_beside(const autotools::Automake& aclocal) {
  const std::string real = real_path(aclocal.aclocal()).value_or(aclocal.aclocal());
  std::string name(base_name(real));
  replace_all(name, "aclocal", "automake");
  return automake::read_installed(join_path(folder_of(real), name));
}

Makefiles make_all(Package& package, const Expansion& expansion, const AutomakeRun& run) {
  Attempt attempt(package, expansion.commands);
  const Workplace& here = attempt.job.here;
  const std::vector<std::string> names = makefile_templates(here, expansion.facts);
  for (const std::string& name : run.later_files) here.remove(name);
  const std::vector<std::string_view> options = split(run.options);
  const automake::Settings settings{
      .job = attempt.job,
      .strictness = options.empty() ? "" : std::string(options.front().substr(2)),
      .ignores_dependencies = options.size() > 1,
      .library = package.automake->data.library(),
      .add_missing = true,
      .copy = true,
      .jobs = os::available_processors()};
  std::string unsupported;
  const int status = reporting_errors(attempt.reporter, [&] {
    try {
      return run_automake(settings, installed_beside(package.automake->data), attempt.reporter,
                          &expansion.calls);
    } catch (const automake::Unsupported& reason) {
      unsupported = std::string("only GNU's automake can make it: ") + reason.what();
      return 1;
    }
  });
  Makefiles made;
  if (status != 0)
    made.failure = unsupported.empty() ? attempt.failure_of("automake") : unsupported;
  for (const std::string& name : names) {
    if (attempt.files.is_written(here.resolve(name))) {
      made.texts[name] = here.read_file(name);
    } else {
      made.unmade.push_back(name);
    }
  }
  made.added = attempt.files.new_files();
  return made;
}

// The options in the rule by which a Makefile.in remakes itself: a strictness, and perhaps one
// more.
std::string options_in(std::string_view makefile) {
  constexpr std::string_view kStart = "\n\t  $(AUTOMAKE) ";
  const std::size_t found = makefile.find(kStart);
  if (found == kNowhere) return "";
  makefile.remove_prefix(found + kStart.size());
  const std::vector<std::string_view> words = split(take_line(makefile));
  if (words.size() < 2 || !is_among(words[0], "--foreign --gnu --gnits")) return "";
  return std::string(words[0]) + (words[1] == "--ignore-deps" ? " --ignore-deps" : "");
}

// automake lists files such as ChangeLog here if they exist when it runs.
std::set<std::string_view> common_files_in(std::string_view makefile) {
  constexpr std::string_view kStart = "\nam__DIST_COMMON = ";
  const std::size_t found = makefile.find(kStart);
  makefile.remove_prefix(found == kNowhere ? makefile.size() : found + kStart.size());
  std::set<std::string_view> files;
  for (bool goes_on = true; goes_on;) {
    const std::string_view line = take_line(makefile);
    for (const std::string_view word : split(line, " \t\\")) files.insert(word);
    goes_on = line.ends_with('\\');
  }
  return files;
}

// What the release's files say of the run, where they differ from those that `run` has made.
AutomakeRun run_shown_by(const Package& package, const Makefiles& made, AutomakeRun run) {
  if (made.texts.empty()) run.options = options_in(package.shipped("Makefile.in").value_or(""));
  for (const auto& [name, text] : made.texts) {
    const std::string shipped = package.shipped(name).value_or(text);
    if (const std::string options = options_in(shipped); options != options_in(text))
      run.options = options;
    const std::set<std::string_view> listed = common_files_in(shipped);
    for (const std::string_view file : common_files_in(text)) {
      if (!listed.contains(file) && !contains(file, "$"))
        run.later_files.insert(join_path(folder_of(name), file));
    }
  }
  return run;
}

// The fewer files are made, and the more of their lines differ, the greater it is.
std::pair<std::ptrdiff_t, std::size_t> distance_of(const Makefiles& made, const Package& package) {
  std::size_t lines = 0;
  for (const auto& [name, text] : made.texts)
    lines += size_of(changes_between(text, package.shipped(name).value_or(text)));
  return {-std::ssize(made.texts), lines};
}

// It runs automake again for as long as an assumption brings the files nearer to the release's.
Makefiles make_nearest(Package& package, const Expansion& expansion) {
  constexpr int kMostRounds = 3;
  AutomakeRun run;
  Makefiles made = make_all(package, expansion, run);
  for (int round = 0; round < kMostRounds; ++round) {
    const AutomakeRun other = run_shown_by(package, made, run);
    if (other == run) break;
    Makefiles next = make_all(package, expansion, other);
    if (distance_of(next, package) >= distance_of(made, package)) break;
    made = std::move(next);
    run = other;
  }
  if (!run.options.empty()) package.assume("Makefile.in", "automake ran with " + run.options);
  if (!run.later_files.empty()) {
    package.assume("Makefile.in", "these files were not there when automake began: " +
                                      joined(run.later_files, ", "));
  }
  return made;
}

}  // namespace

void check_makefiles(Package& package, const Expansion& expansion) {
  const Makefiles made = make_nearest(package, expansion);
  for (const std::string& path : made.added) package.report.results[path] = {.reason = kLacking};
  for (const std::string& name : made.unmade) {
    package.set_result(name,
                       {.reason = made.failure.empty() ? "automake does not make it" : made.failure,
                        .is_makefile = true});
  }
  for (const auto& [name, text] : made.texts) {
    Result result = compare_generated(package, name, text, expansion);
    const std::string version =
        version_after(package.setting.release.start_of(package.path_of(name)), " by automake ");
    if (result.differs() && !is_one_line(result.changes) && !version.empty() &&
        version != package.automake->version) {
      result = {.reason =
                    "it is from Automake " + version + ", and the rest of its package is not"};
    }
    result.is_makefile = true;
    package.set_result(name, std::move(result));
  }
}

}  // namespace acm4::verify
