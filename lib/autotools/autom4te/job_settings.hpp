// What autom4te, autoconf or autoheader is asked to do.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/workplace.hpp"
#include "m4/core/engine_options.hpp"
#include "m4/host/safe_host.hpp"

namespace acm4::autotools {

class Witness;

// The engine as autom4te sets it up: calls nest 1024 deep, and its warnings fail the run unless
// $AUTOM4TE_NO_FATAL is set.
EngineOptions autom4te_engine_options();

// The program of GNU's whose job a run does.
enum class Driver { kAutom4te, kAutoconf, kAutoheader, kAclocal };

struct JobSettings {
  Workplace here;
  Driver driver = Driver::kAutom4te;
  std::string macro_dir;               // If this is empty, Autoconf's library is searched for.
  std::vector<std::string> languages;  // With none, no library and no autom4te.cfg is read.
  std::vector<std::string> files;      // FILE, FILE? if optional, FILE.m4f, or - for stdin.
  bool trailer = false;                // Read the library's final checks before the last file.
  bool melt = false;
  bool keep_bytes = false;
  std::vector<std::string> prepend_include;
  std::vector<std::string> include;

  std::optional<std::string> output;  // Standard output if there is none, or it is "-".
  std::optional<unsigned> mode;
  bool stream = false;  // Write standard output as it comes, even if the run then fails.
  bool force = false;
  // autoreconf asks that an unchanged output be replaced only if Make would find it out of date.
  bool is_part_of_autoreconf = false;
  bool replace_handwritten = false;  // autoheader's -R.
  bool freeze = false;
  std::string save_state;  // As m4's -F: the state goes to this file, besides the expansion.
  // If not empty, the run starts as plain m4 would: lines keep their trailing blanks, and the
  // engine's warnings and exit get no word from the driver. A call of this macro ends that.
  std::string lenient_until;
  std::vector<std::string> traces;  // MACRO or MACRO:FORMAT.
  std::string depfile;

  std::vector<std::string> warnings;  // The values of -W.
  bool verbose = false;
  Safety safety;
  // More folders that --safe may read. They are not searched, and need not exist.
  std::vector<std::string> admitted_folders;
  EngineOptions engine = autom4te_engine_options();  // Its program and search path are not used.
  Witness* witness = nullptr;                        // It may be null.

  bool writes_to_stdout() const { return output.value_or("-") == "-"; }
};

}  // namespace acm4::autotools
