#include "autotools/advice/left_macros.hpp"

#include <boost/test/unit_test.hpp>
#include <string>

namespace acm4::advice {
namespace {

// The scan goes in steps of 16 bytes, so each text is tried at each distance from both ends.
void check_at_each_offset(const std::string& text, bool has_macro) {
  constexpr std::size_t kOffsets = 18;
  for (std::size_t before = 0; before < kOffsets; ++before) {
    for (const std::size_t after : {std::size_t{0}, before, 2 * kOffsets}) {
      const std::string whole = std::string(before, '\n') + text + std::string(after + 1, '\n');
      BOOST_TEST_INFO(text);
      BOOST_TEST(may_have_left_macros(whole) == has_macro);
      BOOST_TEST_INFO(text);
      BOOST_TEST(macros_left_in(whole, shell::Script(whole)).empty() != has_macro);
    }
  }
}

BOOST_AUTO_TEST_SUITE(left_macros)

BOOST_AUTO_TEST_CASE(the_quick_scan_finds_a_macro_wherever_a_command_can_start) {
  for (const std::string call : {"AX_FOO(a, b)", "AX_FOO", "gl_INIT", "my_check(a)"}) {
    for (const std::string& text :
         {call, "  " + call + " # why", "if :; then " + call + "; fi", "test a && " + call,
          "case a in b) " + call + " ;; esac", "a='b'\n" + call, "f() { " + call + "; }",
          "cat <<_END\ntext\n_END\n" + call, "echo $((1 << n))\n" + call,
          "# cat <<END\n" + call + "\ncat <<END\nEND",
          "a=`cat <<END\nEND`\n" + call + "\ncat <<END\nEND", "# Some text = 'x\n" + call,
          "sed 's/a/b='\n" + call}) {
      check_at_each_offset(text, true);
    }
  }
}

BOOST_AUTO_TEST_CASE(it_passes_over_what_every_configure_has) {
  for (const std::string text :
       {"ac_subst_vars='LIB_A\nPKG_CONFIG\nPATH_SEPARATOR'", "PKG_CONFIG=x", "echo $PKG_CONFIG",
        "cat <<\\_ACEOF >a.c\nFD_ZERO(&set);\nAC_LIKE\n_ACEOF", "# AC_INIT(a); AC_B(c)",
        "as_fn_exit ()\n{\n  :\n}", "func_x() {\n  :\n}", "export LC_ALL",
        "f \"#if HAVE_A\n#endif\"", "awk '{ a; to_b(c) }'"}) {
    check_at_each_offset(text, false);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace acm4::advice
