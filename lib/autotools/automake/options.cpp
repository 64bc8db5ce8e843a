#include "autotools/automake/options.hpp"

#include <algorithm>
#include <array>

#include "autotools/automake/unsupported.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

constexpr std::array<std::string_view, 3> kStrictnessNames = {"foreign", "gnu", "gnits"};
constexpr std::string_view kPlainOptions =
    // For building.
    "subdir-objects nostdinc no-dependencies no-exeext no-define silent-rules "
    // For manuals.
    "no-installman no-installinfo info-in-builddir no-texinfo.tex "
    // For tests.
    "serial-tests dejagnu std-options color-tests "
    // For releases.
    "no-dist readme-alpha check-news tar-v7 tar-ustar tar-pax "
    "no-dist-gzip dist-xz dist-bzip2 dist-lzip dist-zip dist-shar dist-tarZ";
constexpr std::string_view kLengthOption = "filename-length-max=";

// A version may have a letter at its end, as an alpha release has.
bool is_version(std::string_view word) {
  if (is_lower(word.back())) word.remove_suffix(1);
  return !word.empty() && is_digit(word[0]) && contains(word, ".") &&
         word.find_first_not_of("0123456789.") == kNowhere;
}

// The list of categories in an option such as -Wall. It is empty for any other option.
std::string_view warnings_in(std::string_view word) {
  for (const std::string_view start : {"-W", "--warnings="}) {
    if (word.starts_with(start)) return word.substr(start.size());
  }
  return "";
}

}  // namespace

std::string_view Options::strictness_name() const {
  return kStrictnessNames.at(static_cast<std::size_t>(strictness_));
}

bool Options::apply_one(const Given& option, const Installed& installed, Messages& messages) {
  const auto& [word, place] = option;
  const auto* const level = std::ranges::find(kStrictnessNames, word);
  if (level != kStrictnessNames.end()) {
    strictness_ = static_cast<Strictness>(level - kStrictnessNames.begin());
    messages.choice.set("gnu", strictness_ != Strictness::kForeign);
    messages.choice.set("portability", strictness_ != Strictness::kForeign);
    messages.choice.set("extra-portability", false);
  } else if (word.starts_with(kLengthOption) && word.size() > kLengthOption.size() &&
             word.size() < kLengthOption.size() + 5 &&
             skip(word, kLengthOption.size(), is_digit) == word.size()) {
    too_long_name_ = std::stoul(word.substr(kLengthOption.size()));
  } else if (word == "parallel-tests") {
    places_.erase("serial-tests");
  } else if (is_among(word, kPlainOptions) || is_among(word, installed.traits->more_options)) {
    if (word.starts_with("tar-") && !has(word) &&
        (has("tar-v7") || has("tar-ustar") || has("tar-pax")))
      throw Unsupported(place, "two formats for tar are chosen");
    if (word == "dist-shar" || word == "dist-tarZ") {
      messages.warn("obsolete", place,
                    word == "dist-shar"
                        ? "support for shar distribution archives is deprecated.\n  It will be "
                          "removed in Automake 2.0"
                        : "support for distribution archives compressed with legacy program "
                          "'compress' is deprecated.\n  It will be removed in Automake 2.0");
    }
    places_[word] = place;
  } else if (is_version(word)) {
    const std::strong_ordering order =
        compare_versions(word.substr(0, word.find_last_of("0123456789") + 1), installed.version);
    if (std::is_lt(order) || (std::is_eq(order) && is_digit(word.back()))) return true;
    messages.error(place, "require Automake " + word + ", but have " + installed.version)
        .about(autotools::AutomakeFault::kIsTooOld, word)
        .once();
    return false;
  } else if (is_digit(word[0]) || contains(word, "ansi2knr") ||
             is_among(word, "cygnus dist-lzma") || word.starts_with(kLengthOption)) {
    throw Unsupported(place, "the option " + quote(word));
  } else if (warnings_in(word).empty()) {
    Message& error = messages.error(place, "option " + quote(word) + " not recognized").once();
    error.suggest(word, words_of(std::string(kPlainOptions) + " foreign gnits parallel-tests"));
    return false;
  }
  return true;
}

bool Options::apply(const std::vector<Given>& options, const Installed& installed,
                    Messages& messages) {
  bool are_right = true;
  for (const Given& option : options) are_right &= apply_one(option, installed, messages);
  // The warnings win over the strictness, wherever they stand.
  autotools::WarningChoice choice = messages.choice;
  for (const auto& [word, place] : options) {
    if (installed.traits->applies_warnings_in_turn) messages.choice = choice;
    for (const std::string& unknown : choice.apply(warnings_in(word)))
      messages.warn("unsupported", place, "unknown warning category " + quote(unknown));
  }
  messages.choice = choice;
  return are_right;
}

}  // namespace acm4::automake
