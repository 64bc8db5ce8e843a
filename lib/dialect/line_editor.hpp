// Reads lines from a person at a terminal, with editing, history and completion. It wraps libedit.
#pragma once

#include <clocale>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

struct editline;
struct history;

namespace acm4::dialect {

class LineEditor {
 public:
  // Gives the words that Tab may complete to, in any order.
  using Vocabulary = std::function<std::vector<std::string>()>;

  // It reads standard input and draws on standard error, which must both be terminals.
  explicit LineEditor(Vocabulary vocabulary);
  ~LineEditor();
  LineEditor(const LineEditor&) = delete;
  LineEditor& operator=(const LineEditor&) = delete;

  // Gives a line with its newline. It gives nothing at the end of the input, or after a signal.
  std::optional<std::string> read_line(std::string prompt);

 private:
  static LineEditor& owner_of(editline* editor);
  static char* give_prompt(editline* editor);
  static unsigned char on_tab(editline* editor, int key);
  template <bool kStarts>
  static unsigned char on_paste(editline* editor, int key);

  unsigned char complete();
  static void list(const std::vector<std::string>& words);

  Vocabulary vocabulary_;
  locale_t locale_;
  editline* editor_ = nullptr;
  struct history* history_ = nullptr;
  std::string prompt_;
  bool is_in_paste_ = false;
};

}  // namespace acm4::dialect
