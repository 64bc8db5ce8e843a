// The answer to --blame: where lines of the output came from.
#pragma once

#include <string>
#include <vector>

#include "inspect/chain.hpp"
#include "provenance/provenance.hpp"

namespace acm4::inspect {

struct BlamedLine {
  // A stretch of the line that has one chain. Blanks go with their neighbour.
  struct Stretch {
    std::string text;
    std::string file;  // This and `line` give the user's own line.
    int line = 0;
    std::vector<ChainLink> chain;  // Outermost first. Empty for text that no macro wrote.
  };

  int number = 0;
  std::string text;  // As it stands in the finished output.
  std::vector<Stretch> parts;
  Location written{};  // Where the first of its text that is the user's own is written, or line 0.
  std::size_t written_part = 0;  // The index of the stretch that has that text.
};

BlamedLine blame_line(int number, std::string text, const std::vector<Provenance::Part>& parts,
                      Chains& chains);

// The forms for people. The short one names only the user's own calls.
std::string blame_text(const BlamedLine& line);
std::string short_blame_text(const BlamedLine& line);

// The form for programs: one object of the array that docs/inspecting.md describes.
std::string blame_json(const BlamedLine& line);

}  // namespace acm4::inspect
