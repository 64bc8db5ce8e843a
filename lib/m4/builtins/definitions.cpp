// Making, removing, reading and indirectly calling definitions.
#include "diagnostics/gnu_form.hpp"
#include "m4/builtins/families.hpp"
#include "m4/core/frozen.hpp"

namespace acm4::builtins {
namespace {

// A builtin from `defn` is no name.
bool has_name(Call& call) {
  if (call.builtin_at(1) == nullptr) return true;
  call.warn(std::string("Warning: ").append(call.name()) + ": invalid macro name ignored");
  return false;
}

void store(Call& call, Stacking stacking) {
  if (call.expects(1, 2) && has_name(call)) call.define(stacking);
}

template <auto kRemove>
void remove_each(Call& call) {
  call.expects(1, Call::kAny);
  for (std::size_t i = 1; i <= call.size(); ++i) {
    Symbol* const symbol = call.symbols().find(HashedName(call[i]));
    if (symbol != nullptr) (call.symbols().*kRemove)(*symbol);
  }
}

// This does the work of `indir` and `builtin`. It is a loop, since `indir(indir, indir, ...)` may
// be too long for recursion.
void call_by_name(Call call) {
  while (call.expects(1, Call::kAny) && has_name(call)) {
    const Builtin* target = nullptr;
    if (call.builtin().run == builtin) {
      target = call.find_builtin(call[1]);
      if (target == nullptr) return call.warn("undefined builtin " + cited(call[1]));
    } else {
      const Symbol* const macro = call.symbols().find_macro(HashedName(call[1]));
      if (macro == nullptr) return call.warn("undefined macro " + cited(call[1]));
      target = macro->definition()->builtin();
      if (target == nullptr) return call.forward_to(*macro->definition());
    }
    call = call.forwarded_to(*target);
    if (target->run != indir && target->run != builtin) return target->run(call);
  }
}

}  // namespace

void define(Call& call) { store(call, Stacking::kReplace); }
void pushdef(Call& call) { store(call, Stacking::kPush); }
void undefine(Call& call) { remove_each<&SymbolTable::undefine>(call); }
void popdef(Call& call) { remove_each<&SymbolTable::pop>(call); }
void indir(Call& call) { call_by_name(call); }
void builtin(Call& call) { call_by_name(call); }

void defn(Call& call) {
  call.expects(1, Call::kAny);
  std::string& texts = call.scratch();
  for (std::size_t i = 1; i <= call.size(); ++i) {
    const Symbol* const macro = call.symbols().find_macro(HashedName(call[i]));
    if (macro == nullptr) continue;
    Definition& definition = *macro->definition();
    const Builtin* const found = definition.builtin();
    if (found == &kUnsupportedBuiltin) {
      call.warn("builtin " + cited(call[i]) + " requested by frozen file is not supported");
    } else if (call.size() == 1) {
      return found != nullptr ? call.expand(*found) : call.expand_quoted(definition);
    } else if (found != nullptr) {
      call.warn("Warning: cannot concatenate builtin " + cited(call[i]));
    } else {
      call.reserve(definition.text().size());
      call.syntax().append_quoted(texts, definition.text());
    }
  }
  call.expand(texts);
}

}  // namespace acm4::builtins
