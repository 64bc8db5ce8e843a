#include <map>
#include <optional>

#include "base/text.hpp"
#include "lint/advice.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

struct Replacement {
  std::string advice;
  std::string alias;  // A new name for the very same macro.
};

std::optional<Replacement> from_autoconf(const LoadedLibrary& library, std::string_view name) {
  const std::string body = library.definition(name);
  if (!contains(body, std::string(name) + "' is obsolete")) return std::nullopt;
  constexpr std::string_view kAlias = "m4_if($#, 0, [";
  const std::size_t alias = body.find(kAlias);
  return Replacement{{},
                     alias == kNowhere ? "" : std::string(name_at(body, alias + kAlias.size()))};
}

std::optional<Replacement> replacement_of(const Document& document, std::string_view name) {
  const MacroDefinition* definition = document.macros.definition(name);
  if (definition != nullptr && definition->file == &document.file) return std::nullopt;
  std::optional<Replacement> found;
  if (definition == nullptr && document.macros.library() != nullptr) {
    found = from_autoconf(*document.macros.library(), name);
  } else if (definition != nullptr && definition->definer.starts_with("AU_")) {
    const Tree tree = document.macros.parse(*definition);
    const auto& arguments = tree.root.children[0].children;
    const std::string_view body =
        arguments.size() > 1 ? content_of(definition->file->text, arguments[1]) : "";
    found.emplace();
    if (definition->definer == "AU_ALIAS") found->alias = body;
    if (document.macros.is_public(name_at(body, 0)) && !contains(body, "\n"))
      found->advice = "use " + std::string(body);
  }
  const bool overridden = definition != nullptr && !found && !name.starts_with("AM_");
  if (std::string advice = replacement_advice(name); !advice.empty() && !overridden) {
    if (!found) found.emplace();
    found->advice = std::move(advice);
  }
  if (found && (found->alias.starts_with('_') || found->advice.starts_with("use _"))) *found = {};
  if (found && !found->alias.empty()) found->advice = "use " + found->alias;
  if (found && found->advice.empty()) found->advice = "run autoupdate, which rewrites it";
  return found;
}

// The old macro may be the fall-back for a release that lacks the new one.
bool is_fallback(const Fragment& fragment) {
  if (fragment.site == nullptr) return false;
  const std::string_view outer = without_m4_prefix(fragment.site->call->name);
  return is_among(outer, "ifdef ifndef version_prereq AC_PROVIDE_IFELSE") ||
         (outer == "if" && contains(fragment.site->arguments[0]->text, "\x01")) ||
         is_fallback(*fragment.site->fragment);
}

void check_old_forms(Check& check, const CallSite& site) {
  const Node& call = *site.call;
  if (call.spaced) return;
  if (call.name == "AC_OUTPUT" && !check.document.argument(site, 0).empty()) {
    check.note(name_span(call), "AC_OUTPUT with arguments is obsolete",
               "name the files in AC_CONFIG_FILES");
  } else if (call.name == "AM_INIT_AUTOMAKE" && !check.document.argument(site, 1).empty()) {
    check.note(name_span(call), "AM_INIT_AUTOMAKE with a package and a version is obsolete",
               "give both to AC_INIT");
  }
}

void check_obsolete_macro(Check& check) {
  if (check.document.language != Language::kAutoconf) return;
  std::map<std::string_view, std::optional<Replacement>> known;
  for (const CallSite* site : check.sites()) {
    if (is_fallback(*site->fragment)) continue;
    check_old_forms(check, *site);
    const std::string_view name =
        site->call->name == "AC_REQUIRE" ? check.document.argument(*site, 0) : site->call->name;
    const auto [entry, is_new] = known.try_emplace(name);
    if (is_new) entry->second = replacement_of(check.document, name);
    if (!entry->second) continue;
    const Span span = check.document.span_of(name);
    Finding& finding =
        check.note(span, shown(name) + " is obsolete, and may vanish from a later release",
                   entry->second->advice);
    if (is_name(entry->second->alias))
      offer_fix(finding, {{span.begin, span.end, entry->second->alias}},
                {Change::kNothing, "", true});
  }
}

}  // namespace

const Rule rules::obsolete_macro{
    .name = "obsolete-macro", .group = "style", .check = check_obsolete_macro};

}  // namespace acm4::lint
