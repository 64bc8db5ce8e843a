// A beam search over hypotheses about the text. At each place where a delimiter may have been lost
// or added, a hypothesis forks into one that assumes so, at a price. Each also pays for whatever is
// unusual under it: bad indentation, a call inside a message, a comma that separates nothing. Those
// that reach the same state are merged, and the dearest are dropped, so the work for each byte is
// bounded. The repairs of the cheapest one count if the parser finds an error in their lines.
#include "syntax/balance.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "syntax/costs.hpp"
#include "syntax/hypothesis.hpp"

namespace acm4::syntax {
namespace {

using enum Imbalance::Kind;

// A hypothesis is dropped once it costs this much more than the cheapest.
constexpr int kMargin = 75;
constexpr std::size_t kBeamWidth = 48;
constexpr int kMostRepairs = 100;

class Search {
 public:
  Search(std::string_view text, const Dialect& dialect) : text_(text), dialect_(dialect) {}

  std::vector<Imbalance> run(const std::vector<Token>& tokens) {
    beam_.emplace_back(dialect_.role);
    for (const Token& token : tokens) {
      for (const Hypothesis& hypothesis : beam_) {
        if (hypothesis.cost() + price::kRepair <= least_ + kMargin ||
            hypothesis.repair_count() == 0 ||
            (hypothesis.last_repair()->imbalance.offset + 1 == token.offset)) {
          if (hypothesis.repair_count() < kMostRepairs) fork(hypothesis, token);
        }
      }
      for (Hypothesis& hypothesis : beam_) hypothesis.take(token);
      if (!forks_.empty() || token.kind == Token::Kind::kLineEnd) prune();
    }
    for (Hypothesis& hypothesis : beam_) hypothesis.finish();
    std::vector<Imbalance> found;
    const Hypothesis& best = *std::ranges::min_element(beam_, {}, &Hypothesis::cost);
    for (const Repair* repair = best.last_repair(); repair != nullptr;) {
      found.push_back(repair->imbalance);
      repair = repair->earlier.get();
    }
    std::ranges::reverse(found);
    return found;
  }

 private:
  // Puts a delimiter before `token`.
  void insert(Hypothesis hypothesis, Imbalance::Kind kind, const Token& token, int surcharge) {
    Token place = token;
    place.case_pattern = false;
    place.last = token.kind == Token::Kind::kLineEnd;
    if (!place.last && token.kind != Token::Kind::kBareMacro) {
      place.after = token.kind == Token::Kind::kCloseQuote ? ']' : text_[token.offset];
    }
    hypothesis.repair(kind, place, price::kRepair + surcharge);
    place = token;
    place.first = false;
    if (kind == kMissingCloseQuote) place.before = ']';
    if (kind != kMissingOpenParenthesis) hypothesis.take(place);
    forks_.push_back(std::move(hypothesis));
  }

  // Passes over `token`.
  void ignore(Hypothesis hypothesis, Imbalance::Kind kind, const Token& token, int surcharge) {
    // A `])` too many is one slip, so its second byte pays only the surcharge.
    const bool goes_on = hypothesis.last_repair() != nullptr &&
                         hypothesis.last_repair()->imbalance.offset + 1 == token.offset &&
                         hypothesis.last_repair()->imbalance.kind == kStrayCloseQuote;
    hypothesis.repair(kind, token, goes_on ? surcharge : price::kRepair + surcharge);
    forks_.push_back(std::move(hypothesis));
  }

  void fork(const Hypothesis& hypothesis, const Token& token) {
    using enum Token::Kind;
    const OpenDelimiter& top = hypothesis.top();
    if (token.kind == kCloseQuote && !hypothesis.hides_quote(token)) {
      const bool apostrophe = text_[token.offset] == '\'' &&
                              is_letter(at(text_, token.offset - 1)) &&
                              (is_letter(at(text_, token.offset + 1)) || hypothesis.in_comment());
      const int surcharge =
          token.before == ']' ? price::kStrayCloseQuoteInRun : price::kStrayCloseQuote;
      ignore(hypothesis, kStrayCloseQuote, token, apostrophe ? price::kApostrophe : surcharge);
    }
    if (token.kind == kOpenQuote && !hypothesis.hides_quote(token)) {
      ignore(hypothesis, kStrayOpenQuote, token,
             token.before == '[' ? price::kStrayOpenQuoteInRun : price::kStrayOpenQuote);
    }
    if (top.kind == OpenDelimiter::Kind::kQuote) fork_close_quote(hypothesis, token);
    if (hypothesis.in_comment()) return;
    if (!hypothesis.hides_quote(token)) fork_open_quote(hypothesis, token);
    if (top.kind == OpenDelimiter::Kind::kCall) fork_close_call(hypothesis, token);
    if (token.kind == kCloseParenthesis)
      ignore(hypothesis, kStrayCloseParenthesis, token, price::kStrayCloseParenthesis);
    if (token.kind == kOpenParenthesis && top.kind == OpenDelimiter::Kind::kCall) {
      ignore(hypothesis, kStrayOpenParenthesis, token, price::kStrayOpenParenthesis);
    }
    if (token.kind == kBareMacro) {
      const bool needs_arguments = !token.signature->parameters.empty();
      insert(hypothesis, kMissingOpenParenthesis, token,
             token.last && !needs_arguments ? price::kNeedlessOpenParenthesis : 0);
    }
    if (token.kind == kComment && token.hidden > 0)
      ignore(hypothesis, kHalfCommented, token, price::kHalfCommentedCall);
    if (token.kind == kComment && text_[token.offset] == '#' && !token.first &&
        (token.hidden < 0 || top.kind == OpenDelimiter::Kind::kCall)) {
      ignore(hypothesis, kHiddenByHash, token, price::kHashIsNoComment);
    }
  }

  void fork_close_quote(const Hypothesis& hypothesis, const Token& token) {
    using enum Token::Kind;
    const bool same_line = hypothesis.top().line == token.line;
    if (token.kind == kComma || token.kind == kCloseParenthesis) {
      insert(hypothesis, kMissingCloseQuote, token,
             token.first ? price::kQuoteBeforeLeadingCloser : 0);
    } else if (token.kind == kCloseQuote) {
      insert(hypothesis, kMissingCloseQuote, token,
             hypothesis.top().doubled ? 0 : price::kQuoteBeforeCloseQuote);
    } else if (token.kind == kLineEnd && (!token.first || is_blank(at(text_, token.offset - 1)))) {
      insert(hypothesis, kMissingCloseQuote, token,
             same_line && !hypothesis.top().starts_argument ? 0 : price::kQuoteAtLineEnd);
    }
  }

  void fork_open_quote(const Hypothesis& hypothesis, const Token& token) {
    using enum Token::Kind;
    const OpenDelimiter& top = hypothesis.top();
    const bool starts =
        top.kind == OpenDelimiter::Kind::kCall && top.argument == OpenDelimiter::Content::kEmpty;
    const char before = at(text_, token.offset - 1);
    if (starts && token.kind == kLineEnd) {
      int surcharge = before == '(' ? 0 : price::kQuoteAfterFinalComma;
      if (is_space(before)) surcharge = price::kQuoteAfterTrailingSpace;
      if (token.after == '[') surcharge += price::kQuoteBeforeQuotedLine;
      insert(hypothesis, kMissingOpenQuote, token, surcharge);
    } else if (starts && token.kind == kOpenQuote) {
      insert(hypothesis, kMissingOpenQuote, token,
             top.role == Role::kCode ? 0 : price::kSecondOpenQuote);
    } else if (starts && token.kind == kComment) {
      insert(hypothesis, kMissingOpenQuote, token, price::kQuoteBeforeComment);
    } else if (starts && token.kind == kText && token.first) {
      constexpr std::size_t kLongestLine = 400;
      const std::size_t next =
          token.offset + line_end(text_.substr(token.offset, kLongestLine), 0) + 1;
      const int next_indent = indent_at(text_, skip(text_, std::min(next, text_.size()), is_blank));
      insert(hypothesis, kMissingOpenQuote, token,
             next_indent == token.indent && token.indent > 0 ? price::kQuoteBeforeAlignedLine
                                                             : price::kQuoteBeforeShiftedLine);
    } else if (starts && token.kind != kLineStart && token.kind != kCloseParenthesis) {
      insert(hypothesis, kMissingOpenQuote, token,
             token.kind == kComma ? price::kQuoteInEmptyArgument : price::kQuoteAtArgumentStart);
    } else if (token.kind == kText && token.first) {
      insert(hypothesis, kMissingOpenQuote, token, price::kQuoteAtLineStart);
    } else if (token.kind == kOpenQuote && token.after != ']') {
      insert(hypothesis, kMissingOpenQuote, token, price::kQuoteBeforeInnerQuote);
    }
  }

  void fork_close_call(const Hypothesis& hypothesis, const Token& token) {
    using enum Token::Kind;
    if (token.kind == kLineEnd && token.before != '\\' &&
        (!token.first || is_space(at(text_, token.offset - 1)))) {
      const bool left_behind = token.first && is_blank(at(text_, token.offset - 1));
      const int surcharge = token.first ? price::kParenthesisOnEmptyLine : 0;
      insert(hypothesis, kMissingCloseParenthesis, token,
             left_behind ? price::kParenthesisOnBlankLine : surcharge);
    } else if (token.kind == kCloseQuote || token.kind == kCloseParenthesis) {
      insert(hypothesis, kMissingCloseParenthesis, token, price::kParenthesisBeforeCloser);
    } else if (token.kind == kComma || (token.kind == kComment && !token.first) ||
               (token.kind == kText && token.before == ']' && !token.first)) {
      insert(hypothesis, kMissingCloseParenthesis, token,
             token.kind == kComment && !is_blank(at(text_, token.offset - 1))
                 ? price::kParenthesisBeforeTouchingComment
                 : price::kParenthesisInLine);
    }
  }

  // The hypothesis with no repair always stays, and so does the cheapest that has nothing open.
  // What is wrong with the others may show only at the end of the file.
  void prune() {
    std::ranges::move(forks_, std::back_inserter(beam_));
    forks_.clear();
    order_.clear();
    for (std::size_t i = 0; i < beam_.size(); ++i) order_.emplace_back(beam_[i].cost(), i);
    std::ranges::sort(order_);
    least_ = order_[0].first;
    keys_.clear();
    bool have_closed = false;
    for (const auto& [cost, index] : order_) {
      Hypothesis& hypothesis = beam_[index];
      const bool closed = hypothesis.top().kind == OpenDelimiter::Kind::kFile;
      const bool wanted = hypothesis.repair_count() == 0 || (closed && !have_closed) ||
                          (cost <= least_ + kMargin && forks_.size() < kBeamWidth);
      if (!wanted || std::ranges::find(keys_, hypothesis.key()) != keys_.end()) continue;
      have_closed = have_closed || closed;
      keys_.push_back(hypothesis.key());
      forks_.push_back(std::move(hypothesis));
    }
    beam_.swap(forks_);
    forks_.clear();
  }

  std::string_view text_;
  const Dialect& dialect_;
  std::vector<Hypothesis> beam_;
  std::vector<Hypothesis> forks_;
  std::vector<std::pair<int, std::size_t>> order_;
  std::vector<std::uint64_t> keys_;
  int least_ = 0;
};

// The start of a line outside all calls, well before the first error.
std::size_t search_start(std::string_view text, const Tree& tree) {
  constexpr std::size_t kLead = 12'000;
  std::size_t start = 0;
  for (const Node& node : tree.root.children) {
    if (node.begin + kLead > tree.errors[0].offset) break;
    if (node.is(Node::Kind::kCall) && at(text, node.begin - 1) == '\n') start = node.begin;
  }
  return start;
}

// Sets the extent of each imbalance: the top-level lines around it, once all are repaired.
void find_extents(std::vector<Imbalance>& found, std::string_view text, const Dialect& dialect,
                  const Vocabulary& vocabulary) {
  const RepairedSource repaired(text, found, dialect.quotes);
  const Tree tree = parse(repaired.text(), dialect, vocabulary);
  std::vector<std::size_t> starts{0};
  for (const Node& node : tree.root.children) {
    if (node.is(Node::Kind::kDnl)) starts.push_back(repaired.original(node.end));
    for (std::size_t i = node.begin; node.is(Node::Kind::kText) && i < node.end; ++i) {
      if (repaired.text()[i] == '\n') starts.push_back(repaired.original(i) + 1);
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

Imbalance as_imbalance(const ParseError& error, std::size_t size) {
  const auto kind =
      error.kind == ParseError::Kind::kOpenQuote ? kStrayOpenQuote : kStrayOpenParenthesis;
  return {kind, error.offset, error.offset, error.offset, size, true};
}

}  // namespace

std::vector<Imbalance> find_imbalances(std::string_view text, const Tree& tree,
                                       const Dialect& dialect, const Vocabulary& vocabulary) {
  if (tree.errors.empty()) return {};
  for (const ParseError& error : tree.errors) {
    if (error.kind != ParseError::Kind::kBrokenQuoteChange) continue;
    const bool opened = at(text, error.offset) == '(';
    const std::size_t end = line_end(text, error.offset);
    const std::size_t place = opened ? std::min(text.find("dnl", error.offset), end) : error.offset;
    return {{opened ? kMissingCloseParenthesis : kMissingOpenParenthesis, place, error.offset,
             error.offset, end}};
  }
  if (tree.last_quotes != dialect.quotes && tree.last_quotes_from > 0 &&
      tree.last_quotes_from <= tree.errors[0].offset) {
    return find_after_change(text, tree, dialect.role, vocabulary);
  }
  std::vector<Imbalance> found;
  if (!dialect.quotes.open.empty() && dialect.quotes.open != dialect.quotes.close) {
    found = Search(text, dialect)
                .run(tokenize(text, search_start(text, tree), dialect.quotes, vocabulary));
  }
  find_extents(found, text, dialect, vocabulary);
  const auto fatal = std::ranges::find_if(tree.errors, &ParseError::fatal);
  std::vector<Imbalance> confirmed;
  for (Imbalance& imbalance : found) {
    const auto errors =
        parse(text.substr(imbalance.begin, imbalance.end - imbalance.begin), dialect, vocabulary)
            .errors;
    const bool seen = std::ranges::any_of(tree.errors, [&](const ParseError& error) {
      return error.offset >= imbalance.begin && error.offset < imbalance.end;
    });
    const bool left_open = std::ranges::any_of(errors, &ParseError::fatal);
    imbalance.fatal = left_open && fatal != tree.errors.end();
    if (seen || (!errors.empty() && fatal != tree.errors.end()) ||
        (left_open && imbalance.offset < tree.errors.back().offset)) {
      confirmed.push_back(imbalance);
    }
  }
  if (confirmed.empty() && fatal != tree.errors.end()) return {as_imbalance(*fatal, text.size())};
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
