// The one way by which a run is watched. The expander and the builtins tell it what they do, and it
// passes that on to whoever is listening: the trace, the LoopWatch, the SpotTracker, and the
// Observer that the engine's user has set. None of them changes what the run writes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "m4/core/observer.hpp"
#include "m4/core/spot_tracker.hpp"

namespace acm4 {

class RunObserver {
 public:
  // `state` may still be under construction.
  explicit RunObserver(RunState& state) : state_(state) {}

  // The user's observer may be set or changed between inputs.
  void set(Observer* observer);
  bool is_set() const { return observer_ != nullptr; }
  bool watches_everything() const { return watches_everything_; }
  Observer* operator->() const { return observer_; }
  // This is null unless the user's observer asks for spots.
  SpotTracker* spots() const { return spots_.get(); }

  // The innermost call is a watched one, and has been opened, is about to run, or has run. No other
  // call may run between the last two.
  void opened_call();
  void before_call(Arguments arguments);
  void after_call(Arguments arguments);

  // The running builtin says how it makes its expansion, or what it has stored.
  void gives_argument(std::string_view text) const {
    if (spots_) spots_->gives_argument(text);
  }
  void gives_arguments(Arguments arguments, std::size_t first, const Delimiters& quotes) const {
    if (spots_) spots_->gives_arguments(arguments, first, quotes);
  }
  void gives_quoted(const Definition& definition) const {
    if (spots_) spots_->gives_quoted(definition);
  }
  void gives_filled(const Definition& definition, Arguments arguments) const {
    if (spots_) spots_->gives_filled(definition, arguments);
  }
  void defined(Definition& definition, std::string_view argument) const {
    if (spots_) spots_->defined(definition, argument);
  }
  void wrapped(std::string_view text, Arguments arguments) const {
    if (spots_) spots_->wrapped(text, arguments);
  }
  // The oldest text that is still wrapped has been put in front of the input.
  void unwrapped(std::size_t size) const {
    if (spots_) spots_->unwrapped(size);
  }
  // The run has dropped its input and its open calls, after an error.
  void recovered() const {
    if (spots_) spots_->clear();
  }

 private:
  void describe_call(Arguments arguments, Spot spot);

  RunState& state_;
  Observer* observer_ = nullptr;
  bool watches_everything_ = false;
  std::unique_ptr<SpotTracker> spots_;

  // These are about the call that is running. The event is there only if the user's observer is to
  // hear of that call.
  CallEvent event_;
  std::vector<CallEvent::Value> event_arguments_;
  std::uint64_t expanded_before_ = 0;
  std::uint64_t blocks_ended_before_ = 0;
};

}  // namespace acm4
