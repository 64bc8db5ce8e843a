#include <algorithm>

#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

void check_unrestored_quotes(Check& check) {
  const Quotes& quotes = check.document.dialect.quotes;
  for (const std::size_t offset : check.document.tree.lasting_quote_changes) {
    // A plain m4 program may keep the quotes that it chose, unless it goes on to use the old ones.
    const std::string_view rest =
        check.text.substr(std::max(offset, check.document.tree.last_quotes_from));
    if (check.document.language == Language::kPlain && !contains(rest, "define(" + quotes.open))
      continue;
    const std::string restore = quotes == Quotes::traditional()
                                    ? "changequote without arguments"
                                    : "changequote(" + quotes.open + ", " + quotes.close + ")";
    check
        .warn({offset, offset + name_at(check.text, offset).size()},
              "this changequote is never undone, so the macros that follow lose their quoting",
              "call " + restore + " where the other quotes should end")
        .kind = kBreaksExpansion;
  }
}

}  // namespace

const Rule rules::unrestored_quotes{
    .name = "unrestored-quotes", .group = "quoting", .check = check_unrestored_quotes};

}  // namespace acm4::lint
