// The diversions. Diversion 0 streams to the sink; negative ones are dropped.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string_view>
#include <utility>
#include <vector>

#include "base/stream.hpp"
#include "m4/core/budget.hpp"
#include "m4/core/buffer.hpp"
#include "m4/core/vector_scan.hpp"

namespace acm4 {

class Diversions {
 public:
  Diversions(Sink& sink, TextBudget& budget);

  int current() const { return number_; }
  void divert(int number);
  void write(std::string_view text);
  // This is faster for a short text, which must have kSlack bytes after it.
  void write_padded(std::string_view text) {
    if (number_ != 0 || text.size() > kStreamSize - stream_.size) return write(text);
    copy_to(stream_.buffer.begin() + std::exchange(stream_.size, stream_.size + text.size()), text);
  }
  // Moves a diversion to the end of the current one. False if that did nothing.
  bool undivert(int number);
  // The positive diversions that hold text, in order.
  std::vector<int> numbers() const;
  std::string_view text_of(int number) const { return diversions_.at(number).text(); }

  // Hands what diversion 0 has buffered to the sink.
  void flush();

 private:
  static constexpr std::size_t kStreamSize = std::size_t{1} << 16;

  struct Diversion {
    Buffer buffer;
    std::size_t size = 0;

    std::string_view text() const { return {buffer.begin(), size}; }
  };

  std::map<int, Diversion> diversions_;
  Diversion stream_;
  Diversion* current_ = &stream_;  // Null for a negative one, or one that has no text yet.
  int number_ = 0;
  std::vector<Buffer> spare_;  // m4sugar fills and empties small diversions all the time.
  Sink& sink_;
  TextBudget& budget_;
};

}  // namespace acm4
