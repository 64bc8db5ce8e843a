// The texts that `m4wrap` has saved for the end of the input.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "m4/core/budget.hpp"
#include "m4/core/input.hpp"
#include "m4/core/place.hpp"
#include "m4/core/run_observer.hpp"
#include "m4/core/work_meter.hpp"

namespace acm4 {

class WrapQueue {
 public:
  explicit WrapQueue(TextBudget& budget) : budget_(budget) {}

  bool empty() const { return texts_.empty(); }

  void add(std::string_view text, const Place& place) {
    budget_.charge(text.size() + sizeof(WrappedText));
    texts_.push_back({std::string(text), place});
  }

  // Moves all the texts to the input, where the one that was added last is read first.
  void move_to(Input& input, WorkMeter& work, const RunObserver& observer) {
    for (const WrappedText& wrapped : std::exchange(texts_, {})) {
      budget_.release(wrapped.text.size() + sizeof(WrappedText));
      input.start_text(wrapped.place);
      input.prepend_unpadded(wrapped.text);
      work.count_expansion(wrapped.text.size());
      observer.unwrapped(wrapped.text.size());
    }
  }

 private:
  struct WrappedText {
    std::string text;
    Place place;
  };

  std::vector<WrappedText> texts_;
  TextBudget& budget_;
};

}  // namespace acm4
