// The native forms that read a macro, or add to one.
#include <cstring>

#include "autotools/autom4te/natives/forms.hpp"
#include "base/system/system.hpp"
#include "m4/core/vector_scan.hpp"

namespace acm4::natives {
namespace {

// Gives the symbol that the first argument names, or null if its definition is no balanced text.
Symbol* list_of(NativeCall& call) {
  Symbol& symbol = call.symbols().intern(HashedName(call[1]));
  return !symbol.is_defined() || call.is_balanced(*symbol.definition()) ? &symbol : nullptr;
}

// Adds the second argument to the list, after the third unless it is the first item.
void add_item(NativeCall& call, Symbol& list) {
  if (!list.is_defined()) return call.append(list, call[2]);
  char* const start = call.room(call[3].size() + call[2].size());
  call.append(list, {start, copy_to(copy_to(start, call[3]), call[2])});
}

bool has_item(NativeCall& call, std::string_view list) {
  const std::string_view separator = call[3];
  const auto enclose = [separator](char* out, std::string_view text) {
    return copy_to(copy_to(copy_to(out, separator), text), separator);
  };
  char* const all = call.room(list.size() + call[2].size() + 4 * separator.size());
  char* const item = enclose(all, list);
  char* const end = enclose(item, call[2]);
  return os::find_bytes({all, item}, {item, end}) != std::string_view::npos;
}

}  // namespace

// m4_defn(NAME), for one name of a text.
bool definition_of(NativeCall& call) {
  const Symbol* const macro = call.symbols().find_macro(HashedName(call[1]));
  if (call.size() != 1 || macro == nullptr || !call.is_balanced(*macro->definition())) return false;
  call.put_out(macro->definition()->text(), /*saved_calls=*/3);
  return true;
}

// m4_append(NAME, TEXT, SEPARATOR)
bool append(NativeCall& call) {
  Symbol* const list = list_of(call);
  if (list == nullptr) return false;
  call.put_out({}, /*saved_calls=*/list->is_defined() ? 3 : 2);
  add_item(call, *list);
  return true;
}

// _m4_append_uniq(NAME, TEXT, SEPARATOR, IF-NEW, IF-THERE)
bool append_unique(NativeCall& call) {
  constexpr std::size_t kIfNew = 4;
  constexpr std::size_t kIfThere = 5;
  constexpr std::uint64_t kCallsToStart = 2;
  constexpr std::uint64_t kCallsToSearch = 4;
  constexpr std::uint64_t kCallsToAppend = 4;
  Symbol* const list = list_of(call);
  if (list == nullptr) return false;
  if (list->is_defined() && has_item(call, list->definition()->text())) {
    call.expand(call[kIfThere], kCallsToSearch);
    return true;
  }
  call.expand(call[kIfNew], list->is_defined() ? kCallsToSearch + kCallsToAppend : kCallsToStart);
  add_item(call, *list);
  return true;
}

}  // namespace acm4::natives
