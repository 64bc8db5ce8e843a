#include <algorithm>

#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

// This is the size of both `${{` and `${1`.
constexpr std::size_t kStartSize = 3;

void check_reserved_parameter_syntax(Check& check) {
  const std::string gap = check.document.quoted("");
  for (const Fragment& fragment : check.fragments()) {
    if (fragment.definition == nullptr) continue;
    for (auto i = fragment.text.find('$'); i != kNowhere; i = fragment.text.find('$', i + 1)) {
      const std::size_t offset = fragment.offsets[i];
      const std::string_view source = check.text.substr(offset, kStartSize);
      const std::string help =
          "write $" + gap + std::string(source.substr(1)) + " to keep the text as it is";
      if (source == "${{") {
        check.warn(
            {offset, offset + kStartSize},
            "Autoconf reserves '${{' in a definition: a future GNU m4 will read a parameter there",
            help);
      } else if (source == "$<<" &&
                 fragment.offsets[std::min(i + 1, fragment.text.size() - 1)] == offset + 1) {
        check.warn({offset, offset + kStartSize},
                   "no m4 documents what '$<<' means in a definition", help);
      } else if (check.settings.posix && source.starts_with("${") && is_digit(at(source, 2))) {
        check.warn({offset, offset + kStartSize},
                   "POSIX leaves '${' in a definition unspecified, so another m4 may read a "
                   "parameter there",
                   help);
      }
    }
  }
}

}  // namespace

const Rule rules::reserved_parameter_syntax{.name = "reserved-parameter-syntax",
                                            .group = "portability",
                                            .check = check_reserved_parameter_syntax};

}  // namespace acm4::lint
