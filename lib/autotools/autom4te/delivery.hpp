// The last step of autom4te's jobs: the result goes to a stream, or replaces a file.
#pragma once

#include <optional>
#include <string_view>

#include "autotools/autom4te/session.hpp"

namespace acm4::autotools {

class Delivery {
 public:
  // Both must outlive it.
  Delivery(const JobSettings& settings, const Hooks& hooks);

  // Null if the result goes to a file.
  Sink* stream();

  // Gives the exit status. A result that does not pass is still shown on a stream, but replaces no
  // file.
  int deliver(std::string_view text, std::optional<unsigned> mode, bool passes, Session& session);

 private:
  bool is_outdated(const std::string& path, const Session& session) const;

  const JobSettings& settings_;
  const Hooks& hooks_;
  FdSink stdout_;
};

}  // namespace acm4::autotools
