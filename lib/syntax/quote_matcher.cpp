#include "syntax/quote_matcher.hpp"

#include <vector>

#include "base/text.hpp"

namespace acm4::syntax {

std::size_t QuoteMatcher::closer_of(std::size_t offset, const Quotes& quotes) {
  constexpr int kMostFailures = 50;  // Each reads to the end of the text.
  if (quotes != quotes_) {
    quotes_ = quotes;
    closers_ = {};
  }
  if (const auto known = closers_.find(offset); known != closers_.end()) return known->second;
  if (failures_ > kMostFailures) return kNowhere;

  std::vector<std::size_t> open{offset};
  for (std::size_t i = offset + quotes.open.size(); i < text_.size();) {
    if (text_[i] == quotes.close[0] && text_.substr(i).starts_with(quotes.close)) {
      if (open.size() == 1) return i;
      closers_[open.back()] = i;
      open.pop_back();
      i += quotes.close.size();
    } else if (text_[i] == quotes.open[0] && text_.substr(i).starts_with(quotes.open)) {
      open.push_back(i);
      i += quotes.open.size();
    } else {
      ++i;
    }
  }
  ++failures_;
  for (const std::size_t opener : open) closers_[opener] = kNowhere;
  return kNowhere;
}

}  // namespace acm4::syntax
