// `eval`, `incr` and `decr`.
#include <charconv>

#include "diagnostics/gnu_form.hpp"
#include "m4/builtins/expression.hpp"
#include "m4/builtins/families.hpp"

namespace acm4::builtins {
namespace {

// These are in the order of the values of Evaluation::Fault.
constexpr const char* kFaults[] = {
    "",
    "divide by zero in eval: ",
    "modulo by zero in eval: ",
    "negative exponent in eval: ",
    "bad expression in eval: ",
    "bad expression in eval (missing right parenthesis): ",
    "bad expression in eval (bad input): ",
    "bad expression in eval (excess input): ",
    "invalid operator in eval: ",
};

std::optional<std::int32_t> value_of(Call& call) {
  if (call[1].empty()) return call.number(1);
  const Evaluation result = evaluate(call[1], or_unlimited(call.options().limits.eval_depth));
  for (unsigned i = 0; i < result.single_equals; ++i) {
    call.warn("Warning: recommend ==, not =, for equality operator");
  }
  if (result.fault == Evaluation::kNone) return result.value;
  if (result.fault == Evaluation::kTooDeep) throw LimitReached{LimitReached::kEvalDepth};
  std::string text = std::string(kFaults[result.fault]).append(call[1]);
  if (result.fault == Evaluation::kInvalidOperator) {
    call.error(std::move(text));
  } else {
    call.warn(std::move(text));
  }
  return std::nullopt;
}

void expand_in_radix(Call& call, std::int64_t value, int radix, std::size_t width) {
  const auto magnitude = static_cast<std::size_t>(std::abs(value));
  char digits[40];
  const std::size_t size =
      radix == 1 ? magnitude
                 : static_cast<std::size_t>(
                       std::to_chars(digits, std::end(digits), magnitude, radix).ptr - digits);
  std::string& text = call.scratch();
  call.reserve(std::max(size, width));
  if (size == 0 && width == 0) return call.expand_before_nul({});
  if (value < 0) text += '-';
  text.append(std::max(size, width) - size, '0');
  call.expand(radix == 1 ? text.append(size, '1') : text.append(digits, size));
}

void add(Call& call, std::int64_t step) {
  if (!call.expects(1, 1)) return;
  if (const auto value = call.number(1)) call.expand(static_cast<std::int32_t>(*value + step));
}

}  // namespace

void eval(Call& call) {
  if (!call.expects(1, 3)) return;
  const std::optional<std::int32_t> radix = call[2].empty() ? 10 : call.number(2);
  if (!radix) return;
  if (*radix < 1 || *radix > kHighestRadix) {
    call.warn("radix " + std::to_string(*radix) + " in builtin " + cited(call.name()) +
              " out of range");
    return;
  }
  const std::optional<std::int32_t> width = call.size() < 3 ? 1 : call.number(3);
  if (!width) return;
  if (*width < 0) {
    call.warn("negative width to builtin " + cited(call.name()));
    return;
  }
  const std::optional<std::int32_t> value = value_of(call);
  if (!value) return;
  if (*radix == 10 && *width <= 1) {
    call.expand(*value);
  } else {
    expand_in_radix(call, *value, *radix, static_cast<std::size_t>(*width));
  }
}

void incr(Call& call) { add(call, 1); }
void decr(Call& call) { add(call, -1); }

}  // namespace acm4::builtins
