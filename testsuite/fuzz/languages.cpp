// Any text as autom4te.cfg.
#include "autotools/autom4te/languages.hpp"

#include "target.hpp"

void acm4::fuzz::try_input(std::string_view input) {
  try {
    autotools::Languages languages;
    languages.read("autom4te.cfg", input);
    languages.expand({"a"});
  } catch (const Failure&) {
    return;  // The one right way to refuse.
  }
}
