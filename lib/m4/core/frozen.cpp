#include "m4/core/frozen.hpp"

#include <algorithm>
#include <climits>
#include <utility>

#include "base/text.hpp"
#include "diagnostics/gnu_form.hpp"
#include "m4/core/call.hpp"
#include "m4/core/run_state.hpp"

namespace acm4 {
namespace {

void run_unsupported(Call& call) {
  call.warn("builtin " + cited(call.name()) + " requested by frozen file is not supported");
}

class FrozenReader {
 public:
  FrozenReader(RunState& state, std::string_view name, std::string_view text)
      : state_(state), name_(name), text_(text), has_nul_(text.find('\0') != kNowhere) {}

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
    for (skip_comments(); at_ < text_.size(); skip_comments()) directive();
  }

 private:
  [[noreturn]] void fail(std::string message, int status = 1) {
    const auto lines = std::count(text_.begin(), text_.begin() + at_, '\n');
    state_.reporter.fatal({state_.files.intern(name_), static_cast<int>(lines) + 1},
                          std::move(message), Diagnostic::Kind::kOther, {}, status);
  }

  bool next_is(char c) const { return at_ < text_.size() && text_[at_] == c; }

  void expect(char c) {
    if (!next_is(c)) {
      fail(c == '\n' ? "expecting line feed in frozen file"
                     : "expecting character " + cited({&c, 1}) + " in frozen file");
    }
    ++at_;
  }

  void skip_comments() {
    while (next_is('#') || next_is('\n')) {
      at_ = std::min(text_.find('\n', at_), text_.size());
      expect('\n');
    }
  }

  int number(bool may_be_negative) {
    const bool negative = may_be_negative && next_is('-');
    if (negative) ++at_;
    std::int64_t value = 0;
    for (; at_ < text_.size() && is_digit(text_[at_]); ++at_) {
      value = value * 10 + (text_[at_] - '0');
      if (value > std::int64_t{INT_MAX} + (negative ? 1 : 0)) {
        fail("integer overflow in frozen file");
      }
    }
    return static_cast<int>(negative ? -value : value);
  }

  std::string_view bytes(int size, std::size_t start) {
    if (static_cast<std::size_t>(size) > text_.size() - at_) {
      at_ = start - 1;  // The message gives the line of the directive.
      fail("premature end of frozen file");
    }
    const std::string_view read = text_.substr(at_, static_cast<std::size_t>(size));
    at_ += read.size();
    return read;
  }

  void directive() {
    const char letter = text_[at_];
    if (std::string_view("CDFQT").find(letter) == kNowhere) fail("ill-formed frozen file");
    ++at_;
    const int first_number = number(letter == 'D');
    expect(',');
    const int second_number = number(false);
    expect('\n');
    const std::size_t start = at_;
    std::string_view first = bytes(letter == 'D' ? 0 : first_number, start);
    std::string_view second = bytes(second_number, start);
    expect('\n');

    if (letter == 'D') {
      state_.output.divert(first_number);
      state_.output.write_verbatim(second, {});
      return;
    }
    if (has_nul_) {
      first = before_nul(first);
      second = before_nul(second);
    }
    if (letter == 'C') {
      state_.syntax.set_comments(first, second);
    } else if (letter == 'Q') {
      state_.syntax.set_quotes(first, second);
    } else {
      const bool has_slack = start >= kSlack && text_.size() - at_ >= kSlack;
      Symbol& symbol = has_slack ? state_.symbols.intern(HashedName(first))
                                 : state_.symbols.intern_unpadded(first);
      define_macro(state_, symbol, definition(letter, second, has_slack), Stacking::kPush);
    }
  }

  DefinitionPtr definition(char letter, std::string_view value, bool has_slack) {
    if (letter == 'F') {
      const Builtin* const builtin = find_builtin(state_.builtins, value);
      return Definition::of(builtin != nullptr ? *builtin : kUnsupportedBuiltin, state_.pool);
    }
    return has_slack ? Definition::viewing(value, state_.pool)
                     : Definition::copying(value, {}, state_.pool);
  }

  RunState& state_;
  std::string_view name_;
  std::string_view text_;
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

void load_frozen_state(RunState& state, std::string_view name, std::string_view text) {
  FrozenReader(state, name, text).load();
}

std::string frozen_state(RunState& state) {
  std::string frozen = "# Frozen m4 state, written by acm4\nV1\n";
  const Delimiters& quotes = state.syntax.quotes();
  const Delimiters& comments = state.syntax.comments();
  if (quotes.open != kDefaultOpenQuote || quotes.close != kDefaultCloseQuote)
    append_pair(frozen, 'Q', quotes.open, quotes.close);
  if (comments.open != kDefaultOpenComment || comments.close != kDefaultCloseComment) {
    append_pair(frozen, 'C', comments.open, comments.close);
  }

  std::vector<const Definition*> stack;
  for (const Symbol* symbol : state.symbols.sorted_macros()) {
    for (const Definition* next = symbol->definition(); next != nullptr; next = next->hidden()) {
      stack.push_back(next);
    }
    for (; !stack.empty(); stack.pop_back()) {
      const Builtin* const builtin = stack.back()->builtin();
      append_pair(frozen, builtin != nullptr ? 'F' : 'T', symbol->name(),
                  builtin != nullptr ? builtin->name : stack.back()->text());
    }
  }

  const Diversions& output = state.output.diversions();
  int last = 0;
  for (const int number : output.numbers()) {
    append_directive(frozen, 'D', last = number, {}, output.text_of(number));
  }
  if (output.current() != last) append_directive(frozen, 'D', output.current(), {}, {});
  return frozen + "# End of frozen state\n";
}

}  // namespace acm4
