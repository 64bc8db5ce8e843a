// The line editor for a build without libedit. It has only the editing of the terminal itself.
#include <poll.h>
#include <unistd.h>

#include <cstdio>

#include "dialect/line_editor.hpp"

namespace acm4::dialect {
namespace {

class PlainEditor final : public LineEditor {
 public:
  bool completes_names() const override { return false; }

  std::optional<std::string> read_line(std::string prompt) override {
    std::fputs(prompt.c_str(), stderr);
    std::string line;
    while (!line.ends_with('\n')) {
      // A signal ends this wait, whereas a read would start again.
      pollfd input{STDIN_FILENO, POLLIN, 0};
      char byte = '\0';
      if (::poll(&input, 1, -1) < 0) return std::nullopt;
      if (::read(STDIN_FILENO, &byte, 1) != 1) break;
      line += byte;
    }
    return line.empty() ? std::nullopt : std::optional(line);
  }
};

}  // namespace

// NOLINTNEXTLINE(performance-unnecessary-value-param): the other form keeps the vocabulary.
std::unique_ptr<LineEditor> make_line_editor(LineEditor::Vocabulary /*vocabulary*/) {
  return std::make_unique<PlainEditor>();
}

}  // namespace acm4::dialect
