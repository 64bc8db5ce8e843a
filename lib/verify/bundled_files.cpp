#include "verify/bundled_files.hpp"

#include <algorithm>

#include "autotools/installation/libtool.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "verify/texts.hpp"

namespace acm4::verify {
namespace {

// What the Autotools copy into a package, apart from macro files and texts such as COPYING.
constexpr std::string_view kStandardFiles =
    "ar-lib compile config.guess config.rpath config.sub depcomp install-sh ltmain.sh mdate-sh "
    "missing mkinstalldirs py-compile tap-driver.sh test-driver texinfo.tex ylwrap Makefile.in.in";

// configure, Make or autoreconf take these in without being told to.
constexpr std::string_view kImplicitInputs =
    "GNUmakefile Makefile makefile Makefile.in GNUmakefile.in configure configure.gnu configure.in "
    "config.cache config.site config.status .autom4te.cfg";

// Libtool's macro files keep their serial numbers from one release to the next, apart from this
// one.
constexpr std::string_view kLibtoolVersionFile = "ltversion.m4";

struct Copy {
  std::string text;
  std::string mark;
};

// `read` gives the text of a file in the folder of the copy.
template <typename Read>
Copy with_its_mark(std::string_view name, std::string text, const Read& read) {
  Copy copy{.text = std::move(text), .mark = ""};
  copy.mark = version_mark_of(copy.text);
  if (is_among(name, autotools::kLibtoolMacroFiles) && name != kLibtoolVersionFile &&
      !copy.mark.empty()) {
    const std::string version = version_after(read(kLibtoolVersionFile), "[LT_PACKAGE_VERSION], [");
    if (!version.empty()) copy.mark += " of Libtool " + version;
  }
  return copy;
}

Result compare_copies(const Copy& shipped, const Copy& reference, const std::string& path) {
  std::vector<Change> changes = changes_between(reference.text, shipped.text);
  if (shipped.mark == reference.mark && !shipped.mark.empty()) {
    return {Result::Kind::kAltered,
            "it has " + shipped.mark + ", as " + path + " has, but other text", std::move(changes)};
  }
  // Two releases of Libtool can differ in just a year, and then a file beside this one tells them
  // apart.
  const bool is_told_apart = shipped.mark != reference.mark &&
                             version_mark_of(shipped.text) == version_mark_of(reference.text);
  if (is_one_line(changes) && !is_told_apart)
    return {Result::Kind::kDiffers, "it is " + path + " but for one line", std::move(changes)};
  if (shipped.mark == reference.mark) {
    return {Result::Kind::kDiffers, "it is not " + path + ", and neither names its version",
            std::move(changes)};
  }
  const auto said = [](const Copy& copy) { return copy.mark.empty() ? "none" : copy.mark; };
  return {.reason = "it names another version than " + path + ": " + said(shipped) + ", and not " +
                    said(reference)};
}

// It is nothing if no reference is a version of this file.
std::optional<Result> compare_with_references(const std::string& path, const std::string& text,
                                              const FileTree& release,
                                              const References& references) {
  const std::string_view name = base_name(path);
  const std::vector<std::string> candidates = references.named(name);
  for (const std::string& candidate : candidates) {
    if (references.read(candidate) == text)
      return Result{Result::Kind::kSame, "it is a copy of " + candidate};
  }
  const Copy shipped = with_its_mark(name, text, [&](std::string_view other) {
    return release.read(join_path(folder_of(path), other)).value_or("");
  });
  std::optional<Result> best;
  for (const std::string& candidate : candidates) {
    const auto read = [&](std::string_view other) {
      return references.read(join_path(folder_of(candidate), other));
    };
    const Copy reference = with_its_mark(name, read(name), read);
    const bool is_its_kind = is_among(name, kStandardFiles) && !reference.mark.empty();
    if (!is_its_kind && !is_related(reference.text, text)) continue;
    Result result = compare_copies(shipped, reference, candidate);
    if (!best || std::pair(result.kind, size_of(result.changes)) <
                     std::pair(best->kind, size_of(best->changes)))
      best = std::move(result);
  }
  return best;
}

// These are read even if no tool that we run has come to them.
bool is_input_by_name(const std::string& path, const FileTree& release) {
  const std::string_view name = base_name(path);
  const std::string folder = folder_of(path);
  const bool is_for_gettext =
      (name.starts_with("Rules-") || is_among(name, "Makevars POTFILES.in LINGUAS")) &&
      release.has(join_path(folder, "Makefile.in.in"));
  // Automake's Makefiles include each file of dependencies that they find there already.
  const bool has_dependencies = is_among(base_name(folder), ".deps _deps");
  return is_among(name.substr(std::min(name.rfind('.'), name.size())), ".ac .am .m4 .mk") ||
         is_among(name, kImplicitInputs) || is_for_gettext || has_dependencies;
}

// The folders that the tools have filled with scripts, unless a package has its sources there too.
std::set<std::string> auxiliary_folders(const FileTree& release) {
  std::set<std::string> folders;
  for (const std::string& path : release.paths()) {
    if (is_among(base_name(path), "install-sh Makefile.in.in") &&
        !release.has(join_path(folder_of(path), "configure")))
      folders.insert(folder_of(path));
  }
  return folders;
}

}  // namespace

void check_bundled_files(const FileTree& release, const References& references, Report& report) {
  const std::set<std::string> folders = auxiliary_folders(release);
  for (const std::string& path : release.paths()) {
    const std::string_view name = base_name(path);
    const bool is_standard =
        is_among(name, kStandardFiles) || is_among(name, autotools::kLibtoolMacroFiles);
    const bool is_input = is_input_by_name(path, release) || report.sources.contains(path);
    const bool is_auxiliary = folders.contains(folder_of(path)) && !name.ends_with('~');
    if (!(is_standard || is_input || is_auxiliary)) continue;
    if (const auto known = report.results.find(path); known != report.results.end()) {
      // A standard file has to equal its reference even if a package has it as its header template.
      const Result& result = known->second;
      if (!is_standard || result.kind != Result::Kind::kSame || result.is_makefile) continue;
    }
    const bool is_script = is_auxiliary && release.start_of(path).starts_with("#!");
    const bool counts = is_standard || is_input || is_script;
    if (!counts && references.named(name).empty()) continue;
    const std::optional<std::string> text = release.read(path);
    if (!text) {
      report.results[path] = {.reason = kUnreadable};
    } else if (auto result = compare_with_references(path, *text, release, references)) {
      report.results[path] = std::move(*result);
    } else if (is_standard ||
               ((is_script || name.ends_with(".m4")) && !version_mark_of(*text).empty())) {
      // Only a file that is meant to be copied from project to project needs a version of its own.
      report.results[path] = {.reason = "there is no reference copy", .lacks_reference = true};
    } else if (counts) {
      report.sources.insert(path);
    }
  }
}

}  // namespace acm4::verify
