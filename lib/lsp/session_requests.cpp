// Each request: find its subject, ask the part that knows, and put the answer into JSON.
#include <algorithm>
#include <set>

#include "base/paths.hpp"
#include "base/text.hpp"
#include "lint/folder_walk.hpp"
#include "lint/obsolescence.hpp"
#include "lsp/cursor.hpp"
#include "lsp/macro_help.hpp"
#include "lsp/semantic_tokens.hpp"
#include "lsp/session.hpp"
#include "lsp/structure.hpp"

namespace acm4::lsp {
namespace {

// The protocol's numbers for kinds of completions and of symbols.
constexpr int kFunctionCompletion = 3;
constexpr int kDeprecatedTag = 1;
constexpr int kPropertySymbol = 7;
constexpr int kFunctionSymbol = 12;
constexpr int kBooleanSymbol = 17;

// The fence is longer than any run of backquotes in the text, so the text stays text.
std::string block(std::string_view text, std::string_view language, bool is_markdown) {
  if (!is_markdown) return std::string(trim_end(text)) + "\n\n";
  std::string fence = "```";
  while (contains(text, fence)) fence += '`';
  return fence + std::string(language) + "\n" + std::string(trim_end(text)) + "\n" + fence + "\n\n";
}

int kind_of(const FileSymbol& symbol) {
  using enum FileSymbol::Kind;
  return symbol.kind == kDefinition ? kFunctionSymbol
         : symbol.kind == kOption   ? kPropertySymbol
                                    : kBooleanSymbol;
}

Json nested(const std::vector<FileSymbol>& symbols, const TextPositions& positions) {
  Json list = Json::array();
  for (const FileSymbol& one : symbols) {
    list.push_back({{"name", one.name},
                    {"detail", one.macro},
                    {"kind", kind_of(one)},
                    {"range", json_of(positions.range_of(one.whole))},
                    {"selectionRange", json_of(positions.range_of(one.selection))},
                    {"children", nested(one.children, positions)}});
  }
  return list;
}

// Adds the symbols whose names hold `query`, which is in lower case.
void add_flat(const std::vector<FileSymbol>& symbols, const TextPositions& positions,
              const std::string& uri, const std::string& query, Json& list) {
  for (const FileSymbol& one : symbols) {
    if (contains(lower_case(one.name), query))
      list.push_back(
          {{"name", one.name},
           {"kind", kind_of(one)},
           {"location", {{"uri", uri}, {"range", json_of(positions.range_of(one.whole))}}}});
    add_flat(one.children, positions, uri, query, list);
  }
}

}  // namespace

Json Session::completion(const Json& parameters) {
  const Subject& subject = subject_of(parameters);
  const std::string_view text = subject.file.text;
  const std::size_t offset = subject.offset_in(parameters);
  const std::size_t begin = std::min(name_around(text, offset).begin, offset);
  Json items = Json::array();
  if (is_in_comment(text, begin) || at(text, begin - 1) == '$')
    return {{"isIncomplete", false}, {"items", items}};
  for (const Completion& one : completions(subject.scope, Span{begin, offset}.in(text))) {
    Json& item = items.emplace_back();
    item["label"] = one.name;
    item["kind"] = kFunctionCompletion;
    item["sortText"] = std::to_string(static_cast<int>(one.source)) + one.name;
    if (lint::obsolescence_of(subject.scope, one.name)) {
      item["tags"] = Json::array({kDeprecatedTag});
      item["deprecated"] = true;  // Editors before LSP 3.15 know only this.
    }
    if (!one.file.empty()) item["detail"] = one.file;
  }
  Json list{{"isIncomplete", false}};
  list["items"] = std::move(items);
  return list;
}

Json Session::locations_of(const std::vector<Occurrence>& places) const {
  Json list = Json::array();
  std::optional<TextPositions> positions;
  std::string uri;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (i == 0 || places[i].file != places[i - 1].file) {
      positions = view_.positions_in(*places[i].file, client_.units);
      uri = connection_.uri_for(places[i].file->path);
    }
    list.push_back({{"uri", uri}, {"range", json_of(positions->range_of(places[i].span))}});
  }
  return list;
}

Json Session::definition(const Json& parameters) {
  const MacroDefinition* found = definition_of(subject_of(parameters).name_in(parameters));
  return found != nullptr ? locations_of({place_of(*found)}) : Json();
}

Json Session::references(const Json& parameters) {
  const NameInFile name = subject_of(parameters).name_in(parameters);
  if (!name.scope.is_macro(name.name()) && !syntax::looks_like_macro(name.name())) return {};
  std::vector<Occurrence> places = references_to(name);
  if (!parameters.value(Json::json_pointer("/context/includeDeclaration"), true))
    std::erase_if(places, [](const Occurrence& one) { return one.is_definition; });
  return locations_of(places);
}

Json Session::prepare_rename(const Json& parameters) {
  const Subject& subject = subject_of(parameters);
  const NameInFile name = subject.name_in(parameters);
  check_renamable(name);
  return {{"range", json_of(subject.positions.range_of(name.span))}, {"placeholder", name.name()}};
}

void Session::check_encodings(const std::vector<Occurrence>& places) const {
  std::optional<TextPositions> positions;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const MacroFile& file = *places[i].file;
    if (i == 0 || &file != places[i - 1].file) positions = view_.positions_in(file, client_.units);
    if (positions->depends_on_encoding(places[i].span.begin))
      throw RequestFailure(file.path + " is not UTF-8, so please open it first.");
  }
}

Json Session::rename(const Json& parameters) {
  const auto new_name = parameters.at("newName").get<std::string>();
  Json changes = Json::object();
  const std::vector<Occurrence> places =
      places_to_rename(subject_of(parameters).name_in(parameters), new_name);
  if (!client_.falls_back_to_latin1) check_encodings(places);
  for (const Json& place : locations_of(places))
    changes[place.at("uri").get<std::string>()].push_back(
        {{"range", place.at("range")}, {"newText", new_name}});
  return {{"changes", changes}};
}

std::optional<std::string> Session::expansion_at(Subject& subject, std::size_t offset) {
  const auto analysis = analysis_of(subject.file.path);
  if (analysis != nullptr && analysis->expansions) {
    const auto found = analysis->expansions->find(offset);
    if (found != analysis->expansions->end()) return found->second;
  }
  const auto [entry, is_new] = subject.expansions.try_emplace(offset);
  if (is_new) entry->second = expand_call(subject.document(), offset);
  return entry->second;
}

Json Session::hover(const Json& parameters) {
  Subject& subject = subject_of(parameters);
  const NameInFile name = subject.name_in(parameters);
  if (!subject.scope.is_macro(name.name())) return {};
  const MacroHelp help = help_for(subject.scope, name.name(), definition_of(name));
  const bool is_markdown = client_.reads_markdown;
  std::string text;
  if (const auto old = lint::obsolescence_of(subject.scope, name.name()))
    text = block("Obsolete: " + (old->advice.empty() ? "a code action rewrites it" : old->advice),
                 "text", is_markdown);
  text += block(help.signature, "m4", is_markdown);
  if (!help.comment.empty()) text += block(help.comment, "text", is_markdown);
  if (const std::optional<std::string> expansion = expansion_at(subject, name.span.begin))
    text += expansion->empty() ? "This call expands to nothing."
                               : "This call expands to:\n\n" + block(*expansion, "sh", is_markdown);
  return {
      {"contents", {{"kind", is_markdown ? "markdown" : "plaintext"}, {"value", trim_end(text)}}},
      {"range", json_of(subject.positions.range_of(name.span))}};
}

Json Session::signature_help(const Json& parameters) {
  const Subject& subject = subject_of(parameters);
  const std::string_view text = subject.file.text;
  const auto place =
      argument_around(text, subject.offset_in(parameters), subject.dialect.quotes, subject.scope);
  if (!place) return {};
  const auto begin = static_cast<std::size_t>(place->macro.data() - text.data());
  const NameInFile name{
      subject.file, subject.scope, subject.settings, {begin, begin + place->macro.size()}};
  const MacroHelp help = help_for(subject.scope, place->macro, definition_of(name));
  Json signature{
      {"label", help.signature}, {"documentation", help.comment}, {"parameters", Json::array()}};
  // Unlike positions, these offsets always count UTF-16.
  const TextPositions in_label(help.signature, Units::kUtf16);
  for (const Span parameter : help.parameters) {
    const TextRange range = in_label.range_of(parameter);
    signature["parameters"].push_back(
        {{"label", client_.takes_label_offsets
                       ? Json::array({range.start.character, range.end.character})
                       : Json(parameter.in(help.signature))}});
  }
  const bool repeats = help.signature.ends_with("...)") && place->index >= help.parameters.size();
  return {{"signatures", Json::array({signature})},
          {"activeSignature", 0},
          {"activeParameter", repeats ? help.parameters.size() - 1 : place->index}};
}

Json Session::document_symbol(const Json& parameters) {
  Subject& subject = subject_of(parameters);
  const std::vector<FileSymbol> symbols = symbols_of(subject.document());
  if (client_.nests_symbols) return nested(symbols, subject.positions);
  Json list = Json::array();
  add_flat(symbols, subject.positions, connection_.uri_for(subject.file.path), "", list);
  return list;
}

Json Session::workspace_symbol(const Json& parameters) {
  catch_up_with_disk();
  const std::string query = lower_case(parameters.at("query").get<std::string>());
  std::set<std::string> roots(client_.roots.begin(), client_.roots.end());
  std::vector<std::string> paths;
  for (const auto& [path, buffer] : buffers_) {
    paths.push_back(path);
    const std::string project = subject_at(path).scope.project();
    if (is_regular_file(join_path(project, "configure.ac"))) roots.insert(project);
  }
  for (const std::string& root : roots) {
    std::string ignored;
    const lint::Walk walk =
        lint::walk_folder(root, view_.settings_for(join_path(root, "configure.ac"), ignored));
    paths.insert(paths.end(), walk.files.begin(), walk.files.end());
  }
  Json list = Json::array();
  std::set<std::string> seen;
  // The names of options gain a start that their files do not have.
  const std::string_view sought = std::string_view(query).substr(query.find_last_of("- ") + 1);
  for (const std::string& path : paths) {
    const MacroFile* file = view_.workspace().file(path);
    if (file == nullptr || !seen.insert(normal_path(path)).second ||
        !contains(lower_case(file->text), sought))
      continue;
    Subject& subject = subject_at(path);
    add_flat(symbols_of(subject.document()), subject.positions, connection_.uri_for(path), query,
             list);
  }
  return list;
}

Json Session::folding_range(const Json& parameters) {
  Subject& subject = subject_of(parameters);
  Json list = Json::array();
  std::set<std::size_t> starts;
  for (const Fold& fold : folds_of(subject.document())) {
    const TextRange range = subject.positions.range_of(fold.span);
    if (range.end.line == range.start.line || !starts.insert(range.start.line).second) continue;
    list.push_back({{"startLine", range.start.line},
                    {"endLine", range.end.line},
                    {"kind", fold.is_comment ? "comment" : "region"}});
  }
  return list;
}

Json Session::semantic_tokens(const Json& parameters) {
  Subject& subject = subject_of(parameters);
  Span wanted{0, subject.file.text.size()};
  if (parameters.contains("range")) {
    const TextRange range = range_from(parameters.at("range"));
    wanted = {subject.positions.offset_of(range.start), subject.positions.offset_of(range.end)};
  }
  // Each token is five numbers, of which the first two count from the token before it.
  std::vector<std::size_t> data;
  TextPosition last;
  for (const auto& [span, style] : tokens_of(subject.document())) {
    if (span.end <= wanted.begin || span.begin >= wanted.end) continue;
    const auto [start, end] = subject.positions.range_of(span);
    data.insert(data.end(), {start.line - last.line,
                             start.character - (start.line == last.line ? last.character : 0),
                             end.character - start.character, style.type, style.modifiers});
    last = start;
  }
  return {{"data", data}};
}

}  // namespace acm4::lsp
