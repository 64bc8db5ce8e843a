// The editor's open files, and the answers to its requests about them.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "lint/document.hpp"
#include "lsp/analyzer.hpp"
#include "lsp/code_actions.hpp"
#include "lsp/navigation.hpp"
#include "lsp/protocol.hpp"

namespace acm4::lsp {

// Each public function takes the parameters of the method that it is named for. It throws a
// Json::exception if they are malformed, and a RequestFailure if it cannot do what they ask.
class Session {
 public:
  // `connection` must outlive it.
  Session(Connection& connection, Client client, const std::optional<autotools::Library>& autoconf,
          const Log& log);

  // These are in session.cpp.
  Json did_open(const Json& parameters);
  Json did_change(const Json& parameters);
  Json did_close(const Json& parameters);
  Json did_change_on_disk(const Json& parameters);

  // These are in session_actions.cpp.
  Json code_action(const Json& parameters);
  Json execute_command(const Json& parameters);

  // These are in session_requests.cpp.
  Json completion(const Json& parameters);
  Json definition(const Json& parameters);
  Json document_symbol(const Json& parameters);
  Json folding_range(const Json& parameters);
  Json hover(const Json& parameters);
  Json prepare_rename(const Json& parameters);
  Json references(const Json& parameters);
  Json rename(const Json& parameters);
  Json semantic_tokens(const Json& parameters);
  Json signature_help(const Json& parameters);
  Json workspace_symbol(const Json& parameters);

 private:
  // The file that the last request was about. It lasts until any file changes.
  class Subject {
   public:
    Subject(ProjectView& view, const MacroFile& source, lint::LintSettings chosen, Units units);

    // Only some requests need the file parsed.
    const lint::Document& document();
    std::size_t offset_in(const Json& parameters) const {
      return positions.offset_of(position_from(parameters.at("position")));
    }
    // The name at the position in `parameters`. It may be empty.
    NameInFile name_in(const Json& parameters) const;

    const MacroFile& file;
    const lint::LintSettings settings;
    const syntax::Dialect dialect;
    const MacroScope scope;
    const TextPositions positions;

    // Answers that were slow to work out.
    std::map<std::size_t, std::optional<std::string>> expansions;
    std::optional<std::optional<Action>> all_fixes;

   private:
    std::optional<lint::Document> document_;
  };

  Subject& subject_of(const Json& parameters);
  Subject& subject_at(const std::string& path);
  void catch_up_with_disk();
  void set_text(const std::string& path, std::optional<Buffer> buffer);
  // Null unless the analyzer has linted the file's present text.
  std::shared_ptr<const Analysis> analysis_of(const std::string& path) const;
  std::optional<std::string> expansion_at(Subject& subject, std::size_t offset);
  Json edit_of(const std::map<std::string, std::vector<Edit>>& edits_by_file);
  Json action_of(const std::string& title, std::string_view kind, const Json& edit) const;
  void add_upgrades(Subject& subject, const TextRange& range,
                    const std::vector<Diagnostic>& findings, Json& actions);
  Json locations_of(const std::vector<Occurrence>& places) const;
  // Refuses a place in a closed file if editors differ on where it is.
  void check_encodings(const std::vector<Occurrence>& places) const;

  Connection& connection_;
  Client client_;
  ProjectView view_;
  std::map<std::string, Buffer> buffers_;
  std::uint64_t last_serial_ = 0;
  std::uint64_t edits_sent_ = 0;
  std::unique_ptr<Subject> subject_;
  Analyzer analyzer_;
};

}  // namespace acm4::lsp
