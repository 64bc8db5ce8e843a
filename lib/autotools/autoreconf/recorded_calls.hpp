// Calls that an expansion made, kept so that they can be listed later in any format of --trace.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "autotools/autom4te/session.hpp"

namespace acm4::autotools {

class RecordedCalls {
 public:
  // From now on it keeps the calls of `macros`, a list with spaces, that `session` makes. It must
  // not be moved while the session expands.
  void record(Session& session, std::string_view macros);

  // All of it as bytes, for another process.
  const std::string& bytes() const { return bytes_; }

 private:
  std::string bytes_;
};

// What `--trace` would print for `requests`, given the bytes of a record. It is nothing if they ask
// for a macro that was not recorded.
std::optional<std::string> recorded_traces(std::string_view bytes,
                                           const std::vector<std::string>& requests);

}  // namespace acm4::autotools
