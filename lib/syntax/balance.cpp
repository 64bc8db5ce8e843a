// A beam search over readings of the text. At each place where a delimiter may have been lost or
// added, a reading forks into one that assumes so, at a price. Readings pay for whatever is unusual
// (reading.cpp): bad indentation, a call inside a message, a comma that separates nothing. Those
// that reach the same state are merged, and the dearest are dropped, so the work for each byte is
// bounded. The repairs of the cheapest reading count if the parser finds a fault in their lines.
#include "syntax/balance.hpp"

#include <algorithm>

#include "syntax/reading.hpp"
#include "syntax/text.hpp"

namespace acm4::syntax {
namespace {

using enum Imbalance::Kind;

constexpr int kRepair = 40;
constexpr int kMargin = 75;
constexpr std::size_t kBeamWidth = 48;
constexpr int kMostRepairs = 100;

class Search {
 public:
  Search(std::string_view text, const Dialect& dialect) : text_(text), dialect_(dialect) {}

  std::vector<Imbalance> run(const std::vector<Mark>& marks) {
    beam_.emplace_back().top.role = dialect_.role;
    for (const Mark& mark : marks) {
      for (const Reading& reading : beam_) {
        if (reading.cost + kRepair <= least_ + kMargin || reading.repair_count == 0 ||
            (reading.repairs->imbalance.offset + 1 == mark.offset)) {
          if (reading.repair_count < kMostRepairs) fork(reading, mark);
        }
      }
      for (Reading& reading : beam_) reading.take(mark);
      if (!forks_.empty() || mark.kind == Mark::Kind::kLineEnd) prune();
    }
    for (Reading& reading : beam_) reading.finish();
    std::vector<Imbalance> found;
    const Reading& best = *std::ranges::min_element(beam_, {}, &Reading::cost);
    for (const Repair* repair = best.repairs.get(); repair != nullptr;) {
      found.push_back(repair->imbalance);
      repair = repair->earlier.get();
    }
    std::ranges::reverse(found);
    return found;
  }

 private:
  // Puts a delimiter before `mark`.
  void insert(Reading reading, Imbalance::Kind kind, const Mark& mark, int surcharge) {
    Mark place = mark;
    place.case_pattern = false;
    place.last = mark.kind == Mark::Kind::kLineEnd;
    if (!place.last && mark.kind != Mark::Kind::kBareMacro) {
      place.after = mark.kind == Mark::Kind::kCloseQuote ? ']' : text_[mark.offset];
    }
    reading.repair(kind, place, kRepair + surcharge);
    place = mark;
    place.first = false;
    if (kind == kMissingCloseQuote) place.before = ']';
    if (kind != kMissingOpenParenthesis) reading.take(place);
    forks_.push_back(std::move(reading));
  }

  // Passes over `mark`.
  void ignore(Reading reading, Imbalance::Kind kind, const Mark& mark, int surcharge) {
    // A `])` too many is one slip.
    const bool goes_on = reading.repairs && reading.repairs->imbalance.offset + 1 == mark.offset &&
                         reading.repairs->imbalance.kind == kStrayCloseQuote;
    reading.repair(kind, mark, goes_on ? surcharge : kRepair + surcharge);
    forks_.push_back(std::move(reading));
  }

  void fork(const Reading& reading, const Mark& mark) {
    using enum Mark::Kind;
    const Frame& top = reading.top;
    if (mark.kind == kCloseQuote && !reading.hides_quote(mark)) {
      const bool apostrophe = text_[mark.offset] == '\'' && is_letter(at(text_, mark.offset - 1)) &&
                              (is_letter(at(text_, mark.offset + 1)) || reading.in_comment());
      ignore(reading, kStrayCloseQuote, mark, apostrophe ? -35 : mark.before == ']' ? 4 : 8);
    }
    if (mark.kind == kOpenQuote && !reading.hides_quote(mark)) {
      ignore(reading, kStrayOpenQuote, mark, mark.before == '[' ? 6 : 10);
    }
    if (top.kind == Frame::Kind::kQuote) fork_close_quote(reading, mark);
    if (reading.in_comment()) return;
    if (!reading.hides_quote(mark)) fork_open_quote(reading, mark);
    if (top.kind == Frame::Kind::kCall) fork_close_call(reading, mark);
    if (mark.kind == kCloseParenthesis) ignore(reading, kStrayCloseParenthesis, mark, 8);
    if (mark.kind == kOpenParenthesis && top.kind == Frame::Kind::kCall) {
      ignore(reading, kStrayOpenParenthesis, mark, 4);
    }
    if (mark.kind == kBareMacro) {
      const bool needs_arguments = !mark.signature->parameters.empty();
      insert(reading, kMissingOpenParenthesis, mark, mark.last && !needs_arguments ? 12 : 0);
    }
    if (mark.kind == kComment && mark.hidden > 0) ignore(reading, kHalfCommented, mark, -8);
    if (mark.kind == kComment && text_[mark.offset] == '#' && !mark.first &&
        (mark.hidden < 0 || top.kind == Frame::Kind::kCall)) {
      ignore(reading, kHiddenByHash, mark, -10);
    }
  }

  void fork_close_quote(const Reading& reading, const Mark& mark) {
    using enum Mark::Kind;
    const bool same_line = reading.top.line == mark.line;
    if (mark.kind == kComma || mark.kind == kCloseParenthesis) {
      // A closer at the start of a line would else have stood at the end of the line before.
      insert(reading, kMissingCloseQuote, mark, mark.first ? -4 : 0);
    } else if (mark.kind == kCloseQuote) {
      insert(reading, kMissingCloseQuote, mark, reading.top.doubled ? 0 : 3);
    } else if (mark.kind == kLineEnd && (!mark.first || is_blank(at(text_, mark.offset - 1)))) {
      insert(reading, kMissingCloseQuote, mark, same_line && !reading.top.starts_argument ? 0 : 3);
    }
  }

  void fork_open_quote(const Reading& reading, const Mark& mark) {
    using enum Mark::Kind;
    const Frame& top = reading.top;
    const bool starts = top.kind == Frame::Kind::kCall && top.argument == Frame::Argument::kEmpty;
    const char before = at(text_, mark.offset - 1);
    if (starts && mark.kind == kLineEnd) {
      // White space at the end of a line, or an empty line, is what a lost opener leaves behind.
      insert(reading, kMissingOpenQuote, mark,
             (is_space(before) ? -3
              : before == '('  ? 0
                               : 2) +
                 (mark.after == '[' ? 8 : 0));
    } else if (starts && mark.kind == kOpenQuote) {
      insert(reading, kMissingOpenQuote, mark, top.role == Role::kCode ? 0 : 5);
    } else if (starts && mark.kind == kComment) {
      insert(reading, kMissingOpenQuote, mark, -2);
    } else if (starts && mark.kind == kText && mark.first) {
      // Without its opener, the line stands to the left of the next.
      const std::size_t next = mark.offset + line_end(text_.substr(mark.offset, 400), 0) + 1;
      const int next_indent = indent_at(text_, skip(text_, std::min(next, text_.size()), is_blank));
      insert(reading, kMissingOpenQuote, mark,
             next_indent == mark.indent && mark.indent > 0 ? 2 : -1);
    } else if (starts && mark.kind != kLineStart && mark.kind != kCloseParenthesis) {
      insert(reading, kMissingOpenQuote, mark, mark.kind == kComma ? 4 : 1);
    } else if (mark.kind == kText && mark.first) {
      insert(reading, kMissingOpenQuote, mark, 4);
    } else if (mark.kind == kOpenQuote && mark.after != ']') {
      insert(reading, kMissingOpenQuote, mark, 6);
    }
  }

  void fork_close_call(const Reading& reading, const Mark& mark) {
    using enum Mark::Kind;
    if (mark.kind == kLineEnd && mark.before != '\\' &&
        (!mark.first || is_space(at(text_, mark.offset - 1)))) {
      const bool left_behind = mark.first && is_blank(at(text_, mark.offset - 1));
      insert(reading, kMissingCloseParenthesis, mark, left_behind ? -2 : mark.first ? 2 : 0);
    } else if (mark.kind == kCloseQuote || mark.kind == kCloseParenthesis) {
      insert(reading, kMissingCloseParenthesis, mark, 1);
    } else if (mark.kind == kComma || (mark.kind == kComment && !mark.first) ||
               (mark.kind == kText && mark.before == ']' && !mark.first)) {
      insert(reading, kMissingCloseParenthesis, mark,
             mark.kind == kComment && !is_blank(at(text_, mark.offset - 1)) ? -1 : 2);
    }
  }

  // The cheapest readings with no repair and with one always stay: what they lack may show only at
  // the end of the file.
  void prune() {
    std::ranges::move(forks_, std::back_inserter(beam_));
    forks_.clear();
    order_.clear();
    for (std::size_t i = 0; i < beam_.size(); ++i) order_.emplace_back(beam_[i].cost, i);
    std::ranges::sort(order_);
    least_ = order_[0].first;
    keys_.clear();
    bool have_closed = false;
    for (const auto& [cost, index] : order_) {
      Reading& reading = beam_[index];
      const bool closed = reading.top.kind == Frame::Kind::kFile;
      const bool wanted = reading.repair_count == 0 || (closed && !have_closed) ||
                          (cost <= least_ + kMargin && forks_.size() < kBeamWidth);
      if (!wanted || std::ranges::find(keys_, reading.key()) != keys_.end()) continue;
      have_closed = have_closed || closed;
      keys_.push_back(reading.key());
      forks_.push_back(std::move(reading));
    }
    beam_.swap(forks_);
    forks_.clear();
  }

  std::string_view text_;
  const Dialect& dialect_;
  std::vector<Reading> beam_;
  std::vector<Reading> forks_;
  std::vector<std::pair<int, std::size_t>> order_;
  std::vector<std::uint64_t> keys_;
  int least_ = 0;
};

// The start of a line outside all calls, well before the first fault.
std::size_t search_start(std::string_view text, const Tree& tree) {
  constexpr std::size_t kLead = 12'000;
  std::size_t start = 0;
  for (const Node& node : tree.root.children) {
    if (node.begin + kLead > tree.faults[0].offset) break;
    if (node.is(Node::Kind::kCall) && at(text, node.begin - 1) == '\n') start = node.begin;
  }
  return start;
}

// Sets the extent of each imbalance: the top-level lines around it, once all are mended.
void find_extents(std::vector<Imbalance>& found, std::string_view text, const Dialect& dialect,
                  const Vocabulary& vocabulary) {
  const Mended mended(text, found, dialect.quotes);
  const Tree tree = parse(mended.text(), dialect, vocabulary);
  std::vector<std::size_t> starts{0};
  for (const Node& node : tree.root.children) {
    if (node.is(Node::Kind::kDnl)) starts.push_back(mended.original(node.end));
    for (std::size_t i = node.begin; node.is(Node::Kind::kText) && i < node.end; ++i) {
      if (mended.text()[i] == '\n') starts.push_back(mended.original(i) + 1);
    }
  }
  for (Imbalance& imbalance : found) {
    const auto next = std::ranges::upper_bound(starts, imbalance.offset);
    imbalance.begin = *(next - 1);
    imbalance.end = next == starts.end() ? text.size() : *next;
  }
}

// A plain m4 program may well choose other quotes at its start, and keep them.
std::vector<Imbalance> find_after_change(std::string_view text, const Tree& tree, Role role,
                                         const Vocabulary& vocabulary) {
  const std::size_t shift = tree.last_quotes_from;
  const Dialect dialect{tree.last_quotes, role};
  Tree rest = parse(text.substr(shift), dialect, vocabulary);
  rest.last_quotes_from = 0;
  auto found = find_imbalances(text.substr(shift), rest, dialect, vocabulary);
  for (Imbalance& one : found) {
    for (std::size_t* offset : {&one.offset, &one.opener, &one.begin, &one.end}) *offset += shift;
    one.quotes = dialect.quotes;
  }
  return found;
}

Imbalance as_imbalance(const Fault& fault, std::size_t size) {
  const auto kind = fault.kind == Fault::Kind::kOpenQuote ? kStrayOpenQuote : kStrayOpenParenthesis;
  return {kind, fault.offset, fault.offset, fault.offset, size, true};
}

}  // namespace

std::vector<Imbalance> find_imbalances(std::string_view text, const Tree& tree,
                                       const Dialect& dialect, const Vocabulary& vocabulary) {
  if (tree.faults.empty()) return {};
  for (const Fault& fault : tree.faults) {
    if (fault.kind != Fault::Kind::kBrokenQuoteChange) continue;
    const bool opened = at(text, fault.offset) == '(';
    const std::size_t end = line_end(text, fault.offset);
    const std::size_t place = opened ? std::min(text.find("dnl", fault.offset), end) : fault.offset;
    return {{opened ? kMissingCloseParenthesis : kMissingOpenParenthesis, place, fault.offset,
             fault.offset, end}};
  }
  if (tree.last_quotes != dialect.quotes && tree.last_quotes_from > 0 &&
      tree.last_quotes_from <= tree.faults[0].offset) {
    return find_after_change(text, tree, dialect.role, vocabulary);
  }
  std::vector<Imbalance> found;
  if (!dialect.quotes.open.empty() && dialect.quotes.open != dialect.quotes.close) {
    found = Search(text, dialect)
                .run(find_marks(text, search_start(text, tree), dialect.quotes, vocabulary));
  }
  find_extents(found, text, dialect, vocabulary);
  const auto fatal = std::ranges::find_if(tree.faults, &Fault::fatal);
  std::vector<Imbalance> confirmed;
  for (Imbalance& imbalance : found) {
    const auto faults =
        parse(text.substr(imbalance.begin, imbalance.end - imbalance.begin), dialect, vocabulary)
            .faults;
    const bool seen = std::ranges::any_of(tree.faults, [&](const Fault& fault) {
      return fault.offset >= imbalance.begin && fault.offset < imbalance.end;
    });
    const bool left_open = std::ranges::any_of(faults, &Fault::fatal);
    imbalance.fatal = left_open && fatal != tree.faults.end();
    if (seen || (!faults.empty() && fatal != tree.faults.end()) ||
        (left_open && imbalance.offset < tree.faults.back().offset)) {
      confirmed.push_back(imbalance);
    }
  }
  if (confirmed.empty() && fatal != tree.faults.end()) return {as_imbalance(*fatal, text.size())};
  return confirmed;
}

std::optional<Imbalance> likely_imbalance(std::string_view text, const Quotes& quotes,
                                          const Vocabulary& vocabulary) {
  const Dialect dialect{quotes, contains(text, "AC_") ? Role::kShell : Role::kText};
  const auto found = find_imbalances(text, parse(text, dialect, vocabulary), dialect, vocabulary);
  if (found.empty()) return std::nullopt;
  const auto fatal = std::ranges::find_if(found, &Imbalance::fatal);
  return fatal != found.end() ? *fatal : found.front();
}

}  // namespace acm4::syntax
