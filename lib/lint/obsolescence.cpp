#include "lint/obsolescence.hpp"

#include <algorithm>
#include <map>

#include "base/text.hpp"

namespace acm4::lint {
namespace {

constexpr std::string_view kTable =
#include "advice.inc"
    ;

using Advice = std::map<std::string_view, std::string_view>;

Advice read_rows() {
  Advice advice;
  for (const auto& row : table_rows(kTable)) {
    const auto equals = std::ranges::find(row, "=");
    const std::string_view text((equals + 1)->begin(), row.back().end());
    for (auto name = row.begin(); name != equals; ++name) advice[*name] = text;
  }
  return advice;
}

std::string replacement_advice(std::string_view macro) {
  static const Advice advice = read_rows();
  const auto found = advice.find(macro);
  return std::string(found == advice.end() ? "" : found->second);
}

std::optional<Obsolescence> from_autoconf(const LoadedLibrary& library, std::string_view name) {
  const std::string body = library.definition(name);
  if (!contains(body, std::string(name) + "' is obsolete")) return std::nullopt;
  return Obsolescence{{}, std::string(alias_in(body))};
}

}  // namespace

std::string_view alias_in(std::string_view body) {
  constexpr std::string_view kStart = "m4_if($#, 0, [";
  const std::size_t found = body.find(kStart);
  return found == kNowhere ? "" : name_at(body, found + kStart.size());
}

std::optional<Obsolescence> obsolescence_of(const MacroScope& scope, std::string_view name) {
  const MacroDefinition* definition = scope.definition(name);
  if (definition != nullptr && definition->file == &scope.file()) return std::nullopt;
  std::optional<Obsolescence> found;
  if (definition == nullptr && scope.library() != nullptr) {
    found = from_autoconf(*scope.library(), name);
  } else if (definition != nullptr && definition->definer.starts_with("AU_")) {
    const syntax::Tree tree = scope.parse(*definition);
    const auto& arguments = tree.root.children[0].children;
    const std::string_view body =
        arguments.size() > 1 ? content_of(definition->file->text, arguments[1]) : "";
    found.emplace();
    if (definition->definer == "AU_ALIAS") found->alias = body;
    if (scope.is_public(name_at(body, 0)) && !contains(body, "\n"))
      found->advice = "use " + std::string(body);
  }
  const bool overridden = definition != nullptr && !found && !name.starts_with("AM_");
  if (std::string advice = replacement_advice(name); !advice.empty() && !overridden) {
    if (!found) found.emplace();
    found->advice = std::move(advice);
  }
  if (found && (found->alias.starts_with('_') || found->advice.starts_with("use _"))) *found = {};
  if (found && !found->alias.empty()) found->advice = "use " + found->alias;
  return found;
}

bool is_fallback(const syntax::Fragment& fragment) {
  if (fragment.site == nullptr) return false;
  const std::string_view outer = syntax::without_m4_prefix(fragment.site->call->name);
  return is_among(outer, "ifdef ifndef version_prereq AC_PROVIDE_IFELSE") ||
         (outer == "if" && contains(fragment.site->arguments[0]->text, "\x01")) ||
         is_fallback(*fragment.site->fragment);
}

}  // namespace acm4::lint
