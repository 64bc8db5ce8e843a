// A process that autoreconf has started.
#pragma once

#include <sys/types.h>

#include <optional>

#include "autotools/autoreconf/held_output.hpp"
#include "autotools/autoreconf/status_line.hpp"
#include "autotools/autoreconf/toolchain.hpp"
#include "base/subprocess.hpp"

namespace acm4::autotools {

// How a process has ended. One that a signal ended has the status that a shell would give.
struct Ending {
  int status = 0;
  int signal = 0;
};

// Nothing while the process runs.
std::optional<Ending> poll_process(pid_t process);

class ToolProcess {
 public:
  struct Manner {
    EnvironmentChanges changes{};
    bool holds_output = false;  // It is held anyway while the status line may show.
    Sink* output = nullptr;     // It takes the standard output, unless it is null.
    // On an interrupt it gets a few seconds to finish, since it would leave half a file behind.
    bool may_finish = false;
  };

  ToolProcess(const Tool& tool, const Words& arguments, const Manner& manner,
              StatusLine& status_line);
  ToolProcess(const ToolProcess&) = delete;
  ToolProcess& operator=(const ToolProcess&) = delete;
  // Kills a process that was not waited for, and drops its output.
  ~ToolProcess();

  pid_t id() const { return process_; }
  // Passes its output on until it ends. On an interrupt, it throws Interrupted after that.
  Ending wait();

 private:
  void send(int signal) const;

  StatusLine& status_line_;
  bool may_finish_;
  bool has_own_group_;
  std::optional<HeldOutput> held_;
  pid_t process_ = 0;  // It is 0 once the process has ended.
};

}  // namespace acm4::autotools
