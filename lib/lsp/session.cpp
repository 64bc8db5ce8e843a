// The texts of the open files, as the editor changes them.
#include "lsp/session.hpp"

#include "lsp/cursor.hpp"
#include "lsp/uri.hpp"

namespace acm4::lsp {
namespace {

Analyzer::Listener listener_for(Connection& connection) {
  const auto publish = [&connection](const std::string& path, std::optional<std::int64_t> version,
                                     const std::vector<Finding>& findings) {
    Json parameters{{"uri", connection.uri_for(path)}, {"diagnostics", Json::array()}};
    if (version) parameters["version"] = *version;
    for (const Finding& finding : findings)
      parameters["diagnostics"].push_back(connection.json_of(finding));
    connection.notify("textDocument/publishDiagnostics", std::move(parameters));
  };
  const auto complain = [&connection](const std::string& message) {
    connection.notify("window/showMessage", {{"type", 1}, {"message", message}});
  };
  return {publish, complain};
}

std::string path_in(const Json& parameters) {
  return path_of(parameters.at("textDocument").at("uri").get<std::string>());
}

std::int64_t version_in(const Json& parameters) {
  const Json& document = parameters.at("textDocument");
  return document.contains("version") && document.at("version").is_number()
             ? document.at("version").get<std::int64_t>()
             : 0;
}

}  // namespace

Session::Session(Connection& connection, Client client,
                 const std::optional<autotools::Library>& autoconf, const Log& log)
    : connection_(connection),
      client_(std::move(client)),
      view_(autoconf),
      analyzer_(autoconf, client_.units, listener_for(connection), log) {}

Json Session::did_open(const Json& parameters) {
  const std::string path = path_in(parameters);
  const Json& document = parameters.at("textDocument");
  connection_.remember_uri(path, document.at("uri").get<std::string>());
  set_text(path, Buffer{document.at("text").get<std::string>(), version_in(parameters)});
  // This reads the macro folders now, so that the first request need not.
  subject_at(path).scope.installed_definitions();
  return {};
}

Json Session::did_change(const Json& parameters) {
  const std::string path = path_in(parameters);
  const auto open = buffers_.find(path);
  if (open == buffers_.end()) throw RequestFailure(path + " is not open.");
  std::string text = open->second.text;
  for (const Json& change : parameters.at("contentChanges")) {
    Span span{0, text.size()};
    if (change.contains("range") && !change.at("range").is_null()) {
      const TextPositions positions(text, client_.units);
      const TextRange range = range_from(change.at("range"));
      span = {positions.offset_of(range.start), positions.offset_of(range.end)};
    }
    text.replace(span.begin, span.end - span.begin,
                 change.at("text").get_ref<const std::string&>());
  }
  set_text(path, Buffer{std::move(text), version_in(parameters)});
  return {};
}

Json Session::did_close(const Json& parameters) {
  set_text(path_in(parameters), std::nullopt);
  return {};
}

Json Session::did_change_on_disk(const Json& /*parameters*/) {
  analyzer_.wake();
  return {};
}

void Session::set_text(const std::string& path, std::optional<Buffer> buffer) {
  if (buffer) {
    buffer->serial = ++last_serial_;
    buffers_[path] = *buffer;
  } else {
    buffers_.erase(path);
  }
  analyzer_.update(path, buffer);
  subject_ = nullptr;
  view_.set_text(path, buffer ? std::optional(std::move(buffer->text)) : std::nullopt);
}

void Session::catch_up_with_disk() {
  if (!view_.catch_up_with_disk(false, [this] { subject_ = nullptr; })) return;
  // What the analyzer knows is now out of date, even if it has not noticed yet.
  for (auto& [path, buffer] : buffers_) set_text(path, buffer);
}

Session::Subject& Session::subject_of(const Json& parameters) {
  catch_up_with_disk();
  return subject_at(path_in(parameters));
}

Session::Subject& Session::subject_at(const std::string& path) {
  if (subject_ != nullptr && subject_->file.path == path) return *subject_;
  const MacroFile* file = view_.workspace().file(path);
  if (file == nullptr) throw RequestFailure(path + " is not open, and cannot be read.");
  std::string reported_by_the_analyzer;
  subject_ = std::make_unique<Subject>(
      view_, *file, view_.settings_for(path, reported_by_the_analyzer), client_.units);
  return *subject_;
}

std::shared_ptr<const Analysis> Session::analysis_of(const std::string& path) const {
  const auto open = buffers_.find(path);
  return open != buffers_.end() ? analyzer_.analysis_of(path, open->second.serial) : nullptr;
}

Session::Subject::Subject(ProjectView& view, const MacroFile& source, lint::LintSettings chosen,
                          Units units)
    : file(source),
      settings(std::move(chosen)),
      dialect(lint::dialect_of(lint::language_of(file, settings), settings)),
      scope(view.workspace(), file, lint::language_of(file, settings), dialect,
            settings.macro_folders),
      positions(view.positions_in(file, units)) {}

const lint::Document& Session::Subject::document() {
  if (!document_) document_.emplace(scope.workspace(), file, settings);
  return *document_;
}

NameInFile Session::Subject::name_in(const Json& parameters) const {
  return {file, scope, settings, name_around(file.text, offset_in(parameters))};
}

}  // namespace acm4::lsp
