// Fast path: the hottest macros of Autoconf's library, done in C++.
//
// When it applies: under Autoconf's quotes and comments, with balanced arguments, while the macro
// and every macro that it would call have the definitions that the form was written for. Those are
// known by one hash of all their texts. None of them may be traced, and each form turns down any
// arguments that it was not written for.
// Why it gives the same bytes: with those definitions fixed, the result is a plain function of the
// arguments, which native_forms.cpp spells out. A form also makes the same definitions, and counts
// the calls that it saves, so that later trace lines have the same ids.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "m4/core/arguments.hpp"
#include "m4/fast/program.hpp"

namespace acm4 {

class Machine;
struct Native;

// One call of a native form. A form that turns the call down changes nothing.
struct NativeCall {
  Machine& machine;
  Native& native;
  Arguments arguments;
  Place place;

  std::uint64_t saved_calls = 0;
  // At most one of these. The texts have slack, and last until the next native call.
  std::string_view plain = {};   // Goes out as it is.
  std::string_view rescan = {};  // Is the expansion.
  Program* rest = nullptr;       // The part of the macro's own text that is still to run.
};

struct NativeForm {
  std::string_view name;
  std::string_view relies_on;  // Names, each with a space after it, whose definitions count.
  std::string_view uses;       // Likewise: names that it reads or defines.
  // The hashes of the versions of those definitions that the form stands for; the rest are 0.
  std::array<std::uint64_t, 3> fingerprints;
  bool (*run)(NativeCall& call);

  bool knows(std::uint64_t fingerprint) const {
    return std::ranges::count(fingerprints, fingerprint) != 0;
  }
};

std::span<const NativeForm> native_forms();

// A form, in one engine.
struct Native {
  // What a macro has been seen to define, for one count of arguments.
  struct Memo {
    DefinitionPtr definition;
    std::uint64_t calls = 0;
  };

  const NativeForm* form = nullptr;
  std::vector<Symbol*> relied_on;  // The macro itself is the first.
  std::vector<Symbol*> used;
  std::uint64_t checked_at = 0;
  bool applies = false;
  Snippet* body = nullptr;
  Snippet rest;
  std::array<Memo, kShortestList + 1> memos;
};

class Natives {
 public:
  explicit Natives(Machine& machine) : machine_(machine) {}

  // The form for a macro of this name, or null.
  Native* find(std::string_view name);
  // The hash of the current definitions that a form relies on.
  static std::uint64_t fingerprint(const Native& native);

  // `body` is the text of the definition that is called. The arguments must be balanced.
  bool run(NativeCall& call, const Definition& definition, Snippet& body);

  // Keeps the next definition of `symbol`, and the count of calls until then.
  void learn(Native::Memo& memo, const Symbol& symbol);
  void stop_learning() { memo_ = nullptr; }
  // A symbol with Symbol::guarded or Symbol::studied has changed its definition.
  void note_change(const Symbol& symbol);
  void note_tracing() { ++epoch_; }

  // Room for the result of a form.
  char* room(std::size_t size);

 private:
  Machine& machine_;
  std::vector<std::unique_ptr<Native>> natives_;
  std::uint64_t epoch_ = 1;
  Native::Memo* memo_ = nullptr;
  const Symbol* studied_ = nullptr;
  Buffer room_;
};

}  // namespace acm4
