// The files of a package and of the installed Automake, as a run sees them. The run changes none:
// it only lists those that it would install, and from then on takes them to be there.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "autotools/automake/installed.hpp"
#include "autotools/automake/messages.hpp"
#include "base/workplace.hpp"

namespace acm4::automake {

class Tree {
 public:
  struct Copy {
    std::string source;
    std::string destination;
  };

  // With `add_missing`, a file that is required and missing is taken from the library.
  Tree(const Workplace& here, const Installed& installed, Messages& messages, bool add_missing)
      : here_(here), installed_(installed), messages_(messages), add_missing_(add_missing) {}

  // Whether there is a file of this name, with the same capitals.
  bool has_file(const std::string& folder, const std::string& name);
  bool is_folder(const std::string& path) const { return here_.is_folder(path); }
  // A file that cannot be read is Unsupported.
  std::string read(const std::string& path) const;
  const std::string& fragment(const std::string& name);

  // A file that is missing, and cannot be installed, is Unsupported.
  void require(const Place& place, const std::string& folder, const std::string& name);
  const std::vector<Copy>& copies() const { return copies_; }

 private:
  Names& listing(const std::string& folder);

  const Workplace& here_;
  const Installed& installed_;
  Messages& messages_;
  bool add_missing_;
  std::map<std::string, Names> listings_;
  std::map<std::string, std::string> fragments_;
  std::vector<Copy> copies_;
};

}  // namespace acm4::automake
