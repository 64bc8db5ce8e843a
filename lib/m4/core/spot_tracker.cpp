#include "m4/core/spot_tracker.hpp"

#include <algorithm>
#include <utility>

#include "base/characters.hpp"
#include "m4/core/parameters.hpp"
#include "m4/core/run_state.hpp"

namespace acm4 {
namespace {

constexpr std::uint64_t kMostRuns = 8 << 20;

// Calls `visit` with the offset and the text of each word that could name a macro.
template <typename Visitor>
void for_each_word(std::string_view text, Visitor visit) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (!starts_name(text[at])) continue;
    const std::size_t start = at;
    while (at < text.size() && continues_name(text[at])) ++at;
    visit(start, text.substr(start, at - start));
  }
}

}  // namespace

// The shadows, with the spare room of their vectors, may take as much memory as the text may.
SpotTracker::SpotTracker(RunState& state, SpotTable& table)
    : state_(state),
      input_(state.input),
      calls_(state.calls),
      table_(table),
      most_runs_(std::min(kMostRuns,
                          or_unlimited(state.options.limits.text_bytes) / (2 * sizeof(SpotRun)))) {}

bool SpotTracker::has_room() {
  if (arena_.size() + ahead_.size() + given_.size() + stored_ < most_runs_) return true;
  most_runs_ = 0;
  given_ = SpotRuns();  // A runaway expansion is the usual cause.
  return false;
}

void SpotTracker::clear() {
  forget_input_before(0);
  names_.clear();
  arena_.clear();
  has_spots_ = false;
  given_.clear();
  given_size_ = 0;
}

// Drops the spots of all that is read before only `unread` bytes are left.
void SpotTracker::forget_input_before(std::size_t unread) {
  while (!ahead_.empty() && ahead_.back().begin - ahead_.back().size >= unread) ahead_.pop_back();
  if (!ahead_.empty() && ahead_.back().begin > unread) {
    SpotRun& run = ahead_.back();
    const auto passed = static_cast<std::uint32_t>(run.begin - unread);
    run = {unread, run.size - passed, run.first + passed};
  }
  unread_spots_ = ahead_.empty() ? 0 : ahead_.back().begin;
}

Spots SpotTracker::copy_spots(std::size_t size) {
  if (!has_room()) return {};
  if (token_.is_in_file) {
    const Spot first = table_.add(token_.in_file, size);
    if (first == kNoSpot) return {};
    append_run(arena_, {token_.in_arena, static_cast<std::uint32_t>(size), first});
  } else {
    // The token may have gone on into a file.
    const std::size_t end =
        std::max(token_.unread - std::min(token_.unread, size), input_.unread_text());
    for (forget_input_before(token_.unread); unread_spots_ > end;) {
      const SpotRun run = ahead_.back();
      const auto taken =
          static_cast<std::uint32_t>(std::min<std::size_t>(run.size, run.begin - end));
      append_run(arena_, {token_.in_arena + (token_.unread - run.begin), taken, run.first});
      forget_input_before(run.begin - taken);
    }
  }
  if (calls_.empty()) return {arena_, token_.in_arena, size};
  if (has_spotted_argument()) calls_.watch_innermost_call();
  return {};
}

void SpotTracker::note_name() {
  if (!has_room()) return;
  if (!token_.is_in_file) forget_input_before(token_.unread);
  const bool is_ahead = !ahead_.empty() && unread_spots_ == token_.unread;
  const Spot spot = token_.is_in_file ? table_.add(token_.in_file, 1)
                    : is_ahead        ? ahead_.back().first
                                      : kNoSpot;
  if (spot == kNoSpot) return;
  names_.resize(std::max(names_.size(), calls_.depth() + 1));
  names_[calls_.depth()] = spot;
  calls_.watch_innermost_call();
}

void SpotTracker::come_across_spot() {
  if (!std::exchange(has_spots_, true)) state_.accelerator->before_new_block();
}

Spots SpotTracker::find_in_arena(std::string_view text) const {
  const char* const start = calls_.out() - calls_.size();
  const std::less<> before;
  if (before(text.data(), start) || before(calls_.out(), text.data())) return {};
  return {arena_, static_cast<std::size_t>(text.data() - start), text.size()};
}

Spots SpotTracker::of_definition(const Definition& definition) const {
  const auto found = definition.has_spots() ? definitions_.find(&definition) : definitions_.end();
  return found != definitions_.end() ? Spots(found->second, 0, definition.text().size()) : Spots();
}

void SpotTracker::give(const Spots& spots, std::size_t size) {
  if (!spots.empty() && has_room()) append_spots(given_, given_size_, spots);
  given_size_ += size;
}

void SpotTracker::gives_quoted(const Definition& definition) {
  if (definition.has_spots()) come_across_spot();
  if (!has_spots_) return;
  given_size_ += state_.syntax.quotes().open.size();
  give(of_definition(definition), definition.text().size());
  given_size_ += state_.syntax.quotes().close.size();
}

void SpotTracker::gives_arguments(Arguments arguments, std::size_t first,
                                  const Delimiters& quotes) {
  for (std::size_t i = first; has_spots_ && i < arguments.count(); ++i) {
    given_size_ += (i == first ? 0 : 1) + quotes.open.size();
    gives_argument(arguments[i]);
    given_size_ += quotes.close.size();
  }
}

void SpotTracker::give_filled(const Definition& definition, Arguments arguments) {
  const std::string_view text = definition.text();
  const Spots body = of_definition(definition);
  std::size_t copied = 0;
  const auto give_body_before = [&](std::size_t end) {
    give(body.empty() ? body : body.part(copied, end - copied), end - copied);
  };
  for (std::size_t at = 0; (at = text.find('$', at)) != std::string_view::npos;) {
    const std::size_t dollar = at++;
    const ParameterId parameter = read_parameter(text, at, state_.options.gnu);
    if (parameter == kNoParameter) continue;
    give_body_before(dollar);
    copied = at;
    if (parameter == 0) {
      // A call that is written as `$0` stands there, and not where the name came from.
      const Spots sign = body.part(dollar, 1);
      for (std::size_t i = 0; i < arguments[0].size(); ++i) give(sign, 1);
    } else if (is_numbered(parameter)) {
      gives_argument(arguments[parameter]);
    } else if (parameter == kArgumentCount) {
      given_size_ += std::to_string(arguments.count() - 1).size();
    } else {
      gives_arguments(arguments, 1,
                      parameter == kQuotedArguments ? state_.syntax.quotes() : Delimiters());
    }
  }
  give_body_before(text.size());
}

// The n-th time that a word comes up in `text`, it takes the spots of its n-th time in the
// arguments, or else of its last.
void SpotTracker::give_matching_words(std::string_view text, Arguments arguments) {
  given_.clear();
  given_size_ = 0;
  if (!has_spotted_argument() || std::ranges::none_of(text, starts_name)) return;
  if (arguments[1] == text) return gives_argument(arguments[1]);
  struct Matches {
    std::vector<Spots> spots;
    std::size_t used = 0;
  };
  std::unordered_map<std::string_view, Matches> words;
  for (std::size_t i = 1; i < arguments.count(); ++i) {
    const Spots spots = of_argument(arguments[i]);
    if (spots.empty()) continue;
    for_each_word(arguments[i], [&](std::size_t at, std::string_view word) {
      if (spots.at(at) != kNoSpot) words[word].spots.push_back(spots.part(at, word.size()));
    });
  }
  for_each_word(text, [&](std::size_t at, std::string_view word) {
    const auto found = words.find(word);
    if (found == words.end()) return;
    auto& [spots, used] = found->second;
    given_size_ = at;
    give(spots[std::min(used++, spots.size() - 1)], word.size());
  });
}

// `size` bytes have been put in front of the input, and given_ has their spots.
void SpotTracker::put_in_input(std::size_t size) {
  const std::size_t unread = input_.unread_text();
  forget_input_before(unread - size);
  for (auto run = given_.rbegin(); run != given_.rend(); ++run)
    ahead_.push_back({unread_spots_ = unread - run->begin, run->size, run->first});
  given_.clear();
  given_size_ = 0;
}

void SpotTracker::end_call_with_spots(Arguments arguments, std::size_t size) {
  if (given_size_ != size) give_matching_words({input_.cursor(), size}, arguments);
  put_in_input(size);
  has_spots_ = false;
  const std::size_t start = start_of_arguments();
  while (!arena_.empty() && arena_.back().begin >= start) arena_.pop_back();
  if (has_spotted_argument())
    arena_.back().size = static_cast<std::uint32_t>(start - arena_.back().begin);
}

void SpotTracker::defined(Definition& definition, std::string_view argument) {
  const Spots spots = of_argument(argument);
  if (spots.empty() || argument.size() != definition.text().size() || !has_room()) return;
  definition.set_has_spots();
  SpotRuns& kept = definitions_[&definition];
  stored_ -= kept.size();
  kept = SpotRuns();
  append_spots(kept, 0, spots);
  stored_ += kept.size();
}

void SpotTracker::wrapped(std::string_view text, Arguments arguments) {
  give_matching_words(text, arguments);
  stored_ += given_.size();
  wrapped_.push_back(std::exchange(given_, {}));
  given_size_ = 0;
}

void SpotTracker::unwrapped(std::size_t size) {
  if (wrapped_.empty()) return;
  given_ = std::move(wrapped_.front());
  wrapped_.pop_front();
  stored_ -= given_.size();
  put_in_input(size);
}

}  // namespace acm4
