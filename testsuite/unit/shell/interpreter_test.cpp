#include "shell/interpreter.hpp"

#include <array>
#include <boost/test/unit_test.hpp>
#include <set>

#include "random_text.hpp"
#include "shell/witness.hpp"

using namespace acm4::shell;

namespace {

// A script that has been followed. The command `here` marks the step to ask about.
struct Followed {
  explicit Followed(const std::string& text) : script(text) {
    Summaries none;
    Interpreter(script, none, run).follow();
  }

  const Step* here() const {
    const auto found = std::ranges::find(run.steps, "here", &Step::program);
    return found != run.steps.end() ? &*found : nullptr;
  }

  Script script;
  Run run;
};

// What `$a` may be at the end of a script, with `?` for unknown text.
std::string values_after(const std::string& text) {
  const Followed followed(text + "\nhere $a");
  if (followed.here() == nullptr) return "not reached";
  const Texts& texts = followed.run.value_of("a", followed.here()->state)->texts;
  std::string all = texts.may_be_unset ? "unset" : "";
  for (const std::string_view one : std::set(texts.options.begin(), texts.options.end()))
    all.append(all.empty() ? "" : "|").append(one);
  std::ranges::replace(all, kUnknown, '?');
  return all;
}

// Whether one run can get to `here` with `$a` equal to "1".
bool can_be_one(const std::string& text) {
  static constexpr std::array<std::string_view, 1> kOne = {"1"};
  const Followed followed(text);
  const Step* const step = followed.here();
  return step != nullptr &&
         can_happen(followed.run, {.step = step,
                                   .needs = {{followed.run.value_of("a", step->state), {kOne}}},
                                   .is_input = [](Variable) { return true; }});
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_value_is_unset_the_users_a_few_literals_or_unknown) {
  BOOST_TEST(values_after("unset a") == "unset");
  BOOST_TEST(values_after(":") == "unset|?");
  BOOST_TEST(values_after("if cmd; then a=1; else a=2; fi") == "1|2");
  BOOST_TEST(values_after("a=x`cmd`") == "x?");
}

BOOST_AUTO_TEST_CASE(a_branch_that_cannot_be_taken_is_not_followed) {
  BOOST_TEST(values_after("b=no; a=1; test x$b = xyes && a=2") == "1");
  BOOST_TEST(values_after("b=gnu; case $b in g*) a=1;; *) a=2;; esac") == "1");
  BOOST_TEST(values_after("a=1; cmd || a=2; test $a = 1 || exit") == "1");
  BOOST_TEST(values_after("exit 1") == "not reached");
}

BOOST_AUTO_TEST_CASE(functions_loops_and_eval_are_followed) {
  BOOST_TEST(values_after("f () { a=$1; }; f 1; f 2") == "2");
  BOOST_TEST(values_after("a=; for i in x y; do a=$a$i; done") == "xy");
  BOOST_TEST(values_after("for i in x y; do a=$i; break; done") == "x");
  BOOST_TEST(values_after("name=a; eval \"$name=1\"") == "1");
  BOOST_TEST(values_after("a=1; (a=2); b=`a=3`") == "1");
}

BOOST_AUTO_TEST_CASE(what_is_out_of_sight_makes_a_value_unknown) {
  BOOST_TEST(acm4::contains(values_after("a=1; . ./file"), "?"));
  BOOST_TEST(acm4::contains(values_after("a=; while cmd; do a=x$a; done"), "?"));
}

BOOST_AUTO_TEST_CASE(a_test_of_a_variable_beside_unknown_text_does_not_narrow_it) {
  const std::string start = "b=`cmd`\n";
  BOOST_TEST(values_after(start + R"(eval "test -n \"$b\$a\"" && exit)") == "unset|?");
  BOOST_TEST(values_after(start + R"(eval "test \"$b\$a\" = xy" || exit)") == "unset|?");
}

BOOST_AUTO_TEST_CASE(a_witness_keeps_to_one_path) {
  const std::string start = "a=0; test \"$b\" = yes && a=1\n";
  BOOST_TEST(can_be_one(start + "test \"$b\" = yes && here"));
  BOOST_TEST(!can_be_one(start + "test \"$b\" = no && here"));
}

BOOST_AUTO_TEST_CASE(any_script_is_followed_to_an_end) {
  std::mt19937 random(3);
  std::size_t steps = 0;
  for (int trial = 0; trial < 20000; ++trial) {
    const std::string text = random_text(
        random, "f(){ f; } eval a=$a$a $a ; ; break return shift set test = && || ! ${a=f}");
    if (can_be_followed(Script(text))) steps += Followed(text).run.steps.size();
  }
  BOOST_TEST(steps > 10000U);
}
