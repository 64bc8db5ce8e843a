// JSON-RPC, and the life of the server from `initialize` to `exit`.
#include "lsp/server.hpp"

#include <algorithm>
#include <optional>

#include "base/version.hpp"
#include "lsp/message_reader.hpp"
#include "lsp/session.hpp"

namespace acm4::lsp {
namespace {

enum ErrorCode {
  kParseError = -32700,
  kInvalidRequest = -32600,
  kMethodNotFound = -32601,
  kInvalidParams = -32602,
  kInternalError = -32603,
  kServerNotInitialized = -32002,
  kRequestFailed = -32803,
};

struct ProtocolError {
  ErrorCode code;
  std::string message;
};

struct Method {
  std::string_view name;
  Json (Session::*handle)(const Json& parameters);
};

constexpr Method kMethods[] = {
    {"textDocument/didOpen", &Session::did_open},
    {"textDocument/didChange", &Session::did_change},
    {"textDocument/didClose", &Session::did_close},
    {"textDocument/didSave", &Session::did_change_on_disk},
    {"workspace/didChangeWatchedFiles", &Session::did_change_on_disk},
    {"textDocument/codeAction", &Session::code_action},
    {"textDocument/completion", &Session::completion},
    {"textDocument/definition", &Session::definition},
    {"textDocument/documentSymbol", &Session::document_symbol},
    {"textDocument/foldingRange", &Session::folding_range},
    {"textDocument/hover", &Session::hover},
    {"textDocument/prepareRename", &Session::prepare_rename},
    {"textDocument/references", &Session::references},
    {"textDocument/rename", &Session::rename},
    {"textDocument/semanticTokens/full", &Session::semantic_tokens},
    {"textDocument/semanticTokens/range", &Session::semantic_tokens},
    {"textDocument/signatureHelp", &Session::signature_help},
    {"workspace/executeCommand", &Session::execute_command},
    {"workspace/symbol", &Session::workspace_symbol},
};

// Copying a value takes recursion, so one that is nested too deeply is refused as it is read.
Json parse_message(const std::string& content) {
  constexpr int kDeepest = 100;
  const auto check_depth = [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
    if (depth > kDeepest) throw ProtocolError{kParseError, "the message is nested too deeply"};
    return true;
  };
  try {
    return Json::parse(content, check_depth);
  } catch (const Json::exception&) {
    throw ProtocolError{kParseError, "the message is not valid JSON"};
  }
}

class Server {
 public:
  Server(const ServerSettings& settings, Sink& output) : settings_(settings), connection_(output) {}

  bool has_exited() const { return has_exited_; }
  bool is_shut_down() const { return is_shut_down_; }

  void take(const RawMessage& raw) {
    std::optional<Json> id = Json();  // A notification has none, and gets no answer.
    try {
      if (!raw.error.empty()) throw ProtocolError{kInvalidRequest, raw.error};
      const Json message = parse_message(raw.content);
      if (message.contains("result") || message.contains("error")) return;
      if (message.contains("id") && message.at("id").is_primitive()) id = message.at("id");
      if (!message.contains("method") || !message.at("method").is_string())
        throw ProtocolError{kInvalidRequest, "the message has no method"};
      if (!message.contains("id")) id.reset();
      const auto method = message.at("method").get<std::string>();
      const TimedStep step(settings_.log, method);
      static const Json nothing = Json::object();
      Json answer;
      answer["result"] = call(method, message.contains("params") ? message.at("params") : nothing);
      if (!id) return;
      answer["id"] = *id;
      connection_.send(std::move(answer));
    } catch (const ProtocolError& error) {
      fail(id, error);
    } catch (const RequestFailure& error) {
      fail(id, {kRequestFailed, error.what()});
    } catch (const Json::exception& error) {
      fail(id, {kInvalidParams, error.what()});
    } catch (const std::exception& error) {
      fail(id, {kInternalError, error.what()});
    }
  }

 private:
  void fail(const std::optional<Json>& id, const ProtocolError& error) {
    settings_.log.info(error.message);
    if (id) {
      connection_.send(
          {{"id", *id}, {"error", {{"code", error.code}, {"message", error.message}}}});
    } else if (error.code != kMethodNotFound && session_) {
      connection_.notify("window/logMessage", {{"type", 1}, {"message", error.message}});
    }
  }

  Json call(const std::string& method, const Json& parameters) {
    has_exited_ = method == "exit";
    if (has_exited_) return {};
    if (is_shut_down_) throw ProtocolError{kInvalidRequest, "the server has been shut down"};
    if (method == "initialize") return initialize(parameters);
    if (!session_)
      throw ProtocolError{kServerNotInitialized, "the first request must be initialize"};
    if (method == "initialized") return greet();
    if (method == "shutdown") {
      session_.reset();
      is_shut_down_ = true;
      return {};
    }
    const auto* const found = std::ranges::find(kMethods, method, &Method::name);
    if (found == std::end(kMethods))
      throw ProtocolError{kMethodNotFound, "there is no method " + method};
    return (*session_.*found->handle)(parameters);
  }

  Json initialize(const Json& parameters) {
    if (session_) throw ProtocolError{kInvalidRequest, "the server has been initialized before"};
    client_ = client_of(parameters);
    connection_.use_raw_unicode(client_.needs_raw_unicode);
    std::optional<autotools::Library> autoconf;
    try {
      autoconf = autotools::look_for_library(settings_.macro_dir);
      if (!autoconf) trouble_ = "Autoconf is not installed";
    } catch (const std::runtime_error& error) {
      trouble_ = error.what();
    }
    session_.emplace(connection_, client_, autoconf, settings_.log);
    return {{"capabilities", capabilities_for(client_)},
            {"serverInfo", {{"name", "acm4-lsp"}, {"version", version()}}}};
  }

  Json greet() {
    if (!trouble_.empty())
      connection_.notify(
          "window/showMessage",
          {{"type", 2}, {"message", trouble_ + ", so files are read but not expanded"}});
    if (client_.registers_watchers) {
      connection_.send(
          Json::parse(R"({"id": "watch", "method": "client/registerCapability", "params": {
        "registrations": [{"id": "watch", "method": "workspace/didChangeWatchedFiles",
          "registerOptions": {"watchers": [{"globPattern": "**/*.{ac,m4,at,as}"}]}}]}})"));
    }
    return {};
  }

  const ServerSettings& settings_;
  Connection connection_;
  Client client_;
  std::string trouble_;  // Why there is no library.
  std::optional<Session> session_;
  bool is_shut_down_ = false;
  bool has_exited_ = false;
};

}  // namespace

int serve(const ServerSettings& settings, Reader& input, Sink& output) {
  Server server(settings, output);
  MessageReader reader(input);
  while (!server.has_exited()) {
    const std::optional<RawMessage> message = reader.next();
    if (!message) break;
    server.take(*message);
  }
  return server.is_shut_down() ? 0 : 1;
}

}  // namespace acm4::lsp
