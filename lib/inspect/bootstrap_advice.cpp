#include "inspect/bootstrap_advice.hpp"

#include <algorithm>

#include "autotools/aclocal/available_macros.hpp"
#include "autotools/installation/configure_input.hpp"
#include "base/text.hpp"

namespace acm4::inspect {

std::string BootstrapAdvice::for_word(const Workplace& here, const std::string& word,
                                      std::string_view text, const Engine& engine) {
  if (!engine.is_defined("AC_CONFIG_FILES")) return "";
  if (!available_) available_ = autotools::available_macros(here, text);
  const auto advice_for = [](const std::string& macro) {
    return "aclocal.m4 lacks " + macro + "; run 'acm4-autoreconf -i' to bring it in";
  };
  if (!engine.is_defined(word)) {
    if (available_->contains(word)) return advice_for(word);
    const char* const package = word == "AM_INIT_AUTOMAKE" ? "automake"
                                : is_among(word, "AC_PROG_LIBTOOL AM_PROG_LIBTOOL LT_INIT")
                                    ? "libtool"
                                    : nullptr;
    return package == nullptr ? ""
                              : "it comes from the package '" + std::string(package) +
                                    "'; install that, and run 'acm4-autoreconf -i'";
  }
  const auto missing = std::ranges::find_if(*available_, [&](const std::string& macro) {
    return !engine.is_defined(macro) && autotools::mentions(text, macro + "(") &&
           autotools::mentions_name(text, macro);
  });
  if (missing == available_->end()) return "";
  return advice_for(*missing);
}

}  // namespace acm4::inspect
