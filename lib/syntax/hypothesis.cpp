// The costs are on one scale with the prices of repairs in balance.cpp, where a likely one is 40.
#include "syntax/hypothesis.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace acm4::syntax {
namespace {

using Kind = OpenDelimiter::Kind;
using Argument = OpenDelimiter::Argument;

constexpr int kBroken = 70;  // What m4 or the shell would not accept: dearer than any repair.
constexpr int kDeepest = 200;

std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  hash = (hash ^ value) * 0x9E3779B97F4A7C15ULL;
  return hash ^ (hash >> 29);
}

// Roles whose text is seldom more than a few words.
bool is_short(Role role) {
  return role == Role::kWord || role == Role::kName || role == Role::kNumber ||
         role == Role::kPattern || role == Role::kMessage;
}

}  // namespace

std::uint64_t Hypothesis::key() const {
  std::uint64_t hash = mix(top.outer_hash, top.offset);
  hash = mix(hash, top.commas * 16 + static_cast<std::uint64_t>(top.argument) * 4 +
                       static_cast<std::uint64_t>(top.kind));
  return mix(mix(hash, static_cast<std::uint64_t>(top.blocks)), in_comment() ? 1 : 0);
}

bool Hypothesis::hides_quote(const Token& token) const {
  return comment_quotes_ == 0 || (token.other_quotes && top.quotes == 0);
}

void Hypothesis::push(Kind kind, const Token& token) {
  if (top.depth >= kDeepest) return;
  OpenDelimiter frame;
  frame.kind = kind;
  frame.role = top.role;
  frame.quotes = top.quotes + (kind == Kind::kQuote ? 1 : 0);
  frame.indent = token.indent;
  frame.call_indent = kind == Kind::kCall ? token.indent : top.call_indent;
  frame.line = token.line;
  frame.offset = token.offset;
  frame.opens_last = token.last;
  frame.outer_hash = key();
  frame.depth = top.depth + 1;
  frame.outer = std::make_shared<const OpenDelimiter>(std::move(top));
  top = std::move(frame);
}

void Hypothesis::pop() {
  const std::shared_ptr<const OpenDelimiter> outer = top.outer;
  top = *outer;
}

void Hypothesis::open_quote(const Token& token) {
  const bool in_call = top.kind == Kind::kCall && !in_comment();
  const bool starts = in_call && top.argument == Argument::kEmpty;
  const bool doubled = top.kind == Kind::kQuote && top.argument == Argument::kEmpty;
  if (in_call && !starts && token.after != ']') cost += top.argument == Argument::kQuoted ? 8 : 3;
  if (!in_call && !doubled && token.first && is_shell(top.role)) cost += 3;
  const bool starts_argument = starts || (doubled && top.starts_argument);
  top.argument = starts ? Argument::kQuoted : Argument::kPlain;
  push(Kind::kQuote, token);
  top.starts_argument = starts_argument;
  top.doubled = doubled;
}

void Hypothesis::close_quote(const Token& token) {
  if (top.quotes == 0) {
    // A lone closer may be an apostrophe or part of a string, unless an argument ends with it.
    const bool ends_argument = is_one_of(token.after, ",)");
    cost += token.in_string && !ends_argument ? 0 : kBroken;
    return text(token);
  }
  for (; top.kind != Kind::kQuote; pop()) cost += top.kind == Kind::kCall ? kBroken : 6;
  if (top.blocks != 0 && is_shell(top.role)) cost += 12;
  if (top.starts_argument && !top.doubled && !is_one_of(token.after, ",)#")) cost += 8;
  if (top.doubled && token.after != ']') cost += top.role == Role::kCode ? 3 : 1;
  if (token.before == ',') cost += 4;

  if (top.assumed && !top.starts_argument && token.line == top.line) cost += 6;
  if (token.line > top.line) {
    if (!top.starts_argument) cost += 8;
    if (token.first && token.indent != top.indent && token.indent != top.call_indent) cost += 2;
    if (token.first != top.opens_last) cost += 2;
    if (comment_quotes_ >= top.quotes && is_shell(top.role)) cost += 12;
  }
  if (comment_quotes_ >= top.quotes) comment_quotes_ = -1;
  pop();
}

void Hypothesis::open_call(const Token& token) {
  if (top.kind == Kind::kQuote && top.role == Role::kMessage) cost += 4;
  if (top.kind != Kind::kFile && token.indent == 0 && top.call_indent == 0 && !is_body(top.role) &&
      token.line > top.line)
    cost += 1;
  const Role around = top.role;
  push(Kind::kCall, token);
  top.signature = token.signature;
  top.role = token.signature->parameter(0, false).role;
  if (top.role == Role::kBranch) top.role = around;
}

void Hypothesis::close_parenthesis(const Token& token) {
  if (top.kind == Kind::kCall) {
    if (token.case_pattern && token.line > top.line)
      cost += top.blocks > 0 || top.after_arm ? kBroken : 2;
    if (token.before == ',' && token.last) cost += top.role == Role::kWord ? 2 : 6;

    if (token.first && token.indent < top.indent) cost += 3;
    if (top.blocks != 0 && is_shell(top.role)) cost += 12;
    pop();
    if (top.kind != Kind::kCall && token.after == ',') cost += 2;
    if (top.kind == Kind::kQuote && token.after == '[') cost += 3;
  } else if (top.kind == Kind::kParenthesis) {
    if (token.line > top.line && token.before == ']') cost += 3;
    pop();
  } else if (token.case_pattern) {
    cost += top.blocks > 0 ? 0 : 6;
  } else if (token.in_string || (top.kind == Kind::kQuote && !top.starts_argument)) {
    cost += token.in_string ? 1 : 6;
  } else if (is_shell(top.role) || token.before == ']') {
    cost += kBroken - 10;
  } else {
    cost += 14;
  }
}

void Hypothesis::comma(const Token& token) {
  if (top.kind == Kind::kCall) {
    if (top.blocks != 0 && is_shell(top.role)) cost += 12;
    if (token.in_string && top.argument != Argument::kQuoted) cost += 5;
    top.blocks = 0;
    top.argument = Argument::kEmpty;
    if (!top.signature->takes(++top.commas + 1)) cost += 10;
    top.role = top.signature->parameter(top.commas, false).role;
    if (top.role == Role::kBranch) top.role = top.outer->role;
    if (top.role == Role::kNumber && token.after != '[') cost += 3;
    return;
  }
  const bool apart = token.spaced || token.before == ']' || token.after == '[';
  // A list for m4_foreach is all commas and quotes.
  const bool list = top.role == Role::kValue && top.kind == Kind::kQuote && top.outer->commas > 0;
  if (top.kind != Kind::kParenthesis && !token.in_string && apart && !list) {
    cost +=
        (token.before == ']' ? 6 : 0) + (token.after == '[' ? 6 : 0) + (token.after == ',' ? 4 : 0);
    if (is_shell(top.role) || top.role == Role::kName || top.role == Role::kPattern) cost += 4;
    if (top.role == Role::kWord) cost += 1;
    if (token.last && top.role != Role::kCode) cost += 3;
  }
  text(token);
}

void Hypothesis::start_line(const Token& token) {
  if (top.kind == Kind::kFile || token.after == '#') return;
  if (token.outermost) cost += 12;
  const bool outdented = token.indent <= top.call_indent;
  if (top.kind == Kind::kCall) {
    if (is_one_of(token.after, ",)")) return;
    if (top.argument == Argument::kEmpty) {
      cost += outdented && token.after != '[' ? 2 : 0;
    } else {
      cost += (top.argument == Argument::kQuoted ? 8 : 1) + (outdented ? 3 : 0);
      if (token.before == '\\') cost += 2;
      if (token.macro && is_short(top.role)) cost += 6;
    }
  } else if (top.kind == Kind::kParenthesis) {
    cost += token.macro ? 4 : token.indent <= top.indent && token.after != ')' ? 1 : 0;
  } else if (token.after != ']') {
    if (token.macro && (is_short(top.role) || !top.starts_argument)) cost += 6;
    if (is_body(top.role) || (top.role == Role::kCode && !token.macro)) return;
    if (token.macro && token.indent == 0 && !is_shell(top.role)) cost += 3;
    if (is_shell(top.role) || token.macro) {
      cost += (outdented ? 1 : 0) + (token.indent < top.call_indent ? 1 : 0);
    }
  }
}

void Hypothesis::text(const Token& token) {
  if (top.kind == Kind::kCall && top.argument == Argument::kQuoted) cost += 4;
  if (top.kind == Kind::kCall && top.argument == Argument::kEmpty) {
    cost += (token.macro && top.role != Role::kHelp ? 2 : 0) + (is_body(top.role) ? 6 : 0);
  }
  top.argument = Argument::kPlain;
}

void Hypothesis::take(const Token& token) {
  using enum Token::Kind;
  if (token.kind == kLineEnd) comment_quotes_ = -1;
  if (token.kind == kOpenQuote && !hides_quote(token)) open_quote(token);
  if (token.kind == kCloseQuote && !hides_quote(token)) close_quote(token);
  if (in_comment()) return;
  switch (token.kind) {
    case kCall:
      return open_call(token);
    case kOpenParenthesis:
      text(token);
      return push(Kind::kParenthesis, token);
    case kCloseParenthesis:
      return close_parenthesis(token);
    case kComma:
      return comma(token);
    case kComment:
      if (token.before != '$' || top.quotes == 0) comment_quotes_ = top.quotes;
      return;
    case kLineStart:
      return start_line(token);
    case kText:
      return text(token);
    case kBareMacro:
      if (!token.signature->parameters.empty() && !is_one_of(token.after, "]") && !token.last)
        cost += 6;
      return;
    case kArmEnd:
      top.after_arm = true;
      return;
    case kBlockStart:
      // Prose has its "if" too, but seldom at the start of a line.
      top.blocks += is_shell(top.role) || (token.first && top.role != Role::kCode) ? 1 : 0;
      return;
    case kBlockEnd:
      if (top.blocks == 0 && top.kind != Kind::kFile && top.role != Role::kCode) cost += 10;
      top.blocks = std::max(top.blocks - 1, 0);
      return;
    default:
      return;
  }
}

void Hypothesis::repair(Imbalance::Kind kind, const Token& token, int price) {
  using enum Imbalance::Kind;
  const bool closes = kind == kMissingCloseQuote || kind == kMissingCloseParenthesis;
  repairs = std::make_shared<const Repair>(
      Repair{{kind, token.offset, closes ? top.offset : token.offset}, repairs});
  ++repair_count;
  cost += price;
  if (kind == kMissingOpenQuote) {
    open_quote(token);
    top.assumed = true;
  }
  if (kind == kMissingCloseQuote) close_quote(token);
  if (kind == kMissingOpenParenthesis) open_call(token);
  if (kind == kMissingCloseParenthesis) close_parenthesis(token);
}

void Hypothesis::finish() {
  for (; top.kind != Kind::kFile; pop()) cost += top.kind == Kind::kParenthesis ? 6 : 1000;
}

}  // namespace acm4::syntax
