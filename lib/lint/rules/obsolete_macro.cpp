#include <map>
#include <optional>

#include "base/text.hpp"
#include "lint/check.hpp"
#include "lint/obsolescence.hpp"

namespace acm4::lint {
namespace {

void check_old_forms(Check& check, const CallSite& site) {
  const Node& call = *site.call;
  if (call.spaced) return;
  if (call.name == "AC_OUTPUT" && !check.document.argument(site, 0).empty()) {
    check.note(name_span(call), "AC_OUTPUT with arguments is obsolete",
               "name the files in AC_CONFIG_FILES");
  } else if (call.name == "AM_INIT_AUTOMAKE" && !check.document.argument(site, 1).empty()) {
    check.note(name_span(call), "AM_INIT_AUTOMAKE with a package and a version is obsolete",
               "give both to AC_INIT");
  } else if (call.name == "AC_INIT" && call.children.size() == 1 &&
             !check.document.argument(site, 0).empty()) {
    check.note(name_span(call), "AC_INIT with the name of a file is obsolete",
               "give it the package and its version, and the file to AC_CONFIG_SRCDIR");
  }
}

void check_obsolete_macro(Check& check) {
  if (check.document.language != Language::kAutoconf) return;
  std::map<std::string_view, std::optional<Obsolescence>> known;
  for (const CallSite* site : check.sites()) {
    if (is_fallback(*site->fragment)) continue;
    check_old_forms(check, *site);
    const std::string_view name =
        site->call->name == "AC_REQUIRE" ? check.document.argument(*site, 0) : site->call->name;
    const auto [entry, is_new] = known.try_emplace(name);
    if (is_new) entry->second = obsolescence_of(check.document.macros, name);
    if (!entry->second) continue;
    const Span span = check.document.span_of(name);
    Finding& finding =
        check.note(span, shown(name) + " is obsolete, and may vanish from a later release",
                   entry->second->advice.empty() ? "run acm4-lint --upgrade, which rewrites it"
                                                 : entry->second->advice);
    if (is_name(entry->second->alias))
      offer_fix(finding, {{span.begin, span.end, entry->second->alias}},
                {Change::kNothing, "", true});
  }
}

}  // namespace

const Rule rules::obsolete_macro{
    .name = "obsolete-macro", .group = "style", .check = check_obsolete_macro};

}  // namespace acm4::lint
