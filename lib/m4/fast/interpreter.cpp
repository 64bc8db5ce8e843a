// The loop over the steps of an activation; see runner.hpp.
#include <algorithm>

#include "m4/fast/activations.hpp"

namespace acm4 {

bool Interpreter::take_parenthesis() {
  const Instruction& instruction = *top_->instruction;
  if (instruction.action != Instruction::kOpen ||
      instruction.start != instruction.spelling.data() || instruction.open_ended ||
      top_->program->stamp != stamp()) {
    return false;
  }
  leave(instruction);
  return true;
}

// What the scanner would make of `[a],[b]`.
inline char* Interpreter::put_arguments(char* out) {
  CallStack& calls = machine_.calls;
  for (std::size_t i = 1; i < top_->count; ++i) {
    if (i > 1 && calls.top->parentheses != 0) {
      *out++ = ',';
    } else if (i > 1) {
      calls.end_argument(out);
      calls.top->argument_place = machine_.input.text_place();
    }
    out = copy_to(out, top_->arguments[i].text);
  }
  return out;
}

bool Interpreter::has_newline() const {
  return std::any_of(top_->arguments + 1, top_->arguments + top_->count,
                     [](const Argument& next) { return next.text.find('\n') != next.text.npos; });
}

void Interpreter::run() {
  Machine& machine = machine_;
  CallStack& calls = machine.calls;
  Input& input = machine.input;

  do {
    if (top_->program->stamp != stamp() && !applies(*top_->program)) [[unlikely]] {
      open_next();
      return;
    }
    calls.make_room(top_->room());
    char* out = calls.out;
    // The step that an argument starts at, if white space at its start may still have to go.
    const Instruction* skipping = nullptr;
    const auto start_argument = [&](const Instruction* instruction) {
      calls.top->argument_place = input.text_place();
      if (instruction->open_ended) skipping = instruction + 1;
    };

    // In the switch, `continue` is the next step, and `break` is a look at the input.
    const Instruction* instruction = top_->instruction;
    for (;; ++instruction) {
      if (!instruction->text.empty()) out = copy_to(out, instruction->text);
      calls.out = out;
      switch (instruction->action) {
        case Instruction::kParameter:
          out = instruction->number < BodyPiece::kAll
                    ? copy_to(out, (*top_)[instruction->number])
                    : put_parameter(out, instruction->number, *top_);
          continue;

        case Instruction::kSuspect:
          ++machine.syntax.suspicions;
          continue;

        case Instruction::kCheckLine:
          if (!has_newline()) continue;
          open_from(instruction->spelling.data());
          break;

        case Instruction::kName:
          if (!instruction->symbol->definition ||
              (instruction->symbol->definition->flags() & Builtin::kNeedsArguments) != 0) {
            out = copy_to(out, instruction->spelling);
            continue;
          }
          if (machine.is_counter(*instruction->symbol)) {
            machine.count_call(*instruction->symbol);
            calls.out = copy_to(out, instruction->symbol->definition->text());
            calls.make_room(top_->room());
            out = calls.out;
            continue;
          }
          [[fallthrough]];
        case Instruction::kWholeCall:
          if (instruction->symbol->definition) [[likely]] {
            call_whole(*instruction);
          } else {
            open_from(instruction->spelling.data());
          }
          break;

        case Instruction::kCall:
          if (instruction->symbol->definition) [[likely]] {
            machine.open_call(*instruction->symbol, input.text_place());
            start_argument(instruction);
            continue;
          }
          [[fallthrough]];
        case Instruction::kOpen:
          ++calls.top->parentheses;
          out = copy_to(out, instruction->spelling);
          continue;

        case Instruction::kComma:
          if (calls.top->parentheses != 0) {
            out = copy_to(out, instruction->spelling);
            continue;
          }
          calls.end_argument(out);
          start_argument(instruction);
          continue;

        case Instruction::kClose:
          if (calls.top->parentheses != 0) {
            --calls.top->parentheses;
            *out++ = ')';
            continue;
          }
          calls.end_argument(out);
          leave(*instruction);
          machine.finish_call();
          break;

        case Instruction::kEnding:
          run_ending(*instruction);
          break;

        case Instruction::kSkipLine: {
          Symbol& symbol = *instruction->symbol;
          if (!symbol.definition || (symbol.definition->flags() & Builtin::kIsDnl) == 0 ||
              !machine.may_skip_frame(symbol)) [[unlikely]] {
            open_from(instruction->spelling.data());
            break;
          }
          machine.count_call(symbol);
          continue;
        }

        case Instruction::kAllArguments:
          if (top_->count == 1) {
            leave(*instruction);
            break;
          }
          out = put_arguments(out);
          continue;

        case Instruction::kRescanParameter: {
          const std::string_view text = (*top_)[instruction->number];
          if (is_short_number(text)) {
            out = copy_to(out, text);
            continue;
          }
          leave(*instruction);
          input.prepend(text);
          machine.count_expansion(text.size());
          break;
        }

        case Instruction::kRescanText:
          leave(*instruction);
          input.prepend(instruction->spelling);
          break;

        case Instruction::kRescan: {
          const Activation& from = *top_;
          leave(*instruction);
          prepend_filled(instruction->spelling, from);
          break;
        }

        case Instruction::kEnd:
          pop();
          break;
      }
      break;
    }
    if (instruction == skipping) machine.skip_leading_spaces();
    machine.pass_on_output();
  } while (is_next(input.cursor));
}

}  // namespace acm4
