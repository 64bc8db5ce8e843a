#include "provenance/provenance.hpp"

#include <climits>

namespace acm4 {

void Provenance::add(std::vector<Part>& parts, std::string_view text, const Position& from,
                     Spots spots) {
  const Position* const last = parts.empty() ? nullptr : &parts.back().from;
  if (last == nullptr || last->origin != from.origin || last->line != from.line ||
      last->file != from.file) {
    parts.push_back({"", {*files_.emplace(from.file).first, from.line, from.origin}, {}});
  }
  Part& part = parts.back();
  append_spots(part.runs, part.text.size(), spots);
  part.text += text;
}

void Provenance::wrote(int diversion, std::string_view text, const Position& from, Spots spots) {
  if (diversion != 0) return add(diversions_[diversion], text, from, spots);
  // A string that a file holds has the position of its first line.
  const bool is_from_file = from.origin == kNoOrigin || (*this)[from.origin].file != from.file;
  for (Position place = from; !text.empty() && line_ <= range_.last && line_ < INT_MAX;) {
    const std::size_t newline = text.find('\n');
    const std::string_view piece = text.substr(0, newline == text.npos ? newline : newline + 1);
    if (range_.holds(line_)) add(lines_[line_], piece, place, spots.part(0, piece.size()));
    spots = spots.part(piece.size(), text.size() - piece.size());
    text.remove_prefix(piece.size());
    if (newline == text.npos) break;
    ++line_;
    if (is_from_file) ++place.line;
  }
}

void Provenance::undiverted(int from, int to) {
  const auto moved = diversions_.extract(from);
  if (moved.empty() || to < 0) return;
  for (const Part& part : moved.mapped()) wrote(to, part.text, part.from, part.spots());
}

void Provenance::printed(std::string_view text) {
  const CallNode& call = (*this)[last()];
  wrote(0, text, {call.file, call.line, last()}, {});
}

}  // namespace acm4
