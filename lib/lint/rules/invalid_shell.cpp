#include <algorithm>

#include "base/text.hpp"
#include "lint/check.hpp"
#include "lint/inquiry.hpp"

namespace acm4::lint {
namespace {

// A fragment that is invalid by itself shows the very place, and needs no second expansion.
bool report_in_source(Check& check, const shell::Script::Error& error, const Fragment& fragment,
                      const std::string& message) {
  if (!fragment.is_surely_shell() || !fragment.script->error ||
      fragment.script->error->empty_block != error.empty_block ||
      fragment.node->role == Role::kBranch) {
    return false;
  }
  const shell::Script::Error& own = *fragment.script->error;
  const std::size_t size = std::max<std::size_t>(name_at(fragment.text, own.offset).size(), 1);
  check.report(Severity::kError, fragment.source_of({own.offset, own.offset + size}),
               message + own.message,
               own.empty_block ? "put ':' there, or use AS_IF" : "mend the shell syntax here");
  return true;
}

// The call of one of the project's macros that has been given nothing for an action, or kNoOrigin.
// Autoconf's own macros cope with that.
Origin call_with_blank_action(const Check& check, Origin origin) {
  const Expansion& expansion = *check.expansion();
  const auto is_blank_text = [](const std::string& argument) { return trim(argument).empty(); };
  for (; (origin = expansion.users_call(origin)) != kNoOrigin;
       origin = expansion.call(origin).parent) {
    const Expansion::Call& call = expansion.call(origin);
    if (check.document.macros.definition(call.name) != nullptr &&
        std::ranges::any_of(call.arguments, is_blank_text))
      break;
  }
  return origin;
}

void check_invalid_shell(Check& check) {
  const shell::Script* script =
      check.expansion() != nullptr ? check.expansion()->script() : nullptr;
  if (script == nullptr || !script->error || check.is_explained()) return;
  const shell::Script::Error& error = *script->error;
  const std::string message = "configure will not be valid shell: ";
  for (const Fragment& fragment : check.fragments()) {
    if (report_in_source(check, error, fragment, message)) return;
  }
  const Expansion& expansion = *check.expansion();
  const std::string_view text = expansion.text();
  const Origin origin = expansion.origin_at(error.offset);
  const Origin blank = error.empty_block ? call_with_blank_action(check, origin) : kNoOrigin;
  const Span word{error.offset,
                  error.offset + std::max<std::size_t>(name_at(text, error.offset).size(), 1)};
  const FileSpan source =
      (blank != kNoOrigin ? expansion.source_of_name(blank) : expansion.nearest_source(word))
          .value_or(FileSpan{&check.document.file, check.line_span(1)});
  const std::string_view line = trim(
      Span{error.offset - line_before(text, error.offset).size(), line_end(text, error.offset)}.in(
          text));
  const std::string writer(
      expansion.call(blank != kNoOrigin ? blank : expansion.users_call(origin)).name);
  check.report_in(*source.file, Severity::kError, source.span,
                  message + error.message + " in the line " + shown(line) +
                      (writer.empty() ? "" : ", which " + writer + " writes"),
                  error.empty_block
                      ? "pass ':' for an action that does nothing, or write the macro with AS_IF"
                      : "check the quoting and the shell syntax of the arguments");
}

void ask_invalid_shell(Inquiry& inquiry) {
  if (inquiry.run.steps.empty()) return;
  for (const shell::Script::Error& error : inquiry.expansion.script()->errors_in_backquotes) {
    inquiry.warn(inquiry.expansion.source_of({error.offset, error.offset + 1}),
                 "the command in these backquotes is not valid shell, so it gives no output: " +
                     error.message,
                 "mend the shell syntax here");
  }
}

}  // namespace

const Rule rules::invalid_shell{.name = "invalid-shell",
                                .group = "shell",
                                .check = check_invalid_shell,
                                .stage = Rule::Stage::kSymptom,
                                .ask = ask_invalid_shell};

}  // namespace acm4::lint
