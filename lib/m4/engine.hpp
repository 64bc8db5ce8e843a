// The m4 processor. It has no global state, never exits, and reaches the world through a Host.
//
// A run is: construct; give it macros with install_builtins() or load_frozen(); expand any number
// of inputs; finish() or freeze(). After a fatal error or `m4exit`, stopped() is true and those
// calls do nothing. Exceptions from the output sink and the observer pass through to the caller.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "m4/core/engine_options.hpp"
#include "m4/core/host.hpp"
#include "m4/core/observer.hpp"

namespace acm4 {

struct Builtin;
struct FastPathCounts;
struct NativeLibrary;

class Engine {
 public:
  // `builtins` is the table that `builtin` and frozen state look names up in, usually
  // standard_builtins(). It, the host and the sink must outlive the engine.
  Engine(Host& host, Sink& output, EngineOptions options, std::span<const Builtin> builtins);
  ~Engine();
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  // Defines the builtins and the platform macros, as EngineOptions::gnu and prefix_builtins say.
  void install_builtins();
  // Reads frozen state of format 1, found through the search path.
  void load_frozen(const std::string& path);
  // The same from memory. The engine keeps views of `text`, which must outlive it.
  void load_frozen_text(std::string_view name, std::string_view text);

  void define(std::string_view name, std::string_view text);
  void define(std::string_view name, const Builtin& builtin);  // It must outlive the engine.
  void undefine(std::string_view name);
  bool is_defined(std::string_view name) const;
  // The text of a macro that is defined and no builtin.
  std::optional<std::string> definition(std::string_view name) const;
  // The names of all defined macros, in no order.
  std::vector<std::string> macro_names() const;
  void set_quotes(std::string_view open, std::string_view close);

  // Lets C++ functions stand in for some macros of a library. Call it before any input is read.
  void set_native_library(const NativeLibrary& library);

  // Changes EngineOptions::sync_lines, between inputs.
  void set_sync_lines(bool on);

  void trace(std::string_view name);
  // The letters of `debugmode`; empty means "aeq". False if one is unknown.
  bool set_debug_flags(std::string_view letters);
  // Sends debug output to a file, nowhere (""), or the host (nullopt). Gives 0 or an errno value.
  int set_debug_file(const std::optional<std::string>& path);
  // Null for none. It must outlive its use.
  void set_observer(Observer* observer);

  // Expands a file, found through the search path. One that is missing is an error.
  void expand_file(const std::string& path);
  void expand(std::string_view name, std::unique_ptr<Reader> reader, int first_line = 1);
  void expand_text(std::string_view name, std::string text);

  // Expands the text of `m4wrap`, writes all diversions, and gives status().
  int finish();
  // Expands the text of `m4wrap`, and gives the frozen state. Nothing if the run has stopped.
  std::optional<std::string> freeze();

  // Where the call that is running began, for a host that has something to say about it.
  Position position() const;

  // What the input has opened and not closed, outermost first, as in {"define(", "["}. It is for a
  // reader that has been asked for another line.
  std::vector<std::string> open_constructs() const;

  bool stopped() const;
  // Drops all pending input and calls and lets a stopped run go on, with its macros and diversions.
  // False, changing nothing, if `m4exit` stopped it.
  bool recover();
  // The exit status so far.
  int status() const;
  FastPathCounts fast_path_counts() const;

 private:
  class Run;
  std::unique_ptr<Run> run_;
};

}  // namespace acm4
