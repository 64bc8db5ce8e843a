#include "lint/finding.hpp"

#include <algorithm>
#include <map>

#include "base/text.hpp"

namespace acm4::lint {
namespace {

// The places of one file that m4 or the shell misreads.
class Misreadings {
 public:
  void add(const Finding& finding) {
    if (!finding.is_about_meaning) at_offset_.emplace(finding.offset, &finding);
    if (finding.severity == Severity::kNote) return;
    if (finding.kind == kBreaksExpansion ||
        (!finding.is_about_meaning && is_among(finding.maker->group, "quoting expansion shell")))
      lines_.emplace(finding.location.line, &finding);
    if (finding.misread.end > finding.misread.begin)
      stretches_.emplace(finding.misread.begin, &finding);
  }

  bool explain(const Finding& finding) const {
    constexpr int kMostStretches = 8;
    auto stretch = stretches_.upper_bound(finding.offset);
    for (int i = 0; i < kMostStretches && stretch != stretches_.begin(); ++i) {
      const Finding& cause = *(--stretch)->second;
      const bool can_echo = finding.is_about_meaning ||
                            (finding.maker->group == "quoting" && cause.maker->group == "quoting" &&
                             finding.kind != kBreaksExpansion);
      if (&cause != &finding && can_echo && cause.misread.holds(finding.offset) &&
          !(cause.is_about_meaning && cause.maker == finding.maker))
        return true;
    }
    const auto same = at_offset_.find(finding.offset);
    const auto line = lines_.find(finding.location.line);
    // Of two faults at one place, that of the earlier rule is the cause.
    const bool has_same_place = same != at_offset_.end() && same->second->maker != finding.maker;
    if (!finding.is_about_meaning)
      return has_same_place && same->second->kind == kBreaksExpansion &&
             finding.kind == kBreaksExpansion;
    return (line != lines_.end() && line->second != &finding) ||
           (has_same_place && same->second->severity >= finding.severity);
  }

 private:
  std::map<std::size_t, const Finding*> at_offset_;
  std::map<int, const Finding*> lines_;
  std::map<std::size_t, const Finding*> stretches_;
};

}  // namespace

Finding new_finding(const Rule& maker, Severity severity, Location location, std::size_t offset,
                    std::string message, std::string help) {
  return {{.speaker = Diagnostic::Speaker::kLinter,
           .severity = severity,
           .location = std::move(location),
           .message = std::move(message),
           .help = std::move(help),
           .rule = std::string(maker.name)},
          &maker,
          offset};
}

bool explain_broken_expansion(const std::deque<Finding>& findings) {
  return std::ranges::any_of(findings, [](const Finding& one) {
    return is_error(one.severity) || one.kind == kBreaksExpansion;
  });
}

std::vector<Finding> in_order_of_rules(std::deque<Finding> findings) {
  std::vector<Finding> all(std::move_iterator(findings.begin()),
                           std::move_iterator(findings.end()));
  std::map<const Rule*, std::size_t> ranks;
  for (const Rule* rule : all_rules()) ranks.emplace(rule, ranks.size());
  std::ranges::stable_sort(all, {}, [&ranks](const Finding& one) { return ranks[one.maker]; });
  return all;
}

std::vector<Finding> merged(const std::vector<Finding>& findings) {
  constexpr std::size_t kMostNotes = 5;
  std::map<std::string, Misreadings> files;
  for (const bool is_about_meaning : {false, true}) {
    for (const Finding& finding : findings) {
      if (finding.is_about_meaning == is_about_meaning) files[finding.location.file].add(finding);
    }
  }
  std::vector<Finding> kept;
  std::map<std::pair<std::string, std::size_t>, std::size_t> by_place;
  std::map<std::pair<const Rule*, std::string>, std::size_t> by_cause;
  for (const Finding& finding : findings) {
    if (finding.is_doubtful || files[finding.location.file].explain(finding)) continue;
    if (finding.is_about_meaning) {
      const auto [first, is_new] =
          by_place.try_emplace({finding.location.file, finding.offset}, kept.size());
      if (!is_new) {
        if (first->second < kept.size() && finding.severity > kept[first->second].severity &&
            kept[first->second].offset == finding.offset)
          kept[first->second] = finding;
        continue;
      }
    }
    if (!finding.cause.empty()) {
      const auto [first, is_new] =
          by_cause.try_emplace({finding.maker, finding.cause}, kept.size());
      if (!is_new) {
        Finding& earlier = kept[first->second];
        if (earlier.notes.size() < kMostNotes && earlier.location.line != finding.location.line)
          earlier.notes.push_back({finding.location, "and here"});
        continue;
      }
    }
    kept.push_back(finding);
  }
  return kept;
}

void offer_fix(Diagnostic& finding, std::vector<Edit> edits, FixClaim claim) {
  finding.fix = std::move(edits);
  finding.claim = std::move(claim);
}

std::string shown(std::string_view text) {
  constexpr std::size_t kLongest = 48;
  const std::size_t size = std::min(line_end(text.substr(0, kLongest), 0), kLongest);
  std::string start(text.substr(0, size));
  for (const char mark : {shell::kAnyCommands, shell::kAnyWord})
    replace_all(start, {&mark, 1}, "...");
  return "'" + start + (size < text.size() ? "...'" : "'");
}

}  // namespace acm4::lint
