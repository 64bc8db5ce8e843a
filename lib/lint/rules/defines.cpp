// Symbols that reach the header wrongly, or not at all: define-shell-variable,
// install-dir-in-define and define-without-template.
#include <algorithm>
#include <set>

#include "base/paths.hpp"
#include "base/text.hpp"
#include "lint/bootstrap_scripts.hpp"
#include "lint/check.hpp"
#include "lint/model/path_values.hpp"

namespace acm4::lint {
namespace {

// Until config.status runs, the first two are `NONE`, and the others are written in terms of them.
constexpr std::string_view kPrefixes = "prefix exec_prefix";
constexpr std::string_view kFolders =
    "bindir sbindir libexecdir datarootdir datadir sysconfdir sharedstatedir localstatedir "
    "runstatedir includedir "
    "docdir infodir htmldir libdir localedir mandir";

void check_define_shell_variable(Check& check) {
  for (const CallSite* site : check.sites()) {
    if (site->call->name != "AC_DEFINE" || site->arguments.size() < 2) continue;
    const Fragment& value = *site->arguments[1];
    const std::vector<std::string_view> names = names_read_in(value.text);
    // A text such as "$HOME/.apprc" or "$Id$" is meant for the program.
    const auto name = std::ranges::find_if(names, [&](std::string_view one) {
      return !is_among(one, "HOME PATH ORIGIN SHELL TMPDIR") &&
             (check.model().assignments_in_script(one) > 0 || contains(one, "_cv_") ||
              is_among(one, "withval enableval") || is_among(one, kFolders) ||
              one.starts_with("with_") || one.starts_with("enable_") ||
              !sole_variable(trim(value.text)).empty());
    });
    const bool runs = std::ranges::count(value.text, '`') == 2;
    if (name == names.end() && !runs) continue;
    const Span span = name_span(*site->call);
    Diagnostic& finding =
        check.warn(check.document.span_of(check.document.argument(*site, 1)),
                   "AC_DEFINE writes this into the header as it stands, " +
                       (runs ? "and runs no command" : "not the value of $" + std::string(*name)),
                   "use AC_DEFINE_UNQUOTED");
    offer_fix(finding, {{span.end, span.end, "_UNQUOTED"}});
  }
}

struct FolderText {
  std::string_view folder;  // The variable whose unfinished value it may hold, if any.

  static FolderText merged(FolderText one, FolderText other) {
    return {one.folder.empty() ? other.folder : one.folder};
  }
};

class FolderFollower {
 public:
  explicit FolderFollower(Check& check) : check_(check) {}

  void run(const Flow& flow) {
    for (const Step& step : flow.steps) {
      if (!values_.follow(step)) continue;
      if (step.macro() == "AC_DEFINE_UNQUOTED" && step.site->arguments.size() > 1)
        check_define(step);
      const std::string_view text =
          step.is_command() ? step.words().whole().in(step.fragment->text) : "";
      if (contains(text, "NONE") || contains(text, "ac_default_prefix"))
        finished_.insert({"prefix", "exec_prefix"});
      // A project that compares a folder with its default text knows what it is doing.
      if (contains(text, "test ") && contains(text, "'") &&
          (contains(text, "${prefix}/") || contains(text, "${exec_prefix}/") ||
           contains(text, "${datarootdir}'")))
        return;
      // `eval`, or a macro that is given the variable, is how projects finish such a value.
      const bool may_finish = find_name(text, "eval") != kNowhere || contains(text, "NONE") ||
                              (step.is_call() && check_.model().is_foreign(step.macro()));
      if (may_finish)
        finish_names_in(step.is_call() ? check_.document.source_of(*step.site->call) : text);
      for (const Assignment& assignment : assignments_of(step)) {
        if (is_among(assignment.name, kPrefixes) || is_among(assignment.name, kFolders))
          finished_.insert(assignment.name);
        const bool is_plain = !may_finish && !runs_a_command(assignment.text());
        values_.set(assignment.name,
                    {is_plain ? folder_in(*assignment.fragment, assignment.value) : ""});
      }
    }
  }

 private:
  void finish_names_in(std::string_view text) {
    constexpr std::size_t kLongestText = 300;
    for_each_name(text.substr(0, kLongestText), [&](std::string_view name) {
      if (!values_.get(name).folder.empty()) values_.set(name, {});
    });
  }

  std::string_view folder_in(const Fragment& fragment, Span span) const {
    for (const VariableRead& read : reads_in(fragment, span)) {
      const bool is_folder = is_among(read.name, kPrefixes) || is_among(read.name, kFolders);
      if (is_folder && !finished_.contains(read.name)) return read.name;
      if (const std::string_view folder = values_.get(read.name).folder; !folder.empty())
        return folder;
    }
    return {};
  }

  void check_define(const Step& step) {
    const Fragment& value = *step.site->arguments[1];
    const std::string folder(runs_a_command(value.text) ? ""
                                                        : folder_in(value, {0, value.text.size()}));
    // The project may have dealt with the unfinished value in another branch.
    if (folder.empty() || is_guarded_by(*step.arm, "prefix") || is_guarded_by(*step.arm, folder))
      return;
    check_.warn(
        check_.document.span_of(check_.document.argument(*step.site, 1)),
        "unless the user sets it, $" + folder +
            (is_among(folder, kPrefixes) ? " is 'NONE'" : " starts with the text '${...}'") +
            " here, and the header gets that",
        "pass it from the Makefile, as in AM_CPPFLAGS = -DNAME='\"$(" + folder + ")\"'");
  }

  Check& check_;
  PathValues<FolderText> values_;
  std::set<std::string_view> finished_;  // The project has given these a value of its own.
};

void check_install_dir_in_define(Check& check) {
  if (!contains(check.text, "AC_DEFINE_UNQUOTED")) return;
  for (const Flow& flow : check.model().flows()) FolderFollower(check).run(flow);
}

// Whether autoheader writes the template of the first header in this argument of AC_CONFIG_HEADERS.
bool uses_autoheader(const Document& document, std::string_view headers) {
  const auto words = split(headers);
  if (words.empty() || !is_literal(words[0])) return false;
  const auto parts = split(words[0], ":");
  if (parts.empty()) return false;
  const auto file = [&](std::string_view name) {
    return document.macros.workspace().file(join_path(document.macros.project(), name));
  };
  const MacroFile* source =
      file(parts.size() > 1 ? std::string(parts[1]) : std::string(parts[0]) + ".in");
  return file("acconfig.h") == nullptr &&
         (source == nullptr || contains(source->text, "by autoheader")) &&
         !bootstrap_mentions(document, "AUTOHEADER=true");
}

void check_define_without_template(Check& check) {
  if (!check.has_whole_script()) return;
  const auto events = check.model().events();
  const auto header = std::ranges::find(events, TraceEvent::Kind::kHeader, &TraceEvent::kind);
  if (header == events.end() || !uses_autoheader(check.document, header->name)) return;
  std::set<std::string_view> settled;
  for (const TraceEvent& event : events) {
    if (event.kind == TraceEvent::Kind::kTemplate) settled.insert(name_at(event.name, 0));
  }
  for (const TraceEvent& event : events) {
    const std::string_view symbol = name_at(event.name, 0);
    if (event.kind != TraceEvent::Kind::kDefine || event.line == 0 ||
        !settled.insert(symbol).second)
      continue;
    const std::span<const Step> steps = check.model().steps_on(event.line);
    const auto own = std::ranges::find_if(steps, [symbol](const Step& step) {
      return step.macro().starts_with("AC_DEFINE") && name_at(step.argument(0), 0) == symbol;
    });
    const Step* step = own != steps.end() ? &*own : check.model().call_on(event.line);
    if (step == nullptr) continue;
    check.report(Severity::kError, step->source(),
                 shown(symbol) + " has no description, so autoheader fails with 'missing template'",
                 "give AC_DEFINE a third argument, or call AH_TEMPLATE");
  }
}

}  // namespace

const Rule rules::define_shell_variable{.name = "define-shell-variable",
                                        .group = "variables",
                                        .check = check_define_shell_variable,
                                        .stage = Rule::Stage::kMeaning};
const Rule rules::install_dir_in_define{.name = "install-dir-in-define",
                                        .group = "variables",
                                        .check = check_install_dir_in_define,
                                        .stage = Rule::Stage::kMeaning};
const Rule rules::define_without_template{.name = "define-without-template",
                                          .group = "order",
                                          .check = check_define_without_template,
                                          .stage = Rule::Stage::kMeaning};

}  // namespace acm4::lint
