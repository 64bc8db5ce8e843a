// Which files of a catalog a project needs. It is decided in two steps: the text of the files tells
// which macros may be called, and an expansion with all of those tells which ones are.
#pragma once

#include <set>
#include <string_view>
#include <vector>

#include "autotools/aclocal/macro_catalog.hpp"
#include "autotools/aclocal/macro_trace.hpp"

namespace acm4::autotools {

// A list of files is in the order in which m4 is to read them, which is the reverse of the search,
// so that the definition that was found first comes last and stays. It has no file that another one
// includes, and does not have configure.ac.
using FileList = std::vector<const CatalogFile*>;

class Selection {
 public:
  // Follows the names in `configure` and in `acinclude`, which may be null, from file to file.
  // Unless `warnings` is null, it warns of each AM_ name on the way that no file defines. The files
  // must outlive it.
  Selection(const MacroCatalog& catalog, const CatalogFile& configure, const CatalogFile* acinclude,
            AclocalWarnings* warnings);

  const std::set<std::string_view>& named_macros() const { return named_macros_; }
  FileList files_to_trace() const { return as_list(named_files_); }

  // The macros that were called, and that had their definition from the catalog's file for them.
  std::vector<std::string_view> used_macros(const MacroTrace& trace) const;
  // The files of those macros, and acinclude.m4.
  FileList files_to_keep(const MacroTrace& trace) const;

 private:
  void follow_names(const CatalogFile& file, AclocalWarnings* warnings);
  FileList as_list(const std::set<const CatalogFile*>& files) const;

  const MacroCatalog& catalog_;
  const CatalogFile& configure_;
  const CatalogFile* acinclude_;
  std::set<std::string_view> named_macros_;
  std::set<const CatalogFile*> named_files_;
  std::set<const CatalogFile*> followed_;
};

// `file` and all that it includes, directly or not.
std::vector<const CatalogFile*> with_includes(const CatalogFile& file);

}  // namespace acm4::autotools
