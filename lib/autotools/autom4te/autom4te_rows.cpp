#include "autotools/autom4te/autom4te_rows.hpp"

#include <charconv>

namespace acm4::autotools {
namespace {

unsigned parse_mode(const std::string& text) {
  constexpr int kOctal = 8;
  constexpr unsigned kAllPermissions = 0777;
  unsigned mode = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, mode, kOctal);
  if (error != std::errc() || stop != end || mode > kAllPermissions) {
    throw UsageError("invalid mode '" + text + "': give octal digits, up to 777");
  }
  return mode;
}

}  // namespace

Option warnings_row(std::vector<std::string>& lists) {
  return {"warnings", 'W', "LIST",
          "choose warnings: cross, gnu, obsolete, override, portability, portability-recursive, "
          "extra-portability, syntax, unsupported; or no-CATEGORY, all, none, error",
          append_to(lists)};
}

OptionTable driver_rows(JobSettings& settings) {
  return {
      operands(append_to(settings.files)),
      {"help", 'h', "", "list the options"},
      {"version", 'V', "", "show the versions of the macro library and of acm4"},
      {"verbose", 'v', "", "log each step on standard error", switch_on(settings.verbose)},
      {"debug", 'd', "", "the same; there are no temporary files to keep",
       switch_on(settings.verbose)},
      {"force", 'f', "", "replace the output even if nothing has changed",
       switch_on(settings.force)},
      warnings_row(settings.warnings),
      {"prepend-include", 'B', "DIR", "look for files in DIR before the macro library",
       append_to(settings.prepend_include)},
      {"include", 'I', "DIR", "look for files in DIR after it", append_to(settings.include)},
  };
}

OptionTable autom4te_rows(JobSettings& settings) {
  return {
      {"output", 'o', "FILE", "write to FILE; the default, -, is standard output",
       store(settings.output)},
      {"language", 'l', "NAME",
       "start from a language of autom4te.cfg: Autoconf, Autoconf-without-aclocal-m4, Autotest, "
       "M4sh, M4sugar, or your own",
       append_to(settings.languages)},
      {"mode", 'm', "OCTAL", "give the output this mode, less the umask",
       [&settings](const GivenOption& given) { settings.mode = parse_mode(given.value); }},
      {"melt", 'M', "", "read FILE.m4 in place of each FILE.m4f", switch_on(settings.melt)},
      {"freeze", 'F', "", "write frozen state in place of the expansion",
       switch_on(settings.freeze)},
      {"trace", 't', "MACRO[:FORMAT]", "list the calls of MACRO in place of the expansion",
       append_to(settings.traces)},
      {"preselect", 'p', "MACRO", "accepted and ignored: there is no cache"},
      {"cache", 'C', "DIR", "accepted and ignored too"},
      {"no-cache", 0, "", "accepted and ignored too"},
  };
}

}  // namespace acm4::autotools
