// A native form is a C++ function that stands in for one macro of a known library. This is all that
// the author of a form needs; natives.hpp decides when forms run.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "m4/core/arguments.hpp"
#include "m4/core/place.hpp"
#include "m4/core/symbols.hpp"
#include "m4/core/syntax.hpp"
#include "m4/fast/simple_delimiters.hpp"

namespace acm4 {

class NativeCall;
class Natives;
struct Native;
struct Program;

struct NativeForm {
  std::string_view name;
  // The macros that the text of this one would call, directly or not. Each has a space after it.
  std::string_view relies_on;
  // In the same way, the macros that the form reads or defines, for NativeCall::used().
  std::string_view uses;
  // The values of fingerprint() for the versions that the form stands for. The rest are 0.
  std::array<std::uint64_t, 3> fingerprints;
  // It may give false to turn the arguments down, but only if it has changed nothing.
  bool (*run)(NativeCall& call);
  // Its result is an argument, or has their words in order. So it may run on text that has spots.
  bool keeps_spots = false;

  bool knows(std::uint64_t fingerprint) const {
    return std::ranges::count(fingerprints, fingerprint) != 0;
  }
};

struct NativeLibrary {
  SyntaxKey syntax = kNotSimple;  // The forms run only under these delimiters.
  std::span<const NativeForm> forms;
};

// A hash of the current definitions of a form's macro and of those that it relies on.
std::uint64_t fingerprint(const NativeForm& form, const SymbolTable& symbols);

// What a form has answered: at most one of the first three.
struct NativeResult {
  std::string_view output;
  std::string_view expansion;
  Program* rest = nullptr;
  std::uint64_t saved_calls = 0;
};

// One call of a native form. Its arguments are balanced in their quotes.
class NativeCall {
 public:
  NativeCall(Natives& natives, Native& native, Arguments arguments, const Place& place,
             NativeResult& result)
      : natives_(natives), native_(native), arguments_(arguments), place_(place), result_(result) {}

  // These two count as they do for Call.
  std::size_t size() const { return arguments_.count() - 1; }
  std::string_view operator[](std::size_t index) const { return arguments_[index]; }

  // The symbol of a name in NativeForm::uses, counted from 0.
  Symbol& used(std::size_t index) const;
  SymbolTable& symbols() const;
  const Syntax& syntax() const;
  void define(Symbol& symbol, std::string_view text, Stacking stacking = Stacking::kReplace) const;
  // Whether the definition is a text that `defn` would give back unchanged, and has no spots.
  bool is_balanced(Definition& definition) const;
  // Defines `symbol` as its present text, if it has one, and then `more`. Both must be balanced.
  void append(Symbol& symbol, std::string_view more) const;

  // Gives room with slack around it, which lasts until the next call of any form.
  char* room(std::size_t size) const;
  // The result, which must have slack, either goes out as it is or is rescanned. `saved_calls` is
  // how many calls the macro's text would have made, so that later trace lines keep their ids.
  void put_out(std::string_view text, std::uint64_t saved_calls) const {
    result_.output = text;
    result_.saved_calls = saved_calls;
  }
  void expand(std::string_view text, std::uint64_t saved_calls) const {
    result_.expansion = text;
    result_.saved_calls = saved_calls;
  }

  // This is for a macro whose text first pushes a definition of `symbol` that depends only on the
  // count of arguments, and goes on from its last mention of `rest`. The first call with each count
  // gives false, and that definition is remembered. Later ones push it, and run only the rest.
  bool push_remembered(Symbol& symbol, std::string_view rest) const;

 private:
  Natives& natives_;
  Native& native_;
  Arguments arguments_;
  const Place& place_;
  NativeResult& result_;
};

}  // namespace acm4
