// How automake gets its traces from autoreconf's expansion.
//
// automake runs $AUTOCONF for them. autoreconf sets that to itself, with an option that names a
// file in memory. It keeps a lock on the file until the calls are in it, and all that automake
// relies on has been written. So automake can be started early, and load its Perl in the meantime.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/files.hpp"

namespace acm4::autotools {

// acm4-autoreconf acts as acm4-autoconf if its first argument is this, followed by the file's name.
inline constexpr std::string_view kHandoverOption = "--autoconf-for-automake=";

class TraceHandover {
 public:
  TraceHandover();

  // The value for $AUTOCONF. `macro_dir` may be empty.
  std::string command(const std::string& macro_dir) const;
  // Lets automake go on, with the bytes of RecordedCalls. If they are empty, it expands anew.
  void hand_over(std::string_view record);

 private:
  Descriptor file_;
};

// The other side: waits for the calls in `file`, and gives the output for `requests`, or nothing if
// an expansion is needed after all. It is a Failure if autoreconf has ended in the meantime.
std::optional<std::string> handed_over_traces(const std::string& file,
                                              const std::vector<std::string>& requests);

}  // namespace acm4::autotools
