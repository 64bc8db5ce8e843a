#include <boost/test/unit_test.hpp>

#include "rig.hpp"

namespace acm4::test {
namespace {

using namespace std::string_literals;

// Ends the input's window after every byte.
class Dripper final : public Reader {
 public:
  explicit Dripper(std::string text) : whole_(std::move(text)) {}
  std::size_t read(char* buffer, std::size_t /*size*/) override { return whole_.read(buffer, 1); }

 private:
  StringReader whole_;
};

BOOST_FIXTURE_TEST_SUITE(expander, Rig)

BOOST_AUTO_TEST_CASE(parameters) {
  expand("define([f],[[$0]:$#:$1:$11:$*:[$@]])");
  BOOST_TEST(expand("f") == "f:0::::");
  BOOST_TEST(expand("f( a ,[b])") == "f:2:a ::a ,b:[a ],[b]");
  BOOST_TEST(expand("define([g],[$11])g(1,2,3,4,5,6,7,8,9,10,k)") == "k");
  BOOST_TEST(expand("define([h],[<$99999999999999999999>])h(a)") == "<>");
}

BOOST_AUTO_TEST_CASE(a_name_and_a_call_run_across_the_end_of_an_expansion_or_a_file) {
  host.files["part"] = "le";
  BOOST_TEST(expand("define([l],[le])l()n(abc) include([part])n(ab)") == "3 2");
  BOOST_TEST(expand("define([open],[len(a])open()b)") == "2");
}

BOOST_AUTO_TEST_CASE(tokens_run_across_reads) {
  const std::string text =
      "define([name],[<$1>])name( [a[b]]) # name\n__line__ changequote(<<,>>)<<a<<\n>>>>"
      "changecom(/*,*/)/* name **/ name(  (,))dnl x\n__line__ a\0b <<c\0d>>"s;
  engine.expand("in", std::make_unique<Dripper>(text));
  BOOST_TEST(output.text == "<ab> # name\n2 a<<\n>>/* name **/ <(,)>4 ab c");
  BOOST_TEST(Rig().expand(text) == output.text);
}

BOOST_AUTO_TEST_CASE(a_call_keeps_the_definition_that_its_name_had) {
  BOOST_TEST(expand("define([f],[old])f(define([f],[new])) f(undefine([f])) f") == "old new f");
}

BOOST_AUTO_TEST_CASE(depth_does_not_use_the_machine_stack) {
  constexpr int kDepth = 300'000;
  BOOST_TEST(expand(repeated("incr(", kDepth) + "0" + repeated(")", kDepth)) == "300000");
  BOOST_TEST(expand("indir(" + repeated("[indir],", kDepth) + "[len],ab)") == "2");
  BOOST_TEST(expand(repeated("pushdef([s])", kDepth) + "undefine([s])s") == "s");
}

BOOST_AUTO_TEST_CASE(engines_share_nothing) {
  Rig other;
  other.expand("define([a],[other])changequote(<,>)divert(1)");
  BOOST_TEST(expand("a [b]") == "a b");
}

BOOST_AUTO_TEST_CASE(an_open_quote_is_reported_where_it_opened_and_the_run_can_go_on) {
  BOOST_TEST(expand("define([a],[A])a\nlen(\n[open\n\n") == "A\n");
  BOOST_TEST_REQUIRE(host.messages.size() == 1U);
  BOOST_TEST((host.messages[0].kind == Diagnostic::Kind::kOpenQuote));
  BOOST_TEST(host.messages[0].location.line == 3);
  BOOST_TEST(host.messages[0].macros == std::vector<std::string>{"len"});
  BOOST_TEST(engine.status() == 1);
  BOOST_TEST(expand("a").empty());
  BOOST_TEST(engine.recover());
  BOOST_TEST(expand("a") == "A");
}

BOOST_AUTO_TEST_CASE(m4exit_stops_the_run_and_not_the_process) {
  BOOST_TEST(expand("a divert(1)b m4exit(7)c") == "a ");
  BOOST_TEST(!engine.recover());
  BOOST_TEST(engine.finish() == 7);
  BOOST_TEST(output.text.empty());
}

BOOST_AUTO_TEST_CASE(frozen_state_comes_back_whole) {
  expand("define([a],1)pushdef([a],2)define([l],defn([len]))changecom(/*,*/)divert(3)x divert(2)");
  const std::string state = engine.freeze().value_or("");
  Engine thawed(host, output, {}, standard_builtins());
  thawed.load_frozen_text("state", state);
  thawed.expand_text("in", "a popdef([a])a l(abc) /*a*/ divnum ");
  BOOST_TEST(thawed.finish() == 0);
  BOOST_TEST(output.text == "2 1 3 /*a*/ 2 x ");
}

BOOST_AUTO_TEST_CASE(names_that_come_and_go_do_not_use_up_memory) {
  EngineOptions options;
  options.limits.text_bytes = 48 << 20;
  Rig small(options);
  small.expand("define([f],[ifelse($1,0,[done],[define([n$1])undefine([n$1])f(decr($1))])])");
  BOOST_TEST(small.expand("f(250000)") == "done");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace acm4::test
