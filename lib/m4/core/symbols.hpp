// The table of macro names. A name keeps its Symbol when it is undefined, until a sweep.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>
#include <vector>

#include "m4/core/budget.hpp"
#include "m4/core/definition.hpp"

namespace acm4 {

struct Symbol {
  DefinitionPtr definition;  // The top of its definition stack, or null.
  Symbol* next = nullptr;    // In its bucket.
  std::uint64_t hash = 0;
  std::string_view name;  // With kSlack bytes on each side.
  bool traced = false;
  bool was_defined = false;
  bool taken_as_plain = false;  // By a compiled macro.
  bool guarded = false;         // A native form relies on its definition.
  bool studied = false;         // A native form may want to see its next one.
  bool pinned = false;          // Something holds its address, so no sweep may take it.
};

// A name with its hash. Making one reads up to 16 bytes past the name.
struct HashedName {
  explicit HashedName(std::string_view text) : name(text) {
    std::uint64_t state = text.size();
    const char* next = text.data();
    std::size_t left = text.size();
    for (; left > 16; left -= 16, next += 16) state = mix(state, word(next), word(next + 8));
    const char* const keep = kKeep + 16 - left;
    hash = mix(state, word(next) & word(keep), word(next + 8) & word(keep + 8));
  }

  bool matches(const Symbol& symbol) const {
    if (symbol.hash != hash || symbol.name.size() != name.size()) return false;
    const char* mine = name.data();
    const char* other = symbol.name.data();
    std::size_t left = name.size();
    std::uint64_t differences = 0;
    for (; left > 16; left -= 16, mine += 16, other += 16) {
      differences |= (word(mine) ^ word(other)) | (word(mine + 8) ^ word(other + 8));
    }
    const char* const keep = kKeep + 16 - left;
    return (differences | ((word(mine) ^ word(other)) & word(keep)) |
            ((word(mine + 8) ^ word(other + 8)) & word(keep + 8))) == 0;
  }

  std::string_view name;
  std::uint64_t hash;

 private:
  static constexpr char kKeep[32] =
      "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF";

  static std::uint64_t word(const char* bytes) {
    std::uint64_t value = 0;
    std::memcpy(&value, bytes, sizeof value);
    return value;
  }
  // Only the high bits of the result are good.
  static std::uint64_t mix(std::uint64_t state, std::uint64_t low, std::uint64_t high) {
    return (std::rotl(state, 23) ^ low) * 0x9E3779B97F4A7C15 + high * 0xC2B2AE3D27D4EB4F;
  }
};

class SymbolTable {
 public:
  explicit SymbolTable(TextBudget& budget);
  ~SymbolTable();
  SymbolTable(const SymbolTable&) = delete;
  SymbolTable& operator=(const SymbolTable&) = delete;

  Symbol* find(const HashedName& key) const {
    // Most words are no macro. The filter says so without a look at any symbol.
    const std::size_t bit = key.hash >> (shift_ - kFilterBits);
    if ((filter_[bit >> kFilterBits] >> (bit % (1U << kFilterBits)) & 1) == 0) return nullptr;
    Symbol* symbol = buckets_[bit >> kFilterBits];
    while (symbol != nullptr && !key.matches(*symbol)) symbol = symbol->next;
    return symbol;
  }
  Symbol& intern(const HashedName& key) {
    Symbol* const symbol = find(key);
    return symbol != nullptr ? *symbol : add(key);
  }

  // The same, for a name that has no slack after it.
  Symbol* find_any(std::string_view name) const;
  Symbol& intern_any(std::string_view name);

  std::vector<Symbol*> all() const;

  // Whether enough names have come since the last sweep to make one worth its time.
  bool wants_sweep() const { return count_ > sweep_at_; }
  // Frees the symbols that are undefined, untraced, unpinned and not in `in_use`.
  void sweep(std::vector<const Symbol*> in_use);

 private:
  static constexpr unsigned kFilterBits = 4;

  Symbol& add(const HashedName& key);
  void link(Symbol& symbol);
  void rebuild(const std::vector<Symbol*>& symbols, unsigned shift);
  void destroy(Symbol* symbol);

  std::vector<Symbol*> buckets_;
  std::vector<std::uint16_t> filter_;  // For each bucket, a bit for each hash that it holds.
  unsigned shift_ = 0;                 // From a hash to its bucket.
  std::size_t count_ = 0;
  std::size_t sweep_at_;
  TextBudget& budget_;
};

}  // namespace acm4
