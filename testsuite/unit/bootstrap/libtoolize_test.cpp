#include "autotools/libtoolize/libtoolize.hpp"

#include <boost/test/unit_test.hpp>

#include "bootstrap/in_memory.hpp"

namespace acm4::autotools {
namespace {

// Libtool itself is in memory too.
struct WithLibtool : testing::InMemory {
  WithLibtool() {
    put("/memory/libtool/aux/ltmain.sh", "package_revision=2.4.7\n");
    put("/memory/libtool/m4/libtool.m4", "# serial 59 LT_INIT\nAC_DEFUN([LT_INIT])\n");
    for (const std::string name :
         {"ltoptions.m4", "ltsugar.m4", "ltversion.m4", "lt~obsolete.m4"}) {
      put("/memory/libtool/m4/" + name, "# serial 8 " + name + "\n");
    }
    put("configure.ac", script("AC_CONFIG_AUX_DIR([aux])\nAC_CONFIG_MACRO_DIRS([m4])\nLT_INIT"));
    settings.copy = true;
  }

  LibtoolizeResult run() {
    const Libtool libtool{"libtoolize", "2.4.7", "2.4.7", "/memory/libtool/aux",
                          "/memory/libtool/m4"};
    Reporter reporter("libtoolize", here.console());
    ConsoleSink output(here.console(), StandardStream::kOutput);
    return run_libtoolize(here, settings, libtool, reporter, output);
  }

  LibtoolizeSettings settings;
};

BOOST_FIXTURE_TEST_SUITE(libtoolize_in_memory, WithLibtool)

BOOST_AUTO_TEST_CASE(files_go_into_the_folders_that_the_project_names) {
  BOOST_TEST(run().has_changed_files);
  BOOST_TEST(text_of("aux/ltmain.sh") == "package_revision=2.4.7\n");
  BOOST_TEST(text_of("m4/ltsugar.m4") == "# serial 8 ltsugar.m4\n");
  BOOST_TEST(!run().has_changed_files);
  BOOST_TEST(commands.empty());
}

BOOST_AUTO_TEST_CASE(without_copy_they_are_links) {
  settings.copy = false;
  BOOST_TEST(run().status == 0);
  BOOST_TEST(files.link_target(here.resolve("aux/ltmain.sh")).value_or("") ==
             "/memory/libtool/aux/ltmain.sh");
}

BOOST_AUTO_TEST_CASE(an_older_file_is_replaced_and_a_newer_one_only_by_force) {
  put("m4/ltoptions.m4", "# serial 7 ltoptions.m4\n");
  put("m4/ltsugar.m4", "# serial 10 ltsugar.m4\n");
  run();
  BOOST_TEST(text_of("m4/ltoptions.m4") == "# serial 8 ltoptions.m4\n");
  BOOST_TEST(text_of("m4/ltsugar.m4") == "# serial 10 ltsugar.m4\n");
  BOOST_TEST(contains(printed, "'m4/ltsugar.m4' is newer"));
  settings.force = true;
  run();
  BOOST_TEST(text_of("m4/ltsugar.m4") == "# serial 8 ltsugar.m4\n");
}

BOOST_AUTO_TEST_CASE(the_scripts_go_beside_an_install_sh_in_a_parent_folder) {
  put("configure.ac", script("LT_INIT"));
  put("../install-sh", "");
  run();
  BOOST_TEST(here.exists("/memory/ltmain.sh"));
  BOOST_TEST(!here.exists("ltmain.sh"));
}

BOOST_AUTO_TEST_CASE(a_macro_folder_that_conflicts_with_the_makefile_is_an_error) {
  put("Makefile.am", "ACLOCAL_AMFLAGS = -I other\n");
  BOOST_TEST(run().status == 1);
  BOOST_TEST(contains(printed, "conflicts with ACLOCAL_AMFLAGS=-I other"));
  BOOST_TEST(!here.exists("m4"));
}

BOOST_AUTO_TEST_CASE(a_dry_run_and_a_project_with_libltdl_change_nothing) {
  settings.dry_run = true;
  BOOST_TEST(!run().has_changed_files);
  settings.dry_run = false;
  put("configure.ac", script("LT_INIT\nLTDL_INIT"));
  BOOST_TEST(run().needs_gnu_program);
  BOOST_TEST(files.list("/memory/project") == std::vector<std::string>{"configure.ac"});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace acm4::autotools
