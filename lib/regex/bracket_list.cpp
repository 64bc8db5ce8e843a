// The lists between `[` and `]`. A backslash is an ordinary byte in them, and they have no classes
// such as `[:digit:]`. In the C locale, `[.a.]` and `[=a=]` stand only for the one byte.
#include "regex/program.hpp"

namespace acm4::regex {
namespace {

constexpr BadPattern kUnclosedList{"Unmatched [, [^, [:, [., or [="};
constexpr BadPattern kBadRange{"Invalid range end"};

struct ListItem {
  std::string_view name;
  bool is_equivalence_class = false;

  std::size_t code() const {
    if (name.size() != 1) throw BadPattern{"Invalid collation character"};
    return code_of(name.front());
  }
};

ListItem take_item(std::string_view& rest, bool may_be_dash) {
  constexpr std::size_t kLongestName = 31;
  if (rest.starts_with("[.") || rest.starts_with("[=")) {
    const char closing[] = {rest[1], ']'};
    const std::size_t end = rest.find(closing, 2, sizeof closing);
    if (end == std::string_view::npos || end - 2 > kLongestName) throw kUnclosedList;
    const ListItem item{rest.substr(2, end - 2), closing[0] == '='};
    rest.remove_prefix(end + 2);
    return item;
  }
  if (!may_be_dash && rest.starts_with('-') && !rest.starts_with("-]")) throw kBadRange;
  const ListItem item{rest.substr(0, 1)};
  rest.remove_prefix(1);
  return item;
}

}  // namespace

ByteSet take_bracket_list(std::string_view& rest) {
  const bool is_negated = rest.starts_with('^');
  if (is_negated) rest.remove_prefix(1);
  if (rest.empty()) throw BadPattern{"Invalid regular expression"};
  ByteSet bytes;
  for (bool is_first = true; is_first || !rest.starts_with(']'); is_first = false) {
    const ListItem first = take_item(rest, is_first);
    ListItem last = first;
    if (!first.is_equivalence_class) {
      if (rest.empty() || rest == "-") throw kUnclosedList;
      if (rest.starts_with('-') && !rest.starts_with("-]")) {
        rest.remove_prefix(1);
        last = take_item(rest, true);
        if (last.is_equivalence_class) throw kBadRange;
      }
    }
    // A range that runs backward is empty.
    for (std::size_t code = first.code(), end = last.code(); code <= end; ++code) bytes.set(code);
    if (rest.empty()) throw kUnclosedList;
  }
  rest.remove_prefix(1);
  return is_negated ? ~bytes : bytes;
}

}  // namespace acm4::regex
