#include <algorithm>

#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

// A fragment that is invalid by itself shows the very place, and needs no second expansion.
bool report_in_source(Check& check, const ShellScript::Error& error, const Fragment& fragment,
                      const std::string& message) {
  if (!fragment.is_surely_shell() || !fragment.script->error ||
      fragment.script->error->empty_block != error.empty_block ||
      fragment.node->role == Role::kBranch) {
    return false;
  }
  const ShellScript::Error& own = *fragment.script->error;
  const std::size_t size = std::max<std::size_t>(name_at(fragment.text, own.offset).size(), 1);
  check.report(Severity::kError, fragment.source_of({own.offset, own.offset + size}),
               message + own.message,
               own.empty_block ? "put ':' there, or use AS_IF" : "mend the shell syntax here");
  return true;
}

// The innermost of the calls under `site` that wrote the line, and its blank argument if it has
// one.
Span narrow(const Check& check, const CallSite& site, const Expansion::LineSource& source,
            bool empty_block) {
  Span span = name_span(*site.call);
  const auto& sites = check.sites();
  for (auto one = std::ranges::find(sites, &site);
       one != sites.end() && (*one)->call->begin < site.call->end; ++one) {
    const std::string_view name = (*one)->call->name;
    const bool wrote = std::ranges::find(source.macros, name) != source.macros.end();
    if (wrote) span = name_span(*(*one)->call);
    // Autoconf's own macros cope with a blank action.
    if (check.document.macros.definition(name) == nullptr) continue;
    for (const Fragment* argument : (*one)->arguments) {
      if (!empty_block || argument->quotes.empty() || !is_shell(argument->role) ||
          !argument->script || !argument->script->commands.empty())
        continue;
      return {argument->quotes[0].node->begin, argument->quotes[0].node->end};
    }
  }
  return span;
}

void check_invalid_shell(Check& check) {
  const ShellScript* script = check.expansion() != nullptr ? check.expansion()->script() : nullptr;
  if (script == nullptr || !script->error || check.is_explained()) return;
  const ShellScript::Error& error = *script->error;
  const std::string message = "configure will not be valid shell: ";
  for (const Fragment& fragment : check.fragments()) {
    if (report_in_source(check, error, fragment, message)) return;
  }
  const Expansion::LineSource source = check.expansion()->source_of(error.offset);
  const CallSite* site = check.document.top_level_call(source.line);
  const std::string_view text = check.expansion()->text();
  const std::string_view line = trim(
      Span{error.offset - line_before(text, error.offset).size(), line_end(text, error.offset)}.in(
          text));
  const std::string writer =
      source.macros.empty() ? "" : ", which " + source.macros.back() + " writes";
  check.report(Severity::kError,
               site != nullptr ? narrow(check, *site, source, error.empty_block)
                               : check.line_span(source.line),
               message + error.message + " in the line " + shown(line) + writer,
               error.empty_block
                   ? "pass ':' for an action that does nothing, or write the macro with AS_IF"
                   : "check the quoting and the shell syntax of the arguments");
}

}  // namespace

const Rule rules::invalid_shell{.name = "invalid-shell",
                                .group = "shell",
                                .check = check_invalid_shell,
                                .stage = Rule::Stage::kSymptom};

}  // namespace acm4::lint
