// What the text of a file will become, as far as reading can tell.
//
// The text outside all calls is one fragment, and so is each argument. A fragment holds its text as
// it will stand in the end: without the quotes that m4 takes off, and with a mark in place of each
// call and each `$1`. Every byte of it knows where it came from.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "shell/tree.hpp"
#include "syntax/tree.hpp"

namespace acm4::syntax {

using shell::assignment_prefix;
using shell::Span;

// These stand in a fragment for text that m4 has yet to supply.
inline constexpr char kCallMark = shell::kAnyCommands;
inline constexpr char kParameterMark = shell::kAnyWord;

struct Fragment;

// One call.
struct CallSite {
  const Node* call = nullptr;
  const Fragment* fragment = nullptr;  // The fragment that holds the call.
  std::size_t place = 0;               // Where kCallMark stands for it in that fragment's text.
  bool quoted = false;                 // Whether it is in a quote of that fragment.
  std::vector<const Fragment*> arguments;
};

struct Fragment {
  // A node, and what it left in `text`.
  struct Piece {
    const Node* node = nullptr;
    Span span;
  };

  // `$1`, `$@` or the like, in a definition.
  struct ParameterUse {
    std::string_view spelling;  // A view of the source.
    std::size_t place = 0;
    int scans = 0;
    bool in_comment = false;
  };

  // The source of a stretch of `text` that is not empty.
  Span source_of(Span span) const;
  // Whether the stretch stands in the source byte for byte.
  bool is_verbatim(Span span) const;
  // Whether the macro gets nothing for this argument. m4 drops only the white space that leads it.
  bool is_empty() const;
  bool is_surely_shell() const { return script != nullptr && sure; }
  // Whether the shell may skip `place`, even when it runs the rest of the definition or file.
  bool is_conditional(std::size_t place) const;
  // The call whose mark is at `place`, or null.
  const CallSite* site_at(std::size_t place) const;
  // What the macro does with this argument.
  Purpose purpose() const;

  Role role = Role::kText;  // Never kBranch: that has become the role of what surrounds it.
  bool sure = true;         // False if the role is a guess.
  const Node* node = nullptr;
  const CallSite* site = nullptr;        // The call whose argument this is; null for the file.
  std::size_t index = 0;                 // Which argument of that call it is, from 0.
  const CallSite* definition = nullptr;  // The innermost call that has it in its body.

  std::string text;
  std::vector<std::uint32_t> offsets;  // The offset in the source of each byte of `text`.
  std::vector<Piece> quotes;           // A quote comes before those inside it.
  std::vector<Piece> comments;
  std::vector<Piece> dnls;
  std::vector<ParameterUse> parameters;
  std::vector<const CallSite*> calls;
  std::unique_ptr<shell::Script> script;  // This is null unless the text is shell, or may be.
};

struct Outline {
  // `text` and `root` must outlive it.
  Outline(std::string_view text, const Node& root, const Dialect& dialect);

  std::deque<Fragment> fragments;      // The first one is the text outside all calls.
  std::vector<const CallSite*> sites;  // All calls, in the order of the source.

 private:
  std::deque<CallSite> storage_;
};

}  // namespace acm4::syntax
