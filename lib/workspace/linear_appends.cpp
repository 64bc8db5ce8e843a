#include "workspace/linear_appends.hpp"

#include <deque>
#include <map>
#include <string>
#include <unordered_set>

#include "base/text.hpp"
#include "m4/core/call.hpp"

namespace acm4 {
namespace {

// A shorter text is simply copied.
constexpr std::size_t kLongText = 4096;

// A long text, with room to grow. Each of its definitions is a view of a start of the buffer.
struct GrowingText {
  std::string_view text() const { return {buffer.begin(), size}; }

  Buffer buffer;
  std::size_t size = 0;
  std::string
      separator{};  // If it is not empty, `items` has the parts of the text up to `indexed`.
  std::unordered_set<std::string_view> items{};
  std::size_t indexed = 0;
};

// The texts by their macros' names. Old ones stay, since a definition may still view them.
struct GrowingTexts {
  std::deque<GrowingText> all;
  std::map<std::string, GrowingText*, std::less<>> latest;
};

const Definition* definition_of(const Call& call) {
  return call.symbols().intern(HashedName(call[1])).definition();
}

// The growing text that is the macro's present definition, or null.
GrowingText* growing_text(const Call& call, std::string_view text) {
  const auto& latest = call.kept<GrowingTexts>().latest;
  const auto found = text.size() < kLongText ? latest.end() : latest.find(call[1]);
  const bool is_current = found != latest.end() && found->second->text().data() == text.data() &&
                          found->second->size == text.size();
  return is_current ? found->second : nullptr;
}

// m4_append(NAME, TEXT, SEPARATOR)
void append(Call& call) {
  const Definition* const definition = definition_of(call);
  const std::string_view old = definition != nullptr ? definition->text() : "";
  const std::string more = std::string(definition != nullptr ? call[3] : "").append(call[2]);
  const std::size_t size = old.size() + more.size();
  if (size < kLongText)
    return call.define(Definition::copying(std::string(old) + more, call.place(), call.pool()));
  GrowingText* text = growing_text(call, old);
  if (text == nullptr || text->buffer.capacity() < size) {
    call.budget().charge(2 * size);
    GrowingTexts& texts = call.kept<GrowingTexts>();
    text = texts.latest[std::string(call[1])] =
        &texts.all.emplace_back(GrowingText{Buffer(2 * size)});
    text->size = old.copy(text->buffer.begin(), old.size());
  }
  text->size += more.copy(text->buffer.begin() + text->size, more.size());
  call.define(Definition::viewing(text->text(), call.pool()));
}

bool has_item(const Call& call, std::string_view list) {
  const std::string_view item = call[2];
  const std::string separator(call[3]);
  GrowingText* const text = growing_text(call, list);
  if (text == nullptr || separator.size() != 1 || item.empty() || contains(item, separator))
    return contains(separator + std::string(list) + separator,
                    separator + std::string(item) + separator);
  // The index goes on where it has stopped, if an item has ended there.
  if (text->separator != separator ||
      (text->indexed < list.size() && list[text->indexed] != separator[0])) {
    text->items.clear();
    text->indexed = 0;
  }
  text->separator = separator;
  for (const std::string_view one : split(list.substr(text->indexed), separator))
    text->items.insert(one);
  text->indexed = list.size();
  return text->items.contains(item);
}

// _m4_append_uniq(NAME, TEXT, SEPARATOR, IF-NEW, IF-THERE)
void append_unique(Call& call) {
  constexpr std::size_t kIfNew = 4;
  constexpr std::size_t kIfThere = 5;
  const Definition* const definition = definition_of(call);
  const bool is_there = definition != nullptr && has_item(call, definition->text());
  if (!is_there) append(call);
  call.expand(call[is_there ? kIfThere : kIfNew]);
}

constexpr Builtin kAppends[] = {{"m4_append", append, Builtin::kNeedsArguments},
                                {"_m4_append_uniq", append_unique, Builtin::kNeedsArguments}};

}  // namespace

void use_linear_appends(Engine& engine) {
  for (const Builtin& builtin : kAppends) {
    if (engine.is_defined(builtin.name)) engine.define(builtin.name, builtin);
  }
}

}  // namespace acm4
