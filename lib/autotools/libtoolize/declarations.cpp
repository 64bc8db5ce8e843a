// To find a macro's calls, GNU's libtoolize expands configure.ac with little more than m4's
// builtins and that one macro. So a call in a quoted argument of AS_IF is not seen, and one in a
// macro that configure.ac itself defines is. We do the same with our engine.
#include "autotools/libtoolize/declarations.hpp"

#include <map>
#include <optional>

#include "autotools/installation/configure_input.hpp"
#include "base/paths.hpp"
#include "base/subprocess.hpp"
#include "base/text.hpp"
#include "diagnostics/failure.hpp"
#include "m4/builtins/standard.hpp"
#include "m4/engine.hpp"
#include "m4/host/system_host.hpp"

namespace acm4::autotools {
namespace {

// It starts the line that a sought macro writes, which ends with its first argument.
constexpr std::string_view kMark = "\n\x01";

// The builtins already have the prefix m4_. `_sought_NAME` is defined for each sought macro.
constexpr std::string_view kPrelude = R"(m4_define([dnl], m4_defn([m4_dnl]))m4_dnl
m4_define([m4_if], m4_defn([m4_ifelse]))m4_undefine([m4_ifelse])dnl
m4_define([m4_bpatsubst], m4_defn([m4_patsubst]))m4_undefine([m4_patsubst])dnl
m4_define([m4_bregexp], m4_defn([m4_regexp]))m4_undefine([m4_regexp])dnl
m4_define([m4_ifndef], [m4_ifdef([$1], [$3], [$2])])dnl
m4_define([m4_copy], [m4_builtin([define], [$2], m4_defn([$1]))])dnl
m4_define([m4_rename], [m4_copy($@)m4_undefine([$1])])dnl
m4_define([m4_include])m4_define([m4_exit])m4_define([m4_m4exit])m4_define([m4_m4wrap])dnl
m4_define([m4_divert])m4_define([m4_undivert])dnl
m4_define([AC_DEFUN], [m4_ifdef([_sought_$1], [], [m4_builtin([define], [$1], [$2])])])dnl
m4_copy([AC_DEFUN], [m4_defun])m4_copy([AC_DEFUN], [m4_define])dnl
)";

// Such an expansion is full of errors that mean nothing, so none is shown. A command runs only the
// first time that any of the expansions comes to it.
class QuietHost final : public SystemHost {
 public:
  QuietHost() : SystemHost("") {}
  void write_error(std::string_view /*text*/) override {}

  int run(const std::string& command, Sink* captured, int& error) override {
    const auto [entry, is_new] = commands_.try_emplace(command);
    auto& [status, output] = entry->second;
    if (is_new) status = run_shell("exec 2>/dev/null\n" + command, {}, &output, error);
    if (captured != nullptr) captured->write(output.text);
    return status;
  }

 private:
  std::map<std::string, std::pair<int, StringSink>> commands_;
};

// The first argument of the first call of any of `macros`, if there is a call.
std::optional<std::string> first_call(QuietHost& host, const std::string& name,
                                      const std::string& text, std::string_view macros) {
  StringSink output;
  EngineOptions options;
  options.prefix_builtins = true;
  Engine engine(host, output, options, standard_builtins());
  engine.install_builtins();
  engine.set_quotes("[", "]");
  engine.expand_text("prelude", std::string(kPrelude));
  for (const std::string_view macro : split(macros)) {
    engine.define(macro, std::string(kMark) + "[$1]\n");
    engine.define("_sought_" + std::string(macro), "");
  }
  engine.expand_text(name, text);
  engine.finish();
  const std::size_t mark = output.text.find(kMark);
  if (mark == kNowhere) return std::nullopt;
  std::string_view argument = std::string_view(output.text).substr(mark + kMark.size());
  argument = argument.substr(0, argument.find_first_of("\n:#"));
  return std::string(trim_end(trim_start(argument, "["), "]"));
}

}  // namespace

LibtoolDeclarations read_libtool_declarations() {
  LibtoolDeclarations found;
  std::string text;
  for (const std::string name : {"configure.ac", "configure.in"}) {
    text = is_regular_file(name) ? read_lines(name) : "";
    if (mentions(text, "AC_INIT")) {
      found.input = name;
      break;
    }
    found.rejected_inputs.push_back(name);
  }
  if (found.input.empty()) return found;

  QuietHost host;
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

AclocalFlags read_aclocal_flags() {
  constexpr std::string_view kVariable = "ACLOCAL_AMFLAGS";
  const std::string text = is_regular_file("Makefile.am") ? read_lines("Makefile.am") : "";
  std::string value;
  for (std::string_view line : split(text, "\n")) {
    line = trim_start(line.substr(0, line.find('#')));
    if (!line.starts_with(kVariable)) continue;
    line = trim_start(line.substr(kVariable.size()));
    if (line.starts_with('=')) value = trim_start(line.substr(1));
  }
  const std::optional<std::vector<std::string>> words = words_from_shell(value);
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
