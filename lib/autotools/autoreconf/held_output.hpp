// What another process prints, held until its turn comes.
//
// It waits in pipes. So a process that prints more than a pipe takes just waits too, and no amount
// of output can use up the memory.
#pragma once

#include <vector>

#include "autotools/autoreconf/status_line.hpp"
#include "base/files.hpp"

namespace acm4::autotools {

class HeldOutput {
 public:
  // The standard output goes to `captured`, unless that is null. Otherwise, if our own two streams
  // lead to one place, the two are held together, and so keep their order.
  explicit HeldOutput(Sink* captured = nullptr);

  // The descriptors for the other process. Close them here once it has been started.
  int output() const { return streams_.back().write_end.get(); }
  int errors() const { return streams_.front().write_end.get(); }
  void close_write_ends();
  // For a forked process: its standard output and standard error are held from now on.
  void take_over_own_streams();

  // Each takes what has come since the last call, and gives whether there was any.
  bool pass_on(StatusLine& status_line) { return take(&status_line); }
  bool discard() { return take(nullptr); }

 private:
  struct HeldStream {
    Descriptor read_end;
    Descriptor write_end;
    int destination;
  };

  void add_stream(int destination);
  bool take(StatusLine* status_line);

  Sink* captured_;
  std::vector<HeldStream> streams_;
};

}  // namespace acm4::autotools
