#include "lint/advice.hpp"

#include <algorithm>
#include <map>

#include "base/text.hpp"

namespace acm4::lint {
namespace {

constexpr std::string_view kTable =
#include "advice.inc"
    ;

using Advice = std::map<std::string_view, std::string_view>;

Advice rows_of(std::string_view kind) {
  Advice advice;
  for (const auto& row : table_rows(kTable)) {
    if (row[0] != kind) continue;
    const auto equals = std::ranges::find(row, "=");
    const std::string_view text((equals + 1)->begin(), row.back().end());
    for (auto name = row.begin() + 1; name != equals; ++name) advice[*name] = text;
  }
  return advice;
}

}  // namespace

std::string replacement_advice(std::string_view macro) {
  static const Advice advice = rows_of("obsolete");
  const auto found = advice.find(macro);
  return std::string(found == advice.end() ? "" : found->second);
}

std::string usual_package(std::string_view macro) {
  static const Advice advice = rows_of("package");
  std::string_view package;
  for (const auto& [prefix, name] : advice) {
    if (macro.starts_with(prefix)) package = name;  // A longer prefix sorts later.
  }
  return std::string(package);
}

}  // namespace acm4::lint
