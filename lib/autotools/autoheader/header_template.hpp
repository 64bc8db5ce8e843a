// The text of config.h.in, from the calls that a configure.ac makes.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace acm4::autotools {

// The texts of the files that projects used before AH_TOP and its kin. Empty where there is none.
struct HeaderExtras {
  std::string top;       // config.h.top
  std::string acconfig;  // acconfig.h
  std::string bottom;    // config.h.bot
};

class HeaderTemplate {
 public:
  // These take arguments as they are traced.
  void add_block(std::string_view key, std::string_view text);  // AH_OUTPUT
  void add_symbol(std::string_view name);                       // AC_DEFINE_TRACE_LITERAL

  std::string text(const std::string& name, const std::string& input,
                   const HeaderExtras& extras) const;

  // Crosses off the symbols that a directive in `text` names, as in `#undef NAME`.
  void cross_off(std::string_view text);
  const std::set<std::string>& symbols() const { return symbols_; }

 private:
  std::map<std::string, std::string> blocks_;
  std::set<std::string> symbols_;
};

// Whether a template has text, but not the first line that autoheader gives it.
bool is_handwritten_template(std::string_view text);

// The symbols that follow `#undef` or any other directive in a template.
std::vector<std::string_view> symbols_in_template(std::string_view text);

}  // namespace acm4::autotools
