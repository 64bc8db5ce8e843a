#include "lint/model/standard_library.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace acm4::lint {
namespace {

constexpr std::string_view kFunctionTable =
#include "standard_functions.inc"
    ;

StandardLibrary read_table() {
  StandardLibrary library;
  for (const auto& row : table_rows(kFunctionTable)) {
    const auto sign = std::ranges::find_if(row, [](auto word) { return word.ends_with('='); });
    (sign == row.end() ? library.namesakes : library.headers).insert(row.begin(), sign);
    for (auto name = sign; name != row.end() && ++name != row.end();)
      library.functions[*name] = {{row.begin(), sign}, *sign == "gnu="};
  }
  return library;
}

}  // namespace

const StandardLibrary& StandardLibrary::get() {
  static const StandardLibrary library = read_table();
  return library;
}

}  // namespace acm4::lint
