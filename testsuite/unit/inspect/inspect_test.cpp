#include <boost/test/unit_test.hpp>

#include "base/files.hpp"
#include "inspect/explanation.hpp"
#include "m4/builtins/standard.hpp"
#include "m4/engine.hpp"
#include "m4/host/memory_host.hpp"
#include "provenance/provenance.hpp"

namespace acm4::inspect {
namespace {

void expand(const std::string& text, Observer& observer) {
  MemoryHost host;
  StringSink output;
  Engine engine(host, output, EngineOptions(), standard_builtins());
  engine.install_builtins();
  engine.set_quotes("[", "]");
  engine.set_observer(&observer);
  engine.expand_text("input", text);
  BOOST_TEST(engine.finish() == 0);
}

// The macros that led to the start of the first line, outermost first.
std::string chain_of(const std::string& text) {
  Provenance provenance({1, 1});
  expand(text, provenance);
  std::string chain;
  for (Origin at = provenance.lines().at(1).front().from.origin; at != kNoOrigin;
       at = provenance[at].parent) {
    chain.insert(0, std::string(provenance[at].name) + "/");
  }
  return chain;
}

BOOST_AUTO_TEST_SUITE(inspect)

BOOST_AUTO_TEST_CASE(a_long_recursion_takes_few_nodes) {
  CallTree tree;
  expand("define([a], [ifelse($1, 0, , [b(decr($1))])])define([b], [a($1)])a(20000)", tree);
  BOOST_TEST(tree.size() < 500U);
}

BOOST_AUTO_TEST_CASE(a_recursion_keeps_its_first_call_and_one_round) {
  BOOST_TEST(chain_of("define([f], [ifelse($1, 0, [g], [f(decr($1))])])define([g], [x])f(9)") ==
             "f/f/g/");
}

BOOST_AUTO_TEST_CASE(a_macro_that_comes_up_twice_is_no_recursion) {
  BOOST_TEST(chain_of("define([if], [$1])define([mine], [if([x])])if([mine])") == "if/mine/if/");
}

BOOST_AUTO_TEST_CASE(discarded_text_takes_no_line) {
  BOOST_TEST(chain_of("define([a], [x\n])define([b], [y\n])"
                      "divert(1)a[]divert(2)b[]divert(-1)undivert(1)") == "b/");
}

BOOST_AUTO_TEST_CASE(the_text_of_m4_fatal_is_taken_apart) {
  const auto error = as_fatal_error(
      "a: b.m4:12: error: two\nlines\nc.m4:3: F is expanded from...\na: b.m4:12: the top level\n");
  BOOST_REQUIRE(error);
  BOOST_TEST(error->location.file == "a: b.m4");
  BOOST_TEST(error->location.line == 12);
  BOOST_TEST(error->message == "two\nlines");
  BOOST_TEST(error->stack.size() == 2U);
  BOOST_TEST(!as_fatal_error("a.m4:1: error: printed by hand\n"));
  BOOST_TEST(!as_fatal_error("a.m4:x: error: no line\na.m4:1: the top level\n"));
}

BOOST_AUTO_TEST_CASE(a_name_is_found_within_its_statement) {
  Sources sources;
  read_all(*sources.record("in", std::make_unique<StringReader>("define([f], [dnl g([b])\n"
                                                                "g([a])\n"
                                                                "g([$1])\n"
                                                                "g([b])])\n"
                                                                "h\n")));
  BOOST_TEST(sources.find("in", 1, "g")->line == 2);
  BOOST_TEST(!sources.find("in", 1, "f"));
  BOOST_TEST(!sources.find("in", 1, "h"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace acm4::inspect
