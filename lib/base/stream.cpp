#include "base/stream.hpp"

namespace acm4 {

std::size_t StringReader::read(char* buffer, std::size_t size) {
  const std::size_t count = text_.copy(buffer, size, next_);
  next_ += count;
  return count;
}

}  // namespace acm4
