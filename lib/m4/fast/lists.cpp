#include "m4/fast/lists.hpp"

#include <utility>

#include "m4/core/vector_scan.hpp"

namespace acm4 {
namespace {

// A reference holds three numbers, each in five digits of seven bits.
constexpr std::size_t kDigits = 5;
constexpr std::size_t kDigitBits = 7;

void write_number(char* to, std::uint64_t number) {
  for (std::size_t i = 0; i < kDigits; ++i)
    to[i] = static_cast<char>(0x80 | number >> (kDigitBits * i));
}

std::size_t read_number(const char* from) {
  std::uint64_t number = 0;
  for (std::size_t i = 0; i < kDigits; ++i) {
    number |= static_cast<std::uint64_t>(from[i] & 0x7F) << (kDigitBits * i);
  }
  return static_cast<std::size_t>(number);
}

std::size_t size_of(std::size_t text_size, std::size_t items) {
  return sizeof(List) + 2 * kSlack + text_size + items * sizeof(std::size_t);
}

// Calls `use` with each stretch of plain text and the text of each reference.
template <typename Function>
void for_each_part(const Lists& lists, std::string_view text, Function use) {
  for (std::size_t at = 0; (at = text.find('\0')) != std::string_view::npos;) {
    use(text.substr(0, at));
    use(lists.read_reference(&text[at]).text());
    text.remove_prefix(at + kReferenceSize);
  }
  use(text);
}

}  // namespace

void Slice::write_reference(char* to) const {
  to[0] = '\0';
  write_number(to + 1, list->id);
  write_number(to + 1 + kDigits, first);
  write_number(to + 1 + 2 * kDigits, count);
}

Slice Lists::read_reference(const char* reference) const {
  return {lists_[read_number(reference + 1)].get(), read_number(reference + 1 + kDigits),
          read_number(reference + 1 + 2 * kDigits)};
}

Slice Lists::add(const std::vector<std::string_view>& items, SyntaxKey syntax) {
  std::size_t size = 0;
  for (const std::string_view item : items) size += item.size() + kBytesAroundItem;
  budget_.charge(size_of(size, items.size()));
  held_ += size_of(size, items.size());

  auto list = std::make_unique<List>();
  list->syntax = syntax;
  list->text.resize(size);
  list->starts.reserve(items.size() + 1);
  char* to = list->text.begin();
  for (const std::string_view item : items) {
    list->starts.push_back(static_cast<std::size_t>(to - list->text.begin()));
    *to++ = open_quote_of(syntax);
    to = copy_to(to, item);
    *to++ = close_quote_of(syntax);
    *to++ = ',';
  }
  list->starts.push_back(size);

  if (free_ids_.empty()) {
    free_ids_.push_back(static_cast<std::uint32_t>(lists_.size()));
    lists_.emplace_back();
  }
  list->id = free_ids_.back();
  free_ids_.pop_back();
  std::unique_ptr<List>& slot = lists_[list->id];
  slot = std::move(list);
  return {slot.get(), 0, items.size()};
}

std::size_t Lists::flat_size(std::string_view text) const {
  std::size_t size = 0;
  for_each_part(*this, text, [&size](std::string_view part) { size += part.size(); });
  return size;
}

std::string Lists::flat_text(std::string_view text) const {
  budget_.check(flat_size(text));
  std::string flat;
  for_each_part(*this, text, [&flat](std::string_view part) { flat += part; });
  return flat;
}

void Lists::keep_referred(std::string_view text) {
  for (std::size_t at = 0; (at = text.find('\0', at)) != std::string_view::npos;) {
    if (!is_list_reference(&text[at++])) continue;
    keep(read_reference(&text[at - 1]));
  }
}

void Lists::sweep(std::size_t searched) {
  for (std::unique_ptr<List>& list : lists_) {
    if (!list || std::exchange(list->is_kept, false)) continue;
    const std::size_t size = size_of(list->text.capacity(), list->starts.size() - 1);
    budget_.release(size);
    held_ -= size;
    free_ids_.push_back(list->id);
    list.reset();
  }
  sweep_at_ = 2 * held_ + searched + kSweepStep;
}

}  // namespace acm4
