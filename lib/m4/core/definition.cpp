#include "m4/core/definition.hpp"

#include "m4/core/buffer.hpp"

namespace acm4 {

static_assert(sizeof(Definition) >= kSlack, "the object is the slack before its text");

// This is a loop, since a stack of definitions may be too deep for recursion.
void Definition::destroy(Definition* definition) {
  while (definition != nullptr) {
    Definition* const next = definition->hidden_.detach();
    Pool& pool = definition->pool_;
    const std::size_t text_size = definition->holds_text_ ? definition->text_.size() : 0;
    definition->~Definition();
    pool.release(definition, sizeof(Definition) + text_size);
    definition = next != nullptr && --next->owners_ == 0 ? next : nullptr;
  }
}

DefinitionPtr Definition::of(const Builtin& builtin, Pool& pool) {
  DefinitionPtr definition = viewing({}, pool);
  definition->builtin_ = &builtin;
  definition->needs_arguments_ = (builtin.flags & Builtin::kNeedsArguments) != 0;
  return definition;
}

DefinitionPtr Definition::viewing(std::string_view text, Pool& pool) {
  auto* const definition = new (pool.allocate(sizeof(Definition))) Definition(pool);
  definition->text_ = text;
  return definition;
}

}  // namespace acm4
