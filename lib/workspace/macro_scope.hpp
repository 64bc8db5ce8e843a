// The macros that one file can use: its own, those of the files that it includes, the project's,
// Autoconf's and the system's, in that order.
#pragma once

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

  // True also of the well-known macros that are not installed here.
  bool is_macro(std::string_view name) const override;
  // Worked out from the definition, if signatures.txt does not list it.
  const syntax::Signature* signature(std::string_view name) const override;

  bool is_defined(std::string_view name) const;
  // Null for a name that is undefined, or that Autoconf alone defines.
  const MacroDefinition* definition(std::string_view name) const;
  // The definition as its author wrote it: not a copy in a generated aclocal.m4, and also one in
  // the source of Autoconf's library. Null if no file shows it.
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
  // The file, what it includes, and the project's acinclude.m4 and its like.
  std::vector<const MacroFile*> own_files() const;

  Workspace& workspace() const { return workspace_; }
  const LoadedLibrary* library() const { return library_; }
  // The folder in which Autoconf would run, and those in which the project keeps macros.
  const std::string& project() const { return project_; }
  const std::vector<std::string>& folders() const { return folders_; }

 private:
  void add_file(const MacroFile& file, std::vector<const MacroFile*>& list);
  void add_project_folders(const MacroFile& configure);
  // The system has hundreds of macro files, so they are read only when a name may be in one.
  const std::vector<const MacroIndex*>& system_indexes() const;
  const MacroDefinition* find_elsewhere(std::string_view name) const;
  const MacroDefinition* public_definition(std::string_view name) const;

  Workspace& workspace_;
  const MacroFile& file_;
  Language language_;
  syntax::Dialect dialect_;
  const LoadedLibrary* library_;
  std::string project_;
  std::vector<std::string> folders_;
  const MacroFile* main_script_ = nullptr;  // The project's configure.ac, unless that is the file.
  std::vector<const MacroFile*> included_;
  // acsite.m4, aclocal.m4 and acinclude.m4, without and with the files that they include.
  std::vector<const MacroFile*> prelude_files_;
  std::vector<const MacroFile*> prelude_with_includes_;
  MacroIndex own_and_included_;
  std::vector<const MacroIndex*> project_indexes_;
  mutable std::vector<const MacroIndex*> system_indexes_;
  mutable std::unordered_map<std::string, syntax::Signature> inferred_;
  mutable std::optional<std::vector<const MacroFile*>> prelude_;
  mutable int inference_depth_ = 0;
  mutable int unclosed_definitions_ = 0;
};

}  // namespace acm4
