#include "regex/regex.hpp"

#include <boost/test/unit_test.hpp>
#include <string>

namespace {

using acm4::regex::Meter;
using acm4::regex::Regex;

struct Stopped {};

struct CountingMeter final : Meter {
  void check_time() override {
    if (++checks > most_checks) throw Stopped{};
  }
  void check_memory(std::size_t bytes) override {
    if (bytes > most_bytes) throw Stopped{};
  }
  std::size_t checks = 0;
  std::size_t most_checks = 20'000;
  std::size_t most_bytes = 1 << 28;
};

// Such as "2:ab/b" for a match at 2 with one group.
std::string first_match(std::string_view pattern, std::string_view text) {
  CountingMeter meter;
  Regex regex(pattern, meter);
  if (regex.error() != nullptr) return regex.error();
  if (!regex.search(text, 0, meter)) return "none";
  std::string found = std::to_string(regex.start());
  for (std::size_t group = 0; group <= regex.groups(); ++group) {
    found.append(group == 0 ? ":" : "/").append(regex.group(text, group));
  }
  return found;
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_longest_match_wins_over_the_first_alternative) {
  BOOST_TEST(first_match(R"(a\|ab\|abc)", "xabcd") == "1:abc");
  BOOST_TEST(first_match(R"(a*\(ab\)?)", "aab") == "0:aab/ab");
}

BOOST_AUTO_TEST_CASE(groups_come_from_the_first_alternative_that_allows_that_length) {
  BOOST_TEST(first_match(R"(\(a\|ab\)\(c\|bcd\)\(d*\))", "abcd") == "0:abcd/a/bcd/");
  BOOST_TEST(first_match(R"(\(\|a\)\(a?\))", "a") == "0:a/a/");
}

BOOST_AUTO_TEST_CASE(the_oddities_of_gnu_m4_are_kept) {
  BOOST_TEST(first_match(R"(\(.*\)\($\|x\))", "ax") == "0:ax/a/x");
  BOOST_TEST(first_match(R"(\(^a\)+)", "aa") == "none");
  BOOST_TEST(first_match(R"(b*\B)", "ab") == "2:");
  BOOST_TEST(first_match(R"(\(b\( ?\)?\)*)", "bb") == "0:bb/bb/");
}

BOOST_AUTO_TEST_CASE(a_group_has_its_text_where_gnu_m4_loses_it) {
  BOOST_TEST(first_match(R"(\(a*+\))", "aab") == "0:aa/aa");
  BOOST_TEST(first_match(R"(\(b*\)*)", "ba") == "0:b/b");
  BOOST_TEST(first_match(R"(a*\($\)?\1)", "ba") == "1:a/");
}

BOOST_AUTO_TEST_CASE(steps_are_linear_in_the_text_without_back_references) {
  const std::string text(200'000, 'a');
  for (const char* const pattern : {R"(\(a*\)*b)", R"(\(a\|aa\)+b)", "a*a*a*a*b", ".*b"}) {
    BOOST_TEST(first_match(pattern, text) == "none", pattern);
  }
}

BOOST_AUTO_TEST_CASE(a_search_can_be_stopped_and_the_pattern_used_again) {
  CountingMeter meter;
  meter.most_checks = 10;
  Regex regex(R"(\(a*\)*\(a*\)*\1\2b)", meter);
  BOOST_CHECK_THROW(regex.search(std::string(100, 'a'), 0, meter), Stopped);
  meter.checks = 0;
  BOOST_TEST(regex.search("xaab", 0, meter));
  BOOST_TEST(regex.start() == 1U);
}

BOOST_AUTO_TEST_CASE(memory_is_asked_for_before_it_is_taken) {
  CountingMeter meter;
  meter.most_bytes = 1 << 20;
  BOOST_CHECK_THROW(Regex("a" + std::string(60, '+'), meter), Stopped);
  Regex regex(R"(\(a\|b\)*c)", meter);
  BOOST_CHECK_THROW(regex.search(std::string(1 << 20, 'a'), 0, meter), Stopped);
}

BOOST_AUTO_TEST_CASE(groups_may_nest_very_deeply) {
  std::string pattern;
  for (int depth = 0; depth < 100'000; ++depth) pattern += R"(\()";
  BOOST_TEST(first_match(pattern, "") == R"(Unmatched ( or \()");
  for (int depth = 0; depth < 100'000; ++depth) pattern += R"(\))";
  BOOST_TEST(first_match(pattern + "a", "ba").starts_with("1:a/"));
}
