// The rules of `make dist`, and the list of the files that go into it without being asked for.
#include <algorithm>

#include "autotools/automake/steps.hpp"
#include "autotools/automake/unsupported.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

// `automake --help` lists these.
constexpr std::string_view kAlwaysDistributed =
    "ABOUT-GNU ABOUT-NLS BACKLOG COPYING COPYING.DOC COPYING.LESSER COPYING.LIB TODO ar-lib "
    "compile config.guess config.rpath config.sub depcomp install-sh libversion.in ltcf-c.sh "
    "ltcf-cxx.sh ltcf-gcj.sh ltconfig ltmain.sh mdate-sh missing mkinstalldirs py-compile "
    "texinfo.tex ylwrap";
constexpr std::string_view kTexts = "AUTHORS ChangeLog INSTALL NEWS README THANKS";

void distribute_usual_files(Makefile& makefile) {
  const Run& run = makefile.run;
  // The top Makefile also looks into the folder of the auxiliary scripts, unless that has its own.
  const bool adopts = makefile.is_top() && !makefile.package.aux_folder.empty() &&
                      !run.makefile_folders.contains(run.aux_folder);
  const auto try_file = [&](const std::string& name) {
    const bool is_here = makefile.tree.has_file(makefile.folder, name) || makefile.rules.has(name);
    if (makefile.traits.distributes_by_condition && makefile.rules.has(name) &&
        !makefile.rules.gaps_of(name).empty())
      throw Unsupported(name + " has a rule only under a condition");
    if (is_here) makefile.distribute(name);
    if (adopts && makefile.tree.has_file(run.aux_folder, name))
      makefile.distribute(run.aux_folder + "/" + name);
    return is_here;
  };
  for (const std::string& name : words_of(kAlwaysDistributed)) try_file(name);
  for (const std::string& name : words_of(makefile.traits.more_licences)) try_file(name);
  for (const std::string& name : words_of(kTexts)) {
    if (!try_file(name) && makefile.traits.knows_markdown) try_file(name + ".md");
  }
  if (makefile.is_top()) {
    makefile.has_required_files = !run.has_given_required_files;
    for (const auto& [name, place] : makefile.package.aux_files) {
      if (makefile.has_required_files) makefile.require_aux_file(place, name);
    }
    if (makefile.tree.has_file(".", "acconfig.h")) makefile.distribute("acconfig.h");
  }
}

}  // namespace

void add_distribution(Makefile& makefile) {
  const Options& options = makefile.options;
  Variables& variables = makefile.variables;
  if (makefile.has_subdirs() && !variables.has("DIST_SUBDIRS")) {
    variables.provide("DIST_SUBDIRS", makefile.lists.is_conditional("SUBDIRS")
                                          ? joined(without_repeats(makefile.lists.words("SUBDIRS")))
                                          : "$(SUBDIRS)");
  }
  if (options.has("no-dist")) return;
  const auto has_format = [&options](std::string_view name) {
    return options.has("dist-" + std::string(name));
  };
  if (makefile.is_top() && options.has("no-dist-gzip") &&
      std::ranges::none_of(split("xz zstd bzip2 bzip3 lzip zip shar tarZ"), has_format))
    makefile.messages.error(options.place_of("no-dist-gzip"),
                            "no-dist-gzip specified but no dist-* specified,\nat least one archive "
                            "format must be enabled");
  distribute_usual_files(makefile);
  variables.provide("am__DIST_COMMON", joined(makefile.distributed));
  if (makefile.take_extension("dist-hook")) makefile.dist_targets.emplace_back("dist-hook");
  const Package& package = makefile.package;
  std::size_t too_long = options.too_long_name();
  if (too_long != 0 && makefile.traits.takes_names_of_the_longest_length) ++too_long;
  makefile.add("distdir",
               {{"DIST-TARGETS", joined(makefile.dist_targets)},
                {"DISTCHECK-HOOK", makefile.rules.has_users("distcheck-hook")},
                {"GETTEXT", package.calls("AM_GNU_GETTEXT") && !package.has_external_gettext},
                {"FILENAME_FILTER", std::string(too_long, '.')},
                {"DIST_BUILT_SOURCES", makefile.traits.can_leave_out_built_sources &&
                                           !options.has("no-dist-built-sources")},
                {"CK-NEWS", options.has("check-news")},
                {"GZIP", !options.has("no-dist-gzip")},
                {"BZIP2", options.has("dist-bzip2")},
                {"BZIP3", options.has("dist-bzip3")},
                {"LZIP", options.has("dist-lzip")},
                {"XZ", options.has("dist-xz")},
                {"ZSTD", options.has("dist-zstd")},
                {"ZIP", options.has("dist-zip")},
                {"COMPRESS", options.has("dist-tarZ")},
                {"SHAR", options.has("dist-shar")}});
}

}  // namespace acm4::automake
