#include <algorithm>

#include "autotools/automake/steps.hpp"
#include "autotools/automake/unsupported.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

// The file may also have the suffix `.md`.
void require_text(Makefile& makefile, const std::string& name) {
  Tree& tree = makefile.run.tree;
  const bool is_markdown = !tree.has_file(".", name) && tree.has_file(".", name + ".md");
  makefile.require_file({makefile.am_file()}, is_markdown ? name + ".md" : name);
}

}  // namespace

void check_standard_files(Makefile& makefile) {
  if (!makefile.is_top() || makefile.options.strictness() == Strictness::kForeign) return;
  for (const char* const name : {"INSTALL", "NEWS", "README", "AUTHORS", "ChangeLog"})
    require_text(makefile, name);
  Tree& tree = makefile.run.tree;
  if (!tree.has_file(".", "COPYING.LIB") && !tree.has_file(".", "COPYING.LESSER"))
    makefile.require_file({makefile.am_file()}, "COPYING");
  for (const char* const option : {"no-installman", "no-installinfo"}) {
    if (makefile.options.has(option)) makefile.messages.warn_in_other_words("gnu", option);
  }
  if (makefile.options.strictness() == Strictness::kGnits) require_text(makefile, "THANKS");
}

void check_gettext(Makefile& makefile) {
  const Package& package = makefile.package;
  if (!package.calls("AM_GNU_GETTEXT") || !makefile.is_top()) return;
  if (!makefile.run.tree.is_folder("po")) {
    makefile.messages.warn_in_other_words("syntax", "AM_GNU_GETTEXT is used without a folder 'po'");
    return;
  }
  if (!makefile.has_subdirs()) throw Unsupported("AM_GNU_GETTEXT used but SUBDIRS not defined");
  const Words subdirs = makefile.lists.words("SUBDIRS");
  if (std::ranges::find(subdirs, "po") == subdirs.end()) {
    makefile.messages.warn("syntax", makefile.variables.find("SUBDIRS")->place(),
                           "AM_GNU_GETTEXT used but 'po' not in SUBDIRS");
  }
  if ((std::ranges::find(subdirs, "intl") != subdirs.end()) == package.has_external_gettext)
    throw Unsupported("SUBDIRS does not agree with AM_GNU_GETTEXT about 'intl'");
  if (makefile.options.strictness() != Strictness::kForeign)
    makefile.require_file(package.first_calls.at("AM_GNU_GETTEXT"), "ABOUT-NLS");
}

void check_for_typos(Makefile& makefile) {
  makefile.variables.use("BUILT_SOURCES");
  for (const std::string_view suffix : split("SOURCES LIBADD LDADD LDFLAGS DEPENDENCIES")) {
    for (const Variable* const variable : makefile.variables.ending_in(suffix)) {
      const std::string& name = variable->name;
      if (makefile.package.substitutes(name) ||
          is_among(
              name,
              "AM_LDFLAGS CONFIGURE_DEPENDENCIES CONFIG_STATUS_DEPENDENCIES TAGS_DEPENDENCIES"))
        continue;
      std::string_view stem(name.data(), name.size() - suffix.size() - 1);
      for (const std::string_view start : {"nobase_", "dist_", "nodist_", "EXTRA_"}) {
        if (stem.starts_with(start)) stem.remove_prefix(start.size());
      }
      for (const auto& [condition, definition] : variable->definitions) {
        if (definition.is_used || definition.owner != Owner::kUser) continue;
        makefile.messages.warn("syntax", definition.place,
                               "variable '" + name +
                                   "' is defined but no program or\nlibrary has '" +
                                   std::string(stem) + "' as canonical name (possible typo)");
        break;
      }
    }
  }
}

}  // namespace acm4::automake
