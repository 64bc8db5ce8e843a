// The shell's words, strings and here-documents. Only parser.cpp uses this.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"
#include "shell/tree.hpp"

namespace acm4::shell {

class WordReader {
 public:
  // It reads the text of `script` that `span` covers.
  WordReader(Script& script, Span span, int depth)
      : text_(std::string_view(script.text).substr(0, span.end)),
        next_(span.begin),
        script_(script),
        depth_(depth) {}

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
  // Gives an empty word if an operator stands here.
  Word read_word();
  bool at_redirection() const;
  // Adds the redirection that stands here to a command.
  void read_redirection(Command& command);
  // Reads from an opening parenthesis to the one that closes it.
  Word read_parentheses();
  void add_text(Word& word, Span span, bool is_quoted) const;

  void fail(std::size_t offset, std::string message, bool empty_block = false);
  void note_extension(Script::Extension::Kind kind, std::size_t begin, std::size_t end);

  std::string_view text_;
  std::size_t next_;
  Script& script_;
  int depth_;

 private:
  enum class Quoting { kNone, kDouble, kDocument };

  struct HereDocument {
    std::string end;
    bool strips_tabs = false;
    bool is_quoted = false;
    std::size_t offset = 0;
    Word* word = nullptr;
  };

  void set_zone(std::size_t begin, std::size_t end, Script::Zone zone);
  void read_part(Word& word, Quoting quoting);
  void read_backslash(Word& word, Quoting quoting);
  void read_dollar(Word& word, Quoting quoting);
  void read_single_quotes(Word& word);
  void read_double_quotes(Word& word);
  void read_backquotes(Word& word, Quoting quoting);
  void read_braces(Word& word, Quoting quoting);
  void read_here_document(const HereDocument& document);

  std::vector<HereDocument> waiting_;
  // Where the first string starts that runs over the end of a line. If a later string is never
  // closed, this one is the likely culprit.
  std::size_t multiline_string_ = kNowhere;
};

// Parses commands into `list`: to the end of `span`, or, if `nested`, past the `)` that ends them.
// Gives where it stopped.
std::size_t parse_commands(Script& script, Span span, List& list, int depth, bool nested);

}  // namespace acm4::shell
