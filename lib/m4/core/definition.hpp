// One definition of a macro: a builtin, or text.
#pragma once

#include <boost/smart_ptr/intrusive_ptr.hpp>
#include <cstddef>
#include <cstdint>
#include <new>
#include <string_view>
#include <utility>

#include "m4/core/builtin.hpp"
#include "m4/core/notes.hpp"
#include "m4/core/place.hpp"
#include "m4/core/pool.hpp"

namespace acm4 {

class Definition;
// A call keeps its definition alive, since its arguments may redefine the macro.
using DefinitionPtr = boost::intrusive_ptr<Definition>;

class Definition {
 public:
  static DefinitionPtr of(const Builtin& builtin, Pool& pool);
  static DefinitionPtr copying(std::string_view text, const Place& place, Pool& pool) {
    return joining(text, {}, place, pool);
  }
  static DefinitionPtr joining(std::string_view first, std::string_view second, const Place& place,
                               Pool& pool) {
    const std::size_t size = first.size() + second.size();
    auto* const definition = new (pool.allocate(sizeof(Definition) + size)) Definition(pool);
    char* const copy = reinterpret_cast<char*>(definition + 1);
    second.copy(copy + first.copy(copy, first.size()), second.size());
    definition->text_ = {copy, size};
    definition->holds_text_ = true;
    definition->place_ = place;
    return definition;
  }
  // `text` must outlive the definition, and have kSlack bytes on each side.
  static DefinitionPtr viewing(std::string_view text, Pool& pool);

  // This is null for a definition that is text.
  const Builtin* builtin() const { return builtin_; }
  bool needs_arguments() const { return needs_arguments_; }
  std::string_view text() const { return text_; }
  const Place& place() const { return place_; }

  // The definition that `pushdef` has hidden behind this one, or null.
  const Definition* hidden() const { return hidden_.get(); }
  void hide(DefinitionPtr earlier) { hidden_ = std::move(earlier); }
  DefinitionPtr take_hidden() { return std::move(hidden_); }

  auto& notes() { return notes_; }
  // Whether the run's SpotTracker knows where some of the text was written.
  bool has_spots() const { return has_spots_; }
  void set_has_spots() { has_spots_ = true; }

  // DefinitionPtr counts the owners.
  bool is_shared() const { return owners_ > 1; }
  void add_owner() { ++owners_; }
  void drop_owner() {
    if (--owners_ == 0) destroy(this);
  }

 private:
  explicit Definition(Pool& pool) : pool_(pool) {}
  ~Definition() = default;
  static void destroy(Definition* definition);

  DefinitionPtr hidden_;
  Notes<16> notes_;
  std::uint32_t owners_ = 0;
  bool needs_arguments_ = false;
  bool holds_text_ = false;  // The text follows the object in memory.
  bool has_spots_ = false;
  const Builtin* builtin_ = nullptr;
  std::string_view text_;
  Place place_;
  Pool& pool_;
};

inline void intrusive_ptr_add_ref(Definition* definition) { definition->add_owner(); }
inline void intrusive_ptr_release(Definition* definition) { definition->drop_owner(); }

}  // namespace acm4
