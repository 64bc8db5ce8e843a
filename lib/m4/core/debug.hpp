// The debug flags, the debug stream, and the lines that tracing writes to it.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "base/stream.hpp"
#include "m4/core/arguments.hpp"
#include "m4/core/call_stack.hpp"
#include "m4/core/debug_flags.hpp"
#include "m4/core/host.hpp"
#include "m4/core/observer.hpp"
#include "m4/core/output.hpp"
#include "m4/core/place.hpp"
#include "m4/core/syntax.hpp"

namespace acm4 {

class Debug {
 public:
  // `longest_text` is the value of -l, at which a trace cuts each text; 0 means no limit.
  Debug(Host& host, Output& output, const Syntax& syntax, const CallStack& calls, int longest_text);

  unsigned flags() const { return flags_; }
  void set_flags(unsigned flags) {
    flags_ = flags;
    watches_all_ = is_watching_ || has(kDebugTraceAll);
    watches_more_ = watches_all_ || observer_ != nullptr;
  }
  bool has(DebugFlag flag) const { return (flags_ & flag) != 0; }
  bool traces(const Symbol& macro) const { return macro.is_traced() || has(kDebugTraceAll); }

  // A watched call takes the way of a traced one, past all fast paths, but need write no line.
  // Every call is watched while the LoopWatch is on. For an observer that watches everything, a
  // call is watched if it wants to hear of it, or if the call may bring in spots.
  bool watches(const Symbol& macro) const {
    return macro.is_traced() || (watches_more_ && (watches_all_ || is_observed(macro)));
  }
  bool watches_all() const { return watches_all_; }
  void set_watching(bool on) {
    is_watching_ = on;
    set_flags(flags_);
  }

  void set_observer(const Observer* observer) {
    observer_ = observer;
    set_flags(flags_);
  }

  // This works as Engine::set_debug_file does.
  int set_file(const std::optional<std::string>& path);
  void write(std::string_view text);
  void flush();

  // Writes a line that starts with `m4debug:`.
  void note(const Place& place, std::string_view text);

  // These trace the innermost call: when its name is read, before it runs, and after it has run.
  void trace_name();
  void trace_arguments(Arguments arguments);
  void trace_result(const Place& place, bool has_arguments, std::string_view expansion);
  // GNU m4 loses the start of a trace line when `debugmode` reads flags, and so do we.
  void drop_trace() { trace_.clear(); }
  // The running call has an expansion for the trace to show, even if that is empty.
  void note_expansion() { has_expansion_ = true; }

 private:
  bool is_observed(const Symbol& macro) const;
  void append_place(std::string& line, const Place& place) const;
  void append_text(std::string& line, std::string_view text) const;
  std::string trace_header(const Place& place) const;

  unsigned flags_ = 0;
  bool is_watching_ = false;
  bool watches_all_ = false;
  bool watches_more_ = false;  // Some calls are watched that are not traced by name.
  const Observer* observer_ = nullptr;
  Host& host_;
  Output& output_;
  const Syntax& syntax_;
  const CallStack& calls_;
  std::size_t longest_text_;
  std::unique_ptr<Sink> file_;
  std::string buffer_;
  std::string trace_;  // The line so far of the traced call that is running.
  bool has_expansion_ = false;
  bool discards_ = false;
  bool shares_output_ = false;  // The debug file is the one that diversion 0 goes to.
};

}  // namespace acm4
