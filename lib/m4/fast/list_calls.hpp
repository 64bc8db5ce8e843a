// Fast path: making, passing on and opening the references that lists.hpp describes.
//
// The engine and the builtins know nothing of references. So this class runs each call that has met
// one, or has so many arguments that it may make one. It does the work of a text macro, `shift`,
// `ifelse` and `ifdef` itself, also behind `indir` and `builtin`. For any other call it first
// writes the references out.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "m4/core/run_state.hpp"
#include "m4/core/substitute.hpp"
#include "m4/fast/counts.hpp"
#include "m4/fast/lists.hpp"
#include "m4/fast/quote_watch.hpp"

namespace acm4 {

// The arguments of a call, of which one run may have come as a reference. Their texts may hold
// more.
class SplicedArguments {
 public:
  SplicedArguments(Arguments others, const Splice& splice) : others_(others), splice_(splice) {}

  std::size_t count() const { return others_.count() + splice_.slice.count; }
  const Splice& splice() const { return splice_; }
  bool is_spliced(std::size_t index) const { return index - splice_.at < splice_.slice.count; }

  std::string_view operator[](std::size_t index) const {
    return is_spliced(index) ? splice_.slice.item(index - splice_.at) : others_[other(index)];
  }
  const Builtin* builtin_at(std::size_t index) const {
    return is_spliced(index) ? nullptr : others_.builtin_at(other(index));
  }

  // As for Arguments. The first argument must not be spliced.
  SplicedArguments shifted() const {
    return {others_.shifted(), {splice_.slice.count != 0 ? splice_.at - 1 : 0, splice_.slice}};
  }

 private:
  std::size_t other(std::size_t index) const {
    return index < splice_.at ? index : index - splice_.slice.count;
  }

  Arguments others_;
  Splice splice_;
};

class ListCalls {
 public:
  ListCalls(RunState& state, const QuoteWatch& quotes, FastPathCounts& counts)
      : state_(state), quotes_(quotes), counts_(counts), lists_(state.budget) {}

  // Runs the innermost call. `collected` are its arguments, but for a splice.
  void run(Arguments collected);

  // These three deal with the reference at the input's cursor. Between tokens, its items become
  // arguments if an argument starts there. Inside a string that is in an argument, it is copied as
  // it is. In any other case it is opened, which replaces it by its text.
  void read_reference();
  void copy_reference();
  void open_reference();

  std::string_view text_of(const char* reference) const {
    return lists_.read_reference(reference).text();
  }

 private:
  bool run_by_reference(Definition& callee, SplicedArguments arguments, const Place& place);
  bool run_builtin(const Builtin& builtin, const SplicedArguments& arguments, const Place& place);
  void prepend_all(const SplicedArguments& arguments, std::size_t first, Quoting quoting);
  Splice reference_for(const SplicedArguments& arguments, std::size_t first);
  void free_dead_lists();
  CallNotes& note_reference();

  bool is_same_text(std::string_view left, std::string_view right) const;
  std::string_view flat(std::string_view text);
  Arguments flat(const SplicedArguments& arguments);

  RunState& state_;
  const QuoteWatch& quotes_;
  FastPathCounts& counts_;
  Lists lists_;
  // These are the arguments of the running call with their references written out.
  std::vector<Argument> flat_arguments_;
  std::vector<Buffer> flat_texts_;
};

}  // namespace acm4
