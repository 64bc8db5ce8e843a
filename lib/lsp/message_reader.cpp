#include "lsp/message_reader.hpp"

#include <algorithm>
#include <charconv>

#include "base/text.hpp"

namespace acm4::lsp {
namespace {

constexpr std::size_t kReadSize = std::size_t{64} << 10;
constexpr std::size_t kLongestLine = 1024;
constexpr std::string_view kLengthField = "content-length:";

// The field is sought anywhere in the line, since the rest of a message with a wrong length may
// stand in front of it.
std::optional<std::size_t> length_in(std::string_view line) {
  const std::size_t field = lower_case(line).rfind(kLengthField);
  if (field == kNowhere) return std::nullopt;
  const std::string_view digits = trim(line.substr(field + kLengthField.size()));
  std::size_t length = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), length);
  return error == std::errc() && end == digits.data() + digits.size() ? std::optional(length)
                                                                      : std::nullopt;
}

}  // namespace

std::optional<RawMessage> MessageReader::next() {
  std::optional<std::size_t> length;
  for (bool has_fields = false;;) {
    const std::optional<std::string> line = read_line();
    if (!line) return std::nullopt;
    if (line->empty() && has_fields) break;
    has_fields = has_fields || !line->empty();
    if (const auto found = length_in(*line)) length = found;
  }
  if (!length) return RawMessage{.error = "a header has no valid Content-Length"};
  RawMessage message;
  if (*length > largest_)
    message.error = "a message of " + std::to_string(*length) + " bytes is over the limit of " +
                    std::to_string(largest_);
  if (!read_bytes(*length, message.error.empty() ? &message.content : nullptr)) return std::nullopt;
  return message;
}

bool MessageReader::fill() {
  if (next_ < buffer_.size()) return true;
  buffer_.resize(kReadSize);
  buffer_.resize(input_.read(buffer_.data(), buffer_.size()));
  next_ = 0;
  return !buffer_.empty();
}

std::optional<std::string> MessageReader::read_line() {
  std::string line;
  while (fill()) {
    const std::size_t end = line_end(buffer_, next_);
    line.append(buffer_, next_, end - next_);
    line.erase(0, line.size() - std::min(line.size(), kLongestLine));
    next_ = std::min(end + 1, buffer_.size());
    if (end < buffer_.size()) return std::string(trim_end(line, "\r"));
  }
  return std::nullopt;
}

bool MessageReader::read_bytes(std::size_t count, std::string* kept) {
  while (count > 0 && fill()) {
    const std::size_t part = std::min(count, buffer_.size() - next_);
    if (kept != nullptr) kept->append(buffer_, next_, part);
    next_ += part;
    count -= part;
  }
  return count == 0;
}

}  // namespace acm4::lsp
