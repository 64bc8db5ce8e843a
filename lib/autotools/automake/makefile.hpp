// One Makefile.in while it is being made. The steps in steps.hpp each add their part to it.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "autotools/automake/fragments.hpp"
#include "autotools/automake/lists.hpp"
#include "autotools/automake/package.hpp"
#include "autotools/automake/tree.hpp"

namespace acm4::automake {

// What the Makefiles of a run have in common.
struct Run {
  const Package& package;
  const Installed& installed;
  Tree& tree;
  Messages& messages;
  std::string aux_folder{};
  Names makefiles{};  // The files that configure makes from a Makefile.in of ours.
  Names makefile_folders{};
  bool has_required_variables = false;
  bool has_advised_subdir_objects = false;
};

// A variable of a primary, such as bin_PROGRAMS.
struct Group {
  std::string variable;
  std::string prefix;  // All that precedes the primary, such as `nobase_dist_doc`.
  std::string folder;  // That without `nobase_`, `dist_` and the like.
  bool keeps_folders = false;

  bool is_installed() const { return folder != "noinst" && folder != "check" && folder != "EXTRA"; }
};

enum class Cleaning { kMostly, kPlain, kDist, kMaintainer };

struct Makefile {
  // `file` must outlive it. `am_stem` is the name of the Makefile.am without its `.am`.
  Makefile(Run& shared, const ConfiguredFile& file, std::string am_stem);

  bool is_top() const { return folder == "."; }
  bool has_subdirs() const { return variables.has("SUBDIRS"); }
  bool has_libtool() const { return variables.has("LIBTOOL"); }
  std::string am_file() const { return stem + ".am"; }
  // A name that is given from the top folder, as this Makefile has it. A source starts with
  // $(srcdir) or $(top_srcdir).
  std::string built_path(const std::string& path) const;
  std::string source_path(const std::string& path) const;
  // The folder of the auxiliary scripts, as the rules name it.
  std::string aux_folder() const;

  // Adds the rules of a fragment.
  void add(const std::string& fragment, const Markers& markers = {});
  // Whether the user has a target such as all-local. It gets an empty rule under the conditions
  // for which the user has given none.
  bool take_extension(const std::string& target);
  void distribute(const std::string& file) { distributed.insert(file); }
  // A use of a variable that has the words which `variable` has under any condition.
  std::string whole_list(const std::string& variable);
  // These make sure of a file in this folder, or of an auxiliary one, and distribute it.
  void require_file(const Place& place, const std::string& name);
  void require_aux_file(const Place& place, const std::string& name);
  // Anything that only configure can define is Unsupported if it is missing.
  void require_variables(std::string_view names);
  // Gives the name of a file whose rule makes the folder of `file`, or nothing for this folder.
  std::string stamp_for_folder_of(const std::string& file);
  std::string stamp_for(const std::string& subfolder);
  // Defines AM_V_`name`, which stands for `quiet` under `make V=0`, and else for `loud`.
  void define_verbosity(const std::string& name, const std::string& quiet,
                        const std::string& loud = "");
  // The same for a command that is shown as `name`, and its target. It gives the use of it.
  std::string define_silent_label(const std::string& name);

  Run& run;
  const Package& package;
  Messages& messages;
  const ConfiguredFile& configured;
  const std::string stem;
  const std::string folder;
  Options options;
  Variables variables;
  Lists lists;
  Rules rules;
  Fragments fragments;

  // The parts of the text, in their order. The variables go after the first.
  std::string heading;
  std::string all_rule;
  std::string own_rules;
  std::string user_rules;

  Words includes;  // The files that the Makefile.am includes.
  Words all_needs;
  Words check_needs;
  Words check_targets;
  Words dist_targets;
  Words sources;
  Words dist_sources;
  std::map<std::string, std::vector<Group>> groups;  // For each primary.
  Names programs;
  Names distributed;
  std::map<std::string, Cleaning> cleaned;
  Names libtool_folders;

 private:
  Names stamped_;
};

}  // namespace acm4::automake
