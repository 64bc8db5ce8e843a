#include "inspect/culprit.hpp"

#include <map>

#include "base/line_index.hpp"

namespace acm4::inspect {
namespace {

// The first lines of the statements that took part, the innermost first.
std::vector<Location> suspects(const Explanation& error) {
  std::vector<Location> statements;
  for (auto frame = error.chain.rbegin(); frame != error.chain.rend(); ++frame) {
    statements.push_back({frame->defined_file, frame->defined_line});
    statements.push_back(frame->call);
  }
  statements.push_back(error.diagnostic.location);
  std::erase_if(statements, [](const Location& statement) {
    return statement.line == 0 || is_library_file(statement.file);
  });
  return statements;
}

}  // namespace

std::optional<Diagnostic> find_culprit(const Explanation& error, Sources& sources,
                                       const Linter& linter) {
  // These keep the wait for an error short.
  constexpr std::size_t kMostFiles = 4;
  constexpr std::size_t kLargestFile = 1 << 20;
  std::map<std::string, std::vector<Diagnostic>> findings;
  for (const Location& statement : suspects(error)) {
    const std::string_view text = sources.text_of(statement.file);
    if (!findings.contains(statement.file)) {
      if (findings.size() == kMostFiles || text.empty() || text.size() > kLargestFile) continue;
      const std::string path = sources.here().resolve(statement.file);
      findings[statement.file] = linter(path, std::string(text));
      for (Diagnostic& finding : findings[statement.file]) {
        if (finding.location.file == path) finding.location.file = statement.file;
      }
    }
    const LineIndex lines(text);
    for (const Diagnostic& finding : findings[statement.file]) {
      const FileOffset start{finding.location.file, lines.start_of(finding.location.line)};
      if (finding.kind == Diagnostic::Kind::kBreaksExpansion &&
          sources.statement_holds(statement.file, statement.line, start)) {
        return finding;
      }
    }
  }
  return std::nullopt;
}

}  // namespace acm4::inspect
