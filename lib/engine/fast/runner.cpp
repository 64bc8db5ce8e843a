// The fast side of runner.hpp: starting activations, and the loop over their steps.
#include <algorithm>
#include <charconv>
#include <cstring>

#include "engine/call.hpp"
#include "engine/calling.hpp"

namespace acm4 {
namespace {

// A macro that is called less often is smaller as text, and no slower.
constexpr std::uint32_t kCallsAsText = 48;
constexpr std::size_t kMostUnframed = 8;
constexpr std::size_t kSpareArguments = 1536;
constexpr unsigned kConditional = Builtin::kIsIfelse | Builtin::kIsIfdef;

bool is_short_number(std::string_view text) {
  return text.size() - 1 < 4 && std::all_of(text.begin(), text.end(), is_digit);
}

bool same(std::string_view left, std::string_view right) {
  if (left.size() != right.size()) return false;
  return left.empty() || (left[0] == right[0] && (left.size() == 1 || left == right));
}

}  // namespace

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

// The program for a call of a text macro with `count` arguments, or null.
inline Program* Runner::program_of(Definition& definition, Symbol& symbol, std::size_t count) {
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
inline void Runner::give(const NativeCall& call) {
  machine_.give_plain_text(call.plain);
  if (call.rescan.empty()) return;
  machine_.input.prepend(call.rescan);
  machine_.count_expansion(call.rescan.size());
}

bool Runner::start(Frame& frame, const Arguments& arguments) {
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
            program->steps.data(),
            copies,
            arguments.count,
            text.size() + 3 * arguments.count,
            copies + arguments.count,
            copy_to(copy, text)};
  machine_.count_expansion(program->source.size() + text.size());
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

// There must be room for `from.widest` bytes.
char* Runner::put_parameter(char* out, std::uint32_t parameter, const Activation& from) const {
  if (parameter < Piece::kAll) return copy_to(out, from[parameter]);
  if (parameter == Piece::kCount) return std::to_chars(out, out + kSlack, from.count - 1).ptr;
  const bool quoted = parameter == Piece::kAllQuoted;
  for (std::size_t i = 1; i < from.count; ++i) {
    if (i > 1) *out++ = ',';
    if (quoted) *out++ = Syntax::open_quote_of(from.program->syntax());
    out = copy_to(out, from.arguments[i].text);
    if (quoted) *out++ = Syntax::close_quote_of(from.program->syntax());
  }
  return out;
}

char* Runner::put_pieces(char* out, const FixedArgument& argument, const Activation& from) const {
  out = copy_to(out, argument.pieces[0].text);
  for (const Piece& piece : std::span(argument.pieces + 1, argument.size - 1)) {
    out = piece.parameter < Piece::kAll ? copy_to(out, from[piece.parameter])
                                        : put_parameter(out, piece.parameter, from);
    out = copy_to(out, piece.text);
  }
  return out;
}

// A view of the value, which is built at `out` if it stands nowhere else.
inline std::string_view Runner::value_of(const FixedArgument& argument, const Activation& from,
                                         char*& out) const {
  if (argument.form == FixedArgument::kLiteral) return {argument.literal, argument.size};
  if (argument.form != FixedArgument::kPieces) return from[argument.form];
  char* const start = std::exchange(out, put_pieces(out, argument, from));
  return {start, out};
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

// Gives the innermost call its last arguments. A builtin is done with them at once, so views do.
void Runner::end_call(const Step& step) {
  CallStack& calls = machine_.calls;
  const bool is_builtin = calls.top->definition->builtin() != nullptr;
  char* out = calls.out;
  for (const FixedArgument& argument : std::span(step.ending, step.number)) {
    std::string_view value = value_of(argument, *top_, out);
    if (!is_builtin && argument.form != FixedArgument::kPieces) {
      char* const start = std::exchange(out, copy_to(out, value));
      value = {start, value.size()};
    }
    calls.add_argument(value);
  }
  calls.out = out;
  leave(step);
  machine_.finish_call();
}

inline void Runner::take_branch(const Step& step, const FixedArgument& branch) {
  Program* program = nullptr;
  if (branch.source != nullptr && top_ != last_) {
    program = branch.source->program;
    if (program == nullptr || program->stamp != stamp()) program = program_for(*branch.source);
  }
  if (program == nullptr) {
    char* out = machine_.calls.out;
    const std::string_view text = value_of(branch, *top_, out);
    leave(step);
    if (!text.empty()) machine_.input.prepend(text);
    return;
  }
  if (!step.is_last) {
    top_->step = &step + 1;
    const Activation& from = *top_;
    push() = from;
  }
  top_->program = program;
  top_->step = program->steps.data();
}

// Does the work of `ifelse` or `ifdef`, whose ending need not be built: only the arguments that are
// compared are, and the chosen one runs as a program. False if the builtin would warn.
[[gnu::always_inline]] inline bool Runner::choose(const Step& step, unsigned flags,
                                                  const Argument* collected, std::size_t count) {
  const std::size_t size = count - 1 + step.number;
  char* out = machine_.calls.out;
  const auto value = [&](std::size_t index) {
    return index < count ? collected[index].text : value_of(step.ending[index - count], *top_, out);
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
  } else if (chosen >= count) {
    take_branch(step, step.ending[chosen - count]);
  } else {
    leave(step);
    machine_.input.prepend(collected[chosen].text);
  }
  return true;
}

// A builtin with fixed arguments needs no frame.
inline void Runner::call_builtin(const Step& step, const Builtin& builtin) {
  Argument items[kMostUnframed];
  items[0] = {step.symbol->name, nullptr};
  char* out = machine_.calls.out;
  for (std::size_t i = 0; i < step.number; ++i) {
    items[i + 1] = {value_of(step.ending[i], *top_, out), nullptr};
  }
  const Place place = machine_.input.text_place();
  const Arguments arguments{items, step.number + std::size_t{1}, nullptr};
  leave(step);
  Call call(machine_, builtin, arguments, place);
  builtin.run(call);
  machine_.take_given();
}

// Nor does a compiled macro, whose arguments are views of the caller's. So the caller's part of the
// stores stays in use, even if this is its last step; when they fill up, start() makes copies.
inline bool Runner::call_compiled(const Step& step, Definition& definition) {
  const std::size_t count = step.number + std::size_t{1};
  Argument* const arguments = top_->arguments_end;
  char* out = top_->text_end;
  if (top_->room() > static_cast<std::size_t>(text_store_.end() - out) / 2 ||
      count + kSpareArguments > static_cast<std::size_t>(&argument_store_.back() - arguments)) {
    return false;
  }
  Program* program = program_of(definition, *step.symbol, count);
  if (program == nullptr) return false;
  std::size_t size = 0;
  for (std::size_t i = 1; i < count; ++i) {
    arguments[i].text = value_of(step.ending[i - 1], *top_, out);
    size += arguments[i].text.size();
  }
  machine_.count_call(*step.symbol);
  leave(step);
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
  push() = {program,          program->steps.data(), arguments, count,
            size + 3 * count, arguments + count,     out};
  machine_.count_expansion(program->source.size() + size);
  return true;
}

inline void Runner::call_whole(const Step& step) {
  Symbol& symbol = *step.symbol;
  Definition& definition = *symbol.definition;
  if (machine_.may_skip_frame(symbol)) [[likely]] {
    if (definition.builtin() == nullptr) {
      if (call_compiled(step, definition)) return;
    } else if ((definition.flags() & kConditional) != 0 &&
               choose(step, definition.flags(), nullptr, 1)) {
      return machine_.count_call(symbol);
    } else if (step.number < kMostUnframed) {
      machine_.count_call(symbol);
      return call_builtin(step, *definition.builtin());
    }
  }
  machine_.open_call(symbol, machine_.input.text_place());
  if (step.action == Step::kWholeCall) return end_call(step);
  leave(step);
  machine_.finish_call();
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

        case Step::kEnding: {
          // A comma comes just before, which has started an argument unless it was in parentheses.
          const Frame& frame = *calls.top;
          if (frame.parentheses != 0) [[unlikely]] {
            open_from(step->spelling.data());
          } else if (const unsigned flags = frame.definition->flags();
                     (flags & kConditional) != 0 && !frame.traced && !frame.has_references &&
                     frame.place == input.text_place() &&
                     choose(*step, flags, frame.arguments, calls.arguments().count)) {
            calls.pop();
          } else {
            end_call(*step);
          }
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
