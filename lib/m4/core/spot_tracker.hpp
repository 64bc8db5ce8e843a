// Follows the spot of each byte through arguments, definitions and expansions, so that a call can
// be told from others that look just like it.
//
// Each place where the engine keeps text has a shadow here, with one spot for each byte. The
// tracker is told of each step that moves text, and repeats the step on the shadows. It exists only
// while an observer asks for it, and never changes what the run does.
//
// A shadow ends at its last spot. So a call whose definition and arguments have no spot costs next
// to nothing, and most calls of a library are like that.
#pragma once

#include <cstddef>
#include <deque>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "m4/core/arguments.hpp"
#include "m4/core/call_stack.hpp"
#include "m4/core/definition.hpp"
#include "m4/core/input.hpp"
#include "m4/core/spot_table.hpp"
#include "m4/core/syntax.hpp"

namespace acm4 {

struct RunState;

class SpotTracker {
 public:
  // Both must outlive it.
  SpotTracker(RunState& state, SpotTable& table) : state_(state), table_(table) {}

  // The scanner is about to read a token, or a run of words in an expansion.
  void start_token(Input& input, const CallStack& calls, TokenKind kind) {
    token_.unread = input.unread_expansions();
    token_.in_arena = calls.size();
    token_.quote_size = kind == TokenKind::kQuote ? 1 : 0;
    token_.is_in_file = input.is_in_file();
    if (token_.is_in_file || kind == TokenKind::kMaybeDelimiter) [[unlikely]] {
      start_rare_token(kind);
    }
  }
  // The token was text, and has been copied to the arena. This gives the spots of the copy.
  Spots end_token(Input& input) {
    const bool is_beyond_shadows = !token_.is_in_file && arena_.size() <= token_.in_arena &&
                                   input.unread_expansions() >= input_.size();
    return is_beyond_shadows ? Spots() : copy_spots();
  }
  // The token has ended with the name of a macro, whose call is now the innermost.
  void opened_call();

  // These two are for the innermost call. `text` is one of its arguments, or a part of one.
  Spot of_name() const;
  Spots of_argument(std::string_view text) const;

  // The innermost call is about to run.
  void start_call(const Definition& definition, Arguments arguments);
  bool call_has_spots() const { return has_spots_; }
  // The running call says how it makes its expansion.
  void gives_argument(std::string_view text);
  void gives_quoted(const Definition& definition);
  void gives_arguments(Arguments arguments, std::size_t first, const Delimiters& quotes);
  void gives_filled(const Definition& definition, Arguments arguments);
  // The call has put `size` bytes in front of the input. If it has not said how it made them, as
  // `patsubst` does not, their words are matched in order with the words of its arguments.
  void end_call(Arguments arguments, std::size_t size);

  // The running call has stored a text.
  void defined(Definition& definition, std::string_view argument);
  void wrapped(std::string_view text, Arguments arguments);
  // The oldest text that is still wrapped has been put in front of the input.
  void unwrapped();

 private:
  // Where the token that is being read starts.
  struct Token {
    bool is_in_file = false;
    FileOffset in_file;
    std::size_t unread = 0;  // How many bytes of expansions were unread.
    std::size_t in_arena = 0;
    std::size_t quote_size = 0;  // The size of its opening quote, which is not copied.
  };

  void start_rare_token(TokenKind kind);
  Spots copy_spots();
  Spots of_definition(const Definition& definition) const;
  void give(Spots spots, std::size_t size);
  void give_matching_words(std::string_view text, Arguments arguments);
  void put_in_input(std::size_t size);
  bool may_hold(std::size_t more);

  RunState& state_;
  SpotTable& table_;
  Token token_;
  std::vector<Spot> names_;  // The name of each open call.
  std::vector<Spot> arena_;
  std::vector<Spot> input_;  // Like the expansions it grows from the end, so it is in reverse.
  std::vector<Spot> given_;  // The expansion of the running call.
  std::unordered_map<const Definition*, std::vector<Spot>> definitions_;
  std::deque<std::vector<Spot>> wrapped_;
  std::size_t stored_ = 0;  // How many spots the last two hold.
  bool has_spots_ = false;  // The running call has come across a spot.
  bool is_full_ = false;    // Memory is bounded, so past a point all spots are kNoSpot.
};

}  // namespace acm4
