#include "lsp/call_expansion.hpp"

#include <algorithm>
#include <set>
#include <vector>

#include "base/encoding.hpp"
#include "base/quadrigraphs.hpp"
#include "base/text.hpp"
#include "lint/expansion.hpp"
#include "m4/core/call.hpp"
#include "workspace/dry_run.hpp"

namespace acm4::lsp {
namespace {

using namespace syntax;
using lint::Document;

// This many calls take a fraction of a second, and are several times those of a large project.
constexpr std::uint64_t kMostCalls = 5'000'000;

// It goes in front of a call that is expanded by itself.
constexpr std::string_view kStart = "<acm4-call>";

// The start of the text, without blank lines.
std::string screenful(std::string_view text) {
  constexpr std::size_t kMostLines = 24;
  constexpr std::size_t kLongestLine = 200;
  constexpr std::size_t kMostBytes = 20'000;
  std::string shown;
  std::string_view rest = text.substr(0, kMostBytes);
  for (std::size_t lines = 0; !rest.empty() && lines < kMostLines;) {
    std::string line(take_line(rest));
    replace_quadrigraphs(line);
    if (trim(line).empty()) continue;
    shown.append(trim_end(line).substr(0, kLongestLine))
        .append(line.size() > kLongestLine ? "...\n" : "\n");
    ++lines;
  }
  return valid_utf8(shown) + (trim(rest).empty() && text.size() <= kMostBytes ? "" : "...\n");
}

// An engine that has read all that comes before the document's own text.
class Trial {
 public:
  explicit Trial(const Document& document)
      : document_(document),
        run_(document.macros.workspace(), document.macros.library(),
             {.folder = document.macros.project(),
              .search_path = document.macros.folders(),
              .expansions = kMostCalls}) {
    if (document.language == Language::kPlain)
      run_.engine().set_quotes(document.dialect.quotes.open, document.dialect.quotes.close);
    if (document.language != Language::kAutoconf) return;
    for (const MacroFile* file : document.macros.prelude()) run_.expand(*file);
    if (!document.is_configure) run_.expand("trial", "AC_INIT([trial], [1])");
  }

  DryRun& run() { return run_; }

  // Goes on from wherever the engine has stopped.
  std::optional<std::string> expand_alone(const std::string& call) {
    if (!run_.engine().recover()) return std::nullopt;
    const bool has_sugar = run_.engine().is_defined("m4_divert_push");
    const std::string divert = has_sugar                            ? "m4_divert_push([0])"
                               : run_.engine().is_defined("divert") ? "divert(0)"
                                                                    : "m4_divert(0)";
    run_.expand(document_.file.path,
                divert + document_.quoted(kStart) + call + document_.quoted("") + "\n");
    const std::size_t begin = run_.output().rfind(kStart);
    if (run_.engine().stopped() || begin == kNowhere) return std::nullopt;
    return screenful(std::string_view(run_.output()).substr(begin + kStart.size()));
  }

 private:
  const Document& document_;
  DryRun run_;
};

bool stands_as_command(const CallSite& site) {
  const Fragment& fragment = *site.fragment;
  const auto* command =
      fragment.is_surely_shell() ? fragment.script->command_at(site.place) : nullptr;
  return command != nullptr && command->words[0].begin == site.place && site.call->closed &&
         !site.call->spaced && fragment.role != Role::kBody && fragment.node->role != Role::kBranch;
}

// The builtin that takes the place of the call. It keeps the call's text, and stops the engine.
void peek(Call& call) {
  **static_cast<std::optional<std::string>* const*>(call.builtin().context) = std::string(call[1]);
  throw Refusal("the call has been reached");
}

}  // namespace

CallExpansions expand_commands(const Document& document) {
  const lint::Expansion expansion(document.macros, {.is_configure = true,
                                                    .expansions = kMostCalls,
                                                    .is_users = [&document](const MacroFile& file) {
                                                      return &file == &document.file;
                                                    }});
  std::set<std::size_t> places;
  for (const CallSite* site : document.outline->sites) {
    if (stands_as_command(*site)) places.insert(document.original(site->call->begin));
  }
  CallExpansions expansions;
  for (const auto& [origin, span] : expansion.texts_of_users_calls()) {
    const std::optional<lint::FileSpan> source = expansion.source_of_name(origin);
    if (source && places.contains(source->span.begin))
      expansions.try_emplace(source->span.begin, screenful(span.in(expansion.text())));
  }
  return expansions;
}

std::optional<std::string> expand_call(const Document& document, std::size_t offset) {
  const auto& sites = document.outline->sites;
  const auto site = std::ranges::find_if(
      sites, [&](const CallSite* one) { return document.original(one->call->begin) == offset; });
  if (site == sites.end() ||
      (document.language != Language::kPlain && document.macros.library() == nullptr))
    return std::nullopt;
  const Node& call = *(*site)->call;
  const std::string source(document.source_of(call));

  std::optional<std::string> reached;
  std::optional<std::string>* const result = &reached;
  const Builtin builtin{"acm4_peek", peek, Builtin::kNeedsArguments, &result};
  Trial trial(document);
  trial.run().engine().define(builtin.name, builtin);
  trial.run().expand(document.file.path, std::string(document.text.substr(0, call.begin)) +
                                             "acm4_peek(" + document.quoted(source) + ")" +
                                             std::string(document.text.substr(call.end)));
  return trial.expand_alone(reached.value_or(source));
}

}  // namespace acm4::lsp
