#include "dialect/built_in.hpp"

#include <boost/test/unit_test.hpp>

#include "m4/builtins/standard.hpp"
#include "m4/engine.hpp"
#include "m4/host/memory_host.hpp"

namespace acm4::dialect {
namespace {

BOOST_AUTO_TEST_CASE(the_dialect_needs_no_file_and_then_stands_for_autoconf_2_71) {
  MemoryHost host;
  StringSink output;
  Engine engine(host, output, EngineOptions(), standard_builtins());
  engine.load_frozen_text("m4sugar", dialect_state());
  engine.expand_text("input",
                     "m4_version_prereq([2.71], [new]) m4_version_prereq([2.71.1], [], [old]) "
                     "m4_init[]m4_divert([])m4_foreach([n], [1, 2], [n])");
  BOOST_TEST(engine.finish() == 0);
  BOOST_TEST(output.text == "new old 12");
  BOOST_TEST(host.errors.empty());
}

}  // namespace
}  // namespace acm4::dialect
