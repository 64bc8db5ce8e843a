// The loop over the instructions of an activation.
#include "m4/fast/interpreter.hpp"

#include <algorithm>
#include <utility>

#include "m4/fast/fast_paths.hpp"

namespace acm4 {

void Interpreter::clear() {
  stack_.clear();
  natives_.stop_learning();
}

void Interpreter::symbol_changed(Symbol& symbol, SymbolChange change) {
  SymbolNotes& notes = notes_of(symbol);
  if (change == SymbolChange::kDefined && std::exchange(notes.taken_as_plain, false)) {
    programs_.note_new_macro();
    symbol.set_watched(notes.guarded || notes.memoized);
  }
  natives_.symbol_changed(symbol, change);
}

bool Interpreter::take_parenthesis() {
  const Instruction& instruction = *stack_.top().instruction;
  if (instruction.action != Instruction::kOpen ||
      instruction.start != instruction.spelling.data() || instruction.open_ended ||
      !programs_.is_current(*stack_.top().program)) {
    return false;
  }
  stack_.leave(instruction);
  return true;
}

// Does what the scanner would do with `[a],[b]`.
inline char* Interpreter::put_arguments(char* out) {
  CallStack& calls = state_.calls;
  const Activation& from = stack_.top();
  for (std::size_t i = 1; i < from.count; ++i) {
    if (i > 1 && !calls.at_argument_level()) {
      *out++ = ',';
    } else if (i > 1) {
      calls.end_argument(out);
      calls.set_argument_place(state_.input.text_place());
    }
    out = copy_to(out, from.arguments[i].text);
  }
  return out;
}

bool Interpreter::has_newline() const {
  const Activation& from = stack_.top();
  return std::any_of(from.arguments + 1, from.arguments + from.count,
                     [](const Argument& next) { return next.text.find('\n') != next.text.npos; });
}

void Interpreter::run() {
  RunState& state = state_;
  CallStack& calls = state.calls;
  Input& input = state.input;

  do {
    Program& program = *stack_.top().program;
    if (!programs_.is_current(program) && !programs_.applies(program)) [[unlikely]] {
      open_next();
      return;
    }
    calls.make_room(stack_.top().room());
    char* out = calls.out();
    // If an argument starts at this instruction, the white space at its start may still have to go.
    const Instruction* skipping = nullptr;
    const auto start_argument = [&](const Instruction* instruction) {
      calls.set_argument_place(input.text_place());
      if (instruction->open_ended) skipping = instruction + 1;
    };

    // In the switch, `continue` runs the next instruction, and `break` looks at the input first.
    const Instruction* instruction = stack_.top().instruction;
    for (;; ++instruction) {
      if (!instruction->text.empty()) out = copy_to(out, instruction->text);
      calls.set_out(out);
      switch (instruction->action) {
        case Instruction::kParameter:
          out = stack_.top().put(out, instruction->number);
          continue;

        case Instruction::kLooseQuotes:
          quotes_.note_loose_quotes();
          continue;

        case Instruction::kCheckLine:
          if (!has_newline()) continue;
          stack_.open_from(instruction->spelling.data());
          break;

        case Instruction::kName: {
          const Symbol& symbol = *instruction->symbol;
          if (!symbol.is_defined() || symbol.definition()->needs_arguments()) {
            out = copy_to(out, instruction->spelling);
            continue;
          }
          if (is_short_number(symbol.definition()->text()) && may_skip_frame(state, symbol)) {
            count_call(state, symbol);
            calls.set_out(copy_to(out, symbol.definition()->text()));
            calls.make_room(stack_.top().room());
            out = calls.out();
            continue;
          }
          [[fallthrough]];
        }
        case Instruction::kWholeCall:
          if (instruction->symbol->is_defined()) [[likely]] {
            call_whole(*instruction);
          } else {
            stack_.open_from(instruction->spelling.data());
          }
          break;

        case Instruction::kCall:
          if (instruction->symbol->is_defined()) [[likely]] {
            open_call(state, hooks_, *instruction->symbol, input.text_place());
            start_argument(instruction);
            continue;
          }
          [[fallthrough]];
        case Instruction::kOpen:
          calls.open_parenthesis();
          out = copy_to(out, instruction->spelling);
          continue;

        case Instruction::kComma:
          if (!calls.at_argument_level()) {
            out = copy_to(out, instruction->spelling);
            continue;
          }
          calls.end_argument(out);
          start_argument(instruction);
          continue;

        case Instruction::kClose:
          if (!calls.at_argument_level()) {
            calls.close_parenthesis();
            *out++ = ')';
            continue;
          }
          calls.end_argument(out);
          stack_.leave(*instruction);
          finish_call(state, hooks_);
          break;

        case Instruction::kEnding:
          run_ending(*instruction);
          break;

        case Instruction::kSkipLine:
          if (is_dnl(*instruction->symbol) && may_skip_frame(state, *instruction->symbol))
              [[likely]] {
            count_call(state, *instruction->symbol);
            continue;
          }
          stack_.open_from(instruction->spelling.data());
          break;

        case Instruction::kPassArguments:
          if (stack_.top().count == 1) {
            stack_.leave(*instruction);
            break;
          }
          out = put_arguments(out);
          continue;

        case Instruction::kRescanParameter: {
          const std::string_view text = stack_.top()[instruction->number];
          if (is_short_number(text)) {
            out = copy_to(out, text);
            continue;
          }
          stack_.leave(*instruction);
          input.prepend(text);
          state.work.count_expansion(text.size());
          break;
        }

        case Instruction::kRescanText:
          stack_.leave(*instruction);
          input.prepend(instruction->spelling);
          break;

        case Instruction::kRescan: {
          const Activation& from = stack_.top();
          stack_.leave(*instruction);
          stack_.prepend_filled(instruction->spelling, from);
          break;
        }

        case Instruction::kEnd:
          stack_.pop();
          break;
      }
      break;
    }
    if (instruction == skipping) skip_leading_spaces(state);
    pass_on_output(state);
  } while (is_next(input.cursor()));
}

}  // namespace acm4
