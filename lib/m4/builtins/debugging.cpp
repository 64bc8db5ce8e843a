// Tracing, the debug stream, messages and positions.
#include <algorithm>
#include <cstring>

#include "diagnostics/gnu_form.hpp"
#include "m4/builtins/families.hpp"

namespace acm4::builtins {
namespace {

void set_tracing(Call& call, bool traced) {
  SymbolTable& symbols = call.symbols();
  if (call.size() == 0) {
    for (Symbol* symbol : symbols.all()) {
      if (symbol->is_defined() || !traced) symbols.set_traced(*symbol, traced);
    }
  }
  for (std::size_t i = 1; i <= call.size(); ++i) {
    symbols.set_traced(symbols.intern(HashedName(call[i])), traced);
  }
}

}  // namespace

void dumpdef(Call& call) {
  std::vector<const Symbol*> macros;
  if (call.size() == 0) macros = call.symbols().sorted_macros();
  for (std::size_t i = 1; i <= call.size(); ++i) {
    if (const Symbol* const macro = call.symbols().find_macro(HashedName(call[i]))) {
      macros.push_back(macro);
    } else {
      call.warn("undefined macro " + cited(call[i]));
    }
  }
  std::ranges::sort(macros, {}, &Symbol::name);
  for (const Symbol* macro : macros) {
    const Definition& definition = *macro->definition();
    std::string line = std::string(macro->name()) + ":\t";
    if (const Builtin* const builtin = definition.builtin()) {
      line.append("<").append(builtin->name) += '>';
    } else if (call.debug().has(kDebugQuotes)) {
      call.syntax().append_quoted(line, definition.text());
    } else {
      line += definition.text();
    }
    call.debug().write(line += '\n');
  }
}

void traceon(Call& call) { set_tracing(call, true); }
void traceoff(Call& call) { set_tracing(call, false); }

void debugmode(Call& call) {
  call.expects(0, 1);
  const unsigned flags = call.debug().flags();
  const std::string_view letters = call[1];
  const bool adds = letters.starts_with('+');
  const bool removes = letters.starts_with('-');
  const std::optional<unsigned> given =
      call.size() == 0 ? 0 : parse_debug_flags(letters.substr(adds || removes ? 1 : 0));
  if (given && call.size() != 0) call.debug().drop_trace();
  if (!given) {
    call.warn("Debugmode: bad debug flags: " + cited(letters));
  } else if (removes) {
    call.debug().set_flags(flags & ~*given);
  } else {
    call.debug().set_flags(*given | (adds ? flags : 0));
  }
}

void debugfile(Call& call) {
  call.expects(0, 1);
  std::optional<std::string> path;
  if (call.size() != 0) path = call[1];
  if (const int error = call.debug().set_file(path)) {
    call.warn("cannot set debug file " + cited(call[1]) + ": " + std::strerror(error));
  }
}

void errprint(Call& call) {
  if (call.expects(1, Call::kAny)) call.print_error(joined_arguments(call));
}

void file(Call& call) {
  call.expects(0, 0);
  call.expand_quoted(call.place().position().file);
}

void line(Call& call) {
  call.expects(0, 0);
  call.expand(call.place().line);
}

void program(Call& call) {
  call.expects(0, 0);
  call.expand_quoted(call.options().program);
}

}  // namespace acm4::builtins
