// A quick look at a macro file, without parsing it: what it defines and includes.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/encoding.hpp"

namespace acm4 {

struct MacroFile;

struct MacroDefinition {
  std::string_view name;
  std::string_view definer;  // AC_DEFUN, m4_define, m4_foreach and so on.
  const MacroFile* file = nullptr;
  std::size_t offset = 0;  // Where the name of the definer stands in the file.

  // Whether aclocal would find it.
  bool is_public() const { return definer.starts_with("AC_DEFUN") || definer.starts_with("AU_"); }
  // Whether it is a variable that comes and goes, rather than a macro with a body.
  bool is_variable() const;
};

struct MacroFile {
  // `bytes` is the file as it was saved.
  MacroFile(std::string file_path, std::string bytes);
  MacroFile(const MacroFile&) = delete;
  MacroFile& operator=(const MacroFile&) = delete;

  bool is_written_by_aclocal() const;

  std::string path;
  std::string text;  // This is UTF-8 with LF line ends, however the file was saved.
  TextForm form;
  std::vector<MacroDefinition> definitions;
  std::vector<std::string_view> includes;  // The included files whose names are written out.
  // The folders that AC_CONFIG_MACRO_DIR and AC_CONFIG_MACRO_DIRS name.
  std::vector<std::string_view> macro_folders;
};

// Visits each name in `text` that no comment line holds.
void for_each_name(std::string_view text, const std::function<void(std::string_view)>& visit);

}  // namespace acm4
