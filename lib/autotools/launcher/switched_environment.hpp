// The changes to the environment that put our programs in the place of GNU's.
#pragma once

#include <string>

namespace acm4::autotools {

enum class SwitchScope {
  kEverything,  // m4 and Autoconf's drivers.
  kAutotools,   // Only the drivers, with no variable that a configure script could notice.
};

// Changes this process's environment, and keeps the shell commands that do the same.
class SwitchedEnvironment {
 public:
  // Puts the folders of links first on PATH. Throws std::runtime_error if they are not whole.
  void add_links(SwitchScope scope);
  // Puts our aclocal, libtoolize and autoreconf before those.
  void add_bootstrap_links();
  // Sets AUTOM4TE, AUTOCONF and AUTOHEADER to the names of the links. GNU's drivers otherwise run
  // each other by absolute paths.
  void name_drivers();
  // Sets a tool's variable, unless the user has put something else in it.
  void name_tool(const char* variable, const std::string& name);
  void set(const char* variable, const std::string& value);

  const std::string& commands() const { return commands_; }

 private:
  void put_first_on_path(const std::string& folders);

  std::string commands_;
};

}  // namespace acm4::autotools
