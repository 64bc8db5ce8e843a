// An operator-precedence parser with its own stack. It stops at the token where GNU m4 would, since
// that decides which fault is reported, and what follows an excused division by zero.
#include "m4/builtins/expression.hpp"

#include <boost/container/small_vector.hpp>

#include "m4/core/vector_scan.hpp"

namespace acm4 {
namespace {

// clang-format off
enum class Token : std::uint8_t {
  kOr, kAnd, kBitOr, kBitXor, kBitAnd, kEqual, kAssign, kUnequal, kLess, kLessOrEqual, kGreater,
  kGreaterOrEqual, kLeft, kRight, kPlus, kMinus, kTimes, kDivide, kModulo, kPower,
  kNot, kComplement, kOpen, kClose, kNumber, kInvalid, kUnknown, kEnd,
};
// clang-format on

constexpr int kUnary = 12;

// 0 for a token that is no binary operator.
int precedence(Token token) {
  constexpr int kLevels[] = {1, 2, 3, 4, 5, 6, 6, 6, 7, 7, 7, 7, 8, 8, 9, 9, 10, 10, 10, 11};
  return token <= Token::kPower ? kLevels[static_cast<int>(token)] : 0;
}

class Lexer {
 public:
  explicit Lexer(std::string_view text) : next_(text.data()), end_(next_ + text.size()) {}

  Token token = Token::kEnd;
  std::uint32_t number = 0;

  void advance() {
    while (is_space(peek())) ++next_;
    token = next_ == end_ ? Token::kEnd : is_digit(peek()) ? read_number() : read_operator();
  }

 private:
  char peek() const { return next_ < end_ ? *next_ : '\0'; }
  bool take(char c) {
    const bool found = peek() == c;
    if (found) ++next_;
    return found;
  }

  Token read_number() {
    unsigned radix = 10;
    if (take('0')) {
      radix = take('x') || take('X') ? 16 : take('b') || take('B') ? 2 : 8;
      if (radix == 8 && (take('r') || take('R'))) {
        for (radix = 0; is_digit(peek()) && radix <= 36; ++next_) {
          radix = radix * 10 + static_cast<unsigned>(peek() - '0');
        }
        if (radix == 0 || radix > 36 || !take(':')) return Token::kUnknown;
      }
    }
    for (number = 0; continues_name(peek()) && peek() != '_'; ++next_) {
      const auto digit =
          static_cast<unsigned>(is_digit(peek()) ? peek() - '0' : (peek() | 0x20) - 'a' + 10);
      // In radix 1, the ones after any leading zeros are counted.
      if (radix == 1 ? digit > 1 || (digit == 0 && number != 0) : digit >= radix) break;
      number = number * radix + digit;
    }
    return Token::kNumber;
  }

  // C's assignments, `++` and `--` are known, so that they can be refused.
  Token unless_assigning(Token plain) { return take('=') ? Token::kInvalid : plain; }

  Token read_operator() {
    switch (*next_++) {
      case '+':
        return take('+') ? Token::kInvalid : unless_assigning(Token::kPlus);
      case '-':
        return take('-') ? Token::kInvalid : unless_assigning(Token::kMinus);
      case '*':
        return take('*') ? Token::kPower : unless_assigning(Token::kTimes);
      case '/':
        return unless_assigning(Token::kDivide);
      case '%':
        return unless_assigning(Token::kModulo);
      case '^':
        return unless_assigning(Token::kBitXor);
      case '&':
        return take('&') ? Token::kAnd : unless_assigning(Token::kBitAnd);
      case '|':
        return take('|') ? Token::kOr : unless_assigning(Token::kBitOr);
      case '=':
        return take('=') ? Token::kEqual : Token::kAssign;
      case '!':
        return take('=') ? Token::kUnequal : Token::kNot;
      case '<':
        if (take('<')) return unless_assigning(Token::kLeft);
        return take('=') ? Token::kLessOrEqual : Token::kLess;
      case '>':
        if (take('>')) return unless_assigning(Token::kRight);
        return take('=') ? Token::kGreaterOrEqual : Token::kGreater;
      case '~':
        return Token::kComplement;
      case '(':
        return Token::kOpen;
      case ')':
        return Token::kClose;
      default:
        return Token::kUnknown;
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
Evaluation::Fault apply(Token operation, std::uint32_t left, std::uint32_t& right) {
  const std::int64_t a = static_cast<std::int32_t>(left);
  const std::int64_t b = static_cast<std::int32_t>(right);
  const auto give = [&right](auto value) {
    right = static_cast<std::uint32_t>(value);
    return Evaluation::kNone;
  };
  // clang-format off
  switch (operation) {
    case Token::kOr: return give(a != 0 || b != 0);
    case Token::kAnd: return give(a != 0 && b != 0);
    case Token::kBitOr: return give(a | b);
    case Token::kBitXor: return give(a ^ b);
    case Token::kBitAnd: return give(a & b);
    case Token::kUnequal: return give(a != b);
    case Token::kLess: return give(a < b);
    case Token::kLessOrEqual: return give(a <= b);
    case Token::kGreater: return give(a > b);
    case Token::kGreaterOrEqual: return give(a >= b);
    case Token::kLeft: return give(left << (right & 31));
    case Token::kRight: return give(a >> (right & 31));
    case Token::kPlus: return give(a + b);
    case Token::kMinus: return give(a - b);
    case Token::kTimes: return give(a * b);
    case Token::kDivide: return b == 0 ? Evaluation::kDivideByZero : give(a / b);
    case Token::kModulo: return b == 0 ? Evaluation::kModuloByZero : give(a % b);
    case Token::kPower:
      if (b < 0) return Evaluation::kNegativeExponent;
      return a == 0 && b == 0 ? Evaluation::kDivideByZero : give(power(left, right));
    default: return give(a == b);
  }
  // clang-format on
}

class Parser {
 public:
  Parser(std::string_view text, std::uint64_t depth_limit) : lexer_(text), limit_(depth_limit) {}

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
  struct Pending {
    Token operation;
    int level;  // 0 for a parenthesis.
    std::uint32_t left;
  };

  Evaluation::Fault read_operand() {
    for (;; lexer_.advance()) {
      const Token token = lexer_.token;
      if (pending_.size() > limit_) return Evaluation::kTooDeep;
      if (token == Token::kNumber) break;
      if (token == Token::kInvalid) return Evaluation::kInvalidOperator;
      if (token == Token::kUnknown && !pending_.empty()) return Evaluation::kBadInput;
      const bool is_unary = token == Token::kPlus || token == Token::kMinus ||
                            token == Token::kNot || token == Token::kComplement;
      if (!is_unary && token != Token::kOpen) return Evaluation::kSyntax;
      pending_.push_back({token, is_unary ? kUnary : 0, 0});
    }
    value_ = lexer_.number;
    lexer_.advance();
    return Evaluation::kNone;
  }

  // After an operand: closes parentheses, and then pushes a binary operator or ends.
  Evaluation::Fault read_operator() {
    for (;; lexer_.advance()) {
      const Token token = lexer_.token;
      if (token == Token::kUnknown) return Evaluation::kBadInput;
      int level = precedence(token);
      // `**` groups from the right.
      const Evaluation::Fault fault = reduce(token == Token::kPower ? level + 1 : level, level);
      if (fault != Evaluation::kNone) return fault;
      if (level != 0) {
        pending_.push_back({token, level, value_});
        lexer_.advance();
        return Evaluation::kNone;
      }
      if (pending_.empty()) {
        if (token == Token::kEnd) return Evaluation::kNone;
        return token == Token::kInvalid ? Evaluation::kInvalidOperator : Evaluation::kExcessInput;
      }
      if (token != Token::kClose) return Evaluation::kMissingParenthesis;
      pending_.pop_back();
    }
  }

  // Applies the pending operators of level `least` and up. After an excused fault, only an operator
  // as loose as the excusing one may follow; `next_level` becomes 0 for any other.
  Evaluation::Fault reduce(int least, int& next_level) {
    while (!pending_.empty() && pending_.back().level >= std::max(least, 1)) {
      const Pending top = pending_.back();
      pending_.pop_back();
      if (top.level == kUnary) {
        if (top.operation == Token::kMinus) value_ = 0 - value_;
        if (top.operation == Token::kNot) value_ = value_ == 0 ? 1 : 0;
        if (top.operation == Token::kComplement) value_ = ~value_;
        continue;
      }
      if (top.operation == Token::kAssign) ++single_equals_;
      const Evaluation::Fault fault = apply(top.operation, top.left, value_);
      if (fault == Evaluation::kNone) continue;
      while (!pending_.empty() && !excuses(pending_.back())) pending_.pop_back();
      if (pending_.empty()) return fault;
      if (next_level > pending_.back().level) next_level = 0;
      least = next_level;
    }
    return Evaluation::kNone;
  }

  static bool excuses(const Pending& pending) {
    return pending.operation == (pending.left != 0 ? Token::kOr : Token::kAnd);
  }

  Lexer lexer_;
  boost::container::small_vector<Pending, 16> pending_;
  std::uint32_t value_ = 0;
  unsigned single_equals_ = 0;
  std::uint64_t limit_;
};

}  // namespace

Evaluation evaluate(std::string_view expression, std::uint64_t depth_limit) {
  return Parser(expression, depth_limit).run();
}

}  // namespace acm4
