#include "inspect/inquest.hpp"

#include <algorithm>
#include <chrono>
#include <climits>

#include "autoconf/session.hpp"
#include "autoconf/text.hpp"
#include "inspect/provenance.hpp"
#include "syntax/signature.hpp"

namespace acm4::inspect {
namespace {

using autoconf::is_word;
using Clock = std::chrono::steady_clock;

constexpr int kLinesBack = 300;  // How far above a forbidden word its enclosing call may start.
constexpr std::size_t kMostSightings = 10'000;

// Passes events on until its time is up.
class Timed final : public Observer {
 public:
  Timed(Provenance& provenance, Clock::duration time)
      : provenance_(provenance), deadline_(Clock::now() + time) {}

  bool watches_everything() const override { return true; }
  Origin called(const CallEvent& call) override {
    if (++calls_ % 256 == 0 && Clock::now() > deadline_) throw Diverged();
    return provenance_.called(call);
  }
  void wrote(int diversion, std::string_view text, const Position& from) override {
    if (follows_text) provenance_.wrote(diversion, text, from);
  }
  void undiverted(int from, int to) override { provenance_.undiverted(from, to); }

  bool follows_text = false;

 private:
  Provenance& provenance_;
  Clock::time_point deadline_;
  unsigned calls_ = 0;
};

// Says nothing, and notes where each fault came up.
class Listener final : public autoconf::Reporter {
 public:
  Listener(std::string program, const CallTree& tree) : Reporter(std::move(program)), tree_(tree) {}

  void report(const autoconf::Notice& notice) override { note(fault_of(notice), notice.origin); }
  void report(const Message& message) override {
    note(fault_of(message), origin_of(message, tree_));
  }
  void print(std::string_view text) override {
    if (auto fault = fault_of_fatal(text)) note(std::move(*fault), tree_.last());
  }

  // Each sighting is given once.
  Origin take(const Fault& fault) {
    const auto found = std::ranges::find_if(
        sightings_, [&fault](const auto& sighting) { return sighting.first.is_same_as(fault); });
    if (found == sightings_.end()) return kNoOrigin;
    const Origin origin = found->second;
    sightings_.erase(found);
    return origin;
  }

 private:
  void note(Fault fault, Origin origin) {
    if (sightings_.size() < kMostSightings) sightings_.emplace_back(std::move(fault), origin);
  }

  const CallTree& tree_;
  std::vector<std::pair<Fault, Origin>> sightings_;
};

// A runaway is in its cycle long before it reaches the real limits.
void lower(Limits& limits) {
  const auto cap = [](std::uint64_t& limit, std::uint64_t most) {
    limit = limit == 0 ? most : std::min(limit, most);
  };
  cap(limits.nested_calls, 20'000);
  cap(limits.text_bytes, 32 << 20);
  cap(limits.expansions, 1'000'000);
  cap(limits.rescanned_bytes, 128 << 20);
}

std::string_view word_before(std::string_view text, std::size_t end) {
  std::size_t start = end;
  while (start > 0 && is_word(text[start - 1])) --start;
  return text.substr(start, end - start);
}

// m4 strips the quotes from the arguments of a macro that it does not know, and copies them, so
// the macros in them come out unexpanded too. It is the outer one that needs mending.
void place_forbidden_word(Fault& fault, Provenance& provenance, Chains& chains,
                          std::span<const std::string> macros) {
  std::string text;
  std::vector<std::pair<std::size_t, Position>> starts;
  std::size_t at = 0;
  for (const auto& [number, parts] : provenance.lines()) {
    if (number < fault.output_line - kLinesBack || number > fault.output_line) continue;
    at = text.size();
    for (const Provenance::Part& part : parts) {
      starts.emplace_back(text.size(), part.from);
      text += part.text;
    }
  }
  const auto is_macro = [&](std::string_view name) {
    return std::ranges::count(macros, name) != 0;
  };
  std::string_view word = fault.subject;
  const auto is_whole = [&](std::size_t end) {
    return (end == text.size() || !is_word(text[end])) && word_before(text, end) == word;
  };
  while ((at = text.find(word, at)) != text.npos && !is_whole(at + word.size())) ++at;
  if (at == text.npos) return;

  int depth = 0;
  for (std::size_t back = is_macro(word) ? at : 0; back-- > 0;) {
    if (text[back] == ')') ++depth;
    if (text[back] != '(' || std::exchange(depth, std::max(depth - 1, 0)) > 0) continue;
    const std::string_view name = word_before(text, back);
    if (!syntax::looks_like_macro(name) || is_macro(name)) continue;
    word = name;
    at = back - name.size();
    break;
  }
  const auto holder = std::ranges::upper_bound(starts, at, {}, [](auto& s) { return s.first; }) - 1;
  fault.chain = chains.leading_to(provenance.add_word(word, holder->second));
  if (word == fault.subject) return;
  // The message keeps the wording of the Autoconf in use, unless the pattern gave one of its own.
  const bool names_word = fault.text.ends_with(": " + fault.subject);
  fault.text.resize(names_word ? fault.text.size() - fault.subject.size() : 0);
  fault.text.append(names_word ? "" : autoconf::default_traits().forbidden_word_message)
      .append(word);
  fault.hint =
      "it left the macros in its arguments unexpanded; is the file that defines it missing?";
  fault.subject = fault.undefined = word;
  suggest(fault, macros);
}

}  // namespace

void Inquest::examine(const std::vector<Fault*>& faults) {
  LineRange range{INT_MAX, 0};
  bool is_runaway = false;
  for (const Fault* fault : faults) {
    is_runaway |= fault->kind == Message::Kind::kLimit;
    if (fault->output_line == 0) continue;
    range.first = std::min(range.first, fault->output_line - kLinesBack);
    range.last = std::max(range.last, fault->output_line);
  }
  Provenance provenance(range);
  Timed observer(provenance, std::chrono::seconds(is_runaway ? 1 : 8));
  observer.follows_text = range.last != 0;
  Listener listener(settings.engine.program, provenance);
  autoconf::DiscardingSink nowhere;

  if (is_runaway) lower(settings.engine.limits);
  settings.verbose = settings.freeze = false;
  settings.depfile = settings.save_state = "";
  hooks.observer = &observer;
  hooks.output = &nowhere;
  journal.replay(hooks, [&provenance](std::string_view text) { provenance.printed(text); });
  try {
    job(settings, listener, hooks);
  } catch (const Diverged&) {
    observer.follows_text = false;  // What came up before that point still holds.
  }

  Chains chains(provenance, sources);
  for (Fault* fault : faults) {
    if (fault->output_line == 0) {
      fault->chain = chains.leading_to(listener.take(*fault));
    } else if (observer.follows_text) {
      place_forbidden_word(*fault, provenance, chains, macros);
    }
  }
}

}  // namespace acm4::inspect
