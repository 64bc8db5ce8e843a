#include "base/quadrigraphs.hpp"

#include "base/text.hpp"

namespace acm4 {
namespace {

// Where two quadrigraphs share an `@`, the one that is earlier in this table is replaced.
constexpr Quadrigraph kQuadrigraphs[] = {
    {"@<:@", "["}, {"@:>@", "]"}, {"@{:@", "("},           {"@:}@", ")"},
    {"@S|@", "$"}, {"@%:@", "#"}, {kEmptyQuadrigraph, ""},
};

}  // namespace

const Quadrigraph* leading_quadrigraph(std::string_view text) {
  if (!text.starts_with('@')) return nullptr;
  for (const Quadrigraph& quadrigraph : kQuadrigraphs) {
    if (text.starts_with(quadrigraph.spelling)) return &quadrigraph;
  }
  return nullptr;
}

void replace_visible_quadrigraphs(std::string& text) {
  if (text.find('@') == kNowhere) return;
  for (const auto& [spelling, meaning] : kQuadrigraphs) {
    if (!meaning.empty()) replace_all(text, spelling, meaning);
  }
}

void replace_quadrigraphs(std::string& text) {
  replace_visible_quadrigraphs(text);
  replace_all(text, kEmptyQuadrigraph, "");
}

}  // namespace acm4
