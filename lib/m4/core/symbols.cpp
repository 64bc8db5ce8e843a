#include "m4/core/symbols.hpp"

#include <algorithm>
#include <new>
#include <string>

#include "m4/core/buffer.hpp"

namespace acm4 {
namespace {

constexpr unsigned kHashBits = 64;
constexpr unsigned kFirstBucketBits = 9;
constexpr unsigned kGrowthBits = 2;  // The table grows fourfold.
constexpr std::size_t kSweepStep = 100'000;

// What the budget pays for a symbol besides its name: the node, and its share of a growing table.
constexpr std::size_t kCostOfSymbol = 336;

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

SymbolTable::SymbolTable(TextBudget& budget, const AcceleratorSlot& accelerator)
    : sweep_at_(kSweepStep), budget_(budget), accelerator_(accelerator) {
  rebuild({}, kHashBits - kFirstBucketBits);
}

SymbolTable::~SymbolTable() {
  for (ChainedSymbol* node : buckets_) {
    while (node != nullptr) destroy(std::exchange(node, node->next));
  }
}

Symbol* SymbolTable::find_unpadded(std::string_view name) const {
  return with_key(name, [this](const HashedName& key) { return find(key); });
}

Symbol& SymbolTable::intern_unpadded(std::string_view name) {
  return with_key(name, [this](const HashedName& key) -> Symbol& { return intern(key); });
}

std::vector<Symbol*> SymbolTable::all() const {
  std::vector<Symbol*> symbols;
  symbols.reserve(count_);
  for (ChainedSymbol* node : buckets_) {
    for (; node != nullptr; node = node->next) symbols.push_back(node);
  }
  return symbols;
}

std::vector<const Symbol*> SymbolTable::sorted_macros() const {
  std::vector<const Symbol*> macros;
  for (const Symbol* symbol : all()) {
    if (symbol->is_defined()) macros.push_back(symbol);
  }
  std::ranges::sort(macros, {}, &Symbol::name);
  return macros;
}

void SymbolTable::define(Symbol& symbol, DefinitionPtr definition, Stacking stacking) {
  ChainedSymbol& node = node_of(symbol);
  if (stacking == Stacking::kPush) {
    definition->hide(std::move(node.definition_));
  } else if (node.definition_) {
    definition->hide(node.definition_->take_hidden());
  }
  node.definition_ = std::move(definition);
  node.was_ever_defined_ = true;
  if (node.watched_) accelerator_->symbol_changed(symbol, SymbolChange::kDefined);
}

void SymbolTable::pop(Symbol& symbol) {
  ChainedSymbol& node = node_of(symbol);
  if (!node.definition_) return;
  node.definition_ = node.definition_->take_hidden();
  if (node.watched_) accelerator_->symbol_changed(symbol, SymbolChange::kUndefined);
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
  std::vector<Symbol*> kept;
  kept.reserve(count_);
  for (Symbol* symbol : all()) {
    ChainedSymbol& node = node_of(*symbol);
    if (node.definition_ || node.traced_ || node.pinned_ ||
        std::binary_search(in_use.begin(), in_use.end(), symbol)) {
      kept.push_back(symbol);
    } else {
      destroy(&node);
    }
  }
  rebuild(kept, shift_);
  sweep_at_ = 2 * count_ + kSweepStep;
}

Symbol& SymbolTable::add(const HashedName& key) {
  static_assert(sizeof(ChainedSymbol) >= kSlack / 2, "the object is the slack before its name");
  if (2 * count_ >= buckets_.size()) rebuild(all(), shift_ - kGrowthBits);
  const std::string_view name = key.text();
  budget_.charge(kCostOfSymbol + name.size());
  auto* const node =
      new (::operator new(sizeof(ChainedSymbol) + name.size() + kSlack / 2)) ChainedSymbol;
  char* const copy = reinterpret_cast<char*>(node + 1);
  node->name_ = {copy, name.copy(copy, name.size())};
  node->hash = key.hash();
  link(*node);
  ++count_;
  return *node;
}

void SymbolTable::link(ChainedSymbol& node) {
  const std::size_t bit = node.hash >> (shift_ - kFilterBits);
  filter_[bit >> kFilterBits] |= static_cast<std::uint16_t>(1U << (bit % (1U << kFilterBits)));
  node.next = std::exchange(buckets_[bit >> kFilterBits], &node);
}

void SymbolTable::rebuild(const std::vector<Symbol*>& symbols, unsigned shift) {
  const std::size_t size = std::size_t{1} << (kHashBits - shift);
  std::vector<ChainedSymbol*> buckets(size);
  filter_ = std::vector<std::uint16_t>(size);
  buckets_ = std::move(buckets);
  shift_ = shift;
  for (Symbol* symbol : symbols) link(node_of(*symbol));
}

void SymbolTable::destroy(ChainedSymbol* node) {
  budget_.release(kCostOfSymbol + node->name().size());
  node->~ChainedSymbol();
  ::operator delete(node);
  --count_;
}

}  // namespace acm4
