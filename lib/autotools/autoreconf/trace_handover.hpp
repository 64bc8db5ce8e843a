// How automake gets its traces from autoreconf's expansion.
//
// automake runs $AUTOCONF for them. autoreconf sets that to our autoconf, with an option that has
// it read the calls from a pipe, which it inherits through automake. They are sent once all that
// automake relies on has been written. So automake can be started early, and load its Perl in the
// meantime.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace acm4::autotools {

// With this as its first argument, our program is autoconf, whatever its name. The value is "early"
// if automake was started so, or else "late".
inline constexpr std::string_view kHandoverOption = "--autoconf-for-automake=";

// The value for $AUTOCONF. `macro_dir` may be empty.
std::string handover_command(const std::string& program, bool is_early,
                             const std::string& macro_dir);
// automake's side input, for the bytes of RecordedCalls. If they are empty, it expands anew.
std::string handover_input(std::string_view record);

// The other side: waits for the calls, and gives the output for `requests`, or nothing if an
// expansion is needed after all. It is a Failure if autoreconf has ended in the meantime.
std::optional<std::string> handed_over_traces(bool is_early,
                                              const std::vector<std::string>& requests);

}  // namespace acm4::autotools
