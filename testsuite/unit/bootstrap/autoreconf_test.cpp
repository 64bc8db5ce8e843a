#include "autotools/autoreconf/autoreconf.hpp"

#include <boost/test/unit_test.hpp>
#include <chrono>
#include <future>

#include "base/interrupts.hpp"
#include "bootstrap/in_memory.hpp"

namespace acm4::autotools {
namespace {

using Lines = std::vector<std::string>;

struct WithAutoreconf : testing::InMemory {
  WithAutoreconf() {
    here.set_variable("AUTOMAKE", "my-automake");
    here.set_variable("AUTOPOINT", "my-autopoint");
    settings.job.here = here;
    settings.install = true;
  }

  void use_automake(const std::string& more = "") const {
    put("configure.ac",
        script("AM_INIT_AUTOMAKE([foreign])\nAC_CONFIG_FILES([Makefile])\n" + more));
    put("Makefile.am", "");
    put("missing", "");
  }
  int run() const { return run_autoreconf(settings); }

  AutoreconfSettings settings;
};

BOOST_FIXTURE_TEST_SUITE(autoreconf_in_memory, WithAutoreconf)

BOOST_AUTO_TEST_CASE(a_plain_project_needs_no_other_program) {
  put("configure.ac", script("AC_CONFIG_HEADERS([config.h])"));
  BOOST_TEST(run() == 0);
  BOOST_TEST(text_of("configure").starts_with("#! /bin/sh\n"));
  BOOST_TEST(contains(text_of("config.h.in"), "#undef PACKAGE_NAME"));
  BOOST_TEST(commands.empty());
}

BOOST_AUTO_TEST_CASE(autopoint_comes_first_and_automake_last) {
  use_automake("AM_GNU_GETTEXT_VERSION([0.19])\nm4_define([AM_GNU_GETTEXT])AM_GNU_GETTEXT");
  std::vector<bool> had_script;
  on_command = [&](const Command& command) {
    if (!contains(command.text, "--version")) had_script.push_back(here.exists("configure"));
    return 0;
  };
  settings.job.force = true;
  BOOST_TEST(run() == 0, printed);
  std::erase_if(commands, [](const std::string& line) { return contains(line, "--version"); });
  BOOST_TEST(commands == (Lines{"project: my-autopoint --force",
                                "project: my-automake --add-missing --copy --force-missing"}),
             boost::test_tools::per_element());
  BOOST_TEST((had_script == std::vector{false, true}));
}

BOOST_AUTO_TEST_CASE(an_excluded_tool_does_not_run_under_any_version) {
  use_automake();
  settings.excluded = {"automake"};
  BOOST_TEST(run() == 0, printed);
  BOOST_TEST(commands.empty());
}

BOOST_AUTO_TEST_CASE(an_aclocal_m4_that_was_written_by_hand_stays) {
  put("configure.ac", script("MINE"));
  put("aclocal.m4", "AC_DEFUN([MINE], [echo by hand])\n");
  BOOST_TEST(run() == 0);
  BOOST_TEST(text_of("aclocal.m4") == "AC_DEFUN([MINE], [echo by hand])\n");
  BOOST_TEST(contains(text_of("configure"), "echo by hand"));
}

BOOST_AUTO_TEST_CASE(a_missing_script_is_an_error_unless_it_may_be_installed) {
  put("configure.ac", script("AC_CONFIG_AUX_DIR([aux])\nAC_PROG_INSTALL"));
  settings.install = false;
  BOOST_TEST(run() == 1);
  BOOST_TEST(contains(printed, "required file 'install-sh' not found"));
  settings.install = true;
  BOOST_TEST(run() == 0);
  BOOST_TEST(here.is_regular_file("aux/install-sh"));
}

BOOST_AUTO_TEST_CASE(what_a_failed_automake_has_left_unfinished_is_put_back) {
  use_automake();
  put("Makefile.in", "old");
  on_command = [&](const Command& command) {
    if (!contains(command.text, "--print-libdir")) put("Makefile.in", "half");
    return 7;
  };
  BOOST_TEST(run() == 7);
  BOOST_TEST(text_of("Makefile.in") == "old");
  BOOST_TEST(contains(printed, "automake failed in '.' with exit status: 7"));
}

BOOST_AUTO_TEST_CASE(an_interrupted_automake_leaves_the_old_files) {
  use_automake();
  on_command = [&](const Command& /*command*/) -> int {
    put("Makefile.in", "half");
    throw Interrupted{2};
  };
  BOOST_CHECK_THROW(run(), Interrupted);
  BOOST_TEST(!here.exists("Makefile.in"));
}

BOOST_AUTO_TEST_CASE(subpackages_run_side_by_side_and_speak_in_order) {
  put("configure.ac", script("AC_CONFIG_SUBDIRS([one two])"));
  for (const std::string name : {"one", "two"}) {
    put(name + "/aclocal.m4", "");
    const std::string warning = "m4_warn([syntax], [in " + name + "])";
    put(name + "/configure.ac", script(("m4_syscmd([" + name + "])").append(warning)));
  }
  // The first goes on only once the second has started.
  std::promise<void> started;
  on_command = [&, has_started = started.get_future().share()](const Command& command) {
    if (command.text == "two") started.set_value();
    return has_started.wait_for(std::chrono::minutes(1)) == std::future_status::ready ? 0 : 1;
  };
  settings.jobs = 2;
  BOOST_TEST(run() == 0);
  BOOST_TEST(printed.find("in one") < printed.find("in two"));
  BOOST_TEST(contains(printed, "in two"));
  std::ranges::sort(commands);
  BOOST_TEST(commands == (Lines{"one: one", "two: two"}), boost::test_tools::per_element());
  BOOST_TEST(here.exists("two/configure"));
}

BOOST_AUTO_TEST_CASE(a_failed_subpackage_stops_the_run_and_silences_the_later_ones) {
  put("configure.ac", script("AC_CONFIG_SUBDIRS([one two])"));
  put("one/configure.ac", script("m4_fatal([broken])"));
  put("two/configure.ac", script("m4_warn([syntax], [in two])"));
  for (const unsigned jobs : {1U, 2U}) {
    settings.jobs = jobs;
    printed.clear();
    BOOST_TEST(run() == 1);
    BOOST_TEST(contains(printed, "aclocal failed in 'one'"));
    BOOST_TEST(!contains(printed, "in two"));
    BOOST_TEST(!here.exists("configure"));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace acm4::autotools
