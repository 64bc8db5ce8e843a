// Follows text through the diversions, and keeps where each part of some lines of the output came
// from.
#pragma once

#include <map>
#include <string>
#include <unordered_set>
#include <vector>

#include "provenance/call_tree.hpp"

namespace acm4 {

struct LineRange {
  int first = 1;
  int last = 0;

  bool holds(int line) const { return first <= line && line <= last; }
};

class Provenance final : public CallTree {
 public:
  struct Part {
    std::string text;  // As the engine wrote it, with quadrigraphs.
    Position from;     // Its file lives as long as this object.
    SpotRuns runs;

    Spots spots() const { return {runs, 0, text.size()}; }
  };

  explicit Provenance(LineRange range) : CallTree(Detail::kSpots), range_(range) {}

  void wrote(int diversion, std::string_view text, const Position& from, Spots spots) override;
  void undiverted(int from, int to) override;
  // Takes what the command of the latest call has printed, which goes straight to the output.
  void printed(std::string_view text);

  // The lines of the range that the output has, by number. Each ends with its newline, if any.
  const std::map<int, std::vector<Part>>& lines() const { return lines_; }

 private:
  void add(std::vector<Part>& parts, std::string_view text, const Position& from, Spots spots);

  LineRange range_;
  int line_ = 1;
  std::map<int, std::vector<Part>> diversions_;
  std::map<int, std::vector<Part>> lines_;
  std::unordered_set<std::string> files_;
};

}  // namespace acm4
