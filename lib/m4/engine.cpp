#include "m4/engine.hpp"

#include <cstring>
#include <utility>

#include "diagnostics/gnu_form.hpp"
#include "m4/core/frozen.hpp"
#include "m4/core/machine.hpp"

namespace acm4 {
namespace {

// Reads a whole file into memory that the machine keeps.
std::string_view keep_whole(Machine& machine, Reader& reader) {
  Buffer& buffer = machine.frozen_texts.emplace_back(std::size_t{1} << 20);
  std::size_t size = 0;
  while (const std::size_t count = reader.read(buffer.begin() + size, buffer.capacity() - size)) {
    machine.budget.charge(count);
    size += count;
    if (size == buffer.capacity()) buffer.resize(machine.budget.capacity_for(size + kSlack));
  }
  return {buffer.begin(), size};
}

}  // namespace

Engine::Engine(Host& host, Sink& output, EngineOptions options, std::span<const Builtin> builtins)
    : machine_(std::make_unique<Machine>(host, output, std::move(options), builtins)) {}

Engine::~Engine() = default;

void Engine::install_builtins() {
  const EngineOptions& options = machine_->options;
  for (const Builtin& builtin : machine_->builtins()) {
    if (!options.gnu && (builtin.flags & Builtin::kGnuOnly) != 0) continue;
    define(std::string(options.prefix_builtins ? "m4_" : "").append(builtin.name), builtin);
  }
  if (options.gnu) define("__gnu__", "");
  define(options.gnu ? "__unix__" : "unix", "");
}

void Engine::load_frozen(const std::string& path) {
  machine_->guarded([&] {
    const Machine::Found found = machine_->search(path, Host::Use::kFrozen, {});
    if (!found.reader) {
      machine_->fatal({}, "cannot open " + path + ": " + std::strerror(found.error),
                      Diagnostic::Kind::kMissingFile);
    }
    load_frozen_state(*machine_, path, keep_whole(*machine_, *found.reader));
  });
}

void Engine::load_frozen_text(std::string_view name, std::string_view state) {
  machine_->guarded([&] { load_frozen_state(*machine_, name, state); });
}

void Engine::define(std::string_view name, std::string_view text) {
  machine_->guarded([&] {
    machine_->define(machine_->symbols.intern_any(before_nul(name)),
                     Definition::copying(before_nul(text), {}, machine_->budget), false);
  });
}

void Engine::define(std::string_view name, const Builtin& builtin) {
  machine_->guarded([&] {
    machine_->define(machine_->symbols.intern_any(before_nul(name)),
                     Definition::of(builtin, machine_->budget), false);
  });
}

void Engine::undefine(std::string_view name) {
  if (Symbol* const symbol = machine_->symbols.find_any(name)) machine_->undefine(*symbol, true);
}

bool Engine::is_defined(std::string_view name) const {
  const Symbol* const symbol = machine_->symbols.find_any(name);
  return symbol != nullptr && symbol->definition;
}

std::optional<std::string> Engine::definition(std::string_view name) const {
  const Symbol* const symbol = machine_->symbols.find_any(name);
  if (symbol == nullptr || !symbol->definition || symbol->definition->builtin() != nullptr) {
    return std::nullopt;
  }
  return std::string(symbol->definition->text());
}

std::vector<std::string> Engine::macro_names() const {
  std::vector<std::string> names;
  for (const Symbol* symbol : machine_->symbols.all()) {
    if (symbol->definition) names.emplace_back(symbol->name);
  }
  return names;
}

void Engine::set_quotes(std::string_view open, std::string_view close) {
  open = before_nul(open);
  close = before_nul(close);
  machine_->syntax.set_quotes(open, !open.empty() && close.empty() ? "'" : close);
}

void Engine::set_sync_lines(bool on) { machine_->sync_lines = on; }

void Engine::trace(std::string_view name) {
  machine_->guarded([&] { machine_->set_traced(machine_->symbols.intern_any(name), true); });
}

bool Engine::set_debug_flags(std::string_view letters) {
  const std::optional<unsigned> flags = Debug::parse(letters);
  machine_->debug.flags = flags.value_or(0);
  return flags.has_value();
}

int Engine::set_debug_file(const std::optional<std::string>& path) {
  int error = 0;
  machine_->guarded([&] { error = machine_->debug.set_file(path); });
  return error;
}

void Engine::set_observer(Observer* observer) { machine_->set_observer(observer); }

void Engine::expand_file(const std::string& path) {
  machine_->guarded([&] {
    Machine::Found found = machine_->search(path, Host::Use::kInput, {});
    if (!found.reader) {
      machine_->error({}, "cannot open " + cited(path) + ": " + std::strerror(found.error),
                      Diagnostic::Kind::kMissingFile);
      return;
    }
    machine_->push_file(found.path, std::move(found.reader), {});
    machine_->expand_input();
  });
}

void Engine::expand(std::string_view name, std::unique_ptr<Reader> reader, int first_line) {
  machine_->guarded([&] {
    machine_->push_file(name, std::move(reader), {}, first_line);
    machine_->expand_input();
  });
}

void Engine::expand_text(std::string_view name, std::string text) {
  expand(name, std::make_unique<StringReader>(std::move(text)));
}

int Engine::finish() {
  machine_->guarded([&] {
    machine_->expand_wrapped();
    machine_->divert(0);
    machine_->undivert_all();
  });
  return status();
}

std::optional<std::string> Engine::freeze() {
  std::optional<std::string> state;
  machine_->guarded([&] {
    machine_->expand_wrapped();
    state = frozen_state(*machine_);
  });
  return state;
}

Position Engine::position() const { return machine_->current_place().position(); }

bool Engine::stopped() const { return machine_->stopped(); }

bool Engine::recover() { return machine_->recover(); }

int Engine::status() const { return machine_->status(); }

}  // namespace acm4
