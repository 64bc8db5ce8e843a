// How the interpreter starts a compiled macro, and makes the calls whose last arguments are fixed.
#include <span>
#include <utility>

#include "m4/core/substitute.hpp"
#include "m4/fast/conditionals.hpp"
#include "m4/fast/fast_paths.hpp"
#include "m4/fast/interpreter.hpp"

namespace acm4 {
namespace {

// A call without a frame leaves this much of the store of arguments to the calls that have one.
constexpr std::size_t kSpareArguments = 1536;

bool is_same(std::string_view left, std::string_view right) {
  if (left.size() != right.size()) return false;
  return left.empty() || (left[0] == right[0] && (left.size() == 1 || left == right));
}

[[gnu::noinline]] char* put_pieces(char* out, const FixedArgument& argument,
                                   const Activation& from) {
  out = copy_to(out, argument.pieces[0].text);
  for (const BodyPiece& piece : std::span(argument.pieces + 1, argument.size - 1)) {
    out = copy_to(from.put(out, piece.parameter), piece.text);
  }
  return out;
}

// Gives a view of the argument's value. If that stands nowhere yet, it is built at `out`.
inline std::string_view value_of(const FixedArgument& argument, const Activation& from,
                                 char*& out) {
  if (argument.form == FixedArgument::kLiteral) return {argument.literal, argument.size};
  if (argument.form != FixedArgument::kPieces) return from[argument.form];
  char* const start = std::exchange(out, put_pieces(out, argument, from));
  return {start, out};
}

// The size of `$@`, which no other parameter exceeds, for arguments of so many bytes.
std::size_t widest_parameter(std::size_t bytes, std::size_t count) {
  return bytes + kBytesAroundItem * count;
}

}  // namespace

[[gnu::noinline]] CompiledMacro* Interpreter::compile_macro(Definition& definition,
                                                            Symbol& symbol) {
  CompiledMacro* const macro = programs_.add_macro(definition, symbol);
  if (macro == nullptr) return nullptr;
  stack_.allocate();
  macro->native = natives_.find(symbol.name());
  return macro;
}

// Gives the program for a call of a text macro with `count` arguments, or null.
inline Program* Interpreter::program_of(Definition& definition, Symbol& symbol, std::size_t count) {
  CompiledMacro* macro = notes_of(definition).compiled;
  if (macro == nullptr) {
    if (!programs_.is_hot(definition)) return nullptr;
    macro = compile_macro(definition, symbol);
    if (macro == nullptr) return nullptr;
  }
  if (macro->symbol != &symbol || count > kShortestList || stack_.is_full()) return nullptr;
  Program* const program = macro->source.program;
  if (program != nullptr && programs_.is_current(*program)) [[likely]] {
    return program;
  }
  return macro->syntax == programs_.syntax() ? programs_.program_for(macro->source) : nullptr;
}

// Offers a call to the macro's native form, and gives what is then left to run: the `whole`
// program, a part of it, or null.
inline Program* Interpreter::after_native_form(Definition& definition, Arguments arguments,
                                               const Place& place, Program* whole) {
  NativeResult result;
  if (!natives_.run(definition, arguments, place, result)) return whole;
  ++counts_.native_calls;
  direct_.give(result.output);
  if (!result.expansion.empty()) {
    state_.input.prepend(result.expansion);
    state_.work.count_expansion(result.expansion.size());
  }
  return result.rest;
}

bool Interpreter::start(const CallFrame& frame, Arguments arguments) {
  Program* program = program_of(*frame.definition, *frame.symbol, arguments.count());
  if (program == nullptr || !quotes_.are_balanced(frame, arguments)) return false;
  state_.input.start_text(frame.place);
  const std::string_view text(frame.start, state_.calls.out());
  if (text.size() > stack_.free_text() || arguments.count() > stack_.free_arguments()) return false;
  if (notes_of(*frame.definition).compiled->native != nullptr) {
    program = after_native_form(*frame.definition, arguments, frame.place, program);
    if (program == nullptr) return true;
  }

  Argument* const copies = stack_.top().arguments_end;
  char* const copy = stack_.top().text_end;
  for (std::size_t i = 1; i < arguments.count(); ++i) {
    const std::string_view argument = arguments[i];
    copies[i].text = {copy + (argument.data() - text.data()), argument.size()};
  }
  stack_.push({program, program->instructions.data(), copies, arguments.count(),
               widest_parameter(text.size(), arguments.count()), copies + arguments.count(),
               copy_to(copy, text)});
  state_.work.count_expansion(program->source.size() + text.size());
  ++counts_.compiled_calls;
  return true;
}

// The result goes into the input, even one that needs no rescan, so that the scanner follows it.
bool Interpreter::run_native_with_spots(const CallFrame& frame, Arguments arguments) {
  Definition& definition = *frame.definition;
  const std::string_view name = frame.symbol->name();
  if (notes_of(definition).compiled == nullptr &&
      (!programs_.is_hot(definition) || compile_macro(definition, *frame.symbol) == nullptr))
    return false;
  const Native* const native = notes_of(definition).compiled->native;
  SpotTracker& spots = *state_.observer.spots();
  NativeResult result;
  if (native == nullptr || !native->form->keeps_spots || frame.is_traced() ||
      !quotes_.are_simple() || !quotes_.are_balanced(frame, arguments) ||
      state_.observer->wants_call(name, *frame.definition, spots.of_name()) ||
      !natives_.run(definition, arguments, frame.place, result))
    return false;
  spots.start_call(definition);
  ++counts_.native_calls;
  if (!spots.of_argument(result.expansion).empty()) spots.gives_argument(result.expansion);
  const std::uint64_t expanded = state_.work.expanded_bytes();
  push_expansion(state_, frame.place, result.expansion);
  if (!result.output.empty()) {
    write_expansion(state_, frame.place, [&] {
      state_.input.prepend_unpadded(state_.syntax.quotes().close);
      state_.input.prepend_unpadded(result.output);
      state_.input.prepend_unpadded(state_.syntax.quotes().open);
    });
  }
  spots.end_call(arguments, static_cast<std::size_t>(state_.work.expanded_bytes() - expanded));
  return true;
}

// Gives the innermost call its last arguments, and runs it. A builtin is done with its arguments at
// once, so they may be views of the activation's. A text macro needs them all in the arena.
[[gnu::noinline]] void Interpreter::end_call(const Instruction& instruction) {
  CallStack& calls = state_.calls;
  const bool is_builtin = calls.top().definition->builtin() != nullptr;
  char* out = calls.out();
  for (const FixedArgument& argument : std::span(instruction.ending, instruction.number)) {
    std::string_view value = value_of(argument, stack_.top(), out);
    if (!is_builtin && argument.form != FixedArgument::kPieces) {
      char* const start = std::exchange(out, copy_to(out, value));
      value = {start, value.size()};
    }
    calls.add_argument(value);
  }
  calls.set_out(out);
  stack_.leave(instruction);
  finish_call(state_, hooks_);
}

inline void Interpreter::take_branch(const Instruction& instruction, const FixedArgument& branch) {
  Program* const program = branch.source != nullptr && !stack_.is_full()
                               ? programs_.program_for(*branch.source)
                               : nullptr;
  if (program == nullptr) {
    char* out = state_.calls.out();
    const std::string_view text = value_of(branch, stack_.top(), out);
    stack_.leave(instruction);
    if (!text.empty()) state_.input.prepend(text);
    return;
  }
  // The branch shares the arguments of its macro. At the macro's end, it takes over the activation.
  if (!instruction.is_last) {
    stack_.top().instruction = &instruction + 1;
    stack_.push(stack_.top());
  }
  stack_.top().program = program;
  stack_.top().instruction = program->instructions.data();
}

// Does the work of `ifelse` or `ifdef`. Of the arguments that follow the `collected` ones, only
// those that are compared are built, and the chosen one runs as a program. It gives false if the
// builtin would warn.
inline bool Interpreter::choose(const Instruction& instruction, const Builtin& conditional,
                                Arguments collected) {
  const std::size_t count = collected.count();
  const std::size_t size = count - 1 + instruction.number;
  char* out = state_.calls.out();
  const auto value = [&](std::size_t index) {
    return index < count ? collected[index]
                         : value_of(instruction.ending[index - count], stack_.top(), out);
  };
  const std::size_t chosen = chosen_branch(
      conditional, size,
      [&] {
        return instruction.tested != nullptr
                   ? instruction.tested->is_defined()
                   : state_.symbols.find_macro(HashedName(value(1))) != nullptr;
      },
      [&](std::size_t first) { return is_same(value(first), value(first + 1)); });

  if (chosen == kNoChoice) return false;
  if (chosen > size) {
    stack_.leave(instruction);
  } else if (chosen >= count) {
    take_branch(instruction, instruction.ending[chosen - count]);
  } else {
    stack_.leave(instruction);
    state_.input.prepend(collected[chosen]);
  }
  ++counts_.chosen_branches;
  return true;
}

// A builtin whose arguments are all fixed needs no frame.
inline void Interpreter::call_builtin(const Instruction& instruction, const Builtin& builtin) {
  Argument* const items = frameless_arguments_;
  items[0] = {instruction.symbol->name(), nullptr};
  char* out = state_.calls.out();
  for (std::size_t i = 0; i < instruction.number; ++i) {
    items[i + 1] = {value_of(instruction.ending[i], stack_.top(), out), nullptr};
  }
  const Place place = state_.input.text_place();
  stack_.leave(instruction);
  Call call(state_, builtin, {items, instruction.number + std::size_t{1}}, place);
  builtin.run(call);
  state_.calls.accept_offered_builtin();
  direct_.put_out(state_);
  ++counts_.frameless_builtins;
}

// A compiled macro whose arguments are all fixed needs no frame either. Its arguments are views of
// the caller's, so the caller's part of the stores stays in use, even if this is its last
// instruction. When the stores fill up, the call gets a frame, and start() makes copies.
inline bool Interpreter::call_compiled(const Instruction& instruction, Definition& definition) {
  const std::size_t count = instruction.number + std::size_t{1};
  const Activation& caller = stack_.top();
  if (caller.room() > stack_.free_text() / 2 || count + kSpareArguments > stack_.free_arguments()) {
    return false;
  }
  Program* program = program_of(definition, *instruction.symbol, count);
  if (program == nullptr) return false;
  Argument* const arguments = caller.arguments_end;
  char* out = caller.text_end;
  std::size_t size = 0;
  for (std::size_t i = 1; i < count; ++i) {
    arguments[i].text = value_of(instruction.ending[i - 1], caller, out);
    size += arguments[i].text.size();
  }
  count_call(state_, *instruction.symbol);
  stack_.leave(instruction);
  if (notes_of(definition).compiled->native != nullptr) {
    program = after_native_form(definition, {arguments, count}, state_.input.text_place(), program);
    direct_.put_out(state_);
    if (program == nullptr) return true;
  }
  stack_.push({program, program->instructions.data(), arguments, count,
               widest_parameter(size, count), arguments + count, out});
  state_.work.count_expansion(program->source.size() + size);
  ++counts_.compiled_calls;
  return true;
}

[[gnu::flatten]] void Interpreter::call_whole(const Instruction& instruction) {
  Symbol& symbol = *instruction.symbol;
  if (may_skip_frame(state_, symbol)) [[likely]] {
    const Builtin* const builtin = symbol.definition()->builtin();
    if (builtin == nullptr) {
      if (call_compiled(instruction, *symbol.definition())) return;
    } else if (choose(instruction, *builtin, {nullptr, 1})) {
      return count_call(state_, symbol);
    } else if (instruction.number < kMostFramelessArguments) {
      count_call(state_, symbol);
      return call_builtin(instruction, *builtin);
    }
  }
  open_call(state_, hooks_, symbol, state_.input.text_place());
  if (instruction.action == Instruction::kWholeCall) return end_call(instruction);
  stack_.leave(instruction);
  finish_call(state_, hooks_);
}

// A comma comes just before the ending, and has started an argument unless it was in parentheses.
[[gnu::flatten]] void Interpreter::run_ending(const Instruction& instruction) {
  CallStack& calls = state_.calls;
  if (!calls.at_argument_level()) return stack_.open_from(instruction.spelling.data());
  const CallFrame& frame = calls.top();
  const Builtin* const builtin = frame.definition->builtin();
  if (builtin != nullptr && is_conditional(*builtin) && !frame.is_watched() &&
      !notes_of(frame).has_references && frame.place == state_.input.text_place() &&
      choose(instruction, *builtin, calls.arguments())) {
    calls.pop();
  } else {
    end_call(instruction);
  }
}

}  // namespace acm4
