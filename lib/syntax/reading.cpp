// The costs are on one scale with the prices of repairs in balance.cpp, where a likely one is 40.
#include "syntax/reading.hpp"

#include <algorithm>

#include "syntax/text.hpp"

namespace acm4::syntax {
namespace {

using Kind = Frame::Kind;
using Argument = Frame::Argument;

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

std::uint64_t Reading::key() const {
  std::uint64_t hash = mix(top.outer_hash, top.offset);
  hash = mix(hash, top.commas * 16 + static_cast<std::uint64_t>(top.argument) * 4 +
                       static_cast<std::uint64_t>(top.kind));
  return mix(mix(hash, static_cast<std::uint64_t>(top.blocks)), in_comment() ? 1 : 0);
}

bool Reading::hides_quote(const Mark& mark) const {
  return comment_quotes_ == 0 || (mark.other_quotes && top.quotes == 0);
}

void Reading::push(Kind kind, const Mark& mark) {
  if (top.depth >= kDeepest) return;
  Frame frame;
  frame.kind = kind;
  frame.role = top.role;
  frame.quotes = top.quotes + (kind == Kind::kQuote ? 1 : 0);
  frame.indent = mark.indent;
  frame.call_indent = kind == Kind::kCall ? mark.indent : top.call_indent;
  frame.line = mark.line;
  frame.offset = mark.offset;
  frame.opens_last = mark.last;
  frame.outer_hash = key();
  frame.depth = top.depth + 1;
  frame.outer = std::make_shared<const Frame>(std::move(top));
  top = std::move(frame);
}

void Reading::pop() {
  const std::shared_ptr<const Frame> outer = top.outer;
  top = *outer;
}

void Reading::open_quote(const Mark& mark) {
  const bool in_call = top.kind == Kind::kCall && !in_comment();
  const bool starts = in_call && top.argument == Argument::kEmpty;
  const bool doubled = top.kind == Kind::kQuote && top.argument == Argument::kEmpty;
  if (in_call && !starts && mark.after != ']') cost += top.argument == Argument::kQuoted ? 8 : 3;
  if (!in_call && !doubled && mark.first && is_shell(top.role)) cost += 3;
  const bool starts_argument = starts || (doubled && top.starts_argument);
  top.argument = starts ? Argument::kQuoted : Argument::kPlain;
  push(Kind::kQuote, mark);
  top.starts_argument = starts_argument;
  top.doubled = doubled;
}

void Reading::close_quote(const Mark& mark) {
  if (top.quotes == 0) {
    // A lone closer may be an apostrophe or part of a string, unless an argument ends with it.
    const bool ends_argument = is_one_of(mark.after, ",)");
    cost += mark.in_string && !ends_argument ? 0 : kBroken;
    return text(mark);
  }
  for (; top.kind != Kind::kQuote; pop()) cost += top.kind == Kind::kCall ? kBroken : 6;
  if (top.blocks != 0 && is_shell(top.role)) cost += 12;
  if (top.starts_argument && !top.doubled && !is_one_of(mark.after, ",)#")) cost += 8;
  if (top.doubled && mark.after != ']') cost += top.role == Role::kCode ? 3 : 1;
  if (mark.before == ',') cost += 4;

  if (top.assumed && !top.starts_argument && mark.line == top.line) cost += 6;
  if (mark.line > top.line) {
    if (!top.starts_argument) cost += 8;
    if (mark.first && mark.indent != top.indent && mark.indent != top.call_indent) cost += 2;
    if (mark.first != top.opens_last) cost += 2;
    if (comment_quotes_ >= top.quotes && is_shell(top.role)) cost += 12;
  }
  if (comment_quotes_ >= top.quotes) comment_quotes_ = -1;
  pop();
}

void Reading::open_call(const Mark& mark) {
  if (top.kind == Kind::kQuote && top.role == Role::kMessage) cost += 4;
  if (top.kind != Kind::kFile && mark.indent == 0 && top.call_indent == 0 && !is_body(top.role) &&
      mark.line > top.line)
    cost += 1;
  const Role around = top.role;
  push(Kind::kCall, mark);
  top.signature = mark.signature;
  top.role = mark.signature->parameter(0, false).role;
  if (top.role == Role::kBranch) top.role = around;
}

void Reading::close_parenthesis(const Mark& mark) {
  if (top.kind == Kind::kCall) {
    if (mark.case_pattern && mark.line > top.line)
      cost += top.blocks > 0 || top.after_arm ? kBroken : 2;
    if (mark.before == ',' && mark.last) cost += top.role == Role::kWord ? 2 : 6;

    if (mark.first && mark.indent < top.indent) cost += 3;
    if (top.blocks != 0 && is_shell(top.role)) cost += 12;
    pop();
    if (top.kind != Kind::kCall && mark.after == ',') cost += 2;
    if (top.kind == Kind::kQuote && mark.after == '[') cost += 3;
  } else if (top.kind == Kind::kParenthesis) {
    if (mark.line > top.line && mark.before == ']') cost += 3;
    pop();
  } else if (mark.case_pattern) {
    cost += top.blocks > 0 ? 0 : 6;
  } else if (mark.in_string || (top.kind == Kind::kQuote && !top.starts_argument)) {
    cost += mark.in_string ? 1 : 6;
  } else if (is_shell(top.role) || mark.before == ']') {
    cost += kBroken - 10;
  } else {
    cost += 14;
  }
}

void Reading::comma(const Mark& mark) {
  if (top.kind == Kind::kCall) {
    if (top.blocks != 0 && is_shell(top.role)) cost += 12;
    if (mark.in_string && top.argument != Argument::kQuoted) cost += 5;
    top.blocks = 0;
    top.argument = Argument::kEmpty;
    if (!top.signature->takes(++top.commas + 1)) cost += 10;
    top.role = top.signature->parameter(top.commas, false).role;
    if (top.role == Role::kBranch) top.role = top.outer->role;
    if (top.role == Role::kNumber && mark.after != '[') cost += 3;
    return;
  }
  const bool apart = mark.spaced || mark.before == ']' || mark.after == '[';
  // A list for m4_foreach is all commas and quotes.
  const bool list = top.role == Role::kValue && top.kind == Kind::kQuote && top.outer->commas > 0;
  if (top.kind != Kind::kParenthesis && !mark.in_string && apart && !list) {
    cost +=
        (mark.before == ']' ? 6 : 0) + (mark.after == '[' ? 6 : 0) + (mark.after == ',' ? 4 : 0);
    if (is_shell(top.role) || top.role == Role::kName || top.role == Role::kPattern) cost += 4;
    if (top.role == Role::kWord) cost += 1;
    if (mark.last && top.role != Role::kCode) cost += 3;
  }
  text(mark);
}

void Reading::start_line(const Mark& mark) {
  if (top.kind == Kind::kFile || mark.after == '#') return;
  if (mark.outermost) cost += 12;
  const bool outdented = mark.indent <= top.call_indent;
  if (top.kind == Kind::kCall) {
    if (is_one_of(mark.after, ",)")) return;
    if (top.argument == Argument::kEmpty) {
      cost += outdented && mark.after != '[' ? 2 : 0;
    } else {
      cost += (top.argument == Argument::kQuoted ? 8 : 1) + (outdented ? 3 : 0);
      if (mark.before == '\\') cost += 2;
      if (mark.macro && is_short(top.role)) cost += 6;
    }
  } else if (top.kind == Kind::kParenthesis) {
    cost += mark.macro ? 4 : mark.indent <= top.indent && mark.after != ')' ? 1 : 0;
  } else if (mark.after != ']') {
    if (mark.macro && (is_short(top.role) || !top.starts_argument)) cost += 6;
    if (is_body(top.role) || (top.role == Role::kCode && !mark.macro)) return;
    if (mark.macro && mark.indent == 0 && !is_shell(top.role)) cost += 3;
    if (is_shell(top.role) || mark.macro) {
      cost += (outdented ? 1 : 0) + (mark.indent < top.call_indent ? 1 : 0);
    }
  }
}

void Reading::text(const Mark& mark) {
  if (top.kind == Kind::kCall && top.argument == Argument::kQuoted) cost += 4;
  if (top.kind == Kind::kCall && top.argument == Argument::kEmpty) {
    cost += (mark.macro && top.role != Role::kHelp ? 2 : 0) + (is_body(top.role) ? 6 : 0);
  }
  top.argument = Argument::kPlain;
}

void Reading::take(const Mark& mark) {
  using enum Mark::Kind;
  if (mark.kind == kLineEnd) comment_quotes_ = -1;
  if (mark.kind == kOpenQuote && !hides_quote(mark)) open_quote(mark);
  if (mark.kind == kCloseQuote && !hides_quote(mark)) close_quote(mark);
  if (in_comment()) return;
  switch (mark.kind) {
    case kCall:
      return open_call(mark);
    case kOpenParenthesis:
      text(mark);
      return push(Kind::kParenthesis, mark);
    case kCloseParenthesis:
      return close_parenthesis(mark);
    case kComma:
      return comma(mark);
    case kComment:
      if (mark.before != '$' || top.quotes == 0) comment_quotes_ = top.quotes;
      return;
    case kLineStart:
      return start_line(mark);
    case kText:
      return text(mark);
    case kBareMacro:
      if (!mark.signature->parameters.empty() && !is_one_of(mark.after, "]") && !mark.last)
        cost += 6;
      return;
    case kArmEnd:
      top.after_arm = true;
      return;
    case kBlockStart:
      // Prose has its "if" too, but seldom at the start of a line.
      top.blocks += is_shell(top.role) || (mark.first && top.role != Role::kCode) ? 1 : 0;
      return;
    case kBlockEnd:
      if (top.blocks == 0 && top.kind != Kind::kFile && top.role != Role::kCode) cost += 10;
      top.blocks = std::max(top.blocks - 1, 0);
      return;
    default:
      return;
  }
}

void Reading::repair(Imbalance::Kind kind, const Mark& mark, int price) {
  using enum Imbalance::Kind;
  const bool closes = kind == kMissingCloseQuote || kind == kMissingCloseParenthesis;
  repairs = std::make_shared<const Repair>(
      Repair{{kind, mark.offset, closes ? top.offset : mark.offset}, repairs});
  ++repair_count;
  cost += price;
  if (kind == kMissingOpenQuote) {
    open_quote(mark);
    top.assumed = true;
  }
  if (kind == kMissingCloseQuote) close_quote(mark);
  if (kind == kMissingOpenParenthesis) open_call(mark);
  if (kind == kMissingCloseParenthesis) close_parenthesis(mark);
}

void Reading::finish() {
  for (; top.kind != Kind::kFile; pop()) cost += top.kind == Kind::kParenthesis ? 6 : 1000;
}

}  // namespace acm4::syntax
