#include "autotools/autoreconf/makefile_templates.hpp"

#include <string_view>

namespace acm4::autotools {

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
