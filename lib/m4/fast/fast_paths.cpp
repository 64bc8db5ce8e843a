#include "m4/fast/fast_paths.hpp"

#include "m4/core/expander.hpp"

namespace acm4 {

FastPaths::FastPaths(RunState& state) : state_(state) {
  state.accelerator.set(*this);
  delimiters_changed();
}

void FastPaths::expand() {
  interpreter_.set_syntax(quotes_.key());  // The setting of -s may have changed.
  if (state_.observer.watches_everything()) {
    expand_plainly(state_);
  } else {
    expand_input(state_, *this);
  }
}

void FastPaths::clear() {
  interpreter_.clear();
  direct_.give(std::string_view());
}

// The name of a macro is the last thing before the rest of a compiled macro.
[[gnu::noinline, gnu::flatten]] bool FastPaths::start_call_before_marker(Symbol& macro) {
  const TokenKind next = state_.syntax.start(interpreter_.first_byte());
  if (next >= TokenKind::kMaybeDelimiter) return false;
  if (next != TokenKind::kOpen && macro.definition()->needs_arguments()) return false;
  if (next != TokenKind::kOpen && call_without_frame(macro)) return true;

  open_call(state_, *this, macro, state_.input.text_place());
  if (next != TokenKind::kOpen) {
    finish_call(state_, *this);
  } else if (interpreter_.take_parenthesis()) {
    state_.calls.set_argument_place(state_.input.text_place());
  } else {
    skip_bytes(state_, 1);
    start_argument(state_);
  }
  return true;
}

bool FastPaths::expand_number(std::int64_t number) {
  if (!DirectOutput::applies(state_, quotes_)) return false;
  direct_.give(number);
  ++counts_.skipped_rescans;
  return true;
}

bool FastPaths::expand_quoted(std::string_view text) {
  // A longer text is no name of a file, and its copy would have to be paid for.
  constexpr std::size_t kLongestCopy = 4096;
  if (!DirectOutput::applies(state_, quotes_) || text.size() > kLongestCopy) return false;
  const std::string_view copy = direct_.padded(text);
  if (!quotes_.is_balanced(copy)) return false;
  direct_.give(copy);
  ++counts_.skipped_rescans;
  return true;
}

bool FastPaths::expand_definition(Definition& definition) {
  if (!DirectOutput::applies(state_, quotes_) || !quotes_.is_balanced(definition)) return false;
  direct_.give(definition.text());
  ++counts_.skipped_rescans;
  return true;
}

char FastPaths::first_byte() const {
  const char* const cursor = state_.input.cursor();
  return interpreter_.is_next(cursor) ? interpreter_.first_byte() : list_calls_.text_of(cursor)[0];
}

void FastPaths::open_placeholder() {
  if (interpreter_.is_next(state_.input.cursor())) {
    interpreter_.open_next();
  } else {
    list_calls_.open_reference();
  }
}

void FastPaths::copy_placeholder() {
  if (interpreter_.is_next(state_.input.cursor())) {
    interpreter_.open_next();
  } else {
    list_calls_.copy_reference();
  }
}

std::optional<Placeholder> FastPaths::look_through(const char* nul) {
  if (is_list_reference(nul)) return Placeholder{kReferenceSize, list_calls_.text_of(nul)};
  interpreter_.open_all();
  return std::nullopt;
}

void FastPaths::delimiters_changed() {
  quotes_.follow(state_.syntax);
  interpreter_.set_syntax(quotes_.key());
}

void FastPaths::symbol_changed(Symbol& symbol, SymbolChange change) {
  interpreter_.symbol_changed(symbol, change);
}

}  // namespace acm4
