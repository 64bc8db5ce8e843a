#include "m4/core/spot_tracker.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

#include "base/characters.hpp"
#include "m4/core/parameters.hpp"
#include "m4/core/run_state.hpp"

namespace acm4 {
namespace {

constexpr std::uint64_t kMostSpots = 32 << 20;
// This stands for the NUL between two blocks of expansions, which no token takes.
constexpr Spot kSeam = std::numeric_limits<Spot>::max();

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

bool SpotTracker::may_hold(std::size_t more) {
  // The shadows, with the spare room of their vectors, may take as much memory as the text may.
  const std::uint64_t most =
      std::min(kMostSpots, or_unlimited(state_.options.limits.text_bytes) / (2 * sizeof(Spot)));
  is_full_ |= arena_.size() + input_.size() + given_.size() + stored_ + more > most;
  if (is_full_) given_ = std::vector<Spot>();  // A runaway expansion is the usual cause.
  return !is_full_;
}

void SpotTracker::start_rare_token(TokenKind kind) {
  Input& input = state_.input;
  if (token_.is_in_file) token_.in_file = {*input.place().file, input.offset_in_file()};
  if (kind != TokenKind::kMaybeDelimiter) return;
  const std::string_view ahead(input.cursor(), input.window_size());
  const std::string& quote = state_.syntax.quotes().open;
  const std::string& comment = state_.syntax.comments().open;
  const bool is_comment = !comment.empty() && ahead.starts_with(comment);
  token_.quote_size = !is_comment && ahead.starts_with(quote) ? quote.size() : 0;
}

void SpotTracker::opened_call() {
  const std::size_t words_before = state_.calls.size() - token_.in_arena;
  Spot spot = kNoSpot;
  end_token(state_.input);
  if (token_.is_in_file) {
    spot = table_.add({token_.in_file.file, token_.in_file.offset + words_before}, 1);
  } else if (const std::size_t index = token_.unread - words_before - 1; index < input_.size()) {
    spot = input_[index];
  }
  names_.resize(state_.calls.depth());
  names_.back() = spot == kSeam ? kNoSpot : spot;
}

Spots SpotTracker::copy_spots() {
  const std::size_t begin = token_.in_arena;
  const std::size_t end = state_.calls.size();
  if (arena_.size() > begin) arena_.resize(begin);
  if (end <= begin) return {};
  const std::size_t size = end - begin;
  if (token_.is_in_file) {
    const Spot first =
        table_.add({token_.in_file.file, token_.in_file.offset + token_.quote_size}, size);
    if (first == kNoSpot || !may_hold(end - arena_.size())) return {};
    arena_.resize(end);
    std::iota(arena_.end() - static_cast<std::ptrdiff_t>(size), arena_.end(), first);
    return Spots(arena_).subspan(begin);
  }

  // The start of the token may lie beyond the shadow of the input.
  std::size_t left = token_.unread - token_.quote_size;
  std::size_t next = begin + (left - std::min(left, input_.size()));
  for (left = std::min(left, input_.size()); left > 0 && next < end;) {
    const Spot spot = input_[--left];
    if (spot == kSeam) continue;
    if (spot != kNoSpot) {
      if (arena_.size() < end && !may_hold(end - arena_.size())) return {};
      if (arena_.size() < end) arena_.resize(end);
      arena_[next] = spot;
    }
    ++next;
  }
  return arena_.size() == end ? Spots(arena_).subspan(begin) : Spots();
}

void SpotTracker::start_call(const Definition& definition, Arguments arguments) {
  const char* const start = state_.calls.out() - state_.calls.size();
  const bool has_spotted_argument =
      arguments.count() > 1 && std::less<>()(arguments[1].data(), start + arena_.size());
  if (has_spotted_argument) arena_.resize(state_.calls.size());
  has_spots_ = has_spotted_argument || definition.has_spots();
}

Spot SpotTracker::of_name() const {
  const std::size_t index = state_.calls.depth() - 1;
  return is_full_ || index >= names_.size() ? kNoSpot : names_[index];
}

Spots SpotTracker::of_argument(std::string_view text) const {
  const char* const end = state_.calls.out();
  const char* const start = end - state_.calls.size();
  const std::less<> before;
  if (is_full_ || before(text.data(), start) || before(end, text.data())) return {};
  const auto offset = static_cast<std::size_t>(text.data() - start);
  return offset + text.size() <= arena_.size() ? Spots(arena_).subspan(offset, text.size())
                                               : Spots();
}

Spots SpotTracker::of_definition(const Definition& definition) const {
  const auto found = definition.has_spots() ? definitions_.find(&definition) : definitions_.end();
  return found != definitions_.end() ? Spots(found->second) : Spots();
}

// `spots` has `size` elements, or none.
void SpotTracker::give(Spots spots, std::size_t size) {
  if (!has_spots_ || !may_hold(size)) return;
  given_.insert(given_.end(), spots.begin(), spots.end());
  given_.resize(given_.size() + size - spots.size());
}

void SpotTracker::gives_argument(std::string_view text) { give(of_argument(text), text.size()); }

void SpotTracker::gives_quoted(const Definition& definition) {
  has_spots_ = has_spots_ || definition.has_spots();
  give({}, state_.syntax.quotes().open.size());
  give(of_definition(definition), definition.text().size());
  give({}, state_.syntax.quotes().close.size());
}

void SpotTracker::gives_arguments(Arguments arguments, std::size_t first,
                                  const Delimiters& quotes) {
  for (std::size_t i = first; has_spots_ && i < arguments.count(); ++i) {
    give({}, (i == first ? 0 : 1) + quotes.open.size());
    gives_argument(arguments[i]);
    give({}, quotes.close.size());
  }
}

void SpotTracker::gives_filled(const Definition& definition, Arguments arguments) {
  has_spots_ = has_spots_ || definition.has_spots();
  if (!has_spots_) return;
  const std::string_view text = definition.text();
  const Spots body = of_definition(definition);
  std::size_t copied = 0;
  const auto give_body_before = [&](std::size_t end) {
    give(body.empty() ? body : body.subspan(copied, end - copied), end - copied);
  };
  for (std::size_t at = 0; (at = text.find('$', at)) != std::string_view::npos;) {
    const std::size_t dollar = at++;
    const ParameterId parameter = read_parameter(text, at, state_.options.gnu);
    if (parameter == kNoParameter) continue;
    give_body_before(dollar);
    copied = at;
    if (parameter == 0) {
      // A call that is written as `$0` stands there, and not where the name came from.
      const std::vector<Spot> name(arguments[0].size(), body.empty() ? kNoSpot : body[dollar]);
      give(name, name.size());
    } else if (is_numbered(parameter)) {
      gives_argument(arguments[parameter]);
    } else if (parameter == kArgumentCount) {
      give({}, std::to_string(arguments.count() - 1).size());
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
  if (!has_spots_ || std::ranges::none_of(text, starts_name)) return;
  if (arguments.count() > 1 && arguments[1] == text) return gives_argument(arguments[1]);
  give({}, text.size());
  if (is_full_) return;
  struct Matches {
    std::vector<Spots> spots;
    std::size_t used = 0;
  };
  std::unordered_map<std::string_view, Matches> words;
  for (std::size_t i = 1; i < arguments.count(); ++i) {
    const Spots spots = of_argument(arguments[i]);
    if (spots.empty()) continue;
    for_each_word(arguments[i], [&](std::size_t at, std::string_view word) {
      if (spots[at] != kNoSpot) words[word].spots.push_back(spots.subspan(at, word.size()));
    });
  }
  for_each_word(text, [&](std::size_t at, std::string_view word) {
    const auto found = words.find(word);
    if (found == words.end()) return;
    auto& [spots, used] = found->second;
    std::ranges::copy(spots[std::min(used++, spots.size() - 1)], &given_[at]);
  });
}

// `size` bytes have been put in front of the input, and given_ has their spots unless it is empty.
void SpotTracker::put_in_input(std::size_t size) {
  const std::size_t below = state_.input.unread_expansions() - size;
  if (input_.size() > below) input_.resize(below);
  const auto first = std::ranges::find_if(given_, [](Spot spot) { return spot != kNoSpot; });
  const bool is_spotted = first != given_.end() && may_hold(below + size - input_.size());
  if (below != 0 && size != 0 && state_.input.window_size() == size &&
      (is_spotted || below <= input_.size() + 1)) {
    input_.resize(below);
    input_.back() = kSeam;
  }
  if (is_spotted) {
    input_.resize(below);
    input_.insert(input_.end(), given_.rbegin(), std::make_reverse_iterator(first));
  }
  given_.clear();
}

void SpotTracker::end_call(Arguments arguments, std::size_t size) {
  if (!has_spots_ && state_.input.unread_expansions() - size > input_.size() + 1) return;
  if (given_.size() != size) give_matching_words({state_.input.cursor(), size}, arguments);
  put_in_input(size);
}

void SpotTracker::defined(Definition& definition, std::string_view argument) {
  const Spots spots = of_argument(argument);
  if (std::ranges::all_of(spots, [](Spot spot) { return spot == kNoSpot; }) ||
      spots.size() != definition.text().size() || !may_hold(spots.size()))
    return;
  definition.set_has_spots();
  std::vector<Spot>& kept = definitions_[&definition];
  stored_ = stored_ - kept.size() + spots.size();
  kept = std::vector<Spot>(spots.begin(), spots.end());
}

void SpotTracker::wrapped(std::string_view text, Arguments arguments) {
  give_matching_words(text, arguments);
  if (may_hold(text.size())) given_.resize(text.size());
  stored_ += given_.size();
  wrapped_.push_back(std::exchange(given_, {}));
}

void SpotTracker::unwrapped() {
  if (wrapped_.empty()) return;
  given_ = std::move(wrapped_.front());
  wrapped_.pop_front();
  stored_ -= given_.size();
  put_in_input(given_.size());
}

}  // namespace acm4
