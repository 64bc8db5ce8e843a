#include "lint/file_parts.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace acm4::lint {
namespace {

using namespace syntax;

// A part is about so many times smaller than the largest file that is linted whole.
constexpr std::size_t kPartsInWhole = 2;

// The last start of a line in `text` at which no call or string is open and the quotes are the
// usual ones. It is 0 if there is none.
std::size_t last_cut(std::string_view text, const Dialect& dialect, const Vocabulary& vocabulary) {
  const Tree tree = parse(text, dialect, vocabulary);
  std::size_t end = text.size();
  for (const ParseError& error : tree.errors) {
    if (error.fatal) end = std::min(end, error.offset);
  }
  if (!tree.lasting_quote_changes.empty() && tree.last_quotes != dialect.quotes) {
    end = std::min(end, tree.lasting_quote_changes.back());
  }
  for (auto node = tree.root.children.rbegin(); node != tree.root.children.rend(); ++node) {
    if (node->begin >= end || (!node->is(Node::Kind::kText) && !node->is(Node::Kind::kDnl)))
      continue;
    const std::size_t newline = Span{node->begin, std::min(node->end, end)}.in(text).rfind('\n');
    if (newline != kNowhere) return node->begin + newline + 1;
  }
  return 0;
}

}  // namespace

std::vector<Span> parts_of(Workspace& workspace, const MacroFile& file,
                           const LintSettings& settings) {
  const Language language = language_of(file, settings);
  const Dialect dialect = dialect_of(language, settings);
  const MacroScope macros(workspace, file, language, dialect, settings.macro_folders);
  std::vector<Span> parts;
  for (std::string_view rest = file.text; !rest.empty();) {
    std::size_t size = 0;
    for (std::size_t reach = settings.largest_whole / kPartsInWhole + 1;
         size < Document::kShortestPart; reach *= 2) {
      if (reach >= rest.size()) {
        size = rest.size();
        break;
      }
      size = last_cut(rest.substr(0, reach), dialect, macros);
    }
    const std::size_t begin = file.text.size() - rest.size();
    parts.push_back({begin, begin + size});
    rest.remove_prefix(size);
  }
  return parts;
}

}  // namespace acm4::lint
