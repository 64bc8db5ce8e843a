// The debug flags, the debug stream, and the lines that tracing writes to it.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "base/stream.hpp"
#include "m4/core/arguments.hpp"
#include "m4/core/place.hpp"

namespace acm4 {

class Machine;
struct CallFrame;

class Debug {
 public:
  // In the order of their letters: "aeqtlfpcix".
  enum Flag : unsigned {
    kArguments = 1,
    kExpansion = 2,
    kQuotes = 4,
    kTraceAll = 8,
    kLine = 16,
    kFile = 32,
    kPath = 64,
    kCall = 128,
    kInput = 256,
    kCallId = 512,
  };

  explicit Debug(Machine& machine) : machine_(machine) {}

  // Empty means "aeq". Nothing if a letter is unknown.
  static std::optional<unsigned> parse(std::string_view letters);
  unsigned flags = 0;
  bool has(Flag flag) const { return (flags & flag) != 0; }

  // As Engine::set_debug_file.
  int set_file(const std::optional<std::string>& path);
  void write(std::string_view text);
  void flush();

  // An `m4debug:` line.
  void note(const Place& place, std::string_view text);

  // A traced call: when its name is read; before it runs; and after it.
  void trace_name(const CallFrame& frame);
  void trace_arguments(const CallFrame& frame, const Arguments& arguments);
  void trace_result(const CallFrame& frame, const Place& place, bool has_arguments,
                    std::string_view expansion);
  // GNU m4 loses the start of a trace line when `debugmode` reads flags, and so do we.
  void drop_trace() { trace_.clear(); }
  // The running call has an expansion to show, even if it is empty.
  void note_expansion() { has_expansion_ = true; }

 private:
  void append_place(std::string& line, const Place& place) const;
  void append_text(std::string& line, std::string_view text) const;
  std::string trace_header(const CallFrame& frame, const Place& place) const;

  Machine& machine_;
  std::unique_ptr<Sink> file_;
  std::string buffer_;
  std::string trace_;  // The line of the traced call that is running.
  bool has_expansion_ = false;
  bool discards_ = false;
  bool shares_output_ = false;
};

}  // namespace acm4
