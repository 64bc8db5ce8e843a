// One way to read a text with a fault: which delimiters are open, which repairs it has assumed, and
// what it has cost so far. Whatever people seldom write has a cost. Private to this library.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

#include "syntax/balance.hpp"
#include "syntax/tokens.hpp"

namespace acm4::syntax {

// An open quote, call or plain parenthesis, or the file itself.
struct OpenDelimiter {
  enum class Kind : std::uint8_t { kFile, kQuote, kCall, kParenthesis };
  enum class Argument : std::uint8_t { kEmpty, kQuoted, kPlain };  // What it holds so far.

  Kind kind = Kind::kFile;
  Argument argument = Argument::kEmpty;
  Role role = Role::kShell;      // For a call, of its current argument.
  bool starts_argument = false;  // A quote that opens an argument, or doubles one that does.
  bool doubled = false;          // A quote that opens right inside another.
  bool opens_last = false;       // Nothing follows the opener on its line.
  bool assumed = false;          // A repair put the opener in.
  bool after_arm = false;        // A `;;` has passed.
  int quotes = 0;                // How many quotes are open, this one included.
  int blocks = 0;                // The shell's open `if`, `case` and `do`.
  int indent = 0;                // Of the opener's line.
  int call_indent = 0;           // Of the line of the innermost call.
  int line = 0;
  std::size_t offset = 0;
  std::size_t commas = 0;
  const Signature* signature = nullptr;
  std::shared_ptr<const OpenDelimiter> outer;
  std::uint64_t outer_hash = 0;
  int depth = 0;
};

struct Repair {
  Imbalance imbalance;
  std::shared_ptr<const Repair> earlier;
};

class Hypothesis {
 public:
  // Moves past a mark, taking it as it stands.
  void take(const Token& token);
  // Assumes a repair at a mark. After an insertion the mark is still to be taken.
  void repair(Imbalance::Kind kind, const Token& token, int price);
  // Pays for all that is still open.
  void finish();

  // Readings with the same key have the same future.
  std::uint64_t key() const;
  bool in_comment() const { return comment_quotes_ >= 0; }
  // Whether m4 would not see a quote at this mark.
  bool hides_quote(const Token& token) const;

  OpenDelimiter top;
  int cost = 0;
  int repair_count = 0;
  std::shared_ptr<const Repair> repairs;

 private:
  void push(OpenDelimiter::Kind kind, const Token& token);
  void pop();
  void open_quote(const Token& token);
  void close_quote(const Token& token);
  void open_call(const Token& token);
  void close_parenthesis(const Token& token);
  void comma(const Token& token);
  void start_line(const Token& token);
  void text(const Token& token);

  int comment_quotes_ = -1;  // In a comment, the quotes that were open where it began.
};

}  // namespace acm4::syntax
