// Any text as autom4te.cfg.
#include "autoconf/languages.hpp"

#include "target.hpp"

void acm4::fuzz::try_input(std::string_view input) {
  try {
    autoconf::Languages languages;
    languages.read("autom4te.cfg", input);
    languages.expand({"a"});
  } catch (const autoconf::Failure&) {
    return;  // The one right way to refuse.
  }
}
