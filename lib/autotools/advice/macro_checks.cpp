// A macro is not defined. The cure depends on where its file is, if it is anywhere.
#include <algorithm>

#include "autotools/advice/checks.hpp"
#include "autotools/installation/automake.hpp"
#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/pack.hpp"
#include "base/environment.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "diagnostics/nearest.hpp"
#include "syntax/signature.hpp"

namespace acm4::advice {
namespace {

struct MissingMacro {
  std::string name;
  Location place;
};

// The project's own way to make its `configure`, unless that is what is running.
std::string bootstrap_script(const Case& facts) {
  if (is_in_environment(kInScriptVariable)) return "";
  for (const std::string_view name : split(kBootstrapScripts)) {
    std::string path(name);
    if (facts.text_of(path).starts_with("#!") && is_executable(facts.here.resolve(path)))
      return path;
  }
  return "";
}

// After autoconf or automake alone, aclocal has yet to gather what the cure brings.
Remedy with_aclocal(const Case& facts, Remedy remedy) {
  if (facts.is_autoreconf() || facts.occasion.tool == "aclocal" || facts.may_be_followed()) {
    remedy.help += ", and run this again";
    return remedy;
  }
  remedy.help += ", and run 'acm4-autoreconf -i'";
  if (remedy.cure.kind == Cure::Kind::kCommand)
    remedy.cure.text += " && " + facts.autoreconf_with("-i");
  return remedy;
}

Remedy for_searched_file(Case& facts, const std::string& macro, const std::string& file) {
  const std::string start = facts.shown(file) + " has it, but ";
  const std::string gathered = facts.text_of("aclocal.m4");
  if (!gathered.empty() && !autotools::is_written_by_aclocal(gathered)) {
    const bool can_move = !facts.here.exists("acinclude.m4");
    return with_aclocal(facts, {start + "aclocal.m4 was written by hand, so aclocal does not run; "
                                        "move its text to acinclude.m4",
                                running(can_move ? "mv " + facts.word_for("aclocal.m4") + " " +
                                                       facts.word_for("acinclude.m4")
                                                 : "")});
  }
  if (facts.failed_step == "aclocal" && !file.starts_with('/')) {
    // aclocal expands configure.ac once before it knows the folders that this names.
    const std::string flag = "-I " + folder_of(file);
    const bool can_add =
        facts.macro_search().flag_folders().empty() && facts.here.exists("Makefile.am");
    return {
        start + "aclocal needs it before it has read AC_CONFIG_MACRO_DIRS; give aclocal " + flag +
            ", as ACLOCAL_AMFLAGS in Makefile.am does",
        can_add
            ? Cure{Cure::Kind::kLine, "ACLOCAL_AMFLAGS = " + flag, {facts.shown("Makefile.am"), 1}}
            : Cure()};
  }
  if (facts.is_autoreconf() || facts.failed_step == "aclocal") {
    return {start + "aclocal has not taken that: it was left out, or sees no call by this name",
            {}};
  }
  if (!autotools::find_gnu_program("aclocal")) {
    Remedy remedy = remedy_for(*package_of_program("aclocal"));
    remedy.help.insert(0, "aclocal has to bring it in; ");
    return with_aclocal(facts, std::move(remedy));
  }
  return {"aclocal.m4 lacks " + macro + "; run 'acm4-autoreconf -i' to bring it in",
          running(facts.autoreconf_with("-i"))};
}

Remedy for_project_file(Case& facts, const std::string& file) {
  const std::string folder = folder_of(file);
  const std::string start = facts.shown(file) + " has it, but aclocal does not look there; ";

  if (shell_word(folder) != folder || contains(folder, ",")) {
    return {start + "give the folder a plain name, and put that in AC_CONFIG_MACRO_DIRS", {}};
  }
  // libtoolize takes the first folder of the last call, and insists that ACLOCAL_AMFLAGS agrees.
  const MacroSearch& search = facts.macro_search();
  const std::vector<std::string>& others =
      search.flag_folders().empty() ? search.named_folders() : search.flag_folders();
  const std::string folders =
      (others.empty() || others.front() == folder ? "" : others.front() + " ") + folder;
  return with_aclocal(
      facts, {start + "name its folder in AC_CONFIG_MACRO_DIRS",
              facts.adding("AC_CONFIG_MACRO_DIRS([" + folders + "])", "AC_CONFIG_MACRO_DIR")});
}

Remedy for_machine_file(const Case& facts, const std::string& file, const KnownPackage* package) {
  const std::string owner = package != nullptr ? ", from " + std::string(package->name) + "," : "";
  if (autotools::active_pack() != nullptr) {
    return {file + owner + " has it, but the pack does not; make the pack again with that folder " +
                "in ACLOCAL_PATH, or copy the file into the project",
            {}};
  }
  const std::string others = environment("ACLOCAL_PATH");
  return with_aclocal(
      facts,
      {file + owner + " has it, but aclocal does not look there; add its folder to ACLOCAL_PATH",
       running("export ACLOCAL_PATH=" +
               shell_word((others.empty() ? "" : others + ":") + folder_of(file)))});
}

Remedy for_package(const Case& facts, const KnownPackage& package) {
  const std::string origin = "it usually comes with " + std::string(package.name) + "; ";
  if (package.macro_file.empty()) {
    const std::string script = bootstrap_script(facts);
    if (script.empty()) return {origin + "copy its file into the project", {}};
    const std::string entering =
        facts.shown(".") == "." ? "" : "cd " + facts.word_for(".") + " && ";
    return {origin + "the project's own script may bring that in",
            running(entering + own_command("acm4-with") + " ./" + script)};
  }
  const auto libtool = package.name == "libtool"
                           ? autotools::find_installations(autotools::kLibtoolPackage)
                           : std::vector<autotools::Installation>();
  Remedy remedy = remedy_for(package, !libtool.empty() && libtool.front().lacks_data);
  remedy.help.insert(0, origin);
  return with_aclocal(facts, std::move(remedy));
}

// No file here has the macro, and no package that is missing is known to.
Remedy for_stranger(Case& facts, const std::string& macro, const KnownPackage* package) {
  std::vector<std::string> names = facts.macro_search().searched_macros();
  names.insert(names.end(), facts.evidence.macros.begin(), facts.evidence.macros.end());
  const std::string meant = nearest_name(macro, names);
  const bool has_own_prefix = package != nullptr && package->name != "automake";
  if (!meant.empty() && (!has_own_prefix || is_one_slip(macro, meant))) {
    return {"did you mean " + meant + "?", {Cure::Kind::kName, meant}};
  }
  std::string help = has_own_prefix ? "the " + std::string(package->name) +
                                          " that is here lacks it; get a later one"
                                    : "no macro file here has it; install the package that does";
  help += ", or copy its file into a folder that AC_CONFIG_MACRO_DIRS names";
  if (const std::string script = bootstrap_script(facts); !script.empty())
    help += "; the project's " + script + " may see to that";
  return {help, {}};
}

Remedy remedy_for_macro(Case& facts, const std::string& macro) {
  const MacroSearch& search = facts.macro_search();
  const KnownPackage* const package = package_of_macro(macro);
  if (const MacroHome* const home = search.home_of(macro)) {
    const std::string& file = home->file;
    const bool is_at_the_top =
        home->reach == MacroHome::Reach::kInProject && folder_of(file) == ".";
    if (is_at_the_top || (home->needs_include && !file.starts_with('/'))) {
      return with_aclocal(
          facts, {facts.shown(file) + " has it, but aclocal does not take that; include it",
                  facts.adding("m4_include([" + file + "])")});
    }
    // Only autoreconf and Make pass ACLOCAL_AMFLAGS on, and a script may not.
    const auto is_among_folders = [&file](const auto& folders) {
      return std::ranges::count(folders, folder_of(file)) != 0;
    };
    if (facts.may_be_followed() && is_among_folders(search.flag_folders()) &&
        !is_among_folders(search.named_folders())) {
      return for_project_file(facts, file);
    }
    if (home->reach == MacroHome::Reach::kSearched) return for_searched_file(facts, macro, file);
    if (home->reach == MacroHome::Reach::kInProject) return for_project_file(facts, file);
    return for_machine_file(facts, file, package);
  }
  return search.is_known_macro(macro) ? for_package(facts, *package)
                                      : for_stranger(facts, macro, package);
}

// The macros that have one cure get one note, at the first of them.
void note_macros(Case& facts, std::vector<MissingMacro> macros, std::string_view consequence) {
  std::ranges::stable_sort(macros, {}, [input = facts.input()](const MissingMacro& macro) {
    return std::pair(macro.place.file != input, macro.place.line);
  });
  struct Group {
    Location place;
    Remedy remedy;
    std::vector<std::string> names{};
  };
  std::vector<Group> groups;
  for (const MissingMacro& macro : macros) {
    Remedy remedy = remedy_for_macro(facts, macro.name);
    auto group = std::ranges::find_if(groups, [&remedy](const Group& other) {
      return remedy.cure.text.empty() ? other.remedy.help == remedy.help
                                      : other.remedy.cure.text == remedy.cure.text;
    });
    if (group == groups.end()) group = groups.insert(group, {macro.place, std::move(remedy)});
    group->names.push_back(macro.name);
  }
  for (Group& group : groups) {
    facts.note(group.place,
               listed(group.names) + (group.names.size() == 1 ? " is" : " are") + " not defined, " +
                   std::string(consequence),
               std::move(group.remedy.help), std::move(group.remedy.cure));
  }
}

// aclocal.m4 comes last, since its text is only a copy.
Location place_of_call(const Case& facts, const std::string& name, int line_of_script) {
  std::vector<std::string> files = facts.evidence.script->project_files;
  std::ranges::stable_partition(files, [](auto& file) { return file.starts_with("configure."); });
  std::ranges::stable_partition(files, [](auto& file) { return file != "aclocal.m4"; });
  for (const std::string& file : files) {
    if (const int line = facts.line_with(file, name); line != 0) return {file, line};
  }
  return {"configure", line_of_script};
}

bool is_worth_a_note(Case& facts, const std::string& name, const Evidence::LeftWord& word) {
  if (facts.macro_search().is_known_macro(name)) return true;
  if (!word.is_command || !(word.has_arguments || syntax::has_macro_prefix(name))) return false;
  // Of a word that an error has named, autoconf alone says no more than GNU's does.
  const KnownPackage* const package = package_of_macro(name);
  const bool is_of_a_package = package != nullptr && package->name != "automake";
  return !word.is_forbidden ||
         (facts.is_autoreconf() && (!facts.occasion.has_rich_errors || is_of_a_package));
}

}  // namespace

void check_left_macros(Case& facts) {
  std::vector<MissingMacro> undefined;
  std::vector<MissingMacro> unexpanded;
  for (const auto& [name, word] : facts.evidence.script->left_words) {
    const bool is_defined = facts.evidence.is_defined(name);
    if (is_defined ? word.is_forbidden : !is_worth_a_note(facts, name, word)) continue;
    (is_defined ? unexpanded : undefined).push_back({name, place_of_call(facts, name, word.line)});
  }
  // A macro that is defined is mostly left over in the arguments of one that is not.
  if (!undefined.empty()) return note_macros(facts, undefined, "so configure will not work");
  for (const MissingMacro& macro : unexpanded) {
    facts.note(macro.place, macro.name + " is left in configure as it stands, though it is defined",
               "look for one pair of quotes too many, or for a definition that comes later");
  }
}

bool check_demanded_macros(Case& facts, std::string_view source_line) {
  const Diagnostic& error = *facts.evidence.stop;
  const std::string text = std::string(source_line) + "\n" + error.message;
  std::vector<MissingMacro> macros;
  for (std::size_t next = 0; next < text.size(); ++next) {
    const std::string name(name_at(text, next));
    const std::string_view before = trim_end(std::string_view(text).substr(0, next), "[( ");
    next += name.size();
    if (!syntax::looks_like_macro(name) || facts.evidence.is_defined(name) ||
        std::ranges::count(macros, name, &MissingMacro::name) != 0) {
      continue;
    }
    const bool is_asked_about = before.ends_with("ifndef") || before.ends_with("ifdef");
    const bool is_in_message = next > source_line.size();
    if ((is_asked_about || is_in_message) && facts.macro_search().is_known_macro(name))
      macros.push_back({name, error.location});
  }
  note_macros(facts, macros, "and the input insists on it");
  return !macros.empty();
}

}  // namespace acm4::advice
