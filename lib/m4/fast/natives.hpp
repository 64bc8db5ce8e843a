// Fast path: running the native forms of native_form.hpp in place of a compiled macro.
//
// When it applies: under the library's delimiters, with balanced arguments, while the macro and
// every macro that it would call have the definitions that the form was written for. Those are
// known by one hash of all their texts. None of them may be traced, and each form turns down any
// arguments that it was not written for. Why it gives the same bytes: with those definitions fixed,
// the result is a plain function of the arguments, which the form spells out. A form also makes the
// same definitions as the text would.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "m4/core/run_state.hpp"
#include "m4/fast/lists.hpp"
#include "m4/fast/native_form.hpp"
#include "m4/fast/program_cache.hpp"
#include "m4/fast/quote_watch.hpp"

namespace acm4 {

// What a macro has been seen to push, and after how many calls.
struct PushMemo {
  DefinitionPtr definition;
  std::uint64_t calls = 0;
};

// A form, in one engine.
struct Native {
  const NativeForm* form = nullptr;
  std::vector<Symbol*> relied_on;  // The macro itself is the first.
  std::vector<Symbol*> used;
  std::uint64_t checked_at = 0;  // The epoch in which `applies` was worked out.
  bool applies = false;
  // These are for NativeCall::push_remembered(), with a memo for each count of arguments.
  Snippet rest;
  std::array<PushMemo, kShortestList + 1> memos;
};

class Natives {
 public:
  Natives(RunState& state, const QuoteWatch& quotes, ProgramCache& programs)
      : state_(state), quotes_(quotes), programs_(programs) {}

  void set_library(const NativeLibrary& library) { library_ = library; }
  // Gives the form for a macro of this name, or null.
  Native* find(std::string_view name);

  // `definition` must be compiled and have a form. This gives false if the form does not answer.
  bool run(Definition& definition, Arguments arguments, const Place& place, NativeResult& result);

  void symbol_changed(Symbol& symbol, SymbolChange change);
  void stop_learning() { open_memo_ = nullptr; }

  // The rest serves NativeCall.
  RunState& state() const { return state_; }
  const QuoteWatch& quotes() const { return quotes_; }
  char* room(std::size_t size);
  bool push_remembered(Native& native, PushMemo& memo, Symbol& symbol, std::string_view rest,
                       NativeResult& result);

 private:
  bool applies(const Native& native) const;

  RunState& state_;
  const QuoteWatch& quotes_;
  ProgramCache& programs_;
  NativeLibrary library_;
  std::vector<std::unique_ptr<Native>> natives_;
  std::uint64_t epoch_ = 1;  // It changes whenever a form may start or cease to apply.
  // The next definition of this symbol goes into this memo.
  const Symbol* awaited_ = nullptr;
  PushMemo* open_memo_ = nullptr;
  Buffer room_;
};

}  // namespace acm4
