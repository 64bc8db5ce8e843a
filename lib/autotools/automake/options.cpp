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
    "no-dist readme-alpha check-news no-dist-built-sources tar-v7 tar-ustar tar-pax "
    "no-dist-gzip dist-xz dist-zstd dist-bzip2 dist-lzip dist-zip";
constexpr std::string_view kLengthOption = "filename-length-max=";

bool is_version(std::string_view word) {
  return is_digit(word[0]) && contains(word, ".") &&
         word.find_first_not_of("0123456789.") == kNowhere;
}

}  // namespace

std::string_view Options::strictness_name() const {
  return kStrictnessNames.at(static_cast<std::size_t>(strictness_));
}

void Options::apply(const Words& words, const std::string& version,
                    autotools::WarningChoice& warnings) {
  Words warning_lists;  // They win over the strictness, wherever they stand.
  for (const std::string& word : words) {
    const auto* const level = std::ranges::find(kStrictnessNames, word);
    if (level != kStrictnessNames.end()) {
      strictness_ = static_cast<Strictness>(level - kStrictnessNames.begin());
      warnings.set("gnu", strictness_ != Strictness::kForeign);
      warnings.set("portability", strictness_ != Strictness::kForeign);
      warnings.set("extra-portability", false);
    } else if (word.starts_with("-W")) {
      warning_lists.push_back(word.substr(2));
    } else if (word.starts_with("--warnings=")) {
      warning_lists.push_back(word.substr(word.find('=') + 1));
    } else if (word.starts_with(kLengthOption) && word.size() > kLengthOption.size() &&
               word.size() < kLengthOption.size() + 5 &&
               skip(word, kLengthOption.size(), is_digit) == word.size()) {
      too_long_name_ = std::stoul(word.substr(kLengthOption.size()));
    } else if (word == "parallel-tests") {
      names_.erase("serial-tests");
    } else if (is_among(word, kPlainOptions)) {
      names_.insert(word);
    } else if (!is_version(word) || std::is_gt(compare_versions(word, version))) {
      throw Unsupported("the option '" + word + "'");
    }
  }
  for (const std::string& list : warning_lists) {
    if (!warnings.apply(list).empty()) throw Unsupported("the warning category in '" + list + "'");
  }
  if (strictness_ == Strictness::kGnits)
    names_.insert({"check-news", "readme-alpha", "std-options"});
}

}  // namespace acm4::automake
