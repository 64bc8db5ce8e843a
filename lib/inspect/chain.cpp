#include "inspect/chain.hpp"

#include <algorithm>
#include <utility>

namespace acm4::inspect {
namespace {

using CallNode = CallTree::CallNode;

bool is_require(std::string_view name) {
  return name == "AC_REQUIRE" || name == "AS_REQUIRE" || name == "AS_REQUIRE_SHELL_FN" ||
         name == "m4_require" || name == "m4_divert_require";
}

// A statement of the source in which a call may be written.
struct Statement {
  std::string file;
  int line;
  bool is_input;
  // For input, this is the offset of its call, since a definition may share the line.
  std::size_t start = 0;
};

// Where to look for the call of `origin`, the likeliest place first.
std::vector<Statement> statements_around(const CallTree& tree, Origin origin) {
  std::vector<Statement> statements;
  for (const CallNode* node = &tree[origin];;) {
    const CallNode& parent = tree[node->parent];
    // Wrapped text has the position of the first wrap, which says nothing about it.
    const bool is_wrapped = parent.name.starts_with("m4_wrap");
    if (node->parent == kNoOrigin ||
        (!is_wrapped && (parent.line != node->line || parent.file != node->file))) {
      statements.push_back({std::string(node->file), node->line, true,
                            node->written.file == node->file ? node->written.offset : 0});
      return statements;
    }
    if (parent.defined_line != 0 && !is_sugar(parent.name)) {
      statements.push_back({std::string(parent.defined_file), parent.defined_line, false});
    }
    node = &parent;
  }
}

}  // namespace

std::optional<ChainLink> Chains::place(Origin origin) {
  const CallNode& node = tree_[origin];
  ChainLink frame;
  frame.origin = origin;
  frame.name = node.name;
  if (!node.defined_file.starts_with("m4sugar/") || !is_sugar(node.name)) {
    frame.defined_file = node.defined_file;
    frame.defined_line = node.defined_line;
  }
  const std::vector<Statement> statements = statements_around(tree_, origin);
  const bool may_be_private = node.parent != kNoOrigin && (is_sugar(node.name) || node.is_builtin);
  if (const std::optional<Location> call = sources_.at_spot(node.written, node.name)) {
    const auto holds = [&](const Statement& statement) {
      return node.written.offset >= statement.start &&
             sources_.statement_holds(statement.file, statement.line, node.written);
    };
    if (may_be_private && is_library_file(call->file) && std::ranges::none_of(statements, holds)) {
      return std::nullopt;
    }
    frame.call = *call;
    frame.is_in_input = node.parent == kNoOrigin || holds(statements.back());
    return frame;
  }
  // The call may be written in the m4sugar that is built in, which has no spots.
  if (may_be_private) return std::nullopt;

  // The name was put together. The nearest statement is the best we know.
  const Statement& nearest = statements.front();
  frame.call = sources_.at_line(nearest.file, nearest.line);
  frame.is_in_input = nearest.is_input;
  return frame;
}

const std::optional<ChainLink>& Chains::frame_of(Origin origin) {
  const auto found = frames_.find(origin);
  return (found != frames_.end() ? found : frames_.emplace(origin, place(origin)).first)->second;
}

Location Chains::line_of(Spot spot) {
  const FileOffset written = tree_.find(spot);
  return {std::string(written.file), sources_.line_of(written)};
}

// If the chain ends in the same names twice over, because a macro's definition has led back to that
// macro, this cuts out one round. The call that began the recursion stays, and so do the newest
// calls.
void Chains::cut_recursion(std::vector<ChainLink>& chain) {
  for (std::ptrdiff_t period = 1; 2 * period <= std::ssize(chain); ++period) {
    const auto second = chain.end() - period;
    const auto first = second - period;
    const auto defines_the_call = [&](const ChainLink& frame) {
      return frame.defined_line != 0 &&
             sources_.statement_holds(frame.defined_file, frame.defined_line,
                                      tree_[second->origin].written);
    };
    if (std::ranges::equal(first, second, second, chain.end(), {}, &ChainLink::name,
                           &ChainLink::name) &&
        !second->is_in_input && std::any_of(first, second, defines_the_call)) {
      chain.erase(first + 1, second + 1);
      return;
    }
  }
}

std::vector<ChainLink> Chains::leading_to(Origin origin) {
  std::vector<Origin> inner_first;
  for (; origin != kNoOrigin; origin = tree_[origin].parent) inner_first.push_back(origin);
  std::vector<ChainLink> chain;
  for (auto next = inner_first.rbegin(); next != inner_first.rend(); ++next) {
    if (const std::optional<ChainLink>& frame = frame_of(*next)) {
      chain.push_back(*frame);
      cut_recursion(chain);
    }
  }
  std::string_view caller;
  bool is_required = false;
  for (ChainLink& frame : chain) {
    if (is_require(frame.name)) {
      is_required = true;
    } else if (!is_sugar(frame.name)) {
      if (std::exchange(is_required, false)) frame.required_by = caller;
      caller = frame.name;
    }
  }
  return chain;
}

}  // namespace acm4::inspect
