// Which program does each step of autoreconf: ours in this process, or another one.
#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "autotools/automake/installed.hpp"
#include "autotools/autoreconf/autoreconf.hpp"
#include "autotools/installation/automake.hpp"
#include "autotools/installation/library.hpp"
#include "autotools/installation/libtool.hpp"
#include "base/workplace.hpp"

namespace acm4::autotools {

using Words = std::vector<std::string>;

struct Tool {
  std::string name;  // Its usual name, such as "aclocal".
  // What starts it in a shell. For a tool of ours, it starts GNU's, if that should be needed.
  std::string command;
  bool is_ours = false;
  // For a tool of ours: the name that the user gave it, and the options that followed that.
  std::string given_name{};
  Words given_options{};
  bool is_absent = false;  // A pack is chosen, and has no such program.

  // The command with these arguments, each of which stays one word.
  std::string with(const Words& arguments) const;
  // The path of its program, if that can be told without a shell and it is installed.
  std::optional<std::string> program(const Workplace& here) const;
};

// The value that GNU's autoreconf would give to $AUTOM4TE: the autom4te that was installed with the
// library. Where there is none, it is ours.
std::string autom4te_of(const Library& library);

class Toolchain {
 public:
  // Reads ACLOCAL and its like from the environment. Several threads may use the result.
  Toolchain(const AutoreconfSettings& settings, const Library& library, Reporter& reporter);

  const Tool& tool(std::string_view name) const { return tools_.find(name)->second; }
  bool is_excluded(std::string_view name) const { return excluded_.contains(name); }

  // The installation that our aclocal, automake or libtoolize works from. It is null if the tool is
  // not ours, or if its installation cannot be read, which is then said.
  const Automake* automake(Reporter reporter);
  const automake::Installed* installed_automake(Reporter reporter);
  const Libtool* libtool(Reporter reporter);
  // Whether installed_automake would now have to run a wrapper.
  bool has_to_ask_for_automake();

  // The settings under which a tool such as autopoint finds our autom4te and autoconf. There are
  // none if the user has named another m4 or autom4te.
  EnvironmentChanges environment_with_our_drivers(Reporter reporter) const;

 private:
  void exclude(const std::string& name);
  template <typename Installation, typename Read>
  const Installation* read_once(const char* name, std::optional<Installation>& kept,
                                Reporter& reporter, Read read);

  std::string macro_dir_;
  std::map<std::string, Tool, std::less<>> tools_;
  std::set<std::string, std::less<>> excluded_;
  std::mutex mutex_;  // It guards the rest.
  std::set<std::string> unreadable_;
  std::optional<Automake> automake_;
  std::optional<automake::Installed> installed_automake_;
  std::optional<Libtool> libtool_;
};

}  // namespace acm4::autotools
