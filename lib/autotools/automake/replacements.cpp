// The sources that configure may add to a target, in place of functions that the system lacks.
#include <algorithm>

#include "autotools/automake/compilation.hpp"
#include "autotools/automake/unsupported.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

// Objects in another folder need its stamp, and are cleaned by name. `base` lacks their suffix.
void add_distant_objects(Makefile& makefile, const std::string& base, const std::string& stamp,
                         bool uses_libtool) {
  // Whichever of LIBOBJS and LTLIBOBJS comes first settles the rules.
  const bool is_new = !makefile.cleaned.contains(base + ".$(OBJEXT)");
  for (const std::string& suffix : words_of(uses_libtool ? ".$(OBJEXT) .lo" : ".$(OBJEXT)")) {
    const std::string object = base + suffix;
    makefile.cleaned.emplace(object, Cleaning::kMostly);
    if (is_new) makefile.own_rules.append(object).append(": ").append(stamp).append("\n");
  }
}

}  // namespace

void Compilation::check_not_listed(const Target& target) {
  for (const char* const prefix : kSourcePrefixes) {
    const std::string name = prefix + target.stem + "_SOURCES";
    for (const std::string& file : makefile_.lists.words(name)) {
      if (makefile_.package.library_sources.contains(file))
        throw Unsupported(makefile_.variables.find(name)->place(),
                          file + " is also a replacement that configure may add");
    }
  }
}

bool Compilation::take_replacements(const ListEntry& entry) {
  if (!is_among(entry.word, "@LIBOBJS@ @LTLIBOBJS@ @ALLOCA@ @LTALLOCA@")) return false;
  add_replacements(entry.word, entry.definition->place);
  return true;
}

void Compilation::add_replacements(const std::string& word, const Place& place) {
  const Package& package = makefile_.package;
  const bool uses_libtool = word.starts_with("@LT");
  const bool is_alloca = word.ends_with("ALLOCA@");
  if (const std::string name = word.substr(1, word.size() - 2); !makefile_.variables.has(name))
    makefile_.require_variable(place, word + " used", name);
  const std::string home = package.libobj_folder.empty() ? makefile_.folder : package.libobj_folder;
  Names files = package.library_sources;
  if (is_alloca) files = {"alloca.c"};
  if (files.empty()) return;
  // The way there goes through the top folder, even if there is a shorter one.
  std::string start;
  if (way_between(makefile_.folder, home) != ".")
    start = (makefile_.is_top() ? "" : way_between(makefile_.folder, ".") + "/") + home + "/";
  std::string stamp;
  if (!start.empty()) {
    if (!makefile_.options.has("subdir-objects"))
      throw Unsupported(place, "LIBOBJS is used outside of AC_CONFIG_LIBOBJ_DIR");
    makefile_.variables.provide_unwrapped("LIBOBJDIR", start);
    stamp = makefile_.stamp_for(start);
  }
  const Words built = makefile_.lists.words("BUILT_SOURCES");
  for (const std::string& file : files) {
    const bool is_header = file.ends_with(".h");
    if (!is_header && !file.ends_with(".c")) throw Unsupported("AC_LIBSOURCE names " + file);
    const std::string base = file.substr(0, file.size() - 2);
    if (!is_header) {
      if (!start.empty()) add_distant_objects(makefile_, start + base, stamp, uses_libtool);
      suffixes_[".c"] = &language_named("CC");
    }
    if (file == "alloca.c" && !is_alloca) continue;
    const bool is_built = !is_alloca && std::ranges::count(built, file) > 0;
    if (start.empty() && !is_built) {
      makefile_.require_file(place, file);
    } else if (!is_built) {
      makefile_.tree.require(place, home, file);
      makefile_.distribute(makefile_.source_path(joined(Words{home, file}, "/")));
    }
    if (is_header) continue;
    std::string dependencies = start.empty() && is_alloca ? "./" : start;
    dependency_files_.insert(
        dependencies.append("$(DEPDIR)/").append(base).append(uses_libtool ? ".Plo" : ".Po"));
  }
}

}  // namespace acm4::automake
