// The table of macros: each name, with its stack of definitions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "m4/core/accelerator.hpp"
#include "m4/core/budget.hpp"
#include "m4/core/definition.hpp"
#include "m4/core/hashed_name.hpp"
#include "m4/core/notes.hpp"
#include "m4/core/pool.hpp"

namespace acm4 {

// A name that the table knows. It keeps its Symbol when it is undefined, until the next sweep.
class Symbol {
 public:
  // The text has kSlack bytes on each side.
  std::string_view name() const { return name_; }
  // The top of the stack of definitions, or null.
  Definition* definition() const { return definition_.get(); }
  bool is_defined() const { return definition_ != nullptr; }
  bool was_ever_defined() const { return was_ever_defined_; }
  bool is_traced() const { return traced_; }

  // Keeps every sweep from freeing the symbol, for someone who holds its address.
  void pin() { pinned_ = true; }
  // Says whether the accelerator is told when the definition changes.
  void set_watched(bool watched) { watched_ = watched; }
  auto& notes() { return notes_; }

 protected:
  // SymbolTable changes these, through the class that it derives from this one.
  DefinitionPtr definition_;
  std::string_view name_;
  bool was_ever_defined_ = false;
  bool traced_ = false;
  bool pinned_ = false;
  bool watched_ = false;

 private:
  Notes<4> notes_;
};

// `define` replaces the top definition, and `pushdef` hides it.
enum class Stacking { kReplace, kPush };

class SymbolTable {
 public:
  // The symbols and their definitions are never destroyed one by one: they go with the pool.
  SymbolTable(TextBudget& budget, Pool& pool, const AcceleratorSlot& accelerator);
  SymbolTable(const SymbolTable&) = delete;
  SymbolTable& operator=(const SymbolTable&) = delete;

  Symbol* find(const HashedName& key) const {
    // Most words are no macro, and the filter says so without a look at any symbol.
    const std::size_t bit = key.hash() >> (shift_ - kFilterBits);
    if ((filter_[bit >> kFilterBits] >> (bit % (1U << kFilterBits)) & 1) == 0) return nullptr;
    ChainedSymbol* node = buckets_[bit >> kFilterBits];
    while (node != nullptr && !node->matches(key)) node = node->next;
    return node;
  }
  // Gives the symbol only if it is defined.
  Symbol* find_macro(const HashedName& key) const {
    Symbol* const symbol = find(key);
    return symbol != nullptr && symbol->is_defined() ? symbol : nullptr;
  }
  // Adds the name if it is new.
  Symbol& intern(const HashedName& key) {
    // The bucket is needed whatever the filter says, and in a large table both are out of the
    // cache.
    __builtin_prefetch(&buckets_[key.hash() >> shift_]);
    Symbol* const symbol = find(key);
    return symbol != nullptr ? *symbol : add(key);
  }
  // These two take a name that has no slack after it, and so must copy it.
  Symbol* find_unpadded(std::string_view name) const;
  Symbol& intern_unpadded(std::string_view name);

  // All symbols, oldest first; and the defined ones, sorted by name.
  const std::vector<Symbol*>& all() const { return symbols_; }
  std::vector<const Symbol*> sorted_macros() const;

  void define(Symbol& symbol, DefinitionPtr definition, Stacking stacking) {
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
  // These drop the top definition, and all of them.
  void pop(Symbol& symbol) {
    ChainedSymbol& node = node_of(symbol);
    if (!node.definition_) return;
    node.definition_ = node.definition_->take_hidden();
    if (node.watched_) accelerator_->symbol_changed(symbol, SymbolChange::kUndefined);
  }
  void undefine(Symbol& symbol);
  void set_traced(Symbol& symbol, bool traced);

  // Whether enough names have come since the last sweep to make one worth its time.
  bool wants_sweep() const { return symbols_.size() > sweep_at_; }
  // Frees the symbols that are undefined, untraced, unpinned and not in `in_use`.
  void sweep(std::vector<const Symbol*> in_use);

 private:
  // Each bucket has a filter of 2 to this power bits.
  static constexpr unsigned kFilterBits = 4;

  struct ChainedSymbol : Symbol {
    using Symbol::definition_;
    using Symbol::name_;
    using Symbol::pinned_;
    using Symbol::traced_;
    using Symbol::was_ever_defined_;
    using Symbol::watched_;

    bool matches(const HashedName& key) const { return hash == key.hash() && key.equals(name_); }

    ChainedSymbol* next = nullptr;  // The next one in its bucket.
    std::uint64_t hash = 0;
  };
  static ChainedSymbol& node_of(Symbol& symbol) { return static_cast<ChainedSymbol&>(symbol); }

  Symbol& add(const HashedName& key);
  void link(ChainedSymbol& node);
  void rebuild(unsigned shift);
  void destroy(ChainedSymbol& node);

  std::vector<Symbol*> symbols_;
  std::vector<ChainedSymbol*> buckets_;
  std::vector<std::uint16_t> filter_;  // Each bucket has a bit set for each hash that it holds.
  unsigned shift_ = 0;                 // A hash that is shifted right by this gives its bucket.
  std::size_t sweep_at_;
  TextBudget& budget_;
  Pool& pool_;
  const AcceleratorSlot& accelerator_;
};

}  // namespace acm4
