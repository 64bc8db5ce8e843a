// Making, removing, reading and indirectly calling definitions.
#include "diagnostics/gnu_form.hpp"
#include "m4/builtins/families.hpp"
#include "m4/core/frozen.hpp"
#include "m4/core/machine.hpp"

namespace acm4::builtins {
namespace {

// A builtin from `defn` is no name.
bool has_name(Call& call) {
  if (call.builtin_at(1) == nullptr) return true;
  call.warn(std::string("Warning: ").append(call.name()) + ": invalid macro name ignored");
  return false;
}

void store(Call& call, bool push) {
  if (!call.expects(1, 2) || !has_name(call)) return;
  Machine& machine = call.machine;
  const Builtin* const builtin = call.builtin_at(2);
  machine.define(machine.symbols.intern(HashedName(call[1])),
                 builtin != nullptr ? Definition::of(*builtin, machine.budget)
                                    : Definition::copying(call[2], call.place, machine.budget),
                 push);
}

void remove(Call& call, bool all) {
  call.expects(1, Call::kAny);
  for (std::size_t i = 1; i <= call.size(); ++i) {
    if (Symbol* const symbol = call.machine.symbols.find(HashedName(call[i]))) {
      call.machine.undefine(*symbol, all);
    }
  }
}

DefinitionPtr find_target(Call& call) {
  Machine& machine = call.machine;
  if (call.builtin.run == builtin) {
    const Builtin* const found = machine.find_builtin(call[1]);
    if (found != nullptr) return Definition::of(*found, machine.budget);
    call.warn("undefined builtin " + cited(call[1]));
  } else {
    const Symbol* const symbol = machine.symbols.find(HashedName(call[1]));
    if (symbol != nullptr && symbol->definition) return symbol->definition;
    call.warn("undefined macro " + cited(call[1]));
  }
  return nullptr;
}

// Whether the first argument has nothing to do with a list that was passed by reference.
bool is_plain_name(const Arguments& arguments) {
  return arguments.splice->at != 1 && arguments[1].find('\0') == std::string_view::npos;
}

// A loop, so that `indir(indir, indir, ...)` does not use the machine's stack.
void call_by_name(const Call& first) {
  Arguments arguments = first.arguments;
  Splice splice;
  for (const Builtin* caller = &first.builtin;;) {
    if (arguments.splice != nullptr && !is_plain_name(arguments)) {
      arguments = first.machine.flat(arguments);
    }
    Call call(first.machine, *caller, arguments, first.place);
    if (!call.expects(1, Call::kAny) || !has_name(call)) return;
    const DefinitionPtr target = find_target(call);
    if (!target) return;
    ++arguments.items;
    --arguments.count;
    if (arguments.splice != nullptr) {
      splice = *arguments.splice;
      splice.at -= splice.slice.count != 0 ? 1 : 0;
      arguments.splice = &splice;
    }
    caller = target->builtin();
    if (caller == nullptr || (caller->run != indir && caller->run != builtin)) {
      if (arguments.splice != nullptr && !target->takes_references()) {
        arguments = first.machine.flat(arguments);
      }
      first.machine.run_indirectly(*target, arguments, first.place);
      return;
    }
  }
}

}  // namespace

void define(Call& call) { store(call, false); }
void pushdef(Call& call) { store(call, true); }
void undefine(Call& call) { remove(call, true); }
void popdef(Call& call) { remove(call, false); }
void indir(Call& call) { call_by_name(call); }
void builtin(Call& call) { call_by_name(call); }

void defn(Call& call) {
  call.expects(1, Call::kAny);
  Machine& machine = call.machine;
  std::string& text = call.scratch();
  for (std::size_t i = 1; i <= call.size(); ++i) {
    const Symbol* const symbol = machine.symbols.find(HashedName(call[i]));
    if (symbol == nullptr || !symbol->definition) continue;
    const Builtin* const found = symbol->definition->builtin();
    if (found == nullptr && call.size() == 1 && machine.takes_plain_text() &&
        symbol->definition->is_balanced_under(machine.syntax)) {
      machine.give_plain_text(symbol->definition->text());
    } else if (found == nullptr) {
      call.reserve(symbol->definition->text().size());
      machine.syntax.append_quoted(text, symbol->definition->text());
    } else if (found == &kUnsupportedBuiltin) {
      call.warn("builtin " + cited(call[i]) + " requested by frozen file is not supported");
    } else if (call.size() != 1) {
      call.warn("Warning: cannot concatenate builtin " + cited(call[i]));
    } else {
      machine.give_builtin(*found);
    }
  }
  if (!text.empty()) call.expand(text);
}

}  // namespace acm4::builtins
