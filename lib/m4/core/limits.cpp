// The checks on work done, and the message for a run that has passed a limit.
#include <algorithm>

#include "diagnostics/gnu_form.hpp"
#include "m4/core/machine.hpp"

namespace acm4 {
namespace {

constexpr std::uint64_t kCheckInterval = 4096;
constexpr std::size_t kMostNames = 8;

std::string describe(LimitReached limit, const Limits& limits) {
  const auto of = [](const char* what, std::uint64_t value, const char* unit) {
    return std::string(what) + " limit of " + std::to_string(value) + unit + " exceeded";
  };
  switch (limit.which) {
    case LimitReached::kCalls:
      return of("recursion", limits.nested_calls, "");
    case LimitReached::kIncludes:
      return of("include", limits.nested_includes, " nested files");
    case LimitReached::kEvalDepth:
      return of("eval", limits.eval_depth, " nested levels");
    case LimitReached::kText:
      return of("memory", limits.text_bytes, " bytes of text");
    case LimitReached::kExpansions:
      return of("expansion", limits.expansions, " calls without new input");
    case LimitReached::kRescans:
      return of("rescan", limits.rescanned_bytes, " bytes without new input");
  }
  return {};
}

const char* flag_of(LimitReached limit) {
  constexpr const char* kFlags[] = {"--nesting-limit", "--include-limit",   "--eval-limit",
                                    "--memory-limit",  "--expansion-limit", "--rescan-limit"};
  return kFlags[limit.which];
}

}  // namespace

void Machine::file_resumed() {
  calls_at_last_read_ = call_count_;
  most_pushed_ = pushed_ + or_unlimited(options.limits.rescanned_bytes);
}

void Machine::check_work() {
  const std::uint64_t last_allowed = calls_at_last_read_ + or_unlimited(options.limits.expansions);
  if (call_count_ > last_allowed) throw LimitReached{LimitReached::kExpansions};
  if (pushed_ > most_pushed_) throw LimitReached{LimitReached::kRescans};
  next_check_ = std::min(call_count_ + kCheckInterval, last_allowed + 1);
  if (symbols.wants_sweep()) {
    std::vector<const Symbol*> in_use(recent_.begin(), recent_.end());
    for (const CallFrame& frame : calls.frames()) in_use.push_back(frame.symbol);
    symbols.sweep(std::move(in_use));
  }
}

// The macros that keep coming back among the last calls: the input's own if there are any, before
// those of a frozen library, before builtins.
std::vector<std::string> Machine::cycle() const {
  std::vector<const Symbol*> calls_in_order;
  for (std::size_t i = 1; i <= recent_.size(); ++i) {
    if (const Symbol* symbol = recent_[(call_count_ + i) % recent_.size()]) {
      calls_in_order.push_back(symbol);
    }
  }
  const auto recent_half = calls_in_order.begin() + std::ssize(calls_in_order) / 2;
  const auto rank = [](const Symbol* symbol) {
    if (!symbol->definition) return 1;
    if (symbol->definition->builtin() != nullptr) return 2;
    return symbol->definition->place().line != 0 ? 0 : 1;
  };
  std::vector<std::string> names;
  for (int wanted = 0; wanted <= 2 && names.empty(); ++wanted) {
    for (const Symbol* symbol : calls_in_order) {
      if (rank(symbol) == wanted && names.size() < kMostNames &&
          std::count(calls_in_order.begin(), calls_in_order.end(), symbol) > 2 &&
          std::find(recent_half, calls_in_order.end(), symbol) != calls_in_order.end() &&
          std::find(names.begin(), names.end(), symbol->name) == names.end()) {
        names.emplace_back(symbol->name);
      }
    }
  }
  std::sort(names.begin(), names.end());  // Where a limit cuts into a cycle is chance.
  return names;
}

void Machine::report_limit(LimitReached limit) {
  std::string text = describe(limit, options.limits);
  std::vector<std::string> names = cycle();
  if (limit.which == LimitReached::kEvalDepth) names.clear();
  if (limit.which == LimitReached::kCalls && !options.limits.explain_nesting) {
    text += ", use -L<N> to change it";
  } else {
    for (const std::string& name : names) {
      text += (&name == names.data() ? " in a cycle of " : ", ") + cited(name);
    }
    if (names.empty() && !calls.empty()) text += " in " + cited(calls.top->symbol->name);
    text += std::string("; use ") + flag_of(limit) + "=N to raise it";
  }
  const Place place = limit.which == LimitReached::kCalls ? input.place() : current_place();
  report(Severity::kFatal, Diagnostic::Kind::kLimit, place, std::move(text), std::move(names));
}

}  // namespace acm4
