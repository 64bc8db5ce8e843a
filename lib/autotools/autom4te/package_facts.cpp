#include "autotools/autom4te/package_facts.hpp"

#include <algorithm>

#include "base/paths.hpp"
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

std::vector<std::string> template_names(std::string_view headers) {
  std::vector<std::string> names;
  for (const std::string_view header : split(headers, kSpaces)) {
    const std::vector<std::string_view> parts = split(header, ":");
    if (parts.size() == 1) names.push_back(std::string(parts.front()) + ".in");
    if (parts.size() > 1) names.insert(names.end(), parts.begin() + 1, parts.end());
  }
  return names;
}

std::string aux_folder_of(const Workplace& here, const PackageFacts& facts) {
  if (!facts.aux_folder.empty()) return facts.aux_folder;
  for (const char* const folder : {".", "..", "../.."}) {
    const auto is_there = [&](auto& name) { return here.exists(join_path(folder, name)); };
    if (std::ranges::all_of(facts.aux_files, is_there)) return folder;
  }
  return ".";
}

std::vector<std::string> makefile_templates(const Workplace& here, const PackageFacts& facts) {
  constexpr std::string_view kSuffix = ".in";
  std::vector<std::string> templates;
  for (const std::string& name : facts.file_templates) {
    if (name.ends_with(kSuffix) &&
        here.exists(name.substr(0, name.size() - kSuffix.size()) + ".am")) {
      templates.push_back(name);
    }
  }
  return templates;
}

}  // namespace acm4::autotools
