// A lossless syntax tree of m4 text: the children of a node cover all that lies between its
// delimiters, in order.
//
// Quoted text is parsed too, as m4 will see it once the quotes are gone, for as long as m4 will
// read it again. The parser follows `changequote` and `changecom`, and goes on after a fault.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/signature.hpp"

namespace acm4::syntax {

// An empty `open` switches quoting off.
struct Quotes {
  std::string open = "[";
  std::string close = "]";

  static Quotes traditional() { return {"`", "'"}; }
  bool operator==(const Quotes&) const = default;
};

struct Node {
  enum class Kind : std::uint8_t {
    kFile,
    kText,
    kQuote,
    kCall,      // Its children are its arguments; none without parentheses.
    kArgument,  // With its leading white space, without the comma or parenthesis that ends it.
    kComment,   // `#` up to the newline.
    kDnl,       // `dnl` and its line, with the newline.
  };

  Kind kind = Kind::kText;
  Role role = Role::kText;  // This is set only for a file or an argument.
  bool closed = true;       // False if the parenthesis that ends a call is missing.
  bool guessed = false;     // The vocabulary lacks this call's name, but it is written like one.
  bool spaced = false;      // White space parts the name from its `(`, so m4 sees no arguments.
  // How many more times m4 reads the text at this place, each time taking off a level of quotes.
  // For a quote or an argument, that is the text inside. At 0 it is final.
  int scans = 1;
  std::size_t begin = 0;
  std::size_t end = 0;
  std::size_t inner_begin = 0;  // This pair leaves out the quotes or parentheses.
  std::size_t inner_end = 0;
  std::string_view name;                 // This is set only for a call.
  const Signature* signature = nullptr;  // This is set only for a call with arguments.
  std::vector<Node> children;

  bool is(Kind other) const { return kind == other; }
};

// Where the parser noticed that delimiters do not pair up. That is seldom where the mistake is:
// see balance.hpp.
struct ParseError {
  enum class Kind : std::uint8_t {
    kOpenQuote,
    kOpenCall,
    kStrayQuote,
    kStrayParenthesis,
    kBrokenQuoteChange,
  };

  Kind kind = Kind::kOpenQuote;
  std::size_t offset = 0;
  bool fatal = false;  // m4 reaches the end of the file in a quote or a call.
};

struct Tree {
  Node root;
  std::vector<ParseError> errors;
  // Each `changequote` that is still in force at the end of its definition or of the file.
  std::vector<std::size_t> lasting_quote_changes;
  // The quotes in force at the end of the file, and the end of the call that set them, or 0.
  Quotes last_quotes;
  std::size_t last_quotes_from = 0;
};

struct Dialect {
  Quotes quotes;
  Role role = Role::kShell;  // The role of the text outside all calls.
};

// `text` must outlive the tree.
Tree parse(std::string_view text, const Dialect& dialect, const Vocabulary& vocabulary);

// Parses only the call that starts at `offset`, as the root's one child.
Tree parse_call(std::string_view text, std::size_t offset, const Dialect& dialect,
                const Vocabulary& vocabulary);

// The quotes that a file starts with: brackets, unless its calls show m4's traditional ones.
Quotes detect_quotes(std::string_view text);

// The children of an argument, without white space, comments and `dnl`.
std::vector<const Node*> pieces_of(std::string_view text, const Node& argument);

// An argument's text without the white space around it, and without its quotes if they enclose all.
std::string_view content_of(std::string_view text, const Node& argument);

}  // namespace acm4::syntax
