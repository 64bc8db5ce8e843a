// Fast path: making, passing on and opening the references that fast/lists.hpp describes.
#include <algorithm>
#include <cstring>

#include "m4/core/machine.hpp"

namespace acm4 {
namespace {

// With this many arguments beside a splice, all go into a new list.
constexpr std::size_t kMostBesideSplice = 48;

bool has_reference(std::string_view text) { return text.find('\0') != std::string_view::npos; }

}  // namespace

void Machine::note_reference() {
  if (!std::exchange(calls.top->has_references, true)) calls.top->splice = {};
}

// At a reference, outside quotes: takes its items as arguments, if an argument starts here.
bool Machine::splice_reference() {
  if (!is_list_reference(input.cursor)) return false;
  CallFrame& frame = *calls.top;
  const Slice slice = lists.read_reference(input.cursor);
  if (frame.parentheses != 0 || frame.argument_start != calls.out ||
      frame.builtin_token != nullptr || slice.list->syntax != syntax.key() ||
      (frame.has_references && frame.splice.slice.count != 0)) {
    return false;
  }
  note_reference();
  frame.splice = {calls.arguments().count, slice};
  input.cursor += kReferenceSize;
  frame.argument_place = input.place();
  return true;
}

// At a reference, inside a quoted string: copies it along, if the string is in an argument.
bool Machine::copy_reference() {
  if (calls.empty() || !is_list_reference(input.cursor) ||
      lists.read_reference(input.cursor).list->syntax != syntax.key()) {
    return false;
  }
  note_reference();
  std::memcpy(calls.out, input.cursor, kReferenceSize);
  calls.out += kReferenceSize;
  input.cursor += kReferenceSize;
  return true;
}

// Does the work of `$@` or `shift`. The last argument is always text, since more may join it.
bool Machine::prepend_by_reference(const Arguments& arguments, std::size_t first) {
  if (arguments.count < first + kShortestList || !shortcuts_ || syntax.key() == 0 ||
      calls.top->traced) {
    return false;
  }
  const std::size_t last = arguments.count - 1;
  Splice run;
  if (arguments.splice != nullptr && arguments.splice->slice.count != 0 &&
      arguments.splice->slice.list->syntax == syntax.key()) {
    run = *arguments.splice;
    const std::size_t dropped = std::min(first - std::min(first, run.at), run.slice.count);
    run.at += dropped;
    run.slice.first += dropped;
    run.slice.count -= dropped;
  }

  if (run.slice.count == 0 || last - first - run.slice.count > kMostBesideSplice) {
    // The longest run of fit arguments that ends just before the last.
    std::vector<std::string_view> items;
    for (std::size_t i = last; i-- > first;) {
      const std::string_view text = arguments[i];
      if ((arguments.splice != nullptr && has_reference(text)) ||
          !is_balanced(text, syntax.open_quote(), syntax.close_quote())) {
        break;
      }
      items.push_back(text);
    }
    if (items.size() + 1 < kShortestList) return false;
    std::reverse(items.begin(), items.end());
    if (lists.wants_sweep()) lists.sweep(input.mark_lists() + calls.mark_lists(lists));
    run = {last - items.size(),
           lists.add(items, syntax.key(), syntax.open_quote(), syntax.close_quote())};
  }

  prepend_each(arguments, run.at + run.slice.count, arguments.count, true);
  input.reserve(kReferenceSize);
  input.cursor -= kReferenceSize;
  run.slice.write_reference(input.cursor);
  prepend_each(arguments, first, run.at, true);
  return true;
}

bool Machine::same_text(std::string_view left, std::string_view right) const {
  if (lists.flat_size(left) != lists.flat_size(right)) return false;
  std::string flat_left;
  std::string flat_right;
  lists.append_flat(flat_left, left);
  lists.append_flat(flat_right, right);
  return flat_left == flat_right;
}

std::string_view Machine::flat(std::string_view text) {
  if (!has_reference(text)) return text;
  std::string whole;
  lists.append_flat(whole, text);
  std::size_t held = whole.size();
  for (const Buffer& earlier : flat_texts_) held += earlier.capacity();
  budget.check(held);
  count_work(whole.size());
  const Buffer& copy = flat_texts_.emplace_back(whole.size());
  return {copy.begin(), whole.copy(copy.begin(), whole.size())};
}

Arguments Machine::flat(const Arguments& arguments) {
  const Splice& splice = *arguments.splice;
  budget.check(arguments.count * sizeof(Argument));
  if (splice.slice.count != 0) count_work(splice.slice.text().size());
  flat_arguments_.clear();
  for (std::size_t i = 0; i < arguments.count; ++i) {
    const bool spliced = i >= splice.at && i - splice.at < splice.slice.count;
    const std::size_t item = i < splice.at ? i : i - splice.slice.count;
    flat_arguments_.push_back(
        spliced ? Argument{arguments[i], nullptr}
                : Argument{flat(arguments.items[item].text), arguments.items[item].builtin});
  }
  return {flat_arguments_.data(), flat_arguments_.size(), nullptr};
}

}  // namespace acm4
