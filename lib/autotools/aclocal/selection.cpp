#include "autotools/aclocal/selection.hpp"

#include <algorithm>

#include "autotools/installation/configure_input.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

// The first word of `code` that looks like a call of one of Automake's macros, and not like the
// name of a variable or an argument. It is empty if there is none.
std::string_view automake_name_in(std::string_view code) {
  constexpr std::string_view kPrefix = "AM_";
  const auto is_capital = [](char c) { return is_upper(c) || is_digit(c) || c == '_'; };
  for (std::size_t start = 0; (start = code.find(kPrefix, start)) != kNowhere; ++start) {
    const std::size_t end = skip(code, start, is_capital);
    if ((start == 0 || is_space(code[start - 1])) && end > start + kPrefix.size() &&
        !is_one_of(at(code, end), "])=")) {
      return code.substr(start, end - start);
    }
  }
  return {};
}

}  // namespace

Selection::Selection(const MacroCatalog& catalog, const CatalogFile& configure,
                     const CatalogFile* acinclude, AclocalWarnings* warnings)
    : catalog_(catalog), configure_(configure), acinclude_(acinclude) {
  if (acinclude != nullptr) {
    named_files_.insert(acinclude);
    follow_names(*acinclude, warnings);
  }
  follow_names(configure, warnings);
}

void Selection::follow_names(const CatalogFile& file, AclocalWarnings* warnings) {
  if (!followed_.insert(&file).second) return;
  int line = 0;
  for (std::string_view rest = file.scan->text(); !rest.empty();) {
    // As in GNU's warnings, the lines that aclocal.m4 would not get are not counted.
    if (!rest.starts_with("##")) ++line;
    const std::string_view code = without_comment(take_line(rest));
    std::vector<std::string_view> macros = catalog_.macros_in(code);
    // This order shows in that of the warnings.
    std::ranges::sort(macros, std::greater());
    for (const std::string_view macro : macros) {
      if (!named_macros_.insert(macro).second) continue;
      named_files_.insert(catalog_.file_of(macro));
      follow_names(*catalog_.file_of(macro), warnings);
    }
    const std::string_view unknown = macros.empty() ? automake_name_in(code) : "";
    if (warnings != nullptr && !unknown.empty()) {
      warnings->warn("unsupported", "macro '" + std::string(unknown) + "' not found in library",
                     {file.path, line});
    }
  }
  for (const CatalogFile* const included : file.includes) follow_names(*included, warnings);
}

std::vector<std::string_view> Selection::used_macros(const MacroTrace& trace) const {
  std::vector<std::string_view> used;
  for (const std::string_view macro : named_macros_) {
    const auto defined = trace.defining_files.find(macro);
    if (trace.called.contains(macro) && defined != trace.defining_files.end() &&
        defined->second == catalog_.file_of(macro)->path) {
      used.push_back(macro);
    }
  }
  return used;
}

FileList Selection::files_to_keep(const MacroTrace& trace) const {
  std::set<const CatalogFile*> files;
  if (acinclude_ != nullptr) files.insert(acinclude_);
  for (const std::string_view macro : used_macros(trace)) files.insert(catalog_.file_of(macro));
  return as_list(files);
}

FileList Selection::as_list(const std::set<const CatalogFile*>& files) const {
  std::set<const CatalogFile*> included;
  const auto add_includes = [&included](const CatalogFile& file) {
    const std::vector<const CatalogFile*> all = with_includes(file);
    included.insert(all.begin() + 1, all.end());
  };
  add_includes(configure_);
  for (const CatalogFile* const file : files) add_includes(*file);
  FileList list;
  for (const CatalogFile* const file : files) {
    if (file != &configure_ && !included.contains(file)) list.push_back(file);
  }
  std::ranges::sort(list, std::greater(), &CatalogFile::rank);
  return list;
}

std::vector<const CatalogFile*> with_includes(const CatalogFile& file) {
  std::vector<const CatalogFile*> files;
  std::set<const CatalogFile*> seen;
  std::vector<const CatalogFile*> pending = {&file};
  while (!pending.empty()) {
    const CatalogFile* const next = pending.back();
    pending.pop_back();
    if (!seen.insert(next).second) continue;
    files.push_back(next);
    pending.insert(pending.end(), next->includes.rbegin(), next->includes.rend());
  }
  return files;
}

}  // namespace acm4::autotools
