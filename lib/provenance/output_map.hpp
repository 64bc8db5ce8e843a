// Where each byte of a whole output came from: the spot where it is written, if that is in one of
// the chosen files, and the calls that led to it.
//
// Provenance keeps every call, for a few lines. This leaves out the calls that m4sugar and M4sh
// make among themselves, which are nearly all, and so is cheap enough for all the lines.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/large_deque.hpp"
#include "m4/core/observer.hpp"

namespace acm4 {

class OutputMap final : public Observer {
 public:
  // An Origin is the number of one of these. They are numbered in the order in which they ran.
  struct Call {
    // It is empty past the last argument.
    std::string_view argument(std::size_t index) const {
      return index < arguments.size() ? std::string_view(arguments[index]) : std::string_view();
    }

    std::string_view name{};
    Origin parent = kNoOrigin;
    Spot spot = kNoSpot;          // Where the name is written.
    bool is_in_argument = false;  // It was expanded while the arguments of another were collected.
    bool is_requirement = false;  // It is m4sugar's call of the macro `name`, which was required.
    // The first nine are kept for a macro that was named to the constructor. They are also kept for
    // any other call that has a spot, but then a long one is cut short.
    std::vector<std::string> arguments{};
  };

  struct Macro {
    bool keeps_arguments = false;
    std::vector<Origin> calls{};
    std::vector<Origin> requirements{};
  };

  // Bytes of the output that follow one another in a file too, or that have no spots.
  struct Piece {
    std::size_t begin = 0;
    Spot spot = kNoSpot;
    Origin origin = kNoOrigin;
    int diversion = 0;  // The last one that it was in.
  };

  // The words of `with_arguments` are names of macros, and that text must outlive the map.
  OutputMap(std::function<bool(std::string_view file)> is_chosen, std::string_view with_arguments);

  bool watches_everything() const override { return true; }
  SpotTable* spot_table() override { return &spots_; }
  bool wants_call(std::string_view name, const Definition& definition, Spot spot) const override;
  Origin called(const CallEvent& call) override;
  void wrote(int diversion, std::string_view text, const Position& from, Spots spots) override;
  void undiverted(int from, int to) override;

  // The first one stands for no call.
  const LargeDeque<Call>& calls() const { return calls_; }
  const std::unordered_map<std::string_view, Macro>& macros() const { return macros_; }
  const std::vector<Piece>& pieces() const { return output_.pieces; }
  // Where one of those pieces ends.
  std::size_t end_of(const Piece& piece) const { return output_.end_of(piece); }
  const Piece& piece_at(std::size_t offset) const;
  Spot spot_at(std::size_t offset) const;
  FileOffset find(Spot spot) const { return spots_.find(spot); }

  // Bytes that were taken out of the output. The offset is one in the text before any cut.
  struct Cut {
    std::size_t begin = 0;
    std::size_t size = 0;
  };
  // Finishes the output, with cuts that are in order. Only then do piece_at() and spot_at() work.
  void apply(const std::vector<Cut>& cuts);

 private:
  struct Text {
    void add(std::size_t bytes, const Piece& piece);
    std::size_t end_of(const Piece& piece) const {
      return &piece == &pieces.back() ? size : (&piece + 1)->begin;
    }

    std::vector<Piece> pieces;
    std::size_t size = 0;
  };
  Text& text_of(int diversion);

  SpotTable spots_;
  std::deque<std::string> name_texts_;
  std::unordered_map<std::string_view, Macro> macros_;
  LargeDeque<Call> calls_;
  Text output_;
  // For every few bytes of the finished output, the index of the piece that holds the first.
  std::vector<std::uint32_t> piece_index_;
  std::map<int, Text> diversions_;
};

}  // namespace acm4
