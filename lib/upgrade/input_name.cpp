#include "upgrade/input_name.hpp"

#include "base/files.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "upgrade/call_text.hpp"

namespace acm4::upgrade {
namespace {

constexpr std::string_view kOldInputName = "configure.in";

// A line on which the script has the old name, if it has that more than `explained` times. Messages
// and comments do not count.
std::optional<int> unexplained_use(const lint::Document& document, std::size_t explained) {
  std::optional<int> line;
  std::size_t uses = 0;
  for (const syntax::Fragment& fragment : document.outline->fragments) {
    if (fragment.role == syntax::Role::kMessage || fragment.role == syntax::Role::kHelp) continue;
    for (std::size_t next = 0; (next = fragment.text.find(kOldInputName, next)) != kNowhere;
         ++next) {
      if (!contains(line_before(fragment.text, next), "#") && ++uses > explained)
        line = document.line_of(fragment.offsets[next]);
    }
  }
  return line;
}

}  // namespace

std::optional<Renaming> renaming_of(const lint::Document& configure) {
  const std::string& path = configure.file.path;
  if (base_name(path) != kOldInputName) return std::nullopt;
  const char* const problem = "the name configure.in is obsolete";
  Renaming renaming;
  // Only the call that looks for the sources is known to mean the file itself.
  for (const CallText& call : calls_of(configure, "AC_CONFIG_SRCDIR AC_INIT")) {
    const std::string_view file = call.content(0);
    if (call.arguments() != 1 || tidy_path(file) != kOldInputName) continue;
    renaming.edits.push_back({configure.span_of(file).end - 2, configure.span_of(file).end, "ac"});
  }
  if (exists(renamed_input(path)) || is_symbolic_link(path)) {
    renaming.objection = {{path},
                          problem,
                          "it is a link, or configure.ac is there already",
                          "keep one file, as configure.ac"};
  } else if (const std::optional<int> line = unexplained_use(configure, renaming.edits.size())) {
    renaming.objection = {{path, *line},
                          problem,
                          "the script uses that name",
                          "rename the file to configure.ac, and change the name here"};
  }
  return renaming;
}

}  // namespace acm4::upgrade
