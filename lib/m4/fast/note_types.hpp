// What the fast paths keep in the Notes of symbols, definitions and calls.
#pragma once

#include <cstdint>

#include "m4/core/call_stack.hpp"
#include "m4/fast/lists.hpp"
#include "m4/fast/simple_delimiters.hpp"

namespace acm4 {

struct CompiledMacro;

// A symbol is watched while any of these is true.
struct SymbolNotes {
  bool taken_as_plain;  // A compiled macro takes the name for plain text.
  bool guarded;         // A native form relies on its definition.
  bool memoized;        // A native form may want to see its next definition.
};

struct DefinitionNotes {
  CompiledMacro* compiled;
  std::uint32_t calls;       // They are counted until the macro is compiled.
  SyntaxKey balanced_under;  // The text is known to be balanced in these quotes.
};

// FastPaths::call_opened() sets the first two.
struct CallNotes {
  std::uint64_t balance_epoch;  // QuoteWatch::balance_epoch() when the name was read.
  bool has_references;          // The arguments have met a reference to a list.
  Splice splice;                // This is valid if `has_references` is true.
};

inline SymbolNotes& notes_of(Symbol& symbol) { return symbol.notes().as<SymbolNotes>(); }
inline DefinitionNotes& notes_of(Definition& definition) {
  return definition.notes().as<DefinitionNotes>();
}
inline CallNotes& notes_of(const CallFrame& frame) { return frame.notes.as<CallNotes>(); }

}  // namespace acm4
