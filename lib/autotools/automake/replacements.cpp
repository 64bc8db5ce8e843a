// The sources that configure may add to a target, in place of functions that the system lacks.
#include "autotools/automake/compilation.hpp"
#include "autotools/automake/unsupported.hpp"
#include "base/text.hpp"

namespace acm4::automake {

void Compilation::add_replacements(bool uses_libtool, bool is_alloca) {
  const Package& package = makefile_.package;
  const std::string home = package.libobj_folder.empty() ? makefile_.folder : package.libobj_folder;
  std::map<std::string, Place> files = package.library_sources;
  if (is_alloca) files = {{"alloca.c", {makefile_.am_file()}}};
  if (files.empty()) return;
  // The way there goes through the top folder, even if there is a shorter one.
  std::string start;
  if (way_between(makefile_.folder, home) != ".")
    start = (makefile_.is_top() ? "" : way_between(makefile_.folder, ".") + "/") + home + "/";
  std::string stamp;
  if (!start.empty()) {
    if (!makefile_.options.has("subdir-objects") || uses_libtool)
      throw Unsupported("LIBOBJS is used outside of AC_CONFIG_LIBOBJ_DIR");
    makefile_.variables.provide("LIBOBJDIR", start, {}, Definition::Layout::kAsWritten);
    stamp = makefile_.stamp_for(start);
  }
  for (const auto& [file, place] : files) {
    if (!file.ends_with(".c") && !file.ends_with(".h"))
      throw Unsupported("AC_LIBSOURCE names " + file);
    const std::string base = file.substr(0, file.size() - 2);
    const std::string object = start + base + ".$(OBJEXT)";
    if (!start.empty() && file.ends_with(".c") &&
        makefile_.cleaned.emplace(object, Cleaning::kMostly).second)
      makefile_.own_rules.append(object).append(": ").append(stamp).append("\n");
    if (file == "alloca.c" && !is_alloca) continue;
    if (start.empty()) {
      makefile_.require_file(place, file);
    } else {
      makefile_.run.tree.require(place, home, file);
      makefile_.distribute(makefile_.source_path(joined(Words{home, file}, "/")));
    }
    if (file.ends_with(".h")) continue;
    suffixes_[".c"] = &language_named("CC");
    std::string dependencies = start.empty() && is_alloca ? "./" : start;
    dependency_files_.insert(
        dependencies.append("$(DEPDIR)/").append(base).append(uses_libtool ? ".Plo" : ".Po"));
  }
}

}  // namespace acm4::automake
