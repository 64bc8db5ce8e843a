#include "m4/engine.hpp"

#include <cstring>
#include <deque>
#include <functional>
#include <new>
#include <utility>

#include "diagnostics/gnu_form.hpp"
#include "m4/core/expander.hpp"
#include "m4/core/frozen.hpp"
#include "m4/core/limit_message.hpp"
#include "m4/core/run_state.hpp"
#include "m4/fast/fast_paths.hpp"

namespace acm4 {

// The state of the run, with its accelerator unless the options ask for the plain path.
class Engine::Run {
 public:
  Run(Host& host, Sink& output, EngineOptions options, std::span<const Builtin> builtins)
      : state_{host, output, std::move(options), builtins} {
    if (state_.options.fast_paths) fast_paths_.emplace(state_);
  }

  RunState& state() { return state_; }
  // This is null on the plain path.
  FastPaths* fast_paths() { return fast_paths_ ? &*fast_paths_ : nullptr; }

  // Does `work` unless the run has stopped, and turns whatever stops it into a message.
  void guarded(const std::function<void(RunState&)>& work) {
    if (state_.reporter.has_stopped()) return;
    try {
      report_failures_of(work);
    } catch (const RunStopped&) {
      state_.input.give_back();
    }
    state_.reporter.flush();
  }

  void expand_input() { fast_paths_ ? fast_paths_->expand() : expand_plainly(state_); }

  // What the wrapped texts wrap in their turn waits for the next round.
  void expand_wrapped() {
    while (!state_.wrapped.empty()) {
      state_.wrapped.move_to(state_.input, state_.work, state_.observer);
      expand_input();
    }
  }

  // Reads a whole file into memory that lasts as long as the run.
  std::string_view keep_whole(Reader& reader) {
    constexpr std::size_t kFirstSize = std::size_t{1} << 20;
    Buffer& buffer = kept_files_.emplace_back(kFirstSize);
    std::size_t size = 0;
    while (const std::size_t count = reader.read(buffer.begin() + size, buffer.capacity() - size)) {
      state_.budget.charge(count);
      size += count;
      if (size == buffer.capacity()) buffer.resize(state_.budget.capacity_for(size + kSlack));
    }
    return {buffer.begin(), size};
  }

 private:
  void report_failures_of(const std::function<void(RunState&)>& work) {
    try {
      work(state_);
      state_.reporter.flush();
    } catch (const LimitReached& limit) {
      // Text that a diversion has no room for must not get in the way of the message.
      state_.output.drop_diverted_text();
      fail_at_limit(state_, limit);
    } catch (const Refusal& refusal) {
      state_.reporter.fatal(current_place(state_), refusal.what(), Diagnostic::Kind::kRefusal);
    } catch (const ReadError&) {
      state_.reporter.fatal(current_place(state_), "read error");
    } catch (const std::bad_alloc&) {
      state_.output.drop_diverted_text();
      state_.reporter.fatal(current_place(state_), "memory exhausted");
    }
  }

  std::deque<Buffer> kept_files_;
  RunState state_;
  std::optional<FastPaths> fast_paths_;
};

Engine::Engine(Host& host, Sink& output, EngineOptions options, std::span<const Builtin> builtins)
    : run_(std::make_unique<Run>(host, output, std::move(options), builtins)) {
  run_->guarded(
      [](RunState& state) { state.sequence_check.set_pattern(state.options.warn_macro_sequence); });
}

Engine::~Engine() = default;

void Engine::install_builtins() {
  const EngineOptions& options = run_->state().options;
  for (const Builtin& builtin : run_->state().builtins) {
    if (!options.gnu && (builtin.flags & Builtin::kGnuOnly) != 0) continue;
    define(std::string(options.prefix_builtins ? "m4_" : "").append(builtin.name), builtin);
  }
  if (options.gnu) define("__gnu__", "");
  define(options.gnu ? "__unix__" : "unix", "");
}

void Engine::load_frozen(const std::string& path) {
  run_->guarded([&](RunState& state) {
    const FoundFile found = state.files.search(path, Host::Use::kFrozen, {});
    if (!found.reader) {
      state.reporter.fatal({}, "cannot open " + path + ": " + std::strerror(found.error),
                           Diagnostic::Kind::kMissingFile);
    }
    load_frozen_state(state, path, run_->keep_whole(*found.reader));
  });
}

void Engine::load_frozen_text(std::string_view name, std::string_view text) {
  run_->guarded([&](RunState& state) { load_frozen_state(state, name, text); });
}

void Engine::define(std::string_view name, std::string_view text) {
  run_->guarded([&](RunState& state) {
    define_macro(state, state.symbols.intern_unpadded(before_nul(name)),
                 Definition::copying(before_nul(text), {}, state.pool), Stacking::kReplace);
  });
}

void Engine::define(std::string_view name, const Builtin& builtin) {
  run_->guarded([&](RunState& state) {
    define_macro(state, state.symbols.intern_unpadded(before_nul(name)),
                 Definition::of(builtin, state.pool), Stacking::kReplace);
  });
}

void Engine::undefine(std::string_view name) {
  SymbolTable& symbols = run_->state().symbols;
  if (Symbol* const symbol = symbols.find_unpadded(name)) symbols.undefine(*symbol);
}

bool Engine::is_defined(std::string_view name) const {
  const Symbol* const symbol = run_->state().symbols.find_unpadded(name);
  return symbol != nullptr && symbol->is_defined();
}

std::optional<std::string> Engine::definition(std::string_view name) const {
  const Symbol* const symbol = run_->state().symbols.find_unpadded(name);
  if (symbol == nullptr || !symbol->is_defined() || symbol->definition()->builtin() != nullptr) {
    return std::nullopt;
  }
  return std::string(symbol->definition()->text());
}

std::vector<std::string> Engine::macro_names() const {
  std::vector<std::string> names;
  for (const Symbol* symbol : run_->state().symbols.all()) {
    if (symbol->is_defined()) names.emplace_back(symbol->name());
  }
  return names;
}

void Engine::set_quotes(std::string_view open, std::string_view close) {
  run_->state().syntax.set_quotes(before_nul(open), before_nul(close));
}

void Engine::set_native_library(const NativeLibrary& library) {
  if (FastPaths* const fast_paths = run_->fast_paths()) fast_paths->set_native_library(library);
}

void Engine::set_sync_lines(bool on) { run_->state().output.set_sync_lines(on); }

void Engine::trace(std::string_view name) {
  run_->guarded([&](RunState& state) {
    state.symbols.set_traced(state.symbols.intern_unpadded(name), true);
  });
}

bool Engine::set_debug_flags(std::string_view letters) {
  const std::optional<unsigned> flags = parse_debug_flags(letters);
  run_->state().debug.set_flags(flags.value_or(0));
  return flags.has_value();
}

int Engine::set_debug_file(const std::optional<std::string>& path) {
  int error = 0;
  run_->guarded([&](RunState& state) { error = state.debug.set_file(path); });
  return error;
}

void Engine::set_observer(Observer* observer) { run_->state().observer.set(observer); }

void Engine::expand_file(const std::string& path) {
  run_->guarded([&](RunState& state) {
    FoundFile found = state.files.search(path, Host::Use::kInput, {});
    if (!found.reader) {
      state.reporter.error({}, "cannot open " + cited(path) + ": " + std::strerror(found.error),
                           Diagnostic::Kind::kMissingFile);
      return;
    }
    state.files.push(std::move(found), {});
    run_->expand_input();
  });
}

void Engine::expand(std::string_view name, std::unique_ptr<Reader> reader, int first_line) {
  run_->guarded([&](RunState& state) {
    state.files.push(name, std::move(reader), first_line);
    run_->expand_input();
  });
}

void Engine::expand_text(std::string_view name, std::string text) {
  expand(name, std::make_unique<StringReader>(std::move(text)));
}

int Engine::finish() {
  run_->guarded([&](RunState& state) {
    run_->expand_wrapped();
    state.output.divert(0);
    state.output.undivert_all();
  });
  return status();
}

std::optional<std::string> Engine::freeze() {
  std::optional<std::string> frozen;
  run_->guarded([&](RunState& state) {
    run_->expand_wrapped();
    frozen = frozen_state(state);
  });
  return frozen;
}

Position Engine::position() const { return current_place(run_->state()).position(); }

std::vector<std::string> Engine::open_constructs() const {
  const RunState& state = run_->state();
  std::vector<std::string> open;
  for (const CallFrame& frame : state.calls.frames()) {
    open.push_back(std::string(frame.symbol->name()) + '(');
    open.insert(open.end(), static_cast<std::size_t>(frame.parentheses), "(");
  }
  std::string_view token = state.calls.unfinished();
  if (token.empty()) return open;
  const Delimiters& comments = state.syntax.comments();
  if (!comments.open.empty() && token.starts_with(comments.open) &&
      token.find(comments.close, comments.open.size()) == std::string_view::npos) {
    open.push_back(comments.open);
    return open;
  }
  const Delimiters& quotes = state.syntax.quotes();
  std::size_t depth = 1;
  while (!token.empty()) {
    const bool closes = depth > 1 && token.starts_with(quotes.close);
    const bool opens = !closes && !quotes.open.empty() && token.starts_with(quotes.open);
    depth = closes ? depth - 1 : opens ? depth + 1 : depth;
    token.remove_prefix(closes ? quotes.close.size() : opens ? quotes.open.size() : 1);
  }
  open.insert(open.end(), depth, quotes.open);
  return open;
}

bool Engine::stopped() const { return run_->state().reporter.has_stopped(); }

bool Engine::recover() {
  RunState& state = run_->state();
  if (!state.reporter.resume()) return false;
  state.loop_watch.stop(state);
  state.input.clear();
  state.calls.clear();
  state.observer.recovered();
  if (FastPaths* const fast_paths = run_->fast_paths()) fast_paths->clear();
  return true;
}

int Engine::status() const { return run_->state().reporter.status(); }

FastPathCounts Engine::fast_path_counts() const {
  const FastPaths* const fast_paths = run_->fast_paths();
  return fast_paths != nullptr ? fast_paths->counts() : FastPathCounts();
}

}  // namespace acm4
