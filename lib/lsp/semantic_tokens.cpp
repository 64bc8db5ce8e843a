#include "lsp/semantic_tokens.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace acm4::lsp {
namespace {

using namespace syntax;
using enum TokenStyle::Type;
using enum TokenStyle::Modifier;

// A style for each byte of a file. A later coat hides an earlier one.
class Canvas {
 public:
  explicit Canvas(const lint::Document& document)
      : document_(document), text_(document.file.text), styles_(text_.size()) {}

  void paint_outline() {
    for (const Fragment& fragment : document_.outline->fragments) {
      for (const auto* pieces : {&fragment.comments, &fragment.dnls}) {
        for (const Fragment::Piece& piece : *pieces)
          paint_repaired({piece.node->begin, piece.node->end}, {kComment});
      }
      for (const Fragment::ParameterUse& use : fragment.parameters)
        paint_repaired(document_.span_of(use.spelling), {kParameter});
    }
    const LoadedLibrary* library = document_.macros.library();
    for (const CallSite* site : document_.outline->sites) {
      const bool is_standard = library != nullptr ? library->defines(site->call->name)
                                                  : listed_signature(site->call->name) != nullptr;
      paint_repaired(lint::name_span(*site->call),
                     {kMacro, is_standard ? std::uint8_t{kLibrary} : std::uint8_t{}});
    }
    for (const MacroDefinition& definition : document_.file.definitions) {
      const auto begin = static_cast<std::size_t>(definition.name.data() - text_.data());
      paint({begin, begin + definition.name.size()}, {kMacro, kDefinition});
    }
  }

  void paint_quotes() {
    constexpr std::size_t kDepths = 4;
    const Tree& tree = document_.tree;
    const std::size_t change =
        tree.last_quotes_from > 0 ? document_.original(tree.last_quotes_from) : 0;
    const auto style_at = [](std::size_t depth) {
      return TokenStyle{kQuote, static_cast<std::uint8_t>(kFirstDepth << (depth % kDepths))};
    };
    std::vector<Span> open;
    for (std::size_t i = 0; i < text_.size();) {
      const Quotes& quotes = i < change ? document_.dialect.quotes : tree.last_quotes;
      const auto stands = [&](const std::string& quote) {
        return !quote.empty() && text_.substr(i).starts_with(quote);
      };
      // Only outside all quotes does a comment hide them.
      const bool is_hidden = open.empty() && styles_[i].type == kComment;
      Span span{i, i + 1};
      if (!is_hidden && !open.empty() && stands(quotes.close)) {
        open.pop_back();
        span.end = i + quotes.close.size();
        paint(span, style_at(open.size()));
      } else if (!is_hidden && stands(quotes.open)) {
        span.end = i + quotes.open.size();
        paint(span, style_at(open.size()));
        open.push_back(span);
      } else if (!is_hidden && quotes.close == "]" && text_[i] == ']') {
        paint(span, {kQuote, kUnbalanced});
      }
      i = span.end;
    }
    for (std::size_t depth = 0; depth < open.size(); ++depth)
      paint(open[depth],
            {kQuote, static_cast<std::uint8_t>(style_at(depth).modifiers | kUnbalanced)});
  }

  std::vector<SemanticToken> tokens() const {
    std::vector<SemanticToken> all;
    for (std::size_t i = 0; i < text_.size(); ++i) {
      if (styles_[i].type == kNone || is_one_of(text_[i], "\r\n")) continue;
      const bool goes_on = !all.empty() && all.back().span.end == i &&
                           all.back().style == styles_[i] && styles_[i].type != kQuote;
      if (!goes_on) all.push_back({{i, i}, styles_[i]});
      ++all.back().span.end;
    }
    return all;
  }

 private:
  void paint(Span span, TokenStyle style) {
    for (std::size_t i = span.begin; i < std::min(span.end, styles_.size()); ++i)
      styles_[i] = style;
  }
  void paint_repaired(Span span, TokenStyle style) {
    paint({document_.original(span.begin), document_.original(span.end)}, style);
  }

  const lint::Document& document_;
  std::string_view text_;
  std::vector<TokenStyle> styles_;
};

}  // namespace

std::vector<SemanticToken> tokens_of(const lint::Document& document) {
  Canvas canvas(document);
  canvas.paint_outline();
  canvas.paint_quotes();
  return canvas.tokens();
}

}  // namespace acm4::lsp
