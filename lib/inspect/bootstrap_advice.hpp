// The advice for a configure.ac that is expanded before aclocal has gathered its macros.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "base/workplace.hpp"
#include "m4/engine.hpp"

namespace acm4::inspect {

class BootstrapAdvice {
 public:
  // The advice for `word`, which was not expanded in the input `text`. It is empty unless aclocal
  // would help: it would bring that macro, or one in whose arguments the word may have been left.
  std::string for_word(const Workplace& here, const std::string& word, std::string_view text,
                       const Engine& engine);

 private:
  std::optional<std::set<std::string, std::less<>>> available_;
};

}  // namespace acm4::inspect
