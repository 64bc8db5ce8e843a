// The expansion by which aclocal learns what configure.ac really calls.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "autotools/autom4te/expansion_inputs.hpp"

namespace acm4::autotools {

struct MacroTrace {
  int status = 0;  // If it is not 0, the expansion has failed, and that has been reported.
  std::set<std::string, std::less<>> called;
  // For each macro of AC_DEFUN or its kin, the file in which it was last defined.
  std::map<std::string, std::string, std::less<>> defining_files;
  std::vector<std::string> macro_folders;  // Those of AC_CONFIG_MACRO_DIRS.
  std::string autoconf_version;            // It is empty unless the project uses Automake.
  std::vector<std::string> files_read;
};

// Traces, and gives an earlier result again for as long as it holds.
class MacroTracer {
 public:
  // Expands `job.files` with Autoconf's library, and watches for calls of `macros`. The result
  // lives as long as the tracer.
  const MacroTrace& trace(JobSettings job, const std::set<std::string_view>& macros,
                          Reporter& reporter, const FailureExplainer& explain_failure);

  // Says that a file of the project may have changed, so that a command could give another answer.
  void note_change() { ++changes_; }

 private:
  struct PastTrace {
    std::vector<std::string> macros;
    int changes_before;
    MacroTrace result{};
    std::optional<ExpansionInputs> inputs{};  // A trace that failed has none.
  };

  std::deque<PastTrace> past_;
  int changes_ = 0;
};

}  // namespace acm4::autotools
