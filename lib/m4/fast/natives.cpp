#include "m4/fast/natives.hpp"

#include <algorithm>
#include <string>

namespace acm4 {
namespace {

// No form stands for calls that nest deeper than this.
constexpr std::size_t kDeepestNesting = 12;

// Each name of the list has a space after it.
std::vector<std::string_view> names_in(std::string_view list) {
  std::vector<std::string_view> names;
  for (std::size_t end = 0; (end = list.find(' ')) != std::string_view::npos;) {
    names.push_back(list.substr(0, end));
    list.remove_prefix(end + 1);
  }
  return names;
}

std::vector<std::string_view> guarded_names(const NativeForm& form) {
  std::vector<std::string_view> names = names_in(form.relies_on);
  names.insert(names.begin(), form.name);
  return names;
}

std::vector<Symbol*> pinned(SymbolTable& symbols, const std::vector<std::string_view>& names) {
  std::vector<Symbol*> found;
  for (const std::string_view name : names) {
    found.push_back(&symbols.intern_unpadded(name));
    found.back()->pin();
  }
  return found;
}

}  // namespace

// The hash is FNV-1a.
std::uint64_t fingerprint(const NativeForm& form, const SymbolTable& symbols) {
  constexpr std::uint64_t kOffsetBasis = 0xCBF29CE484222325;
  constexpr std::uint64_t kPrime = 0x100000001B3;
  std::uint64_t hash = kOffsetBasis;
  const auto add = [&hash](char c) { hash = (hash ^ static_cast<unsigned char>(c)) * kPrime; };
  for (const std::string_view name : guarded_names(form)) {
    const Symbol* const symbol = symbols.find_unpadded(name);
    add('\0');
    if (symbol == nullptr || !symbol->is_defined()) continue;
    const Builtin* const builtin = symbol->definition()->builtin();
    add(builtin == nullptr ? 'T' : 'F');
    for (const char c : builtin == nullptr ? symbol->definition()->text() : builtin->name) add(c);
  }
  return hash;
}

Native* Natives::find(std::string_view name) {
  for (const auto& native : natives_) {
    if (native->form->name == name) return native.get();
  }
  const auto form = std::ranges::find(library_.forms, name, &NativeForm::name);
  if (form == library_.forms.end()) return nullptr;
  Native& native = *natives_.emplace_back(std::make_unique<Native>());
  native.form = &*form;
  native.relied_on = pinned(state_.symbols, guarded_names(*form));
  native.used = pinned(state_.symbols, names_in(form->uses));
  for (Symbol* symbol : native.relied_on) {
    notes_of(*symbol).guarded = true;
    symbol->set_watched(true);
  }
  return &native;
}

bool Natives::applies(const Native& native) const {
  return native.form->knows(fingerprint(*native.form, state_.symbols)) &&
         std::ranges::none_of(native.relied_on, &Symbol::is_traced) &&
         std::ranges::none_of(native.used, &Symbol::is_traced) && !state_.sequence_check.is_on() &&
         state_.options.gnu;
}

bool Natives::run(Definition& definition, Arguments arguments, const Place& place,
                  NativeResult& result) {
  Native& native = *notes_of(definition).compiled->native;
  if (native.checked_at != epoch_) {
    native.checked_at = epoch_;
    native.applies = applies(native);
  }
  if (!native.applies || native.relied_on[0]->definition() != &definition ||
      programs_.syntax() != library_.syntax || state_.debug.watches_all() ||
      !state_.calls.may_nest(kDeepestNesting)) {
    return false;
  }
  NativeCall call(*this, native, arguments, place, result);
  if (!native.form->run(call)) return false;
  state_.work.count_calls(result.saved_calls);
  return true;
}

void Natives::symbol_changed(Symbol& symbol, SymbolChange change) {
  if (change == SymbolChange::kTracing || notes_of(symbol).guarded) ++epoch_;
  if (change == SymbolChange::kDefined && open_memo_ != nullptr && &symbol == awaited_) {
    open_memo_->definition = symbol.definition();
    open_memo_->calls = state_.work.calls() - open_memo_->calls;
    open_memo_ = nullptr;
  }
}

char* Natives::room(std::size_t size) {
  if (size >= room_.capacity()) {
    state_.budget.check(size);
    room_.resize(state_.budget.capacity_for(size + kSlack));
  }
  return room_.begin();
}

bool Natives::push_remembered(Native& native, PushMemo& memo, Symbol& symbol, std::string_view rest,
                              NativeResult& result) {
  if (!memo.definition) {
    notes_of(symbol).memoized = true;
    symbol.set_watched(true);
    awaited_ = &symbol;
    open_memo_ = &memo;
    memo.calls = state_.work.calls();
    return false;
  }
  // A definition can be in only one stack at a time.
  if (memo.definition->is_shared()) return false;
  if (native.rest.text.empty()) {
    const std::string_view body =
        notes_of(*native.relied_on[0]->definition()).compiled->source.text;
    native.rest.text = body.substr(body.rfind(rest));
  }
  result.rest = programs_.program_for(native.rest);
  if (result.rest == nullptr) return false;
  state_.symbols.define(symbol, memo.definition, Stacking::kPush);
  result.saved_calls = memo.calls;
  return true;
}

Symbol& NativeCall::used(std::size_t index) const { return *native_.used[index]; }

SymbolTable& NativeCall::symbols() const { return natives_.state().symbols; }

const Syntax& NativeCall::syntax() const { return natives_.state().syntax; }

void NativeCall::define(Symbol& symbol, std::string_view text, Stacking stacking) const {
  symbols().define(symbol, Definition::copying(text, place_, natives_.state().pool), stacking);
}

bool NativeCall::is_balanced(Definition& definition) const {
  return definition.builtin() == nullptr && !definition.has_spots() &&
         natives_.quotes().is_balanced(definition);
}

void NativeCall::append(Symbol& symbol, std::string_view more) const {
  const std::string_view old = symbol.is_defined() ? symbol.definition()->text() : no_text();
  DefinitionPtr longer = Definition::joining(old, more, place_, natives_.state().pool);
  notes_of(*longer).balanced_under = natives_.quotes().key();
  natives_.state().work.count_expansion(old.size());
  symbols().define(symbol, std::move(longer), Stacking::kReplace);
}

char* NativeCall::room(std::size_t size) const { return natives_.room(size); }

bool NativeCall::push_remembered(Symbol& symbol, std::string_view rest) const {
  return natives_.push_remembered(native_, native_.memos[arguments_.count()], symbol, rest,
                                  result_);
}

}  // namespace acm4
