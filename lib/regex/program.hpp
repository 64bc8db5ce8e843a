// A regular expression as a list of instructions, which is a nondeterministic automaton.
#pragma once

#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "regex/anchor.hpp"
#include "regex/meter.hpp"

namespace acm4::regex {

using ByteSet = std::bitset<256>;

inline std::size_t code_of(char byte) { return static_cast<unsigned char>(byte); }

// Unless it says otherwise, an instruction leads to the one after it.
struct Instruction {
  enum Kind : std::uint8_t {
    kByte,           // Takes one of `bytes`.
    kRun,            // Takes any number of them, and prefers more.
    kFork,           // Prefers the next instruction, and may go `distance` ahead instead.
    kJump,           // Goes `distance` ahead, or back if that is negative.
    kOpen,           // Starts `group`.
    kClose,          // Ends it.
    kBackReference,  // Takes the text of `group` again.
    kAnchor,         // Takes nothing, and passes only where `anchor` holds.
    kMatch,
  };

  Kind kind;
  Anchor anchor = Anchor::kAnywhere;
  std::uint32_t group = 0;
  std::ptrdiff_t distance = 0;
  ByteSet bytes{};
  bool is_copy = false;      // It is a part of the second `x` in `xx*`, which stands for `x+`.
  bool is_optional = false;  // For a kClose: `*` or `?` applies to its group.

  // What can come next from here: the bytes that may be taken, and whether the match may end.
  ByteSet first_bytes{};
  bool may_end = false;
  // For a run: whether what follows it may take one of its bytes.
  bool overlaps_next = false;
  // The forks and runs are numbered from 0, and the anchors from 1; see rank_anchors().
  std::uint32_t number = 0;
};

struct Program {
  std::vector<Instruction> code;
  std::size_t groups = 0;
  std::size_t choices = 0;
  std::vector<std::uint32_t> referenced_groups;
  bool has_empty_loop = false;  // Something that is repeated may match the empty string.
  bool has_optional_empty_group = false;
};

// The instructions that follow `instruction` if it takes no byte. Each may be null.
std::array<const Instruction*, 2> successors(const Instruction& instruction);

// What compile() throws. The text is GNU m4's.
struct BadPattern {
  const char* reason;
};

Program compile(std::string_view pattern, Meter& meter);

// Removes a list such as `a-z]` from `rest`, which follows its `[`, and gives its bytes.
ByteSet take_bracket_list(std::string_view& rest);

}  // namespace acm4::regex
