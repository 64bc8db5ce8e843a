#include "base/console.hpp"

#include "base/files.hpp"

namespace acm4 {

void Console::write(StandardStream stream, std::string_view text) {
  const bool is_output = stream == StandardStream::kOutput;
  FdSink(static_cast<int>(stream), is_output ? "standard output" : "standard error").write(text);
}

Console& own_console() {
  static Console console;
  return console;
}

}  // namespace acm4
