#include "m4/core/definition.hpp"

#include <new>

#include "m4/core/buffer.hpp"

namespace acm4 {

Definition* Definition::allocate(std::size_t text_size, TextBudget& budget) {
  static_assert(sizeof(Definition) >= kSlack, "the object is the slack before its text");
  const std::size_t size = sizeof(Definition) + (text_size != 0 ? text_size + kSlack / 2 : 0);
  budget.charge(size);
  return new (::operator new(size)) Definition(budget, size);
}

// This is a loop, since a stack of definitions may be too deep for recursion.
void Definition::destroy(Definition* definition) {
  while (definition != nullptr) {
    Definition* const next = definition->hidden_.detach();
    definition->budget_.release(definition->size_);
    definition->~Definition();
    ::operator delete(definition);
    definition = next != nullptr && --next->owners_ == 0 ? next : nullptr;
  }
}

DefinitionPtr Definition::of(const Builtin& builtin, TextBudget& budget) {
  Definition* const definition = allocate(0, budget);
  definition->builtin_ = &builtin;
  definition->needs_arguments_ = (builtin.flags & Builtin::kNeedsArguments) != 0;
  return definition;
}

DefinitionPtr Definition::copying(std::string_view text, const Place& place, TextBudget& budget) {
  Definition* const definition = allocate(text.size() + 1, budget);
  char* const copy = reinterpret_cast<char*>(definition + 1);
  text.copy(copy, text.size());
  definition->text_ = {copy, text.size()};
  definition->place_ = place;
  return definition;
}

DefinitionPtr Definition::viewing(std::string_view text, TextBudget& budget) {
  Definition* const definition = allocate(0, budget);
  definition->text_ = text;
  return definition;
}

void Definition::split(bool gnu) {
  if (text_.find('$') != std::string_view::npos) pieces_ = split_at_parameters(text_, gnu);
  is_split_ = true;
}

}  // namespace acm4
