// A chain of calls as a person reads it: each call at the place where it is written.
//
// The engine only knows which expansion held a name, and gives all that an expansion does the line
// where the outermost call began. So the name is looked up in the source: in the definition of the
// macro that held it, then, as it may have been an argument, in those of the macros further out.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "inspect/sources.hpp"
#include "provenance/call_tree.hpp"

namespace acm4::inspect {

struct ChainLink {
  Origin origin = kNoOrigin;
  std::string name;
  Location call;
  bool is_in_input = false;  // The call stands in a file's own text, and in no definition.
  std::string defined_file;
  int defined_line = 0;     // 0 for builtins, frozen state and the command line.
  std::string required_by;  // The macro whose AC_REQUIRE or the like asked for this one.
};

class Chains {
 public:
  // Both must outlive it.
  Chains(const CallTree& tree, Sources& sources) : tree_(tree), sources_(sources) {}

  // Outermost first. It leaves out what m4sugar calls for its own purposes.
  std::vector<ChainLink> leading_to(Origin origin);

 private:
  const std::optional<ChainLink>& frame_of(Origin origin);
  std::optional<ChainLink> place(Origin origin);

  const CallTree& tree_;
  Sources& sources_;
  std::unordered_map<Origin, std::optional<ChainLink>> frames_;
};

}  // namespace acm4::inspect
