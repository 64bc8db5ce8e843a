#include "m4/core/definition.hpp"

#include <algorithm>
#include <cstring>
#include <new>

#include "m4/core/buffer.hpp"
#include "m4/core/vector_scan.hpp"

namespace acm4 {

std::uint32_t read_parameter(std::string_view text, std::size_t& at, bool gnu) {
  if (at == text.size()) return BodyPiece::kNone;
  if (is_digit(text[at])) {
    constexpr std::uint64_t kBeyondAnyCall = BodyPiece::kAll - 1;
    std::uint64_t number = 0;
    do {
      number = std::min(number * 10 + static_cast<unsigned>(text[at++] - '0'), kBeyondAnyCall);
    } while (gnu && at < text.size() && is_digit(text[at]));
    return static_cast<std::uint32_t>(number);
  }
  const std::size_t which = std::string_view("*@#").find(text[at]);
  if (which == std::string_view::npos) return BodyPiece::kNone;
  ++at;
  return BodyPiece::kAll + static_cast<std::uint32_t>(which);
}

std::vector<BodyPiece> split_at_parameters(std::string_view text, bool gnu) {
  std::vector<BodyPiece> pieces(1);
  std::size_t start = 0;
  for (std::size_t at = 0; (at = text.find('$', at)) != std::string_view::npos;) {
    const std::size_t dollar = at++;
    const std::uint32_t parameter = read_parameter(text, at, gnu);
    if (parameter == BodyPiece::kNone) continue;
    pieces.back().text = text.substr(start, dollar - start);
    pieces.push_back({parameter, {}});
    start = at;
  }
  pieces.back().text = text.substr(start);
  return pieces;
}

Definition* Definition::allocate(std::size_t text_size, TextBudget& budget) {
  static_assert(sizeof(Definition) >= kSlack, "the object is the slack before its text");
  const std::size_t size = sizeof(Definition) + (text_size != 0 ? text_size + kSlack / 2 : 0);
  budget.charge(size);
  return new (::operator new(size)) Definition(budget, size);
}

// A loop, since a definition stack may be deeper than the machine's.
void Definition::destroy(Definition* definition) {
  while (definition != nullptr) {
    Definition* const next = definition->hidden.detach();
    definition->budget_.release(definition->size_);
    definition->~Definition();
    ::operator delete(definition);
    definition = next != nullptr && --next->owners_ == 0 ? next : nullptr;
  }
}

DefinitionPtr Definition::of(const Builtin& builtin, TextBudget& budget) {
  Definition* const definition = allocate(0, budget);
  definition->builtin_ = &builtin;
  definition->flags_ = builtin.flags;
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
