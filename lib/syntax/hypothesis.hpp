// One way to read a text whose delimiters do not match: which of them are open, which repairs it
// has assumed, and what it has cost so far by the table of costs.hpp. This is private to the
// library.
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
  enum class Content : std::uint8_t { kEmpty, kQuoted, kPlain };  // What it holds so far.

  Kind kind = Kind::kFile;
  Content argument = Content::kEmpty;
  Role role = Role::kShell;      // For a call, the role of its current argument.
  bool starts_argument = false;  // A quote that opens an argument, or doubles one that does.
  bool doubled = false;          // A quote that opens right inside another.
  bool opens_last = false;       // Nothing follows the opener on its line.
  bool assumed = false;          // A repair put the opener in.
  bool after_arm = false;        // A `;;` has passed.
  int quotes = 0;                // How many quotes are open, this one included.
  int blocks = 0;                // How many of the shell's `if`, `case` and `do` are open.
  int indent = 0;                // The indentation of the opener's line.
  int call_indent = 0;           // The same for the line of the innermost call.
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
  // `role` is what the text of the file is outside all calls.
  explicit Hypothesis(Role role) { top_.role = role; }

  // Moves past a token, taking it as it stands.
  void take(const Token& token);
  // Assumes a repair at a token. After an insertion the token is still to be taken.
  void repair(Imbalance::Kind kind, const Token& token, int price);
  // Pays for all that is still open.
  void finish();

  // Two hypotheses with the same key will pay the same for the rest of the text.
  std::uint64_t key() const;
  bool in_comment() const { return comment_quotes_ != kNoComment; }
  // Whether m4 would not see a quote at this token.
  bool hides_quote(const Token& token) const;

  const OpenDelimiter& top() const { return top_; }
  int cost() const { return cost_; }
  int repair_count() const { return repair_count_; }
  // This is null if there has been no repair.
  const Repair* last_repair() const { return repairs_.get(); }

 private:
  static constexpr int kNoComment = -1;

  bool is_inside_shell_block() const;
  void push(OpenDelimiter::Kind kind, const Token& token);
  void pop();
  void open_quote(const Token& token);
  void close_quote(const Token& token);
  void open_call(const Token& token);
  void close_parenthesis(const Token& token);
  void comma(const Token& token);
  void start_line(const Token& token);
  void text(const Token& token);

  OpenDelimiter top_;
  int cost_ = 0;
  int repair_count_ = 0;
  std::shared_ptr<const Repair> repairs_;
  int comment_quotes_ = kNoComment;  // In a comment, how many quotes were open where it began.
};

}  // namespace acm4::syntax
