// The shell's words, strings and here-documents. Only shell_parser.cpp uses this.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"
#include "syntax/shell_parser.hpp"

namespace acm4::syntax {

class ShellWords {
 public:
  ShellWords(std::string_view text, std::size_t next, ShellScript& script, int depth)
      : text_(text), next_(next), script_(script), depth_(depth) {}

 protected:
  char peek(std::size_t ahead = 0) const { return at(text_, next_ + ahead); }
  bool stands(std::string_view token) const {
    return peek() == token.front() && text_.substr(next_).starts_with(token);
  }
  // Passes blanks, continued lines and a comment, but no newline.
  void skip_blanks();
  // Passes a newline, and the here-documents that wait for it.
  void pass_newline();
  void skip_lines();
  // Gives an empty span if an operator stands here.
  Span read_word();
  // Passes a redirection, if one stands here.
  bool read_redirection();
  // Passes from an opening parenthesis to the one that closes it.
  void skip_parentheses();

  void fail(std::size_t offset, std::string message, bool empty_block = false);
  void extension(ShellScript::Extension::Kind kind, std::size_t begin, std::size_t end);

  std::string_view text_;
  std::size_t next_;
  ShellScript& script_;
  int depth_;

 private:
  struct HereDocument {
    std::string end;
    bool strips_tabs = false;
    std::size_t offset = 0;
  };

  void paint(std::size_t begin, std::size_t end, ShellScript::Zone zone);
  void read_part(bool in_double_quotes);
  void read_single_quotes();
  void read_double_quotes();
  void read_backquotes();
  void read_braces(bool in_double_quotes);
  void read_here_document(const HereDocument& document);

  std::vector<HereDocument> waiting_;
  // Where the first string starts that runs over the end of a line.
  std::size_t long_string_ = std::string_view::npos;
};

// Parses commands from `next` on: to the end of `text`, or, if `nested`, past the `)` that ends
// them. Gives where it stopped.
std::size_t parse_commands(std::string_view text, std::size_t next, ShellScript& script, int depth,
                           bool nested);

}  // namespace acm4::syntax
