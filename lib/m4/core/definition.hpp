// One definition of a macro: a builtin, or text.
#pragma once

#include <boost/smart_ptr/intrusive_ptr.hpp>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "base/text.hpp"
#include "m4/core/budget.hpp"
#include "m4/core/builtin.hpp"
#include "m4/core/place.hpp"
#include "m4/core/syntax.hpp"
#include "m4/core/vector_scan.hpp"

namespace acm4 {

// A stretch of a macro's text, and the parameter that stands before it.
struct BodyPiece {
  // Any other value is the number of an argument.
  enum : std::uint32_t { kAll = 0xFFFFFFFC, kAllQuoted, kCount, kNone };  // $*, $@, $#

  std::uint32_t parameter = kNone;
  std::string_view text;
};

// Reads the parameter whose `$` is just before `at`, and moves past it; or gives kNone. Without
// `gnu`, a number has one digit.
std::uint32_t read_parameter(std::string_view text, std::size_t& at, bool gnu);
std::vector<BodyPiece> split_at_parameters(std::string_view text, bool gnu);

struct CompiledMacro;
class Definition;
// A call keeps its definition alive while its arguments are collected.
using DefinitionPtr = boost::intrusive_ptr<Definition>;

class Definition {
 public:
  static DefinitionPtr of(const Builtin& builtin, TextBudget& budget);
  static DefinitionPtr copying(std::string_view text, const Place& place, TextBudget& budget);
  // `text` outlives the definition, and has kSlack bytes on each side.
  static DefinitionPtr viewing(std::string_view text, TextBudget& budget);

  const Builtin* builtin() const { return builtin_; }  // Null for text.
  unsigned flags() const { return flags_; }            // The builtin's; 0 for text.
  std::string_view text() const { return text_; }
  bool takes_references() const {
    return builtin_ == nullptr || (flags_ & Builtin::kTakesReferences) != 0;
  }
  bool is_shared() const { return owners_ > 1; }
  const Place& place() const { return place_; }

  // The text, split when it is first asked for; empty if it has no `$`.
  const std::vector<BodyPiece>& pieces(bool gnu) {
    if (!is_split_) split(gnu);
    return pieces_;
  }

  // The definition that this one hides, in its name's definition stack.
  DefinitionPtr hidden;

  // For the fast paths.
  CompiledMacro* compiled = nullptr;
  std::uint32_t calls = 0;
  // The syntax must be tame.
  bool is_balanced_under(const Syntax& syntax) {
    if (balanced_under_ != syntax.key() &&
        !is_balanced(text_, syntax.open_quote(), syntax.close_quote())) {
      return false;
    }
    balanced_under_ = syntax.key();
    return true;
  }

 private:
  Definition(TextBudget& budget, std::size_t size) : budget_(budget), size_(size) {}
  ~Definition() = default;
  static Definition* allocate(std::size_t text_size, TextBudget& budget);
  static void destroy(Definition* definition);
  void split(bool gnu);

  friend void intrusive_ptr_add_ref(Definition* definition) { ++definition->owners_; }
  friend void intrusive_ptr_release(Definition* definition) {
    if (--definition->owners_ == 0) destroy(definition);
  }

  std::uint32_t owners_ = 0;
  unsigned flags_ = 0;
  std::uint32_t balanced_under_ = 0;
  bool is_split_ = false;
  const Builtin* builtin_ = nullptr;
  std::string_view text_;
  std::vector<BodyPiece> pieces_;
  Place place_;
  TextBudget& budget_;
  std::size_t size_;  // With the text, which follows the object in memory.
};

}  // namespace acm4
