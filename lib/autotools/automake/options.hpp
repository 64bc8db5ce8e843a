// The options that AM_INIT_AUTOMAKE and AUTOMAKE_OPTIONS give.
#pragma once

#include <string>
#include <string_view>

#include "autotools/autom4te/warnings.hpp"
#include "autotools/automake/words.hpp"

namespace acm4::automake {

enum class Strictness { kForeign, kGnu, kGnits };

class Options {
 public:
  // `version` is the installed one. An option that is wrong or unknown is Unsupported.
  void apply(const Words& words, const std::string& version, autotools::WarningChoice& warnings);

  bool has(std::string_view name) const { return names_.contains(name); }
  Strictness strictness() const { return strictness_; }
  std::string_view strictness_name() const;
  // The length from which `make dist` refuses a file's name, or 0.
  std::size_t too_long_name() const { return too_long_name_; }

 private:
  Names names_;
  Strictness strictness_ = Strictness::kGnu;
  std::size_t too_long_name_ = 0;
};

}  // namespace acm4::automake
