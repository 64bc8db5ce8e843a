// Each primary and language, from a Makefile.am in memory. The expected lines are those that GNU's
// automake writes.
#include <boost/test/unit_test.hpp>

#include "autotools/automake/generator.hpp"
#include "autotools/automake/unsupported.hpp"
#include "bootstrap/in_memory.hpp"

namespace acm4::automake {
namespace {

struct WithAutomake : testing::InMemory {
  WithAutomake() {
    settings.job.here = here;
    settings.add_missing = true;
    call("AM_AUTOMAKE_VERSION", installed.version);
    call("AM_INIT_AUTOMAKE", "foreign");
    call("AC_CONFIG_FILES", "Makefile");
    for (const auto name : split("A AMDEP am__EXEEXT am__fastdepCC am__fastdepCXX"))
      call("AM_CONDITIONAL", name);
    for (const auto name : split("CC CXX F77 EXEEXT RANLIB YACC")) call("AC_SUBST_TRACE", name);
  }

  void call(const char* macro, std::string_view argument) {
    calls.push_back({macro, "configure.ac:1", false, {std::string(argument)}});
  }
  void make(std::string_view source) {
    put("Makefile.am", source);
    Disk disk(settings, installed.library, nullptr);
    Transcript transcript;
    const std::vector<Product> products =
        generate("configure.ac", calls, installed, disk, transcript);
    text = products.empty() ? "" : products[0].text;
    said.clear();
    for (const Message& message : transcript.all()) said += message.gnu_form("automake");
  }
  bool has_line(const std::string& line) const { return contains(text, "\n" + line + "\n"); }
  bool has_rule(const std::string& target) const { return contains(text, "\n" + target + ":"); }

  const Installed installed = find_installed("automake");
  Settings settings;
  std::vector<autotools::MacroCall> calls;
  std::string text;
  std::string said;
};

BOOST_FIXTURE_TEST_SUITE(automake_steps, WithAutomake)

BOOST_AUTO_TEST_CASE(an_included_file_knows_its_folder) {
  put("s/part.am", "%C%_x = %D%/f\n");
  make("include s/part.am\n");
  BOOST_TEST(has_line("s_x = s/f"));
}

BOOST_AUTO_TEST_CASE(a_program_is_linked_by_its_strongest_language) {
  make("bin_PROGRAMS = p\np_SOURCES = a.c b.cc c.f h.h\n");
  BOOST_TEST(has_line("am_p_OBJECTS = a.$(OBJEXT) b.$(OBJEXT) c.$(OBJEXT)"));
  BOOST_TEST(has_line("\t$(AM_V_CXXLD)$(CXXLINK) $(p_OBJECTS) $(p_LDADD) $(LIBS)"));
  BOOST_TEST(said == "Makefile.am: installing './depcomp'\n");
}

BOOST_AUTO_TEST_CASE(flags_of_its_own_give_a_target_objects_of_its_own) {
  make(
      "AUTOMAKE_OPTIONS = subdir-objects\nbin_PROGRAMS = s/p\ns_p_SOURCES = s/a.c\ns_p_CFLAGS = "
      "-g\n");
  BOOST_TEST(has_line("am_s_p_OBJECTS = s/p-a.$(OBJEXT)"));
  BOOST_TEST(has_line("s/p-a.o: s/a.c"));
}

BOOST_AUTO_TEST_CASE(an_extra_source_chooses_the_linker_before_the_default_source) {
  make("bin_PROGRAMS = p\nAM_DEFAULT_SOURCE_EXT = .cc\nEXTRA_p_SOURCES = e.c\n");
  BOOST_TEST(has_line("\t$(AM_V_CCLD)$(LINK) $(p_OBJECTS) $(p_LDADD) $(LIBS)"));
}

BOOST_AUTO_TEST_CASE(overlapping_definitions_give_the_objects_of_both) {
  make("f = a.c\nif A\nf = b.c\nendif\nbin_PROGRAMS = p\np_SOURCES = $(f)\n");
  BOOST_TEST(has_line("@A_TRUE@am__objects_1 = b.$(OBJEXT) a.$(OBJEXT)"));
  BOOST_TEST(has_line("@A_FALSE@am__objects_1 = a.$(OBJEXT)"));
}

BOOST_AUTO_TEST_CASE(two_sources_of_one_object_are_named_as_they_are_listed) {
  make("bin_PROGRAMS = p\np_SOURCES = n.x n.c\n.x.c:\n\t:\n");
  BOOST_TEST(contains(said, "object 'n.$(OBJEXT)' created by 'n.c' and 'n.x'"));
}

BOOST_AUTO_TEST_CASE(a_suffix_with_a_dot_within_it_is_left_to_gnu) {
  const std::string program = "SUFFIXES = .q .z.q .tab.c .o\nbin_PROGRAMS = p\np_SOURCES = x.q\n";
  BOOST_CHECK_THROW(make(program + ".q.z.q:\n\t:\n.z.q.o:\n\t:\n"), Unsupported);
  BOOST_CHECK_THROW(make(program + ".q.tab.c:\n\t:\n.tab.c.o:\n\t:\n"), Unsupported);
}

BOOST_AUTO_TEST_CASE(the_commands_of_a_shared_target_get_no_condition) {
  make("if A\ndistclean:\nendif\n");
  BOOST_TEST(has_line("@A_FALSE@distclean: distclean-am\n\t-rm -f $(am__CONFIG_DISTCLEAN_FILES)"));
}

BOOST_AUTO_TEST_CASE(a_name_that_makes_no_rule_is_left_to_gnu) {
  BOOST_CHECK_THROW(make("TESTS = *.txt\n"), Unsupported);
}

BOOST_AUTO_TEST_CASE(a_grammar_under_a_replacement_is_left_to_gnu) {
  const std::string program = "bin_PROGRAMS = p\nf = g.y m.c\np_SOURCES = ";
  BOOST_CHECK_THROW(make(program + "$(f:.c=.cc)\n"), Unsupported);
  BOOST_CHECK_THROW(make(program + "$(q:.c=.cc)\nq = g.q m.c\n.q.y:\n\t:\n"), Unsupported);
  make(program + "$(f:.y=.c)\n");
  BOOST_TEST(has_line("am__objects_1 = g.$(OBJEXT) m.$(OBJEXT)"));
}

BOOST_AUTO_TEST_CASE(a_library_with_two_destinations_is_left_to_gnu) {
  call("AC_SUBST_TRACE", "LIBTOOL");
  put("ltmain.sh", "");
  BOOST_CHECK_THROW(make("EXTRA_LTLIBRARIES = liba.la\nnoinst_LTLIBRARIES = liba.la\n"),
                    Unsupported);
}

BOOST_AUTO_TEST_CASE(a_warning_names_a_program_as_its_first_rule_does) {
  make("if A\np: a\nendif\np$(EXEEXT): b\n");
  BOOST_TEST(contains(said, "warning: p was already defined in condition A"));
}

BOOST_AUTO_TEST_CASE(a_rule_without_exeext_hides_the_users_own_with_it) {
  make("p: a\np$(EXEEXT): b\n");
  BOOST_TEST(contains(said, "Makefile.am:2: target 'p$(EXEEXT)' was defined here\n"));
}

BOOST_AUTO_TEST_CASE(a_replacement_without_a_name_draws_a_warning) {
  make("AUTOMAKE_OPTIONS = -Wportability\nv = $(:a=b)\n");
  BOOST_TEST(contains(said, "Makefile.am:2: warning: : non-POSIX variable name\n"));
}

BOOST_AUTO_TEST_CASE(only_a_value_of_one_long_line_is_wrapped) {
  const std::string words = joined(Words(300, "word"));
  make("one = " + words + "\ntwo = \\\n\t" + words + "\n");
  BOOST_TEST(!has_line("one = " + words));
  BOOST_TEST(has_line("two = \\\n\t" + words));
}

BOOST_AUTO_TEST_CASE(automakes_own_variables_under_a_condition_are_left_to_gnu) {
  for (const std::string name : {"RECURSIVE_TARGETS", "YFLAGS", "am__append_1"}) {
    BOOST_CHECK_THROW(make("SUBDIRS = .\nbin_PROGRAMS = p\np_SOURCES = g.y\nif A\n"
                           "p_SOURCES += a.c\n" +
                           name + " = x\nendif\n"),
                      Unsupported);
  }
}

BOOST_AUTO_TEST_CASE(a_library_is_archived_or_given_to_libtool) {
  call("AC_SUBST_TRACE", "LIBTOOL");
  put("ltmain.sh", "");
  make("noinst_LIBRARIES = liba.a\nlib_LTLIBRARIES = libb.la\n");
  BOOST_TEST(has_line("liba_a_AR = $(AR) $(ARFLAGS)"));
  BOOST_TEST(has_line("libb_la_OBJECTS = libb.lo"));
  BOOST_TEST(contains(text, "$(LINK) -rpath $(libdir) $(libb_la_OBJECTS)"));
}

BOOST_AUTO_TEST_CASE(a_grammar_gives_a_source_and_a_header) {
  make("bin_PROGRAMS = p\np_SOURCES = g.yy\nAM_YFLAGS = -d\n");
  BOOST_TEST(has_line("g.hh: g.cc"));
  BOOST_TEST(has_rule(".yy.cc"));
  BOOST_TEST(contains(said, "installing './ylwrap'"));
}

BOOST_AUTO_TEST_CASE(plain_files_are_installed_where_their_prefix_says) {
  call("AC_SUBST_TRACE", "PYTHON");
  make(
      "mydir = /m\nnobase_my_DATA = s/a\nbin_SCRIPTS = b\ninclude_HEADERS = c.h\nmy_PYTHON = "
      "d.py\n");
  for (const char* const target : {"install-nobase_myDATA", "install-binSCRIPTS",
                                   "install-includeHEADERS", "install-myPYTHON"})
    BOOST_TEST(has_rule(target), target);
}

BOOST_AUTO_TEST_CASE(a_page_goes_to_the_section_of_its_suffix) {
  make("man_MANS = a.1 b.3pm\n");
  BOOST_TEST((has_rule("install-man1") && has_rule("install-man3") && !has_rule("install-man2")));
}

BOOST_AUTO_TEST_CASE(a_manual_gets_a_rule_for_its_version_file) {
  put("m.texi", "@setfilename m.info\n@include version.texi\n");
  make("info_TEXINFOS = m.texi\n");
  BOOST_TEST(has_line("$(srcdir)/m.info: m.texi $(srcdir)/version.texi"));
  BOOST_TEST(has_rule("$(srcdir)/stamp-vti"));
}

BOOST_AUTO_TEST_CASE(only_the_parallel_harness_has_logs) {
  make("TESTS = a b.test\n");
  BOOST_TEST((has_line("a.log: a") && has_rule(".test.log")));
  make("AUTOMAKE_OPTIONS = serial-tests\nTESTS = a b.test\n");
  BOOST_TEST((has_rule("check-TESTS") && !has_rule(".test.log")));
}

BOOST_AUTO_TEST_CASE(a_release_has_the_usual_files_and_every_subfolder) {
  put("README.md", "");
  put("s/file", "");
  make("if A\nSUBDIRS = s\nendif\n");
  BOOST_TEST(has_line("am__DIST_COMMON = $(srcdir)/Makefile.in README.md"));
  BOOST_TEST(has_line("DIST_SUBDIRS = s"));
}

BOOST_AUTO_TEST_CASE(gnus_conventions_ask_for_files) {
  make("AUTOMAKE_OPTIONS = gnu\n");
  BOOST_TEST(text.empty());
  BOOST_TEST(said.starts_with("Makefile.am: error: required file './AUTHORS' not found\n"));
}

BOOST_AUTO_TEST_CASE(an_option_also_counts_for_the_lines_before_it) {
  make("a := b\nAUTOMAKE_OPTIONS = -Wportability -Werror\n");
  BOOST_TEST(text.empty());
  BOOST_TEST(said ==
             "automake: warnings are treated as errors\nMakefile.am:1: warning: ':='-style "
             "assignments are not portable\n");
}

BOOST_AUTO_TEST_CASE(another_language_is_left_to_gnus_program) {
  BOOST_CHECK_THROW(make("bin_PROGRAMS = p\np_SOURCES = a.vala\n"), Unsupported);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace acm4::automake
