// The messages of a run, and what follows from them: its exit status, and whether it has stopped.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "m4/core/debug.hpp"
#include "m4/core/engine_options.hpp"
#include "m4/core/host.hpp"
#include "m4/core/output.hpp"
#include "m4/core/place.hpp"

namespace acm4 {

// Unwinds the engine after a fatal error or `m4exit`. Engine catches it.
struct RunStopped {};

class RunReporter {
 public:
  RunReporter(Host& host, const EngineOptions& options, Output& output, Debug& debug)
      : host_(host), options_(options), output_(output), debug_(debug) {}

  // The option -E makes a warning fail the run, and a second -E makes both of these fatal.
  void warn(const Place& place, std::string text);
  void error(const Place& place, std::string text,
             Diagnostic::Kind kind = Diagnostic::Kind::kOther);

  // These two throw RunStopped. `macros` are those that the message is about.
  [[noreturn]] void fatal(const Place& place, std::string text,
                          Diagnostic::Kind kind = Diagnostic::Kind::kOther,
                          std::vector<std::string> macros = {}, int status = 1);
  [[noreturn]] void exit(int status);

  // Writes text as it is, for `errprint`.
  void print(std::string_view text);
  // Writes what the output and the debug stream hold back, so that a message comes after it.
  void flush();

  int status() const { return status_; }
  bool has_stopped() const { return has_stopped_; }
  // Lets a stopped run go on. It gives false, and changes nothing, if `m4exit` stopped the run.
  bool resume();

 private:
  void report(Severity severity, Diagnostic::Kind kind, const Place& place, std::string text,
              std::vector<std::string> macros = {});

  Host& host_;
  const EngineOptions& options_;
  Output& output_;
  Debug& debug_;
  int status_ = 0;
  bool has_stopped_ = false;
  bool has_exited_ = false;
};

}  // namespace acm4
