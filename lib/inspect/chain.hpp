// A chain of calls as a person reads it: each call at the place where it is written.
//
// The spot of its name says where that is. A name that was computed has none, and the call is then
// shown at the statement whose expansion held the name.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "inspect/shown_paths.hpp"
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
  // The line is 0 if it is not known.
  Location line_of(Spot spot);

 private:
  const std::optional<ChainLink>& frame_of(Origin origin);
  std::optional<ChainLink> place(Origin origin);
  void cut_recursion(std::vector<ChainLink>& chain);

  const CallTree& tree_;
  Sources& sources_;
  std::unordered_map<Origin, std::optional<ChainLink>> frames_;
};

}  // namespace acm4::inspect
