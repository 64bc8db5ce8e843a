// A regular expression in Perl's syntax, on bytes.
#pragma once

#include <memory>
#include <string_view>

#include "diagnostics/reporter.hpp"

namespace acm4::autotools {

class PerlPattern {
 public:
  // Bad syntax is a Failure at `place`, and so is a search that takes too long.
  PerlPattern(std::string_view pattern, Location place);

  bool occurs_in(std::string_view text) const;

 private:
  struct Compiled;
  std::shared_ptr<Compiled> compiled_;
};

}  // namespace acm4::autotools
