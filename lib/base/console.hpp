// Where the standard output and the standard error of some work go, and those of its commands.
#pragma once

#include <string_view>

#include "base/stream.hpp"

namespace acm4 {

enum class StandardStream { kOutput = 1, kErrors = 2 };

// This class itself writes to the streams of the process. A failure is a std::system_error.
class Console {
 public:
  virtual ~Console() = default;

  virtual void write(StandardStream stream, std::string_view text);
  // Whether a command may simply inherit the streams of the process.
  virtual bool is_direct() const { return true; }
  // Waits until the caller may write to those streams itself. It gives false if it never may.
  virtual bool take_over() { return true; }
};

Console& own_console();

class ConsoleSink final : public Sink {
 public:
  ConsoleSink(Console& console, StandardStream stream) : console_(console), stream_(stream) {}
  void write(std::string_view bytes) override { console_.write(stream_, bytes); }

 private:
  Console& console_;
  StandardStream stream_;
};

}  // namespace acm4
