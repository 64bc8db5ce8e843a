// A search backtracks: it follows the most preferred way through the program, and puts off each
// other way that might take the next byte. It goes on after a match, since a later way may give a
// longer one. Once it has taken many steps for few bytes, it starts to keep Visits.
#include <algorithm>
#include <optional>
#include <utility>

#include "base/characters.hpp"
#include "base/text.hpp"
#include "regex/oddities.hpp"
#include "regex/regex.hpp"
#include "regex/visits.hpp"

namespace acm4::regex {

class Regex::Search {
 public:
  Search(Regex& regex, std::string_view text, std::size_t from, Meter& meter)
      : regex_(regex), text_(text), from_(from), meter_(meter), steps_(regex.unchecked_steps_) {
    regex.bounds_.assign(2 * (regex.groups() + 1), kNowhere);
    regex.alternatives_.clear();
    // Such a loop ends only because it comes to a state again.
    if (regex.program_.has_empty_loop) visits_.emplace(regex.program_, meter, from);
  }

  bool finds_match(bool needs_groups) {
    const Instruction& first = regex_.program_.code[1];  // Before it, only group 0 opens.
    const bool starts_line = first.anchor == Anchor::kLineStart;
    for (start_ = from_; start_ <= text_.size() && !has_match_; ++start_) {
      if (starts_line && start_ != 0) {
        start_ = text_.find('\n', start_ - 1) + 1;
        if (start_ == 0) break;
      } else if (!starts_line && !first.may_end) {
        start_ = skip(text_, start_, [&](char byte) { return !first.first_bytes[code_of(byte)]; });
      }
      position_ = start_;
      way_ = {};
      for (const Instruction* next = &first; next != nullptr; next = backtrack()) follow(next);
      if (has_match_ && needs_groups && match_way_.ends_try) forget_match();
    }
    regex_.unchecked_steps_ = steps_;
    if (!has_match_ || (needs_groups && match_way_.ends_search)) return false;
    if (regex_.start() == regex_.end() && match_way_.anchor != 0) {
      const std::size_t place =
          place_of_empty_match(regex_.program_, text_, regex_.start(), meter_);
      std::ranges::replace(regex_.match_, regex_.start(), place);
    }
    return true;
  }

 private:
  // Goes on from `next` until the way fails or matches.
  void follow(const Instruction* next) {
    for (const Instruction* after_byte = nullptr;; ++next) {
      if (++steps_ > Meter::kStepsBetweenChecks) check_in();
      switch (next->kind) {
        case Instruction::kByte:
          if (!is_next_byte(next->bytes, position_)) return;
          advance(1);
          after_byte = next + 1;
          break;
        case Instruction::kRun:
          if (!take_run(*next)) return;
          break;
        case Instruction::kFork:
          if (!is_new(*next, position_)) return;
          next += take_fork(*next) - 1;
          break;
        case Instruction::kJump:
          next += next->distance - 1;
          break;
        case Instruction::kOpen:
        case Instruction::kClose:
          if (next->group != 0)
            put_off({next, std::exchange(bound_of(*next), position_), position_, {}});
          break;
        case Instruction::kBackReference:
          if (!take_again(next->group)) return;
          break;
        case Instruction::kAnchor:
          if (!pass_anchor(*next, std::exchange(after_byte, nullptr) == next)) return;
          break;
        case Instruction::kMatch:
          return note_match();
      }
    }
  }

  // Takes up the way that was put off last. It gives null if there is none.
  const Instruction* backtrack() {
    for (auto& alternatives = regex_.alternatives_; !alternatives.empty();
         alternatives.pop_back()) {
      const auto [instruction, position, detail, way] = alternatives.back();
      if (instruction->kind == Instruction::kFork) {
        alternatives.pop_back();
        position_ = position;
        way_ = way;
        return instruction + detail;
      }
      if (instruction->kind != Instruction::kRun) {
        bound_of(*instruction) = position;
      } else if (give_back(alternatives.back())) {
        return instruction + 1;
      }
    }
    return nullptr;
  }

  // Gives the distance to the branch that comes first.
  std::ptrdiff_t take_fork(const Instruction& fork) {
    std::ptrdiff_t first = 1;
    std::ptrdiff_t second = fork.distance;
    // A branch comes second if it starts with a copied anchor that the text before does not suit.
    const Instruction& next = (&fork)[1];
    if (next.is_copy && !holds_before(next.anchor, text_, position_)) std::swap(first, second);
    if (!is_promising((&fork)[first], position_)) return second;
    if (is_promising((&fork)[second], position_)) {
      put_off({&fork, position_, static_cast<std::size_t>(second), way_});
    }
    return first;
  }

  bool take_run(const Instruction& run) {
    if (!is_new(run, position_)) return false;
    std::size_t end = position_;
    if (visits_ && regex_.program_.referenced_groups.empty()) {
      while (is_next_byte(run.bytes, end) && visits_->add(run, end + 1, false, {})) ++end;
    } else {
      while (is_next_byte(run.bytes, end)) ++end;
    }
    if (end == position_) return true;
    if (run.overlaps_next || (&run)[1].may_end) put_off({&run, end, position_, way_});
    advance(end - position_);
    return true;
  }

  // Shortens a run, which has taken the bytes from `detail` to `position`, until it is promising.
  bool give_back(Alternative& run) {
    if (!run.instruction->overlaps_next && has_match_ && run.position <= regex_.end()) return false;
    while (run.position > run.detail) {
      ++steps_;
      if (!is_promising(run.instruction[1], --run.position)) continue;
      position_ = run.position;
      way_ = run.way;
      if (position_ != run.detail) way_.anchor = 0;
      return true;
    }
    return false;
  }

  bool take_again(std::size_t group) {
    const std::size_t start = regex_.bounds_[2 * group];
    if (start == kNowhere) return false;
    const std::string_view wanted = text_.substr(start, regex_.bounds_[2 * group + 1] - start);
    constexpr std::size_t kBytesInStep = 64;
    steps_ += wanted.size() / kBytesInStep;
    if (!text_.substr(position_).starts_with(wanted)) return false;
    if (!wanted.empty()) advance(wanted.size());
    return true;
  }

  bool pass_anchor(const Instruction& anchor, bool follows_byte) {
    if (way_.anchor == 0 && is_lax(anchor)) {
      if (holds_before(anchor.anchor, text_, position_)) return true;
      (follows_byte ? way_.ends_try : way_.ends_search) = true;
      return true;
    }
    if (way_.anchor == 0) way_.anchor = anchor.number;
    return holds(anchor.anchor, text_, position_);
  }

  // Of two matches of one length, the one of lower rank counts.
  static std::pair<std::uint32_t, bool> rank_of(const Way& way) {
    return {way.anchor, way.ends_try};
  }

  void note_match() {
    const bool is_better = !has_match_ || position_ > regex_.end() ||
                           (position_ == regex_.end() && rank_of(way_) < rank_of(match_way_));
    if (!is_better) return;
    has_match_ = true;
    match_way_ = way_;
    regex_.bounds_[0] = start_;
    regex_.bounds_[1] = position_;
    regex_.match_ = regex_.bounds_;
    if (regex_.program_.has_optional_empty_group) retrace_groups();
    if (position_ == text_.size() && rank_of(way_) == rank_of({})) regex_.alternatives_.clear();
  }

  void forget_match() {
    has_match_ = false;
    if (visits_) visits_.emplace(regex_.program_, meter_, start_);
  }

  // The alternatives hold each bound that the match has set, in order.
  void retrace_groups() {
    GroupTracer tracer(regex_.match_);
    for (const Alternative& step : regex_.alternatives_)
      tracer.pass(*step.instruction, step.detail);
    steps_ += regex_.alternatives_.size();
  }

  void advance(std::size_t count) {
    position_ += count;
    steps_ += count;
    way_.anchor = 0;
  }
  bool is_next_byte(const ByteSet& bytes, std::size_t position) const {
    return position < text_.size() && bytes[code_of(text_[position])];
  }
  // Whether going on from here might give a better match.
  bool is_promising(const Instruction& next, std::size_t position) const {
    return is_next_byte(next.first_bytes, position) ||
           (next.may_end && (!has_match_ || position >= regex_.end()));
  }
  bool is_new(const Instruction& choice, std::size_t position) {
    return !visits_ || visits_->add(choice, position, way_.anchor != 0, regex_.bounds_);
  }
  std::size_t& bound_of(const Instruction& mark) {
    return regex_.bounds_[2 * mark.group + (mark.kind == Instruction::kClose ? 1 : 0)];
  }

  [[gnu::always_inline]] void put_off(Alternative alternative) {
    std::vector<Alternative>& alternatives = regex_.alternatives_;
    if (alternatives.size() == alternatives.capacity()) {
      meter_.check_memory(2 * alternatives.size() * sizeof alternative);
    }
    alternatives.push_back(alternative);
  }

  // Reports to the meter, and starts to keep Visits if the search is slow.
  [[gnu::noinline]] void check_in() {
    constexpr std::size_t kUsualStepsForByte = 32;
    checked_steps_ += std::exchange(steps_, 0);
    regex_.unchecked_steps_ = 0;
    meter_.check_time();
    const std::size_t usual = Meter::kStepsBetweenChecks + kUsualStepsForByte * (position_ - from_);
    if (!visits_ && checked_steps_ > 2 * usual) visits_.emplace(regex_.program_, meter_, start_);
  }

  Regex& regex_;
  std::string_view text_;
  std::size_t from_;
  Meter& meter_;
  std::size_t steps_;  // Since the last check.
  std::size_t checked_steps_ = 0;
  std::optional<Visits> visits_;

  std::size_t start_ = 0;
  std::size_t position_ = 0;
  Way way_;
  bool has_match_ = false;
  Way match_way_;
};

bool Regex::search(std::string_view text, std::size_t from, Meter& meter) {
  return Search(*this, text, from, meter).finds_match(true);
}

std::optional<std::size_t> Regex::find(std::string_view text, Meter& meter) {
  if (!Search(*this, text, 0, meter).finds_match(false)) return std::nullopt;
  return start();
}

}  // namespace acm4::regex
