// Finds a macro that calls itself without end, long before the limit on expansions would.
//
// When much work has been done without new input, it watches every call for a while. It keeps the
// calls whose expansions have not been read to their end. If one of those comes again and again
// from its own expansion, with the same arguments and the same definitions in force, then nothing
// can ever make it stop. A recursion that counts, or walks a list, changes one of those.
//
// The proof may miss a loop, but must never stop one that would end. So whatever differs from one
// round to the next has to be out of the next round's reach.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "m4/core/arguments.hpp"
#include "m4/core/definition.hpp"

namespace acm4 {

struct RunState;
class Symbol;

class LoopWatch {
 public:
  bool is_on() const { return is_on_; }
  // Call this every few thousand calls. It starts to watch if that is due.
  void check_in(RunState& state);
  // The innermost call is about to run. This throws LimitReached if it proves a loop.
  void see_call(RunState& state, Arguments arguments);
  void stop(RunState& state);

  // The macros that were seen to call themselves since new input last came.
  std::vector<std::string> cycle(const RunState& state) const;

 private:
  // A call whose expansion has not been read to its end.
  struct UnfinishedCall {
    const Symbol* macro;
    std::size_t hash;        // Of the name and the arguments.
    std::size_t input_left;  // So much unread expansion lay behind it.
    std::size_t depth;
    std::int64_t parentheses;  // So many were open in the argument that it is a part of.
  };
  struct SymbolState {
    const Symbol* symbol;
    DefinitionPtr top;  // It is held so that no later definition can get its address.
    std::size_t top_hash;
    std::size_t stack_hash;
    std::size_t stack_size;

    bool repeats(const SymbolState& earlier) const;
  };
  // All that decides what a call does, besides its arguments.
  struct Snapshot {
    std::string modes;  // The delimiters, and the current diversion.
    std::vector<SymbolState> symbols;

    static Snapshot of(const RunState& state);
    bool repeats(const Snapshot& earlier) const;
  };
  // A call that has come from its own expansion.
  struct Suspect {
    std::size_t index;  // Its latest entry in `unfinished_`.
    Snapshot snapshot;
    int repeats = 0;
  };

  bool is_over(const RunState& state, Arguments arguments) const;
  void drop_finished(std::size_t input_left, std::size_t depth);
  bool is_in_like_setting(const UnfinishedCall& call, const UnfinishedCall& earlier) const;
  void examine_latest(RunState& state);

  bool is_on_ = false;
  std::uint64_t stretch_ = 0;   // This is WorkMeter::stretch(), for the next two.
  std::uint64_t patience_ = 1;  // It grows with each watch that proves nothing.
  std::vector<std::string> cycle_;

  // The present watch ends at these counts.
  std::uint64_t last_call_ = 0;
  std::uint64_t most_expanded_ = 0;
  int snapshots_left_ = 0;
  std::uint64_t requests_ = 0;  // It also ends if FileLoader::requests() changes.

  std::size_t longest_delimiter_ = 0;
  std::vector<UnfinishedCall> unfinished_;
  std::unordered_map<std::size_t, std::size_t> count_by_hash_;
  std::optional<Suspect> suspect_;
};

}  // namespace acm4
