// Knows whether the delimiters are simple, and which texts are balanced in them. A text is balanced
// if, between two quotes, it would be read as one string. Most fast paths ask for both.
#pragma once

#include <cstdint>
#include <string_view>

#include "m4/core/vector_scan.hpp"
#include "m4/fast/note_types.hpp"
#include "m4/fast/simple_delimiters.hpp"

namespace acm4 {

class QuoteWatch {
 public:
  SyntaxKey key() const { return key_; }
  bool are_simple() const { return key_ != kNotSimple; }
  void follow(const Syntax& syntax) {
    key_ = syntax_key(syntax);
    note_loose_quotes();
  }

  // The epoch changes with whatever may leave an argument unbalanced: a comment, a stray closing
  // quote, or a change of delimiters. Arguments that were collected within one are balanced.
  std::uint64_t balance_epoch() const { return balance_epoch_; }
  void note_loose_quotes() { ++balance_epoch_; }

  // For these three the delimiters must be simple.
  bool is_balanced(std::string_view text) const {
    return acm4::is_balanced(text, open_quote_of(key_), close_quote_of(key_));
  }
  bool is_balanced(Definition& definition) const {
    SyntaxKey& known = notes_of(definition).balanced_under;
    if (known != key_ && !is_balanced(definition.text())) return false;
    known = key_;
    return true;
  }
  bool are_balanced(const CallFrame& frame, Arguments arguments) const {
    if (notes_of(frame).balance_epoch == balance_epoch_) return true;
    for (std::size_t i = 1; i < arguments.count(); ++i) {
      if (!is_balanced(arguments[i])) return false;
    }
    return true;
  }

 private:
  SyntaxKey key_ = kNotSimple;
  std::uint64_t balance_epoch_ = 0;
};

}  // namespace acm4
