// Current macros with the arguments of old.
#include <algorithm>

#include "base/text.hpp"
#include "upgrade/finders.hpp"

namespace acm4::upgrade {
namespace {

Candidate candidate_for(const CallText& call, std::string problem, std::string by_hand) {
  return {call.document.file.path, call.call.begin, std::string(call.name()), std::move(problem),
          std::move(by_hand)};
}

Candidate for_output(const CallText& call) {
  Candidate found =
      candidate_for(call, "AC_OUTPUT has arguments",
                    "name the files in AC_CONFIG_FILES, and the commands in AC_CONFIG_COMMANDS");
  std::string text;
  if (const std::string_view files = call.content(0); files.ends_with('\\') && call.is_plain(0)) {
    text = "AC_CONFIG_FILES(" + call.document.quoted(trim_end(files, " \t\n\\")) + ")\n";
  } else if (!files.empty()) {
    text = "AC_CONFIG_FILES(" + call.as_argument(0) + ")\n";
  }
  if (call.arguments() > 1) {
    text += "AC_CONFIG_COMMANDS([default], " + call.as_argument(1) +
            (call.arguments() > 2 ? ", " + call.as_argument(2) : "") + ")\n";
  }
  found.ways = {{{call.replacing(text + "AC_OUTPUT")},
                 "the arguments of AC_OUTPUT are now in AC_CONFIG_FILES"}};
  return found;
}

// What follows the new call of AC_INIT, if its one argument names a file of the sources.
std::string source_check_of(const CallText& init) {
  return init.arguments() == 1 ? "\nAC_CONFIG_SRCDIR(" + init.as_argument(0) + ")" : "";
}

Candidate for_init(const CallText& call) {
  Candidate found =
      candidate_for(call, "AC_INIT names a file",
                    "give it the package and its version, and the file to AC_CONFIG_SRCDIR");
  found.ways = {{{call.replacing("AC_INIT" + source_check_of(call))},
                 "the file of AC_INIT is now in AC_CONFIG_SRCDIR"}};
  return found;
}

// An argument as AC_INIT can take it, without the shell's quotes. It is empty if it needs the
// shell.
std::string literal_argument(const CallText& call, std::size_t index) {
  const auto is_literal = [](std::string_view text) {
    return text.find_first_of("$`\"'") == kNowhere;
  };
  const std::string_view text = call.content(index);
  if (is_literal(text)) return call.as_argument(index);
  const bool is_string =
      text.size() > 2 && is_one_of(text.front(), "\"'") && text.back() == text.front();
  const std::string_view inside = text.substr(1, text.size() - 2);
  return is_string && call.is_plain(index) && is_literal(inside) ? call.document.quoted(inside)
                                                                 : "";
}

Candidate for_automake(const CallText& call) {
  Candidate found = candidate_for(
      call, "AM_INIT_AUTOMAKE has a package and a version",
      "give both to AC_INIT alone; if one comes from the shell, make it a macro with m4_define");
  const std::vector<CallText> inits = calls_of(call.document, "AC_INIT");
  if (inits.size() != 1) return found;
  const CallText& init = inits.front();
  const Edit shortened =
      call.replacing(call.arguments() > 2 ? "AM_INIT_AUTOMAKE([no-define])" : "AM_INIT_AUTOMAKE");
  const std::string title = "the package and the version of AM_INIT_AUTOMAKE are now in AC_INIT";
  // The values of PACKAGE and VERSION have to stay, and the check sees to that.
  const Allowance allowance{
      .replaced = "AC_INIT AC_OUTPUT AM_INIT_AUTOMAKE",
      .changed_names = "PACKAGE_NAME PACKAGE_STRING PACKAGE_TARNAME PACKAGE_VERSION docdir"};
  if (init.arguments() > 1) {
    found.ways = {{{shortened}, title, {.replaced = "AM_INIT_AUTOMAKE"}}};
    return found;
  }
  const std::string package = literal_argument(call, 0);
  const std::string version = literal_argument(call, 1);
  if (package.empty() || version.empty() || init.call.begin > call.call.begin) return found;
  const std::string start = "AC_INIT(" + package + ", " + version;
  // By default, the name of the archive is the package's in lower case.
  const std::string with_archive = start + ", [], " + package + ")";
  for (const std::string& text : {start + ")", with_archive})
    found.ways.push_back(
        {{init.replacing(text + source_check_of(init)), shortened}, title, allowance, "2.52"});
  return found;
}

// With neither word, configure looks for a library with yywrap, and goes on without one.
Candidate for_lex(const CallText& call, const Surroundings& project) {
  const std::string name(call.name());
  Candidate found =
      candidate_for(call, name + " does not say whether the scanner needs yywrap from a library",
                    "give it the argument yywrap or noyywrap");
  // With `yywrap`, a machine that lacks the library would no longer find Lex at all.
  if (!project.scanners_need_no_library()) return found;
  found.must_silence = true;
  found.ways = {
      {.edits = {call.replacing(name + "([noyywrap])")},
       .title = name + " now has the argument noyywrap",
       .allowance = {.replaced = "AC_PROG_LEX", .changed_names = "LEX LEXLIB"},
       .consequence =
           "LEXLIB no longer has a library for yywrap, since the project's scanners need none"}};
  return found;
}

// Autoconf 2.70 made these variables into macros that warn.
std::optional<Candidate> for_echo(const CallText& call) {
  const std::string_view text = call.document.text;
  const std::string macro = call.name() == "as_echo" ? "AS_ECHO" : "AS_ECHO_N";
  if (at(text, call.call.begin - 1) != '$') return std::nullopt;
  Candidate found = candidate_for(call, "$" + std::string(call.name()) + " is obsolete",
                                  "use " + macro + "([\"message\"])");
  const std::size_t open = skip(text, call.name_span().end, is_blank);
  std::size_t close = open + 1;
  while (close < text.size() && text[close] != text[open])
    close += text[close] == '\\' && text[open] == '"' ? 2 : 1;
  if (!is_one_of(at(text, open), "\"'") || close >= text.size()) return found;
  Way way = way_to({{call.call.begin - 1, open, macro + "(["}, {close + 1, close + 1, "])"}},
                   "$" + std::string(call.name()), macro);
  way.allowance.own_commands_of = "_AS_ECHO_PREPARE";
  found.ways = {way};
  found.must_silence = true;
  return found;
}

}  // namespace

std::optional<Candidate> old_form_of(const CallText& call, const Surroundings& project) {
  const std::string_view name = call.name();
  if (is_among(name, "as_echo as_echo_n")) return for_echo(call);
  if (call.call.spaced) return std::nullopt;
  if (name == "AC_OUTPUT" && call.arguments() > 0) return for_output(call);
  if (name == "AM_INIT_AUTOMAKE" && call.arguments() > 1) return for_automake(call);
  if (name == "AC_INIT" && call.call.children.size() == 1 && call.arguments() == 1)
    return for_init(call);
  const bool asks_about_yywrap = !is_earlier(call.document.macros.workspace().version(), "2.70");
  if (is_among(name, "AC_PROG_LEX AM_PROG_LEX") && call.arguments() == 0 && asks_about_yywrap)
    return for_lex(call, project);
  return std::nullopt;
}

}  // namespace acm4::upgrade
