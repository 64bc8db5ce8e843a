#include "m4/core/frozen.hpp"

#include <algorithm>
#include <climits>
#include <utility>

#include "base/text.hpp"
#include "diagnostics/gnu_form.hpp"
#include "m4/core/call.hpp"
#include "m4/core/machine.hpp"

namespace acm4 {
namespace {

void run_unsupported(Call& call) {
  call.warn("builtin " + cited(call.name()) + " requested by frozen file is not supported");
}

class Loader {
 public:
  Loader(Machine& machine, std::string_view name, std::string_view state)
      : machine_(machine), name_(name), state_(state), has_nul_(state.find('\0') != kNowhere) {}

  void load() {
    skip_comments();
    expect('V');
    const int version = number(false);
    if (version > 1) {
      constexpr int kVersionMismatch = 63;
      fail("frozen file version " + std::to_string(version) + " greater than max supported of 1",
           kVersionMismatch);
    }
    if (version < 1) fail("ill-formed frozen file, version directive expected");
    expect('\n');
    for (skip_comments(); at_ < state_.size(); skip_comments()) directive();
  }

 private:
  [[noreturn]] void fail(std::string text, int status = 1) {
    const auto lines = std::count(state_.begin(), state_.begin() + at_, '\n');
    machine_.fatal({machine_.intern_file_name(name_), static_cast<int>(lines) + 1}, std::move(text),
                   Diagnostic::Kind::kOther, status);
  }

  bool next_is(char c) const { return at_ < state_.size() && state_[at_] == c; }

  void expect(char c) {
    if (!next_is(c)) {
      fail(c == '\n' ? "expecting line feed in frozen file"
                     : "expecting character " + cited({&c, 1}) + " in frozen file");
    }
    ++at_;
  }

  void skip_comments() {
    while (next_is('#') || next_is('\n')) {
      at_ = std::min(state_.find('\n', at_), state_.size());
      expect('\n');
    }
  }

  int number(bool may_be_negative) {
    const bool negative = may_be_negative && next_is('-');
    if (negative) ++at_;
    std::int64_t value = 0;
    for (; at_ < state_.size() && is_digit(state_[at_]); ++at_) {
      value = value * 10 + (state_[at_] - '0');
      if (value > std::int64_t{INT_MAX} + (negative ? 1 : 0)) {
        fail("integer overflow in frozen file");
      }
    }
    return static_cast<int>(negative ? -value : value);
  }

  std::string_view text(int size, std::size_t start) {
    if (static_cast<std::size_t>(size) > state_.size() - at_) {
      at_ = start - 1;  // The line of the directive.
      fail("premature end of frozen file");
    }
    const std::string_view read = state_.substr(at_, static_cast<std::size_t>(size));
    at_ += read.size();
    return read;
  }

  void directive() {
    const char letter = state_[at_];
    if (std::string_view("CDFQT").find(letter) == kNowhere) fail("ill-formed frozen file");
    ++at_;
    const int first_number = number(letter == 'D');
    expect(',');
    const int second_number = number(false);
    expect('\n');
    const std::size_t start = at_;
    std::string_view first = text(letter == 'D' ? 0 : first_number, start);
    std::string_view second = text(second_number, start);
    expect('\n');

    if (letter == 'D') {
      machine_.divert(first_number);
      machine_.write_verbatim(second, {});
      return;
    }
    if (has_nul_) {
      first = before_nul(first);
      second = before_nul(second);
    }
    if (letter == 'C') {
      machine_.syntax.set_comments(first, !first.empty() && second.empty() ? "\n" : second);
    } else if (letter == 'Q') {
      machine_.syntax.set_quotes(first, !first.empty() && second.empty() ? "'" : second);
    } else {
      const bool has_slack = start >= kSlack && state_.size() - at_ >= kSlack;
      Symbol& symbol = has_slack ? machine_.symbols.intern(HashedName(first))
                                 : machine_.symbols.intern_any(first);
      machine_.define(symbol, definition(letter, second, has_slack), true);
    }
  }

  DefinitionPtr definition(char letter, std::string_view value, bool has_slack) {
    if (letter == 'F') {
      const Builtin* const builtin = machine_.find_builtin(value);
      return Definition::of(builtin != nullptr ? *builtin : kUnsupportedBuiltin, machine_.budget);
    }
    return has_slack ? Definition::viewing(value, machine_.budget)
                     : Definition::copying(value, {}, machine_.budget);
  }

  Machine& machine_;
  std::string_view name_;
  std::string_view state_;
  std::size_t at_ = 0;
  bool has_nul_;
};

void append_directive(std::string& to, char letter, std::int64_t number, std::string_view first,
                      std::string_view second) {
  to += letter + std::to_string(number) + ',' + std::to_string(second.size()) + '\n';
  to.append(first).append(second) += '\n';
}

void append_pair(std::string& to, char letter, std::string_view first, std::string_view second) {
  append_directive(to, letter, std::ssize(first), first, second);
}

}  // namespace

constexpr Builtin kUnsupportedBuiltin{"placeholder", run_unsupported};

void load_frozen_state(Machine& machine, std::string_view name, std::string_view state) {
  Loader(machine, name, state).load();
}

std::string frozen_state(Machine& machine) {
  std::string state = "# Frozen m4 state, written by acm4\nV1\n";
  const Delimiters& quotes = machine.syntax.quotes();
  const Delimiters& comments = machine.syntax.comments();
  if (quotes.open != "`" || quotes.close != "'") append_pair(state, 'Q', quotes.open, quotes.close);
  if (comments.open != "#" || comments.close != "\n") {
    append_pair(state, 'C', comments.open, comments.close);
  }

  std::vector<Symbol*> symbols = machine.symbols.all();
  std::sort(symbols.begin(), symbols.end(),
            [](const Symbol* left, const Symbol* right) { return left->name < right->name; });
  std::vector<const Definition*> stack;
  for (const Symbol* symbol : symbols) {
    for (const Definition* next = symbol->definition.get(); next != nullptr;
         next = next->hidden.get()) {
      stack.push_back(next);
    }
    for (; !stack.empty(); stack.pop_back()) {
      const Builtin* const builtin = stack.back()->builtin();
      append_pair(state, builtin != nullptr ? 'F' : 'T', symbol->name,
                  builtin != nullptr ? builtin->name : stack.back()->text());
    }
  }

  const Diversions& output = machine.output();
  int last = 0;
  for (const int number : output.numbers()) {
    append_directive(state, 'D', last = number, {}, output.text_of(number));
  }
  if (output.current() != last) append_directive(state, 'D', output.current(), {}, {});
  return state + "# End of frozen state\n";
}

}  // namespace acm4
