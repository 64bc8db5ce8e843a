// The parts below the generator. The expected texts are those that GNU's automake writes.
#include <boost/test/unit_test.hpp>

#include "autotools/automake/fragments.hpp"
#include "autotools/automake/lists.hpp"
#include "autotools/automake/unsupported.hpp"

namespace acm4::automake {
namespace {

struct Parts {
  void set(const std::string& name, char sign, const std::string& value,
           const Condition& when = {}) {
    variables.assign(name, when, {.value = value, .owner = Owner::kUser, .sign = sign});
  }

  const Condition a{"A", true};
  const Names conditionals{"A"};
  Messages messages{autotools::WarningChoice()};
  const autotools::AutomakeTraits traits;
  const std::string input = "configure.ac";
  Variables variables{messages, traits};
  Lists lists{variables};
  Rules rules{messages};
  std::string fragment;
  Fragments fragments{[this](const std::string&) -> const std::string& { return fragment; },
                      {conditionals, input, messages},
                      variables,
                      rules};
};

BOOST_FIXTURE_TEST_SUITE(automake_parts, Parts)

BOOST_AUTO_TEST_CASE(gaps_are_the_conditions_that_nothing_covers) {
  const std::vector<Condition> gaps = gaps_in({a & Condition("B", false)}, {});
  BOOST_REQUIRE_EQUAL(gaps.size(), 2);
  BOOST_TEST(gaps[0].prefix() == "@A_FALSE@");
  BOOST_TEST(gaps[1].prefix() == "@B_TRUE@");
  BOOST_TEST(gaps_in({a, Condition("A", false)}, {}).empty());
}

BOOST_AUTO_TEST_CASE(conditions_that_explode_are_refused) {
  std::vector<Condition> covered;
  covered.reserve(40);
  for (int i = 0; i < 40; ++i)
    covered.push_back(Condition("X" + std::to_string(i), true) &
                      Condition("Y" + std::to_string(i), true));
  BOOST_CHECK_THROW(gaps_in(covered, {}), TooManyConditions);
}

BOOST_AUTO_TEST_CASE(an_addition_under_a_condition_gets_its_own_variable) {
  set("x", 0, "a.c");
  set("x", '+', "b.c", a);
  BOOST_TEST(variables.text() == "@A_TRUE@am__append_1 = b.c\nx = a.c $(am__append_1)\n");
}

BOOST_AUTO_TEST_CASE(a_derived_list_has_a_twin_for_each_inner_variable) {
  set("inner", 0, "b", a);
  set("outer", 0, "a $(inner)");
  lists.derive("all", "outer", "am__objects",
               [](const ListEntry& entry) { return Words{entry.word + ".o"}; });
  BOOST_TEST(
      variables.text().starts_with("@A_TRUE@am__objects_1 = b.o\nall = a.o $(am__objects_1)\n"));
}

BOOST_AUTO_TEST_CASE(a_variable_that_uses_itself_is_refused) {
  set("x", 0, "$(y)");
  set("y", 0, "$(x)");
  BOOST_CHECK_THROW(lists.words("x"), Unsupported);
}

BOOST_AUTO_TEST_CASE(markers_fill_in_values_and_drop_lines) {
  fragment = "%NAME%:\n?ON?\tyes\n?!ON?\tno\n";
  BOOST_TEST(fragments.read("f.am", {{"NAME", "t"}, {"ON", true}}).rules == "t:\n\tyes\n");
  BOOST_CHECK_THROW(fragments.read("f.am", {{"NAME", "u"}}), Unsupported);
}

BOOST_AUTO_TEST_CASE(a_fragment_gives_a_rule_only_where_the_user_has_none) {
  rules.define_users("t", a, {});
  fragment = "t:\n\tours\n";
  BOOST_TEST(fragments.read("f.am").rules == "@A_FALSE@t:\n@A_FALSE@\tours\n");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace acm4::automake
