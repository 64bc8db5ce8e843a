// The native forms for choices, for lists of arguments, and for the frame around each macro of
// m4_defun.
#include <algorithm>

#include "autotools/autom4te/natives/forms.hpp"
#include "base/text.hpp"
#include "m4/core/vector_scan.hpp"
#include "m4/fast/lists.hpp"

namespace acm4::natives {
namespace {

// The name `PREFIX(ARGUMENT)`, by which m4sugar keeps a fact about something. `opening` includes
// the parenthesis.
HashedName indexed_name(NativeCall& call, std::string_view opening) {
  char* const start = call.room(opening.size() + call[1].size() + 1);
  char* const end = copy_to(std::ranges::copy(opening, start).out, call[1]);
  *end = ')';
  return HashedName({start, end + 1});
}

bool is_provided(NativeCall& call) {
  return call.symbols().find_macro(indexed_name(call, "m4_provide(")) != nullptr;
}

// The arguments after the first `count`, each in quotes.
bool shift(NativeCall& call, std::size_t count) {
  if (call.size() < count) return false;
  std::size_t size = 0;
  for (std::size_t i = count + 1; i <= call.size(); ++i) size += call[i].size() + kBytesAroundItem;
  char* const start = call.room(size);
  char* out = start;
  for (std::size_t i = count + 1; i <= call.size(); ++i) {
    if (out != start) *out++ = ',';
    *out++ = '[';
    out = copy_to(out, call[i]);
    *out++ = ']';
  }
  call.expand({start, out}, /*saved_calls=*/count);
  return true;
}

}  // namespace

// m4_ifval(TEXT, IF-NOT-EMPTY, IF-EMPTY)
bool if_value(NativeCall& call) {
  call.expand(call[call[1].empty() ? 3 : 2], /*saved_calls=*/1);
  return true;
}

// m4_ifnblank(TEXT, IF-NOT-BLANK, IF-BLANK)
bool if_not_blank(NativeCall& call) {
  const bool is_blank = call[1].find_first_not_of(" \t\n") == kNowhere;
  call.expand(call[is_blank ? 3 : 2], /*saved_calls=*/2);
  return true;
}

// m4_default(TEXT, IF-EMPTY)
bool or_default(NativeCall& call) {
  call.expand(call[call[1].empty() ? 2 : 1], /*saved_calls=*/1);
  return true;
}

// m4_provide_if(NAME, IF-PROVIDED, IF-NOT)
bool provide_if(NativeCall& call) {
  call.expand(call[is_provided(call) ? 2 : 3], /*saved_calls=*/1);
  return true;
}

// _m4_cond(...) first pushes `_m4_c`, whose text depends only on the count of arguments, and then
// calls that inside `m4_unquote`. The first act of `_m4_c` is to replace itself, so its definition
// is free to be pushed again.
bool cond(NativeCall& call) {
  return call.size() >= 3 && call.push_remembered(call.used(0), "m4_unquote");
}

bool shift_two(NativeCall& call) { return shift(call, 2); }
bool shift_three(NativeCall& call) { return shift(call, 3); }

// _m4_defun_pro(NAME), inside another such macro: notes that NAME is running.
bool defun_prologue(NativeCall& call) {
  Symbol& running = call.used(0);
  if (!running.is_defined()) return false;
  call.define(running, call[1], Stacking::kPush);
  call.define(call.symbols().intern(indexed_name(call, "_m4_expanding(")), {}, Stacking::kPush);
  call.put_out({}, /*saved_calls=*/4);
  return true;
}

// _m4_defun_epi(NAME), inside another such macro and after NAME has run before: drops those notes.
bool defun_epilogue(NativeCall& call) {
  Symbol& running = call.used(0);
  if (!running.is_defined() || running.definition()->hidden() == nullptr || !is_provided(call))
    return false;
  if (Symbol* const note = call.symbols().find(indexed_name(call, "_m4_expanding(")))
    call.symbols().pop(*note);
  call.symbols().pop(running);
  call.put_out({}, /*saved_calls=*/4);
  return true;
}

}  // namespace acm4::natives
