// The words and variables of shell text, as it stands in a Fragment.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/outline.hpp"

namespace acm4::lint {

// The names of the variables that a text reads, apart from those that m4 computes.
std::vector<std::string_view> names_read_in(std::string_view text);

// Whether m4 supplies a part of the text.
bool is_computed(std::string_view text);
// Whether neither m4 nor the shell supplies a part of it.
bool is_literal(std::string_view text);
// Whether the text holds backquotes or `$(`.
bool runs_a_command(std::string_view text);
// A word without the shell's quotes.
std::string without_quotes(std::string_view word);
// NAME if the word is `$NAME` or `${NAME}`, with or without double quotes. Otherwise it is empty.
std::string_view sole_variable(std::string_view word);

// A simple command, by its words after the assignments that lead it.
class CommandWords {
 public:
  CommandWords(const syntax::Fragment& fragment, const shell::Command& command)
      : fragment_(&fragment), command_(&command) {}

  const syntax::Fragment& fragment() const { return *fragment_; }
  const shell::Command& command() const { return *command_; }
  std::size_t size() const { return command_->words.size() - command_->assignments; }
  syntax::Span span(std::size_t index) const {
    return command_->words[command_->assignments + index];
  }
  // It is empty past the last word.
  std::string_view operator[](std::size_t index) const {
    return index < size() ? span(index).in(fragment_->text) : std::string_view();
  }
  // Where a word stands in the file.
  syntax::Span source_of(std::size_t index) const { return fragment_->source_of(span(index)); }
  // All its words, with the assignments.
  syntax::Span whole() const { return {command_->words.front().begin, command_->words.back().end}; }

 private:
  const syntax::Fragment* fragment_;
  const shell::Command* command_;
};

}  // namespace acm4::lint
