#include "autotools/aclocal/aclocal.hpp"

#include <boost/test/unit_test.hpp>

#include "bootstrap/in_memory.hpp"

namespace acm4::autotools {
namespace {

// The macro files of other packages are in memory too.
struct WithSystemMacros : testing::InMemory {
  WithSystemMacros() {
    put("/memory/system/pear.m4", "# serial 5\nAC_DEFUN([PEAR], [system pear])\n");
    put("/memory/system/plum.m4", "AC_DEFUN([PLUM], [system plum])\n");
    put("configure.ac", script("AC_CONFIG_MACRO_DIRS([m4])\nPEAR"));
    here.make_folders("m4");
    settings.job.here = here;
    settings.system_folder = "/memory/system";
  }

  AclocalResult run() {
    Reporter reporter("aclocal", here.console());
    MacroTracer tracer;
    return run_aclocal(settings, Automake(), reporter, {scans, tracer});
  }

  AclocalSettings settings;
  ScanCache scans;
};

BOOST_FIXTURE_TEST_SUITE(aclocal_in_memory, WithSystemMacros)

BOOST_AUTO_TEST_CASE(only_the_files_of_macros_that_are_called_are_copied) {
  put("configure.ac", script("PEAR\nm4_if([a], [b], [PLUM])"));
  BOOST_TEST(run().status == 0);
  BOOST_TEST(contains(text_of("aclocal.m4"), "system pear"));
  BOOST_TEST(!contains(text_of("aclocal.m4"), "system plum"));
}

BOOST_AUTO_TEST_CASE(a_file_of_the_project_wins_and_is_included) {
  put("m4/pear.m4", "# serial 1\nAC_DEFUN([PEAR], [own pear])\n");
  run();
  BOOST_TEST(text_of("aclocal.m4").ends_with("m4_include([m4/pear.m4])\n"));
  BOOST_TEST(!contains(text_of("aclocal.m4"), "system pear"));
}

BOOST_AUTO_TEST_CASE(install_replaces_only_a_file_with_a_lower_serial_number) {
  settings.install = true;
  put("m4/pear.m4", "# serial 6\nAC_DEFUN([PEAR], [own pear])\n");
  run();
  BOOST_TEST(contains(text_of("m4/pear.m4"), "own pear"));
  put("m4/pear.m4", "# serial 4\nAC_DEFUN([PEAR], [own pear])\n");
  run();
  BOOST_TEST(text_of("m4/pear.m4") == text_of("/memory/system/pear.m4"));
}

BOOST_AUTO_TEST_CASE(dirlist_may_have_braces_and_wildcards) {
  put("/memory/system/dirlist", "/memory/{none,mo*}/m? # a comment\n");
  put("/memory/more/m4/fig.m4", "AC_DEFUN([FIG], [a fig])\n");
  put("configure.ac", script("FIG"));
  run();
  BOOST_TEST(contains(text_of("aclocal.m4"), "a fig"));
}

BOOST_AUTO_TEST_CASE(an_output_that_is_up_to_date_is_left_alone) {
  BOOST_TEST(run().has_changed_files);
  const std::optional<FileState> first = here.state("aclocal.m4");
  settings.job.is_part_of_autoreconf = true;
  BOOST_TEST(!run().has_changed_files);
  BOOST_TEST((here.state("aclocal.m4") == first));
}

BOOST_AUTO_TEST_CASE(a_failed_expansion_keeps_the_old_output) {
  put("aclocal.m4", "old");
  put("configure.ac", script("PEAR\nm4_fatal([broken])"));
  BOOST_TEST(run().status == 1);
  BOOST_TEST(contains(printed, "configure.ac:3: error: broken"));
  BOOST_TEST(text_of("aclocal.m4") == "old");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace acm4::autotools
