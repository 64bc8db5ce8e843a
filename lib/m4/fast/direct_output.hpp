// Fast path: the result of a builtin goes straight to the scanned text, with no rescan.
//
// When it applies: the delimiters are simple, the call is not traced, nobody follows its token,
// and the result is a number or one quoted, balanced text. Why it gives the same bytes: the scanner
// would only copy such a result, less its quotes.
#pragma once

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "m4/core/call.hpp"
#include "m4/core/run_state.hpp"
#include "m4/fast/counts.hpp"
#include "m4/fast/quote_watch.hpp"

namespace acm4 {

class DirectOutput {
 public:
  // While output needs places, the result must go into an argument, whether or not its own call has
  // a frame. For an observer that wants no spots, the expander has no hooks to put it out.
  static bool applies(const RunState& state, const QuoteWatch& quotes) {
    return quotes.are_simple() && !state.calls.top().is_watched() &&
           (!state.output.needs_places() ||
            (state.calls.depth() > 1 &&
             (state.observer.spots() != nullptr || !state.observer.watches_everything())));
  }

  // The text must wait until the frame of the call is gone. So it must last that long, and it must
  // have kSlack bytes after it.
  void give(std::string_view text) { given_ = text; }
  void give(std::int64_t number) {
    given_ = {digits_, std::to_chars(digits_, digits_ + kLongestNumber, number).ptr};
  }
  // Gives a copy of `text` that has slack, and that lasts until the next such copy.
  std::string_view padded(std::string_view text) {
    copy_.resize(std::max(copy_.size(), text.size() + kSlack));
    return {copy_.data(), text.copy(copy_.data(), text.size())};
  }

  void put_out(RunState& state) {
    if (given_.empty()) return;
    state.work.count_expansion(given_.size());
    state.calls.append(std::exchange(given_, {}));
  }

 private:
  std::string_view given_;
  char digits_[kLongestNumber + kSlack] = {};
  std::string copy_;
};

}  // namespace acm4
