// One definition of a macro: a builtin, or text.
#pragma once

#include <boost/smart_ptr/intrusive_ptr.hpp>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "m4/core/budget.hpp"
#include "m4/core/builtin.hpp"
#include "m4/core/notes.hpp"
#include "m4/core/parameters.hpp"
#include "m4/core/place.hpp"

namespace acm4 {

class Definition;
// A call keeps its definition alive, since its arguments may redefine the macro.
using DefinitionPtr = boost::intrusive_ptr<Definition>;

class Definition {
 public:
  static DefinitionPtr of(const Builtin& builtin, TextBudget& budget);
  static DefinitionPtr copying(std::string_view text, const Place& place, TextBudget& budget);
  // `text` must outlive the definition, and have kSlack bytes on each side.
  static DefinitionPtr viewing(std::string_view text, TextBudget& budget);

  // This is null for a definition that is text.
  const Builtin* builtin() const { return builtin_; }
  bool needs_arguments() const { return needs_arguments_; }
  std::string_view text() const { return text_; }
  const Place& place() const { return place_; }

  // The text, split at its parameters when it is first asked for. It is empty if there is no `$`.
  const std::vector<BodyPiece>& pieces(bool gnu) {
    if (!is_split_) split(gnu);
    return pieces_;
  }

  // The definition that `pushdef` has hidden behind this one, or null.
  const Definition* hidden() const { return hidden_.get(); }
  void hide(DefinitionPtr earlier) { hidden_ = std::move(earlier); }
  DefinitionPtr take_hidden() { return std::move(hidden_); }

  auto& notes() { return notes_; }

  // DefinitionPtr counts the owners.
  bool is_shared() const { return owners_ > 1; }
  void add_owner() { ++owners_; }
  void drop_owner() {
    if (--owners_ == 0) destroy(this);
  }

 private:
  Definition(TextBudget& budget, std::size_t size) : budget_(budget), size_(size) {}
  ~Definition() = default;
  static Definition* allocate(std::size_t text_size, TextBudget& budget);
  static void destroy(Definition* definition);
  void split(bool gnu);

  DefinitionPtr hidden_;
  Notes<16> notes_;
  std::uint32_t owners_ = 0;
  bool needs_arguments_ = false;
  bool is_split_ = false;
  const Builtin* builtin_ = nullptr;
  std::string_view text_;
  std::vector<BodyPiece> pieces_;
  Place place_;
  TextBudget& budget_;
  std::size_t size_;  // This includes the text, which follows the object in memory.
};

inline void intrusive_ptr_add_ref(Definition* definition) { definition->add_owner(); }
inline void intrusive_ptr_release(Definition* definition) { definition->drop_owner(); }

}  // namespace acm4
