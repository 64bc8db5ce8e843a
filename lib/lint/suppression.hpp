// Comments that turn rules off:
//
//   dnl acm4-lint: disable=RULE,...       after text: that line; alone: the next line and the call
//                                         that it starts; before all code: the whole file
//   dnl acm4-lint: disable-file=RULE,...  the whole file
#pragma once

#include <map>
#include <string_view>
#include <vector>

#include "lint/document.hpp"

namespace acm4::lint {

class Suppressions {
 public:
  static constexpr std::string_view kTag = "acm4-lint:";

  explicit Suppressions(const Document& document);
  bool covers(std::string_view rule, int line) const;

 private:
  std::map<std::string_view, std::vector<std::pair<int, int>>> ranges_;  // First and last lines.
};

}  // namespace acm4::lint
