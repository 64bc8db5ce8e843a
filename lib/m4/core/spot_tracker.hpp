// Follows the spot of each byte through arguments, definitions and expansions, so that a call can
// be told from others that look just like it.
//
// Each place where the engine keeps text has a shadow here, with the runs of its spots. The tracker
// is told of each step that moves text, and repeats the step on the shadows. It exists only while
// an observer asks for it, and never changes what the run does.
//
// Most tokens and calls of a library have no spot. The functions that this header defines find
// that out in a few instructions.
#pragma once

#include <algorithm>
#include <cstddef>
#include <deque>
#include <limits>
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
  SpotTracker(RunState& state, SpotTable& table);

  // How many bytes of expansions can be read before one that has a spot.
  std::size_t bytes_before_spot() const {
    return input_.unread_text() - std::min(input_.unread_text(), unread_spots_);
  }
  // The scanner is reading a token, or a run of words. So far it has read so many bytes of it from
  // the present window, and copied so many. In a file, both must be 0.
  void start_token(std::size_t read, std::size_t copied) {
    token_.unread = input_.unread_text() + read;
    token_.in_arena = calls_.size() - copied;
    token_.is_in_file = input_.is_in_file();
    if (token_.is_in_file) token_.in_file = {*input_.place().file, input_.offset_in_file()};
  }
  void start_token_without_spots() {
    token_.unread = std::numeric_limits<std::size_t>::max();
    token_.in_arena = calls_.size();
    token_.is_in_file = false;
  }
  // The token starts with so many bytes that are not its text, or that have been dealt with.
  void skip(std::size_t size) {
    token_.unread -= size;
    token_.in_file.offset += size;
  }
  // The token's text has been copied to the arena. If it is output, this gives its spots. What is
  // copied after that counts as the next token.
  Spots end_token() {
    const std::size_t size = calls_.size() - token_.in_arena;
    const bool may_have_spots = token_.is_in_file || token_.unread < unread_spots_ + size;
    const Spots spots = may_have_spots && size != 0 ? copy_spots(size) : Spots();
    skip(size);
    token_.in_arena += size;
    return spots;
  }
  // The text of the last token was output, and has left the arena.
  void passed_on() { arena_.clear(); }

  // The token is the name of a macro.
  bool token_may_have_spot() const { return token_.is_in_file || token_.unread <= unread_spots_; }
  // Its call is now the innermost. A call is watched as soon as its name or an argument has a spot,
  // and the tracker is told no more of a call that is not.
  void opened_call() {
    if (token_may_have_spot()) note_name();
  }
  // To be called before any call runs whose arguments the scanner has read.
  void forget_read_input() {
    if (input_.unread_text() < unread_spots_) forget_input_before(input_.unread_text());
  }

  // These two are for the innermost call. `text` is one of its arguments, or a part of one.
  Spot of_name() const { return calls_.depth() < names_.size() ? names_[calls_.depth()] : kNoSpot; }
  Spots of_argument(std::string_view text) const {
    return has_spotted_argument() ? find_in_arena(text) : Spots();
  }

  // The innermost call is about to run.
  void start_call(const Definition& definition) {
    if (definition.has_spots() || has_spotted_argument()) come_across_spot();
  }
  // The running call says how it makes its expansion.
  void gives_argument(std::string_view text) {
    if (has_spots_) give(of_argument(text), text.size());
  }
  void gives_quoted(const Definition& definition);
  void gives_arguments(Arguments arguments, std::size_t first, const Delimiters& quotes);
  void gives_filled(const Definition& definition, Arguments arguments) {
    if (definition.has_spots()) come_across_spot();
    if (has_spots_) give_filled(definition, arguments);
  }
  // The call has put `size` bytes in front of the input. If it has not said how it made them, as
  // `patsubst` does not, their words are matched in order with the words of its arguments.
  void end_call(Arguments arguments, std::size_t size) {
    if (calls_.depth() < names_.size()) names_[calls_.depth()] = kNoSpot;
    if (has_spots_) end_call_with_spots(arguments, size);
  }

  // The running call has stored a text.
  void defined(Definition& definition, std::string_view argument);
  void wrapped(std::string_view text, Arguments arguments);
  // The oldest text that is still wrapped has been put in front of the input.
  void unwrapped(std::size_t size);

  // Forgets the input and the open calls, as the run does after an error.
  void clear();

 private:
  // Where the token that is being read starts.
  struct Token {
    bool is_in_file = false;
    FileOffset in_file;
    std::size_t unread = 0;  // How many bytes of expansions were unread.
    std::size_t in_arena = 0;
  };

  std::size_t start_of_arguments() const {
    return calls_.size() - static_cast<std::size_t>(calls_.out() - calls_.top().start);
  }
  bool has_spotted_argument() const {
    return !arena_.empty() && arena_.back().end() > start_of_arguments();
  }
  Spots copy_spots(std::size_t size);
  void note_name();
  void come_across_spot();
  Spots find_in_arena(std::string_view text) const;
  Spots of_definition(const Definition& definition) const;
  void give(const Spots& spots, std::size_t size);
  void give_filled(const Definition& definition, Arguments arguments);
  void give_matching_words(std::string_view text, Arguments arguments);
  void end_call_with_spots(Arguments arguments, std::size_t size);
  void forget_input_before(std::size_t unread);
  void put_in_input(std::size_t size);
  bool has_room();

  const RunState& state_;
  Input& input_;
  CallStack& calls_;
  SpotTable& table_;
  Token token_;
  std::vector<Spot> names_;  // The name of each open call, by its depth.
  SpotRuns arena_;
  // The runs of the expansions, with the next one last. The `begin` of each is the count of unread
  // bytes when the cursor gets to it.
  std::vector<SpotRun> ahead_;
  std::size_t unread_spots_ = 0;  // That count for the next run, or 0.
  SpotRuns given_;                // The expansion of the running call, and its size so far.
  std::size_t given_size_ = 0;
  std::unordered_map<const Definition*, SpotRuns> definitions_;
  std::deque<SpotRuns> wrapped_;
  std::size_t stored_ = 0;  // How many runs the last two hold.
  std::size_t most_runs_;   // Memory is bounded, so past this number all spots are kNoSpot.
  bool has_spots_ = false;  // The running call has come across a spot.
};

}  // namespace acm4
