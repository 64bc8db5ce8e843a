"""What acm4-autoreconf promises beyond GNU's tree: times, work, order, and clean failures."""

import os
import pty
import shutil
import signal
import subprocess
import time
import unittest

from harness import ROOT, checkout, snapshot
from sides import InProject, compare

AUTOTOOLS = r"aclocal|autoconf|autoheader|automake|--recheck"
AUTOMAKE = shutil.which("automake")


def plain(*lines):
    return "\n".join(["AC_INIT([p], [1])", *lines, "AC_OUTPUT\n"])


class WithExample(InProject):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "docs/examples/greet", self.tree, dirs_exist_ok=True)

    def add_line(self, line):
        self.write({"configure.ac": self.read("configure.ac").replace("AC_OUT", f"{line}\nAC_OUT")})

    def states(self):
        return {path: (path.stat().st_mtime_ns, path.stat().st_ino)
                for path in self.tree.rglob("*") if path.is_file()}


class Times(WithExample):
    def test_make_reruns_no_autotool(self):
        self.do("acm4-autoreconf -i && ./configure -C")
        self.assertNotRegex(self.do("make"), AUTOTOOLS)
        for change in ("touch configure.ac", "touch m4/ltsugar.m4", "touch Makefile.am"):
            self.do(f"{change} && acm4-autoreconf && ./configure -C")
            self.assertNotRegex(self.do("make"), AUTOTOOLS, change)

    def test_a_second_run_leaves_our_own_outputs_alone(self):
        self.do("acm4-autoreconf -fi")
        before = self.states()
        for options in ("", "-i"):
            self.do(f"acm4-autoreconf {options}")
            written = {path.name for path, state in self.states().items() if state != before[path]}
            self.assertLessEqual(written, {"Makefile.in"})

    def test_no_step_is_skipped_for_the_times_of_files(self):
        self.do("acm4-autoreconf -i")
        self.add_line("AC_DEFINE([LATE], [1], [Late.])AC_SUBST([LATE])")
        self.write({"Makefile.am": self.read("Makefile.am") + "A = 1\n"})
        self.do("touch -d 2020-01-01 configure.ac Makefile.am && acm4-autoreconf")
        for name in ("configure", "config.h.in", "Makefile.in"):
            self.assertIn("LATE", self.read(name))
        self.assertIn("\nA = 1\n", self.read("Makefile.in"))


class Work(WithExample):
    def expansions(self, command):
        self.do(f"rm -f ../count; {command}")
        return len((self.scratch / "count").read_text())

    def test_one_expansion_serves_several_steps(self):
        self.write({"configure.ac": plain("AM_INIT_AUTOMAKE([foreign])", "AC_CONFIG_HEADERS([c.h])",
                                          "AC_CONFIG_FILES([Makefile])",
                                          "m4_syscmd([printf x >>../count])"), "Makefile.am": ""})
        # One is aclocal's. The other gives configure, the template and automake's traces.
        self.assertEqual(self.expansions("acm4-autoreconf -fi"), 2)
        self.assertEqual(self.expansions("acm4-autoreconf -fi -j1"), 2)

    def test_a_command_sees_the_files_that_were_brought_in(self):
        self.add_line("AC_SUBST([SEEN], [m4_esyscmd_s([ls build-aux/ltmain.sh 2>/dev/null])])")
        self.do("acm4-autoreconf -fi")
        self.assertIn("SEEN=build-aux/ltmain.sh", self.read("configure"))

    def test_a_named_tool_is_run_unless_it_is_gnus(self):
        self.script("my-aclocal", 'echo "mine got $*"; exec aclocal "$@"')
        self.write({"a b": None, "Makefile.am": self.read("Makefile.am") +
                    "ACLOCAL_AMFLAGS = -I m4 -I 'a b'\n"})
        self.assertIn("mine got --force -I m4 -I a b\n",
                      self.do("ACLOCAL=my-aclocal acm4-autoreconf -fi"))
        log = self.do("ACLOCAL='aclocal -Wnone' acm4-with autoreconf -fiv 2>&1")
        self.assertRegex(log, r"aclocal in '.' took [0-9.]+ s")
        self.assertNotRegex(log, "running: .*(aclocal|libtoolize|autoconf|autoheader)")

    def test_a_named_m4_is_run(self):
        self.write({"configure.ac": plain()})
        self.script("my-m4", 'echo >>../count; exec m4 "$@"')
        self.assertGreater(self.expansions("M4=my-m4 acm4-autoreconf -f 2>../log"), 0)
        self.assertIn("M4 names 'my-m4'", (self.scratch / "log").read_text())

    def test_autopoint_gets_our_autom4te(self):
        self.write({"configure.ac": plain("AM_GNU_GETTEXT_VERSION([0.19])", "AM_ICONV")})
        self.script("autom4te", "touch ../gnu-has-run")
        self.do("acm4-autoreconf -fi")
        self.assertTrue((self.tree / "m4/iconv.m4").exists())
        self.assertFalse((self.scratch / "gnu-has-run").exists())

    def test_a_terminal_shows_the_step(self):
        self.script("automake", "sleep 1; echo done >&2")
        screen, terminal = pty.openpty()
        with subprocess.Popen(["acm4-autoreconf", "-i"], cwd=self.tree, stdout=terminal,
                              stderr=terminal, env={**self.env, "TERM": "xterm"}):
            os.close(terminal)
            shown = b""
            while b"done" not in shown:
                shown += os.read(screen, 4096)
        os.close(screen)
        self.assertIn(b"acm4-autoreconf: automake in '.'\r\x1b[Kdone", shown)


class Subpackages(InProject):
    def packages(self, **lines):
        self.write({"configure.ac": plain(f"AC_CONFIG_SUBDIRS([{' '.join(lines)}])")} |
                   {f"{name}/configure.ac": plain(line) for name, line in lines.items()})

    def test_they_run_side_by_side_and_their_messages_stay_in_order(self):
        # The first can finish only once the second has.
        wait = "m4_syscmd([timeout 60 sh -c 'until test -f ../two/configure; do sleep .05; done'])"
        self.packages(one="m4_include([wait.m4])m4_warn([syntax], [first])",
                      two="m4_warn([syntax], [second])")
        self.write({"one/wait.m4": wait + "m4_assert(m4_sysval == 0)"})
        self.assertRegex(self.do("acm4-autoreconf -i -j2 2>&1"), "(?s)first.*second")

    def test_packages_that_share_folders_keep_gnus_order(self):
        shared = "AC_CONFIG_AUX_DIR([../aux])AC_CONFIG_MACRO_DIR([../m4])\nLT_INIT"
        self.packages(one=shared, two=shared, three="AC_PROG_INSTALL", four="AC_CANONICAL_HOST")
        self.write({"m4": None})
        result, report = compare(self.tree, self.scratch, "autoreconf -i 2>/dev/null",
                                 "acm4-with autoreconf -i -j4 2>/dev/null", self.env)
        self.assertIn(b"'../m4/libtool.m4'", result.stdout)
        self.assertFalse(report, report)

    def test_a_failure_names_its_folder_and_stops_the_run(self):
        self.packages(one="", two="m4_fatal([broken])")
        for jobs in (1, 2):
            result = self.attempt(f"acm4-autoreconf -i -j{jobs}")
            self.assertEqual(result.status, 1)
            self.assertRegex(result.stderr, rb"(?s)broken.*aclocal failed in 'two'")
            self.assertFalse((self.tree / "configure").exists())


class Failures(WithExample):
    def interrupt(self, signal_number, options="-fi"):
        """Sends the signal once ../ready is there. Gives the messages."""
        with subprocess.Popen(["acm4-autoreconf", options], cwd=self.tree, env=self.env,
                              stderr=subprocess.PIPE, stdout=subprocess.DEVNULL) as child:
            while not (self.scratch / "ready").exists():
                self.assertIsNone(child.poll())
                time.sleep(0.02)
            child.send_signal(signal_number)
            self.assertEqual(child.wait(60), -signal_number)
            (self.scratch / "ready").unlink()
            return child.stderr.read1()

    def test_an_interrupted_automake_leaves_the_old_files(self):
        self.do("acm4-autoreconf -fi")
        before = snapshot(self.tree)
        self.script("automake", "echo half >Makefile.in; echo half >build-aux/ylwrap; "
                    "touch ../ready; exec sleep 60")
        self.assertIn(b"interrupted during automake in '.'", self.interrupt(signal.SIGTERM))
        self.assertEqual(snapshot(self.tree), before)

    def test_an_interrupted_expansion_leaves_nothing(self):
        self.add_line("m4_syscmd([touch ../ready; sleep 1])")
        before = snapshot(self.tree)
        self.assertIn(b"interrupted during aclocal in '.'", self.interrupt(signal.SIGHUP))
        self.assertEqual(snapshot(self.tree), before)

    def test_an_interrupt_reaches_subpackages(self):
        self.write({"configure.ac": plain("AC_CONFIG_SUBDIRS([a b])"), "b/configure.ac": plain(),
                    "a/configure.ac": plain("m4_include([wait.m4])"),
                    "a/wait.m4": "m4_syscmd([touch ../../ready; sleep 1])"})
        self.assertIn(b"during aclocal in 'a'", self.interrupt(signal.SIGTERM, "-ij2"))

    def test_a_failed_step_keeps_the_old_output(self):
        self.do("acm4-autoreconf -fi")
        self.add_line("AC_NO_SUCH_MACRO")
        before = snapshot(self.tree)
        for form, words in (("gnu", b"undefined"), ("rich", b"| AC_NO_SUCH_MACRO")):
            result = self.attempt(f"acm4-autoreconf -fi --error-format={form}")
            self.assertEqual(result.status, 1)
            self.assertIn(words, result.stderr)
            self.assertIn(b"autoconf failed in '.'", result.stderr)
            self.assertEqual(snapshot(self.tree), before)

    def test_a_failed_automake_leaves_only_whole_files(self):
        self.do("acm4-autoreconf -fi")
        before = snapshot(self.tree)
        # It fails as on a full disk: one copy is whole, and the others are cut short.
        self.script("automake", f"""test "$1" != --print-libdir || exec {AUTOMAKE} "$1"
            cp "$({AUTOMAKE} --print-libdir)/py-compile" build-aux
            truncate -s 100 Makefile.in build-aux/missing build-aux/ylwrap; exit 1""")
        self.assertEqual(self.attempt("acm4-autoreconf -i").status, 1)
        (self.tree / "build-aux/py-compile").unlink()
        self.assertEqual(snapshot(self.tree), before)

    def test_a_full_disk_leaves_no_half_script(self):
        if self.attempt("unshare --map-root-user --mount true").status != 0:
            self.skipTest("this user may not mount a file system")
        self.do("cp -R . ../whole && cd ../whole && acm4-autoreconf -i && mkdir ../disk")
        self.write({"../fill.sh": """mount -t tmpfs -o size=8m none ../disk
            cp -R ../whole ../disk/tree; cd ../disk/tree; rm build-aux/[cdim]*
            cat /dev/zero >../filler || truncate -s -$1K ../filler
            acm4-autoreconf -i && exit 1
            rm ../filler; acm4-autoreconf -i; diff -r build-aux ../../whole/build-aux"""})
        for kilobytes in (0, 20, 70):
            self.do(f"unshare --map-root-user --mount sh -e ../fill.sh {kilobytes}")

    def test_closed_streams_do_no_harm(self):
        self.do("ulimit -f 20000 -v 4000000; timeout -s KILL 60 acm4-autoreconf -ij2 <&- >&- 2>&-")
        self.assertIn("greet", self.read("Makefile.in"))
        self.assertEqual(self.attempt("echo text | acm4-m4 >&-").status, 1)

    def test_held_output_takes_no_room(self):
        noise = "m4_syscmd([yes | head -c 30000000 >&2])"
        self.write({"configure.ac": plain("AC_CONFIG_SUBDIRS([a b])"), "b/aclocal.m4": "",
                    "a/configure.ac": plain(), "b/configure.ac": plain(noise)})
        count = self.do("ulimit -f 20000; timeout -s KILL 100 acm4-autoreconf -j2 2>&1 | wc -c")
        self.assertEqual(int(count), 30000000)

    def test_a_missing_tool_is_named(self):
        self.add_line("m4_define([IT_PROG_INTLTOOL])IT_PROG_INTLTOOL")
        if shutil.which("intltoolize"):
            self.skipTest("intltoolize is installed")
        self.assertIn(b"needs intltoolize", self.attempt("acm4-autoreconf -i").stderr)


class RealPackage(InProject):
    def test_libogg_passes_distcheck_and_make_reruns_no_autotool(self):
        shutil.copytree(checkout("libogg"), self.tree, dirs_exist_ok=True)
        self.do("acm4-autoreconf -fi && ./configure")
        self.assertNotRegex(self.do("make"), r"missing'? (aclocal|auto)|--recheck")
        self.assertIn("archives ready for distribution", self.do("make distcheck"))


if __name__ == "__main__":
    unittest.main()
