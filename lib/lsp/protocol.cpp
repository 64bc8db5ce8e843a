#include "lsp/protocol.hpp"

#include <algorithm>
#include <system_error>

#include "base/paths.hpp"
#include "lsp/semantic_tokens.hpp"
#include "lsp/uri.hpp"

namespace acm4::lsp {
namespace {

// The value at a path such as "/general/positionEncodings", or null.
const Json& find(const Json& root, const char* path) {
  static const Json nothing;
  const Json::json_pointer pointer(path);
  return root.contains(pointer) ? root.at(pointer) : nothing;
}

bool lists(const Json& list, std::string_view word) {
  return list.is_array() && std::count(list.begin(), list.end(), word) > 0;
}

}  // namespace

Client client_of(const Json& parameters) {
  const Json& can = find(parameters, "/capabilities");
  const Json& formats = find(can, "/textDocument/hover/contentFormat");
  const Json& name = find(parameters, "/clientInfo/name");
  Client client{
      .units =
          lists(find(can, "/general/positionEncodings"), "utf-8") ? Units::kUtf8 : Units::kUtf16,
      .reads_markdown = !formats.is_array() || lists(formats, "markdown"),
      .nests_symbols =
          find(can, "/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport") == true,
      .registers_watchers =
          find(can, "/workspace/didChangeWatchedFiles/dynamicRegistration") == true,
      .takes_label_offsets =
          find(can,
               "/textDocument/signatureHelp/signatureInformation/parameterInformation/"
               "labelOffsetSupport") == true,
      .takes_action_literals =
          find(can, "/textDocument/codeAction/codeActionLiteralSupport").is_object(),
      .renames_files = lists(find(can, "/workspace/workspaceEdit/resourceOperations"), "rename"),
      .prepares_renames = find(can, "/textDocument/rename/prepareSupport") == true,
      .falls_back_to_latin1 = name == "Neovim",
      .needs_raw_unicode = name == "Eglot"};
  for (const Json& folder : find(parameters, "/workspaceFolders")) {
    if (const Json& uri = find(folder, "/uri"); uri.is_string())
      client.roots.push_back(path_of(uri.get<std::string>()));
  }
  if (const Json& uri = find(parameters, "/rootUri"); uri.is_string() && client.roots.empty())
    client.roots.push_back(path_of(uri.get<std::string>()));
  return client;
}

Json capabilities_for(const Client& client) {
  Json can = Json::parse(R"json({
    "textDocumentSync": {"openClose": true, "change": 2, "save": true},
    "codeActionProvider": {"codeActionKinds": ["quickfix", "refactor.rewrite", "source.fixAll"]},
    "completionProvider": {},
    "definitionProvider": true,
    "documentSymbolProvider": true,
    "foldingRangeProvider": true,
    "hoverProvider": true,
    "referencesProvider": true,
    "renameProvider": {"prepareProvider": true},
    "semanticTokensProvider": {"full": true, "range": true},
    "signatureHelpProvider": {"triggerCharacters": ["(", ","]},
    "workspaceSymbolProvider": true
  })json");
  if (!client.takes_action_literals) {
    can["codeActionProvider"] = true;
    can["executeCommandProvider"]["commands"] = Json::array({kApplyEdit});
  }
  if (!client.prepares_renames) can["renameProvider"] = true;
  can["positionEncoding"] = client.units == Units::kUtf8 ? "utf-8" : "utf-16";
  can["semanticTokensProvider"]["legend"] = {{"tokenTypes", kTokenTypes},
                                             {"tokenModifiers", kTokenModifiers}};
  return can;
}

TextPosition position_from(const Json& position) {
  const auto number = [&position](const char* key) {
    return static_cast<std::size_t>(
        std::max<std::int64_t>(position.at(key).get<std::int64_t>(), 0));
  };
  return {number("line"), number("character")};
}

TextRange range_from(const Json& range) {
  const TextPosition start = position_from(range.at("start"));
  return {start, std::max(start, position_from(range.at("end")))};
}

Json json_of(const TextRange& range) {
  return {{"start", {{"line", range.start.line}, {"character", range.start.character}}},
          {"end", {{"line", range.end.line}, {"character", range.end.character}}}};
}

void Connection::send(Json message) {
  message["jsonrpc"] = "2.0";
  const std::string content = message.dump(-1, ' ', false, Json::error_handler_t::replace);
  const std::lock_guard lock(output_mutex_);
  try {
    output_.write("Content-Length: " + std::to_string(content.size()) + "\r\n\r\n" + content);
  } catch (const std::system_error&) {
    return;
  }
}

void Connection::notify(std::string_view method, Json parameters) {
  send({{"method", method}, {"params", std::move(parameters)}});
}

void Connection::remember_uri(const std::string& path, const std::string& uri) {
  const std::lock_guard lock(uris_mutex_);
  uris_[normal_path(path)] = uri;
}

std::string Connection::uri_for(const std::string& path) const {
  const std::lock_guard lock(uris_mutex_);
  const auto found = uris_.find(normal_path(path));
  const std::string uri = found != uris_.end() ? found->second : uri_of(path);
  return uses_raw_unicode_ ? with_raw_unicode(uri) : uri;
}

Json Connection::json_of(const Finding& finding) const {
  // The protocol numbers an error 1, a warning 2, and information 3.
  const int severity = is_error(finding.severity)               ? 1
                       : finding.severity == Severity::kWarning ? 2
                                                                : 3;
  Json json{{"range", lsp::json_of(finding.range)},
            {"severity", severity},
            {"code", finding.rule},
            {"source", "acm4"},
            {"message", finding.message}};
  const auto add_note = [&](const std::string& path, const TextRange& range,
                            const std::string& message) {
    json["relatedInformation"].push_back(
        {{"location", {{"uri", uri_for(path)}, {"range", lsp::json_of(range)}}},
         {"message", message}});
  };
  for (const Finding::Note& note : finding.notes) add_note(note.path, note.range, note.message);
  if (!finding.help.empty()) add_note(finding.path, finding.range, "fix: " + finding.help);
  return json;
}

}  // namespace acm4::lsp
