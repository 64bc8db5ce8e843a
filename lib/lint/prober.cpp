#include "lint/prober.hpp"

#include "base/text.hpp"
#include "lint/fix_claims.hpp"

namespace acm4::lint {
namespace {

using namespace syntax;

constexpr std::string_view kName = "probe";
constexpr std::string_view kBegin = "<acm4-probe>";
constexpr std::string_view kEnd = "</acm4-probe>";

std::string essence_of(std::string text, bool with_brackets) {
  std::erase_if(text,
                [&](char c) { return is_space(c) || (!with_brackets && is_one_of(c, "[]")); });
  return text;
}

}  // namespace

std::string Prober::text_of(const Node& call) const {
  std::string text(document_.source_of(call));
  for (auto i = text.find('$'); i != kNowhere; i = text.find('$', i + 1)) {
    if (is_digit(at(text, i + 1))) text[i] = 'p';
  }
  return text;
}

bool Prober::start() {
  constexpr int kMostStarts = 20;
  const LoadedLibrary* library = document_.macros.library();
  if (dry_run_ != nullptr) return true;
  if (library == nullptr || ++starts_ > kMostStarts) return false;
  dry_run_ = std::make_unique<DryRun>(document_.macros.workspace(), library,
                                      DryRun::Setup{.expansions = 1'000'000});
  defined_.clear();
  dry_run_->engine().define("_acm4_first", "$1");
  dry_run_->engine().define("_acm4_count", "$#");
  if (document_.language == Language::kAutoconf) dry_run_->expand(kName, "AC_INIT([probe], [1])");
  dry_run_->expand(kName, "m4_divert_push([0])");
  return true;
}

void Prober::define_macros_of(std::string_view text, int depth) {
  constexpr int kDeepest = 30;
  for_each_name(text, [&](std::string_view name) {
    const MacroDefinition* definition = document_.macros.definition(name);
    if (definition == nullptr || definition->is_variable() || depth > kDeepest ||
        !defined_.insert(definition).second) {
      return;
    }
    const Tree tree = document_.macros.parse(*definition);
    const std::string_view source = Span{tree.root.begin, tree.root.end}.in(definition->file->text);
    define_macros_of(source, depth + 1);
    if (tree.errors.empty()) dry_run_->expand(kName, source);
  });
}

std::optional<std::string> Prober::expand(const std::string& text) {
  if (!start()) return std::nullopt;
  define_macros_of(text, 0);
  dry_run_->clear_output();
  dry_run_->expand(kName, document_.quoted(kBegin) + text + document_.quoted("") + "\n" +
                              document_.quoted(kEnd));
  const std::string& output = dry_run_->output();
  const std::size_t begin = output.find(kBegin);
  const std::size_t end = output.rfind(kEnd);
  if (dry_run_->stop() || begin == kNowhere || end == kNowhere || end <= begin + kBegin.size()) {
    dry_run_ = nullptr;
    return std::nullopt;
  }
  return output.substr(begin + kBegin.size(), end - begin - kBegin.size() - 1);
}

const std::optional<std::string>& Prober::expansion_of(const Node& call) {
  constexpr std::size_t kLongest = 20'000;
  const auto [entry, is_new] =
      expansions_.try_emplace(call.end - call.begin > kLongest ? "" : text_of(call));
  if (!is_new || entry->first.empty() || call.guessed || !call.closed) return entry->second;
  // A macro that runs only once, or that cannot run twice, gives no answer.
  const auto first = expand(entry->first);
  auto second = first ? expand(entry->first) : std::nullopt;
  if (second && (trim(*first).empty() || !trim(*second).empty())) entry->second = std::move(second);
  return entry->second;
}

bool Prober::changes_when_unquoted(const Node& call) {
  if (!expansion_of(call)) return false;
  const std::string text = text_of(call);
  const auto quoted = expand(text);
  if (!quoted || quoted != expand(text)) return false;
  // A third level of brackets shows that the call was written to be expanded early, so it would be
  // wrong with quotes. Then only a comma can do harm.
  if (contains(text, "[[[") && !contains(text, "[[[:"))
    return expand("_acm4_count(" + text + ")") != "1";
  const auto unquoted = expand("_acm4_first(" + text + ")");
  // The call may count on the second reading, to expand a macro that it would otherwise only quote.
  if (unquoted && leaks_a_macro(*unquoted, *quoted, document_.macros)) return false;
  // Extra brackets in the call are there to make up for the level that is lost.
  const bool with_brackets = !contains(text, "[[");
  return !unquoted || essence_of(*unquoted, with_brackets) != essence_of(*quoted, with_brackets);
}

}  // namespace acm4::lint
