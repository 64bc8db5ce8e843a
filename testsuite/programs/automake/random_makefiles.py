"""Seeded Makefile.am files, and packages for them."""

import random

import rare_forms

SOURCES = ("a.c b.c c.cc d.cpp h.h s/e.c s/t/f.cc g.y k.l p.yy s/q.l u.f v.f90 w.F x.S y.s z.m "
           "../up.c $(srcdir)/r.c $(top_srcdir)/o/r2.c n.x README $(more) $(other) $(more:.c=.cc)")
PLAIN_SOURCES = "a.c b.c c.cc h.h s/e.c $(more) $(other)"
LIBRARIES = "libq.a libl.la -lm -L. @EXTRA@ $(EXTRA) $(libs) @LIBOBJS@ $(LTLIBOBJS) o.$(OBJEXT)"
FILES = "f g.txt s/h $(files)"
# Each topic has variables that belong together, with the words that they may have.
TOPICS = [
    {"bin_PROGRAMS": "x y s/z", "x_SOURCES": SOURCES, "x_CFLAGS": "-g -O", "x_LDADD": LIBRARIES,
     "x_LDFLAGS": "-s", "nodist_x_SOURCES": PLAIN_SOURCES, "EXTRA_x_SOURCES": "e1.c e2.cc",
     "x_DEPENDENCIES": "dep", "x_YFLAGS": "-d -v", "x_SHORTNAME": "X"},
    {"check_PROGRAMS": "t u s/t", "t_SOURCES": PLAIN_SOURCES, "t_CPPFLAGS": "-DT",
     "s_t_SOURCES": SOURCES, "s_t_CXXFLAGS": "-O", "t_LINK": "$(LINK)", "LDADD": LIBRARIES},
    {"noinst_PROGRAMS": "n $(more_programs)", "more_programs": "n2 n3$(EXEEXT)",
     "EXTRA_PROGRAMS": "n2 n4", "AM_DEFAULT_SOURCE_EXT": ".cc", "nobase_libexec_PROGRAMS": "s/w"},
    {"noinst_LIBRARIES": "libq.a s/libr.a", "libq_a_SOURCES": SOURCES, "libq_a_LIBADD": LIBRARIES,
     "libq_a_CPPFLAGS": "-DQ", "libq_a_AR": "ar r", "lib_LIBRARIES": "libi.a"},
    {"lib_LTLIBRARIES": "libl.la s/libm.la",
     "libl_la_SOURCES": "l1.c l2.cc s/l3.c l4.y l5.f $(more)",
     "libl_la_LIBADD": LIBRARIES, "libl_la_LDFLAGS": "-module -static", "libl_la_CFLAGS": "-g",
     "libl_la_LIBTOOLFLAGS": "--quiet", "noinst_LTLIBRARIES": "libn.la",
     "pkglib_LTLIBRARIES": "libp.la", "check_LTLIBRARIES": "libc.la", "sbin_PROGRAMS": "sb"},
    {"more": "m.c n.cc n.h $(other)", "other": "o.c 0 p.h", "libs": "l.a -lz $(EXTRA)",
     "files": "i j/k"},
    {"AM_CFLAGS": "-W", "AM_YFLAGS": "-d", "AM_CPPFLAGS": "-I$(srcdir)", "CFLAGS": "-O",
     "LDFLAGS": "-s", "INCLUDES": "-I.", "DEFAULT_INCLUDES": "-I..", "AM_LDFLAGS": "-s"},
    {"include_HEADERS": "h.h s/i.h", "nobase_nodist_pkginclude_HEADERS": "s/j.h",
     "noinst_HEADERS": "k.h $(files)", "check_HEADERS": "l.h"},
    {"nobase_dist_pkgdata_DATA": FILES, "doc_DATA": FILES, "dist_noinst_DATA": FILES,
     "mydir": "$(prefix)/my", "my_DATA": FILES, "myexecdir": "/e", "dist_myexec_SCRIPTS": FILES},
    {"bin_SCRIPTS": "run", "dist_check_SCRIPTS": FILES, "nobase_pkglibexec_SCRIPTS": FILES},
    {"dist_man_MANS": "x.1 y.3 z.3pm", "man5_MANS": "c.man", "notrans_man_MANS": "n.7 x.1",
     "notrans_nodist_man8_MANS": "d.8"},
    {"info_TEXINFOS": "m.texi v.texi s/d.texi", "m_TEXINFOS": "part.texi",
     "AM_MAKEINFOFLAGS": "--no-split", "DISTCLEANFILES": "m.info tmp"},
    {"python_PYTHON": "a.py s/b.py", "nobase_nodist_pkgpython_PYTHON": "s/c.py",
     "noinst_PYTHON": "d.py"},
    {"TESTS": "t u v.test w.sh s/t $(check_PROGRAMS) $(files)", "XFAIL_TESTS": "t v.test",
     "TEST_EXTENSIONS": ".sh .test .py", "SH_LOG_DRIVER": "drive", "LOG_COMPILER": "sh"},
    {"SUBDIRS": ". s @EXTRA@ $(folders)", "folders": "s", "DIST_SUBDIRS": "s"},
    {"BUILT_SOURCES": "gen.h a.c", "CLEANFILES": "gen.h *.tmp", "MOSTLYCLEANFILES": "a",
     "MAINTAINERCLEANFILES": "b", "EXTRA_DIST": FILES, "SUFFIXES": ".x .i", "ETAGS_ARGS": "-l",
     "TAGS_FILES": "f"},
]
LINES = [
    "", "\n", "# A comment.", "# A comment \\\n  that goes on.", "## A private comment.",
    "all-local:\n\t:", "clean-local install-data-hook: f\n\trm -f g \\\n\t  h",
    "install-exec-hook:\n\t:", "uninstall-hook:", "dist-hook:\n\t:", "check-local: ; :",
    "installdirs-local:", "html:\n\t:", "install-data-local:\n\t:", "distcheck-hook:",
    "clean-am:", "tags:", "x$(EXEEXT):\n\t:", "a.$(OBJEXT): h.h", "README:\n\t:", ".PHONY: f",
    ".c.i:\n\tcp $< $@", ".x.c:\n\tcp $< $@", "%.o: %.q\n\t$(shell true) $(@D)", "f:: g", "v := 1",
    "w = $(v_$(V)) # A remark.", "export v", "-include f.mk", "include part.am",
    "include $(top_srcdir)/shared.am", "EXTRA = 1", "prefix += x", "@EXTRA@", "deep-local:",
]
OPTIONS = ("subdir-objects subdir-objects subdir-objects serial-tests no-dependencies -Wall -Wnone "
           "-Wno-portability dist-xz nostdinc no-dist no-installman no-exeext std-options dejagnu "
           "info-in-builddir no-installinfo no-texinfo.tex filename-length-max=99 1.11").split()
CONDITIONS = ["A", "!A", "B", "!B", "C"]

PACKAGE_LINES = ["AC_CONFIG_HEADERS([config.h])", "AC_CONFIG_HEADERS([o/other.h])",
                 "AM_MAINTAINER_MODE", "AM_PROG_AR", "AM_EXTRA_RECURSIVE_TARGETS([deep])",
                 "AC_CONFIG_FILES([made])", "AC_LIBOBJ([replaced])", "AC_CANONICAL_TARGET",
                 "AM_SILENT_RULES([yes])", "AC_CONFIG_LINKS([linked:made.in o/l:shared.am])",
                 "AC_SUBST([AM_CFLAGS])", "AC_SUBST([files])", "AM_SUBST_NOTMAKE([LDFLAGS])",
                 "AC_CONFIG_FILES([o/joined:made.in:shared.am])", "AC_SUBST([mydir])",
                 "AC_FC_SRCEXT([f90])", "AC_REQUIRE_AUX_FILE([tap-driver.sh])", "AC_SUBST([LDADD])"]
CHECKS = """AC_PROG_CC
AC_PROG_CXX
AC_PROG_OBJC
AC_PROG_OBJCXX
AM_PROG_UPC
AC_FUNC_ALLOCA
AC_PROG_F77
AC_PROG_FC
AM_PROG_AS
AC_PROG_YACC
AC_PROG_LEX([noyywrap])
AC_PROG_RANLIB
AM_PATH_PYTHON
AC_SUBST([EXTRA])
AM_CONDITIONAL([A], [true])
AM_CONDITIONAL([B], [true])
AM_CONDITIONAL([C], [true])
"""
# These stand beside each Makefile.am.
NEIGHBOURS = {"part.am": "# A part.\npart_%C%_x = %D%/f\npart:\n\t:\n", "replaced.c": "",
              "alloca.c": "",
              "m.texi": "@setfilename m.info\n", "s/d.texi": "@setfilename d.info\n",
              "v.texi": "@setfilename v.info\n@include version.texi\n"}
TOP_FILES = {"shared.am": "if C\nshared = %reldir%\nendif\n", "config.h.in": "", "o/other.h.in": "",
             "made.in": "", "o/replaced.c": "", "o/alloca.c": ""}


def under_conditions(chance, text, other):
    condition = chance.choice(CONDITIONS)
    if chance.random() < 0.2:
        text = under_conditions(chance, text, other)
    rest = f"else\n{other}\n" if chance.random() < 0.4 else ""
    return f"if {condition}\n{text}\n{rest}endif"


def statements_for(chance, name, words, rare_words):
    def line(sign):
        chosen = chance.sample(words, chance.randint(len(words) == 1, min(4, len(words))))
        if rare_words and chance.random() < 0.3:
            chosen.insert(chance.randint(0, len(chosen)), chance.choice(rare_words))
        return f"{name} {sign} " + chance.choice([" ", " ", " \\\n  "]).join(chosen)

    if chance.random() < 0.15:
        return [under_conditions(chance, line("="), line("="))]
    if rare_words and chance.random() < 0.05:
        return [line("="), under_conditions(chance, line("="), line("="))]
    return [line("=")] + [under_conditions(chance, line("+="), line("+="))
                          if chance.random() < 0.6 else line("+=")
                          for _ in range(chance.choice([0, 0, 0, 1, 2]) * (len(words) > 1))]


def makefile_for(seed, has_libtool):
    """An odd seed also has rare words, lines and layout."""
    chance = random.Random(seed)
    is_rare = seed % 2 == 1
    groups = [[f"AUTOMAKE_OPTIONS = {' '.join(chance.sample(OPTIONS, chance.randint(0, 3)))}"]]
    topics = [topic for topic in TOPICS + rare_forms.TOPICS * is_rare
              if has_libtool or not any("LTLIBRARIES" in name for name in topic)]
    for topic in chance.sample(topics, chance.randint(1, 4)):
        groups += [statements_for(chance, name, words.split(), is_rare and rare_forms.words(name))
                   for index, (name, words) in enumerate(topic.items())
                   if chance.random() < (0.45 if index else 0.9)]
    texts = chance.sample(LINES, chance.randint(0, 4))
    texts += [rare_forms.line(chance) for _ in range(is_rare * chance.randint(0, 3))]
    for text in texts:
        groups.append([under_conditions(chance, text, "") if chance.random() < 0.2 else text])
    chance.shuffle(groups)
    text = "".join(f"{line}\n" for group in groups for line in group)
    return rare_forms.roughened(chance, text) if is_rare else text


def package_for(seeds):
    """The files of a package by their names, and the name of each seed's Makefile."""
    chance = random.Random(seeds[0])
    has_libtool = chance.random() < 0.6
    makefiles = {seed: f"m{seed}" if seed % 3 == 0 else f"d{seed}/Makefile" for seed in seeds}
    files = {**TOP_FILES, **NEIGHBOURS}
    local_lines = []
    for seed, name in makefiles.items():
        files[f"{name}.am"] = makefile_for(seed, has_libtool)
        if "/" in name:
            files |= {f"d{seed}/{other}": text for other, text in NEIGHBOURS.items()}
        if "/" in name and seed % 2 == 1:
            for line, names in chance.sample(rare_forms.NEIGHBOURS, chance.randint(0, 2)):
                local_lines.append(line.replace("HERE", f"d{seed}"))
                files |= {f"d{seed}/{other}": "" for other in names.split()}
    files["configure.ac"] = "\n".join([
        "AC_INIT([p], [1.0])", chance.choice(["", "AC_CONFIG_AUX_DIR([o])"]),
        chance.choice(["", "", "", "AC_CONFIG_LIBOBJ_DIR([o])"]),
        f"AM_INIT_AUTOMAKE([foreign {chance.choice(['', '-Wall', '-Wgnu', 'subdir-objects'])}])",
        CHECKS, *chance.sample(PACKAGE_LINES, chance.randint(0, 8)), "LT_INIT" * has_libtool,
        f"AC_CONFIG_FILES([{' '.join(makefiles.values())}])", *local_lines, "AC_OUTPUT\n"])
    return files, makefiles
