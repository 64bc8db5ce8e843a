// The rules that install manual pages, section by section.
#include "autotools/automake/steps.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

// Uses of the variables that list pages.
struct PageLists {
  Names transformed;
  Names untransformed;  // Their names start with `notrans_`.
};

// The first character of a suffix that is a digit or a letter, and then any letters. Other
// suffixes give nothing.
std::string section_of(const std::string& page) {
  const std::size_t dot = page.rfind('.');
  const char first = dot == kNowhere ? '\0' : at(page, dot + 1);
  const bool fits =
      (is_digit(first) || is_lower(first)) && skip(page, dot + 2, is_lower) == page.size();
  return fits ? std::string(1, first) : "";
}

}  // namespace

void add_man_pages(Makefile& makefile) {
  std::map<std::string, PageLists> sections;  // Such as man1_MANS.
  PageLists mixed;                            // Such as man_MANS.
  Names all;
  for (const Variable* const variable : makefile.variables.ending_in("MANS")) {
    std::string name = variable->name.substr(0, variable->name.rfind('_'));
    const bool is_transformed = !drop_start(name, "notrans_");
    const bool is_distributed = drop_start(name, "dist_");
    drop_start(name, "nodist_");
    if (!drop_start(name, "man") || name.size() > 1 ||
        !(name.empty() || is_digit(name[0]) || is_one_of(name[0], "ln")))
      continue;
    const std::string use = use_of(variable->name);
    all.insert(use);
    if (is_distributed) makefile.distribute(use);
    PageLists& lists = name.empty() ? mixed : sections[name];
    (is_transformed ? lists.transformed : lists.untransformed).insert(use);
    if (!name.empty()) continue;
    for (const std::string& page : makefile.lists.words(variable->name)) {
      if (const std::string section = section_of(page); !section.empty())
        sections.try_emplace(section);
    }
  }
  if (sections.empty()) return;
  for (const auto& [name, section] : sections) {
    Names needed;
    for (const auto& lists :
         {mixed.transformed, mixed.untransformed, section.transformed, section.untransformed})
      needed.insert(lists.begin(), lists.end());
    makefile.add("mans",
                 {{"SECTION", name},
                  {"DEPS", joined(needed)},
                  {"TRANS_MANS", !mixed.transformed.empty() || !section.transformed.empty()},
                  {"TRANS_SECT_LIST", joined(section.transformed)},
                  {"HAVE_TRANS", !mixed.transformed.empty()},
                  {"TRANS_LIST", joined(mixed.transformed)},
                  {"NOTRANS_MANS", !mixed.untransformed.empty() || !section.untransformed.empty()},
                  {"NOTRANS_SECT_LIST", joined(section.untransformed)},
                  {"HAVE_NOTRANS", !mixed.untransformed.empty()},
                  {"NOTRANS_LIST", joined(mixed.untransformed)}});
  }
  makefile.add("mans-vars", {{"MANS", joined(all)}});
  if (!makefile.options.has("no-installman")) makefile.all_needs.emplace_back("$(MANS)");
}

}  // namespace acm4::automake
