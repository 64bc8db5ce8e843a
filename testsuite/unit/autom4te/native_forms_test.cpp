// The test autoconf.native_forms runs this suite with the library of each supported version.
#include "autotools/autom4te/native_forms.hpp"

#include <boost/test/unit_test.hpp>
#include <cstdlib>
#include <map>

#include "base/files.hpp"
#include "m4/builtins/standard.hpp"
#include "m4/core/expander.hpp"
#include "m4/core/frozen.hpp"
#include "m4/engine.hpp"
#include "m4/fast/counts.hpp"
#include "m4/host/system_host.hpp"

namespace acm4::test {
namespace {

struct M4sh {
  M4sh() { options.search_path = {library}; }

  // Repeats `call` until its macros have been compiled, and gives the output.
  std::string expand_often(const std::string& call, const NativeLibrary& natives,
                           FastPathCounts& counts) {
    constexpr int kOften = 100;
    StringSink result;
    Engine engine(host, result, options, standard_builtins());
    engine.set_native_library(natives);
    engine.load_frozen_text("m4sh.m4f", frozen);
    std::string text = "m4_init[]m4_divert_push(0)";
    for (int i = 0; i < kOften; ++i) text += call + "\n";
    engine.expand_text("in", text + "m4_divert_pop(0)");
    BOOST_TEST(engine.finish() == 0);
    counts = engine.fast_path_counts();
    return result.text;
  }

  const char* const named = std::getenv("AC_MACRODIR");
  const std::string library = named != nullptr ? named : "/usr/share/autoconf";
  const std::string frozen = read_file(library + "/m4sugar/m4sh.m4f");
  SystemHost host{"m4"};
  EngineOptions options;
};

BOOST_FIXTURE_TEST_SUITE(native_forms, M4sh)

BOOST_AUTO_TEST_CASE(each_form_knows_the_library) {
  StringSink output;
  RunState state{host, output, options, standard_builtins()};
  load_frozen_state(state, "m4sh.m4f", frozen);
  state.files.push("in", std::make_unique<StringReader>("m4_init"), {});
  expand_plainly(state);
  for (const NativeForm& form : autoconf_native_library().forms) {
    const std::uint64_t found = fingerprint(form, state.symbols);
    BOOST_TEST(form.knows(found), library << ": " << form.name << " has 0x" << std::hex << found);
  }
}

BOOST_AUTO_TEST_CASE(each_form_is_taken_and_gives_what_the_text_gives) {
  const std::map<std::string_view, std::string> calls = {
      {"_AS_ESCAPE", "AS_ESCAPE([a \"b\" $c])"},
      {"_AS_QUOTE", "_AS_QUOTE([a \"b\" `c`])"},
      {"_AS_LITERAL_IF", "AS_LITERAL_IF([word], [yes], [no])"},
      {"m4_chomp", "m4_chomp([line\n])"},
      {"m4_expand", "m4_expand([a, [b] (c)])"},
      {"_m4_text_wrap_word", "m4_text_wrap([some words to wrap], [  ], [], [12])"},
      {"_m4_cond", "m4_cond([a], [b], [no], [c], [c], [yes])"},
      {"AS_LITERAL_IF", "AS_LITERAL_IF([a/b], [yes], [no])"},
      {"AS_LITERAL_WORD_IF", "AS_LITERAL_WORD_IF([word], [yes], [no])"},
      {"AS_IDENTIFIER_IF", "AS_IDENTIFIER_IF([word], [yes], [no])"},
      {"AS_ESCAPE", "AS_ESCAPE([a \"b\" $c])"},
      {"m4_map_args_w", "m4_map_args_w([ two\n words], [<], [>], [-])"},
      {"m4_defn", "m4_define([text], [[a]])m4_defn([text])"},
      {"m4_append", "m4_append([list], [a], [-])list"},
      {"_m4_append_uniq", "m4_append_uniq([list], m4_len(list), [-], [new], [old])list"},
      {"m4_ifval", "m4_ifval([a], [yes], [no])"},
      {"m4_ifnblank", "m4_ifnblank([ ], [yes], [no])"},
      {"m4_default", "m4_default([], [other])"},
      {"m4_provide_if", "m4_provide_if([name], [yes], [no])m4_provide([name])"},
      {"m4_shift2", "m4_shift2([a], [b], [c], [d])"},
      {"m4_shift3", "m4_shift3([a], [b], [c], [d])"},
      {"_m4_defun_pro", "m4_defun([inner], [x])m4_defun([outer], [inner])outer"},
      {"_m4_defun_epi", "m4_defun([inner], [x])m4_defun([outer], [inner])outer"},
  };
  const NativeLibrary all = autoconf_native_library();
  for (const NativeForm& form : all.forms) {
    BOOST_TEST_INFO_SCOPE(form.name);
    BOOST_REQUIRE(calls.contains(form.name));
    FastPathCounts with_form;
    FastPathCounts without;
    BOOST_TEST(expand_often(calls.at(form.name), {all.syntax, {&form, 1}}, with_form) ==
               expand_often(calls.at(form.name), {}, without));
    BOOST_TEST(with_form.native_calls > 0);
    BOOST_TEST(without.native_calls == 0);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace acm4::test
