#include "provenance/output_map.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "m4/core/definition.hpp"

namespace acm4 {
namespace {

constexpr std::size_t kBytesPerIndex = 32;
constexpr std::string_view kRequireCall = "_m4_require_call";

Spot later(Spot spot, std::size_t bytes) {
  return spot == kNoSpot ? kNoSpot : spot + static_cast<Spot>(bytes);
}

}  // namespace

OutputMap::OutputMap(std::function<bool(std::string_view file)> is_chosen,
                     std::string_view with_arguments)
    : calls_(1) {
  spots_.choose_files(std::move(is_chosen));
  for (const std::string_view name : split(with_arguments)) macros_[name].keeps_arguments = true;
}

// A call that is not wanted runs at full speed, and its text counts as that of the call around it.
// That goes for M4sugar and M4sh, and for the helpers of the other libraries: those whose names are
// not public, and that no macro can require.
bool OutputMap::wants_call(std::string_view name, const Definition& definition, Spot spot) const {
  const std::string_view stem = name.substr(name.starts_with('_') ? 1 : 0);
  if (stem == "dnl") return false;
  if (spot != kNoSpot) return true;
  if (stem.starts_with("m4_") || stem.starts_with("AS_")) {
    return name == kRequireCall || name == "m4_require" || name == "_AS_REQUIRE_SHELL_FN" ||
           name == "_m4_warn";
  }
  if (is_upper(at(name, 0)) || definition.has_spots() ||
      definition.text().starts_with("_m4_defun_"))
    return true;
  const auto known = macros_.find(name);
  return known != macros_.end() && known->second.keeps_arguments;
}

Origin OutputMap::called(const CallEvent& call) {
  constexpr std::size_t kMostCalls = 4'000'000;
  constexpr std::size_t kMostArguments = 9;
  constexpr std::size_t kLongestArgument = 4000;
  if (calls_.size() == kMostCalls) return call.position.origin;
  const bool is_requirement = call.name == kRequireCall && !call.arguments.empty();
  const std::string_view name = is_requirement ? call.arguments[0].text : call.name;
  auto known = macros_.find(name);
  if (known == macros_.end()) known = macros_.try_emplace(name_texts_.emplace_back(name)).first;
  Macro& macro = known->second;
  const auto origin = static_cast<Origin>(calls_.size());
  (is_requirement ? macro.requirements : macro.calls).push_back(origin);
  Call& kept = calls_.emplace_back(
      Call{known->first, call.position.origin, call.spot, call.depth > 1, is_requirement});
  const bool is_named = macro.keeps_arguments && !is_requirement;
  if (is_named || call.spot != kNoSpot) {
    const auto arguments = call.arguments.first(std::min(call.arguments.size(), kMostArguments));
    kept.arguments.reserve(arguments.size());
    for (const auto& one : arguments)
      kept.arguments.emplace_back(is_named ? one.text : one.text.substr(0, kLongestArgument));
  }
  return origin;
}

void OutputMap::Text::add(std::size_t bytes, const Piece& piece) {
  const Piece* const last = pieces.empty() ? nullptr : &pieces.back();
  if (last == nullptr || last->origin != piece.origin || last->diversion != piece.diversion ||
      later(last->spot, size - last->begin) != piece.spot) {
    pieces.push_back({size, piece.spot, piece.origin, piece.diversion});
  }
  size += bytes;
}

OutputMap::Text& OutputMap::text_of(int diversion) {
  return diversion == 0 ? output_ : diversions_[diversion];
}

void OutputMap::wrote(int diversion, std::string_view text, const Position& from, Spots spots) {
  Text& target = text_of(diversion);
  const std::size_t start = target.size;
  const auto add_up_to = [&](std::size_t end, Spot spot) {
    if (start + end > target.size)
      target.add(start + end - target.size, {0, spot, from.origin, diversion});
  };
  spots.for_each_run([&](const SpotRun& run) {
    add_up_to(run.begin, kNoSpot);
    add_up_to(run.end(), run.first);
  });
  add_up_to(text.size(), kNoSpot);
}

void OutputMap::undiverted(int from, int to) {
  const auto moved = diversions_.extract(from);
  if (moved.empty() || to < 0) return;
  Text& target = text_of(to);
  for (Piece piece : moved.mapped().pieces) {
    piece.begin += target.size;
    if (to != 0) piece.diversion = to;
    target.pieces.push_back(piece);
  }
  target.size += moved.mapped().size;
}

const OutputMap::Piece& OutputMap::piece_at(std::size_t offset) const {
  static const Piece none;
  const std::vector<Piece>& all = output_.pieces;
  if (piece_index_.empty()) return none;
  std::size_t index = piece_index_[std::min(offset / kBytesPerIndex, piece_index_.size() - 1)];
  while (index + 1 < all.size() && all[index + 1].begin <= offset) ++index;
  return all[index];
}

Spot OutputMap::spot_at(std::size_t offset) const {
  const Piece& piece = piece_at(offset);
  return later(piece.spot, offset - piece.begin);
}

void OutputMap::apply(const std::vector<Cut>& cuts) {
  const Text old = std::exchange(output_, {});
  output_.pieces.reserve(old.pieces.size() + cuts.size());
  auto cut = cuts.begin();
  std::size_t next = 0;
  for (const Piece& piece : old.pieces) {
    const std::size_t end = old.end_of(piece);
    while (next < end) {
      const bool is_cut = cut != cuts.end() && cut->begin < end;
      const std::size_t stop = is_cut ? cut->begin : end;
      if (stop > next)
        output_.add(stop - next,
                    {0, later(piece.spot, next - piece.begin), piece.origin, piece.diversion});
      next = is_cut ? stop + (cut++)->size : end;
    }
  }
  for (std::uint32_t i = 0; i < pieces().size(); ++i) {
    const std::size_t end = end_of(pieces()[i]);
    while (piece_index_.size() * kBytesPerIndex < end) piece_index_.push_back(i);
  }
}

}  // namespace acm4
