// Tracing, the debug stream, messages and positions.
#include <algorithm>
#include <cstring>

#include "diagnostics/gnu_form.hpp"
#include "m4/builtins/families.hpp"
#include "m4/core/machine.hpp"

namespace acm4::builtins {
namespace {

void set_tracing(Call& call, bool traced) {
  Machine& machine = call.machine;
  if (call.size() == 0) {
    for (Symbol* symbol : machine.symbols.all()) {
      if (symbol->definition || !traced) machine.set_traced(*symbol, traced);
    }
  }
  for (std::size_t i = 1; i <= call.size(); ++i) {
    machine.set_traced(machine.symbols.intern(HashedName(call[i])), traced);
  }
}

}  // namespace

void dumpdef(Call& call) {
  Machine& machine = call.machine;
  std::vector<Symbol*> symbols;
  if (call.size() == 0) symbols = machine.symbols.all();
  for (std::size_t i = 1; i <= call.size(); ++i) {
    Symbol* const symbol = machine.symbols.find(HashedName(call[i]));
    if (symbol != nullptr && symbol->definition) {
      symbols.push_back(symbol);
    } else {
      call.warn("undefined macro " + cited(call[i]));
    }
  }
  std::sort(symbols.begin(), symbols.end(),
            [](const Symbol* left, const Symbol* right) { return left->name < right->name; });
  for (const Symbol* symbol : symbols) {
    if (!symbol->definition) continue;
    std::string line = std::string(symbol->name) + ":\t";
    if (const Builtin* const builtin = symbol->definition->builtin()) {
      line.append("<").append(builtin->name) += '>';
    } else if (machine.debug.has(Debug::kQuotes)) {
      machine.syntax.append_quoted(line, symbol->definition->text());
    } else {
      line += symbol->definition->text();
    }
    machine.debug.write(line += '\n');
  }
}

void traceon(Call& call) { set_tracing(call, true); }
void traceoff(Call& call) { set_tracing(call, false); }

void debugmode(Call& call) {
  call.expects(0, 1);
  unsigned& flags = call.machine.debug.flags;
  const std::string_view letters = call[1];
  const bool adds = letters.starts_with('+');
  const bool removes = letters.starts_with('-');
  const std::optional<unsigned> given =
      call.size() == 0 ? 0 : Debug::parse(letters.substr(adds || removes ? 1 : 0));
  if (given && call.size() != 0) call.machine.debug.drop_trace();
  if (!given) {
    call.warn("Debugmode: bad debug flags: " + cited(letters));
  } else if (removes) {
    flags &= ~*given;
  } else {
    flags = *given | (adds ? flags : 0);
  }
}

void debugfile(Call& call) {
  call.expects(0, 1);
  std::optional<std::string> path;
  if (call.size() != 0) path = call[1];
  if (const int error = call.machine.debug.set_file(path)) {
    call.warn("cannot set debug file " + cited(call[1]) + ": " + std::strerror(error));
  }
}

void errprint(Call& call) {
  if (call.expects(1, Call::kAny)) call.machine.write_error(joined_arguments(call));
}

void file(Call& call) {
  call.expects(0, 0);
  expand_quoted(call, call.place.position().file);
}

void line(Call& call) {
  call.expects(0, 0);
  call.expand(call.place.line);
}

void program(Call& call) {
  call.expects(0, 0);
  expand_quoted(call, call.machine.options.program);
}

}  // namespace acm4::builtins
