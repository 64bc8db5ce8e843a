// The objects of a Makefile's programs and libraries, and the rules that compile them.
#pragma once

#include <array>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "autotools/automake/languages.hpp"
#include "autotools/automake/makefile.hpp"

namespace acm4::automake {

// A program or a library.
struct Target {
  // The place `spot`, for a message that also names this target.
  Place leading_to(std::string spot) const {
    return place.leading_to(std::move(spot),
                            "while processing " + std::string(kind) + " '" + name + "'");
  }
  std::string object_suffix() const { return uses_libtool ? ".lo" : ".$(OBJEXT)"; }

  std::string_view kind;  // Such as "program".
  std::string name;
  std::string stem;  // What starts the names of its variables.
  bool uses_libtool = false;
  Place place{};
  bool has_namesake = false;  // Its name ends in one that two folders have a target of.
};

class Compilation {
 public:
  explicit Compilation(Makefile& makefile) : makefile_(makefile) {}

  // objects.cpp

  // Defines the target's list of objects, and gives the language whose linker it needs.
  const Language& add_objects(const Target& target);

  // replacements.cpp

  // If `entry` is a word such as @LIBOBJS@ or @ALLOCA@, this notes the sources that configure may
  // put there, and gives true.
  bool take_replacements(const ListEntry& entry);
  // A target with LIBOBJS must not list any of those sources itself.
  void check_not_listed(const Target& target);

  // compile_rules.cpp

  // Gives the name of a variable with the command that links the target.
  std::string link_command(const Target& target, const Language& linker);
  void add_rules();

 private:
  // A source that needs a rule of its own.
  struct Special {
    std::string source;
    std::string product;  // An object, without its suffix, or a generated source.
    std::string stem;     // That of the target, if its flags count.
    bool uses_libtool = false;
    bool is_distributed = true;
  };
  struct Source;

  // These start the names of a target's lists of sources.
  static constexpr std::array kSourcePrefixes = {"",        "EXTRA_",      "dist_",
                                                 "nodist_", "dist_EXTRA_", "nodist_EXTRA_"};

  Words objects_of(const Target& target, Source source, std::set<const Language*>& linkers);
  Words objects_by_suffix_rule(const Target& target, Source source,
                               std::set<const Language*>& linkers);
  void add_generated_source(const Target& target, const Language& language, const Source& source,
                            const std::string& product);
  bool note_product(const std::string& product, const Source& source);
  void note_object(const std::string& object, const Language& language, bool has_folder);
  void add_replacements(const std::string& word, const Place& place);
  void warn_of_folder(const Source& source);

  std::string command(const Language& language, const std::string& stem) const;
  std::string libtool(const Language& language, const std::string& stem, const char* mode);
  std::string link_text(const Language& linker, const std::string& stem);
  void add_common_rules();
  void add_dependency_tracking();
  void define_commands(const Language& language);
  void define_linker(const Language& language);
  void define_language(const Language& language);
  void add_rules_for(const std::string& suffix, const Language& language);

  Makefile& makefile_;
  std::map<std::string, const Language*> suffixes_;
  std::map<const Language*, std::vector<Special>> specials_;
  std::map<std::string, std::string> sources_by_object_;
  Names special_products_;
  Names dependency_files_;
  Names object_patterns_;  // What `make mostlyclean` removes in other folders.
  Names seen_languages_;   // The titles of those whose commands have variables.
  bool has_headers_ = false;
  bool needs_c_linker_ = false;
};

}  // namespace acm4::automake
