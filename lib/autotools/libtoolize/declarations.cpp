// To find a macro's calls, GNU's libtoolize traces an expansion of configure.ac with little more
// than m4's builtins and that one macro. So a call in a quoted argument of AS_IF is not seen, and
// one in a macro that configure.ac itself defines is. We do the same with our engine, and with the
// macros below. testsuite/programs/bootstrap/libtoolize_expansion.py holds each of them to GNU's
// behaviour.
#include "autotools/libtoolize/declarations.hpp"

#include <map>
#include <optional>
#include <utility>

#include "autotools/installation/configure_input.hpp"
#include "base/text.hpp"
#include "diagnostics/failure.hpp"
#include "m4/builtins/standard.hpp"
#include "m4/core/builtin.hpp"
#include "m4/engine.hpp"
#include "m4/host/system_host.hpp"

namespace acm4::autotools {
namespace {

// The builtins already have the prefix m4_. Each pair is a further name, and the builtin that it
// has.
constexpr std::pair<std::string_view, std::string_view> kBuiltinAliases[] = {
    {"dnl", "dnl"},      {"AC_DEFUN", "define"},       {"m4_defun", "define"},
    {"m4_if", "ifelse"}, {"m4_bpatsubst", "patsubst"}, {"m4_bregexp", "regexp"},
};
constexpr std::string_view kRemovedBuiltins = "m4_ifelse m4_patsubst m4_regexp";

// With m4_shift3 among these, m4_bmatch tries only its first pattern.
constexpr std::string_view kEmptyMacros =
    "m4_assert m4_dnl m4_errprint m4_errprintn m4_exit m4_fatal m4_include m4_m4exit m4_m4wrap "
    "m4_maketemp m4_mkstemp m4_shift3 m4_undivert m4_warn";

// There is no m4_ifval, so m4_ifset chooses nothing for a macro that is defined.
constexpr std::pair<std::string_view, std::string_view> kTextMacros[] = {
    {"m4_bmatch",
     "m4_if(m4_eval([$# < 2]), [1], [], [$#], [2], [$2], m4_bregexp([$1], [$2]), [-1], "
     "[$0([$1], m4_shift3($@))], [$3])"},
    {"m4_copy", "m4_define([$2], m4_defn([$1]))"},
    {"m4_ifndef", "m4_ifdef([$1], [$3], [$2])"},
    {"m4_ifset", "m4_ifdef([$1], [m4_ifval(m4_defn([$1]), [$2], [$3])], [$3])"},
    {"m4_rename", "m4_copy($@)m4_undefine([$1])"},
    {"m4_require", "$1"},
};

// Such an expansion is full of errors that mean nothing, so none is shown. A command runs only the
// first time that any of the expansions comes to it.
class QuietHost final : public SystemHost {
 public:
  explicit QuietHost(const Workplace& here) : SystemHost("", nullptr, here) {}
  void write_error(std::string_view text) override { traces += text; }
  void report(const Diagnostic& /*message*/) override {}

  int run(const std::string& command, Sink* captured, int& error) override {
    const auto [entry, is_new] = commands_.try_emplace(command);
    auto& [status, output] = entry->second;
    if (is_new) status = SystemHost::run("exec 2>/dev/null\n" + command, &output, error);
    if (captured != nullptr) captured->write(output.text);
    return status;
  }

  std::string traces;

 private:
  std::map<std::string, std::pair<int, StringSink>> commands_;
};

void define_usual_macros(Engine& engine) {
  engine.install_builtins();
  engine.set_quotes("[", "]");
  for (const auto& [name, builtin] : kBuiltinAliases) {
    engine.define(name, *find_builtin(standard_builtins(), builtin));
  }
  for (const std::string_view name : split(kRemovedBuiltins)) engine.undefine(name);
  for (const std::string_view name : split(kEmptyMacros)) engine.define(name, "");
  for (const auto& [name, text] : kTextMacros) engine.define(name, text);
}

// `arguments` is what follows a macro's name on the first line of its trace.
std::string first_argument_in(std::string_view arguments) {
  for (const std::string_view end : {"#", " dnl ", ":", "], ["}) {
    arguments = arguments.substr(0, arguments.find(end));
  }
  return std::string(trim_end(trim_start(arguments, "(["), "])"));
}

// The first argument of the first call of any of `macros`, if there is a call. One within the
// arguments of another call does not count.
std::optional<std::string> first_call(QuietHost& host, const std::string& name,
                                      const std::string& text, std::string_view macros) {
  DiscardingSink output;
  EngineOptions options;
  options.prefix_builtins = true;
  Engine engine(host, output, options, standard_builtins());
  define_usual_macros(engine);
  engine.set_debug_flags("aq");
  for (const std::string_view macro : split(macros)) {
    engine.define(macro, "");
    engine.trace(macro);
  }
  host.traces.clear();
  engine.expand_text(name, text);
  engine.finish();
  constexpr std::string_view kTraceAtTop = "m4trace: -1- ";
  for (std::string_view line : split(host.traces, "\n")) {
    if (!line.starts_with(kTraceAtTop)) continue;
    line.remove_prefix(kTraceAtTop.size());
    if (is_among(take_word(line), macros)) return first_argument_in(line);
  }
  return std::nullopt;
}

}  // namespace

LibtoolDeclarations read_libtool_declarations(const Workplace& here) {
  LibtoolDeclarations found;
  std::string text;
  for (const std::string name : {"configure.ac", "configure.in"}) {
    text = read_lines_if_any(here, name);
    if (mentions(text, "AC_INIT")) {
      found.input = name;
      break;
    }
    found.rejected_inputs.push_back(name);
  }
  if (found.input.empty()) return found;

  QuietHost host(here);
  const auto call = [&](std::string_view macros) {
    return first_call(host, found.input, text, macros);
  };
  found.aux_folder = call("AC_CONFIG_AUX_DIR").value_or("");
  const std::string folders = call("AC_CONFIG_MACRO_DIRS").value_or("");
  found.macro_folder = folders.substr(0, folders.find_first_of(" \t"));
  if (found.macro_folder.empty()) found.macro_folder = call("AC_CONFIG_MACRO_DIR").value_or("");
  found.calls_lt_init = call("LT_INIT AC_PROG_LIBTOOL AM_PROG_LIBTOOL").has_value();
  found.calls_ranlib = mentions(text, "AC_PROG_RANLIB");
  found.bundles_libltdl =
      call("LT_CONFIG_LTDL_DIR LTDL_INIT LT_WITH_LTDL AC_WITH_LTDL AC_LIB_LTDL").has_value();
  return found;
}

AclocalFlags read_aclocal_flags(const Workplace& here) {
  constexpr std::string_view kVariable = "ACLOCAL_AMFLAGS";
  const std::string text = read_lines_if_any(here, "Makefile.am");
  std::string value;
  for (std::string_view line : split(text, "\n")) {
    line = trim_start(line.substr(0, line.find('#')));
    if (!line.starts_with(kVariable)) continue;
    line = trim_start(line.substr(kVariable.size()));
    if (line.starts_with('=')) value = trim_start(line.substr(1));
  }
  const std::optional<std::vector<std::string>> words = here.words_from_shell(value);
  if (!words || value.ends_with('\\')) {
    throw Failure("cannot read ACLOCAL_AMFLAGS in Makefile.am; it has to be one line of words");
  }
  AclocalFlags flags;
  bool is_folder_next = false;
  for (const std::string& word : *words) {
    flags.text.append(flags.text.empty() ? "" : " ").append(word);
    if (flags.first_folder.empty() && (is_folder_next || word.starts_with("-I"))) {
      flags.first_folder = is_folder_next ? word : word.substr(2);
    }
    is_folder_next = word == "-I";
  }
  return flags;
}

}  // namespace acm4::autotools
