// How tracing, blame, profiling and lint watch the engine.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "m4/core/position.hpp"
#include "m4/core/spot_table.hpp"

namespace acm4 {

class Definition;

// One macro call, with its arguments collected. The views last until the observer returns.
struct CallEvent {
  struct Value {
    std::string_view text;  // For a builtin that `defn` gave, its own name.
    bool is_builtin = false;
    Spots spots{};
  };

  std::string_view name;
  std::span<const Value> arguments;  // $1 and up.
  Position position;                 // Its origin is the expansion that held the name.
  Position defined_at;               // Line 0 for builtins, options and frozen state.
  std::size_t depth = 1;             // 1, plus the calls whose arguments hold this one.
  bool is_builtin = false;
  Spot spot = kNoSpot;  // Where the name is written.
};

class Observer {
 public:
  virtual ~Observer() = default;

  // A traced macro has been called (Engine::trace, `traceon`), at the moment when GNU m4 would
  // finish its trace line. Returns true to take the place of that line.
  virtual bool traced(const CallEvent& /*call*/) { return false; }

  // A file has been opened, under this path.
  virtual void opened(std::string_view /*path*/) {}

  // The remaining events come only if this is true when the observer is set. The engine then takes
  // no short cuts for the calls that it wants or that have spots, and those run several times
  // slower.
  virtual bool watches_everything() const { return false; }

  // With a table, events also say where their text is written, which takes yet more time.
  virtual SpotTable* spot_table() { return nullptr; }

  // Whether called() is to be told of a call of this name, which is written at `spot`. If not,
  // it may also miss the calls of M4sugar and M4sh that this one would make.
  virtual bool wants_call(std::string_view /*name*/, const Definition& /*definition*/,
                          Spot /*spot*/) const {
    return true;
  }
  // A macro is about to run. The result becomes the origin of its expansion's text, and of a file
  // that it includes or text that it wraps.
  virtual Origin called(const CallEvent& call) { return call.position.origin; }

  // Text goes to a diversion that is not negative. `from` is where its first byte was read.
  virtual void wrote(int /*diversion*/, std::string_view /*text*/, const Position& /*from*/,
                     Spots /*spots*/) {}

  // All of one diversion moves to the end of another, or is dropped if `to` is negative.
  virtual void undiverted(int /*from*/, int /*to*/) {}
};

}  // namespace acm4
