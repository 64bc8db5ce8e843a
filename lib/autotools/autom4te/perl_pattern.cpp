#include "autotools/autom4te/perl_pattern.hpp"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <array>
#include <new>
#include <string>
#include "diagnostics/failure.hpp"

namespace acm4::autotools {
namespace {

PCRE2_SPTR units(std::string_view text) { return reinterpret_cast<PCRE2_SPTR>(text.data()); }

}  // namespace

struct PerlPattern::Compiled {
  std::string pattern;
  Location place;
  std::unique_ptr<pcre2_code, void (*)(pcre2_code*)> code{nullptr, pcre2_code_free};
  std::unique_ptr<pcre2_match_data, void (*)(pcre2_match_data*)> match{
      pcre2_match_data_create(1, nullptr), pcre2_match_data_free};

  [[noreturn]] void fail(int error) const {
    std::array<PCRE2_UCHAR, 256> reason{};
    pcre2_get_error_message(error, reason.data(), reason.size());
    throw Failure("bad pattern '" + pattern + "': " + reinterpret_cast<const char*>(reason.data()),
                  place);
  }
};

PerlPattern::PerlPattern(std::string_view pattern, Location place)
    : compiled_(std::make_shared<Compiled>()) {
  if (!compiled_->match) throw std::bad_alloc();
  compiled_->pattern = pattern;
  compiled_->place = std::move(place);
  int error = 0;
  PCRE2_SIZE offset = 0;
  compiled_->code.reset(
      pcre2_compile(units(compiled_->pattern), pattern.size(), 0, &error, &offset, nullptr));
  if (!compiled_->code) compiled_->fail(error);
}

bool PerlPattern::occurs_in(std::string_view text) const {
  const int result = pcre2_match(compiled_->code.get(), units(text), text.size(), 0, 0,
                                 compiled_->match.get(), nullptr);
  if (result < 0 && result != PCRE2_ERROR_NOMATCH) compiled_->fail(result);
  return result >= 0;
}

}  // namespace acm4::autotools
