// Calls and tokens that someone watches: tracing, the observer, and -s.
#include <utility>

#include "m4/core/machine.hpp"

namespace acm4 {

void Machine::set_observer(Observer* observer) {
  observer_ = observer;
  watched_ = observer != nullptr && observer->watches_everything();
  shortcuts_ = options.fast_paths && !watched_;
}

void Machine::run_watched(CallFrame& frame, const Arguments& arguments) {
  CallEvent event;
  if (observer_ != nullptr) {
    event_arguments_.clear();
    for (std::size_t i = 1; i < arguments.count; ++i) {
      const Builtin* const builtin = arguments.items[i].builtin;
      event_arguments_.push_back(
          {builtin != nullptr ? builtin->name : arguments[i], builtin != nullptr});
    }
    event = {frame.symbol->name,     event_arguments_,
             frame.place.position(), frame.definition->place().position(),
             calls.depth(),          frame.definition->builtin() != nullptr};
    if (watched_) frame.place.origin = observer_->called(event);
  }
  if (!frame.traced) {
    run_indirectly(*frame.definition, arguments, frame.place);
    return;
  }

  debug.trace_arguments(frame, arguments);
  const std::uint64_t before = pushed_;
  const std::uint64_t blocks_ended = input.blocks_ended();
  run_indirectly(*frame.definition, arguments, frame.place);
  if (observer_ != nullptr && observer_->traced(event)) return;
  const std::string_view expansion(input.cursor, static_cast<std::size_t>(pushed_ - before));
  // The place is the call's, unless `dnl` has read on into another file or expansion.
  const bool has_moved =
      (frame.definition->flags() & Builtin::kIsDnl) != 0 && input.blocks_ended() != blocks_ended;
  debug.trace_result(frame, has_moved ? input.place() : frame.place, arguments.count > 1,
                     expansion);
}

// The last `size` bytes that the scanner put out are one token for the current diversion.
void Machine::end_placed_token(std::size_t size, const Place& place) {
  char* const start = calls.out - size;
  write_output(start);
  if (std::exchange(file_changed_, false)) sync_.forget();
  if (output_.current() < 0) return;
  const auto tell = [&](std::string_view text) {
    if (watched_ && !text.empty()) observer_->wrote(output_.current(), text, place.position());
  };
  if (sync_lines && sync_.at_line_start) {
    // GNU m4 takes the line from the token's start, and the file from its end.
    const std::string_view marker = sync_.start_line({input.place().file, place.line});
    output_.write(marker);
    tell(marker);
  }
  tell({start, size});
}

}  // namespace acm4
