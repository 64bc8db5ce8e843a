// The fast side of runner.hpp: starting activations, and the loop over their steps.
#include <charconv>
#include <cstring>

#include "engine/calling.hpp"

namespace acm4 {
namespace {

constexpr std::uint32_t kCallsAsText = 48;

bool same(std::string_view left, std::string_view right) {
  if (left.size() != right.size()) return false;
  return left.empty() || (left[0] == right[0] && (left.size() == 1 || left == right));
}

}  // namespace

inline std::uint64_t Runner::stamp() const { return epoch_ | machine_.syntax.key(); }

inline Runner::Activation& Runner::push() {
  Input& input = machine_.input;
  input.reserve(kMarkerSize);
  input.cursor -= kMarkerSize;
  input.cursor[0] = '\0';
  input.cursor[1] = kMarker;
  return *++top_;
}

// What it held stays readable until the next push.
inline void Runner::pop() {
  machine_.input.cursor += kMarkerSize;
  --top_;
}

// Before anything else may look at the input: `step` is done.
inline void Runner::leave(const Step& step) {
  top_->step = &step + 1;
  if (step.is_last) pop();
}

bool Runner::start(Frame& frame, const Arguments& arguments) {
  Definition& definition = *frame.definition;
  const Syntax& syntax = machine_.syntax;
  CompiledMacro* macro = definition.compiled;
  if (macro == nullptr) {
    if (++definition.calls <= kCallsAsText || syntax.key() == 0 || definition.text().empty()) {
      return false;
    }
    macro = definition.compiled = compile_macro(definition, *frame.symbol);
    if (macro == nullptr) return false;
  }
  if (macro->symbol != frame.symbol || macro->syntax != syntax.key() ||
      arguments.count > kShortestList) {
    return false;
  }
  Program* program = macro->source.program;
  if (program == nullptr || program->stamp != stamp()) [[unlikely]] {
    program = program_for(macro->source, macro->syntax);
    if (program == nullptr) return false;
  }
  if (frame.suspicions != syntax.suspicions) {
    for (std::size_t i = 1; i < arguments.count; ++i) {
      if (!is_balanced(arguments.items[i].text, syntax.open_quote(), syntax.close_quote())) {
        return false;
      }
    }
  }
  machine_.start_expansion(frame.place);
  const std::string_view text(frame.start, machine_.calls.out);
  Argument* const copies = top_->arguments_end;
  char* const copy = top_->text_end;
  if (top_ == last_ || text.size() > static_cast<std::size_t>(text_store_.end() - copy) ||
      copies + arguments.count > argument_store_.data() + argument_store_.size()) {
    return false;
  }

  for (std::size_t i = 1; i < arguments.count; ++i) {
    const std::string_view argument = arguments.items[i].text;
    copies[i].text = {copy + (argument.data() - text.data()), argument.size()};
  }
  push() = {program,
            program->steps.data(),
            copies,
            arguments.count,
            text.size() + 3 * arguments.count,
            copies + arguments.count,
            copy_to(copy, text),
            macro->syntax};
  machine_.count_expansion(macro->source.text.size() + text.size());
  return true;
}

bool Runner::take_parenthesis() {
  const Step& step = *top_->step;
  if (step.action != Step::kOpen || step.start != step.spelling.data() || step.open_ended ||
      top_->program->stamp != stamp()) {
    return false;
  }
  leave(step);
  return true;
}

inline char* Runner::put(char* out, std::string_view text) {
  return copy_to(machine_.calls.make_room(out, text.size()), text);
}

// There must be room for `from.widest` bytes.
char* Runner::put_parameter(char* out, std::uint32_t parameter, const Activation& from) const {
  if (parameter < Piece::kAll) return copy_to(out, from[parameter]);
  if (parameter == Piece::kCount) return std::to_chars(out, out + kSlack, from.count - 1).ptr;
  const bool quoted = parameter == Piece::kAllQuoted;
  for (std::size_t i = 1; i < from.count; ++i) {
    if (i > 1) *out++ = ',';
    if (quoted) *out++ = Syntax::open_quote_of(from.syntax);
    out = copy_to(out, from.arguments[i].text);
    if (quoted) *out++ = Syntax::close_quote_of(from.syntax);
  }
  return out;
}

// A view of the value, which is built at `out` if it stands nowhere else.
inline std::string_view Runner::value_of(const FixedArgument& argument, const Activation& from,
                                         char*& out) const {
  if (argument.form == FixedArgument::kLiteral) return argument.literal;
  if (argument.form == FixedArgument::kParameter) return from[argument.parameter];
  char* const start = out;
  out = copy_to(out, argument.pieces[0].text);
  for (auto piece = argument.pieces.begin() + 1; piece != argument.pieces.end(); ++piece) {
    out = piece->parameter < Piece::kAll ? copy_to(out, from[piece->parameter])
                                         : put_parameter(out, piece->parameter, from);
    out = copy_to(out, piece->text);
  }
  return {start, out};
}

// What the scanner would make of `[a],[b]`.
inline char* Runner::put_arguments(char* out) {
  CallStack& calls = machine_.calls;
  out = calls.make_room(out, top_->widest);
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

inline void Runner::make_room_for(const Ending& ending) {
  machine_.calls.make_room(ending.literal_size + ending.parameters * top_->widest);
}

// Gives the innermost call its last arguments. A builtin is done with them at once, so views do.
inline void Runner::end_call(const Step& step) {
  CallStack& calls = machine_.calls;
  const bool is_builtin = calls.top->definition->builtin() != nullptr;
  char* out = calls.out;
  for (const FixedArgument& argument : step.ending->arguments) {
    std::string_view value = value_of(argument, *top_, out);
    if (!is_builtin && argument.form != FixedArgument::kPieces) {
      char* const start = std::exchange(out, copy_to(out, value));
      value = {start, value.size()};
    }
    calls.add_argument(value);
  }
  calls.out = out;
  leave(step);
}

inline void Runner::take_branch(const Step& step, FixedArgument& branch) {
  const Activation from = *top_;
  Program* program = branch.source.program;
  if (branch.form != FixedArgument::kParameter && branch.has_source &&
      !branch.source.text.empty() && (program == nullptr || program->stamp != stamp())) {
    program = program_for(branch.source, from.syntax);
  }
  leave(step);
  if (program != nullptr && top_ != last_) {
    Activation& activation = push() = from;
    activation.program = program;
    activation.step = program->steps.data();
  } else {
    char* out = machine_.calls.out;
    machine_.input.prepend(value_of(branch, from, out));
  }
}

// Does the work of `ifelse` or `ifdef`, whose ending need not be built: only the arguments that are
// compared are, and the chosen one runs as a program. False if the builtin would warn.
inline bool Runner::choose(const Step& step, unsigned flags, const Arguments& collected) {
  FixedArgument* const fixed = step.ending->arguments.data();
  const std::size_t size = collected.count - 1 + step.ending->arguments.size();
  char* out = machine_.calls.out;
  const auto value = [&](std::size_t index) {
    return index < collected.count ? collected.items[index].text
                                   : value_of(fixed[index - collected.count], *top_, out);
  };

  std::size_t chosen = 0;
  if ((flags & Builtin::kIsIfdef) != 0) {
    if (size != 2 && size != 3) return false;
    const Symbol* const symbol = machine_.symbols.find(Key(value(1)));
    chosen = symbol != nullptr && symbol->definition ? 2 : 3;
  } else {
    if (size < 3 || size % 3 == 2) return false;
    for (chosen = 3; chosen <= size && !same(value(chosen - 2), value(chosen - 1));) chosen += 3;
    if (chosen > size) chosen -= 2;
  }

  if (chosen > size) {
    leave(step);
  } else if (chosen >= collected.count) {
    take_branch(step, fixed[chosen - collected.count]);
  } else {
    leave(step);
    machine_.input.prepend(collected.items[chosen].text);
  }
  return true;
}

void Runner::run() {
  Machine& machine = machine_;
  CallStack& calls = machine.calls;
  Input& input = machine.input;
  constexpr unsigned kConditional = Builtin::kIsIfelse | Builtin::kIsIfdef;

  do {
    if (top_->program->stamp != stamp() && !applies(*top_->program, top_->syntax)) [[unlikely]] {
      open_next();
      return;
    }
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
      out = put(out, step->text);
      calls.out = out;
      switch (step->action) {
        case Step::kNothing:
          continue;

        case Step::kParameter:
          out = step->parameter < Piece::kAll
                    ? put(out, (*top_)[step->parameter])
                    : put_parameter(calls.make_room(out, top_->widest), step->parameter, *top_);
          continue;

        case Step::kSuspect:
          ++machine.syntax.suspicions;
          continue;

        case Step::kName:
          if (!step->symbol->definition ||
              (step->symbol->definition->flags() & Builtin::kNeedsArguments) != 0) {
            out = put(out, step->spelling);
            continue;
          }
          machine.open_call(*step->symbol, input.text_place());
          leave(*step);
          machine.finish_call();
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
          out = put(out, step->spelling);
          continue;

        case Step::kWholeCall: {
          Symbol& symbol = *step->symbol;
          if (!symbol.definition) [[unlikely]] {
            open_from(step->spelling.data());
            break;
          }
          make_room_for(*step->ending);
          const unsigned flags = symbol.definition->flags();
          if ((flags & kConditional) != 0 && machine.may_skip_frame(symbol) &&
              choose(*step, flags, {nullptr, 1, nullptr})) {
            machine.count_call(symbol);
            break;
          }
          machine.open_call(symbol, input.text_place());
          end_call(*step);
          machine.finish_call();
          break;
        }

        case Step::kComma:
          if (calls.top->parentheses != 0) {
            out = put(out, step->spelling);
            continue;
          }
          calls.end_argument(out);
          start_argument(step);
          continue;

        case Step::kClose:
          if (calls.top->parentheses != 0) {
            --calls.top->parentheses;
            out = put(out, step->spelling);
            continue;
          }
          calls.end_argument(out);
          leave(*step);
          machine.finish_call();
          break;

        case Step::kEnding: {
          // A comma comes just before, which has started an argument unless it was in parentheses.
          const Frame& frame = *calls.top;
          if (frame.parentheses != 0) [[unlikely]] {
            open_from(step->spelling.data());
            break;
          }
          make_room_for(*step->ending);
          const unsigned flags = frame.definition->flags();
          if ((flags & kConditional) != 0 && !frame.traced && !frame.has_references &&
              frame.place == input.text_place() && choose(*step, flags, calls.arguments())) {
            calls.pop();
            break;
          }
          end_call(*step);
          machine.finish_call();
          break;
        }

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
          const std::string_view text = (*top_)[step->parameter];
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
