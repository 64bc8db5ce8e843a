// Everything that the engine needs from the world outside.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

#include "base/stream.hpp"
#include "m4/core/position.hpp"

namespace acm4 {

// Thrown by a host that will not do what the input asks. The engine reports its text as a fatal
// error at the current file and line.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The engine flushes its output before each call that writes or runs something. Where a function
// has an `error` parameter, a failure sets it to an errno value.
class Host {
 public:
  enum class Use {
    kInput,     // Text to expand.
    kVerbatim,  // A file that `undivert` copies.
    kFrozen,    // Frozen state.
  };

  virtual ~Host() = default;

  // Opens exactly `path`; the engine walks the search path. Null on failure; a folder is EISDIR.
  virtual std::unique_ptr<Reader> open(const std::string& path, Use use, int& error) = 0;

  // Runs a shell command, and gives the value for `sysval`: its exit status, or its signal times
  // 256. Its standard output goes to `captured` (`esyscmd`), or, if that is null, to wherever
  // diversion 0 goes (`syscmd`). If it cannot start, the result is 127 and `error` is set.
  virtual int run(const std::string& command, Sink* captured, int& error) = 0;

  // Creates an empty file, as mkstemp(3) does, changing `name` in place.
  virtual void make_temporary(std::string& name, int& error) = 0;

  // Opens `path` for appending, for `debugfile`. Null on failure.
  virtual std::unique_ptr<Sink> append_to(const std::string& path, int& error) = 0;

  // Whether `path` is where diversion 0 goes, so that the two must be written in turn.
  virtual bool is_output(const std::string& /*path*/) { return false; }

  // Called every few thousand macro calls. A host that wants the run to end throws a Refusal, or an
  // exception of its own, which passes through the engine.
  virtual void check_in() {}

  // The text of `errprint`, and debug output that has no file of its own.
  virtual void write_error(std::string_view text) = 0;

  virtual void report(const Diagnostic& message) = 0;
};

}  // namespace acm4
