// The loop over the instructions of an activation.
#include "m4/fast/interpreter.hpp"

#include <bit>
#include <utility>

#include "m4/fast/fast_paths.hpp"

namespace acm4 {
namespace {

// A program writes without asking the budget, so one that may write more than this runs as text.
constexpr std::size_t kMostRoom = std::size_t{4} << 20;

}  // namespace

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
  for (std::size_t i = 1; i < from.count; ++i) {
    if (find_first(from[i], '\n') != std::string_view::npos) return true;
  }
  return false;
}

// Does all of a call without arguments, if the macro's output is always the same.
inline bool Interpreter::put_constant(Symbol& macro) {
  const std::string_view text = macro.definition()->text();
  const std::string_view* const output = is_short_number(text) ? &text : constant_output(macro);
  if (output == nullptr || !may_skip_frame(state_, macro)) return false;
  give_constant(state_, macro, *output);
  state_.calls.make_room(stack_.top().room());
  ++counts_.constant_macros;
  return true;
}

// Whether `text` is one name that is no macro.
inline bool Interpreter::is_plain_word(std::string_view text) const {
  if (text.size() > 2 * kChunk || text.empty() || !starts_name(text[0])) return false;
  const std::uint64_t in_name = Chunk(text.data()).in_name() | Chunk(text.data() + kChunk).in_name()
                                                                   << kChunk;
  return static_cast<std::size_t>(std::countr_one(in_name)) >= text.size() &&
         state_.symbols.find_macro(HashedName(text)) == nullptr;
}

[[gnu::flatten]] void Interpreter::run() {
  RunState& state = state_;
  CallStack& calls = state.calls;
  Input& input = state.input;

  do {
    Program& program = *stack_.top().program;
    const std::size_t room = stack_.top().room();
    if (room > kMostRoom || (!programs_.is_current(program) && !programs_.applies(program)))
        [[unlikely]] {
      open_next();
      break;
    }
    if (state.output.needs_places()) state.output.open_run(input.text_place());
    calls.make_room(room);
    char* out = calls.out();
    std::size_t string_start = 0;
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

        case Instruction::kStartString:
          string_start = calls.size();
          continue;

        case Instruction::kEndString:
          if (calls.empty()) state.output.note_string_in_run(calls.size() - string_start);
          continue;

        case Instruction::kLooseQuotes:
          quotes_.note_loose_quotes();
          continue;

        case Instruction::kCheckLine:
          if (!has_newline()) continue;
          stack_.open_from(instruction->spelling.data());
          break;

        case Instruction::kName: {
          Symbol& symbol = *instruction->symbol;
          if (!symbol.is_defined() || symbol.definition()->needs_arguments()) {
            out = copy_to(out, instruction->spelling);
            continue;
          }
          if (put_constant(symbol)) {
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

        case Instruction::kRescanText:
          stack_.leave(*instruction);
          input.prepend(instruction->spelling);
          break;

        case Instruction::kRescanParameter:
          if (instruction->number != kAllArguments || stack_.top().count <= 2) {
            const std::string_view text =
                stack_.top()[instruction->number == kAllArguments ? 1 : instruction->number];
            state.work.count_expansion(text.size());
            // At the end of the program, the input may go on with more of a word.
            if (text.empty()
                    ? instruction != skipping
                    : is_short_number(text) || (!instruction->is_last && is_plain_word(text))) {
              out = copy_to(out, text);
              continue;
            }
            stack_.leave(*instruction);
            input.prepend(text);
            break;
          }
          [[fallthrough]];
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
  if (calls.empty() || state.output.has_sync_lines()) state.output.close_run();
}

}  // namespace acm4
