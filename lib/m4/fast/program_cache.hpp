// Decides which macros to compile, keeps their programs, and knows whether each still applies.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "m4/core/run_state.hpp"
#include "m4/fast/note_types.hpp"
#include "m4/fast/program.hpp"

namespace acm4 {

struct Native;

// What a definition keeps of its compiled form.
struct CompiledMacro {
  const Symbol* symbol = nullptr;  // The name that it was compiled under, which stands for `$0`.
  Native* native = nullptr;
  SyntaxKey syntax = kNotSimple;
  Snippet source;
  Buffer text;
};

class ProgramCache {
 public:
  explicit ProgramCache(RunState& state) : state_(state) {}

  SyntaxKey syntax() const { return static_cast<SyntaxKey>(stamp_); }
  // Programs that are made under -s differ from others, so that counts as a part of the syntax.
  void set_syntax(SyntaxKey key) {
    constexpr SyntaxKey kSyncLines = SyntaxKey{1} << 24;
    if (key != kNotSimple && state_.output.has_sync_lines()) key |= kSyncLines;
    stamp_ = stamp_ - syntax() + key;
  }
  // A word that some program took for plain text has been defined.
  void note_new_macro() { stamp_ += kOneEpoch; }

  // The first says that the program surely applies. The second finds out.
  bool is_current(const Program& program) const { return program.stamp == stamp_; }
  bool applies(Program& program) const;

  // Counts a call of a macro that is not compiled, and says whether it is time to compile it.
  bool is_hot(Definition& definition) const {
    // A macro that is called less often is smaller as text, and no slower. The bar rises with all
    // that has been compiled, since short-lived macros would otherwise use up the room.
    constexpr std::size_t kCallsAsText = 6;
    constexpr std::size_t kBytesForOneMoreCall = std::size_t{64} << 10;
    return ++notes_of(definition).calls > kCallsAsText + compiled_size_ / kBytesForOneMoreCall &&
           syntax() != kNotSimple;
  }
  // Gives null if the macro is too large, or too much has been compiled.
  CompiledMacro* add_macro(Definition& definition, Symbol& symbol);

  // Gives the output of a call to `macro`, if that is known to be always the same; or null.
  const std::string_view* constant_output(Symbol& macro) const {
    const CompiledMacro* const compiled = notes_of(*macro.definition()).compiled;
    const Program* const program = compiled != nullptr ? compiled->source.program : nullptr;
    return program != nullptr && program->is_constant() && is_current(*program) &&
                   compiled->symbol == &macro
               ? &program->instructions.front().text
               : nullptr;
  }

  // Gives the program for some of a compiled macro's text, under the current syntax; or null.
  Program* program_for(Snippet& source) {
    Program* const program = source.program;
    return program != nullptr && is_current(*program) ? program : check_or_compile(source);
  }

 private:
  static constexpr std::uint64_t kOneEpoch = std::uint64_t{1} << 32;

  bool is_full() const;
  Program* check_or_compile(Snippet& source);

  // The low half is the syntax, and the high half counts the calls of note_new_macro(). So one
  // comparison shows that neither has changed.
  std::uint64_t stamp_ = 0;
  RunState& state_;
  // Activations point into these, so they stay to the end, and their total size is capped.
  std::vector<std::unique_ptr<CompiledMacro>> macros_;
  std::vector<std::unique_ptr<Program>> programs_;
  std::size_t compiled_size_ = 0;
};

}  // namespace acm4
