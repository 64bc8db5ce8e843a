// Variables such as bin_PROGRAMS and nobase_dist_doc_DATA: a primary, and where its files go.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "autotools/automake/makefile.hpp"

namespace acm4::automake {

struct Primary {
  enum class Distribution { kNever, kIfAsked, kUnlessDeclined };

  std::string name;
  std::string fragment;
  // Any other folder NAME needs a variable NAMEdir.
  std::string_view folders;
  Distribution distribution = Distribution::kNever;
};

// The primary's variables. One whose folder is not defined, or is not allowed, is reported instead.
std::vector<Group> groups_of(Makefile& makefile, const Primary& primary);
// Adds the rules that install, remove and distribute the files of each group.
void add_primary(Makefile& makefile, const Primary& primary);
// Gives each program in a variable the suffix of an executable. Without `all`, that is only done
// for the programs that this Makefile builds.
void add_executable_suffixes(Makefile& makefile, const std::string& variable, bool all);

}  // namespace acm4::automake
