#include "m4/core/diversions.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace acm4 {
namespace {

constexpr std::size_t kMostSpareBuffers = 16;
constexpr std::size_t kLargestSpareBuffer = std::size_t{1} << 20;
constexpr std::size_t kCostOfDiversion = 256;

}  // namespace

Diversions::Diversions(Sink& sink, TextBudget& budget) : sink_(sink), budget_(budget) {
  stream_.buffer.resize(kStreamSize);
}

void Diversions::divert(int number) {
  number_ = number;
  current_ = number == 0 ? &stream_ : nullptr;
}

void Diversions::write(std::string_view text) {
  if (number_ < 0 || text.empty()) return;
  if (number_ == 0) {
    const bool is_long = text.size() >= kStreamSize / 2;
    if (stream_.size != 0 && (is_long || stream_.size + text.size() > kStreamSize)) {
      sink_.write_behind({stream_.buffer.begin(), std::exchange(stream_.size, 0)});
    }
    if (is_long) return sink_.write_behind(text);
  } else {
    budget_.charge(text.size());
    if (current_ == nullptr) {
      const auto [entry, is_new] = diversions_.try_emplace(number_);
      current_ = &entry->second;
      if (is_new) budget_.charge(kCostOfDiversion);
      if (is_new && !spare_.empty()) {
        current_->buffer = std::move(spare_.back());
        spare_.pop_back();
      }
    }
    if (current_->size + text.size() > current_->buffer.capacity()) {
      current_->buffer.resize(budget_.capacity_for(current_->size + text.size()));
    }
  }
  std::memcpy(current_->buffer.begin() + current_->size, text.data(), text.size());
  current_->size += text.size();
}

bool Diversions::undivert(int number) {
  const auto entry = diversions_.find(number);
  if (number == number_ || entry == diversions_.end()) return false;
  Diversion source = std::move(entry->second);
  diversions_.erase(entry);
  if (number_ > 0 && !diversions_.contains(number_)) {
    current_ = &diversions_.emplace(number_, std::move(source)).first->second;
    return true;
  }
  budget_.release(source.size + kCostOfDiversion);
  if (source.size != 0) write(source.text());
  if (spare_.size() < kMostSpareBuffers && source.buffer.capacity() <= kLargestSpareBuffer) {
    spare_.push_back(std::move(source.buffer));
  }
  return true;
}

std::vector<int> Diversions::numbers() const {
  std::vector<int> numbers;
  for (const auto& [number, diversion] : diversions_) {
    if (diversion.size != 0) numbers.push_back(number);
  }
  return numbers;
}

void Diversions::flush() {
  if (stream_.size != 0) sink_.write({stream_.buffer.begin(), std::exchange(stream_.size, 0)});
  sink_.flush();
}

}  // namespace acm4
