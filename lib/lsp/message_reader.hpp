// Cuts the editor's stream into messages, each of which follows a header with its length.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "base/stream.hpp"

namespace acm4::lsp {

inline constexpr std::size_t kLargestMessage = std::size_t{16} << 20;

struct RawMessage {
  std::string content{};
  std::string error{};  // If it is not empty, it says why a message was dropped.
};

// After anything malformed, it goes on at the next header. It never holds more than one message.
class MessageReader {
 public:
  // `input` must outlive it.
  explicit MessageReader(Reader& input, std::size_t largest = kLargestMessage)
      : input_(input), largest_(largest) {}

  // Nothing at the end of the input.
  std::optional<RawMessage> next();

 private:
  bool fill();
  // The line has no line end. Of a very long one, only the last part is kept.
  std::optional<std::string> read_line();
  // Appends to `kept`, unless that is null. False if the input ends first.
  bool read_bytes(std::size_t count, std::string* kept);

  Reader& input_;
  std::size_t largest_;
  std::string buffer_;
  std::size_t next_ = 0;
};

}  // namespace acm4::lsp
