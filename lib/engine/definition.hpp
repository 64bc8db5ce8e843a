// One definition of a macro: a builtin, or text.
#pragma once

#include <boost/smart_ptr/intrusive_ptr.hpp>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "engine/budget.hpp"
#include "engine/builtin.hpp"
#include "engine/place.hpp"

namespace acm4 {

// A stretch of a macro's text, and the parameter that stands before it.
struct Piece {
  // Any other value is the number of an argument.
  enum : std::uint32_t { kAll = 0xFFFFFFFC, kAllQuoted, kCount, kNone };  // $*, $@, $#

  std::uint32_t parameter = kNone;
  std::string_view text;
};

// Splits `text` at its parameters. Without `gnu`, a parameter has one digit.
std::vector<Piece> split_at_parameters(std::string_view text, bool gnu);

class Definition;
// A call keeps its definition alive while its arguments are collected.
using DefinitionPtr = boost::intrusive_ptr<Definition>;

class Definition {
 public:
  static DefinitionPtr of(const Builtin& builtin, Budget& budget);
  static DefinitionPtr copying(std::string_view text, const Place& place, Budget& budget);
  // `text` outlives the definition, and has kSlack bytes on each side.
  static DefinitionPtr viewing(std::string_view text, Budget& budget);

  const Builtin* builtin() const { return builtin_; }  // Null for text.
  std::string_view text() const { return text_; }
  const Place& place() const { return place_; }

  // The text, split when it is first asked for; empty if it has no `$`.
  const std::vector<Piece>& pieces(bool gnu) {
    if (!is_split_) split(gnu);
    return pieces_;
  }

  // The definition that this one hides, in its name's definition stack.
  DefinitionPtr hidden;

 private:
  Definition(Budget& budget, std::size_t size) : budget_(budget), size_(size) {}
  ~Definition() = default;
  static Definition* allocate(std::size_t text_size, Budget& budget);
  static void destroy(Definition* definition);
  void split(bool gnu);

  friend void intrusive_ptr_add_ref(Definition* definition) { ++definition->owners_; }
  friend void intrusive_ptr_release(Definition* definition) {
    if (--definition->owners_ == 0) destroy(definition);
  }

  std::uint32_t owners_ = 0;
  bool is_split_ = false;
  const Builtin* builtin_ = nullptr;
  std::string_view text_;
  std::vector<Piece> pieces_;
  Place place_;
  Budget& budget_;
  std::size_t size_;  // With the text, which follows the object in memory.
};

}  // namespace acm4
