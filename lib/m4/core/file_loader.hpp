// Finds files along the search path, puts them on the input, and follows how they are read.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "m4/core/debug.hpp"
#include "m4/core/engine_options.hpp"
#include "m4/core/host.hpp"
#include "m4/core/input.hpp"
#include "m4/core/output.hpp"
#include "m4/core/run_observer.hpp"
#include "m4/core/work_meter.hpp"

namespace acm4 {

// Thrown when a file that was opened cannot be read. A sink that cannot be written throws
// std::system_error, which passes through to the caller of the engine.
struct ReadError {};

struct FoundFile {
  std::unique_ptr<Reader> reader;  // If this is null, `error` is an errno value that says why.
  std::string path;
  int error = 0;
};

class FileLoader final : private Input::Listener {
 public:
  FileLoader(Host& host, const EngineOptions& options, TextBudget& budget, Input& input,
             Output& output, Debug& debug, WorkMeter& work, const RunObserver& observer);
  FileLoader(const FileLoader&) = delete;
  FileLoader& operator=(const FileLoader&) = delete;

  // `from` is the place of the call that asks.
  FoundFile search(std::string_view name, Host::Use use, const Place& from);
  // Makes a file that search() found the next thing that is read.
  void push(FoundFile file, const Place& from, int first_line = 1);
  // Does the same for input that the caller of the engine has opened.
  void push(std::string_view name, std::unique_ptr<Reader> reader, int first_line);
  // Gives the one copy of a file's name that places point to.
  const std::string* intern(std::string_view name);

  // Counts a request to the world outside, which search() does by itself. Each read of a file
  // starts the WorkMeter's counts afresh, so a loop that opens files needs a limit of its own. It
  // throws LimitReached if the calls from one spot of a file have gone through too much.
  void count_request();
  std::uint64_t requests() const { return requests_; }

 private:
  void before_read() override;
  void file_ended(const Place& end, const Place* next) override;
  void file_resumed() override;

  Host& host_;
  const EngineOptions& options_;
  TextBudget& budget_;
  Input& input_;
  Output& output_;
  Debug& debug_;
  WorkMeter& work_;
  const RunObserver& observer_;
  std::set<std::string, std::less<>> names_;
  std::uint64_t requests_ = 0;
  std::uint64_t bytes_read_ = 0;
  // For each count of open files: the work before the first request since the innermost of them was
  // last read. It is 0 if there has been none.
  std::vector<std::uint64_t> loop_starts_;
};

}  // namespace acm4
