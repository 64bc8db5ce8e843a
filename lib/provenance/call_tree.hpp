// Which call led to which. An Origin is the number of a node of this tree.
//
// Calls from one expansion share a node if they are written at the same spot, or, where that is not
// known, if they have the same name. A chain that repeats itself is folded back, so a loop of a
// million rounds needs only a few hundred nodes. Past a fixed number of nodes, calls are no longer
// told apart, so memory is bounded.
#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "m4/core/observer.hpp"

namespace acm4 {

// Whether `name` is one of m4sugar's, public or private.
bool is_sugar(std::string_view name);

class CallTree : public Observer {
 public:
  // The views live as long as the tree.
  struct CallNode {
    Origin parent = kNoOrigin;
    int line = 0;  // This and `file` give the engine's position at the call.
    int defined_line = 0;
    bool is_builtin = false;
    std::string_view name{};
    FileOffset written{};  // Where the name stands, if that is known.
    std::string_view file{};
    std::string_view defined_file{};

    bool operator==(const CallNode&) const = default;
  };

  enum class Detail {
    kNames,
    kSpots,  // This adds the engine's positions, and CallNode::written.
  };

  explicit CallTree(Detail detail = Detail::kSpots) : detail_(detail), nodes_(1) {}

  bool watches_everything() const override { return true; }
  SpotTable* spot_table() override { return has_spots() ? &spots_ : nullptr; }
  // What a builtin gives belongs to the builtin's caller, unless it is a file.
  Origin called(const CallEvent& call) override;

  const CallNode& operator[](Origin origin) const { return nodes_[origin]; }
  Origin size() const { return static_cast<Origin>(nodes_.size()); }
  bool has_spots() const { return detail_ == Detail::kSpots; }
  FileOffset find(Spot spot) const { return spots_.find(spot); }
  // The node of the latest call, even of a builtin.
  Origin last() const { return last_; }
  // The node for a word that stands at `where` but was not called.
  Origin add_word(std::string_view name, const Position& where, Spot spot);

 private:
  struct Hash {
    std::size_t operator()(const CallNode& node) const;
  };
  struct Wrapped {
    std::string text;
    SpotRuns spots;
    Origin call;
  };

  Origin find_or_add(CallNode node);
  Origin repeated_by(const CallNode& node) const;
  void trace_back_wrapped(const CallEvent& call, CallNode& node) const;
  std::string_view keep(std::string_view text) { return *texts_.emplace(text).first; }

  Detail detail_;
  SpotTable spots_;
  std::deque<CallNode> nodes_;
  std::unordered_map<CallNode, Origin, Hash> index_;
  std::unordered_set<std::string> texts_;
  std::vector<Wrapped> wrapped_;
  Origin last_ = kNoOrigin;
};

}  // namespace acm4
