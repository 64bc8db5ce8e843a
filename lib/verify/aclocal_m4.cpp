// The check of aclocal.m4, which is made of copies from the machine on which the release was made.
//
// It is the same only if aclocal writes it byte for byte. Otherwise the copies that it has whole
// are crossed off, and what is left between them shows whether another version can be the cause.
#include <algorithm>

#include "autotools/aclocal/aclocal.hpp"
#include "autotools/installation/aclocal_path.hpp"
#include "autotools/installation/configure_input.hpp"
#include "base/line_index.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "verify/attempt.hpp"
#include "verify/texts.hpp"

namespace acm4::verify {
namespace {

using Folders = std::vector<std::string>;

// An installed macro file, as it goes into aclocal.m4.
struct MacroCopy {
  std::string path;
  std::string text;
};

std::string as_copied(std::string text) {
  return autotools::ScannedFile(std::move(text)).text_to_copy() + "\n";
}

// How aclocal is taken to have run.
struct Recipe {
  const InstalledAutoconf* autoconf;
  Folders folders;                       // The values of -I.
  std::vector<std::string> installed{};  // References that count as installed.
};

struct Remade {
  std::string failure{};
  std::string text{};
  std::vector<MacroCopy> copies{};
};

Remade remake(Package& package, const Commands& commands, const Recipe& recipe) {
  const autotools::Automake& automake = package.automake->data;
  Attempt attempt(package, commands);
  const Workplace& here = attempt.job.here;
  attempt.job.macro_dir = recipe.autoconf->folder;
  for (const std::string& path : recipe.installed) {
    // It takes the place of a file of the same name, if there is one.
    const Folders& folders = package.automake->macro_folders;
    const auto folder = std::find_if(
        folders.begin() + 1, folders.end(),
        [&path](const std::string& one) { return exists(join_path(one, base_name(path))); });
    attempt.files.set(join_path(folder != folders.end() ? *folder : automake.system_macro_folder(),
                                base_name(path)),
                      package.setting.references.read(path));
  }
  autotools::AclocalSettings settings{
      .automake_folder = automake.own_macro_folder(), .output = "-", .job = attempt.job};
  std::ranges::copy_if(recipe.folders, std::back_inserter(settings.folders),
                       [&here](const std::string& folder) { return here.is_folder(folder); });
  autotools::ScanCache files;
  autotools::MacroTracer tracer;
  const autotools::AclocalResult result =
      run_aclocal(settings, automake, attempt.reporter, {files, tracer});
  if (result.status != 0) return {attempt.failure_of("aclocal")};
  Remade remade{.text = attempt.output};
  for (const std::string& path : result.copied_files)
    remade.copies.push_back({path, as_copied(autotools::read_lines(here, path))});
  return remade;
}

// The file that a line of aclocal.m4 includes. It is empty if the line is anything but just that.
std::string_view file_included_by(std::string_view line) {
  constexpr std::string_view kStart = "m4_include([";
  constexpr std::string_view kEnd = "])";
  if (!line.starts_with(kStart) || !line.ends_with(kEnd)) return "";
  const std::string_view path =
      line.substr(kStart.size(), line.size() - kStart.size() - kEnd.size());
  return std::ranges::all_of(split(path, "/"), is_plain_word) ? path : "";
}

// aclocal includes the project's files in the reverse of the order in which it has searched.
Folders folders_included_by(std::string_view aclocal_m4, const Folders& others) {
  Folders folders;
  const auto add = [&folders](const std::string& folder) {
    const auto is_it = [&folder](const auto& one) { return tidy_path(one) == tidy_path(folder); };
    if (std::ranges::none_of(folders, is_it)) folders.push_back(folder);
  };
  const std::vector<std::string_view> lines = split(aclocal_m4, "\n");
  for (auto line = lines.rbegin(); line != lines.rend(); ++line) {
    const std::string_view path = file_included_by(*line);
    if (path.empty()) break;
    if (contains(path, "/")) add(std::string(path.substr(0, path.rfind('/'))));
  }
  std::ranges::for_each(others, add);
  return folders;
}

// A stretch of the release's file between two copies that it has whole.
struct Gap {
  std::string_view expected;
  std::string_view shipped;
  std::vector<const MacroCopy*> missing;  // The copies that `expected` has.
};

std::vector<Gap> gaps_in(std::string_view shipped, const Remade& remade) {
  std::vector<Gap> gaps;
  std::string_view expected = remade.text;
  std::vector<const MacroCopy*> missing;
  const auto close_gap = [&](std::size_t in_expected, std::size_t in_shipped) {
    const Gap gap{expected.substr(0, in_expected), shipped.substr(0, in_shipped),
                  std::exchange(missing, {})};
    if (gap.expected != gap.shipped) gaps.push_back(gap);
  };
  for (const MacroCopy& copy : remade.copies) {
    const std::size_t in_expected = expected.find(copy.text);
    const std::size_t in_shipped = shipped.find(copy.text);
    if (in_expected == kNowhere || in_shipped == kNowhere) {
      missing.push_back(&copy);
      continue;
    }
    close_gap(in_expected, in_shipped);
    expected.remove_prefix(in_expected + copy.text.size());
    shipped.remove_prefix(in_shipped + copy.text.size());
  }
  close_gap(kNowhere, kNowhere);
  return gaps;
}

// The references that the release's file has whole, and that aclocal has not taken.
std::vector<std::string> references_in(std::string_view shipped, const Remade& remade,
                                       const Package& package) {
  const std::vector<Gap> gaps = gaps_in(shipped, remade);
  const auto defines = [](const Gap& gap) { return !macros_defined_in(gap.shipped).empty(); };
  if (std::ranges::none_of(gaps, defines)) return {};
  std::map<std::string, std::string> by_name;
  for (const std::string& path : package.setting.references.macro_files()) {
    if (folder_of(path) == package.automake->data.own_macro_folder()) continue;
    const std::string text = as_copied(package.setting.references.read(path));
    const auto has_it = [&text](const Gap& gap) { return contains(gap.shipped, text); };
    if (std::ranges::any_of(gaps, has_it) && !macros_defined_in(text).empty())
      by_name.emplace(base_name(path), path);
  }
  std::vector<std::string> paths;
  paths.reserve(by_name.size());
  for (const auto& [name, path] : by_name) paths.push_back(path);
  return paths;
}

// Whether `text` has a line that gives this version.
bool has_mark(std::string_view text, const std::string& mark) {
  return std::ranges::any_of(
      split(text, "\n"), [&mark](std::string_view line) { return version_mark_of(line) == mark; });
}

Result judge_gap(const Gap& gap, int first_line, const Remade& remade, const Package& package) {
  Result result{Result::Kind::kDiffers, "it is not what the sources and the toolchain give",
                changes_between(gap.expected, gap.shipped, first_line)};
  std::string excuse;
  for (const MacroCopy* const copy : gap.missing) {
    if (!is_related(copy->text, gap.shipped)) continue;
    const std::string mark = version_mark_of(copy->text);
    if (folder_of(copy->path) == package.automake->data.own_macro_folder() ||
        (!mark.empty() && has_mark(gap.shipped, mark))) {
      return {Result::Kind::kAltered,
              "its copy of " + copy->path + " is of the same version, but has other text",
              std::move(result.changes)};
    }
    if (mark.empty()) {
      result.reason = "its copy of " + copy->path + " has other text, and names no version";
      return result;
    }
    excuse = "it has another version of " + copy->path + " than the one here, which has " + mark;
  }
  if (is_one_line(result.changes)) return result;
  const std::set<std::string> known = macros_defined_in(remade.text);
  for (const std::string& macro : macros_defined_in(gap.shipped)) {
    if (excuse.empty() && !known.contains(macro))
      excuse = "it defines " + macro + ", of which there is no reference copy";
  }
  return excuse.empty() ? result : Result{.reason = excuse};
}

// Other versions of the copies may need other macros, and so add or drop whole files.
bool may_follow_from_others(const Gap& gap) {
  const auto is_include = [](std::string_view line) { return !file_included_by(line).empty(); };
  return std::ranges::all_of(split(gap.shipped, "\n"), is_include);
}

Result judge(std::string_view shipped, const Remade& remade, const Package& package) {
  if (shipped == remade.text) return {Result::Kind::kSame, "the sources and the toolchain give it"};
  const LineIndex lines(shipped);
  std::vector<std::pair<Gap, Result>> verdicts;
  for (const Gap& gap : gaps_in(shipped, remade)) {
    const int line = lines.line_of(static_cast<std::size_t>(gap.shipped.data() - shipped.data()));
    verdicts.emplace_back(gap, judge_gap(gap, line, remade, package));
  }
  if (std::ranges::any_of(verdicts, [](const auto& one) { return !one.second.differs(); })) {
    std::erase_if(verdicts, [](const auto& one) {
      return one.second.differs() && may_follow_from_others(one.first);
    });
  }
  Result whole;
  for (auto& [gap, result] : verdicts) {
    if (result.kind < whole.kind || whole.reason.empty()) {
      whole.kind = result.kind;
      whole.reason = result.reason;
    }
    std::ranges::move(result.changes, std::back_inserter(whole.changes));
  }
  return whole;
}

}  // namespace

std::optional<std::string> check_aclocal_m4(Package& package, const Commands& commands) {
  const std::string name = "aclocal.m4";
  const std::string shipped = package.shipped(name).value_or("");
  const std::string makefile = package.shipped("Makefile.am").value_or("");
  const std::vector<std::string_view> flags = autotools::folders_in_aclocal_flags(makefile);
  Recipe recipe{package.autoconf, {flags.begin(), flags.end()}};
  Remade remade = remake(package, commands, recipe);
  // An assumption is made only if it brings the text nearer to the release's.
  const auto try_with = [&](const Recipe& other) {
    Remade next = remake(package, commands, other);
    if (!next.failure.empty() || size_of(changes_between(next.text, shipped)) >=
                                     size_of(changes_between(remade.text, shipped)))
      return false;
    remade = std::move(next);
    recipe = other;
    return true;
  };
  const auto autoconf = choose(package.setting.toolchains.autoconfs,
                               {version_after(shipped, "[AC_AUTOCONF_VERSION]), [")});
  const bool names_other_autoconf =
      !autoconf.version.empty() && autoconf.version != package.autoconf->version;
  if (names_other_autoconf && !autoconf.candidates.empty() &&
      try_with({autoconf.candidates.front(), recipe.folders}))
    package.assume(name, "aclocal ran with Autoconf " + autoconf.version);
  if (const Folders folders = folders_included_by(shipped, recipe.folders);
      remade.text != shipped && folders != recipe.folders && try_with({recipe.autoconf, folders})) {
    package.assume(name, "aclocal ran with -I " + joined(folders, " -I "));
  }
  if (remade.text != shipped && remade.failure.empty()) {
    const std::vector<std::string> installed = references_in(shipped, remade, package);
    if (!installed.empty() && try_with({recipe.autoconf, recipe.folders, installed}))
      package.assume(name, "aclocal found these files installed: " + joined(installed, ", "));
  }
  if (!remade.failure.empty()) {
    package.set_result(name, {.reason = remade.failure});
    return std::nullopt;
  }
  Result result = judge(shipped, remade, package);
  // Two lines have the version, and each counts as removed and as added. No more are excused.
  constexpr std::size_t kChangesOfVersion = 4;
  if (names_other_autoconf && autoconf.candidates.empty() &&
      size_of(result.changes) == kChangesOfVersion &&
      contains(result.changes.front().shipped, "for autoconf " + autoconf.version))
    result = {.reason = missing_tool(autotools::kAutoconfPackage, autoconf.version).reason};
  package.set_result(name, result);
  // With other macros than the release had, the script would differ in thousands of lines.
  const bool has_same_macros = macros_defined_in(remade.text) == macros_defined_in(shipped);
  const bool is_tampered = result.kind == Result::Kind::kAltered || is_one_line(result.changes);
  return is_tampered && has_same_macros ? std::optional(remade.text) : std::nullopt;
}

}  // namespace acm4::verify
