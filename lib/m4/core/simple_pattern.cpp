#include "m4/core/simple_pattern.hpp"

#include <algorithm>
#include <utility>

#include "base/characters.hpp"

namespace acm4 {
namespace {

std::size_t index_of(char c) { return static_cast<unsigned char>(c); }

}  // namespace

// Each function gives false for what is not simple.
class SimplePattern::Parser {
 public:
  Parser(std::string_view text, SimplePattern& pattern) : rest_(text), pattern_(pattern) {}

  bool read_pattern() {
    std::vector<std::size_t> open_groups{0};
    pattern_.groups_.emplace_back();
    pattern_.starts_line_ = take("^");
    while (!rest_.empty() && rest_ != "$") {
      const std::size_t atoms = pattern_.atoms_.size();
      if (atoms == kMostAtoms || pattern_.groups_.size() == kMostAtoms) return false;
      if (take("\\(")) {
        open_groups.push_back(pattern_.groups_.size());
        pattern_.groups_.push_back({atoms, atoms});
      } else if (take("\\)")) {
        if (open_groups.size() == 1) return false;
        pattern_.groups_[open_groups.back()].end = atoms;
        open_groups.pop_back();
      } else if (!read_atom(pattern_.atoms_.emplace_back())) {
        return false;
      }
    }
    pattern_.ends_line_ = take("$");
    pattern_.groups_[0].end = pattern_.atoms_.size();
    return open_groups.size() == 1;
  }

 private:
  bool take(std::string_view text) {
    if (!rest_.starts_with(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }
  char take_byte() { return std::exchange(rest_, rest_.substr(1)).front(); }

  bool read_atom(Atom& atom) {
    if (!read_bytes(atom.bytes)) return false;
    if (rest_.empty() || !is_one_of(rest_.front(), "*+?")) return true;
    const char count = take_byte();
    atom.is_optional = count != '+';
    atom.repeats = count != '?';
    return true;
  }

  bool read_bytes(ByteSet& bytes) {
    if (take("[")) return read_set(bytes);
    if (take(".")) {
      bytes.fill(true);
      bytes['\n'] = false;
      return true;
    }
    if (take("\\w")) {
      for (std::size_t c = 0; c < bytes.size(); ++c)
        bytes[c] = continues_name(static_cast<char>(c));
      return true;
    }
    const bool is_escaped = take("\\");
    if (rest_.empty()) return false;
    const char byte = take_byte();
    bytes[index_of(byte)] = true;
    return is_escaped ? is_one_of(byte, "\\.[]^$*+?") : !is_one_of(byte, "^$*+?");
  }

  bool read_set(ByteSet& bytes) {
    const bool is_negated = take("^");
    const std::size_t size = rest_.find(']', 1);
    if (size == std::string_view::npos) return false;
    const std::string_view inside = rest_.substr(0, size);
    rest_.remove_prefix(size + 1);
    for (std::size_t at = 0; at < size; ++at) {
      const char first = inside[at];
      char last = first;
      if (first == '[' && at + 1 < size && is_one_of(inside[at + 1], ".:=")) return false;
      if (at + 2 < size && inside[at + 1] == '-') {
        last = inside[at += 2];
        if (!continues_name(first) || !continues_name(last) || last < first) return false;
      } else if (first == '-' && at != 0 && at + 1 != size) {
        return false;
      }
      std::fill(bytes.begin() + index_of(first), bytes.begin() + index_of(last) + 1, true);
    }
    for (bool& has_byte : bytes) has_byte = has_byte != is_negated;
    return true;
  }

  std::string_view rest_;
  SimplePattern& pattern_;
};

// One search.
class SimplePattern::Matcher {
 public:
  Matcher(const SimplePattern& pattern, std::string_view text) : pattern_(pattern), text_(text) {}

  // The work is kept linear in the text, so the limit on slow searches is not needed here.
  bool has_given_up() const { return steps_ > kFreeSteps + kStepsPerByte * text_.size(); }
  bool is_line_end(std::size_t at) const { return at == text_.size() || text_[at] == '\n'; }
  std::size_t start_of(std::size_t atom) const { return starts_[atom]; }

  // Whether the atoms from `number` on match the text at `at`.
  bool matches(std::size_t number, std::size_t at) {
    starts_[number] = at;
    if (number == pattern_.atoms_.size()) return !pattern_.ends_line_ || is_line_end(at);
    const Atom& atom = pattern_.atoms_[number];
    const std::size_t furthest = atom.repeats ? text_.size() : std::min(at + 1, text_.size());
    std::size_t end = at;
    while (end < furthest && atom.bytes[index_of(text_[end])]) ++end;
    steps_ += end - at + 1;
    const std::size_t nearest = at + (atom.is_optional ? 0 : 1);
    for (std::size_t tries = end + 1; tries-- > nearest;) {
      if (matches(number + 1, tries)) return true;
      if (has_given_up()) break;
    }
    return false;
  }

 private:
  static constexpr std::size_t kFreeSteps = 1024;
  static constexpr std::size_t kStepsPerByte = 32;

  const SimplePattern& pattern_;
  std::string_view text_;
  std::array<std::size_t, kMostAtoms + 1> starts_{};
  std::size_t steps_ = 0;
};

std::optional<SimplePattern> SimplePattern::parse(std::string_view pattern) {
  SimplePattern simple;
  if (!Parser(pattern, simple).read_pattern()) return std::nullopt;
  simple.may_backtrack_ = simple.may_backtrack();
  simple.crosses_lines_ =
      std::ranges::any_of(simple.atoms_, [](const Atom& atom) { return atom.bytes['\n']; });
  // The C library has ways of its own where a newline is both matched and next to an anchor.
  if (simple.crosses_lines_ && simple.ends_line_) return std::nullopt;
  return simple;
}

bool SimplePattern::may_backtrack() const {
  for (auto atom = atoms_.begin(); atom != atoms_.end(); ++atom) {
    if (!atom->is_optional && !atom->repeats) continue;
    for (auto later = atom + 1; later != atoms_.end(); ++later) {
      for (std::size_t c = 0; c < atom->bytes.size(); ++c) {
        if (atom->bytes[c] && later->bytes[c]) return true;
      }
      if (!later->is_optional) break;
    }
  }
  return false;
}

SimplePattern::Result SimplePattern::search(std::string_view text, std::size_t from,
                                            std::span<MatchedRange> match) const {
  Matcher matcher(*this, text);
  const ByteSet* const first = atoms_.empty() || atoms_[0].is_optional ? nullptr : &atoms_[0].bytes;
  for (std::size_t at = from; at <= text.size(); ++at) {
    if (starts_line_ && at != 0) {
      at = text.find('\n', at - 1) + 1;
      if (at == 0) break;
    } else if (!starts_line_ && first != nullptr) {
      while (at < text.size() && !(*first)[index_of(text[at])]) ++at;
    }
    const bool is_found = matcher.matches(0, at);
    if (matcher.has_given_up()) return Result::kUnsure;
    if (!is_found) continue;

    const std::size_t end = matcher.start_of(atoms_.size());
    const bool is_longest = crosses_lines_ ? end == text.size() : matcher.is_line_end(end);
    if (may_backtrack_ && !is_longest) return Result::kUnsure;
    std::ranges::transform(groups_, match.begin(), [&](const MatchedRange& atoms) {
      return MatchedRange{matcher.start_of(atoms.start), matcher.start_of(atoms.end)};
    });
    return Result::kMatch;
  }
  return Result::kNoMatch;
}

}  // namespace acm4
