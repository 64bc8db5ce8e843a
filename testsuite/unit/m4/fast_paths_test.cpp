// testsuite/differential shows that the fast paths give the right bytes. These show that they are
// taken at all.
#include <boost/test/unit_test.hpp>
#include <cstdlib>

#include "base/files.hpp"
#include "m4/core/frozen.hpp"
#include "m4/core/machine.hpp"
#include "m4/host/system_host.hpp"
#include "rig.hpp"

namespace acm4::test {
namespace {

BOOST_AUTO_TEST_SUITE(fast_paths)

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

// conformance/native_forms.py runs this with the library of each supported version.
BOOST_AUTO_TEST_CASE(each_native_form_knows_the_library) {
  const char* const named = std::getenv("AC_MACRODIR");
  const std::string library = named != nullptr ? named : "/usr/share/autoconf";
  SystemHost host("m4");
  StringSink output;
  EngineOptions options;
  options.search_path = {library};
  const std::string state = read_file(library + "/m4sugar/m4sh.m4f");
  Machine machine(host, output, options, standard_builtins());
  machine.guarded([&] {
    load_frozen_state(machine, "state", state);
    machine.push_file("in", std::make_unique<StringReader>("m4_init"), {});
    machine.expand_input();
  });
  for (const NativeForm& form : native_forms()) {
    const std::uint64_t found = Natives::fingerprint(*machine.natives.find(form.name));
    BOOST_TEST(form.knows(found), library << ": " << form.name << " has 0x" << std::hex << found);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace acm4::test
