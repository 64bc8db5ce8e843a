#include "autotools/autoreconf/package_facts.hpp"

#include <algorithm>

#include "autotools/autoheader/header_template.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

void add_new(std::vector<std::string>& list, std::string_view item) {
  if (std::ranges::count(list, item) == 0) list.emplace_back(item);
}

}  // namespace

bool PackageFacts::calls(std::string_view macros) const {
  return std::ranges::any_of(split(macros), [this](auto macro) { return called.contains(macro); });
}

PackageFacts read_facts(const std::vector<MacroCall>& calls) {
  PackageFacts facts;
  for (const MacroCall& call : calls) {
    const std::string& macro = call.name;
    const std::string argument = call.argument(0);
    facts.called.emplace(macro);
    if (macro == "AC_CONFIG_AUX_DIR") {
      facts.aux_folder = argument;
    } else if (macro == "AC_REQUIRE_AUX_FILE") {
      add_new(facts.aux_files, argument);
    } else if (macro == "AC_CONFIG_SUBDIRS") {
      for (const std::string_view folder : split(argument)) add_new(facts.subpackages, folder);
    } else if (macro == "AC_CONFIG_FILES") {
      // They are named in the same way as headers.
      for (std::string& name : template_names(argument))
        facts.file_templates.push_back(std::move(name));
    } else if (macro == "AC_CONFIG_HEADERS" && facts.header_template.empty()) {
      const std::vector<std::string> names = template_names(argument);
      if (!names.empty()) facts.header_template = names.front();
    } else if (macro.ends_with("include")) {
      facts.included_files.emplace_back(argument);
    }
  }
  return facts;
}

}  // namespace acm4::autotools
