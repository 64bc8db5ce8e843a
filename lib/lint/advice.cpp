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

Advice read_rows() {
  Advice advice;
  for (const auto& row : table_rows(kTable)) {
    const auto equals = std::ranges::find(row, "=");
    const std::string_view text((equals + 1)->begin(), row.back().end());
    for (auto name = row.begin(); name != equals; ++name) advice[*name] = text;
  }
  return advice;
}

}  // namespace

std::string replacement_advice(std::string_view macro) {
  static const Advice advice = read_rows();
  const auto found = advice.find(macro);
  return std::string(found == advice.end() ? "" : found->second);
}

}  // namespace acm4::lint
