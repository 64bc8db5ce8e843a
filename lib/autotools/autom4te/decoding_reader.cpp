#include "autotools/autom4te/decoding_reader.hpp"

#include <array>
#include <string_view>

#include "base/encoding.hpp"

namespace acm4::autotools {
namespace {

// `start` reaches to the first newline at least.
bool may_need_decoding(std::string_view start) {
  const std::size_t newline = start.find('\n');
  const auto first = static_cast<unsigned char>(start.front());
  return first == 0xEF || first >= 0xFE || start.find('\0') != std::string_view::npos ||
         (newline > 0 && start[newline - 1] == '\r');
}

}  // namespace

bool DecodingReader::read_ahead() {
  std::array<char, 4096> buffer;
  const std::size_t count = ended_ ? 0 : source_->read(buffer.data(), buffer.size());
  budget_.check(ahead_.size() + count);
  ahead_.append(buffer.data(), count);
  ended_ = count == 0;
  return !ended_;
}

void DecodingReader::look() {
  looked_ = true;
  std::size_t searched = 0;
  while (read_ahead() && ahead_.find('\n', searched) == std::string::npos) searched = ahead_.size();
  if (!ended_ && !may_need_decoding(ahead_)) return;
  while (read_ahead()) {
  }
  decode(ahead_);
}

std::size_t DecodingReader::read(char* buffer, std::size_t size) {
  if (!looked_) look();
  if (next_ == ahead_.size()) return ended_ ? 0 : source_->read(buffer, size);
  const std::size_t count = ahead_.copy(buffer, size, next_);
  next_ += count;
  return count;
}

}  // namespace acm4::autotools
