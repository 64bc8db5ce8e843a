// Fast path: long argument lists, passed by reference.
//
// `$@` and `shift` write their arguments out as `[a],[b],...` only for the scanner to split them
// again, which makes a walk over a list quadratic. Instead, a long run of arguments is stored once
// as a List, and the text holds a reference that stands for `[a],[b],` of any part of it.
//
// When it applies: the delimiters are simple, and each argument is balanced in its quotes.
// Why it gives the same bytes: a reference is only ever (1) copied along inside a quoted string, or
// (2) taken as so many whole arguments at the start of an argument, both under the syntax that it
// was made in, where scanning its text would do just that. Anything else that meets one turns it
// into its text first.
//
// A reference is a placeholder: a NUL and 15 bytes that have their top bit set. No argument or
// expansion holds any other NUL. Lists are freed by a search of all live text for references.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "m4/core/budget.hpp"
#include "m4/core/buffer.hpp"
#include "m4/fast/simple_delimiters.hpp"

namespace acm4 {

inline constexpr std::size_t kReferenceSize = 16;
// Fewer arguments than this are cheaper as text.
inline constexpr std::size_t kShortestList = 24;

// A list holds two quotes and a comma besides the text of each item.
inline constexpr std::size_t kBytesAroundItem = 3;

// At a NUL of an expansion, this tells a reference from a marker of activations.hpp.
inline bool is_list_reference(const char* nul) { return (nul[1] & 0x80) != 0; }

struct List {
  std::uint32_t id = 0;
  SyntaxKey syntax = kNotSimple;
  Buffer text;                      // It has the form `[a],[b],`.
  std::vector<std::size_t> starts;  // Where each item's opening quote is, and then the end.
  bool is_kept = false;             // The next sweep leaves the list alone.
};

// A run of the items of one list.
struct Slice {
  List* list = nullptr;
  std::size_t first = 0;
  std::size_t count = 0;

  std::string_view item(std::size_t index) const {
    const std::size_t* const start = &list->starts[first + index];
    return {list->text.begin() + start[0] + 1, start[1] - start[0] - kBytesAroundItem};
  }
  std::string_view text() const {
    const std::size_t start = list->starts[first];
    return {list->text.begin() + start, list->starts[first + count] - start};
  }
  void write_reference(char* to) const;
};

// Arguments of a call that came as one reference.
struct Splice {
  std::size_t at = 0;  // The number of the first one.
  Slice slice;
};

class Lists {
 public:
  explicit Lists(TextBudget& budget) : budget_(budget) {}

  // Stores balanced `items` that hold no references.
  Slice add(const std::vector<std::string_view>& items, SyntaxKey syntax);
  Slice read_reference(const char* reference) const;

  // The size of `text` with its references written out, and that text.
  std::size_t flat_size(std::string_view text) const;
  std::string flat_text(std::string_view text) const;

  // To free lists, say which to keep, and then sweep. `searched` is the size of the text that was
  // searched for references, which the next sweep will have to be worth.
  bool wants_sweep() const { return held_ > sweep_at_; }
  void keep(const Slice& slice) { lists_[slice.list->id]->is_kept = true; }
  void keep_referred(std::string_view text);
  void sweep(std::size_t searched);

 private:
  static constexpr std::size_t kSweepStep = std::size_t{1} << 18;

  std::vector<std::unique_ptr<List>> lists_;  // The index is the id.
  std::vector<std::uint32_t> free_ids_;
  std::size_t held_ = 0;
  std::size_t sweep_at_ = kSweepStep;
  TextBudget& budget_;
};

}  // namespace acm4
