// What stops a build for another system: run-without-cross-action, check-file-when-cross and
// build-tool-for-host.
#include <algorithm>
#include <map>
#include <set>

#include "base/paths.hpp"
#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

// A cross build has its own copy of each of these, with the host's name in front.
constexpr std::string_view kHostTools =
    "pkg-config pkgconf ar ranlib strip nm objcopy objdump ld as windres dlltool gcc g++";

// Visits the steps that a cross build may reach.
template <typename Visit>
void for_each_unguarded(Check& check, Visit visit) {
  if (!check.is_autoconf()) return;
  for (const Flow& flow : check.model().flows()) {
    for (const Step& step : flow.steps) {
      if (!step.is_call() && !step.is_command()) continue;
      visit(step, [&] { return check.model().guards(flow).allows_for_cross_building(step); });
    }
  }
}

// Whether whoever builds can give the answer in a cache variable, and so skip the step.
bool is_cached(const Step& step) {
  for (const Arm* arm = step.arm; arm != nullptr; arm = arm->outer) {
    if (arm->argument != nullptr && arm->argument->purpose() == Purpose::kCached) return true;
  }
  return false;
}

void check_run_without_cross_action(Check& check) {
  constexpr std::size_t kCrossAction = 3;
  for_each_unguarded(check, [&](const Step& step, const auto& is_guarded) {
    if (!is_among(step.macro(), "AC_RUN_IFELSE AC_TRY_RUN") || step.site->arguments.empty() ||
        !step.argument(kCrossAction).empty() || is_guarded())
      return;
    // Autoconf takes any text there for an action, even a blank.
    if (step.site->arguments.size() > kCrossAction &&
        !step.site->arguments[kCrossAction]->is_empty())
      return;
    const bool cached = is_cached(step);
    check.report(
        cached ? Severity::kNote : Severity::kWarning, step.source(),
        "this test runs a program and has no action for a cross build, so such a build stops here" +
            std::string(cached ? " unless it presets the cache variable" : ""),
        "give a fourth argument with a safe guess, or use AC_LINK_IFELSE");
  });
}

void check_check_file_when_cross(Check& check) {
  for_each_unguarded(check, [&](const Step& step, const auto& is_guarded) {
    if (!is_among(step.macro(), "AC_CHECK_FILE AC_CHECK_FILES") || step.argument(0).empty() ||
        is_guarded())
      return;
    const std::string path = without_quotes(step.argument(0));
    // The macro is meant for these, and a cross build answers it through the cache.
    const bool is_of_host = path.starts_with("/dev/") || path.starts_with("/proc/") ||
                            path.starts_with("/sys/") || path.starts_with("/etc/");
    check.report(is_of_host || is_cached(step) ? Severity::kNote : Severity::kWarning,
                 step.source(),
                 std::string(step.macro()) +
                     " stops a cross build, since it asks about a file of the system that will run "
                     "the program",
                 is_of_host ? "call it only if $cross_compiling is 'no'"
                            : "for a file that the build needs, use 'test -f'");
  });
}

bool is_for_build_machine(std::string_view variable) {
  const std::string name = lower_case(variable);
  return contains(name, "build") || contains(name, "native") || name.starts_with("host");
}

// A use of a tool under its bare name.
struct ToolUse {
  std::string tool;
  Span source;
  std::string help;
};

std::optional<ToolUse> in_search(const Step& step) {
  const std::string_view macro = step.macro();
  if (!is_among(macro, "AC_PATH_PROG AC_PATH_PROGS AC_CHECK_PROG AC_CHECK_PROGS") ||
      is_for_build_machine(step.argument(0)) ||
      (macro == "AC_CHECK_PROG" && is_among(step.argument(2), "yes true 1")))
    return std::nullopt;
  // A list that starts with a computed name may have the host's prefix in it.
  const std::string programs = without_quotes(step.argument(1));
  if (!is_literal(programs)) return std::nullopt;
  for (const std::string_view program : split(programs)) {
    if (!is_among(program, kHostTools)) continue;
    return ToolUse{std::string(program), step.source(),
                   program.starts_with("pkg")     ? "use PKG_PROG_PKG_CONFIG, or AC_PATH_TOOL"
                   : macro.starts_with("AC_PATH") ? "use AC_PATH_TOOL"
                                                  : "use AC_CHECK_TOOL"};
  }
  return std::nullopt;
}

std::optional<ToolUse> in_command(const Step& step) {
  const CommandWords words = step.words();
  const std::string_view tool = base_name(words[0]);
  // A program that configure builds for itself must run on the build machine.
  const bool builds_a_helper =
      tool.starts_with('g') && contains(words.whole().in(step.fragment->text), " -o ");
  if (is_among(tool, kHostTools) && !builds_a_helper && words.size() > 1 && is_literal(words[0]) &&
      !step.fragment->script->error) {
    return ToolUse{std::string(tool), words.source_of(0),
                   tool.starts_with("pkg") ? "call PKG_PROG_PKG_CONFIG, and run $PKG_CONFIG"
                   : tool.starts_with('g') ? "run $CC or $CXX"
                                           : "find it with AC_CHECK_TOOL, and run the variable"};
  }
  for (const Assignment& assignment : assignments_of(step)) {
    const std::string value = without_quotes(assignment.text());
    // In a branch, it is a fallback or a choice for one system.
    if (step.arm->choice == nullptr &&
        is_among(assignment.name, "AR RANLIB STRIP NM OBJCOPY OBJDUMP PKG_CONFIG") &&
        is_among(value, kHostTools))
      return ToolUse{value, assignment.source, "find it with AC_CHECK_TOOL"};
  }
  return std::nullopt;
}

void check_build_tool_for_host(Check& check) {
  std::map<std::string, Diagnostic*> reported;
  std::set<std::string_view> found_well;  // A later search keeps what these variables hold.
  for (const CallSite* site : check.sites()) {
    if (site->call->name.ends_with("_TOOL") || site->call->name.ends_with("_TOOLS"))
      found_well.insert(check.document.argument(*site, 0));
  }
  for_each_unguarded(check, [&](const Step& step, const auto& is_guarded) {
    if (step.macro().starts_with("PKG_")) found_well.insert("PKG_CONFIG");
    const std::optional<ToolUse> use = step.is_call() ? in_search(step) : in_command(step);
    if (!use || (step.is_call() && found_well.contains(step.argument(0))) || is_guarded()) return;
    // All uses of one tool have one cure.
    constexpr std::size_t kMostNotes = 5;
    Diagnostic*& finding = reported[use->tool];
    if (finding == nullptr) {
      finding = &check.warn(use->source,
                            "a cross build gets the build machine's " + shown(use->tool) +
                                " here, not the one with the host's prefix",
                            use->help);
    } else if (finding->notes.size() < kMostNotes &&
               check.location_of(use->source).line != finding->location.line) {
      finding->notes.push_back({check.location_of(use->source), "and here"});
    }
  });
}

}  // namespace

const Rule rules::run_without_cross_action{.name = "run-without-cross-action",
                                           .group = "cross",
                                           .check = check_run_without_cross_action,
                                           .stage = Rule::Stage::kMeaning};
const Rule rules::check_file_when_cross{.name = "check-file-when-cross",
                                        .group = "cross",
                                        .check = check_check_file_when_cross,
                                        .stage = Rule::Stage::kMeaning};
const Rule rules::build_tool_for_host{.name = "build-tool-for-host",
                                      .group = "cross",
                                      .check = check_build_tool_for_host,
                                      .stage = Rule::Stage::kMeaning};

}  // namespace acm4::lint
