// An operator-precedence parser with its own stack. It stops at the token where GNU m4 would, since
// that decides which fault is reported. As from GNU m4 1.4.20, a fault of arithmetic does not count
// on the unused side of `||` or `&&`.
#include "m4/builtins/expression.hpp"

#include <boost/container/small_vector.hpp>

#include "m4/core/vector_scan.hpp"

namespace acm4 {
namespace {

// A shift uses only the low five bits of its count, as GNU m4's does.
constexpr int kShiftMask = 31;

// clang-format off
enum class Lexeme : std::uint8_t {
  kOr, kAnd, kBitOr, kBitXor, kBitAnd, kEqual, kAssign, kUnequal, kLess, kLessOrEqual, kGreater,
  kGreaterOrEqual, kLeft, kRight, kPlus, kMinus, kTimes, kDivide, kModulo, kPower,
  kNot, kComplement, kOpen, kClose, kNumber, kInvalid, kUnknown, kEnd,
};
// clang-format on

constexpr int kUnary = 12;

// 0 for a token that is no binary operator.
int precedence(Lexeme token) {
  constexpr int kLevels[] = {1, 2, 3, 4, 5, 6, 6, 6, 7, 7, 7, 7, 8, 8, 9, 9, 10, 10, 10, 11};
  return token <= Lexeme::kPower ? kLevels[static_cast<int>(token)] : 0;
}

class Lexer {
 public:
  explicit Lexer(std::string_view text) : next_(text.data()), end_(next_ + text.size()) {}

  Lexeme token = Lexeme::kEnd;
  std::uint32_t number = 0;

  void advance() {
    while (is_space(peek())) ++next_;
    token = next_ == end_ ? Lexeme::kEnd : is_digit(peek()) ? read_number() : read_operator();
  }

 private:
  char peek() const { return next_ < end_ ? *next_ : '\0'; }
  bool take(char c) {
    const bool found = peek() == c;
    if (found) ++next_;
    return found;
  }

  Lexeme read_number() {
    unsigned radix = 10;
    if (take('0')) {
      radix = take('x') || take('X') ? 16 : take('b') || take('B') ? 2 : 8;
      if (radix == 8 && (take('r') || take('R'))) {
        for (radix = 0; is_digit(peek()) && radix <= kHighestRadix; ++next_) {
          radix = radix * 10 + static_cast<unsigned>(peek() - '0');
        }
        if (radix == 0 || radix > kHighestRadix || !take(':')) return Lexeme::kUnknown;
      }
    }
    for (number = 0; continues_name(peek()) && peek() != '_'; ++next_) {
      const auto digit = static_cast<unsigned>(
          is_digit(peek()) ? peek() - '0' : (peek() | ('a' ^ 'A')) - 'a' + 10);
      // In radix 1, the ones after any leading zeros are counted.
      if (radix == 1 ? digit > 1 || (digit == 0 && number != 0) : digit >= radix) break;
      number = number * radix + digit;
    }
    return Lexeme::kNumber;
  }

  // C's assignments, `++` and `--` are known, so that they can be refused.
  Lexeme unless_assigning(Lexeme plain) { return take('=') ? Lexeme::kInvalid : plain; }

  Lexeme read_operator() {
    switch (*next_++) {
      case '+':
        return take('+') ? Lexeme::kInvalid : unless_assigning(Lexeme::kPlus);
      case '-':
        return take('-') ? Lexeme::kInvalid : unless_assigning(Lexeme::kMinus);
      case '*':
        return take('*') ? Lexeme::kPower : unless_assigning(Lexeme::kTimes);
      case '/':
        return unless_assigning(Lexeme::kDivide);
      case '%':
        return unless_assigning(Lexeme::kModulo);
      case '^':
        return unless_assigning(Lexeme::kBitXor);
      case '&':
        return take('&') ? Lexeme::kAnd : unless_assigning(Lexeme::kBitAnd);
      case '|':
        return take('|') ? Lexeme::kOr : unless_assigning(Lexeme::kBitOr);
      case '=':
        return take('=') ? Lexeme::kEqual : Lexeme::kAssign;
      case '!':
        return take('=') ? Lexeme::kUnequal : Lexeme::kNot;
      case '<':
        if (take('<')) return unless_assigning(Lexeme::kLeft);
        return take('=') ? Lexeme::kLessOrEqual : Lexeme::kLess;
      case '>':
        if (take('>')) return unless_assigning(Lexeme::kRight);
        return take('=') ? Lexeme::kGreaterOrEqual : Lexeme::kGreater;
      case '~':
        return Lexeme::kComplement;
      case '(':
        return Lexeme::kOpen;
      case ')':
        return Lexeme::kClose;
      default:
        return Lexeme::kUnknown;
    }
  }

  const char* next_;
  const char* end_;
};

std::uint32_t power(std::uint32_t base, std::uint32_t exponent) {
  std::uint32_t result = 1;
  for (; exponent != 0; exponent /= 2, base *= base) {
    if (exponent % 2 != 0) result *= base;
  }
  return result;
}

// Sets `right` to the result.
Evaluation::Fault apply(Lexeme operation, std::uint32_t left, std::uint32_t& right) {
  const std::int64_t a = static_cast<std::int32_t>(left);
  const std::int64_t b = static_cast<std::int32_t>(right);
  const auto give = [&right](auto value) {
    right = static_cast<std::uint32_t>(value);
    return Evaluation::kNone;
  };
  // clang-format off
  switch (operation) {
    case Lexeme::kOr: return give(a != 0 || b != 0);
    case Lexeme::kAnd: return give(a != 0 && b != 0);
    case Lexeme::kBitOr: return give(a | b);
    case Lexeme::kBitXor: return give(a ^ b);
    case Lexeme::kBitAnd: return give(a & b);
    case Lexeme::kUnequal: return give(a != b);
    case Lexeme::kLess: return give(a < b);
    case Lexeme::kLessOrEqual: return give(a <= b);
    case Lexeme::kGreater: return give(a > b);
    case Lexeme::kGreaterOrEqual: return give(a >= b);
    case Lexeme::kLeft: return give(left << (right & kShiftMask));
    case Lexeme::kRight: return give(a >> (right & kShiftMask));
    case Lexeme::kPlus: return give(a + b);
    case Lexeme::kMinus: return give(a - b);
    case Lexeme::kTimes: return give(a * b);
    case Lexeme::kDivide: return b == 0 ? Evaluation::kDivideByZero : give(a / b);
    case Lexeme::kModulo: return b == 0 ? Evaluation::kModuloByZero : give(a % b);
    case Lexeme::kPower:
      if (b < 0) return Evaluation::kNegativeExponent;
      return a == 0 && b == 0 ? Evaluation::kDivideByZero : give(power(left, right));
    default: return give(a == b);
  }
  // clang-format on
}

class Evaluator {
 public:
  Evaluator(std::string_view text, std::uint64_t depth_limit) : lexer_(text), limit_(depth_limit) {}

  Evaluation run() {
    lexer_.advance();
    Evaluation::Fault fault = Evaluation::kNone;
    do {
      fault = read_operand();
      if (fault == Evaluation::kNone) fault = read_operator();
    } while (fault == Evaluation::kNone && !pending_.empty());
    return {static_cast<std::int32_t>(value_), fault, single_equals_};
  }

 private:
  struct PendingOperator {
    Lexeme operation;
    int level;  // 0 for a parenthesis.
    std::uint32_t left;
    bool is_right_unused;  // It is, or lies within, an `||` or `&&` that its left side has decided.
  };

  bool is_unused() const { return !pending_.empty() && pending_.back().is_right_unused; }

  void push(Lexeme operation, int level) {
    const bool is_decided = operation == (value_ != 0 ? Lexeme::kOr : Lexeme::kAnd);
    pending_.push_back({operation, level, value_, is_decided || is_unused()});
  }

  Evaluation::Fault read_operand() {
    for (;; lexer_.advance()) {
      const Lexeme token = lexer_.token;
      if (pending_.size() > limit_) return Evaluation::kTooDeep;
      if (token == Lexeme::kNumber) break;
      if (token == Lexeme::kInvalid) return Evaluation::kInvalidOperator;
      if (token == Lexeme::kUnknown && !pending_.empty()) return Evaluation::kBadInput;
      const bool is_unary = token == Lexeme::kPlus || token == Lexeme::kMinus ||
                            token == Lexeme::kNot || token == Lexeme::kComplement;
      if (!is_unary && token != Lexeme::kOpen) return Evaluation::kSyntax;
      push(token, is_unary ? kUnary : 0);
    }
    value_ = lexer_.number;
    lexer_.advance();
    return Evaluation::kNone;
  }

  // After an operand: closes parentheses, and then pushes a binary operator or ends.
  Evaluation::Fault read_operator() {
    for (;; lexer_.advance()) {
      const Lexeme token = lexer_.token;
      if (token == Lexeme::kUnknown) return Evaluation::kBadInput;
      const int level = precedence(token);
      // `**` groups from the right.
      const Evaluation::Fault fault = reduce(token == Lexeme::kPower ? level + 1 : level);
      if (fault != Evaluation::kNone) return fault;
      if (level != 0) {
        push(token, level);
        lexer_.advance();
        return Evaluation::kNone;
      }
      if (pending_.empty()) {
        if (token == Lexeme::kEnd) return Evaluation::kNone;
        return token == Lexeme::kInvalid ? Evaluation::kInvalidOperator : Evaluation::kExcessInput;
      }
      if (token != Lexeme::kClose) return Evaluation::kMissingParenthesis;
      pending_.pop_back();
    }
  }

  // Applies the pending operators of level `least` and up.
  Evaluation::Fault reduce(int least) {
    while (!pending_.empty() && pending_.back().level >= std::max(least, 1)) {
      const PendingOperator top = pending_.back();
      pending_.pop_back();
      if (top.level == kUnary) {
        if (top.operation == Lexeme::kMinus) value_ = 0 - value_;
        if (top.operation == Lexeme::kNot) value_ = value_ == 0 ? 1 : 0;
        if (top.operation == Lexeme::kComplement) value_ = ~value_;
        continue;
      }
      if (top.operation == Lexeme::kAssign) ++single_equals_;
      const Evaluation::Fault fault = apply(top.operation, top.left, value_);
      if (fault != Evaluation::kNone && !is_unused()) return fault;
    }
    return Evaluation::kNone;
  }

  Lexer lexer_;
  boost::container::small_vector<PendingOperator, 16> pending_;
  std::uint32_t value_ = 0;
  unsigned single_equals_ = 0;
  std::uint64_t limit_;
};

}  // namespace

[[gnu::flatten]] Evaluation evaluate(std::string_view expression, std::uint64_t depth_limit) {
  return Evaluator(expression, depth_limit).run();
}

}  // namespace acm4
