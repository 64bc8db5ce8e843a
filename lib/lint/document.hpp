// One file, parsed and ready for the rules.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/line_index.hpp"
#include "lint/lint_settings.hpp"
#include "syntax/balance.hpp"
#include "syntax/outline.hpp"
#include "workspace/macro_scope.hpp"

namespace acm4::lint {

using syntax::CallSite;
using syntax::Node;
using syntax::Outline;
using syntax::Span;

// Where `part`, which must be a view of `text`, lies in it.
inline Span span_within(std::string_view text, std::string_view part) {
  const auto begin = static_cast<std::size_t>(part.data() - text.data());
  return {begin, begin + part.size()};
}

// What a file is written in, by its name, its content and the settings.
Language language_of(const MacroFile& file, const LintSettings& settings);
syntax::Dialect dialect_of(Language language, const LintSettings& settings);

// If delimiters do not pair up, the rules see the text with them put right: `text`, the tree and
// the outline are those of the repaired file.
class Document {
 public:
  Document(Workspace& workspace, const MacroFile& source, const LintSettings& settings);
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;

  // The offset in the file for one in `text`.
  std::size_t original(std::size_t offset) const {
    return repaired_ ? repaired_->original(offset) : offset;
  }
  int line_of(std::size_t offset) const { return lines.line_of(original(offset)); }
  std::string_view source_of(const Node& node) const {
    return text.substr(node.begin, node.end - node.begin);
  }
  Span span_of(std::string_view part) const { return span_within(text, part); }
  // The content of an argument; empty if the call has no such argument.
  std::string_view argument(const CallSite& site, std::size_t index) const;
  std::string quoted(std::string_view part) const;
  // The first line from `line` on that is neither blank nor a comment.
  int next_code_line(int line) const;
  // The call outside all others that holds an offset of `text`, or null.
  const CallSite* top_level_call_around(std::size_t offset) const;
  // Whether it is a file of definitions, whose other text is thrown away.
  bool holds_only_macros() const {
    return !is_configure && file.path.ends_with(".m4") && !file.definitions.empty();
  }
  bool throws_away(const syntax::Fragment& fragment) const {
    return fragment.site == nullptr && holds_only_macros();
  }

  const MacroFile& file;
  const LineIndex lines;
  const Language language;
  const syntax::Dialect dialect;
  const MacroScope macros;
  std::vector<syntax::Imbalance> imbalances;
  // These lie between definitions, where they do no harm, and are not among the imbalances.
  std::vector<std::size_t> spare_closers;
  std::string_view text;
  syntax::Tree tree;
  std::optional<Outline> outline;
  bool is_configure = false;  // It can be expanded to a whole script.

 private:
  std::optional<syntax::RepairedSource> repaired_;
};

inline Span name_span(const Node& call) { return {call.begin, call.begin + call.name.size()}; }

}  // namespace acm4::lint
