// Turns a macro's text into the instructions of program.hpp.
#include <algorithm>
#include <optional>
#include <utility>

#include "base/text.hpp"
#include "m4/core/vector_scan.hpp"
#include "m4/fast/frameless_calls.hpp"
#include "m4/fast/note_types.hpp"
#include "m4/fast/program.hpp"

namespace acm4 {
namespace {

class Compiler {
 public:
  Compiler(std::string_view source, RunState& state)
      : source_(source),
        syntax_(state.syntax),
        symbols_(state.symbols),
        gnu_(state.options.gnu),
        has_sync_lines_(state.output.has_sync_lines()) {
    program_->source = source;
    // Instructions point into these vectors, so each gets room for the most that the source could
    // need.
    const auto count = [source](char c) {
      return static_cast<std::size_t>(std::count(source.begin(), source.end(), c));
    };
    program_->parameters = count('$');
    program_->arguments.reserve(count(',') + count(')'));
    program_->branches.reserve(program_->arguments.capacity());
    program_->pieces.reserve(2 * program_->parameters);
    program_->literals.resize(source.size());
    literal_ = next_literal_ = program_->literals.begin();
    instructions().reserve(2 * (program_->parameters + program_->arguments.capacity()) + 2);
  }

  std::unique_ptr<Program> run() {
    while (at_ < source_.size()) token();
    if (instruction_start_ == at_ && !instructions().empty()) instructions().back().is_last = true;
    add(Instruction::kEnd, at_);
    for (std::size_t i = 0; i + 1 < instructions().size(); ++i) {
      const Instruction& next = instructions()[i + 1];
      instructions()[i].open_ended =
          next.action >= Instruction::kPassArguments && next.start == next.spelling.data();
    }
    instructions().shrink_to_fit();
    return std::move(program_);
  }

 private:
  std::vector<Instruction>& instructions() { return program_->instructions; }
  char byte(std::size_t at) const { return at < source_.size() ? source_[at] : '\0'; }

  // The parameter at `at`, which then moves past it; or kNoParameter.
  ParameterId parameter(std::size_t& at) const {
    if (byte(at) != '$') return kNoParameter;
    std::size_t after = at + 1;
    const ParameterId found = read_parameter(source_, after, gnu_);
    if (found != kNoParameter) at = after;
    return found;
  }
  bool is_parameter(std::size_t at) const { return parameter(at) != kNoParameter; }
  bool has_parameter(std::size_t from, std::size_t to) const {
    while (from < to && !is_parameter(from)) ++from;
    return from < to;
  }

  std::size_t name_end(std::size_t at) const {
    while (continues_name(byte(at))) ++at;
    return at;
  }
  std::size_t spaces_end(std::size_t at) const {
    while (is_space(byte(at))) ++at;
    return at;
  }
  // Just after the string or the line that starts at `at`, or kNowhere.
  std::size_t string_end(std::size_t at) const {
    for (std::size_t depth = 0; at < source_.size();) {
      if (parameter(at) != kNoParameter) continue;
      const char c = source_[at++];
      if (c == syntax_.open_quote()) ++depth;
      if (c == syntax_.close_quote() && --depth == 0) return at;
    }
    return kNowhere;
  }
  std::size_t line_end(std::size_t at) const {
    const std::size_t newline = source_.find('\n', at);
    return newline == kNowhere ? kNowhere : newline + 1;
  }

  void keep(std::size_t from, std::size_t to) {
    next_literal_ += source_.copy(next_literal_, to - from, from);
  }
  std::string_view take_literal() {
    return {std::exchange(literal_, next_literal_), next_literal_};
  }

  // Ends an instruction, whose action is spelled from `at_` to `end`.
  Instruction& add(Instruction::Action action, std::size_t end) {
    Instruction& instruction = instructions().emplace_back();
    instruction.action = action;
    instruction.text = take_literal();
    instruction.spelling = source_.substr(at_, end - at_);
    instruction.start = source_.data() + instruction_start_;
    instruction.first = is_parameter(instruction_start_) ? '\0' : byte(instruction_start_);
    instruction_start_ = at_ = end;
    return instruction;
  }

  void rescan(std::size_t end) {
    end = std::min(end, source_.size());
    std::size_t after = at_;
    const ParameterId only = parameter(after);
    // Under -s the scanner must see the strings of `$@`.
    if (after != end || (only == kQuotedArguments && has_sync_lines_)) {
      add(has_parameter(at_, end) ? Instruction::kRescan : Instruction::kRescanText, end);
    } else if (only == kArgumentCount) {
      add(Instruction::kParameter, end).number = only;
    } else {
      add(only == kQuotedArguments ? Instruction::kPassArguments : Instruction::kRescanParameter,
          end)
          .number = only;
    }
  }

  void token() {
    if (is_parameter(at_)) return joined_parameters();
    switch (syntax_.start(source_[at_])) {
      case TokenKind::kName:
        return name();
      case TokenKind::kQuote:
        return string();
      case TokenKind::kComment:
        return comment();
      case TokenKind::kOpen:
        open_calls_.push_back(false);
        add(Instruction::kOpen, spaces_end(at_ + 1));
        return;
      case TokenKind::kComma:
        add(Instruction::kComma, spaces_end(at_ + 1));
        return try_ending();
      case TokenKind::kClose:
        if (!open_calls_.empty()) open_calls_.pop_back();
        add(Instruction::kClose, at_ + 1);
        return;
      default:
        keep(at_, at_ + 1);
        if (source_[at_++] == syntax_.close_quote()) add(Instruction::kLooseQuotes, at_);
    }
  }

  // Leaves parameters outside quotes to the scanner, with the letters and digits that they may
  // join.
  void joined_parameters() {
    std::size_t end = name_end(at_);
    while (parameter(end) != kNoParameter) end = name_end(end);
    rescan(end);
  }

  Symbol& pinned(std::string_view name) {
    Symbol& symbol = symbols_.intern(HashedName(name));
    symbol.pin();
    return symbol;
  }
  Symbol& symbol_at(std::size_t at, std::size_t end) {
    return pinned(source_.substr(at, end - at));
  }

  // Takes a name that has never been a macro for plain text, until it becomes one.
  bool is_plain(Symbol& symbol) {
    if (symbol.was_ever_defined()) return false;
    notes_of(symbol).taken_as_plain = true;
    symbol.set_watched(true);
    program_->plain_words.push_back(&symbol);
    return true;
  }

  void name() {
    const std::size_t end = name_end(at_);
    if (end == source_.size() || is_parameter(end)) return joined_parameters();
    Symbol& symbol = symbol_at(at_, end);
    if (is_plain(symbol)) {
      keep(std::exchange(at_, end), end);
    } else if (source_[end] == '(') {
      open_calls_.push_back(true);
      add(Instruction::kCall, spaces_end(end + 1)).symbol = &symbol;
      try_ending();
    } else if (!is_dnl(symbol)) {
      add(Instruction::kName, end).symbol = &symbol;
    } else if (const std::size_t next = line_end(end);
               next == kNowhere || has_parameter(end, next)) {
      rescan(next);
    } else {
      add(Instruction::kSkipLine, next).symbol = &symbol;
    }
  }

  // Keeps text in which only parameters count, calling `at_parameter` at each one.
  template <typename Action>
  void keep_text(std::size_t from, std::size_t end, Action at_parameter) {
    for (std::size_t at = from; at < end;) {
      if (const ParameterId found = parameter(at); found != kNoParameter) {
        at_parameter(found);
      } else {
        *next_literal_++ = source_[at++];
      }
    }
  }

  void string() {
    const std::size_t end = string_end(at_);
    if (end == kNowhere) return rescan(end);
    // Under -s a newline gets no marker if it is inside a token, and an empty token gets one.
    const bool is_set_off =
        has_sync_lines_ && (end == at_ + 2 || has_parameter(at_, end) || line_end(at_) < end);
    if (is_set_off) add(Instruction::kStartString, at_);
    const std::size_t start = at_++;
    keep_text(start + 1, end - 1,
              [this](ParameterId found) { add(Instruction::kParameter, at_).number = found; });
    at_ = end;
    if (is_set_off) add(Instruction::kEndString, end);
  }

  void comment() {
    const std::size_t end = line_end(at_);
    if (end == kNowhere) return rescan(end);
    const std::size_t start = at_;
    if (has_parameter(start, end)) add(Instruction::kCheckLine, start);
    keep_text(start, end,
              [this](ParameterId found) { add(Instruction::kParameter, at_).number = found; });
    at_ = end;
    if (!is_balanced(source_.substr(start, end - start), syntax_.open_quote(),
                     syntax_.close_quote())) {
      add(Instruction::kLooseQuotes, end);
    }
  }

  // At the start of an argument: compiles the rest of the call in one instruction, if it is all
  // fixed.
  void try_ending() {
    if (open_calls_.empty() || !open_calls_.back() || at_ < unfixed_) return;
    const std::size_t first = program_->arguments.size();
    const std::size_t first_piece = program_->pieces.size();
    const std::size_t first_branch = program_->branches.size();
    char* const literal = literal_;
    std::size_t at = at_;
    for (char closer = ','; closer == ','; closer = source_[at++]) {
      at = spaces_end(at);
      if (!fixed_argument(at)) {
        program_->arguments.resize(first);
        program_->pieces.resize(first_piece);
        program_->branches.resize(first_branch);
        unfixed_ = at + 1;
        literal_ = next_literal_ = literal;
        return;
      }
    }
    open_calls_.pop_back();
    Instruction* instruction = &instructions().back();
    if (instruction->action == Instruction::kCall) {
      instruction->action = Instruction::kWholeCall;
      instruction->spelling = {instruction->spelling.data(), source_.data() + at};
      instruction_start_ = at_ = at;
      instruction->tested = tested_name(*instruction->symbol, program_->arguments[first]);
    } else {
      instruction = &add(Instruction::kEnding, at);
    }
    instruction->ending = &program_->arguments[first];
    instruction->number = static_cast<std::uint32_t>(program_->arguments.size() - first);
  }

  const Symbol* tested_name(const Symbol& macro, const FixedArgument& first) {
    const bool is_test = macro.is_defined() && is_builtin(*macro.definition(), builtins::ifdef);
    return is_test && first.form == FixedArgument::kLiteral ? &pinned({first.literal, first.size})
                                                            : nullptr;
  }

  // Moves `at` to the `,` or `)` after a fixed argument, or to what is not fixed.
  bool fixed_argument(std::size_t& at) {
    std::vector<BodyPiece> pieces(1);
    const auto at_parameter = [&](ParameterId found) {
      pieces.back().text = take_literal();
      pieces.push_back({found, {}});
    };
    const std::size_t start = at;
    std::optional<std::size_t> first_string_end;
    for (std::size_t depth = 0;;) {
      const char c = byte(at);
      if (depth == 0 && (c == ',' || c == ')')) break;
      const TokenKind kind = syntax_.start(c);
      std::size_t end = at + 1;
      if (kind == TokenKind::kQuote) {
        end = string_end(at);
        if (end == kNowhere) return false;
        keep_text(at + 1, end - 1, at_parameter);
        first_string_end = first_string_end.value_or(end);
      } else if (c == '\0' || c == syntax_.close_quote() || kind == TokenKind::kComment ||
                 is_parameter(at)) {
        return false;
      } else {
        if (kind == TokenKind::kName) end = name_end(at);
        if (kind == TokenKind::kName && !is_plain(symbol_at(at, end))) return false;
        depth += c == '(' ? 1 : 0;
        depth -= c == ')' ? 1 : 0;
        keep(at, end);
      }
      at = end;
    }
    pieces.back().text = take_literal();

    FixedArgument& argument = program_->arguments.emplace_back();
    if (pieces.size() == 2 && pieces[0].text.empty() && pieces[1].text.empty() &&
        is_numbered(pieces[1].parameter)) {
      argument.form = pieces[1].parameter;
      return true;
    }
    if (pieces.size() == 1) {
      argument.literal = pieces[0].text.data();
      argument.size = static_cast<std::uint32_t>(pieces[0].text.size());
    } else {
      argument.form = FixedArgument::kPieces;
      argument.pieces =
          &*program_->pieces.insert(program_->pieces.end(), pieces.begin(), pieces.end());
      argument.size = static_cast<std::uint32_t>(pieces.size());
    }
    const std::size_t quotes = first_string_end ? 1 : 0;
    if (argument.size != 0 &&
        (!first_string_end || (source_[start] == syntax_.open_quote() && first_string_end == at))) {
      argument.source = &program_->branches.emplace_back();
      argument.source->text = source_.substr(start + quotes, at - start - 2 * quotes);
    }
    return true;
  }

  std::string_view source_;
  const Syntax& syntax_;
  SymbolTable& symbols_;
  bool gnu_;
  bool has_sync_lines_;
  std::unique_ptr<Program> program_ = std::make_unique<Program>();
  std::size_t at_ = 0;
  std::size_t instruction_start_ = 0;
  std::size_t unfixed_ = 0;  // An earlier try has shown that no ending starts before this.
  char* literal_;            // The text that the next instruction or piece puts out.
  char* next_literal_;
  std::vector<bool> open_calls_;  // For each open parenthesis, whether it is likely a call's.
};

}  // namespace

std::size_t Program::size_in_memory() const {
  return sizeof(Program) + source.size() + instructions.size() * sizeof(Instruction) +
         plain_words.size() * sizeof(Symbol) + pieces.capacity() * sizeof(BodyPiece) +
         arguments.capacity() * (sizeof(FixedArgument) + sizeof(Snippet));
}

std::unique_ptr<Program> compile(std::string_view source, RunState& state) {
  return Compiler(source, state).run();
}

}  // namespace acm4
