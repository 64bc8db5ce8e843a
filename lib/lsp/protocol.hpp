// Our values in the protocol's JSON, and the stream on which messages leave.
#pragma once

#include <map>
#include <mutex>
#include <nlohmann/json.hpp>
#include <string>

#include "base/stream.hpp"
#include "lsp/findings.hpp"
#include "lsp/text_positions.hpp"

namespace acm4::lsp {

using Json = nlohmann::json;

// What an editor has said of itself in `initialize`.
struct Client {
  Units units = Units::kUtf16;
  bool reads_markdown = true;
  bool nests_symbols = false;
  bool registers_watchers = false;
  bool takes_label_offsets = false;
  bool takes_action_literals = false;  // Otherwise each code action has to be a command.
  bool renames_files = false;
  bool prepares_renames = false;
  bool falls_back_to_latin1 = false;  // It is known to load as Latin-1 what is not UTF-8.
  // Eglot in Emacs 30 does not know a file again by its own URI, if that has escaped UTF-8.
  bool needs_raw_unicode = false;
  std::vector<std::string> roots{};  // The folders that it has open.
};

// Our one command. Its argument is a WorkspaceEdit, which we ask the editor to apply.
inline constexpr std::string_view kApplyEdit = "acm4.applyEdit";

Client client_of(const Json& parameters);
Json capabilities_for(const Client& client);

// These throw a Json::exception if the value has another form.
TextPosition position_from(const Json& position);
TextRange range_from(const Json& range);

Json json_of(const TextRange& range);

// The way to the editor. Both threads may use it.
class Connection {
 public:
  // `output` must outlive it.
  explicit Connection(Sink& output) : output_(output) {}

  // If the editor has gone, the message is dropped, and the end of the input follows.
  void send(Json message);
  void notify(std::string_view method, Json parameters);

  // The editor gets each file under the name by which it has opened it.
  void remember_uri(const std::string& path, const std::string& uri);
  // This must come before the second thread starts.
  void use_raw_unicode(bool is_wanted) { uses_raw_unicode_ = is_wanted; }
  std::string uri_for(const std::string& path) const;

  Json json_of(const Finding& finding) const;

 private:
  Sink& output_;
  bool uses_raw_unicode_ = false;
  std::mutex output_mutex_;
  mutable std::mutex uris_mutex_;
  std::map<std::string, std::string> uris_;  // Each key is a normal_path().
};

}  // namespace acm4::lsp
