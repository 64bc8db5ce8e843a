#include "m4/core/symbols.hpp"

#include <algorithm>
#include <new>
#include <string>
#include <utility>

#include "m4/core/buffer.hpp"

namespace acm4 {
namespace {

constexpr unsigned kFirstShift = 64 - 9;
constexpr std::size_t kSweepStep = 100'000;

std::size_t size_for(std::string_view name) { return sizeof(Symbol) + name.size() + kSlack / 2; }
// With its share of the table, while that grows.
std::size_t cost_of(std::string_view name) { return size_for(name) + 256; }

template <typename Use>
decltype(auto) with_key(std::string_view name, Use use) {
  char small[128];
  if (name.size() + 16 <= sizeof small) {
    std::memset(small + name.copy(small, name.size()), 0, 16);
    return use(HashedName({small, name.size()}));
  }
  const std::string padded = std::string(name) + std::string(16, '\0');
  return use(HashedName({padded.data(), name.size()}));
}

}  // namespace

SymbolTable::SymbolTable(TextBudget& budget) : sweep_at_(kSweepStep), budget_(budget) {
  rebuild({}, kFirstShift);
}

SymbolTable::~SymbolTable() {
  for (Symbol* symbol : buckets_) {
    while (symbol != nullptr) destroy(std::exchange(symbol, symbol->next));
  }
}

Symbol* SymbolTable::find_any(std::string_view name) const {
  return with_key(name, [this](const HashedName& key) { return find(key); });
}

Symbol& SymbolTable::intern_any(std::string_view name) {
  return with_key(name, [this](const HashedName& key) -> Symbol& { return intern(key); });
}

std::vector<Symbol*> SymbolTable::all() const {
  std::vector<Symbol*> symbols;
  symbols.reserve(count_);
  for (Symbol* symbol : buckets_) {
    for (; symbol != nullptr; symbol = symbol->next) symbols.push_back(symbol);
  }
  return symbols;
}

void SymbolTable::sweep(std::vector<const Symbol*> in_use) {
  std::sort(in_use.begin(), in_use.end());
  std::vector<Symbol*> kept;
  kept.reserve(count_);
  for (Symbol* symbol : all()) {
    if (symbol->definition || symbol->traced || symbol->pinned ||
        std::binary_search(in_use.begin(), in_use.end(), symbol)) {
      kept.push_back(symbol);
    } else {
      destroy(symbol);
    }
  }
  rebuild(kept, shift_);
  sweep_at_ = 2 * count_ + kSweepStep;
}

Symbol& SymbolTable::add(const HashedName& key) {
  static_assert(sizeof(Symbol) >= kSlack / 2, "the object is the slack before its name");
  if (2 * count_ >= buckets_.size()) rebuild(all(), shift_ - 2);
  budget_.charge(cost_of(key.name));
  auto* const symbol = new (::operator new(size_for(key.name))) Symbol;
  char* const name = reinterpret_cast<char*>(symbol + 1);
  symbol->name = {name, key.name.copy(name, key.name.size())};
  symbol->hash = key.hash;
  link(*symbol);
  ++count_;
  return *symbol;
}

void SymbolTable::link(Symbol& symbol) {
  const std::size_t bit = symbol.hash >> (shift_ - kFilterBits);
  filter_[bit >> kFilterBits] |= static_cast<std::uint16_t>(1U << (bit % (1U << kFilterBits)));
  symbol.next = std::exchange(buckets_[bit >> kFilterBits], &symbol);
}

void SymbolTable::rebuild(const std::vector<Symbol*>& symbols, unsigned shift) {
  const std::size_t size = std::size_t{1} << (64 - shift);
  std::vector<Symbol*> buckets(size);
  filter_ = std::vector<std::uint16_t>(size);
  buckets_ = std::move(buckets);
  shift_ = shift;
  for (Symbol* symbol : symbols) link(*symbol);
}

void SymbolTable::destroy(Symbol* symbol) {
  budget_.release(cost_of(symbol->name));
  symbol->~Symbol();
  ::operator delete(symbol);
  --count_;
}

}  // namespace acm4
