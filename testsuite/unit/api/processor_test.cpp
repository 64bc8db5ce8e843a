#include "acm4/processor.hpp"

#include <boost/test/unit_test.hpp>
#include <stdexcept>

namespace acm4 {
namespace {

using Arguments = std::span<const std::string_view>;

BOOST_AUTO_TEST_CASE(each_run_starts_afresh) {
  Processor m4;
  m4.define("a", "one");
  BOOST_TEST(m4.expand("a define(`a', `two')a").output == "one two");
  BOOST_TEST(m4.expand("a").output == "one");
}

BOOST_AUTO_TEST_CASE(a_function_is_a_builtin_like_any_other) {
  Processor m4;
  m4.define_builtin("len",
                    [](Arguments all) { return "incr(" + std::to_string(all.size()) + ")"; });
  BOOST_TEST(m4.expand("len len(a, b) builtin(`len', a) define(`n', defn(`len'))n()").output ==
             "1 3 2 2");
}

BOOST_AUTO_TEST_CASE(an_exception_passes_through) {
  Processor m4;
  m4.define_builtin("fail", [](Arguments) -> std::string { throw std::domain_error("no"); });
  BOOST_CHECK_THROW(m4.expand("len(fail)"), std::domain_error);
}

BOOST_AUTO_TEST_CASE(bad_input_is_a_result) {
  const Processor::Result result = Processor().expand("\n`open", "text");
  BOOST_TEST(result.messages == "m4:text:2: ERROR: end of file in string\n");
  BOOST_TEST(result.status == 1);
  BOOST_TEST(Processor().expand("m4exit(9)").status == 9);
}

BOOST_AUTO_TEST_CASE(the_system_is_out_of_reach_by_default) {
  Processor m4;
  m4.add_file("part", "__file__");
  BOOST_TEST(m4.expand("include(`part')").output == "part");
  for (const char* text : {"include(`/dev/null')", "syscmd(`true')", "esyscmd(`true')",
                           "mkstemp(`x')", "debugfile(`/dev/null')"}) {
    BOOST_TEST(m4.expand(text).status == 1, text);
  }
}

BOOST_AUTO_TEST_CASE(the_system_is_there_when_asked_for) {
  const Processor m4(Processor::Access::kSystem);
  const Processor::Result result =
      m4.expand("include(`/dev/null')a syscmd(`echo b; exit 3')sysval esyscmd(`kill $$')sysval");
  BOOST_TEST(result.output == "a b\n3 3840");
  BOOST_TEST(result.status == 0);
}

}  // namespace
}  // namespace acm4
