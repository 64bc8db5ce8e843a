#include "m4/builtins/expression.hpp"

#include <boost/test/unit_test.hpp>
#include <string>
#include <utility>

namespace acm4 {
namespace {

BOOST_AUTO_TEST_SUITE(expression)

BOOST_AUTO_TEST_CASE(values) {
  const std::pair<const char*, std::int32_t> cases[] = {
      {"1+2*3", 7},         {"2**3**2", 512},
      {"-2**2", 4},         {"2147483647+1", INT32_MIN},
      {"1<<33", 2},         {"-8>>33", -4},
      {"-7/2", -3},         {"-2147483648/-1", INT32_MIN},
      {"0r36:zZ", 1295},    {"0r1:0111", 3},
      {"0&&1/0||1", 1},     {"0&&(1/0)", 0},
      {"1||2%0+1", 1},      {"(0&&-(2**-1)*3)+4", 4},
      {"0x10|010^0b1", 25}, {"!0+~0", 0},
      {"1<2==1", 1},        {"2||0**-1", 1},
      {"-2147483648%-1", 0}};
  for (const auto& [text, value] : cases) {
    BOOST_TEST_CONTEXT(text) {
      BOOST_TEST(evaluate(text, 100).fault == Evaluation::kNone);
      BOOST_TEST(evaluate(text, 100).value == value);
    }
  }
}

BOOST_AUTO_TEST_CASE(faults) {
  using enum Evaluation::Fault;
  const std::pair<const char*, Evaluation::Fault> cases[] = {{"1/0+", kDivideByZero},
                                                             {"1%0", kModuloByZero},
                                                             {"2**-1", kNegativeExponent},
                                                             {"a", kSyntax},
                                                             {"1+a", kBadInput},
                                                             {"1/0 a", kBadInput},
                                                             {"(1", kMissingParenthesis},
                                                             {"09", kExcessInput},
                                                             {"0&&1/0||1%0", kModuloByZero},
                                                             {"1--1", kInvalidOperator},
                                                             {"((((1))))", kTooDeep},
                                                             {"~~~~1", kTooDeep}};
  for (const auto& [text, fault] : cases) {
    BOOST_TEST_CONTEXT(text) { BOOST_TEST(evaluate(text, 3).fault == fault); }
  }
}

BOOST_AUTO_TEST_CASE(depth_does_not_use_the_machine_stack) {
  const std::string deep = std::string(500'000, '(') + "7" + std::string(500'000, ')');
  BOOST_TEST(evaluate(deep, 500'000).value == 7);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace acm4
