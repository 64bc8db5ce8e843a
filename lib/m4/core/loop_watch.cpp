#include "m4/core/loop_watch.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

#include "m4/core/run_state.hpp"

namespace acm4 {
namespace {

// A watch starts at any of these, times the patience. The largest real inputs hardly reach them.
constexpr std::uint64_t kCallsBeforeWatch = 1'000'000;
constexpr std::uint64_t kBytesBeforeWatch = 32 << 20;
constexpr std::uint64_t kDepthBeforeWatch = 50'000;
constexpr std::uint64_t kGrowthOfPatience = 4;
// An observer makes calls slow, so a watch starts so many times sooner.
constexpr std::uint64_t kEagernessIfObserved = 4;

// A watched call takes no fast path, so a watch is short, and it ends at a long list.
constexpr std::uint64_t kWatchedCalls = 20'000;
constexpr std::uint64_t kMostWatchedCalls = 320'000;
constexpr std::uint64_t kMostWatchedBytes = 16 << 20;
constexpr std::uint64_t kSharesOfRescanLimit = 64;
constexpr std::size_t kLongList = 256;
constexpr int kMostSnapshots = 12;

constexpr int kRepeatsForProof = 3;

std::size_t combined(std::size_t hash, std::string_view text) {
  constexpr std::size_t kFactor = 1'000'003;
  return hash * kFactor + std::hash<std::string_view>()(text);
}

std::size_t combined(std::size_t hash, std::string_view text, const Builtin* builtin) {
  return builtin != nullptr ? ~combined(hash, builtin->name) : combined(hash, text);
}

}  // namespace

LoopWatch::Snapshot LoopWatch::Snapshot::of(const RunState& state) {
  Snapshot snapshot{std::to_string(state.output.diversion()), {}};
  for (const Delimiters* pair : {&state.syntax.quotes(), &state.syntax.comments()}) {
    snapshot.modes += '\0' + pair->open + '\0' + pair->close;
  }
  for (const Symbol* symbol : state.symbols.all()) {
    if (!symbol->is_defined()) continue;
    SymbolState& entry =
        snapshot.symbols.emplace_back(SymbolState{symbol, symbol->definition(), 0, 0, 0});
    for (const Definition* next = symbol->definition(); next != nullptr; next = next->hidden()) {
      entry.stack_hash = combined(entry.stack_hash, next->text(), next->builtin());
      if (entry.stack_size++ == 0) entry.top_hash = entry.stack_hash;
    }
  }
  return snapshot;
}

// A stack may grow, as m4sugar's stack of running macros does, but only on top of the very
// definition that was on top before. A round that had popped that one could have seen how deep the
// stack is.
bool LoopWatch::SymbolState::repeats(const SymbolState& earlier) const {
  if (symbol != earlier.symbol || top_hash != earlier.top_hash) return false;
  if (stack_size <= earlier.stack_size) {
    return stack_size == earlier.stack_size && stack_hash == earlier.stack_hash;
  }
  const Definition* below = top.get();
  for (std::size_t size = stack_size; size > earlier.stack_size; --size) below = below->hidden();
  return below == earlier.top.get();
}

bool LoopWatch::Snapshot::repeats(const Snapshot& earlier) const {
  return modes == earlier.modes &&
         std::ranges::equal(symbols, earlier.symbols, &SymbolState::repeats);
}

void LoopWatch::check_in(RunState& state) {
  const WorkMeter& work = state.work;
  const Limits& limits = state.options.limits;
  if (is_on_ || limits.expansions == 0) return;
  if (std::exchange(stretch_, work.stretch()) != work.stretch()) {
    patience_ = 1;
    cycle_.clear();
  }
  const std::uint64_t eagerness = state.observer.watches_everything() ? kEagernessIfObserved : 1;
  const auto has_reached = [&](std::uint64_t count, std::uint64_t threshold) {
    return count / patience_ >= threshold / eagerness;
  };
  if (!has_reached(work.calls_in_stretch(), kCallsBeforeWatch) &&
      !has_reached(work.bytes_in_stretch(), kBytesBeforeWatch) &&
      !has_reached(state.calls.depth(), kDepthBeforeWatch)) {
    return;
  }
  last_call_ = work.calls() + std::min(kWatchedCalls * patience_, kMostWatchedCalls);
  most_expanded_ =
      work.expanded_bytes() +
      std::min(kMostWatchedBytes, or_unlimited(limits.rescanned_bytes) / kSharesOfRescanLimit);
  snapshots_left_ = kMostSnapshots;
  requests_ = state.files.requests();
  patience_ *= kGrowthOfPatience;
  is_on_ = true;
  state.debug.set_watching(true);
  state.calls.watch_open_calls();
}

bool LoopWatch::is_over(const RunState& state, Arguments arguments) const {
  return state.work.stretch() != stretch_ || state.files.requests() != requests_ ||
         state.work.calls() > last_call_ || state.work.expanded_bytes() > most_expanded_ ||
         arguments.count() > kLongList;
}

void LoopWatch::see_call(RunState& state, Arguments arguments) {
  if (is_over(state, arguments)) return stop(state);
  // This has compiled macros put the rest of their text into the input, where it can be measured.
  state.accelerator->before_new_block();
  // The input grows only when a call runs, so it has been no shorter since the last one.
  const std::size_t input_left = state.input.unread_expansions();
  drop_finished(input_left, state.calls.depth());

  for (const Delimiters* pair : {&state.syntax.quotes(), &state.syntax.comments()}) {
    longest_delimiter_ = std::max({longest_delimiter_, pair->open.size(), pair->close.size()});
  }
  const CallFrame& frame = state.calls.top();
  if (frame.definition->builtin() != nullptr) return;
  std::size_t hash = 0;
  for (std::size_t i = 0; i < arguments.count(); ++i) hash = combined(hash, arguments[i]);
  const std::size_t depth = state.calls.depth();
  unfinished_.push_back({frame.symbol, hash, input_left, depth,
                         depth > 1 ? state.calls.frames()[depth - 2].parentheses : 0});
  if (++count_by_hash_[hash] > 1) examine_latest(state);
}

void LoopWatch::drop_finished(std::size_t input_left, std::size_t depth) {
  while (!unfinished_.empty() &&
         (unfinished_.back().input_left > input_left || unfinished_.back().depth > depth)) {
    --count_by_hash_[unfinished_.back().hash];
    unfinished_.pop_back();
  }
  if (suspect_ && suspect_->index >= unfinished_.size()) suspect_.reset();
}

// A round that closes a parenthesis of the call around it will end that call in time. And the text
// that the rounds leave unread could come to form a delimiter, unless each leaves enough of it.
bool LoopWatch::is_in_like_setting(const UnfinishedCall& call,
                                   const UnfinishedCall& earlier) const {
  const std::size_t growth = call.input_left - earlier.input_left;
  return call.parentheses >= earlier.parentheses && (growth == 0 || growth >= longest_delimiter_);
}

void LoopWatch::examine_latest(RunState& state) {
  if (suspect_ && unfinished_[suspect_->index].hash != unfinished_.back().hash) return;
  if (snapshots_left_ == 0) return;
  --snapshots_left_;
  Snapshot snapshot = Snapshot::of(state);
  const bool is_alike = suspect_ && snapshot.repeats(suspect_->snapshot) &&
                        is_in_like_setting(unfinished_.back(), unfinished_[suspect_->index]);
  const int repeats = is_alike ? suspect_->repeats + 1 : 0;
  suspect_ = {unfinished_.size() - 1, std::move(snapshot), repeats};
  if (repeats < kRepeatsForProof) return;
  stop(state);
  throw LimitReached{LimitReached::kEndlessLoop};
}

void LoopWatch::stop(RunState& state) {
  if (!std::exchange(is_on_, false)) return;
  state.debug.set_watching(false);
  std::map<std::string_view, int> rounds;
  for (const UnfinishedCall& call : unfinished_) ++rounds[call.macro->name()];
  cycle_.clear();
  for (const auto& [name, count] : rounds) {
    if (count >= kRepeatsForProof) cycle_.emplace_back(name);
  }
  unfinished_.clear();
  count_by_hash_.clear();
  longest_delimiter_ = 0;
  suspect_.reset();
}

std::vector<std::string> LoopWatch::cycle(const RunState& state) const {
  return state.work.stretch() == stretch_ ? cycle_ : std::vector<std::string>();
}

}  // namespace acm4
