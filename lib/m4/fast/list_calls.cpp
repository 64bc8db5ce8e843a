#include "m4/fast/list_calls.hpp"

#include <algorithm>
#include <cstring>
#include <string>
#include <utility>

#include "m4/builtins/families.hpp"
#include "m4/core/macro_call.hpp"
#include "m4/fast/conditionals.hpp"

namespace acm4 {
namespace {

// With more arguments than this beside a splice, all of them go into a new list.
constexpr std::size_t kMostBesideSplice = 48;

bool has_reference(std::string_view text) { return text.find('\0') != std::string_view::npos; }

}  // namespace

CallNotes& ListCalls::note_reference() {
  CallNotes& notes = notes_of(state_.calls.top());
  if (!std::exchange(notes.has_references, true)) notes.splice = {};
  return notes;
}

void ListCalls::read_reference() {
  CallStack& calls = state_.calls;
  const CallFrame& frame = calls.top();
  const Slice slice = lists_.read_reference(state_.input.cursor());
  const bool starts_argument = calls.at_argument_level() && frame.argument_start == calls.out() &&
                               frame.builtin_token == nullptr;
  const bool has_splice = notes_of(frame).has_references && notes_of(frame).splice.slice.count != 0;
  if (!starts_argument || has_splice || slice.list->syntax != quotes_.key())
    return open_reference();
  note_reference().splice = {calls.arguments().count(), slice};
  state_.input.advance(kReferenceSize);
  calls.set_argument_place(state_.input.place());
  skip_spaces(state_);
  ++counts_.spliced_lists;
}

void ListCalls::copy_reference() {
  CallStack& calls = state_.calls;
  const char* const reference = state_.input.cursor();
  if (calls.empty() || lists_.read_reference(reference).list->syntax != quotes_.key()) {
    return open_reference();
  }
  note_reference();
  calls.append({reference, kReferenceSize});
  state_.input.advance(kReferenceSize);
}

void ListCalls::open_reference() {
  const std::string_view text = text_of(state_.input.cursor());
  state_.input.advance(kReferenceSize);
  state_.input.prepend(text);
}

void ListCalls::run(Arguments collected) {
  const CallFrame& frame = state_.calls.top();
  const CallNotes& notes = notes_of(frame);
  const SplicedArguments arguments(collected, notes.has_references ? notes.splice : Splice());
  if (frame.is_watched() || !run_by_reference(*frame.definition, arguments, frame.place)) {
    run_innermost_call(state_, notes.has_references ? flat(arguments) : collected);
  }
  flat_texts_.clear();
}

// Gives false, having done nothing, for a call that needs its arguments written out. Such are all
// calls that draw a warning.
bool ListCalls::run_by_reference(Definition& callee, SplicedArguments arguments,
                                 const Place& place) {
  Definition* text_macro = &callee;
  const Builtin* builtin = callee.builtin();
  while (builtin != nullptr &&
         (builtin->run == builtins::indir || builtin->run == builtins::builtin)) {
    if (arguments.count() < 2 || arguments.is_spliced(1) || arguments.builtin_at(1) != nullptr ||
        has_reference(arguments[1])) {
      return false;
    }
    if (builtin->run == builtins::builtin) {
      builtin = find_builtin(state_.builtins, arguments[1]);
      if (builtin == nullptr) return false;
    } else {
      const Symbol* const macro = state_.symbols.find_macro(HashedName(arguments[1]));
      if (macro == nullptr) return false;
      text_macro = macro->definition();
      builtin = text_macro->builtin();
    }
    arguments = arguments.shifted();
  }
  if (builtin != nullptr) return run_builtin(*builtin, arguments, place);
  substitute(state_, *text_macro, arguments, place,
             [&](Quoting quoting) { prepend_all(arguments, 1, quoting); });
  return true;
}

bool ListCalls::run_builtin(const Builtin& builtin, const SplicedArguments& arguments,
                            const Place& place) {
  const std::size_t size = arguments.count() - 1;
  if (builtin.run == builtins::shift && size > 1) {
    write_expansion(state_, place, [&] { prepend_all(arguments, 2, Quoting::kEach); });
    return true;
  }
  const std::size_t chosen = chosen_branch(
      builtin, size,
      [&] { return state_.symbols.find_macro(HashedName(flat(arguments[1]))) != nullptr; },
      [&](std::size_t first) { return is_same_text(arguments[first], arguments[first + 1]); });
  if (chosen != kNoChoice) push_expansion(state_, place, arguments[chosen]);
  return chosen != kNoChoice;
}

// Writes `$*`, `$@` or the result of `shift`.
void ListCalls::prepend_all(const SplicedArguments& arguments, std::size_t first, Quoting quoting) {
  const std::size_t end = arguments.count();
  const Splice run = quoting == Quoting::kEach ? reference_for(arguments, first) : Splice();
  if (run.slice.count == 0) return prepend_arguments(state_, arguments, first, end, quoting);
  prepend_arguments(state_, arguments, run.at + run.slice.count, end, quoting);
  run.slice.write_reference(state_.input.prepend_room(kReferenceSize));
  prepend_arguments(state_, arguments, first, run.at, quoting);
}

// Finds or makes a list for a long run of the arguments from `first` on. The result is empty if
// there is no such run. The last argument is never in it, since more text may join that one.
Splice ListCalls::reference_for(const SplicedArguments& arguments, std::size_t first) {
  if (arguments.count() < first + kShortestList || !quotes_.are_simple()) return {};
  const std::size_t last = arguments.count() - 1;
  if (Splice run = arguments.splice();
      run.slice.count != 0 && run.slice.list->syntax == quotes_.key()) {
    const std::size_t dropped = std::min(first - std::min(first, run.at), run.slice.count);
    run.at += dropped;
    run.slice.first += dropped;
    run.slice.count -= dropped;
    if (run.slice.count != 0 && last - first - run.slice.count <= kMostBesideSplice) return run;
  }

  // The new list is the longest run of fit arguments that ends just before the last one.
  const bool may_have_references = notes_of(state_.calls.top()).has_references;
  std::vector<std::string_view> items;
  for (std::size_t i = last; i-- > first;) {
    const std::string_view text = arguments[i];
    if ((may_have_references && has_reference(text)) || !quotes_.is_balanced(text)) break;
    items.push_back(text);
  }
  if (items.size() + 1 < kShortestList) return {};
  std::ranges::reverse(items);
  if (lists_.wants_sweep()) free_dead_lists();
  return {last - items.size(), lists_.add(items, quotes_.key())};
}

// A list is alive while the unread input or the arguments of an open call refer to it.
void ListCalls::free_dead_lists() {
  std::size_t searched = 0;
  const auto search = [&](std::string_view text) {
    lists_.keep_referred(text);
    searched += text.size() + 1;
  };
  state_.input.for_each_expansion(search);
  search(state_.calls.argument_text());
  for (const CallFrame& frame : state_.calls.frames()) {
    const CallNotes& notes = notes_of(frame);
    if (notes.has_references && notes.splice.slice.count != 0) lists_.keep(notes.splice.slice);
    searched += sizeof(CallFrame);
  }
  lists_.sweep(searched);
}

bool ListCalls::is_same_text(std::string_view left, std::string_view right) const {
  if (!notes_of(state_.calls.top()).has_references) return left == right;
  if (lists_.flat_size(left) != lists_.flat_size(right)) return false;
  return lists_.flat_text(left) == lists_.flat_text(right);
}

// Gives `text`, or a copy without references that lasts until the call ends.
std::string_view ListCalls::flat(std::string_view text) {
  if (!has_reference(text)) return text;
  const std::string whole = lists_.flat_text(text);
  std::size_t held = whole.size();
  for (const Buffer& earlier : flat_texts_) held += earlier.capacity();
  state_.budget.check(held);
  state_.work.count_work(whole.size());
  const Buffer& copy = flat_texts_.emplace_back(whole.size());
  return {copy.begin(), whole.copy(copy.begin(), whole.size())};
}

Arguments ListCalls::flat(const SplicedArguments& arguments) {
  const Slice& slice = arguments.splice().slice;
  state_.budget.check(arguments.count() * sizeof(Argument));
  if (slice.count != 0) state_.work.count_work(slice.text().size());
  flat_arguments_.clear();
  for (std::size_t i = 0; i < arguments.count(); ++i) {
    const std::string_view text = arguments[i];
    flat_arguments_.push_back(
        {arguments.is_spliced(i) ? text : flat(text), arguments.builtin_at(i)});
  }
  return {flat_arguments_.data(), flat_arguments_.size()};
}

}  // namespace acm4
