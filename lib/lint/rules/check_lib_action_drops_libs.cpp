#include <set>

#include "base/paths.hpp"
#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

constexpr std::size_t kIfFound = 2;

// The names that follow `-l` in a text.
void add_libraries(std::string_view text, std::set<std::string_view>& libraries) {
  for (auto i = text.find("-l"); i != kNowhere; i = text.find("-l", i + 2)) {
    const std::size_t end =
        skip(text, i + 2, [](char c) { return continues_name(c) || is_one_of(c, "-+."); });
    libraries.insert(Span{i + 2, end}.in(text));
  }
}

// Whether the action does no more than note that the library is there.
bool only_takes_note(const Fragment& action) {
  if (action.script == nullptr || !action.parameters.empty()) return false;
  for (const CallSite* site : action.calls) {
    if (!is_among(site->call->name, "AC_DEFINE AC_MSG_RESULT AC_MSG_NOTICE")) return false;
  }
  return !contains(action.text, "$") && !contains(action.text, "LIB");
}

void check_check_lib_action_drops_libs(Check& check) {
  if (!check.document.is_configure || !contains(check.text, "AC_CHECK_LIB")) return;
  std::set<std::string_view> linked{"c"};
  add_libraries(check.text, linked);
  for (const std::string_view name : {"Makefile.am", "Makefile.in", "src/Makefile.am"}) {
    if (const MacroFile* makefile = check.document.macros.workspace().file(
            join_path(check.document.macros.project(), name)))
      add_libraries(makefile->text, linked);
  }
  std::vector<const CallSite*> noted;
  for (const CallSite* site : check.sites()) {
    if (site->call->name != "AC_CHECK_LIB" || site->arguments.empty()) continue;
    if (site->arguments.size() <= kIfFound || site->arguments[kIfFound]->is_empty()) {
      linked.insert(trim(site->arguments[0]->text));
    } else if (only_takes_note(*site->arguments[kIfFound])) {
      noted.push_back(site);
    }
  }
  for (const CallSite* site : noted) {
    const std::string_view library = trim(site->arguments[0]->text);
    // An action that keeps the library's name leaves the linking to later code.
    if (find_name(site->arguments[kIfFound]->text, library) != kNowhere) continue;
    if (!is_literal(library) || !linked.insert(library).second) continue;
    check.note(
        name_span(*site->call),
        "this action replaces the default one, so -l" + std::string(library) +
            " is not added to LIBS, and nothing else here adds it",
        "add LIBS=\"-l" + std::string(library) + " $LIBS\" to the action, or use AC_SEARCH_LIBS");
  }
}

}  // namespace

const Rule rules::check_lib_action_drops_libs{.name = "check-lib-action-drops-libs",
                                              .group = "variables",
                                              .check = check_check_lib_action_drops_libs,
                                              .stage = Rule::Stage::kMeaning};

}  // namespace acm4::lint
