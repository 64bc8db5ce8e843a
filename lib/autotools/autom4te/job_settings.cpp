#include "autotools/autom4te/job_settings.hpp"

#include <charconv>
#include <cstdlib>
#include <utility>

#include "options/engine_rows.hpp"

namespace acm4::autotools {
namespace {

using cli::Option;

constexpr Option kBasic[] = {
    {"help", 'h', "", "show this text"},
    {"version", 'V', "", "show the versions of the macro library and of acm4"},
    {"verbose", 'v', "", "log each step on standard error"},
    {"debug", 'd', "", "the same; there are no temporary files to keep"},
    {"force", 'f', "", "replace the output even if nothing has changed"},
    {"warnings", 'W', "LIST",
     "choose warnings: cross, gnu, obsolete, override, portability, portability-recursive, "
     "extra-portability, syntax, unsupported; or no-CATEGORY, all, none, error"},
    {"prepend-include", 'B', "DIR", "look for files in DIR before the macro library"},
    {"include", 'I', "DIR", "look for files in DIR after it"},
};

constexpr Option kAutom4te[] = {
    {"output", 'o', "FILE", "write to FILE; - is standard output"},
    {"language", 'l', "NAME",
     "start from a language of autom4te.cfg: Autoconf, Autoconf-without-aclocal-m4, Autotest, "
     "M4sh, M4sugar, or your own"},
    {"mode", 'm', "OCTAL", "give the output this mode, less the umask"},
    {"melt", 'M', "", "read FILE.m4 in place of each FILE.m4f"},
    {"freeze", 'F', "", "write frozen state in place of the expansion"},
    {"trace", 't', "MACRO[:FORMAT]", "list the calls of MACRO in place of the expansion"},
    {"preselect", 'p', "MACRO", "accepted and ignored: there is no cache"},
    {"cache", 'C', "DIR", "likewise"},
    {"no-cache", 0, "", "likewise"},
};

constexpr Option kShared[] = {
    cli::heading("Files:"),
    {"macro-dir", 0, "DIR", "use the Autoconf macro library in DIR", Option::kExtension},
    {"keep-bytes", 0, "", "do not undo CRLF line ends, byte-order marks and UTF-16",
     Option::kExtension},
    {"depfile", 0, "FILE", "list the files that were read in FILE, for Make or Ninja",
     Option::kExtension},
    cli::heading("Input that you do not trust:"),
    {"safe", 0, "",
     "run no command, write only the output, and read only under the current folder and the "
     "search path",
     Option::kExtension},
    {"allow-command", 0, "TEXT", "still run the command that is exactly TEXT", Option::kExtension},
    {"safe-root", 0, "DIR", "still read under DIR", Option::kExtension},
    {"skip-commands", 0, "", "list other commands, and take each to succeed with no output",
     Option::kExtension},
};

unsigned parse_mode(const std::string& text) {
  unsigned mode = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, mode, 8);
  if (error != std::errc() || stop != end || mode > 0777) {
    throw cli::UsageError("invalid mode '" + text + "': give octal digits, up to 777");
  }
  return mode;
}

bool* switch_named(std::string_view name, JobSettings& settings) {
  if (name == "verbose" || name == "debug") return &settings.verbose;
  if (name == "force") return &settings.force;
  if (name == "replace-handwritten") return &settings.replace_handwritten;
  if (name == "melt") return &settings.melt;
  if (name == "freeze") return &settings.freeze;
  if (name == "keep-bytes") return &settings.keep_bytes;
  if (name == "safe") return &settings.safety.safe;
  if (name == "skip-commands") return &settings.safety.skip_commands;
  return nullptr;
}

std::vector<std::string>* list_named(std::string_view name, JobSettings& settings) {
  if (name.empty()) return &settings.files;
  if (name == "trace") return &settings.traces;
  if (name == "language") return &settings.languages;
  if (name == "warnings") return &settings.warnings;
  if (name == "include") return &settings.include;
  if (name == "prepend-include") return &settings.prepend_include;
  if (name == "allow-command") return &settings.safety.allowed_commands;
  if (name == "safe-root") return &settings.safety.roots;
  return nullptr;
}

}  // namespace

EngineOptions autom4te_engine_options() {
  EngineOptions options;
  options.fatal_warnings = std::getenv("AUTOM4TE_NO_FATAL") == nullptr ? 1 : 0;
  options.limits.nested_calls = 1024;
  return options;
}

std::span<const Option> basic_options() { return kBasic; }
std::span<const Option> autom4te_options() { return kAutom4te; }
std::vector<Option> shared_options() { return cli::join({kShared, cli::engine_flags()}); }

bool apply_option(const cli::Item& item, JobSettings& settings) {
  if (bool* const flag = switch_named(item.name, settings)) {
    *flag = true;
  } else if (auto* const list = list_named(item.name, settings)) {
    list->push_back(item.value);
  } else if (item.name == "output") {
    settings.output = item.value;
  } else if (item.name == "mode") {
    settings.mode = parse_mode(item.value);
  } else if (item.name == "macro-dir") {
    settings.macro_dir = item.value;
  } else if (item.name == "depfile") {
    settings.depfile = item.value;
  } else if (item.name != "preselect" && item.name != "cache" && item.name != "no-cache") {
    return cli::apply_engine_flag(item, settings.engine);
  }
  return true;
}

}  // namespace acm4::autotools
