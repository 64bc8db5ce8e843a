#include "m4/core/symbols.hpp"

#include <algorithm>
#include <new>
#include <string>

#include "m4/core/buffer.hpp"

namespace acm4 {
namespace {

constexpr unsigned kHashBits = 64;
constexpr unsigned kFirstBucketBits = 9;
// A table with fewer buckets than this grows fourfold when it is half full. A larger one spares the
// cache, and doubles when it is full.
constexpr std::size_t kManyBuckets = std::size_t{1} << 15;
constexpr std::size_t kSweepStep = 100'000;

// What the budget pays for a symbol's share of the tables, just after they have grown.
constexpr std::size_t kCostInTables = 48;

// Calls `use` with a HashedName of a padded copy of `name`.
template <typename Function>
decltype(auto) with_key(std::string_view name, Function use) {
  constexpr std::size_t kPadding = HashedName::kBlockSize;
  char small[128];
  if (name.size() + kPadding <= sizeof small) {
    std::memset(small + name.copy(small, name.size()), 0, kPadding);
    return use(HashedName({small, name.size()}));
  }
  const std::string padded = std::string(name) + std::string(kPadding, '\0');
  return use(HashedName({padded.data(), name.size()}));
}

}  // namespace

SymbolTable::SymbolTable(TextBudget& budget, Pool& pool, const AcceleratorSlot& accelerator)
    : sweep_at_(kSweepStep), budget_(budget), pool_(pool), accelerator_(accelerator) {
  rebuild(kHashBits - kFirstBucketBits);
}

Symbol* SymbolTable::find_unpadded(std::string_view name) const {
  return with_key(name, [this](const HashedName& key) { return find(key); });
}

Symbol& SymbolTable::intern_unpadded(std::string_view name) {
  return with_key(name, [this](const HashedName& key) -> Symbol& { return intern(key); });
}

std::vector<const Symbol*> SymbolTable::sorted_macros() const {
  std::vector<const Symbol*> macros;
  for (const Symbol* symbol : all()) {
    if (symbol->is_defined()) macros.push_back(symbol);
  }
  std::ranges::sort(macros, {}, &Symbol::name);
  return macros;
}

void SymbolTable::undefine(Symbol& symbol) {
  if (symbol.is_defined()) symbol.definition()->hide(nullptr);
  pop(symbol);
}

void SymbolTable::set_traced(Symbol& symbol, bool traced) {
  node_of(symbol).traced_ = traced;
  accelerator_->symbol_changed(symbol, SymbolChange::kTracing);
}

void SymbolTable::sweep(std::vector<const Symbol*> in_use) {
  std::ranges::sort(in_use);
  const std::size_t freed = std::erase_if(symbols_, [&](Symbol* symbol) {
    ChainedSymbol& node = node_of(*symbol);
    if (node.definition_ || node.traced_ || node.pinned_ ||
        std::binary_search(in_use.begin(), in_use.end(), symbol)) {
      return false;
    }
    destroy(node);
    return true;
  });
  if (freed != 0) rebuild(shift_);
  sweep_at_ = 2 * symbols_.size() + kSweepStep;
}

Symbol& SymbolTable::add(const HashedName& key) {
  static_assert(sizeof(ChainedSymbol) >= kSlack / 2, "the object is the slack before its name");
  const bool is_large = buckets_.size() >= kManyBuckets;
  if ((is_large ? 1 : 2) * symbols_.size() >= buckets_.size()) rebuild(shift_ - (is_large ? 1 : 2));
  const std::string_view name = key.text();
  budget_.charge(kCostInTables);
  auto* const node = new (pool_.allocate(sizeof(ChainedSymbol) + name.size())) ChainedSymbol;
  char* const copy = reinterpret_cast<char*>(node + 1);
  node->name_ = {copy, name.copy(copy, name.size())};
  node->hash = key.hash();
  symbols_.push_back(node);
  link(*node);
  return *node;
}

void SymbolTable::link(ChainedSymbol& node) {
  const std::size_t bit = node.hash >> (shift_ - kFilterBits);
  filter_[bit >> kFilterBits] |= static_cast<std::uint16_t>(1U << (bit % (1U << kFilterBits)));
  node.next = std::exchange(buckets_[bit >> kFilterBits], &node);
}

void SymbolTable::rebuild(unsigned shift) {
  const std::size_t size = std::size_t{1} << (kHashBits - shift);
  // Whatever may fail comes first, so that the table stays whole.
  buckets_.reserve(size);
  filter_.reserve(size);
  buckets_.assign(size, nullptr);
  filter_.assign(size, 0);
  shift_ = shift;
  for (Symbol* symbol : symbols_) link(node_of(*symbol));
}

void SymbolTable::destroy(ChainedSymbol& node) {
  const std::size_t size = sizeof(ChainedSymbol) + node.name().size();
  budget_.release(kCostInTables);
  node.~ChainedSymbol();
  pool_.release(&node, size);
}

}  // namespace acm4
