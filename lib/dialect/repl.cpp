#include "dialect/repl.hpp"

#include <algorithm>
#include <array>

#include "dialect/console.hpp"
#include "m4/core/builtin.hpp"
#include "m4/core/call.hpp"

namespace acm4::dialect {
namespace {

// Stands in for m4sugar's, which would exit.
void fatal(Call& call) { throw Refusal(std::string(call[1])); }
constexpr Builtin kFatal{.name = "m4_fatal", .run = fatal};

// Never gives more than one line, so that the engine holds no later one when it drops its input.
class Keyboard {
 public:
  explicit Keyboard(Reader& source) : source_(source) {}

  std::size_t read(char* buffer, std::size_t size) {
    if (next_ == typed_.size() && !has_ended) {
      std::array<char, kBufferBytes> bytes;
      typed_.assign(bytes.data(), source_.read(bytes.data(), bytes.size()));
      next_ = 0;
      has_ended = typed_.empty();
    }
    const std::size_t end = std::min(typed_.find('\n', next_), typed_.size() - 1) + 1;
    const std::size_t count = typed_.copy(buffer, std::min(size, end - next_), next_);
    next_ += count;
    if (count != 0 && buffer[count - 1] == '\n') ++line;
    return count;
  }

  int line = 1;  // The number of the next one.
  bool has_ended = false;

 private:
  static constexpr std::size_t kBufferBytes = 4096;

  Reader& source_;
  std::string typed_;
  std::size_t next_ = 0;
};

// The engine owns its reader, and drops it at an error.
class BorrowedReader final : public Reader {
 public:
  explicit BorrowedReader(Keyboard& keyboard) : keyboard_(keyboard) {}
  std::size_t read(char* buffer, std::size_t size) override { return keyboard_.read(buffer, size); }

 private:
  Keyboard& keyboard_;
};

}  // namespace

void run_repl(Engine& engine, autotools::InputFile& input) {
  const std::optional<std::string> sugar_fatal =
      engine.is_defined("_m4_unwind") ? engine.definition("m4_fatal") : std::nullopt;
  if (sugar_fatal) engine.define("m4_fatal", kFatal);
  Keyboard keyboard(*input.reader);
  while (!keyboard.has_ended) {
    const int line = keyboard.line;
    bool was_interrupted = false;
    try {
      engine.expand(input.name, std::make_unique<BorrowedReader>(keyboard), line);
    } catch (const Interrupted&) {
      was_interrupted = true;
    }
    if (!(was_interrupted || engine.stopped()) || !engine.recover()) break;
    if (engine.is_defined("_m4_active") || engine.is_defined("_m4_sealed")) {
      engine.expand_text(input.name, "_m4_unwind");
    }
    if (keyboard.line == line && !was_interrupted) break;  // Nothing could be read.
  }
  if (sugar_fatal) engine.define("m4_fatal", *sugar_fatal);
}

}  // namespace acm4::dialect
