#include "autotools/autoreconf/warning_list.hpp"

#include <map>

#include "base/text.hpp"

namespace acm4::autotools {

std::string merged_warnings(const std::string& inherited, const std::vector<std::string>& lists) {
  const std::string given = inherited + "," + joined(lists, ",");
  std::string_view whole;
  std::string_view errors;
  std::map<std::string_view, std::string_view> categories;  // The last word about each.
  for (const std::string_view word : split(given, ",")) {
    constexpr std::string_view kOff = "no-";
    const std::string_view name = word.substr(word.starts_with(kOff) ? kOff.size() : 0);
    if (word == "all" || word == "none") {
      whole = word;
    } else {
      (name == "error" ? errors : categories[name]) = word;
    }
  }
  if (!whole.empty()) categories = {{whole, whole}};
  std::string merged;
  for (const auto& [name, word] : categories) merged.append(word).append(",");
  return std::string(trim_end(merged.append(errors), ","));
}

}  // namespace acm4::autotools
