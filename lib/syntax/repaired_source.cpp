// Describing and repairing an imbalance. balance.cpp finds them.
#include <algorithm>

#include "syntax/balance.hpp"

namespace acm4::syntax {
namespace {

using enum Imbalance::Kind;

bool is_missing(Imbalance::Kind kind) {
  return kind == kMissingOpenQuote || kind == kMissingCloseQuote ||
         kind == kMissingOpenParenthesis || kind == kMissingCloseParenthesis;
}

}  // namespace

std::string_view delimiter_of(const Imbalance& imbalance, const Quotes& quotes) {
  switch (imbalance.kind) {
    case kMissingOpenQuote:
    case kStrayOpenQuote:
      return (imbalance.quotes ? *imbalance.quotes : quotes).open;
    case kMissingCloseQuote:
    case kStrayCloseQuote:
      return (imbalance.quotes ? *imbalance.quotes : quotes).close;
    case kMissingOpenParenthesis:
    case kStrayOpenParenthesis:
      return "(";
    case kMissingCloseParenthesis:
    case kStrayCloseParenthesis:
      return ")";
    default:
      return "#";
  }
}

std::string describe(const Imbalance& imbalance, const Quotes& quotes) {
  const std::string_view delimiter = delimiter_of(imbalance, quotes);
  const std::string shown = delimiter == "'" ? "\"'\"" : "'" + std::string(delimiter) + "'";
  if (is_missing(imbalance.kind)) return "a " + shown + " is missing here";
  switch (imbalance.kind) {
    case kHiddenByHash:
      return "this '#' starts an m4 comment, which hides the delimiter after it";
    case kHalfCommented:
      return "this comment hides the start of a call, but not the lines that finish it";
    case kStrayOpenQuote:
    case kStrayOpenParenthesis:
      return "this " + shown + " is never closed";
    default:
      return delimiter == "'" ? "this apostrophe ends the quoted text early"
                              : "this " + shown + " has no opener";
  }
}

RepairedSource::RepairedSource(std::string_view text, const std::vector<Imbalance>& imbalances,
                               const Quotes& quotes) {
  std::size_t next = 0;
  for (const Imbalance& imbalance : imbalances) {
    if (imbalance.offset < next) continue;
    text_ += text.substr(next, imbalance.offset - next);
    next = imbalance.offset;
    const std::string_view delimiter = delimiter_of(imbalance, quotes);
    if (is_missing(imbalance.kind)) {
      for (const char c : delimiter) {
        inserted_.push_back(text_.size());
        text_ += c;
      }
    } else {
      const bool dnl = imbalance.kind == kHalfCommented && text[next] == 'd';
      const std::size_t size = dnl ? std::string_view("dnl").size() : delimiter.size();
      text_.append(size, imbalance.kind == kHiddenByHash ? '?' : ' ');
      next = std::min(next + size, text.size());
    }
  }
  text_ += text.substr(next);
}

std::size_t RepairedSource::original(std::size_t offset) const {
  return offset -
         static_cast<std::size_t>(std::ranges::lower_bound(inserted_, offset) - inserted_.begin());
}

}  // namespace acm4::syntax
