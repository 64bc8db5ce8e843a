// The macros that one file can use: its own, those of the files that it includes, the project's,
// Autoconf's and the system's, in that order.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "lint/shelf.hpp"
#include "syntax/tree.hpp"

namespace acm4::lint {

class Macros final : public syntax::Vocabulary {
 public:
  Macros(Shelf& shelf, const MacroFile& file, Language language, syntax::Dialect dialect,
         const std::vector<std::string>& extra_folders);

  // True also of the well-known macros that are not installed here.
  bool is_macro(std::string_view name) const override;
  // Worked out from the definition, if signatures.txt does not list it.
  const syntax::Signature* signature(std::string_view name) const override;

  bool is_defined(std::string_view name) const;
  // Null for a name that is undefined, or that Autoconf alone defines.
  const Definition* definition(std::string_view name) const;
  // The call that makes a definition.
  syntax::Tree parse(const Definition& definition) const;
  // Autoconf's names and the file's own; with `everywhere`, all others too.
  std::vector<std::string> names(bool everywhere) const;

  // The files that aclocal would gather for this one, in the order to read them.
  std::vector<const MacroFile*> prelude() const;
  // What the file includes, directly or not.
  const std::vector<const MacroFile*>& included() const { return included_; }

  Shelf& shelf() const { return shelf_; }
  const Library* library() const { return library_; }
  // The folder in which Autoconf would run, and those in which the project keeps macros.
  const std::string& project() const { return project_; }
  const std::vector<std::string>& folders() const { return folders_; }

 private:
  void add_file(const MacroFile& file, std::vector<const MacroFile*>& list);
  void add_project_folders(const MacroFile& configure);
  // Hundreds of files, which are read only if a name may be in them.
  const std::vector<const Catalogue*>& system_catalogues() const;
  const Definition* find_elsewhere(std::string_view name) const;

  Shelf& shelf_;
  const MacroFile& file_;
  Language language_;
  syntax::Dialect dialect_;
  const Library* library_;
  std::string project_;
  std::vector<std::string> folders_;
  std::vector<const MacroFile*> included_;
  std::vector<const MacroFile*> read_first_;  // aclocal.m4 and the like, with what they include.
  std::vector<const MacroFile*> entries_;     // The same without what they include.
  Catalogue near_;
  std::vector<const Catalogue*> project_catalogues_;
  mutable std::vector<const Catalogue*> system_catalogues_;
  mutable std::unordered_map<std::string, syntax::Signature> inferred_;
  mutable int inferring_ = 0;
  mutable int unclosed_ = 0;
};

}  // namespace acm4::lint
