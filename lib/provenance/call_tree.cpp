#include "provenance/call_tree.hpp"

#include <algorithm>
#include <boost/container_hash/hash.hpp>

namespace acm4 {
namespace {

constexpr std::size_t kMostNodes = 1'000'000;
constexpr std::size_t kMostDepth = 300;
constexpr std::size_t kMostWrapped = 1000;
constexpr std::size_t kWrappedBytes = 1 << 16;

bool is_wrap(std::string_view name) { return name == "m4_wrap" || name == "m4_wrap_lifo"; }
bool is_helper(std::string_view name) { return name.starts_with("_m4_") || name == "m4_unquote"; }

}  // namespace

bool is_sugar(std::string_view name) { return name.starts_with("m4_") || name.starts_with("_m4_"); }

std::size_t CallTree::Hash::operator()(const CallNode& node) const {
  const std::hash<std::string_view> hash;
  std::size_t all = hash(node.name);
  boost::hash_combine(all, node.parent);
  boost::hash_combine(all, node.line);
  boost::hash_combine(all, node.written.offset);
  return all;
}

Origin CallTree::called(const CallEvent& call) {
  CallNode node{.parent = call.position.origin, .is_builtin = call.is_builtin, .name = call.name};
  const std::string_view first = call.arguments.empty() ? "" : call.arguments.front().text;
  if (has_spots()) {
    node.written = spots_.find(call.spot);
    node.file = call.position.file;
    node.line = call.position.line;
    node.defined_file = call.defined_at.file;
    node.defined_line = call.defined_at.line;
    if (!call.is_builtin && !is_helper(call.name) && !wrapped_.empty())
      trace_back_wrapped(call, node);
  }
  last_ = find_or_add(node);
  if (is_wrap(call.name) && wrapped_.size() < kMostWrapped) {
    wrapped_.push_back({std::string(first.substr(0, kWrappedBytes)), {}, last_});
    if (!call.arguments.empty())
      append_spots(wrapped_.back().spots, 0,
                   call.arguments.front().spots.part(0, wrapped_.back().text.size()));
  }
  return call.is_builtin && !call.name.ends_with("include") ? node.parent : last_;
}

Origin CallTree::add_word(std::string_view name, const Position& where, Spot spot) {
  return find_or_add({.parent = where.origin,
                      .line = where.line,
                      .name = name,
                      .written = spots_.find(spot),
                      .file = where.file});
}

Origin CallTree::find_or_add(CallNode node) {
  if (const auto found = index_.find(node); found != index_.end()) return found->second;
  if (index_.size() >= kMostNodes) return node.parent;
  for (std::string_view* text : {&node.name, &node.file, &node.defined_file}) {
    if (!text->empty()) *text = keep(*text);
  }
  Origin origin = repeated_by(node);
  if (origin == kNoOrigin) {
    origin = size();
    nodes_.push_back(node);
  }
  index_.emplace(node, origin);
  return origin;
}

// If the chain would end in the same calls twice over, the node that ends the first round. A macro
// that merely comes up twice, as AS_IF does around and inside a test, starts no round.
Origin CallTree::repeated_by(const CallNode& node) const {
  if (node.is_builtin) return kNoOrigin;
  std::vector<Origin> above;
  for (Origin at = node.parent; at != kNoOrigin; at = nodes_[at].parent) above.push_back(at);
  const auto call = [&](std::size_t up) -> const CallNode& {
    return up == 0 ? node : nodes_[above[up - 1]];
  };
  const auto are_same = [&](std::size_t first, std::size_t second) {
    return call(first).name == call(second).name && call(first).written == call(second).written;
  };
  const bool too_deep = above.size() >= kMostDepth;
  for (std::size_t period = 1; period <= above.size(); ++period) {
    std::size_t same = 0;
    while (same < period && same + period <= above.size() && are_same(same, same + period)) ++same;
    if (same == period || (too_deep && call(period).name == node.name)) return above[period - 1];
  }
  return too_deep ? node.parent : kNoOrigin;
}

// m4sugar hands all wrapped text to the engine at once, so it all seems to come from the first
// m4_wrap. This finds the one whose text holds the call.
void CallTree::trace_back_wrapped(const CallEvent& call, CallNode& node) const {
  Origin holder = node.parent;
  while (is_helper(nodes_[holder].name)) holder = nodes_[holder].parent;
  if (!is_wrap(nodes_[holder].name)) return;
  const auto has_spot = [&](const SpotRun& run) { return call.spot - run.first < run.size; };
  for (const Wrapped& wrapped : wrapped_) {
    const auto holds = [&](std::string_view text) {
      return wrapped.text.find(text.substr(0, kWrappedBytes / 2)) != std::string::npos;
    };
    if (call.spot != kNoSpot ? std::ranges::any_of(wrapped.spots, has_spot)
                             : holds(call.name) && std::ranges::all_of(call.arguments, holds,
                                                                       &CallEvent::Value::text)) {
      node.parent = wrapped.call;
      return;
    }
  }
}

}  // namespace acm4
