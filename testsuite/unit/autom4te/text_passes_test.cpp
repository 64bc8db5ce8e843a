#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <map>
#include <random>

#include "autotools/autom4te/decoding_reader.hpp"
#include "autotools/autom4te/depfile.hpp"
#include "autotools/autom4te/output_pass.hpp"
#include "autotools/autom4te/perl_pattern.hpp"
#include "autotools/autom4te/trace_format.hpp"
#include "autotools/autom4te/word_filter.hpp"
#include "base/files.hpp"
#include "m4/core/host.hpp"

namespace {

using namespace acm4;
using namespace acm4::autotools;

BOOST_AUTO_TEST_CASE(the_output_pass_does_not_mind_where_writes_end) {
  const std::string_view input = "a \t\n@<:@__oline__@:>@ @&t@\n\n__ol@&t@ine__ @:>@<:@\r\nend ";
  for (std::size_t size = 1; size <= input.size(); ++size) {
    StringSink stream;
    OutputPass pass(&stream, 0);
    for (std::size_t at = 0; at < input.size(); at += size) pass.write(input.substr(at, size));
    BOOST_TEST(pass.finish().empty());
    BOOST_TEST(stream.text == "a\n[2] \n\n__oline__ @:>[\nend\n");
  }
}

BOOST_AUTO_TEST_CASE(a_late_pattern_applies_to_output_that_was_streamed_long_ago) {
  StringSink stream;
  OutputPass pass(&stream, 0);
  pass.write("fine\nBAD_1 # BAD_2\nBAD_3\n");
  for (int i = 0; i < 9; ++i) pass.write(std::string(1 << 20, 'x') + "\n");
  BOOST_TEST(pass.text().size() < (5U << 20));
  pass.write("BAD_4 BAD_1\n");
  pass.patterns().forbid("^BAD_", "", {});
  pass.patterns().allow("3$", {});
  const std::vector<Diagnostic> diagnostics = pass.finish();
  BOOST_REQUIRE(diagnostics.size() == 2);
  BOOST_TEST(diagnostics[0].subject == "BAD_1");
  BOOST_TEST(diagnostics[0].output_line == 2);
  BOOST_TEST(diagnostics[1].subject == "BAD_4");
  BOOST_TEST(diagnostics[1].output_line == 13);
}

BOOST_AUTO_TEST_CASE(stored_words_count_once_against_the_limit) {
  constexpr int kWords = 100'000;
  WordStore store(8 << 20);
  const auto add = [&store](int first, int count, int line) {
    for (int number = first; number < first + count; ++number) {
      std::string word = "w" + std::to_string(number);
      word.reserve(kSlack);
      store.add(word, line);
    }
  };
  for (int line = 1; line <= 12; ++line) add(0, kWords, line);
  std::map<std::string, int> first_lines;
  store.for_each([&](std::string_view word, int line) { first_lines.emplace(word, line); });
  BOOST_TEST(first_lines.size() == kWords);
  BOOST_TEST(std::ranges::all_of(first_lines, [](const auto& entry) { return entry.second == 1; }));
  BOOST_CHECK_THROW(add(kWords, 10 * kWords, 1), Refusal);
}

BOOST_AUTO_TEST_CASE(held_output_has_a_limit) {
  OutputPass pass(nullptr, 10);
  pass.write("12345\n");
  BOOST_CHECK_THROW(pass.write("67890\n"), Refusal);
}

BOOST_AUTO_TEST_CASE(the_filter_misses_no_word_that_a_pattern_matches) {
  const std::vector<std::string> atoms = {
      "a",    "a", "b", "b", "_",    "c",    "[ab]",   "[^a]", "[a-c]", "[_-]", ".",
      "?",    "*", "+", "|", "^",    "$",    "(a|bc)", "(b)",  "\\w",   "\\b",  "{0}",
      "(?i)", "A", "(", ")", "[|(]", "[]a]", "\\x61",  "\\Q",  "\\|",   "[\\w]"};
  std::mt19937 random(1);
  int matches = 0;
  for (int round = 0; round < 4000; ++round) {
    std::string pattern;
    for (auto n = random() % 7 + 1; n > 0; --n) pattern += atoms[random() % atoms.size()];
    try {
      const PerlPattern compiled(pattern, {});
      WordFilter filter;
      filter.add(pattern);
      for (int i = 0; i < 40; ++i) {
        std::string word;
        for (auto n = random() % 7 + 1; n > 0; --n) word += "abc_"[random() % 4];
        if (!compiled.occurs_in(word)) continue;
        ++matches;
        if (filter.find(word, 0) >= word.size()) BOOST_FAIL(pattern << " misses " << word);
      }
    } catch (const Failure&) {
      continue;  // Not a pattern.
    }
  }
  BOOST_TEST(matches > 10000);
}

BOOST_AUTO_TEST_CASE(the_filter_passes_over_other_text) {
  WordFilter filter;
  filter.add("^_?A[CHUM]_|^dnl$");
  BOOST_TEST(filter.find("AB_ ac_cv ACEOF AM_X", 0) == 18U);
}

BOOST_AUTO_TEST_CASE(a_doubled_dollar_and_a_huge_number_are_harmless_in_a_format) {
  const CallEvent::Value arguments[] = {{"a"}};
  CallEvent call;
  call.arguments = arguments;
  BOOST_TEST(TraceFormat("$$1 $1<$99999999999999999999999>").apply(call) == "$1 a<>\n");
  BOOST_CHECK_THROW(TraceFormat("end$"), Failure);
}

BOOST_AUTO_TEST_CASE(a_file_is_decoded_only_if_all_its_lines_agree) {
  const auto decoded = [](const std::string& bytes) {
    DecodingReader reader(std::make_unique<StringReader>(bytes), 0);
    return read_all(reader);
  };
  const std::string wide(4095, 'x');  // Its CR ends one read, and its LF starts the next.
  BOOST_TEST(decoded("").empty());
  BOOST_TEST(decoded(wide + "\r\nb\r\n") == wide + "\nb\n");
  BOOST_TEST(decoded("a\r\n" + wide + "\n") == "a\r\n" + wide + "\n");
  BOOST_TEST(decoded("\n" + wide + "b\r\n") == "\n" + wide + "b\r\n");
  BOOST_TEST(decoded("\xEF\xBB\xBFno newline") == "no newline");
}

BOOST_AUTO_TEST_CASE(a_depfile_names_each_file_once_or_fails) {
  BOOST_TEST(depfile_text("o", {"./a", "a", "5%"}) == "o: \\\n  a \\\n  5%\na:\n5%: ;\n");
  BOOST_CHECK_THROW(depfile_text("o", {"a\nall: ; command"}), Failure);
}

}  // namespace
