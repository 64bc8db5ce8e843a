#include "shell/store.hpp"

#include <algorithm>

namespace acm4::shell {
namespace {

using Source = Value::Source;

std::uint32_t length_of(const Fact* facts) { return facts == nullptr ? 0 : facts->count; }

const Fact* common_facts(const Fact* one, const Fact* other) {
  while (one != other) {
    const Fact*& longer = length_of(one) >= length_of(other) ? one : other;
    longer = longer->before;
  }
  return one;
}

// The latest value of which both are narrowings, or null.
const Value* common_ancestor(const Value* one, const Value* other) {
  while (one != other) {
    const Value*& later = one->index > other->index ? one : other;
    if (!later->is(Source::kNarrowed)) return nullptr;
    later = later->inputs[0];
  }
  return one;
}

}  // namespace

const Value& Value::base() const {
  const Value* value = this;
  while (value->is(Source::kNarrowed)) value = value->inputs[0];
  return *value;
}

Store::Store() {
  keep({});
  variable("");
}

Variable Store::variable(std::string_view name) {
  if (const std::optional<Variable> known = find(name)) return *known;
  const Variable variable = variable_count();
  variables_.emplace(names_.emplace_back(arena_.keep(name)), variable);
  inherited_.push_back(
      &add({.may_be_inherited = true, .variable = variable, .texts = Texts::unknown_or_unset()}));
  return variable;
}

std::optional<Variable> Store::find(std::string_view name) const {
  const auto found = variables_.find(name);
  return found == variables_.end() ? std::nullopt : std::optional(found->second);
}

const Value& Store::get(const State& state, Variable variable) const {
  std::uint32_t node = std::uint64_t{variable} >> (kBits * state.height) == 0 ? state.root : 0;
  for (std::uint32_t height = state.height; height > 0 && node != 0; --height)
    node = nodes_[node][(variable >> (kBits * (height - 1))) % Node().size()];
  return node == 0 ? inherited(variable) : values_[node];
}

Value& Store::add(const Value& value) {
  Value& kept = values_.emplace_back(value);
  kept.index = static_cast<std::uint32_t>(values_.size() - 1);
  kept.inputs = arena_.keep(value.inputs);
  return kept;
}

Arena& Store::guest_arena() const {
  const std::lock_guard lock(guests_mutex_);
  return guest_arenas_[std::this_thread::get_id()];
}

std::uint32_t Store::keep(const Node& node) {
  nodes_.push_back(node);
  return static_cast<std::uint32_t>(nodes_.size() - 1);
}

void Store::raise(State& state, std::uint32_t height) {
  for (; state.height < height; ++state.height) {
    if (state.root != 0) state.root = keep({state.root});
  }
}

std::uint32_t Store::with_value(std::uint32_t node, std::uint32_t height, const Value& value) {
  if (height == 0) return value.is(Source::kInherited) ? 0 : value.index;
  Node copy = nodes_[node];
  std::uint32_t& slot = copy[(value.variable >> (kBits * (height - 1))) % copy.size()];
  slot = with_value(slot, height - 1, value);
  return keep(copy);
}

void Store::set(State& state, const Value& value) {
  if (!state.is_reached()) return;
  while (std::uint64_t{value.variable} >> (kBits * state.height) != 0)
    raise(state, state.height + 1);
  state.root = with_value(state.root, state.height, value);
}

const Fact* Store::push(const Fact* before, Fact fact) {
  fact.before = before;
  fact.count = length_of(before) + 1;
  return &facts_.emplace_back(fact);
}

State Store::narrowed(State state, const Value& value, const Texts& texts, const Step* step) {
  if (texts.is_impossible() || !state.is_reached()) return {};
  if (texts.covers(value.texts)) return state;
  const Value* const input = &value;
  const Value& narrower = add({.source = Source::kNarrowed,
                               .may_be_inherited = value.may_be_inherited,
                               .is_constant = value.is_constant,
                               .variable = value.variable,
                               .texts = texts,
                               .inputs = {&input, 1},
                               .step = step});
  if (value.variable != kNoVariable) set(state, narrower);
  state.facts = push(state.facts, {.narrowed = &narrower});
  return state;
}

const Value& Store::joined_values(const Value& one, const Value& other, Meeting meeting) {
  const Value* const common = common_ancestor(&one, &other);
  if (common == &one || common == &other) return *common;
  const std::array inputs = {&one, &other};
  Value value{.source = Source::kJoined,
              .may_be_inherited = one.may_be_inherited || other.may_be_inherited,
              .is_constant = one.is_constant && other.is_constant,
              .variable = one.variable,
              .texts = either_of(arena_, one.texts, other.texts),
              .inputs = inputs,
              .join = &joins_.back()};
  if (common != nullptr) {
    if (value.texts.covers(common->texts)) return *common;
    value.source = Source::kNarrowed;
    value.inputs = {&common, 1};
    value.join = nullptr;
  } else if (meeting == Meeting::kLoop && !other.is_constant) {
    value.texts = either_of(arena_, value.texts, Texts::unknown());
  }
  return add(value);
}

std::uint32_t Store::joined_nodes(std::uint32_t one, std::uint32_t other, std::uint32_t height,
                                  Variable first, Meeting meeting) {
  if (height == 0) {
    const Value& value = joined_values(one == 0 ? inherited(first) : values_[one],
                                       other == 0 ? inherited(first) : values_[other], meeting);
    return value.is(Source::kInherited) ? 0 : value.index;
  }
  const Node& ones = nodes_[one];
  const Node& others = nodes_[other];
  Node node = ones;
  for (std::uint32_t i = 0; i < node.size(); ++i) {
    if (const std::uint32_t theirs = others[i]; node[i] != theirs)
      node[i] =
          joined_nodes(node[i], theirs, height - 1, first + (i << (kBits * (height - 1))), meeting);
  }
  return node == ones ? one : node == others ? other : keep(node);
}

State Store::joined(State one, State other, Meeting meeting) {
  if (!one.is_reached() || !other.is_reached()) return one.is_reached() ? one : other;
  raise(one, other.height);
  raise(other, one.height);
  State state{one.root, one.height, common_facts(one.facts, other.facts)};
  const bool keeps_facts =
      meeting == Meeting::kCondition && one.facts != state.facts && other.facts != state.facts;
  if (one.root == other.root && !keeps_facts) return state;

  Join& join = joins_.emplace_back(Join{{one, other}, state.facts});
  join.first_value = static_cast<std::uint32_t>(values_.size());
  if (one.root != other.root)
    state.root = joined_nodes(one.root, other.root, one.height, 0, meeting);
  join.end_value = static_cast<std::uint32_t>(values_.size());
  if (keeps_facts) state.facts = push(state.facts, {.either = &join});
  return state;
}

}  // namespace acm4::shell
