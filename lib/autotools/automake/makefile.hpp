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
  const Disk& disk;
  std::string aux_folder{};
  Names makefiles{};  // The files that configure makes from a Makefile.in of ours.
  Names makefile_folders{};
  // The files that configure.ac requires go to the first Makefile in the top folder that
  // distributes anything.
  bool has_given_required_files = false;
  bool has_generated_aclocal = false;  // aclocal has written aclocal.m4.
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
  // The first four must outlive it. `am_stem` is the name of the Makefile.am without its `.am`.
  Makefile(const Run& shared, Tree& files, Messages& said, const ConfiguredFile& file,
           std::string am_stem);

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

  // Adds the rules of a fragment. Messages about it get the context of `cause`.
  void add(const std::string& fragment, const Markers& markers = {}, const Place& cause = {});
  // Whether the user has a target such as all-local. It gets an empty rule under the conditions
  // for which the user has given none.
  bool take_extension(const std::string& target);
  void distribute(const std::string& file) { distributed.insert(file); }
  // A use of a variable that has the words which `variable` has under any condition.
  std::string whole_list(const std::string& variable);
  // These make sure of a file in this folder, or of an auxiliary one, and distribute it.
  void require_file(const Place& place, const std::string& name,
                    autotools::AutomakeFault fault = autotools::AutomakeFault::kLacksOtherFile);
  void require_aux_file(const Place& place, const std::string& name);
  // Reports a variable that is not always defined under `condition`. `reason` says what needs it.
  // It gives the error, or null.
  Message* require_variable(const Place& place, const std::string& reason, const std::string& name,
                            const Condition& condition = {});
  // Gives the name of a file whose rule makes the folder of `file`, or nothing for this folder.
  std::string stamp_for_folder_of(const std::string& file);
  // The same for any folder, with no exception for this one.
  std::string stamp_for(const std::string& subfolder);
  // Defines AM_V_`name`, which stands for `quiet` under `make V=0`, and else for `loud`.
  void define_verbosity(const std::string& name, const std::string& quiet,
                        const std::string& loud = "");
  // The same for a command that is shown as `name`, and its target. It gives the use of it.
  std::string define_silent_label(const std::string& name);

  const Run& run;
  const Package& package;
  const autotools::AutomakeTraits& traits;
  Tree& tree;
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

  Words includes;    // The files that the Makefile.am includes, as its rules name them.
  Words files_read;  // Those and itself, from the top folder.
  Words all_needs;
  Words check_needs;
  Words check_targets;
  Words dist_targets;
  Words sources;
  Words dist_sources;
  std::map<std::string, std::vector<Group>> groups;  // For each primary.
  Names programs;
  Words target_stems;  // What starts the names of the variables of each program and library.
  Names distributed;
  bool has_required_files = false;
  std::map<std::string, Cleaning> cleaned;
  Names libtool_folders;

 private:
  Names stamped_;
};

}  // namespace acm4::automake
