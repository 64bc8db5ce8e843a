// An installed Automake, as far as aclocal needs it. All of it is read from GNU's `aclocal`.
#pragma once

#include <string>
#include <string_view>

#include "autotools/installation/script_data.hpp"

namespace acm4::autotools {

class Automake {
 public:
  // `name` is "aclocal", or one with a version such as "aclocal-1.16". The program is the first of
  // that name on $PATH that is not ours. If there is none, that is a Failure, and if it cannot be
  // read or is older than 1.16, an UnreadableProgram.
  explicit Automake(const std::string& name = "aclocal");
  // That of the program at this path, which has to be GNU's own and no wrapper.
  static Automake at(const std::string& aclocal) { return Automake(Path{aclocal}); }

  const std::string& aclocal() const { return aclocal_; }
  const std::string& version() const { return version_; }
  // The folder that has `am` and the auxiliary scripts.
  const std::string& library() const { return library_; }
  // The folder of Automake's own macros, and that of other packages' macros.
  const std::string& own_macro_folder() const { return own_macro_folder_; }
  const std::string& system_macro_folder() const { return system_macro_folder_; }
  bool takes_aclocal_path_option() const;

  // The whole of aclocal.m4, given its macros. Unless `autoconf_version` is empty, it has a check
  // that the file is used with that version.
  std::string aclocal_m4(const std::string& macros, const std::string& autoconf_version) const;

 private:
  struct Path {
    std::string aclocal;
  };
  explicit Automake(const Path& path);

  std::string aclocal_;
  ScriptData script_;
  ScriptData::Variables variables_;  // Those that the fixed texts use.
  std::string version_;
  std::string library_;
  std::string own_macro_folder_;
  std::string system_macro_folder_;
};

// The place of that folder for `program`, which is aclocal or automake and has the text `script`.
std::string automake_library(const std::string& program, const ScriptData& script);
// The file in it that has Automake's version.
inline constexpr const char* kAutomakeSettings = "Automake/Config.pm";

// Whether a file that starts with this text was written by aclocal.
bool is_written_by_aclocal(std::string_view text);

}  // namespace acm4::autotools
