// Symbols that reach the header wrongly, or not at all: define-shell-variable,
// install-dir-in-define and define-without-template.
#include <algorithm>
#include <set>

#include "autotools/autoheader/header_template.hpp"
#include "base/quadrigraphs.hpp"
#include "base/text.hpp"
#include "lint/bootstrap_scripts.hpp"
#include "lint/check.hpp"
#include "lint/inquiry.hpp"

namespace acm4::lint {
namespace {

// Until config.status runs, the first two are `NONE`, and the others are written in terms of them.
constexpr std::string_view kPrefixes = "prefix exec_prefix";
constexpr std::string_view kFolders =
    "bindir sbindir libexecdir datarootdir datadir sysconfdir sharedstatedir localstatedir "
    "runstatedir includedir docdir infodir htmldir libdir localedir mandir";

void check_define_shell_variable(Check& check) {
  for (const CallSite* site : check.sites()) {
    if (site->call->name != "AC_DEFINE" || site->arguments.size() < 2) continue;
    const Fragment& value = *site->arguments[1];
    const std::vector<std::string_view> names = names_read_in(value.text);
    // A text such as "$HOME/.apprc" or "$Id$" is meant for the program.
    const auto name = std::ranges::find_if(names, [&](std::string_view one) {
      return !is_among(one, "HOME PATH ORIGIN SHELL TMPDIR") &&
             (check.is_assigned(one) || contains(one, "_cv_") ||
              is_among(one, "withval enableval") || is_among(one, kFolders) ||
              one.starts_with("with_") || one.starts_with("enable_") ||
              !sole_variable(trim(value.text)).empty());
    });
    const bool runs = std::ranges::count(value.text, '`') == 2;
    if (name == names.end() && !runs) continue;
    const Span span = name_span(*site->call);
    Finding& finding =
        check.warn(check.document.span_of(check.document.argument(*site, 1)),
                   "AC_DEFINE writes this into the header as it stands, " +
                       (runs ? "and runs no command" : "not the value of $" + std::string(*name)),
                   "use AC_DEFINE_UNQUOTED");
    offer_fix(finding, {{span.end, span.end, "_UNQUOTED"}});
  }
}

// The installation folder whose unfinished value may have gone into a value. It is empty if there
// is none, or if the user has looked at the value on its way.
std::string_view unfinished_folder_in(const Inquiry& inquiry, const Value& value,
                                      const std::unordered_set<const Value*>& tested) {
  constexpr std::size_t kMostValues = 60;
  std::string_view folder;
  std::vector<const Value*> values{&value};
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Value& next = *values[i];
    const std::string_view name = inquiry.run.name_of(next);
    if (i == kMostValues || tested.contains(&next)) return {};
    if (next.step != nullptr && !inquiry.expansion.is_in_body(next.step->offset)) {
      if (folder.empty() && (is_among(name, kPrefixes) || is_among(name, kFolders))) folder = name;
    } else if (next.step == nullptr || !next.step->is_evaluated) {
      values.insert(values.end(), next.inputs.begin(), next.inputs.end());
    }
  }
  return folder;
}

void ask_install_dir_in_define(Inquiry& inquiry) {
  const Model& model = inquiry.model;
  std::unordered_set<const Value*> tested;
  std::unordered_map<const Step*, std::vector<const Read*>> reads;
  for (const Define& define : model.defines) reads[define.step];
  for (const Read& read : inquiry.run.reads) {
    const bool is_looked_at = read.step->is_tested || read.step->arm->kind == Arm::Kind::kSubshell;
    if (is_looked_at && inquiry.expansion.is_in_body(read.step->offset) &&
        !model.is_after_checks(*read.step))
      tested.insert(read.value);
    if (const auto found = reads.find(read.step); found != reads.end())
      found->second.push_back(&read);
  }
  for (const Define& define : model.defines) {
    for (const Read* read : reads[define.step]) {
      const std::string folder(
          model.is_users(*read) ? unfinished_folder_in(inquiry, *read->value, tested) : "");
      if (folder.empty()) continue;
      inquiry.warn(
          model.source_of(*read),
          "unless the user sets it, $" + folder +
              (is_among(folder, kPrefixes) ? " is 'NONE'" : " starts with the text '${...}'") +
              " here, and the header gets that",
          "pass it from the Makefile, as in AM_CPPFLAGS = -DNAME='\"$(" + folder + ")\"'");
    }
  }
}

// Whether autoheader writes the template of a header, which is given as in AC_CONFIG_HEADERS.
bool has_generated_template(const MacroScope& scope, std::string_view header) {
  const auto parts = split(header, ":");
  const MacroFile* const source =
      project_file(scope, parts.size() > 1 ? std::string(parts[1]) : std::string(header) + ".in");
  return source == nullptr || contains(source->text, "by autoheader");
}

void ask_define_without_template(Inquiry& inquiry) {
  const Expansion::Setup& setup = inquiry.expansion.setup();
  std::vector<std::string_view> headers;
  inquiry.for_each_call("AC_CONFIG_HEADERS", [&](Origin /*origin*/, const Expansion::Call& call) {
    if (headers.empty()) headers = split(call.argument(0));
  });
  if (!setup.is_configure || !setup.missing_macros.empty() || inquiry.expansion.stop() ||
      headers.empty() || !is_literal(headers[0]) ||
      bootstrap_mentions(inquiry.macros, "AUTOHEADER=true"))
    return;
  std::set<std::string, std::less<>> settled;
  const auto settle = [&settled](std::string text) {
    replace_quadrigraphs(text);
    for (const std::string_view symbol : autotools::symbols_in_template(text))
      settled.emplace(name_at(symbol, 0));
  };
  if (const MacroFile* const old_form = project_file(inquiry.macros, "acconfig.h"))
    settle(old_form->text);
  inquiry.for_each_call("AH_OUTPUT", [&](Origin /*origin*/, const Expansion::Call& call) {
    settle(std::string(call.argument(1)));
  });
  const bool is_generated = has_generated_template(inquiry.macros, headers[0]);
  inquiry.for_each_call("AC_DEFINE_TRACE_LITERAL", [&](Origin origin, const Expansion::Call& call) {
    const std::string_view symbol = name_at(call.argument(0), 0);
    if (!settled.emplace(symbol).second) return;
    // A project that writes its template by hand loses only the use of autoreconf.
    inquiry
        .report(is_generated ? Severity::kError : Severity::kNote,
                inquiry.expansion.source_of_call(origin),
                shown(symbol) + " has no description, so " +
                    (is_generated ? "autoheader" : "autoreconf, which runs autoheader,") +
                    " fails with 'missing template'",
                "give AC_DEFINE a third argument, or call AH_TEMPLATE")
        .cause = is_generated ? "" : "template by hand";
  });
}

}  // namespace

const Rule rules::define_shell_variable{.name = "define-shell-variable",
                                        .group = "variables",
                                        .check = check_define_shell_variable,
                                        .stage = Rule::Stage::kMeaning};
const Rule rules::install_dir_in_define{
    .name = "install-dir-in-define", .group = "variables", .ask = ask_install_dir_in_define};
const Rule rules::define_without_template{
    .name = "define-without-template", .group = "order", .ask = ask_define_without_template};

}  // namespace acm4::lint
