"""acm4-with, alone and in front of autoreconf and make."""

import os
import re
import shutil
import signal
import subprocess
import unittest

from same_work import PROJECT, Toolchain
from harness import BIN, ROOT, environment, fetch, must, require, run

OLD_LIBRARY = "/usr/share/autoconf2.69"
TOOLS = ("m4", "autom4te", "autoconf", "autoheader")


class Launcher(Toolchain):
    def launch(self, *words, **settings):
        return run(["acm4-with", *words], self.scratch, environment(BIN, **settings))

    def test_the_variables_and_the_path_lead_to_our_tools(self):
        names = self.launch("sh", "-c", "echo $M4 $AUTOM4TE $AUTOCONF $AUTOHEADER")
        self.assertEqual(names, (" ".join(TOOLS).encode() + b"\n", b"", 0))
        for tool in TOOLS:
            found = self.launch("sh", "-c", f"command -v {tool}").stdout.decode().strip()
            self.assertTrue(os.path.samefile(found, BIN / f"acm4-{tool}"), found)

    def test_bootstrap_tools_are_ours_only_where_gnus_are_installed(self):
        def path_of(*words, **settings):
            *options, tool = words
            found = self.launch(*options, "/bin/sh", "-c", f"command -v {tool}", **settings).stdout
            path = os.path.realpath(found.decode().strip()) if found else ""
            # Our names all lead to one program, so it is the link's own target that tells.
            if path == str(BIN / "acm4"):
                return str(BIN / os.path.basename(os.readlink(found.decode().strip())))
            return path
        versioned = os.path.basename(os.path.realpath(shutil.which("aclocal")))
        for tool in ("aclocal", "autoreconf", "libtoolize", versioned):
            ours = str(BIN / f"acm4-{tool.partition('-')[0]}")
            self.assertEqual([path_of(tool), path_of("--autotools", tool)], [ours, ours])
            self.assertEqual(path_of("--gnu-bootstrap", tool), os.path.realpath(shutil.which(tool)))
            self.assertFalse(path_of(tool, PATH=BIN))
            self.assertEqual(*(must(f"{prefix} {tool} --version", env=self.env).split(b"\n")[0]
                               .replace(versioned.encode(), b"aclocal")
                               for prefix in ("", "acm4-with")))

    def test_words_status_and_signal_pass_through(self):
        self.assertEqual(self.launch("printf", "%s|", "--help", "a b", "$x", "--").stdout,
                         b"--help|a b|$x|--|")
        self.assertEqual(self.launch("sh", "-c", "exit 42").status, 42)
        self.assertEqual(self.launch("sh", "-c", "kill -TERM $$").status, -signal.SIGTERM)
        with subprocess.Popen([BIN / "acm4-with", "sh", "-c", "echo; exec sleep 60"],
                              stdout=subprocess.PIPE) as child:
            child.stdout.readline()
            child.terminate()
            self.assertEqual(child.wait(), -signal.SIGTERM)

    def test_bad_usage_and_a_bad_command_have_statuses_125_to_127(self):
        (self.scratch / "text").write_text("")
        for words, status, complaint in (
                (["no-such-command"], 127, b"no-such-command"), (["./text"], 126, b"./text"),
                ([], 125, b"no command"), (["--print-env", "true"], 125, b"no command"),
                (["--macro-dir=nowhere", "true"], 125, b"nowhere"), (["--bad"], 125, b"--bad")):
            result = self.launch(*words)
            self.assertEqual((result.stdout, result.status), (b"", status), words)
            self.assertRegex(result.stderr, b"^acm4-with: .*" + re.escape(complaint))

    def test_odd_folder_names_stay_text(self):
        home = self.scratch / "it's \"a\" $(touch run) `touch run`"
        for part in ("bin", "libexec"):
            shutil.copytree(BIN.parent / part, home / part, symlinks=True)
        (home / "library").symlink_to(OLD_LIBRARY)
        script = ('eval "$("$HOME/bin/acm4-with" --macro-dir="$HOME/library" --print-env)"; '
                  'command -v autoconf; sh -c "$AUTOCONF --version"')
        where, version = must(script, self.scratch, environment(HOME=home)).decode().split("\n")[:2]
        self.assertTrue(where.startswith(str(home)), where)
        self.assertIn("2.69", version)
        self.assertFalse((self.scratch / "run").exists())

    def test_scripts_read_the_versions(self):
        def version(*words):
            return must(words, env=self.env).split(b"\n")[0].split()[-1]
        for tool in TOOLS:
            self.assertEqual(version("acm4-with", tool, "--version"), version(tool, "--version"))
            self.assertIn(b"acm4", self.launch(tool, "--version").stdout)
        self.assertEqual(version("acm4-with", "--macro-dir", OLD_LIBRARY, "autoconf", "--version"),
                         b"2.69")

    def test_a_version_that_was_asked_for_is_kept(self):
        result = self.launch("autoconf", "--version", AUTOCONF="/usr/bin/autoconf2.69")
        self.assertIn(b"2.69", result.stdout)
        self.assertEqual(self.launch("true", AUTOCONF="autoconf-1.23").status, 125)
        result = self.launch("--macro-dir=/usr/share/autoconf", "autoreconf2.69", "--version")
        self.assertRegex(result.stderr, rb"autoreconf2.69.* 2\.7")

    def test_the_autoconf_on_path_is_heeded(self):
        (self.scratch / "autoconf").symlink_to(shutil.which("autoconf2.69"))
        result = run(["acm4-with", "autoconf", "--version"], env=environment(self.scratch, BIN))
        self.assertIn(b"2.69", result.stdout)

    def test_a_change_of_version_is_mentioned(self):
        (self.scratch / "configure.ac").write_text("AC_INIT([a], [1])\n")
        must(["autoconf2.69"], self.scratch)
        self.assertEqual(self.launch("--macro-dir", OLD_LIBRARY, "autoconf"), (b"", b"", 0))
        self.assertEqual(self.launch("sh", "-c", "autoconf2.69 -f"), (b"", b"", 0))
        self.assertRegex(self.launch("autoreconf").stderr, rb"configure.* 2\.69.* 2\.7")

    def test_what_the_user_has_put_in_a_variable_holds(self):
        given = {"M4": "/usr/bin/m4", "AUTOM4TE": "mine -v", "AUTOCONF": ":", "AUTOHEADER": "true"}
        shown = self.launch("sh", "-c", "echo $M4 $AUTOM4TE $AUTOCONF $AUTOHEADER", **given).stdout
        self.assertEqual(shown.decode(), " ".join(given.values()) + "\n")
        (self.scratch / "configure.ac").write_text("AC_INIT([a], [1])\nAC_CONFIG_HEADERS([c.h])\n")
        (self.scratch / "c.h.in").write_text("mine\n")
        for options in ("", "--autotools", "--gnu-bootstrap", "--autotools --gnu-bootstrap"):
            for command in (f"AUTOHEADER=true acm4-with {options} autoreconf -f",
                            f"acm4-with {options} sh -c 'AUTOHEADER=true autoreconf2.69 -f'",
                            f'AUTOHEADER=true; export AUTOHEADER; '
                            f'eval "$(acm4-with {options} --print-env)"; autoreconf -f'):
                must(f"ACLOCAL=true; export ACLOCAL; {command}", self.scratch, self.env)
                self.assertEqual((self.scratch / "c.h.in").read_text(), "mine\n", command)


class Autoreconf(Toolchain):
    def test_a_small_project_gets_gnus_tree(self):
        self.assert_same_work(PROJECT, "autoreconf -fi", "acm4-with autoreconf -fi")

    def test_gnus_bootstrap_tools_give_the_same_tree(self):
        self.assert_same_work(PROJECT, "autoreconf -i", "acm4-with --gnu-bootstrap autoreconf -i")

    def test_autoreconf_269_gives_its_own_tree(self):
        for launcher in (f"acm4-with --macro-dir={OLD_LIBRARY}", "acm4-with"):
            tree = self.assert_same_work(PROJECT, "autoreconf2.69 -fi",
                                         f"{launcher} autoreconf2.69 -fi")
            self.assertIn(b"Autoconf 2.69", (tree / "configure").read_bytes())

    def test_the_names_of_269_choose_that_version(self):
        """Each writes a 2.69 script from wherever it is called, and the plain names do not."""
        tree = self.scratch
        (tree / "configure.ac").write_text("AC_INIT([a], [1])\nAC_OUTPUT\n")

        def version_written(command):
            (tree / "configure").unlink(missing_ok=True)
            must(command, tree, self.env)
            self.assertFalse((tree / "autom4te.cache").exists(), command)
            return re.search(r"by GNU Autoconf (\S+)", (tree / "configure").read_text())[1]

        for program in ("autoconf2.69", "autoreconf2.69", "/usr/bin/autoconf2.69",
                        "/usr/bin/autoreconf2.69", "autoconf", "autoreconf", "/usr/bin/autoconf"):
            if program == "/usr/bin/autoreconf2.69" and not os.path.exists("/proc/self"):
                print(f"skipped {program}: without /proc, nothing tells who has called")
                continue
            expected = must(f"{program} --version").splitlines()[0].split()[-1].decode()
            (tree / "Makefile").write_text(f"all: ; {program}\n")
            for command in (f"acm4-with sh -c '{program}; true'", "acm4-with make",
                            f'eval "$(acm4-with --print-env)"; {program}'):
                self.assertEqual(version_written(command), expected, command)
        self.assertEqual(version_written("acm4-with --autotools sh -c autoreconf2.69"), "2.69")
        traces = must("acm4-with sh -c 'autoconf2.69 -t AC_SUBST'", tree, self.env)
        self.assertEqual(traces, must("autoconf2.69 -t AC_SUBST", tree))

    def automake_project(self, configure_ac, makefile_am):
        (self.scratch / "configure.ac").write_text(
            f"{configure_ac}\nAC_CONFIG_FILES([Makefile])\nAC_OUTPUT\n")
        (self.scratch / "Makefile.am").write_text(makefile_am)
        return lambda command: must(command, self.scratch, self.env)

    def test_make_settles_after_one_rebuild(self):
        do = self.automake_project(
            "AC_INIT([a], [m4_esyscmd_s([cat VERSION])])\nAM_INIT_AUTOMAKE([foreign])\n"
            "AC_SUBST([CONFIGURE_DEPENDENCIES], [VERSION])", "again: ; autoreconf\n")
        do("echo 1 >VERSION && touch -d '1 minute ago' * && acm4-with autoreconf -fi && "
           "./configure && make && touch VERSION")
        self.assertRegex(do("acm4-with make"), b"autoconf")
        self.assertNotRegex(do("acm4-with make"), b"autoconf|config.status")
        written = (self.scratch / "configure").stat().st_mtime_ns
        self.assertNotIn(b"--recheck", do("acm4-with sh -c 'autoreconf && make again && make'"))
        self.assertEqual((self.scratch / "configure").stat().st_mtime_ns, written)

    def test_precious_variables_keep_no_trace_of_acm4(self):
        """The maintainer's recipe of docs/switching.md leaves no trace of acm4 in the project."""
        do = self.automake_project(
            "AC_INIT([a], [1])\nAM_INIT_AUTOMAKE([foreign])\nAC_ARG_VAR([M4], [An m4.])\n"
            "AC_ARG_VAR([AUTOM4TE], [An autom4te.])\nAC_PATH_PROG([M4], [m4])", "")
        page = (ROOT / "docs/switching.md").read_text()
        recipe = re.search(r"## A maintainer\n\n((?:    .*\n)+)", page)[1]
        do("set -e\n" + recipe.replace("./configure", "./configure -C"))
        do("echo dnl >>configure.ac")
        self.assertIn(b"--recheck", do(recipe.splitlines()[-1]))
        makefile = (self.scratch / "Makefile").read_text()
        self.assertIn(f"\nM4 = {shutil.which('m4')}\n", makefile)
        self.assertNotIn("libexec/acm4", makefile)
        self.assertFalse((self.scratch / "autom4te.cache").exists())

    def test_the_x_server_gets_gnus_tree(self):
        # Its shipped configure is from another Autoconf, which acm4-with would rightly mention.
        self.assert_same_work(fetch("xorg-server"), "rm configure; autoreconf -fi 2>../log",
                              "rm configure; acm4-with autoreconf -fi 2>../log")

    def test_runs_that_overlap_leave_whole_files_and_no_others(self):
        tree = self.project("a b's $HOME")
        must("libtoolize -ci && acm4-with aclocal && autoconf && autoheader && mkdir gnu && "
             "mv configure config.h.in gnu && rm -r autom4te.cache", tree, self.env)
        before = set(os.listdir(tree))
        must("printf '%s\\n' auto{conf,header}{,,,} | acm4-with xargs -P8 -I@ env @ -f", tree,
             self.env)
        for name in ("configure", "config.h.in"):
            self.assertEqual((tree / name).read_bytes(), (tree / "gnu" / name).read_bytes())
        self.assertEqual({name.rstrip("~") for name in os.listdir(tree)} - before,
                         {"configure", "config.h.in"})

    def test_a_project_passes_distcheck_and_rebuilds_after_an_edit(self):
        tree = self.project()

        def do(command):
            return must(["acm4-with", "sh", "-c", command], tree, self.env)
        do("autoreconf -fi && ./configure && make distcheck && make")
        self.assertEqual(do("./greet"), b"hello\n")
        ours = [tree / "configure", tree / "config.h.in"]
        times = [path.stat().st_mtime_ns for path in ours]
        self.assertNotIn(b"--recheck", do("autoreconf && make"))
        self.assertEqual([path.stat().st_mtime_ns for path in ours], times)
        source = tree / "configure.ac"
        source.write_text(source.read_text().replace('"hello"', '"changed"'))
        self.assertIn(b"config.status --recheck", do("make"))
        self.assertEqual(do("./greet"), b"changed\n")
        self.assertNotRegex(do("make"), b"autoconf|autoheader|config.status")
        self.assertFalse((tree / "autom4te.cache").exists())  # GNU's tools would leave one.


if __name__ == "__main__":
    require("m4", "autoreconf", "autoreconf2.69", "automake", "libtoolize")
    unittest.main()
