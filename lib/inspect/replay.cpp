#include "inspect/replay.hpp"

#include <algorithm>
#include <chrono>
#include <climits>

#include "autotools/autom4te/session.hpp"
#include "base/text.hpp"
#include "provenance/provenance.hpp"
#include "syntax/signature.hpp"

namespace acm4::inspect {
namespace {

// A replay serves only to explain an error, so it must not keep the user waiting for long.
constexpr std::chrono::seconds kTimeForReplay{8};
constexpr std::chrono::seconds kTimeForRunaway{1};
constexpr std::uint64_t kCallsBetweenClockChecks = 256;
// A run that has met a limit shows its cycle well within these.
constexpr Limits kRunawayLimits{.nested_calls = 20'000,
                                .text_bytes = 32 << 20,
                                .expansions = 1'000'000,
                                .rescanned_bytes = 128 << 20,
                                .reread_bytes = 128 << 20};

using Clock = std::chrono::steady_clock;

constexpr int kLinesBack = 300;  // How far above a forbidden word its enclosing call may start.
constexpr std::size_t kMostSightings = 10'000;

// Passes events on until its time is up.
class TimedObserver final : public Observer {
 public:
  TimedObserver(Provenance& provenance, Clock::duration time)
      : provenance_(provenance), deadline_(Clock::now() + time) {}

  bool watches_everything() const override { return true; }
  SpotTable* spot_table() override { return provenance_.spot_table(); }
  Origin called(const CallEvent& call) override {
    if (++calls_ % kCallsBetweenClockChecks == 0 && Clock::now() > deadline_) throw Diverged();
    return provenance_.called(call);
  }
  void wrote(int diversion, std::string_view text, const Position& from, Spots spots) override {
    if (follows_text) provenance_.wrote(diversion, text, from, spots);
  }
  void undiverted(int from, int to) override { provenance_.undiverted(from, to); }

  bool follows_text = false;

 private:
  Provenance& provenance_;
  Clock::time_point deadline_;
  unsigned calls_ = 0;
};

// Says nothing, and notes where each fault came up.
class OriginRecorder final : public Reporter {
 public:
  OriginRecorder(std::string program, const CallTree& tree)
      : Reporter(std::move(program)), tree_(tree) {}

  void report(const Diagnostic& diagnostic) override {
    const bool is_from_engine = diagnostic.speaker == Diagnostic::Speaker::kEngine;
    note(diagnostic, is_from_engine ? origin_of(diagnostic, tree_) : diagnostic.origin);
  }
  void print(std::string_view text) override {
    if (const auto error = as_fatal_error(text)) note(*error, tree_.last());
  }

  // Each sighting is given once.
  Origin take(const Explanation& explanation) {
    const auto found = std::ranges::find_if(sightings_, [&explanation](const auto& sighting) {
      return is_same_problem(sighting.first, explanation.diagnostic);
    });
    if (found == sightings_.end()) return kNoOrigin;
    const Origin origin = found->second;
    sightings_.erase(found);
    return origin;
  }

 private:
  void note(const Diagnostic& diagnostic, Origin origin) {
    if (sightings_.size() < kMostSightings)
      sightings_.emplace_back(explain(diagnostic).diagnostic, origin);
  }

  const CallTree& tree_;
  std::vector<std::pair<Diagnostic, Origin>> sightings_;
};

// A runaway is in its cycle long before it reaches the real limits.
void lower(Limits& limits) {
  const auto cap = [](std::uint64_t& limit, std::uint64_t most) {
    limit = limit == 0 ? most : std::min(limit, most);
  };
  cap(limits.nested_calls, kRunawayLimits.nested_calls);
  cap(limits.text_bytes, kRunawayLimits.text_bytes);
  cap(limits.expansions, kRunawayLimits.expansions);
  cap(limits.rescanned_bytes, kRunawayLimits.rescanned_bytes);
  cap(limits.reread_bytes, kRunawayLimits.reread_bytes);
}

// m4 strips the quotes from the arguments of a macro that it does not know, and copies them, so
// the macros in them come out unexpanded too. It is the outer one that must be fixed.
void place_forbidden_word(Explanation& explanation, Provenance& provenance, Chains& chains,
                          std::span<const std::string> macros) {
  std::string text;
  std::vector<std::pair<std::size_t, const Provenance::Part*>> starts;
  std::size_t at = 0;
  for (const auto& [number, parts] : provenance.lines()) {
    if (number < explanation.diagnostic.output_line - kLinesBack ||
        number > explanation.diagnostic.output_line)
      continue;
    at = text.size();
    for (const Provenance::Part& part : parts) {
      starts.emplace_back(text.size(), &part);
      text += part.text;
    }
  }
  const auto is_macro = [&](std::string_view name) {
    return std::ranges::count(macros, name) != 0;
  };
  std::string_view word = explanation.diagnostic.subject;
  const auto is_whole = [&](std::size_t end) {
    return (end == text.size() || !continues_name(text[end])) && name_before(text, end) == word;
  };
  while ((at = text.find(word, at)) != text.npos && !is_whole(at + word.size())) ++at;
  if (at == text.npos) return;

  int depth = 0;
  for (std::size_t back = is_macro(word) ? at : 0; back-- > 0;) {
    if (text[back] == ')') ++depth;
    if (text[back] != '(' || std::exchange(depth, std::max(depth - 1, 0)) > 0) continue;
    const std::string_view name = name_before(text, back);
    if (!syntax::looks_like_macro(name) || is_macro(name)) continue;
    word = name;
    at = back - name.size();
    break;
  }
  const auto holder = std::ranges::upper_bound(starts, at, {}, [](auto& s) { return s.first; }) - 1;
  const auto [start, part] = *holder;
  explanation.chain =
      chains.leading_to(provenance.add_word(word, part->from, part->spots().at(at - start)));
  if (word == explanation.diagnostic.subject) return;
  // The message keeps the wording of the Autoconf in use, unless the pattern gave one of its own.
  const bool names_word =
      explanation.diagnostic.message.ends_with(": " + explanation.diagnostic.subject);
  explanation.diagnostic.message.resize(names_word ? explanation.diagnostic.message.size() -
                                                         explanation.diagnostic.subject.size()
                                                   : 0);
  explanation.diagnostic.message
      .append(names_word ? "" : autotools::default_traits().forbidden_word_message)
      .append(word);
  if (!explanation.is_help_certain) {
    explanation.diagnostic.help =
        "it left the macros in its arguments unexpanded; is the file that defines it missing?";
  }
  explanation.diagnostic.subject = explanation.undefined_name = word;
  suggest(explanation, macros);
}

}  // namespace

void Replay::examine(const std::vector<Explanation*>& explanations) {
  LineRange range{INT_MAX, 0};
  bool is_runaway = false;
  for (const Explanation* explanation : explanations) {
    is_runaway |= explanation->diagnostic.kind == Diagnostic::Kind::kLimit;
    if (!explanation->is_forbidden_word()) continue;
    range.first = std::min(range.first, explanation->diagnostic.output_line - kLinesBack);
    range.last = std::max(range.last, explanation->diagnostic.output_line);
  }
  Provenance provenance(range);
  TimedObserver observer(provenance, is_runaway ? kTimeForRunaway : kTimeForReplay);
  observer.follows_text = range.last != 0;
  OriginRecorder recorder(settings.engine.program, provenance);
  DiscardingSink nowhere;

  if (is_runaway) lower(settings.engine.limits);
  settings.verbose = settings.freeze = false;
  settings.depfile = settings.save_state = "";
  hooks.observer = &observer;
  hooks.output = &nowhere;
  replay_log.replay(hooks, [&provenance](std::string_view text) { provenance.printed(text); });
  try {
    job(settings, recorder, hooks);
  } catch (const Diverged&) {
    observer.follows_text = false;  // What came up before that point still holds.
  }

  Chains chains(provenance, sources);
  for (Explanation* explanation : explanations) {
    if (!explanation->is_forbidden_word()) {
      explanation->chain = chains.leading_to(recorder.take(*explanation));
      // The library's calls would bury the user's own part in a loop.
      if (explanation->diagnostic.kind == Diagnostic::Kind::kLimit) {
        std::erase_if(explanation->chain,
                      [](const ChainLink& link) { return is_library_file(link.call.file); });
      }
    } else if (observer.follows_text) {
      place_forbidden_word(*explanation, provenance, chains, macros);
    }
  }
}

}  // namespace acm4::inspect
