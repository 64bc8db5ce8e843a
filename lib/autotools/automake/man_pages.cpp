#include <array>

#include "autotools/automake/steps.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

// The variables that list the pages of one section, with their names transformed or not.
struct Section {
  std::array<Names, 2> own;  // Such as man1_MANS. The second is for `notrans_`.
};

// It is a digit or a letter, and then any letters. Other suffixes give nothing.
std::string section_of(const std::string& page) {
  const std::size_t dot = page.rfind('.');
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  const char first = dot == kNowhere ? '\0' : at(page, dot + 1);
  const bool fits =
      (is_digit(first) || is_lower(first)) && skip(page, dot + 2, is_lower) == page.size();
  return fits ? std::string(1, first) : "";
}

}  // namespace

void add_man_pages(Makefile& makefile) {
  std::map<std::string, Section> sections;
  std::array<Names, 2> mixed;  // Such as man_MANS.
  Names all;
  for (const Variable* const variable : makefile.variables.ending_in("MANS")) {
    std::string_view name = variable->name;
    name.remove_suffix(std::string_view("_MANS").size());
    const auto drop = [&name](std::string_view start) {
      return name.starts_with(start) && (name.remove_prefix(start.size()), true);
    };
    const std::size_t kind = drop("notrans_") ? 1 : 0;
    const bool is_distributed = drop("dist_");
    drop("nodist_");
    if (!drop("man") || name.size() > 1 ||
        !(name.empty() || is_digit(name[0]) || is_one_of(name[0], "ln")))
      continue;
    const std::string use = use_of(variable->name);
    all.insert(use);
    if (is_distributed) makefile.distribute(use);
    if (!name.empty()) {
      sections[std::string(name)].own.at(kind).insert(use);
      continue;
    }
    mixed.at(kind).insert(use);
    for (const std::string& page : makefile.lists.words(variable->name)) {
      if (const std::string section = section_of(page); !section.empty())
        sections.try_emplace(section);
    }
  }
  if (sections.empty()) return;
  for (const auto& [name, section] : sections) {
    Names needed;
    for (const auto& lists : {mixed[0], mixed[1], section.own[0], section.own[1]})
      needed.insert(lists.begin(), lists.end());
    makefile.add("mans", {{"SECTION", name},
                          {"DEPS", joined(needed)},
                          {"TRANS_MANS", !mixed[0].empty() || !section.own[0].empty()},
                          {"TRANS_SECT_LIST", joined(section.own[0])},
                          {"HAVE_TRANS", !mixed[0].empty()},
                          {"TRANS_LIST", joined(mixed[0])},
                          {"NOTRANS_MANS", !mixed[1].empty() || !section.own[1].empty()},
                          {"NOTRANS_SECT_LIST", joined(section.own[1])},
                          {"HAVE_NOTRANS", !mixed[1].empty()},
                          {"NOTRANS_LIST", joined(mixed[1])}});
  }
  makefile.add("mans-vars", {{"MANS", joined(all)}});
  if (!makefile.options.has("no-installman")) makefile.all_needs.emplace_back("$(MANS)");
}

}  // namespace acm4::automake
