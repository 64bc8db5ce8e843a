#include "autotools/libtoolize/libtoolize_settings.hpp"

#include <memory>
#include <utility>

#include "base/environment.hpp"
#include "base/text.hpp"
#include "diagnostics/failure.hpp"

namespace acm4::autotools {

OptionTable libtoolize_rows(LibtoolizeSettings& settings) {
  const auto refuse_operand = [](const GivenOption& given) {
    throw UsageError("unknown additional arguments: '" + given.value + "'");
  };
  // All categories are shown until one is named.
  const auto choose_warnings = [&settings,
                                is_first = std::make_shared<bool>(true)](const GivenOption& given) {
    for (const std::string_view word : split(given.value, ",")) {
      if (!is_among(word, "all none error environment file")) {
        throw UsageError("unsupported warning category: '" + std::string(word) + "'");
      }
      if (word == "error") {
        settings.warnings_are_errors = true;
      } else if (std::exchange(*is_first, false) || word != "file") {
        settings.warns_of_unknown_options &= word != "none" && word != "file";
      }
    }
  };
  const Option::Handler for_libltdl = switch_on(settings.wants_libltdl);
  return {
      operands(refuse_operand),
      {"help", 'h', "", "list the options"},
      {"version", 0, "", "show the versions of Libtool and of acm4"},
      {"copy", 'c', "", "copy the files, in place of linking to them", switch_on(settings.copy)},
      {"force", 'f', "", "replace files whatever their serial numbers", switch_on(settings.force)},
      {"install", 'i', "", "also add config.guess, config.sub and install-sh",
       switch_on(settings.install)},
      {"dry-run", 'n', "", "say what would be done, and change no file",
       switch_on(settings.dry_run), 0, "dryrun"},
      {"quiet", 'q', "", "print only errors", switch_on(settings.quiet), 0, "silent"},
      {"automake", 0, "", "", switch_on(settings.quiet)},
      {"verbose", 'v', "", "say more about each file", switch_on(settings.verbose)},
      {"debug", 0, "", "log each step on standard error", switch_on(settings.debug)},
      {"warnings", 'W', "LIST", "choose warnings: all, none, error, environment, file",
       choose_warnings},
      {"no-warnings", 0, "", "the same as -W none",
       assign(settings.warns_of_unknown_options, false), 0, "no-warn"},
      heading("With any of these, GNU's libtoolize does the work:"),
      {"ltdl", 0, "DIR", "add the sources of libltdl", for_libltdl, Option::kOptionalValue},
      {"nonrecursive", 0, "", "prepare libltdl for one Makefile", for_libltdl, 0, "non-recursive"},
      {"recursive", 0, "", "prepare it for recursive Make", for_libltdl},
      {"subproject", 0, "", "prepare it to be configured by itself", for_libltdl},
  };
}

void apply_environment_options(LibtoolizeSettings& settings) {
  const std::string options = environment("LIBTOOLIZE_OPTIONS");
  const OptionTable table = libtoolize_rows(settings);
  for (const std::string_view word : split(options, " ,:")) {
    if (!word.starts_with("--")) {
      throw Failure("garbled LIBTOOLIZE_OPTIONS near '" + std::string(word) + "'");
    }
    if (is_among(word, "--debug --no-warn --no-warning --no-warnings --quiet --verbose")) {
      handle(table, parse(table, {std::string(word)}).front());
    } else {
      settings.unknown_options.emplace_back(word);
    }
  }
}

}  // namespace acm4::autotools
