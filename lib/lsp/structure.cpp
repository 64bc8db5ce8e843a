#include "lsp/structure.hpp"

#include <algorithm>
#include <optional>

#include "base/text.hpp"
#include "lint/rules/argument_kinds.hpp"

namespace acm4::lsp {
namespace {

using namespace syntax;
using lint::Document;

Span in_file(const Document& document, Span span) {
  return {document.original(span.begin), document.original(span.end)};
}

// The words of a text, on one short line.
std::string label_of(std::string_view text) {
  constexpr std::size_t kLongestLabel = 60;
  std::string label;
  for (const std::string_view word : split(text.substr(0, 2 * kLongestLabel), " \t\r\n\\")) {
    if (label.size() > kLongestLabel) return label + " ...";
    label.append(label.empty() ? "" : " ").append(word);
  }
  return label;
}

std::optional<FileSymbol> symbol_of(const Document& document, const CallSite& site) {
  using enum FileSymbol::Kind;
  const std::string macro(site.call->name);
  const std::string_view first = document.argument(site, 0);
  FileSymbol symbol{
      kCheck, label_of(first), macro, in_file(document, {site.call->begin, site.call->end}), {}};
  if (symbol.name.empty()) return std::nullopt;
  symbol.selection = in_file(document, document.span_of(first));
  if ((site.arguments.size() > 1 && is_body(site.arguments[1]->role)) ||
      is_among(without_m4_prefix(macro), "define AC_DEFUN AU_ALIAS")) {
    symbol.kind = kDefinition;
  } else if (is_among(macro, "AC_ARG_ENABLE AC_ARG_WITH AC_ARG_VAR")) {
    symbol.kind = kOption;
    symbol.name.insert(0, macro == "AC_ARG_ENABLE" ? "--enable-"
                          : macro == "AC_ARG_WITH" ? "--with-"
                                                   : "");
  } else if (!lint::is_system_check(macro) &&
             !is_among(macro, "AC_CACHE_CHECK AC_MSG_CHECKING AT_SETUP")) {
    return std::nullopt;
  }
  return symbol;
}

}  // namespace

std::vector<FileSymbol> symbols_of(const Document& document) {
  constexpr int kDeepest = 20;
  std::vector<FileSymbol> all;
  for (const CallSite* site : document.outline->sites) {
    std::optional<FileSymbol> symbol = symbol_of(document, *site);
    if (!symbol) continue;
    std::vector<FileSymbol>* list = &all;
    for (int depth = 0;
         depth < kDeepest && !list->empty() && list->back().whole.end >= symbol->whole.end; ++depth)
      list = &list->back().children;
    list->push_back(std::move(*symbol));
  }
  return all;
}

std::vector<Fold> folds_of(const Document& document) {
  std::vector<Fold> folds;
  for (const CallSite* site : document.outline->sites)
    folds.push_back({in_file(document, {site->call->begin, site->call->end})});
  std::vector<Span> comments;
  for (const Fragment& fragment : document.outline->fragments) {
    for (const auto* pieces : {&fragment.comments, &fragment.dnls}) {
      for (const Fragment::Piece& piece : *pieces) {
        if (trim(line_before(document.text, piece.node->begin)).empty())
          comments.push_back({piece.node->begin, line_end(document.text, piece.node->begin)});
      }
    }
    if (!fragment.is_surely_shell() || fragment.script->error) continue;
    for (const shell::Command* command : fragment.script->all_commands) {
      if (!command->has_condition() || command->is_substituted) continue;
      for (const shell::Clause& clause : command->clauses) {
        const std::size_t end = skip_back(fragment.text, clause.span.end, is_space);
        if (end > clause.span.begin)
          folds.push_back({in_file(document, fragment.source_of({clause.span.begin, end}))});
      }
    }
  }
  std::ranges::sort(comments, {}, &Span::begin);
  for (std::size_t i = 0; i < comments.size();) {
    Span run = comments[i];
    for (++i;
         i < comments.size() && comments[i].begin == skip(document.text, run.end + 1, is_blank);
         ++i)
      run.end = comments[i].end;
    folds.push_back({in_file(document, run), true});
  }
  std::ranges::stable_sort(folds, {}, [](const Fold& fold) { return fold.span.begin; });
  return folds;
}

}  // namespace acm4::lsp
