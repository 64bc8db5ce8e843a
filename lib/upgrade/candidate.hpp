// One thing that is out of date, and the ways in which it could be rewritten.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "diagnostics/diagnostic.hpp"

namespace acm4::upgrade {

// What a change is for, and so may do to the script. Each list has spaces between its words.
struct Allowance {
  bool is_none() const { return *this == Allowance(); }
  bool operator==(const Allowance&) const = default;

  // The commands of these macros may come, go or change. Each must be in kReplacedMacros.
  std::string_view replaced{};
  // The same for the commands that this macro has itself, without those of the macros it calls.
  std::string_view own_commands_of{};
  // These defines and substitutions may go or change, if nothing in the project uses them.
  std::string_view unused_names{};
  // These may come or change, whoever uses them.
  std::string_view changed_names{};
  bool reorders = false;
  // These lines may be added to test programs.
  std::vector<std::string> added_lines{};
};

inline constexpr std::string_view kReplacedMacros =
    "AC_INIT AC_OUTPUT AM_INIT_AUTOMAKE AC_PROG_EGREP AC_PROG_GREP AC_HEADER_TIME AC_TYPE_SIGNAL "
    "AC_PROG_LEX AM_PROG_MKDIR_P AC_PROG_MKDIR_P";

struct Way {
  std::vector<Edit> edits{};  // They are in order, and apart.
  std::string title{};        // Such as "AC_TRY_LINK is now AC_LINK_IFELSE".
  Allowance allowance{};
  std::string autoconf{};     // The first release that has all of the new text, if that matters.
  std::string consequence{};  // What the account has to say of it, beyond the names that differ.
  // A define that it keeps only for the sake of the sources, which should stop using it.
  std::string_view kept_define{};
};

struct Candidate {
  std::string path;
  std::size_t offset = 0;   // Where its name stands in the file.
  std::string macro{};      // The one that is obsolete, or whose call is of an old form.
  std::string problem{};    // Such as "AC_TRY_LINK is obsolete".
  std::string by_hand{};    // What to do if no way stands the check.
  std::vector<Way> ways{};  // The first one that stands the check is taken.
  // A way counts only if it takes one of Autoconf's warnings away.
  bool must_silence = false;
  // It only gives a macro its other name, which is right even where no script shows that.
  bool is_evident = false;
  // The linter has checked its one way, which is enough if the script was not valid without it.
  bool may_mend_script = false;
  // It lies under a test such as m4_ifdef. If no script reaches it, it is meant for older releases.
  bool is_fallback = false;
  // The call of the macro in whose definition it lies. It is empty outside all definitions.
  std::string trial{};
};

}  // namespace acm4::upgrade
