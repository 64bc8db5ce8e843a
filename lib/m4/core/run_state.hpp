// The parts of one run, wired together. Each part guards its own data, and knows only the parts
// that its constructor names. The expander works on them all; a builtin sees only a Call.
#pragma once

#include <span>
#include <string>
#include <utility>

#include "m4/core/accelerator.hpp"
#include "m4/core/budget.hpp"
#include "m4/core/builtin_memory.hpp"
#include "m4/core/call_stack.hpp"
#include "m4/core/debug.hpp"
#include "m4/core/engine_options.hpp"
#include "m4/core/file_loader.hpp"
#include "m4/core/host.hpp"
#include "m4/core/input.hpp"
#include "m4/core/loop_watch.hpp"
#include "m4/core/output.hpp"
#include "m4/core/pool.hpp"
#include "m4/core/run_observer.hpp"
#include "m4/core/run_reporter.hpp"
#include "m4/core/sequence_check.hpp"
#include "m4/core/symbols.hpp"
#include "m4/core/syntax.hpp"
#include "m4/core/work_meter.hpp"
#include "m4/core/wrap_queue.hpp"

namespace acm4 {

struct RunState {
  Host& host;
  Sink& sink;
  const EngineOptions options;
  const std::span<const Builtin> builtins;

  AcceleratorSlot accelerator{};
  RunObserver observer{*this};
  TextBudget budget{options.limits.text_bytes};
  WorkMeter work{options.limits};
  Syntax syntax{accelerator};
  Pool pool{budget};
  SymbolTable symbols{budget, pool, accelerator};
  Input input{budget, accelerator, options.limits.nested_includes};
  CallStack calls{budget, options.limits.nested_calls};
  Output output{sink, budget, calls, observer, options.sync_lines};
  Debug debug{host, output, syntax, calls, options.trace_argument_length};
  RunReporter reporter{host, options, output, debug};
  FileLoader files{host, options, budget, input, output, debug, work, observer};
  WrapQueue wrapped{budget};
  SequenceCheck sequence_check{reporter};
  LoopWatch loop_watch{};
  BuiltinMemory builtin_memory{};
  std::string scratch{};  // The running builtin builds its expansion here.
};

// The place of the innermost open call, or with none, of the last byte that was read.
inline Place current_place(RunState& state) {
  return state.calls.empty() ? state.input.place() : state.calls.top().place;
}

inline void define_macro(RunState& state, Symbol& symbol, DefinitionPtr definition,
                         Stacking stacking) {
  state.symbols.define(symbol, std::move(definition), stacking);
  state.sequence_check.check(symbol);
}

}  // namespace acm4
