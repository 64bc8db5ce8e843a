#include <algorithm>

#include "lint/check.hpp"

namespace acm4::lint {

void check_reserved_parameter_syntax(Check& check) {
  const std::string gap = check.document.quoted("");
  for (const Passage& passage : check.passages()) {
    if (passage.definition == nullptr) continue;
    for (auto i = passage.text.find('$'); i != kNowhere; i = passage.text.find('$', i + 1)) {
      const std::size_t offset = passage.offsets[i];
      const std::string_view source = check.text.substr(offset, 3);
      const std::string help =
          "write $" + gap + std::string(source.substr(1)) + " to keep the text as it is";
      if (source == "${{") {
        check.warn(
            {offset, offset + 3},
            "Autoconf reserves '${{' in a definition: a future GNU m4 will read a parameter there",
            help);
      } else if (source == "$<<" &&
                 passage.offsets[std::min(i + 1, passage.text.size() - 1)] == offset + 1) {
        check.warn({offset, offset + 3}, "no m4 documents what '$<<' means in a definition", help);
      } else if (check.settings.posix && source.starts_with("${") && is_digit(at(source, 2))) {
        check.warn({offset, offset + 3},
                   "POSIX leaves '${' in a definition unspecified, so another m4 may read a "
                   "parameter there",
                   help);
      }
    }
  }
}

}  // namespace acm4::lint
