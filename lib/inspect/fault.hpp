// An error or a warning, whoever raised it, and its rich form.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "autoconf/notice.hpp"
#include "inspect/chain.hpp"
#include "syntax/tree.hpp"

namespace acm4::inspect {

struct Fault {
  Severity severity = Severity::kError;
  Message::Kind kind = Message::Kind::kOther;
  autoconf::Place place{};
  std::string text{};
  std::string subject{};    // The macro that the caret belongs under, if one is known.
  std::string undefined{};  // A name that the text says is no macro.
  std::string hint{};
  int output_line = 0;               // Of a forbidden word; otherwise 0.
  std::vector<std::string> stack{};  // m4sugar's, inner first. It serves if there is no chain.
  std::vector<std::string> open_calls{};
  std::vector<Frame> chain{};
  bool is_first_error = false;

  // Whether two runs have met the same thing.
  bool is_same_as(const Fault& other) const;
};

Fault fault_of(const Message& message);
Fault fault_of(const autoconf::Notice& notice);
// The fault that `m4_fatal` has printed as `text`, if that is what it is.
std::optional<Fault> fault_of_fatal(std::string_view text);

// Gives the fault a hint if `undefined` looks like a misspelling of one of `macros`.
void suggest(Fault& fault, std::span<const std::string> macros);

// The node to which a message that the engine has just given belongs.
Origin origin_of(const Message& message, const CallTree& tree);

struct Style {
  std::string program;  // Starts a message that has no place.
  bool colour = false;
  syntax::Quotes quotes{};  // Those that a file starts with.
};

// `file:line: error: text`, the source line with a caret, and then the notes.
std::string rich_form(const Fault& fault, Sources& sources, const Style& style);

}  // namespace acm4::inspect
