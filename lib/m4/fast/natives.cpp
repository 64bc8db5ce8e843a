// The guards of natives.hpp.
#include "m4/fast/natives.hpp"

#include <algorithm>

#include "m4/core/machine.hpp"

namespace acm4 {
namespace {

constexpr std::uint32_t kAutoconfSyntax = Syntax::key_of('[', ']', '#');
// No form stands for calls that nest deeper than this.
constexpr std::size_t kDeepestNesting = 12;

std::vector<Symbol*> pin(SymbolTable& symbols, std::string_view names) {
  std::vector<Symbol*> found;
  for (std::size_t end = 0; (end = names.find(' ')) != std::string_view::npos;) {
    found.push_back(&symbols.intern_any(names.substr(0, end)));
    found.back()->pinned = true;
    names.remove_prefix(end + 1);
  }
  return found;
}

bool any_traced(const std::vector<Symbol*>& symbols) {
  return std::any_of(symbols.begin(), symbols.end(), [](const Symbol* one) { return one->traced; });
}

}  // namespace

Native* Natives::find(std::string_view name) {
  for (const auto& native : natives_) {
    if (native->form->name == name) return native.get();
  }
  for (const NativeForm& form : native_forms()) {
    if (form.name != name) continue;
    Native& native = *natives_.emplace_back(std::make_unique<Native>());
    native.form = &form;
    native.relied_on = pin(machine_.symbols, (std::string(name) += ' ').append(form.relies_on));
    for (Symbol* symbol : native.relied_on) symbol->guarded = true;
    native.used = pin(machine_.symbols, form.uses);
    return &native;
  }
  return nullptr;
}

// FNV-1a.
std::uint64_t Natives::fingerprint(const Native& native) {
  std::uint64_t hash = 0xCBF29CE484222325;
  const auto add = [&hash](char c) {
    hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3;
  };
  for (const Symbol* symbol : native.relied_on) {
    const Definition* const definition = symbol->definition.get();
    add('\0');
    if (definition == nullptr) continue;
    const Builtin* const builtin = definition->builtin();
    add(builtin == nullptr ? 'T' : 'F');
    for (const char c : builtin == nullptr ? definition->text() : builtin->name) add(c);
  }
  return hash;
}

bool Natives::run(NativeCall& call, const Definition& definition, Snippet& body) {
  Native& native = call.native;
  if (native.checked_at != epoch_) {
    native.checked_at = epoch_;
    native.applies = native.form->knows(fingerprint(native)) && !any_traced(native.relied_on) &&
                     !any_traced(native.used) && machine_.options.warn_macro_sequence.empty() &&
                     machine_.options.gnu;
  }
  native.body = &body;
  if (!native.applies || native.relied_on[0]->definition != &definition ||
      machine_.syntax.key() != kAutoconfSyntax || machine_.debug.has(Debug::kTraceAll) ||
      !machine_.calls.may_nest(kDeepestNesting) || !native.form->run(call)) {
    return false;
  }
  machine_.call_count_ += call.saved_calls;
  return true;
}

void Natives::learn(Native::Memo& memo, const Symbol& symbol) {
  memo_ = &memo;
  studied_ = &symbol;
  memo.calls = machine_.call_count_;
}

void Natives::note_change(const Symbol& symbol) {
  if (symbol.guarded) ++epoch_;
  if (memo_ != nullptr && &symbol == studied_) {
    memo_->definition = symbol.definition;
    memo_->calls = machine_.call_count_ - memo_->calls;
    memo_ = nullptr;
  }
}

char* Natives::room(std::size_t size) {
  if (size >= room_.capacity()) room_.resize(machine_.budget.capacity_for(size + kSlack));
  return room_.begin();
}

}  // namespace acm4
