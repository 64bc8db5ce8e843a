// The options that the command line, AM_INIT_AUTOMAKE and AUTOMAKE_OPTIONS give.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "autotools/automake/installed.hpp"
#include "autotools/automake/messages.hpp"

namespace acm4::automake {

enum class Strictness { kForeign, kGnu, kGnits };

class Options {
 public:
  struct Given {
    std::string word;
    Place place;
  };

  // Applies the options, also to the warnings that `messages` shows. It gives false after an error.
  bool apply(const std::vector<Given>& options, const Installed& installed, Messages& messages);

  bool has(std::string_view name) const { return places_.contains(name); }
  const Place& place_of(std::string_view name) const { return places_.find(name)->second; }
  Strictness strictness() const { return strictness_; }
  std::string_view strictness_name() const;
  // The length from which `make dist` refuses a file's name, or 0.
  std::size_t too_long_name() const { return too_long_name_; }

 private:
  bool apply_one(const Given& option, const Installed& installed, Messages& messages);

  std::map<std::string, Place, std::less<>> places_;
  Strictness strictness_ = Strictness::kGnu;
  std::size_t too_long_name_ = 0;
};

}  // namespace acm4::automake
