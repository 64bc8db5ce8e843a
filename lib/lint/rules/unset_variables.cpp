// Variables that have no value while configure runs: host-without-canonical and
// make-variable-in-configure.
#include <map>
#include <set>

#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

// Only the Makefiles have these.
constexpr std::string_view kMakeOnly =
    "top_srcdir top_builddir builddir abs_srcdir abs_builddir abs_top_srcdir abs_top_builddir "
    "pkgdatadir pkglibdir pkgincludedir pkglibexecdir";
// The shell has these too, but takes `$(NAME)` for a command.
constexpr std::string_view kShared =
    "srcdir prefix exec_prefix bindir sbindir libdir libexecdir includedir datadir datarootdir "
    "sysconfdir localstatedir "
    "CC CXX CFLAGS CXXFLAGS CPPFLAGS LDFLAGS LIBS";

// "build", "host" or "target", if the step reads a variable that the macro for that system sets.
std::string_view system_of(const Step& step, std::string_view variable) {
  const std::string_view system = variable.substr(0, variable.find('_'));
  if (!is_among(system, "build host target")) return {};
  // Without the macro, $host is what the user gave. It is wrong only to choose by it.
  const bool chooses =
      step.macro() == "AS_CASE" || (step.is_command() && step.words()[0] == "case");
  return (system == variable ? chooses
                             : is_among(variable.substr(system.size()), "_os _cpu _vendor"))
             ? system
             : "";
}

void check_host_without_canonical(Check& check) {
  if (!check.has_whole_script()) return;
  const std::map<std::string_view, std::string> macros{{"build", "AC_CANONICAL_BUILD"},
                                                       {"host", "AC_CANONICAL_HOST"},
                                                       {"target", "AC_CANONICAL_TARGET"}};
  std::map<std::string_view, int> first_lines;
  for (const TraceEvent& event : check.model().events()) {
    if (event.kind == TraceEvent::Kind::kProvides && event.name.starts_with("AC_CANONICAL_"))
      first_lines.emplace(event.name, event.line);
  }
  std::set<std::string_view> settled;
  for (const Step& step : check.model().main_flow().steps) {
    for (const StepRead& use : reads_of(step)) {
      const std::string_view system = system_of(step, use.read.name);
      if (system.empty() || use.read.has_fallback || settled.contains(system) ||
          settled.contains(use.read.name) || lies_in(*step.arm, Choice::Kind::kDeferred))
        continue;
      const std::string& macro = macros.at(system);
      const auto first = first_lines.find(macro);
      if (first != first_lines.end() && first->second <= step.line) continue;
      // Another file of the project may set it by hand.
      if (first == first_lines.end() && system != use.read.name &&
          check.model().assignments_in_script(use.read.name) > 0)
        continue;
      settled.insert(system);
      check.warn(use.source(),
                 "$" + std::string(use.read.name) + " is empty here, since " + macro +
                     (first == first_lines.end() ? " is never called" : " comes later"),
                 "call " + macro + " before this");
    }
    for (const Assignment& assignment : assignments_of(step)) settled.insert(assignment.name);
  }
}

void check_make_variable_in_configure(Check& check) {
  if (!check.is_autoconf()) return;
  Model& model = check.model();
  std::set<std::string_view> reported;
  for (const Fragment& fragment : check.fragments()) {
    const bool is_value = fragment.role == Role::kWord &&
                          listed_signature(fragment.site->call->name) != nullptr &&
                          !fragment.site->call->name.starts_with("AC_CONFIG_");
    const bool is_run = fragment.is_surely_shell() &&
                        !(fragment.site == nullptr && check.document.holds_only_macros());
    if (!is_value && !is_run) continue;
    for (const VariableRead& read : reads_in(fragment)) {
      // A macro of a library may count on a project that sets the variable.
      if (!is_among(read.name, kMakeOnly) || read.has_fallback ||
          model.assignments_in_script(read.name) + model.assignments_in_file(read.name) > 0 ||
          !reported.insert(read.name).second)
        continue;
      check.report(check.document.is_configure ? Severity::kWarning : Severity::kNote,
                   fragment.source_of(read.span),
                   "only the Makefiles have $" + std::string(read.name) +
                       ", so it is empty while configure runs",
                   contains(read.name, "srcdir")
                       ? "use $srcdir, or put the text in single quotes for Make"
                       : "put the text in single quotes for Make");
    }
  }
  for (const CommandWords& words : model.commands()) {
    if (!words.command().is_substituted || words.command().words.size() != 1 || words.size() != 1)
      continue;
    const Span span = words.span(0);
    const std::string_view text = words.fragment().text;
    if (at(text, span.begin - 1) != '(' || at(text, span.end) != ')' ||
        !(is_among(words[0], kMakeOnly) || is_among(words[0], kShared)))
      continue;
    check.warn(words.fragment().source_of({span.begin - 2, span.end + 1}),
               "this is Make's syntax; the shell runs " + shown(words[0]) + " as a command",
               is_among(words[0], kShared) ? "write ${" + std::string(words[0]) +
                                                 "}, or put the text in single quotes for Make"
                                           : "put the text in single quotes for Make");
  }
}

}  // namespace

const Rule rules::host_without_canonical{.name = "host-without-canonical",
                                         .group = "variables",
                                         .check = check_host_without_canonical,
                                         .stage = Rule::Stage::kMeaning};
const Rule rules::make_variable_in_configure{.name = "make-variable-in-configure",
                                             .group = "variables",
                                             .check = check_make_variable_in_configure,
                                             .stage = Rule::Stage::kMeaning};

}  // namespace acm4::lint
