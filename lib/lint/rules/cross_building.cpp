// What stops a build for another system: run-without-cross-action, check-file-when-cross and
// build-tool-for-host.
#include <algorithm>

#include "base/paths.hpp"
#include "lint/inquiry.hpp"

namespace acm4::lint {
namespace {

// A cross build has its own copy of each of these, with the host's name in front.
constexpr std::string_view kHostTools =
    "pkg-config pkgconf ar ranlib strip nm objcopy objdump ld as windres dlltool gcc g++ qmake";

// Whether whoever builds can give the answer in a cache variable of the project's, and so skip the
// step.
bool is_cached(const Inquiry& inquiry, Origin call) {
  return inquiry.expansion.enclosing(inquiry.expansion.call(call).parent, "AC_CACHE_VAL") !=
         kNoOrigin;
}

void ask_run_without_cross_action(Inquiry& inquiry) {
  for (const Step* stop : inquiry.model.cross_stops) {
    const Origin call = inquiry.model.users_call(*stop);
    if (!is_among(inquiry.expansion.call(call).name, "AC_RUN_IFELSE AC_TRY_RUN") ||
        !inquiry.model.is_reached_when_cross(*stop))
      continue;
    const bool cached = is_cached(inquiry, call);
    inquiry.report(
        cached ? Severity::kNote : Severity::kWarning, inquiry.expansion.source_of_name(call),
        "this test runs a program and has no action for a cross build, so such a build stops here" +
            std::string(cached ? " unless it presets the cache variable" : ""),
        "give a fourth argument with a safe guess, or use AC_LINK_IFELSE");
  }
}

void ask_check_file_when_cross(Inquiry& inquiry) {
  const Model& model = inquiry.model;
  inquiry.for_each_call("AC_CHECK_FILE AC_CHECK_FILES", [&](Origin origin,
                                                            const Expansion::Call& call) {
    const Span steps = model.steps_of(origin);
    // Only an answer that the script itself has given spares a cross build the stop.
    const auto is_preset = [&](const CacheLookup& lookup) {
      return steps.holds(lookup.step->index) &&
             std::ranges::any_of(shell::sources_of(*lookup.before).values,
                                 [&](const Value* one) { return model.is_users(*one); });
    };
    if (steps.begin == steps.end || !model.is_reached_when_cross(*model.first_step(origin)) ||
        std::ranges::any_of(model.lookups, is_preset))
      return;
    const std::string_view path = trim_start(call.argument(0), "\"' \n");
    // The macro is meant for these, and a cross build answers it through the cache.
    const bool is_of_host = std::ranges::any_of(
        split("/dev/ /proc/ /sys/ /etc/"), [path](auto start) { return path.starts_with(start); });
    inquiry.report(is_of_host || is_cached(inquiry, origin) ? Severity::kNote : Severity::kWarning,
                   inquiry.expansion.source_of_name(origin),
                   std::string(call.name) +
                       " stops a cross build, since it asks about a file of the system that will "
                       "run the program",
                   is_of_host ? "call it only if $cross_compiling is 'no'"
                              : "for a file that the build needs, use 'test -f'");
  });
}

// All uses of one tool have one cure.
void report_tool(Inquiry& inquiry, const Step& step, const Inquiry::Where& where,
                 std::string_view tool, std::string help) {
  if (inquiry.model.is_reached_when_cross(step))
    inquiry
        .warn(where,
              "a cross build gets the build machine's " + shown(tool) +
                  " here, not the one with the host's prefix",
              std::move(help))
        .cause = tool;
}

// A script that puts the host's tool in one variable knows the difference, so a search for another
// variable is meant for the build machine's.
bool has_host_tool_apart(const Inquiry& inquiry, std::string_view program,
                         std::string_view variable) {
  bool is_apart = false;
  inquiry.for_each_call("AC_CHECK_TOOL AC_CHECK_TOOLS AC_PATH_TOOL",
                        [&](Origin /*origin*/, const Expansion::Call& call) {
                          is_apart = is_apart ||
                                     (trim(call.argument(0)) != variable &&
                                      std::ranges::count(split(call.argument(1)), program) > 0);
                        });
  return is_apart;
}

void check_search(Inquiry& inquiry, Origin origin, const Expansion::Call& call) {
  const Step* const step = inquiry.model.first_step(origin);
  const std::string_view variable = trim(call.argument(0));
  if (call.spot == kNoSpot || step == nullptr || contains(call.argument(1), "$")) return;
  // A search keeps what an earlier one has found.
  const Value* const earlier = inquiry.run.value_of(variable, step->state);
  if (earlier != nullptr && !inquiry.model.can_happen(*step, {{earlier, {.may_be_unset = true}}}))
    return;
  for (const std::string_view program : split(call.argument(1), " \t\n\"'")) {
    const bool only_asks = call.name == "AC_CHECK_PROG" && is_among(call.argument(2), "yes true 1");
    if (!is_among(program, kHostTools) || only_asks ||
        has_host_tool_apart(inquiry, program, variable))
      continue;
    return report_tool(inquiry, *step, inquiry.expansion.source_of_name(origin), program,
                       program.starts_with("pkg") ? "use PKG_PROG_PKG_CONFIG, or AC_PATH_TOOL"
                       : call.name.starts_with("AC_PATH") ? "use AC_PATH_TOOL"
                                                          : "use AC_CHECK_TOOL");
  }
}

// Whether a step asks uname for the kind of system or processor.
bool asks_for_system(const Step& step) {
  const auto& words = step.command->words;
  return base_name(step.program) == "uname" && step.arm->kind == Arm::Kind::kSubshell &&
         words.size() == 2 && is_among(words[1].literal().value_or(""), "-m -p -s");
}

// Reports the first use of uname by whose answer the script chooses.
void check_uname(Inquiry& inquiry) {
  const Model& model = inquiry.model;
  // Each is kept under the command that takes its answer.
  std::unordered_map<const shell::Command*, const Step*> askers;
  for (const Step& step : inquiry.run.steps) {
    if (!asks_for_system(step) || !model.is_users(step) || !model.is_reached_when_cross(step))
      continue;
    const Arm* arm = step.arm;
    while (arm->outer->kind == Arm::Kind::kSubshell) arm = arm->outer;
    askers.emplace(arm->command, &step);
  }
  // A script that also asks for the host knows the difference.
  const auto asks_for_host = [&model](const Read& read) {
    return is_among(read.part->text,
                    "host host_alias host_os host_cpu target target_os target_cpu") &&
           model.is_users(read);
  };
  if (askers.empty() || std::ranges::any_of(inquiry.run.reads, asks_for_host)) return;
  const auto choices = model.uses([](const Read& read) { return read.step->is_tested; });
  std::map<std::size_t, const Step*> deciding;
  for (const Value& value : inquiry.run.store.values()) {
    const auto asker = value.is(Value::Source::kAssigned) && value.step != nullptr
                           ? askers.find(value.step->command)
                           : askers.end();
    if (asker != askers.end() && (value.step->is_tested || choices[value.index] != nullptr))
      deciding.emplace(asker->second->index, asker->second);
  }
  for (const auto& [index, step] : deciding) {
    inquiry
        .warn(model.source_of(*step),
              "uname tells of the build machine, so a cross build chooses for the wrong system",
              "call AC_CANONICAL_HOST, and use $host_os or $host_cpu")
        .cause = "uname";
  }
}

void ask_build_tool_for_host(Inquiry& inquiry) {
  const Model& model = inquiry.model;
  // The uses are reported in the order of their steps.
  std::map<std::size_t, std::function<void()>> uses;
  inquiry.for_each_call("AC_PATH_PROG AC_PATH_PROGS AC_CHECK_PROG AC_CHECK_PROGS",
                        [&](Origin origin, const Expansion::Call& call) {
                          if (const Step* const step = model.first_step(origin))
                            uses[step->index] = [&, origin] {
                              check_search(inquiry, origin, call);
                            };
                        });
  for (const Step& step : inquiry.run.steps) {
    const std::string_view tool = base_name(step.program);
    const auto& words = step.command->words;
    // A program that configure builds for itself must run on the build machine.
    if (!is_among(tool, kHostTools) || !model.is_users(step) || words.size() < 2 ||
        step.is_evaluated || !words[step.command->assignments].literal() ||
        (tool.starts_with('g') && std::ranges::count(words, "-o", &shell::Word::literal) > 0))
      continue;
    uses[step.index] = [&, tool] {
      report_tool(inquiry, step, model.source_of(step), tool,
                  tool.starts_with("pkg") ? "call PKG_PROG_PKG_CONFIG, and run $PKG_CONFIG"
                  : tool.starts_with('g') ? "run $CC or $CXX"
                                          : "find it with AC_CHECK_TOOL, and run the variable");
    };
  }
  for (const Value& value : inquiry.run.store.values()) {
    // In a branch, it is a fallback or a choice for one system.
    if (value.word == nullptr || value.step->arm->outer != nullptr || !model.is_users(value))
      continue;
    const std::string_view tool = value.texts.sole_literal().value_or("");
    if (is_among(tool, kHostTools) &&
        is_among(inquiry.run.name_of(value), "AR RANLIB STRIP NM OBJCOPY OBJDUMP PKG_CONFIG"))
      uses[value.step->index] = [&, tool] {
        report_tool(inquiry, *value.step, model.source_of(value), tool,
                    "find it with AC_CHECK_TOOL");
      };
  }
  for (const auto& entry : uses) entry.second();
  check_uname(inquiry);
}

}  // namespace

const Rule rules::run_without_cross_action{
    .name = "run-without-cross-action", .group = "cross", .ask = ask_run_without_cross_action};
const Rule rules::check_file_when_cross{
    .name = "check-file-when-cross", .group = "cross", .ask = ask_check_file_when_cross};
const Rule rules::build_tool_for_host{
    .name = "build-tool-for-host", .group = "cross", .ask = ask_build_tool_for_host};

}  // namespace acm4::lint
