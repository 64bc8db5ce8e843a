"""What random_makefiles.py mixes into half of its files: forms that few Makefile.am files have."""

import re

SOURCES = ("./a.c a.tab.c a-b.c @EXTRA@.c $(builddir)/g.c $(top_builddir)/o/g.c ${srcdir}/s/r.c "
           "p.F90 q.mm r.upc k.lpp s/g.ypp c.c++ t.C x.def s/../b.c s/n.x n.i i.inc s/h.hpp e.sx "
           "$(unknown) $(other:.c=.h) $(more:%.c=%.y) $(dir)/v.c ${other} s/a.c o.o $(NULL) j.for")
LIBRARIES = ("@ALLOCA@ $(ALLOCA) @LTLIBOBJS@ $(LIBOBJS) -dlopen $(top_builddir)/o/libo.la s/libr.a "
             "${libs} $(libs:.a=.la) -l$(EXTRA) @EXTRA@/libe.a $(x_OBJECTS) $(unknown) -dlpreopen")
PROGRAMS = "a-b a.b c++ s/x ./d x$(EXEEXT) $(unknown) @EXTRA@ $(files) t.test s/t/u"
FILES = ("$(srcdir)/f $(top_srcdir)/g @EXTRA@ *.txt $(files:=.x) ${files} $(unknown) ../f a$$b "
         "README f.1 $(NULL)")
WORDS = {"_SOURCES": SOURCES, "more": SOURCES, "ADD": LIBRARIES, "libs": LIBRARIES,
         "_PROGRAMS": PROGRAMS, "TESTS": PROGRAMS, "_LIBRARIES": "lib-x.a libc++.a $(unknown) x.a",
         "_LTLIBRARIES": "lib-x.la s/t/libz.la $(unknown) mod.la", "_DATA": FILES, "files": FILES,
         "_HEADERS": FILES, "_SCRIPTS": FILES, "_PYTHON": FILES, "FILES": FILES, "_DIST": FILES,
         "_MANS": "s/x.8 a.n $(files) @EXTRA@ b.1x c.man $(unknown) d.l e.0",
         "SUBDIRS": "./s s/ .."}

TOPICS = [
    {"libexec_PROGRAMS": "v w-1", "dist_v_SOURCES": "v.c v2.l v3.y", "v_LFLAGS": "-i",
     "nodist_EXTRA_v_SOURCES": "dummy.cc", "EXTRA_v_DEPENDENCIES": "dep", "v_FFLAGS": "-O",
     "w_1_SOURCES": "v.c w.S w2.m w3.f90", "w_1_CCASFLAGS": "-g", "w_1_OBJCFLAGS": "-g",
     "w_1_FCFLAGS": "-g", "w_1_LDADD": "$(LDADD) $(libs)", "v_LIBTOOLFLAGS": "--tag=CC"},
    {"EXTRA_LTLIBRARIES": "libx.la liby.la", "plugindir": "/p", "plugin_LTLIBRARIES": "libu.la",
     "nobase_plugin_LTLIBRARIES": "s/libs.la", "libx_la_SOURCES": "x1.c s/x2.c x3.S",
     "nodist_libx_la_SOURCES": "g.c g.y", "libx_la_CPPFLAGS": "-DX", "libx_la_LINK": "$(LINK)",
     "libu_la_LIBADD": "libx.la $(libs)", "libu_la_DEPENDENCIES": "dep", "AM_LIBTOOLFLAGS": "-q"},
    {"check_LIBRARIES": "libt.a", "EXTRA_LIBRARIES": "libe.a", "libt_a_SOURCES": "t1.c t2.ll",
     "libt_a_SHORTNAME": "T", "libt_a_CFLAGS": "-g", "libt_a_RANLIB": ":", "ARFLAGS": "r",
     "pkglib_LIBRARIES": "s/libk.a"},
    {"sysconf_DATA": "f", "nodist_html_DATA": "g", "check_DATA": "f", "EXTRA_DATA": "g",
     "oldinclude_HEADERS": "h.h", "EXTRA_SCRIPTS": "f", "nodist_noinst_SCRIPTS": "g",
     "pyexec_PYTHON": "p.py", "dist_lisp_DATA": "l.el", "lispdir": "/l", "man_MANS": "a.1"},
]
# Automake itself defines these, or gives them a meaning.
VARIABLES = ("COMPILE LINK CCLD CXXLD CXXLINK LTCOMPILE DEFS LIBS CC YFLAGS LFLAGS CPPFLAGS LEX "
             "CXXFLAGS DIST_COMMON DIST_SOURCES SOURCES depcomp DEPDIR AR RECURSIVE_TARGETS VPATH "
             "AM_RECURSIVE_TARGETS INFO_DEPS TEST_LOGS TEST_SUITE_LOG TEXINFO_TEX DVIS MAKEINFO "
             "CONFIG_CLEAN_FILES CONFIG_HEADER ACLOCAL_M4 mkinstalldirs subdir distdir DISTFILES "
             "pkgdatadir bindir man1dir AM_V_GEN AM_V_CC AM_V_at YLWRAP py_compile LOG_DRIVER "
             "TEST_LOG_COMPILE GZIP_ENV DIST_ARCHIVES ETAGS LISP NROFF am__installdirs EXEEXT "
             "CONFIG_STATUS_DEPENDENCIES ACLOCAL_AMFLAGS DEJATOOL AM_TESTS_ENVIRONMENT transform "
             "LIBOBJDIR LIBTOOL RANLIB SHELL am__append_1 am__objects_1 am__EXEEXT_1").split()
TARGETS = ("all all-am install install-am install-exec-am install-data uninstall clean distclean "
           "mostlyclean-generic maintainer-clean check check-TESTS check-am recheck dist distdir "
           "distdir-am installdirs installcheck-local install-man install-man1 install-binPROGRAMS "
           "install-info-am install-html-local dvi info-local pdf-am ctags TAGS ID Makefile .c.o "
           ".c.lo .cc.obj .y.c .x.o .x.lo .i.x .x.cc .texi.info .test.log t.log x a.o x-a.o g.c "
           "g.h libq.a libl.la m.info $(srcdir)/version.texi s/$(am__dirstamp) .PRECIOUS .MAKE "
           "TODO .DELETE_ON_ERROR $(x_OBJECTS) $(DEPDIR) clean-libtool distclean-compile deep "
           "distclean-local uninstall-local install-strip dist-info").split()
LINES = ["a ?= b", "a != echo b", "x: CFLAGS += -g", "vpath %.c s", "override v = 1", "v=", "\t",
         "define lines\n\techo\nendef", "a b: c", "a \\\n b: c", "a: b \\\n\tc\n\t:", "a: | b",
         "a:\nif A\n\tb\nelse\n\tc\nendif\n\td", "a:\n\tb\n# Inside.\n\tc", "a:\n\tb\n\n\tc",
         "a:\n\t@# Quiet.\n\tb=c; \\\n## Private.\n\td", "v = a\\#b", "v = $(wildcard *.c)",
         "v = $$(a) $(a b) $(<D) $()", "if TRUE\nv = 1\nendif", "if FALSE\nv = 1\na: b\nendif",
         "if !FALSE\nEXTRA_DIST += z\nendif", " ifeq ($(a),b)\n v = 1\n endif", "### Three.",
         "  # Indented.", "@EXTRA@: a", "@A_TRUE@v = 1", "include $(srcdir)/part.am",
         "include $(v)", "sinclude f.mk", "v = " + "long " * 210, "a$(v) = 1", ".SUFFIXES: .q",
         "a:=b", "a::=b", "$(files): a", "a: b = c", "a.b.c: d", "%D%/a: %C%_b", "_v = 1",
         "v.w = 1", "# \\\n"]

# Each is a line of configure.ac about the folder of a Makefile.am, and some files in that.
NEIGHBOURS = [("AC_CONFIG_HEADERS([HERE/h.h])", "h.h.in"), ("AC_CONFIG_FILES([HERE/f])", "f.in"),
              ("AC_CONFIG_HEADERS([HERE/s/i.h:HERE/i.hin:made.in])", "i.hin"),
              ("AC_CONFIG_FILES([HERE/run:HERE/s/run.sh], [chmod +x HERE/run])", "s/run.sh"),
              ("AC_CONFIG_FILES([HERE/s/h HERE/x.1:HERE/s/h])", "s/h.in"),
              ("AC_CONFIG_LINKS([HERE/l.h:HERE/s/l.h HERE/same:HERE/same])", "s/l.h same"),
              ("AM_COND_IF([A], [AC_CONFIG_FILES([HERE/g.txt])])", "g.txt.in"),
              ("", "README README.md NEWS.md TODO"), ("", "COPYING ChangeLog depcomp texinfo.tex"),
              ("", "mdate-sh ylwrap version.texi x.c acconfig.h THANKS")]

# Each is a pattern, and what may take its place.
LAYOUTS = [(r" = ", ["=", "\t=\t", " =  ", " = \\\n\t", " := "]), (r" \+= ", ["+=", " +=\\\n "]),
           (r"\$\((\w+)\)", [r"${\1}"]), (r"^(?=\w+ \+?=)", [" ", "# Before.\n", "\n", "\n#\n\n"]),
           (r"(?<=\w)$", [" ", "\t", " # After.", " ## After."]),
           (r"^if ", ["if  ", "\n# If.\nif "]),
           (r"\\\n  ", ["\\\n\t", "\\\n", "\\\n## Private.\n  ", "\\\n  \\\n  ", "\\ \n  "]),
           (r"^(else|endif)$", [r"\1 # End.", r"# Last.\n\1", r"\n\1\n"]),
           (r"\A", ["# Top.\n\n", "# Top.\n", "\n", "## Private.\n\n# Top.\n\n# Second.\n"]),
           (r"\n\Z", ["", "\n\n", "\n# End.\n", "\n\n# End.\n\n"])]


def words(name):
    """The rare words for the variable of this name."""
    return next((text.split() for end, text in WORDS.items() if name.endswith(end)), [])


def line(chance):
    kind = chance.randrange(3)
    if kind == 0:
        return f"{chance.choice(VARIABLES)} {chance.choice(['=', '=', '=', '+='])} own"
    if kind == 1:
        return chance.choice(TARGETS) + chance.choice([":", ": f", ":\n\t:", ":: f"])
    return chance.choice(LINES)


def roughened(chance, text):
    for pattern, others in chance.sample(LAYOUTS, chance.randint(0, 4)):
        def change(found, others=others):
            return found.expand(chance.choice(others)) if chance.random() < 0.3 else found[0]

        text = re.sub(pattern, change, text, flags=re.MULTILINE)
    return text
