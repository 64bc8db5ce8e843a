// How the runner starts a compiled macro, and makes the calls whose last arguments are fixed.
#include <charconv>

#include "m4/core/call.hpp"
#include "m4/fast/activations.hpp"

namespace acm4 {
namespace {

// A macro that is called less often is smaller as text, and no slower.
constexpr std::uint32_t kCallsAsText = 48;
constexpr std::size_t kMostUnframed = 8;
constexpr std::size_t kSpareArguments = 1536;
constexpr unsigned kConditional = Builtin::kIsIfelse | Builtin::kIsIfdef;

bool same(std::string_view left, std::string_view right) {
  if (left.size() != right.size()) return false;
  return left.empty() || (left[0] == right[0] && (left.size() == 1 || left == right));
}

}  // namespace

// The program for a call of a text macro with `count` arguments, or null.
inline Program* Interpreter::program_of(Definition& definition, Symbol& symbol, std::size_t count) {
  CompiledMacro* macro = definition.compiled;
  if (macro == nullptr) {
    if (++definition.calls <= kCallsAsText || machine_.syntax.key() == 0) return nullptr;
    macro = definition.compiled = compile_macro(definition, symbol);
    if (macro == nullptr) return nullptr;
  }
  if (macro->symbol != &symbol || count > kShortestList || top_ == last_) return nullptr;
  Program* const program = macro->source.program;
  if (program != nullptr && program->stamp == stamp()) [[likely]] {
    return program;
  }
  return macro->syntax == machine_.syntax.key() ? program_for(macro->source) : nullptr;
}

// The result of a native form, other than a rest to run.
inline void Interpreter::give(const NativeCall& call) {
  machine_.give_plain_text(call.plain);
  if (call.rescan.empty()) return;
  machine_.input.prepend(call.rescan);
  machine_.count_expansion(call.rescan.size());
}

bool Interpreter::start(CallFrame& frame, const Arguments& arguments) {
  Program* program = program_of(*frame.definition, *frame.symbol, arguments.count);
  if (program == nullptr || !machine_.are_balanced(frame, arguments)) return false;
  machine_.start_expansion(frame.place);
  const std::string_view text(frame.start, machine_.calls.out);
  Argument* const copies = top_->arguments_end;
  char* const copy = top_->text_end;
  if (text.size() > static_cast<std::size_t>(text_store_.end() - copy) ||
      arguments.count > static_cast<std::size_t>(&argument_store_.back() - copies)) {
    return false;
  }

  if (CompiledMacro& macro = *frame.definition->compiled; macro.native != nullptr) {
    NativeCall call{machine_, *macro.native, arguments, frame.place};
    if (machine_.natives.run(call, *frame.definition, macro.source)) {
      give(call);
      if (call.rest == nullptr) return true;
      program = call.rest;
    }
  }

  for (std::size_t i = 1; i < arguments.count; ++i) {
    const std::string_view argument = arguments.items[i].text;
    copies[i].text = {copy + (argument.data() - text.data()), argument.size()};
  }
  push() = {program,
            program->instructions.data(),
            copies,
            arguments.count,
            text.size() + 3 * arguments.count,
            copies + arguments.count,
            copy_to(copy, text)};
  machine_.count_expansion(program->source.size() + text.size());
  return true;
}

// There must be room for `from.widest` bytes.
char* Interpreter::put_parameter(char* out, std::uint32_t parameter, const Activation& from) const {
  if (parameter < BodyPiece::kAll) return copy_to(out, from[parameter]);
  if (parameter == BodyPiece::kCount) return std::to_chars(out, out + kSlack, from.count - 1).ptr;
  const bool quoted = parameter == BodyPiece::kAllQuoted;
  for (std::size_t i = 1; i < from.count; ++i) {
    if (i > 1) *out++ = ',';
    if (quoted) *out++ = Syntax::open_quote_of(from.program->syntax());
    out = copy_to(out, from.arguments[i].text);
    if (quoted) *out++ = Syntax::close_quote_of(from.program->syntax());
  }
  return out;
}

char* Interpreter::put_pieces(char* out, const FixedArgument& argument,
                              const Activation& from) const {
  out = copy_to(out, argument.pieces[0].text);
  for (const BodyPiece& piece : std::span(argument.pieces + 1, argument.size - 1)) {
    out = piece.parameter < BodyPiece::kAll ? copy_to(out, from[piece.parameter])
                                            : put_parameter(out, piece.parameter, from);
    out = copy_to(out, piece.text);
  }
  return out;
}

// A view of the value, which is built at `out` if it stands nowhere else.
inline std::string_view Interpreter::value_of(const FixedArgument& argument, const Activation& from,
                                              char*& out) const {
  if (argument.form == FixedArgument::kLiteral) return {argument.literal, argument.size};
  if (argument.form != FixedArgument::kPieces) return from[argument.form];
  char* const start = std::exchange(out, put_pieces(out, argument, from));
  return {start, out};
}

// Gives the innermost call its last arguments. A builtin is done with them at once, so views do.
void Interpreter::end_call(const Instruction& instruction) {
  CallStack& calls = machine_.calls;
  const bool is_builtin = calls.top->definition->builtin() != nullptr;
  char* out = calls.out;
  for (const FixedArgument& argument : std::span(instruction.ending, instruction.number)) {
    std::string_view value = value_of(argument, *top_, out);
    if (!is_builtin && argument.form != FixedArgument::kPieces) {
      char* const start = std::exchange(out, copy_to(out, value));
      value = {start, value.size()};
    }
    calls.add_argument(value);
  }
  calls.out = out;
  leave(instruction);
  machine_.finish_call();
}

inline void Interpreter::take_branch(const Instruction& instruction, const FixedArgument& branch) {
  Program* program = nullptr;
  if (branch.source != nullptr && top_ != last_) {
    program = branch.source->program;
    if (program == nullptr || program->stamp != stamp()) program = program_for(*branch.source);
  }
  if (program == nullptr) {
    char* out = machine_.calls.out;
    const std::string_view text = value_of(branch, *top_, out);
    leave(instruction);
    if (!text.empty()) machine_.input.prepend(text);
    return;
  }
  if (!instruction.is_last) {
    top_->instruction = &instruction + 1;
    const Activation& from = *top_;
    push() = from;
  }
  top_->program = program;
  top_->instruction = program->instructions.data();
}

// Does the work of `ifelse` or `ifdef`, whose ending need not be built: only the arguments that are
// compared are, and the chosen one runs as a program. False if the builtin would warn.
[[gnu::always_inline]] inline bool Interpreter::choose(const Instruction& instruction,
                                                       unsigned flags, const Argument* collected,
                                                       std::size_t count) {
  const std::size_t size = count - 1 + instruction.number;
  char* out = machine_.calls.out;
  const auto value = [&](std::size_t index) {
    return index < count ? collected[index].text
                         : value_of(instruction.ending[index - count], *top_, out);
  };

  std::size_t chosen = 0;
  if ((flags & Builtin::kIsIfdef) != 0) {
    if (size != 2 && size != 3) return false;
    const Symbol* const symbol = machine_.symbols.find(HashedName(value(1)));
    chosen = symbol != nullptr && symbol->definition ? 2 : 3;
  } else {
    if (size < 3 || size % 3 == 2) return false;
    for (chosen = 3; chosen <= size && !same(value(chosen - 2), value(chosen - 1));) chosen += 3;
    if (chosen > size) chosen -= 2;
  }

  if (chosen > size) {
    leave(instruction);
  } else if (chosen >= count) {
    take_branch(instruction, instruction.ending[chosen - count]);
  } else {
    leave(instruction);
    machine_.input.prepend(collected[chosen].text);
  }
  return true;
}

// A builtin with fixed arguments needs no frame.
inline void Interpreter::call_builtin(const Instruction& instruction, const Builtin& builtin) {
  Argument items[kMostUnframed];
  items[0] = {instruction.symbol->name, nullptr};
  char* out = machine_.calls.out;
  for (std::size_t i = 0; i < instruction.number; ++i) {
    items[i + 1] = {value_of(instruction.ending[i], *top_, out), nullptr};
  }
  const Place place = machine_.input.text_place();
  const Arguments arguments{items, instruction.number + std::size_t{1}, nullptr};
  leave(instruction);
  Call call(machine_, builtin, arguments, place);
  builtin.run(call);
  machine_.take_given();
}

// Nor does a compiled macro, whose arguments are views of the caller's. So the caller's part of the
// stores stays in use, even if this is its last step; when they fill up, start() makes copies.
inline bool Interpreter::call_compiled(const Instruction& instruction, Definition& definition) {
  const std::size_t count = instruction.number + std::size_t{1};
  Argument* const arguments = top_->arguments_end;
  char* out = top_->text_end;
  if (top_->room() > static_cast<std::size_t>(text_store_.end() - out) / 2 ||
      count + kSpareArguments > static_cast<std::size_t>(&argument_store_.back() - arguments)) {
    return false;
  }
  Program* program = program_of(definition, *instruction.symbol, count);
  if (program == nullptr) return false;
  std::size_t size = 0;
  for (std::size_t i = 1; i < count; ++i) {
    arguments[i].text = value_of(instruction.ending[i - 1], *top_, out);
    size += arguments[i].text.size();
  }
  machine_.count_call(*instruction.symbol);
  leave(instruction);
  if (CompiledMacro& macro = *definition.compiled; macro.native != nullptr) {
    NativeCall call{
        machine_, *macro.native, {arguments, count, nullptr}, machine_.input.text_place()};
    if (machine_.natives.run(call, definition, macro.source)) {
      give(call);
      machine_.take_given();
      if (call.rest == nullptr) return true;
      program = call.rest;
    }
  }
  push() = {
      program, program->instructions.data(), arguments, count, size + 3 * count, arguments + count,
      out};
  machine_.count_expansion(program->source.size() + size);
  return true;
}

void Interpreter::call_whole(const Instruction& instruction) {
  Symbol& symbol = *instruction.symbol;
  Definition& definition = *symbol.definition;
  if (machine_.may_skip_frame(symbol)) [[likely]] {
    if (definition.builtin() == nullptr) {
      if (call_compiled(instruction, definition)) return;
    } else if ((definition.flags() & kConditional) != 0 &&
               choose(instruction, definition.flags(), nullptr, 1)) {
      return machine_.count_call(symbol);
    } else if (instruction.number < kMostUnframed) {
      machine_.count_call(symbol);
      return call_builtin(instruction, *definition.builtin());
    }
  }
  machine_.open_call(symbol, machine_.input.text_place());
  if (instruction.action == Instruction::kWholeCall) return end_call(instruction);
  leave(instruction);
  machine_.finish_call();
}

// A comma comes just before, which has started an argument unless it was in parentheses.
void Interpreter::run_ending(const Instruction& instruction) {
  CallStack& calls = machine_.calls;
  const CallFrame& frame = *calls.top;
  if (frame.parentheses != 0) return open_from(instruction.spelling.data());
  const unsigned flags = frame.definition->flags();
  if ((flags & kConditional) != 0 && !frame.traced && !frame.has_references &&
      frame.place == machine_.input.text_place() &&
      choose(instruction, flags, frame.arguments, calls.arguments().count)) {
    calls.pop();
  } else {
    end_call(instruction);
  }
}

}  // namespace acm4
