// What GNU's coding standards and Gettext ask for, and the warning about a misspelled variable.
#include <algorithm>

#include "autotools/automake/steps.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

// The file may also have the suffix `.md`.
std::string name_of_text(Makefile& makefile, const std::string& name) {
  Tree& tree = makefile.tree;
  const bool is_markdown = makefile.traits.knows_markdown && !tree.has_file(".", name) &&
                           tree.has_file(".", name + ".md");
  return is_markdown ? name + ".md" : name;
}

void require_text(Makefile& makefile, const std::string& name) {
  makefile.require_file({makefile.am_file()}, name_of_text(makefile, name),
                        autotools::AutomakeFault::kLacksStandardText);
}

// By the Gnits standards a version is MAJOR.MINOR, perhaps with a letter or a third number that
// marks an alpha release, and perhaps with a hyphen and the name of a fork.
void check_release(Makefile& makefile) {
  const Package& package = makefile.package;
  const std::string& version = package.version;
  const auto end_of_number = [&version](std::size_t dot) {
    return at(version, dot) == '.' && is_digit(at(version, dot + 1))
               ? skip(version, dot + 1, is_digit)
               : dot;
  };
  const std::size_t major = skip(version, 0, is_digit);
  const std::size_t minor = end_of_number(major);
  const std::size_t alpha = is_lower(at(version, minor)) ? minor + 1 : end_of_number(minor);
  const auto is_alphanumeric = [](char c) { return is_letter(c) || is_digit(c); };
  const bool has_fork = at(version, alpha) == '-' && alpha + 1 < version.size() &&
                        skip(version, alpha + 1, is_alphanumeric) == version.size();
  const bool is_standard = major > 0 && minor > major && (alpha == version.size() || has_fork);
  if (makefile.options.strictness() == Strictness::kGnits && !is_standard)
    makefile.messages.error(package.version_place,
                            "version " + quote(version) + " doesn't follow Gnits standards");
  if (!makefile.options.has("readme-alpha") || !is_standard || alpha == minor) return;
  const std::string name = name_of_text(makefile, "README-alpha");
  if (makefile.tree.has_file(".", name)) makefile.distribute(name);
}

}  // namespace

void check_standard_files(Makefile& makefile) {
  if (makefile.is_top()) check_release(makefile);
  if (!makefile.is_top() || makefile.options.strictness() == Strictness::kForeign) return;
  for (const std::string& name : words_of(makefile.traits.required_texts))
    require_text(makefile, name);
  Tree& tree = makefile.tree;
  const Words licences =
      words_of("COPYING.LIB COPYING.LESSER " + std::string(makefile.traits.more_licences));
  if (std::ranges::none_of(licences,
                           [&tree](const auto& name) { return tree.has_file(".", name); }))
    makefile.require_file({makefile.am_file()}, "COPYING");
  for (const char* const option : {"no-installman", "no-installinfo"}) {
    if (makefile.options.has(option))
      makefile.messages.error(makefile.options.place_of(option),
                              "option " + quote(option) + " disallowed by GNU standards");
  }
  if (makefile.options.strictness() == Strictness::kGnits) require_text(makefile, "THANKS");
}

void check_gettext(Makefile& makefile) {
  const Package& package = makefile.package;
  if (!package.calls("AM_GNU_GETTEXT") || !makefile.is_top()) return;
  if (!makefile.has_subdirs()) {
    makefile.messages.error({package.input}, "AM_GNU_GETTEXT used but SUBDIRS not defined");
    return;
  }
  const Words subdirs = makefile.lists.words("SUBDIRS");
  const auto warn = [&makefile](const char* text) {
    makefile.messages.warn("syntax", makefile.variables.find("SUBDIRS")->place(), text);
  };
  const bool has_po_folder = makefile.tree.is_folder("po");
  if (has_po_folder && std::ranges::find(subdirs, "po") == subdirs.end())
    warn("AM_GNU_GETTEXT used but 'po' not in SUBDIRS");
  const bool has_intl = std::ranges::find(subdirs, "intl") != subdirs.end();
  if (package.has_external_gettext && !package.calls("AM_GNU_GETTEXT_INTL_SUBDIR")) {
    if (has_intl) warn("'intl' should not be in SUBDIRS when AM_GNU_GETTEXT([external]) is used");
  } else if (has_po_folder && !has_intl) {
    warn("AM_GNU_GETTEXT used but 'intl' not in SUBDIRS");
  }
  if (makefile.options.strictness() >=
      (makefile.traits.needs_about_nls_only_for_gnits ? Strictness::kGnits : Strictness::kGnu))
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
      for (const std::string_view start : {"EXTRA_", "nobase_", "nodist_", "dist_"}) {
        if (!stem.starts_with(start)) continue;
        stem.remove_prefix(start.size());
        if (start == "nodist_") break;
      }
      for (const auto& [condition, definition] : variable->definitions) {
        if (definition.is_used || definition.owner != Owner::kUser) continue;
        makefile.messages
            .warn("syntax", definition.place,
                  "variable '" + name + "' is defined but no program or\nlibrary has '" +
                      std::string(stem) + "' as canonical name (possible typo)")
            .suggest(stem, makefile.target_stems);
        break;
      }
    }
  }
}

}  // namespace acm4::automake
