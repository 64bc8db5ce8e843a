// The languages of autom4te.cfg: each is a name for some arguments.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "diagnostics/reporter.hpp"
#include "options/option.hpp"

namespace acm4::autotools {

// Every fault is a Failure, with its place in the file where it has one.
class Languages {
 public:
  struct LanguageArgument {
    GivenOption option;
    Location place;
    // The line of the project's own file that has this argument, or that names a language which
    // leads to it.
    std::optional<Location> chosen_by_project;
  };

  // Adds the text of one file. A language that is already known is extended.
  void read(const std::string& file, std::string_view text, bool is_projects = false);

  // The arguments that `--language NAME` for each of `names` stands for. Those of a language that
  // another one names come first, and so do those of one that is named later.
  std::vector<LanguageArgument> expand(const std::vector<std::string>& names) const;

 private:
  struct ArgumentLine {
    std::vector<std::string> words;
    Location place;
    bool is_projects;
  };

  std::vector<LanguageArgument> arguments_of(const std::string& name) const;

  std::map<std::string, std::vector<ArgumentLine>, std::less<>>
      languages_;  // By name, in lower case.
};

}  // namespace acm4::autotools
