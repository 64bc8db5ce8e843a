// A chain of calls as a person reads it: each call at the place where it is written.
//
// A tree that has spots says where that is. For other trees, and for a name that was computed, it
// is known only which expansion held the name. The name is then looked up in the source: in the
// definition of that macro, and then, as it may have been an argument, in those of the macros
// further out.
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
