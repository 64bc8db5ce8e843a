// Any bytes as the stream from an editor. How they are cut into reads must not matter.
#include <algorithm>
#include <cstdlib>
#include <string>
#include <vector>

#include "lsp/message_reader.hpp"
#include "lsp/server.hpp"
#include "target.hpp"

namespace acm4::fuzz {
namespace {

constexpr std::size_t kLargest = 100;

class PieceReader final : public Reader {
 public:
  PieceReader(std::string_view text, std::size_t piece) : text_(text), piece_(piece) {}

  std::size_t read(char* buffer, std::size_t size) override {
    const std::size_t count = text_.copy(buffer, std::min(size, piece_));
    text_.remove_prefix(count);
    return count;
  }

 private:
  std::string_view text_;
  std::size_t piece_;
};

std::vector<std::string> messages_in(std::string_view input, std::size_t piece) {
  PieceReader stream(input, piece);
  lsp::MessageReader reader(stream, kLargest);
  std::vector<std::string> messages;
  while (const auto message = reader.next()) {
    if (message->content.size() > kLargest) std::abort();
    messages.push_back(message->error + "\n" + message->content);
  }
  return messages;
}

}  // namespace

void try_input(std::string_view input) {
  if (messages_in(input, input.size()) != messages_in(input, 3)) std::abort();
  PieceReader stream(input, input.size());
  DiscardingSink answers;
  lsp::serve({}, stream, answers);
}

}  // namespace acm4::fuzz
