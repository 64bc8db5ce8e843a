// One file, parsed and ready for the rules.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lint/macros.hpp"
#include "lint/outline.hpp"
#include "lint/settings.hpp"
#include "source/line_index.hpp"
#include "syntax/balance.hpp"

namespace acm4::lint {

// If delimiters do not pair up, the rules see the text with them put right: `text`, the tree and
// the outline are those of the mended file.
class Document {
 public:
  Document(Shelf& shelf, const MacroFile& source, const Settings& settings);
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;

  // The offset in the file for one in `text`.
  std::size_t original(std::size_t offset) const {
    return mended_ ? mended_->original(offset) : offset;
  }
  int line_of(std::size_t offset) const { return lines.line_of(original(offset)); }
  std::string_view source_of(const Node& node) const {
    return text.substr(node.begin, node.end - node.begin);
  }
  // Of a view of `text`.
  Span span_of(std::string_view part) const;
  // The content of an argument; empty if the call has no such argument.
  std::string_view argument(const Site& site, std::size_t index) const;
  std::string quoted(std::string_view part) const;
  // The first line from `line` on that is neither blank nor a comment.
  int next_code_line(int line) const;
  // The first call outside all others that begins on a line, or null.
  const Site* top_level_call(int line) const;

  const MacroFile& file;
  const LineIndex lines;
  const Language language;
  const syntax::Dialect dialect;
  const Macros macros;
  std::vector<syntax::Imbalance> imbalances;
  std::string_view text;
  syntax::Tree tree;
  std::optional<Outline> outline;
  bool is_configure = false;  // It calls AC_INIT, so it can be expanded to a whole script.

 private:
  std::optional<syntax::Mended> mended_;
};

inline Span name_span(const Node& call) { return {call.begin, call.begin + call.name.size()}; }

}  // namespace acm4::lint
