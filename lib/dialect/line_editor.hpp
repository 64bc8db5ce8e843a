// Reads lines from a person at a terminal. A build has one of the forms in editors/.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace acm4::dialect {

class LineEditor {
 public:
  // Gives the words that Tab may complete to, in any order.
  using Vocabulary = std::function<std::vector<std::string>()>;

  virtual ~LineEditor() = default;

  virtual bool completes_names() const = 0;
  // Gives a line with its newline. It gives nothing at the end of the input, or after a signal.
  virtual std::optional<std::string> read_line(std::string prompt) = 0;
};

// It reads standard input and draws on standard error, which must both be terminals.
std::unique_ptr<LineEditor> make_line_editor(LineEditor::Vocabulary vocabulary);

}  // namespace acm4::dialect
