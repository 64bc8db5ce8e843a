// testsuite/programs/m4 shows that the fast paths give the right bytes. These show that each of
// them is taken where it should be, and only there.
#include <boost/test/unit_test.hpp>
#include <cstdint>

#include "m4/fast/counts.hpp"
#include "rig.hpp"

namespace acm4::test {
namespace {

using Counter = std::uint64_t FastPathCounts::*;

// A macro is compiled well before it has been called this often.
constexpr int kOften = 200;

EngineOptions plain_options() {
  EngineOptions options;
  options.fast_paths = false;
  return options;
}

// Gives how often `text` took a path, once it has checked the output on both paths.
std::uint64_t times_taken(Counter counter, const std::string& text, const std::string& expected) {
  Rig plain(plain_options());
  BOOST_TEST(plain.expand(text) == expected);
  BOOST_TEST((plain.engine.fast_path_counts().*counter) == 0);
  Rig fast;
  BOOST_TEST(fast.expand(text) == expected);
  return fast.engine.fast_path_counts().*counter;
}

// The same for a macro `f` with the text `body`, which is called often.
std::uint64_t times_taken_in_macro(Counter counter, const std::string& body,
                                   const std::string& call, const std::string& result) {
  return times_taken(counter, "define([f],[" + body + "])" + repeated(call, kOften),
                     repeated(result, kOften));
}

BOOST_AUTO_TEST_SUITE(fast_paths)

BOOST_AUTO_TEST_CASE(dnl_needs_no_call) {
  constexpr Counter kPath = &FastPathCounts::skipped_lines;
  BOOST_TEST(times_taken(kPath, "define([a])dnl x\nb dnl y\nc", "b c") == 2);
  BOOST_TEST(times_taken(kPath, "traceon([dnl])dnl x\nb", "b") == 0);
}

BOOST_AUTO_TEST_CASE(a_macro_that_is_a_number_needs_no_call) {
  constexpr Counter kPath = &FastPathCounts::constant_macros;
  BOOST_TEST(times_taken(kPath, "define([n],42)n n.", "42 42.") == 2);
  BOOST_TEST(times_taken(kPath, "define([n],42)changequote(4,2)n.", ".") == 0);
}

BOOST_AUTO_TEST_CASE(a_macro_whose_output_is_always_the_same_needs_no_call) {
  constexpr Counter kPath = &FastPathCounts::constant_macros;
  BOOST_TEST(times_taken_in_macro(kPath, "{ [a] b }", "f;", "{ a b };") > kOften / 2);
  BOOST_TEST(times_taken_in_macro(kPath, "{ [$#] }", "f;", "{ 0 };") == 0);
}

BOOST_AUTO_TEST_CASE(compiled_macros_write_the_markers_of_sync_lines) {
  const std::string text =
      "define([f],[a\n[b\nc]\n# $1\n[]g(\n$1)])dnl\n" + repeated("f(x)\n", kOften);
  EngineOptions options;
  options.sync_lines = true;
  Rig fast(options);
  options.fast_paths = false;
  const std::string output = fast.expand(text);
  BOOST_TEST(output == Rig(options).expand(text));
  BOOST_TEST(
      output.ends_with("\na\n#line 206\nb\nc\n#line 206\n# x\n#line 206\ng(\n#line 206\nx)\n"));
  BOOST_TEST(fast.engine.fast_path_counts().compiled_calls > kOften / 2);
}

BOOST_AUTO_TEST_CASE(a_number_or_a_quoted_text_from_a_builtin_is_not_rescanned) {
  constexpr Counter kPath = &FastPathCounts::skipped_rescans;
  BOOST_TEST(times_taken(kPath, "len([abc])", "3") == 1);
  BOOST_TEST(times_taken(kPath, "__file__", "in") == 1);
  BOOST_TEST(times_taken(kPath, "define([a],[[b]])defn([a])", "[b]") == 1);
  BOOST_TEST(times_taken(kPath, "define([a],])defn([a])", "]") == 0);
}

BOOST_AUTO_TEST_CASE(a_macro_that_is_called_often_is_compiled) {
  constexpr Counter kPath = &FastPathCounts::compiled_calls;
  BOOST_TEST(times_taken_in_macro(kPath, "<[$1]>", "f(a)", "<a>") > kOften / 2);
  BOOST_TEST(times_taken_in_macro(kPath, "<$1>", "f(])", "<]>") == 0);
}

BOOST_AUTO_TEST_CASE(a_compiled_conditional_runs_only_its_branch) {
  constexpr Counter kPath = &FastPathCounts::chosen_branches;
  BOOST_TEST(times_taken_in_macro(kPath, "ifelse([$1],[a],[+],[-])", "f(a)", "+") > kOften / 2);
  BOOST_TEST(times_taken_in_macro(kPath, "ifelse($1,[a],[+],[-])", "f(b)", "-") > kOften / 2);
  BOOST_TEST(times_taken_in_macro(kPath, "ifdef([$1],[+],[-])", "f(a)", "-") > kOften / 2);
}

BOOST_AUTO_TEST_CASE(a_builtin_with_fixed_arguments_needs_no_frame) {
  constexpr Counter kPath = &FastPathCounts::frameless_builtins;
  BOOST_TEST(times_taken_in_macro(kPath, "len([$1])", "f(abc)", "3") > kOften / 2);
  BOOST_TEST(times_taken_in_macro(kPath, "len($1)", "f(abc)", "3") == 0);
}

BOOST_AUTO_TEST_CASE(a_long_list_goes_by_reference) {
  constexpr Counter kPath = &FastPathCounts::spliced_lists;
  const std::string macros = "define([count],[$#])define([pass],[count($@)])";
  const std::string items = repeated("x,", 99) + "x)";
  BOOST_TEST(times_taken(kPath, macros + "pass(" + items, "100") == 1);
  BOOST_TEST(times_taken(kPath, macros + "indir([pass]," + items, "100") == 1);
  BOOST_TEST(times_taken(kPath, macros + "count(builtin([shift]," + items + ")", "99") == 1);
  BOOST_TEST(times_taken(kPath, macros + "pass(x,x,x)", "3") == 0);
}

BOOST_AUTO_TEST_CASE(a_walk_over_arguments_rescans_each_only_a_few_times) {
  const std::string walk =
      "define([w],[$1 ifelse([$#],1,[],[w(shift($@))])])w(" + repeated("item,", 2999) + "item)";
  EngineOptions options;
  options.limits.rescanned_bytes = 3000 * 200;
  BOOST_TEST(Rig(options).expand(walk) == repeated("item ", 3000));
  options.fast_paths = false;
  Rig plain(options);
  plain.expand(walk);
  BOOST_TEST(plain.host.errors.find("--rescan-limit") != std::string::npos);
}

BOOST_FIXTURE_TEST_CASE(a_compiled_macro_notices_what_changes_under_it, Rig) {
  expand("define([f],[ifelse([$1],[a],[word],[<$1>])])" + repeated("f(a)f(b)", 100));
  BOOST_TEST(expand("f(a) f(])") == "word <>]");
  BOOST_TEST(expand("define([word],[W])f(a)") == "W");
  BOOST_TEST(expand("pushdef([ifelse],[$#])f(a)popdef([ifelse])") == "4");
  BOOST_TEST(expand("changequote(<,>)f(b)") == "[b]");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace acm4::test
