// The macros that one file can use: its own, those of the files that it includes, the project's,
// Autoconf's and the system's, in that order. Among the project's and the system's, aclocal's own
// catalog chooses. An aclocal.m4 that aclocal has written plays no part, since it may be stale.
//
// After a call of prelude(), several threads may use a scope, but only one of them may ask for
// signatures or parse.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "syntax/tree.hpp"
#include "workspace/workspace.hpp"

namespace acm4 {

class MacroScope final : public syntax::Vocabulary {
 public:
  MacroScope(Workspace& workspace, const MacroFile& file, Language language,
             syntax::Dialect dialect, const std::vector<std::string>& extra_folders);
  ~MacroScope() override;

  // True also of the well-known macros that are not installed here.
  bool is_macro(std::string_view name) const override;
  // Worked out from the definition, if signatures.txt does not list it.
  const syntax::Signature* signature(std::string_view name) const override;

  bool is_defined(std::string_view name) const;
  // Whether m4 replaces the name wherever it meets it. That is not so for a builtin, which needs
  // arguments, nor for the variable of a loop.
  bool always_expands(std::string_view name) const;
  // Whether it does so because Autoconf has the macro, or because aclocal would find it.
  bool is_public(std::string_view name) const;
  // Null for a name that is undefined, or that Autoconf alone defines.
  const MacroDefinition* definition(std::string_view name) const;
  // The same, or else the definition in the source of Autoconf's library.
  const MacroDefinition* source_of(std::string_view name) const;
  // The call that makes a definition.
  syntax::Tree parse(const MacroDefinition& definition) const;
  // The public names of Autoconf and of the file; with `everywhere`, all others too.
  std::vector<std::string> names(bool everywhere) const;

  // The definitions of the file and its project, and those of installed packages. A name may
  // repeat.
  std::vector<const MacroDefinition*> project_definitions() const;
  std::vector<const MacroDefinition*> installed_definitions() const;
  // The folders of the library's source files.
  std::vector<std::string> library_folders() const;

  // The files that aclocal would gather for this one, in the order to read them.
  const std::vector<const MacroFile*>& prelude() const;
  // What the file includes, directly or not.
  const std::vector<const MacroFile*>& included() const { return included_; }
  // Whether the file lies at the top of its project, or in a folder that aclocal searches for it.
  bool is_in_macro_folder() const;
  // Whether anything shows that the project has aclocal gather its macros.
  bool runs_aclocal() const;

  const MacroFile& file() const { return file_; }
  Language language() const { return language_; }
  const syntax::Dialect& dialect() const { return dialect_; }
  // The configure.ac of the file's project, which may be the file itself. It may be null.
  const MacroFile* configure() const { return configure_; }
  Workspace& workspace() const { return workspace_; }
  const LoadedLibrary* library() const { return library_; }
  // The folder in which Autoconf would run, and those in which the project keeps macros.
  const std::string& project() const { return project_; }
  const std::vector<std::string>& folders() const { return folders_; }

 private:
  const MacroFile* project_file(std::string_view name) const;
  void find_project();
  void add_prelude_files();
  void add_file(const MacroFile& file, std::vector<const MacroFile*>& list);
  void add_project_folders(const MacroFile& configure);
  // The system has hundreds of macro files, so they are read only when a name may be in one.
  class Search;
  Search& search() const;
  std::vector<const MacroIndex*> system_indexes() const;
  const MacroDefinition* find_elsewhere(std::string_view name) const;

  Workspace& workspace_;
  const MacroFile& file_;
  Language language_;
  syntax::Dialect dialect_;
  const LoadedLibrary* library_;
  std::string project_;
  std::vector<std::string> folders_;
  // Which of them is there only because it holds the file, if any is.
  std::optional<std::size_t> own_folder_;
  const MacroFile* configure_ = nullptr;
  const MacroFile* main_script_ = nullptr;  // The project's configure.ac, unless that is the file.
  std::vector<const MacroFile*> included_;
  // acsite.m4, aclocal.m4 and acinclude.m4, without the files that they include.
  std::vector<const MacroFile*> prelude_files_;
  MacroIndex own_and_included_;
  std::vector<const MacroIndex*> project_indexes_;
  mutable std::unique_ptr<Search> search_;
  mutable std::unordered_map<std::string, syntax::Signature> inferred_;
  mutable int inference_depth_ = 0;
  mutable int unclosed_definitions_ = 0;
};

}  // namespace acm4
