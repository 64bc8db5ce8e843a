#include "syntax/hypothesis.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "syntax/costs.hpp"

namespace acm4::syntax {
namespace {

using OpenKind = OpenDelimiter::Kind;
using Content = OpenDelimiter::Content;

constexpr int kDeepestHypothesis = 200;

// Hypotheses with equal keys are merged unseen, so this must mix all 64 bits well.
template <typename Value>
void mix(std::uint64_t& hash, Value value) {
  constexpr std::uint64_t kLargeOddFactor = 0x9E3779B97F4A7C15;
  constexpr int kFold = 29;
  hash = (hash ^ static_cast<std::uint64_t>(value)) * kLargeOddFactor;
  hash ^= hash >> kFold;
}

// Roles whose text is seldom more than a few words.
bool is_short(Role role) {
  return role == Role::kWord || role == Role::kName || role == Role::kNumber ||
         role == Role::kPattern || role == Role::kMessage;
}

}  // namespace

std::uint64_t Hypothesis::key() const {
  std::uint64_t hash = top_.outer_hash;
  mix(hash, top_.offset);
  mix(hash, top_.commas);
  mix(hash, top_.argument);
  mix(hash, top_.kind);
  mix(hash, top_.blocks);
  mix(hash, in_comment());
  return hash;
}

bool Hypothesis::is_inside_shell_block() const { return top_.blocks != 0 && is_shell(top_.role); }

bool Hypothesis::hides_quote(const Token& token) const {
  return comment_quotes_ == 0 || (token.other_quotes && top_.quotes == 0);
}

void Hypothesis::push(OpenKind kind, const Token& token) {
  if (top_.depth >= kDeepestHypothesis) return;
  OpenDelimiter frame;
  frame.kind = kind;
  frame.role = top_.role;
  frame.quotes = top_.quotes + (kind == OpenKind::kQuote ? 1 : 0);
  frame.indent = token.indent;
  frame.call_indent = kind == OpenKind::kCall ? token.indent : top_.call_indent;
  frame.line = token.line;
  frame.offset = token.offset;
  frame.opens_last = token.last;
  frame.outer_hash = key();
  frame.depth = top_.depth + 1;
  frame.outer = std::make_shared<const OpenDelimiter>(std::move(top_));
  top_ = std::move(frame);
}

void Hypothesis::pop() {
  const std::shared_ptr<const OpenDelimiter> outer = top_.outer;
  top_ = *outer;
}

void Hypothesis::open_quote(const Token& token) {
  const bool in_call = top_.kind == OpenKind::kCall && !in_comment();
  const bool starts = in_call && top_.argument == Content::kEmpty;
  const bool doubled = top_.kind == OpenKind::kQuote && top_.argument == Content::kEmpty;
  if (in_call && !starts && token.after != ']')
    cost_ +=
        top_.argument == Content::kQuoted ? cost::kSecondStringInArgument : cost::kStringAfterText;
  if (!in_call && !doubled && token.first && is_shell(top_.role))
    cost_ += cost::kStringStartsCommand;
  const bool starts_argument = starts || (doubled && top_.starts_argument);
  top_.argument = starts ? Content::kQuoted : Content::kPlain;
  push(OpenKind::kQuote, token);
  top_.starts_argument = starts_argument;
  top_.doubled = doubled;
}

void Hypothesis::close_quote(const Token& token) {
  if (top_.quotes == 0) {
    // A lone closer may be an apostrophe or part of a string, unless an argument ends with it.
    const bool ends_argument = is_one_of(token.after, ",)");
    cost_ += token.in_string && !ends_argument ? 0 : cost::kBroken;
    return text(token);
  }
  for (; top_.kind != OpenKind::kQuote; pop())
    cost_ += top_.kind == OpenKind::kCall ? cost::kBroken : cost::kUnclosedParenthesis;
  if (is_inside_shell_block()) cost_ += cost::kCutShellBlock;
  if (top_.starts_argument && !top_.doubled && !is_one_of(token.after, ",)#"))
    cost_ += cost::kArgumentGoesOnAfterQuote;
  if (top_.doubled && token.after != ']')
    cost_ += top_.role == Role::kCode ? cost::kHalfOfDoubleQuoteInCode : cost::kHalfOfDoubleQuote;
  if (token.before == ',') cost_ += cost::kQuoteEndsWithComma;

  if (top_.assumed && !top_.starts_argument && token.line == top_.line)
    cost_ += cost::kAssumedShortString;
  if (token.line > top_.line) {
    if (!top_.starts_argument) cost_ += cost::kLongInnerString;
    if (token.first && token.indent != top_.indent && token.indent != top_.call_indent)
      cost_ += cost::kMisalignedCloseQuote;
    if (token.first != top_.opens_last) cost_ += cost::kUnevenQuoteLayout;
    if (comment_quotes_ >= top_.quotes && is_shell(top_.role)) cost_ += cost::kCloseQuoteInComment;
  }
  if (comment_quotes_ >= top_.quotes) comment_quotes_ = kNoComment;
  pop();
}

void Hypothesis::open_call(const Token& token) {
  if (top_.kind == OpenKind::kQuote && top_.role == Role::kMessage) cost_ += cost::kCallInMessage;
  if (top_.kind != OpenKind::kFile && token.indent == 0 && top_.call_indent == 0 &&
      !is_body(top_.role) && token.line > top_.line)
    cost_ += cost::kUnindentedInnerCall;
  const Role around = top_.role;
  push(OpenKind::kCall, token);
  top_.signature = token.signature;
  top_.role = token.signature->parameter(0, false).role;
  if (top_.role == Role::kBranch) top_.role = around;
}

void Hypothesis::close_parenthesis(const Token& token) {
  if (top_.kind == OpenKind::kCall) {
    if (token.case_pattern && token.line > top_.line)
      cost_ += top_.blocks > 0 || top_.after_arm ? cost::kBroken : cost::kPatternEndsCall;
    if (token.before == ',' && token.last)
      cost_ += top_.role == Role::kWord ? cost::kEmptyLastWord : cost::kEmptyLastArgument;

    if (token.first && token.indent < top_.indent) cost_ += cost::kOutdentedCloseParenthesis;
    if (is_inside_shell_block()) cost_ += cost::kCutShellBlock;
    pop();
    if (top_.kind != OpenKind::kCall && token.after == ',') cost_ += cost::kCommaAfterCall;
    if (top_.kind == OpenKind::kQuote && token.after == '[') cost_ += cost::kStringAfterCall;
  } else if (top_.kind == OpenKind::kParenthesis) {
    if (token.line > top_.line && token.before == ']') cost_ += cost::kCallEndClosesParenthesis;
    pop();
  } else if (token.case_pattern) {
    cost_ += top_.blocks > 0 ? 0 : cost::kPatternOutsideCase;
  } else if (token.in_string || (top_.kind == OpenKind::kQuote && !top_.starts_argument)) {
    cost_ += token.in_string ? cost::kLoneParenthesisInShellString : cost::kLoneParenthesisInQuotes;
  } else if (is_shell(top_.role) || token.before == ']') {
    cost_ += cost::kLoneParenthesisInShell;
  } else {
    cost_ += cost::kLoneParenthesisInText;
  }
}

void Hypothesis::comma(const Token& token) {
  if (top_.kind == OpenKind::kCall) {
    if (is_inside_shell_block()) cost_ += cost::kCutShellBlock;
    if (token.in_string && top_.argument != Content::kQuoted)
      cost_ += cost::kCommaSplitsShellString;
    top_.blocks = 0;
    top_.argument = Content::kEmpty;
    if (!top_.signature->takes(++top_.commas + 1)) cost_ += cost::kExcessArgument;
    top_.role = top_.signature->parameter(top_.commas, false).role;
    if (top_.role == Role::kBranch) top_.role = top_.outer->role;
    if (top_.role == Role::kNumber && token.after != '[') cost_ += cost::kUnquotedNumber;
    return;
  }
  const bool apart = token.spaced || token.before == ']' || token.after == '[';
  // A list for m4_foreach is all commas and quotes.
  const bool list =
      top_.role == Role::kValue && top_.kind == OpenKind::kQuote && top_.outer->commas > 0;
  if (top_.kind != OpenKind::kParenthesis && !token.in_string && apart && !list) {
    if (token.before == ']') cost_ += cost::kIdleCommaBesideQuote;
    if (token.after == '[') cost_ += cost::kIdleCommaBesideQuote;
    if (token.after == ',') cost_ += cost::kIdleCommaPair;
    if (is_shell(top_.role) || top_.role == Role::kName || top_.role == Role::kPattern)
      cost_ += cost::kIdleCommaInShell;
    if (top_.role == Role::kWord) cost_ += cost::kIdleCommaInWord;
    if (token.last && top_.role != Role::kCode) cost_ += cost::kIdleCommaEndsLine;
  }
  text(token);
}

void Hypothesis::start_line(const Token& token) {
  if (top_.kind == OpenKind::kFile || token.after == '#') return;
  if (token.outermost) cost_ += cost::kNestedOutermostMacro;
  const bool outdented = token.indent <= top_.call_indent;
  if (top_.kind == OpenKind::kCall) {
    if (is_one_of(token.after, ",)")) return;
    if (top_.argument == Content::kEmpty) {
      cost_ += outdented && token.after != '[' ? cost::kOutdentedArgument : 0;
    } else {
      cost_ += top_.argument == Content::kQuoted ? cost::kLineAfterQuotedArgument
                                                 : cost::kLineInUnquotedArgument;
      if (outdented) cost_ += cost::kOutdentedRestOfArgument;
      if (token.before == '\\') cost_ += cost::kContinuedUnquotedArgument;
      if (token.macro && is_short(top_.role)) cost_ += cost::kMacroLineInShortText;
    }
  } else if (top_.kind == OpenKind::kParenthesis) {
    if (token.macro) {
      cost_ += cost::kMacroLineInParentheses;
    } else if (token.indent <= top_.indent && token.after != ')') {
      cost_ += cost::kUnindentedInParentheses;
    }
  } else if (token.after != ']') {
    if (token.macro && (is_short(top_.role) || !top_.starts_argument))
      cost_ += cost::kMacroLineInShortText;
    if (is_body(top_.role) || (top_.role == Role::kCode && !token.macro)) return;
    if (token.macro && token.indent == 0 && !is_shell(top_.role))
      cost_ += cost::kMacroAtMarginOfText;
    if (is_shell(top_.role) || token.macro) {
      if (outdented) cost_ += cost::kOutdentedCommand;
      if (token.indent < top_.call_indent) cost_ += cost::kOutdentedCommand;
    }
  }
}

void Hypothesis::text(const Token& token) {
  if (top_.kind == OpenKind::kCall && top_.argument == Content::kQuoted)
    cost_ += cost::kTextAfterQuotedArgument;
  if (top_.kind == OpenKind::kCall && top_.argument == Content::kEmpty) {
    if (token.macro && top_.role != Role::kHelp) cost_ += cost::kUnquotedMacroArgument;
    if (is_body(top_.role)) cost_ += cost::kUnquotedBody;
  }
  top_.argument = Content::kPlain;
}

void Hypothesis::take(const Token& token) {
  using enum Token::Kind;
  if (token.kind == kLineEnd) comment_quotes_ = kNoComment;
  if (token.kind == kOpenQuote && !hides_quote(token)) open_quote(token);
  if (token.kind == kCloseQuote && !hides_quote(token)) close_quote(token);
  if (in_comment()) return;
  switch (token.kind) {
    case kCall:
      return open_call(token);
    case kOpenParenthesis:
      text(token);
      return push(OpenKind::kParenthesis, token);
    case kCloseParenthesis:
      return close_parenthesis(token);
    case kComma:
      return comma(token);
    case kComment:
      if (token.before != '$' || top_.quotes == 0) comment_quotes_ = top_.quotes;
      return;
    case kLineStart:
      return start_line(token);
    case kText:
      return text(token);
    case kBareMacro:
      if (!token.signature->parameters.empty() && !is_one_of(token.after, "]") && !token.last)
        cost_ += cost::kMacroWithoutArguments;
      return;
    case kArmEnd:
      top_.after_arm = true;
      return;
    case kBlockStart:
      // Prose has its "if" too, but seldom at the start of a line.
      top_.blocks += is_shell(top_.role) || (token.first && top_.role != Role::kCode) ? 1 : 0;
      return;
    case kBlockEnd:
      if (top_.blocks == 0 && top_.kind != OpenKind::kFile && top_.role != Role::kCode)
        cost_ += cost::kUnopenedShellBlock;
      top_.blocks = std::max(top_.blocks - 1, 0);
      return;
    default:
      return;
  }
}

void Hypothesis::repair(Imbalance::Kind kind, const Token& token, int price) {
  using enum Imbalance::Kind;
  const bool closes = kind == kMissingCloseQuote || kind == kMissingCloseParenthesis;
  repairs_ = std::make_shared<const Repair>(
      Repair{{kind, token.offset, closes ? top_.offset : token.offset}, repairs_});
  ++repair_count_;
  cost_ += price;
  if (kind == kMissingOpenQuote) {
    open_quote(token);
    top_.assumed = true;
  }
  if (kind == kMissingCloseQuote) close_quote(token);
  if (kind == kMissingOpenParenthesis) open_call(token);
  if (kind == kMissingCloseParenthesis) close_parenthesis(token);
}

void Hypothesis::finish() {
  for (; top_.kind != OpenKind::kFile; pop())
    cost_ += top_.kind == OpenKind::kParenthesis ? cost::kUnclosedParenthesis : cost::kOpenAtEnd;
}

}  // namespace acm4::syntax
