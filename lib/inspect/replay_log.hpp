// What a run got from the world that cannot be had twice, so that the run can be repeated in
// silence: no command runs again, no file is made, and no pipe is read.
#pragma once

#include <deque>
#include <functional>
#include <string>

#include "autotools/autom4te/autom4te.hpp"
#include "inspect/sources.hpp"

namespace acm4::inspect {

// Thrown in a replay that asks for something which the first run did not.
struct Diverged {};

class ReplayLog {
 public:
  // `sources` must outlive the log, and the log the runs.
  explicit ReplayLog(Sources& sources) : sources_(sources) {}

  // Makes a run with these hooks write the log. `printed`, if it is given, also gets what
  // `syscmd` prints.
  void record(autotools::Hooks& hooks, std::function<void(std::string_view)> printed = {});
  // Makes a run with these hooks read it, once.
  void replay(autotools::Hooks& hooks, std::function<void(std::string_view)> printed);

 private:
  struct Entry {
    std::string request;  // A command, or the template of a temporary file.
    std::string answer{};
    int status = 0;
    int error = 0;
  };
  class Relay;
  class Recorder;
  class Replayer;

  void add(Entry entry);
  Entry take(const std::string& request);

  Sources& sources_;
  std::deque<Entry> entries_;
  std::size_t bytes_ = 0;
};

}  // namespace acm4::inspect
