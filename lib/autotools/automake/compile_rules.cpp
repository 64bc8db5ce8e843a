// The rules that compile sources, and the variables that hold their commands.
#include <algorithm>

#include "autotools/automake/compilation.hpp"
#include "autotools/automake/unsupported.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

// The target's own flags of this kind, or else the Makefile's, and then the user's.
std::string all_flags(const Makefile& makefile, const std::string& stem, std::string_view kind) {
  const std::string own = stem + "_" + std::string(kind);
  const bool has_own = !stem.empty() && makefile.variables.has(own);
  return use_of(has_own ? own : "AM_" + std::string(kind)) + " " + use_of(kind);
}

std::string link_variable(const Language& language) {
  return language.name == "CC" ? "LINK" : std::string(language.name) + "LINK";
}

void check_user_variable(Makefile& makefile, std::string_view name) {
  const Variable* const variable = makefile.variables.find(name);
  if (variable == nullptr) return;
  for (const auto& [condition, definition] : variable->definitions) {
    if (definition.owner != Owner::kUser) continue;
    makefile.messages.warn("gnu", definition.place,
                           "'" + variable->name +
                               "' is a user variable, you should not override it;\nuse 'AM_" +
                               variable->name + "' instead");
  }
}

std::string removals(const Names& files) {
  std::string text;
  for (const std::string& file : files) text += (text.empty() ? "\t-rm -f " : "\n\t-rm -f ") + file;
  return text;
}

}  // namespace

std::string Compilation::command(const Language& language, const std::string& stem) const {
  std::string text = use_of(language.compiler);
  for (const std::string_view kind : split(language.flags)) {
    if (kind == "CPPFLAGS") text += " $(DEFS) $(DEFAULT_INCLUDES) $(INCLUDES)";
    text += " " + all_flags(makefile_, stem, kind);
  }
  return text;
}

std::string Compilation::libtool(const Language& language, const std::string& stem,
                                 const char* mode) {
  makefile_.define_verbosity("lt", "--silent");
  const bool has_tag =
      makefile_.package.libtool_tags.contains(language.libtool_tag) &&
      (makefile_.traits.passes_objective_c_tags || !language.libtool_tag.starts_with("OBJC"));
  return "$(LIBTOOL) $(AM_V_lt) " +
         (has_tag ? "--tag=" + std::string(language.libtool_tag) + " " : "") +
         all_flags(makefile_, stem, "LIBTOOLFLAGS") + " --mode=" + mode + " ";
}

std::string Compilation::link_text(const Language& linker, const std::string& stem) {
  return (makefile_.has_libtool() ? libtool(linker, stem, "link") : "") +
         use_of(std::string(linker.name) + "LD") + " " +
         all_flags(makefile_, stem, linker.link_flags) + " " +
         all_flags(makefile_, stem, "LDFLAGS") + " -o $@";
}

std::string Compilation::link_command(const Target& target, const Language& linker) {
  Variables& variables = makefile_.variables;
  std::string own = target.stem + "_LINK";
  if (variables.use(own)) return own;
  const std::string text = link_text(linker, target.stem);
  if (text == link_text(linker, "")) return link_variable(linker);
  variables.provide(own, text);
  return own;
}

void Compilation::add_common_rules() {
  Words folders;
  if (!makefile_.options.has("nostdinc")) {
    folders.emplace_back("-I.@am__isrc@");
    for (const std::string& header : words_of(makefile_.variables.value_of("CONFIG_HEADER"))) {
      if (folder_part(header) != ".") folders.push_back("-I" + folder_part(header));
    }
  }
  makefile_.add("compile", {{"DEFAULT_INCLUDES", joined(without_repeats(folders))},
                            {"MOSTLYRMS", removals(object_patterns_)},
                            {"DISTRMS", ""}});
}

void Compilation::add_dependency_tracking() {
  Variables& variables = makefile_.variables;
  if (makefile_.options.has("no-dependencies")) {
    variables.provide("depcomp", "");
    variables.provide("am__maybe_remake_depfiles", "");
    return;
  }
  if (dependency_files_.empty()) return;
  makefile_.require_aux_file({makefile_.am_file()}, "depcomp");
  variables.provide("depcomp", "$(SHELL) " + makefile_.aux_folder() + "/depcomp");
  variables.provide("am__maybe_remake_depfiles", "depfiles");
  variables.provide("am__depfiles_remade", joined(dependency_files_));
  makefile_.own_rules += "\n";
  for (const std::string& file : dependency_files_) {
    makefile_.own_rules +=
        "@AMDEP_TRUE@@am__include@ @am__quote@" + file + "@am__quote@ # am--include-marker\n";
  }
  makefile_.add("depend", {{"DISTRMS", removals(dependency_files_)}});
}

void Compilation::define_linker(const Language& language) {
  const std::string name(language.name);
  makefile_.variables.provide(name + "LD", use_of(language.compiler));
  makefile_.variables.provide(link_variable(language), link_text(language, ""));
  makefile_.define_silent_label(name + "LD");
}

void Compilation::define_commands(const Language& language) {
  const std::string name(language.command_variable);
  makefile_.variables.provide(name, command(language, ""));
  if (makefile_.has_libtool())
    makefile_.variables.provide("LT" + name,
                                libtool(language, "", "compile") + command(language, ""));
  makefile_.define_silent_label(std::string(language.name));
}

void Compilation::add_rules_for(const std::string& suffix, const Language& language) {
  const std::string style(language.dependency_style);
  const bool tracks = !style.empty() && !makefile_.options.has("no-dependencies");
  if (tracks && makefile_.traits.needs_amdep && !makefile_.package.conditionals.contains("AMDEP"))
    throw Unsupported({makefile_.am_file()}, "there are sources, but " + makefile_.package.input +
                                                 " looks for no compiler");
  const bool keeps_folders = makefile_.options.has("subdir-objects");
  const std::string label = "AM_V_" + std::string(language.name);
  const std::string variable(language.command_variable);
  const std::string fragment(language.fragment);
  const Markers common{{"EXT", suffix},
                       {"DERIVED-EXT", language.is_generator() ? generated_suffix(suffix) : ""},
                       {"FPFX", style},
                       {"AMDEP", tracks ? "AMDEP" : "FALSE"},
                       {"FASTDEP", tracks ? "am__fastdep" + style : "FALSE"},
                       {"-c", "-c"},
                       {"-o", "-o"},
                       {"SUBDIROBJ", keeps_folders},
                       {"VERBOSE", use_of(label)},
                       {"VERBOSE-NODEP", use_of(tracks ? label + "@am__nodep@" : label)}};
  const auto add = [&](std::string_view source, Markers markers) {
    // configure may have found a flag that the compiler needs for this suffix.
    const std::string own(source.substr(source.rfind('.') + 1));
    markers.emplace("SOURCEFLAG",
                    makefile_.package.fortran_suffixes.contains("." + own) && language.name == "FC"
                        ? use_of("FCFLAGS_" + own) + " "
                        : "");
    markers.insert(common.begin(), common.end());
    makefile_.add(fragment, markers);
  };
  add(suffix, {{"GENERIC", true},
               {"BASE", "$*"},
               {"DEPBASE", keeps_folders ? "$$depbase" : "$(DEPDIR)/$*"},
               {"SOURCE", "$<"},
               {"OBJ", "$@"},
               {"OBJOBJ", "$@"},
               {"LTOBJ", "$@"},
               {"NONLIBTOOL", true},
               {"DIST_SOURCE", false},
               {"COMPILE", use_of(variable)},
               {"LTCOMPILE", use_of("LT" + variable)}});
  if (!seen_languages_.emplace(language.title).second) return;
  for (const Special& special : specials_[&language]) {
    const std::string& base = special.product;
    const std::size_t name_start = base.rfind('/') + 1;
    std::string folder = base.substr(0, name_start);
    if (folder == "./") folder.clear();
    const std::string compile = command(language, special.stem);
    add(special.source, {{"GENERIC", false},
                         {"BASE", base.substr(0, base.rfind('.'))},
                         {"DEPBASE", folder + "$(DEPDIR)/" + base.substr(name_start)},
                         {"SOURCE", special.source},
                         {"OBJ", language.is_generator() ? base : base + ".o"},
                         {"OBJOBJ", base + ".obj"},
                         {"LTOBJ", base + ".lo"},
                         {"NONLIBTOOL", !special.uses_libtool},
                         {"LIBTOOL", special.uses_libtool},
                         {"DIST_SOURCE", special.is_distributed},
                         {"COMPILE", compile},
                         {"LTCOMPILE", libtool(language, special.stem, "compile") + compile}});
  }
  define_language(language);
}

// Adds what a language needs once, however many of its suffixes are used.
void Compilation::define_language(const Language& language) {
  makefile_.add("lang-compile", {{"PPF77", language.name == "PPF77"}, {"RATFOR", false}});
  const std::string reason = std::string(language.title) + " source seen";
  makefile_.require_variable({makefile_.am_file()}, reason, std::string(language.compiler));
  if (language.compiler == "CCAS")
    makefile_.require_variable({makefile_.am_file()}, reason, "CCASFLAGS");
  define_commands(language);
  // Yacc, Lex and the assemblers have no linker.
  const bool links = !language.is_generator() && (language.linker != "CC" || language.name == "CC");
  if (language.is_generator()) {
    makefile_.require_aux_file({makefile_.package.input}, "ylwrap");
    makefile_.variables.provide_unwrapped("YLWRAP", makefile_.aux_folder() + "/ylwrap");
  }
  if (links) define_linker(language_named(language.linker));
  std::vector<std::string_view> kinds = split(language.flags);
  std::ranges::reverse(kinds);
  for (const std::string_view kind : kinds) check_user_variable(makefile_, kind);
  if (links) check_user_variable(makefile_, "LDFLAGS");
}

void Compilation::add_rules() {
  if (!makefile_.sources.empty()) add_common_rules();
  add_dependency_tracking();
  for (const auto& [suffix, language] : suffixes_) add_rules_for(suffix, *language);
  // With sources in two languages, even if one is a header, the commands for C are defined too.
  needs_c_linker_ |= seen_languages_.size() + (has_headers_ ? 1 : 0) > 1;
  if (needs_c_linker_ && !seen_languages_.contains("C")) {
    define_commands(language_named("CC"));
    define_linker(language_named("CC"));
  }
}

}  // namespace acm4::automake
