#include "base/text.hpp"
#include "lint/check.hpp"
#include "lint/inquiry.hpp"

namespace acm4::lint {
namespace {

// Macros that act as they are expanded, whether or not their text is used.
constexpr std::string_view kActive =
    "define m4_define pushdef m4_pushdef undefine m4_undefine popdef m4_popdef m4_append m4_fatal "
    "m4_warn m4exit m4_exit errprint m4_errprintn syscmd m4_syscmd AC_FATAL AC_WARNING AC_DEFUN";

// What goes wrong; empty if nothing does.
std::string outcome_of(Check& check, const CallSite& site) {
  const Fragment& fragment = *site.fragment;
  const Node& call = *site.call;
  const std::string outer(fragment.site->call->name);
  if (fragment.node->role == Role::kBranch && fragment.index > 0 && is_among(call.name, kActive) &&
      !is_among(without_m4_prefix(outer), "foreach foreach_w for")) {
    return "it takes effect whichever branch " + outer + " chooses";
  }
  if (fragment.role == Role::kCode &&
      is_among(call.name, "AC_LANG_PROGRAM AC_LANG_SOURCE AC_LANG_CALL")) {
    return "the program loses a level of quotes, a comma in it ends the argument, and Autoconf "
           "warns";
  }
  // Elsewhere an early expansion may be just what is wanted.
  const MacroDefinition* definition = check.document.macros.definition(call.name);
  const bool gives_shell = check.document.macros.is_public(call.name) &&
                           (definition != nullptr || !call.name.starts_with("m4_"));
  const Role role = fragment.node->role;
  const bool takes_text = is_shell(role) || role == Role::kMessage || role == Role::kCode;
  if (!takes_text || (!gives_shell && definition == nullptr) ||
      fragment.node->scans != fragment.site->call->scans + 1)
    return {};
  if (!gives_shell && role != Role::kMessage && call.children.empty()) return {};
  if (!check.prober.changes_when_unquoted(call)) return {};
  return "the commas, brackets or parentheses of its expansion break the argument of " + outer;
}

void check_unquoted_call(Check& check) {
  std::size_t reported_to = 0;
  for (const CallSite* site : check.sites()) {
    const Node& call = *site->call;
    const Fragment& fragment = *site->fragment;
    if (site->quoted || fragment.site == nullptr || call.spaced || !fragment.sure ||
        call.begin < reported_to)
      continue;
    const std::string outcome = outcome_of(check, *site);
    if (outcome.empty()) continue;
    reported_to = call.end;
    // A test suite checks its own results, so what its macros give has been made to fit.
    const bool is_tested = check.document.language == Language::kAutotest &&
                           check.document.macros.definition(call.name) != nullptr;
    Finding& finding = check.report(
        is_tested ? Severity::kNote : Severity::kWarning, name_span(call),
        shown(call.name) + " is not quoted, so it is expanded too early: " + outcome,
        "put the call in quotes: " +
            check.document.quoted(std::string(call.name) + (call.children.empty() ? "" : "(...)")));
    finding.kind = kBreaksExpansion;
    finding.misread = {fragment.site->call->begin, call.end};
    // Brackets in it may have been multiplied to make up for the early expansion.
    const Quotes& quotes = check.document.dialect.quotes;
    if (!contains(check.document.source_of(call), quotes.open + quotes.open + quotes.open) &&
        check.document.tree.last_quotes_from == 0) {
      offer_fix(finding,
                {{call.begin, call.begin, quotes.open}, {call.end, call.end, quotes.close}},
                {Change::kReading, std::string(check.document.source_of(call)), true});
    }
  }
}

// m4sugar cannot move a requirement out of an argument that is being collected. So its text lands
// in the action, where the shell may skip it, and where its commas end the argument.
void ask_unquoted_call(Inquiry& inquiry) {
  const Expansion& expansion = inquiry.expansion;
  const auto lacks_function = [&](const Probe& probe) {
    // A function that makes a check calls the one that tries a program of that kind.
    const std::string tried = std::string(probe.is_cxx() ? "ac_fn_cxx_try_" : "ac_fn_c_try_") +
                              (probe.kind == Probe::Kind::kLink ? "link" : "compile");
    const auto is_missing = [&](std::string_view name) {
      const Value* const function =
          inquiry.run.value_of(shell::function_variable(name), probe.step->state);
      return function != nullptr && function->may_be_inherited;
    };
    return is_missing(probe.step->program) || (!probe.subject.empty() && is_missing(tried));
  };
  const bool has_missing_function = inquiry.model.output == nullptr || expansion.script()->error ||
                                    std::ranges::any_of(inquiry.model.probes, lacks_function);
  inquiry.for_each_call("AC_MSG_CHECKING _AS_REQUIRE_SHELL_FN", [&](Origin origin,
                                                                    const Expansion::Call& inner) {
    if (!inner.is_in_argument) return;
    Origin requirement = kNoOrigin;
    for (; origin != kNoOrigin &&
           (requirement == kNoOrigin || expansion.call(origin).spot == kNoSpot);
         origin = expansion.call(origin).parent) {
      if (expansion.call(origin).is_requirement) requirement = origin;
    }
    const auto source =
        expansion.call(origin).is_in_argument ? expansion.source_of_name(origin) : std::nullopt;
    if (!source || expansion.call(origin).name == "AC_REQUIRE") return;
    const std::string name(expansion.call(origin).name);
    // A function does no harm there if all its calls come after it in the same branch.
    const bool is_harmless = inner.name != "AC_MSG_CHECKING" && !has_missing_function;
    Finding& finding =
        inquiry.report(is_harmless ? Severity::kNote : Severity::kWarning, source,
                       shown(name) +
                           " is not quoted, so it is expanded too early: what it requires lands "
                           "inside this argument, and is missing wherever else it is needed",
                       "put the call in quotes: [" + name +
                           (expansion.call(origin).arguments.empty() ? "]" : "(...)]"));
    if (!is_harmless) finding.kind = kBreaksExpansion;
    const Tree tree =
        parse_call(source->file->text, source->span.begin, inquiry.macros.dialect(), Vocabulary());
    const Span call{tree.root.begin, tree.root.end};
    finding.misread = call;
    if (tree.errors.empty() && !contains(call.in(source->file->text), "[[["))
      offer_fix(finding, {{call.begin, call.begin, "["}, {call.end, call.end, "]"}},
                {Change::kReading, std::string(call.in(source->file->text)), true});
  });
}

}  // namespace

const Rule rules::unquoted_call{.name = "unquoted-call",
                                .group = "quoting",
                                .check = check_unquoted_call,
                                .ask = ask_unquoted_call};

}  // namespace acm4::lint
