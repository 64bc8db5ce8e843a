// The loop over the steps of an activation; see runner.hpp.
#include <algorithm>

#include "engine/fast/activations.hpp"

namespace acm4 {

bool Runner::take_parenthesis() {
  const Step& step = *top_->step;
  if (step.action != Step::kOpen || step.start != step.spelling.data() || step.open_ended ||
      top_->program->stamp != stamp()) {
    return false;
  }
  leave(step);
  return true;
}

// What the scanner would make of `[a],[b]`.
inline char* Runner::put_arguments(char* out) {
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

bool Runner::has_newline() const {
  return std::any_of(top_->arguments + 1, top_->arguments + top_->count,
                     [](const Argument& next) { return next.text.find('\n') != next.text.npos; });
}

void Runner::run() {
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
    const Step* skipping = nullptr;
    const auto start_argument = [&](const Step* step) {
      calls.top->argument_place = input.text_place();
      if (step->open_ended) skipping = step + 1;
    };

    // In the switch, `continue` is the next step, and `break` is a look at the input.
    const Step* step = top_->step;
    for (;; ++step) {
      if (!step->text.empty()) out = copy_to(out, step->text);
      calls.out = out;
      switch (step->action) {
        case Step::kParameter:
          out = step->number < Piece::kAll ? copy_to(out, (*top_)[step->number])
                                           : put_parameter(out, step->number, *top_);
          continue;

        case Step::kSuspect:
          ++machine.syntax.suspicions;
          continue;

        case Step::kCheckLine:
          if (!has_newline()) continue;
          open_from(step->spelling.data());
          break;

        case Step::kName:
          if (!step->symbol->definition ||
              (step->symbol->definition->flags() & Builtin::kNeedsArguments) != 0) {
            out = copy_to(out, step->spelling);
            continue;
          }
          if (machine.is_counter(*step->symbol)) {
            machine.count_call(*step->symbol);
            calls.out = copy_to(out, step->symbol->definition->text());
            calls.make_room(top_->room());
            out = calls.out;
            continue;
          }
          [[fallthrough]];
        case Step::kWholeCall:
          if (step->symbol->definition) [[likely]] {
            call_whole(*step);
          } else {
            open_from(step->spelling.data());
          }
          break;

        case Step::kCall:
          if (step->symbol->definition) [[likely]] {
            machine.open_call(*step->symbol, input.text_place());
            start_argument(step);
            continue;
          }
          [[fallthrough]];
        case Step::kOpen:
          ++calls.top->parentheses;
          out = copy_to(out, step->spelling);
          continue;

        case Step::kComma:
          if (calls.top->parentheses != 0) {
            out = copy_to(out, step->spelling);
            continue;
          }
          calls.end_argument(out);
          start_argument(step);
          continue;

        case Step::kClose:
          if (calls.top->parentheses != 0) {
            --calls.top->parentheses;
            *out++ = ')';
            continue;
          }
          calls.end_argument(out);
          leave(*step);
          machine.finish_call();
          break;

        case Step::kEnding:
          run_ending(*step);
          break;

        case Step::kSkipLine: {
          Symbol& symbol = *step->symbol;
          if (!symbol.definition || (symbol.definition->flags() & Builtin::kIsDnl) == 0 ||
              !machine.may_skip_frame(symbol)) [[unlikely]] {
            open_from(step->spelling.data());
            break;
          }
          machine.count_call(symbol);
          continue;
        }

        case Step::kAllArguments:
          if (top_->count == 1) {
            leave(*step);
            break;
          }
          out = put_arguments(out);
          continue;

        case Step::kRescanParameter: {
          const std::string_view text = (*top_)[step->number];
          if (is_short_number(text)) {
            out = copy_to(out, text);
            continue;
          }
          leave(*step);
          input.prepend(text);
          machine.count_expansion(text.size());
          break;
        }

        case Step::kRescanText:
          leave(*step);
          input.prepend(step->spelling);
          break;

        case Step::kRescan: {
          const Activation& from = *top_;
          leave(*step);
          prepend_filled(step->spelling, from);
          break;
        }

        case Step::kEnd:
          pop();
          break;
      }
      break;
    }
    if (step == skipping) machine.skip_leading_spaces();
    machine.pass_on_output();
  } while (is_next(input.cursor));
}

}  // namespace acm4
