"""Random m4 programs, aimed at the guards of the fast paths and the corners of the builtins.

Macros are called often enough to be compiled, and between the rounds the program changes what the
compiled form relies on. A macro calls only those after it in MACROS, so most programs end.
"""

import re

MACROS = ["fa", "fb", "fc", "fd", "fe", "ff"]
WORDS = ["x", "y", "word", "f", "a", "e", "1", "42", "-1", "_", "l", "en", "dn"]
MARKS = [" ", " ", "  ", "\n", "-", ";", "$", "@", "<", ">", "{", "}", "\xe9", "\t",
         "\n", "[]", "[\n]"]
RISKY = ["(", ")", ",", "]", "#", "#]\n", "#[\n", "# $1 c\n", "dnl", "dnl $2 [\n", "dnl '(\n",
         "dnl(a,\nb)c\n"]
PARAMETERS = ["$1", "$1", "$1", "$2", "$2", "$3", "$#", "$@", "$@", "$*", "$11", "$30", "$$1"]
OPERATORS = "+ - * / % ** << >> < <= > >= == != = & | ^ && || ! ~ ( ) ( ) += ++ ?".split()
NUMBERS = "0 0 1 1 2 7 33 0x1f 017 0b11 0r36:z 0r1:11 2147483647 2147483648 09 a".split()
PATTERNS = ["x", "", "^", "$", "[a-e]+", r"\(.\)\(y\)?", r"\w*", r"\<", "x*", r"\(", r"a\|e",
            "[^ ]+", ".", r"\`.", "\n", "[\n ]+", "^ *", "a+b?", ".$"]
OPTIONS = [[]] * 8 + [["-s"]] * 5 + [["-daeq", "-tfc"], ["-dV", "-l9"], ["-dfli", "-tifelse"],
                                     ["-L4"], ["-G"], ["-E"], ["-Q"], ["-dx", "-tff", "-tdnl"],
                                     ["-dcfl", "-tdnl"]]


def prepare(folder):
    (folder / "part").write_text("x\nfd([in part])\nfe")
    (folder / "open").write_text("fe(a,\n[b")
    (folder / "nul").write_bytes(b"a\0b [c\0]d]e #f\0g\nfe(\0 h)\n")


class Generator:
    def __init__(self, rng):
        self.rng = rng
        self.risk = rng.choice([0, 0.01, 0.03, 0.1])

    def one(self, *choices):
        return self.rng.choice(choices)

    def text(self, level, depth, in_body):
        return "".join(self.piece(level, depth, in_body) for _ in range(self.one(0, 1, 1, 1, 2, 3)))

    def argument(self, level, depth, in_body):
        text = self.text(level, depth - 1, in_body)
        return self.one("", "", "", " ", "\n ") + self.one(f"[{text}]", f"[{text}]", text)

    def piece(self, level, depth, in_body):
        rng = self.rng
        if rng.random() < self.risk:
            return rng.choice(RISKY)
        kind = rng.randrange(12 if depth > 0 else 5)
        if kind < 2 and in_body:
            return self.one("%s", "[%s]", "[%s]") % rng.choice(PARAMETERS + ["[$0]", "$0_"])
        if kind < 4:
            return rng.choice(WORDS if kind == 2 else MARKS)
        name = rng.choice(MACROS[level:] or WORDS)
        if kind == 4:
            return name + self.one("", " ", "[]")

        def arguments(count):
            return "(" + ",".join(self.argument(level, depth, in_body) for _ in range(count)) + ")"

        if kind < 7:
            return name + arguments(self.one(1, 1, 2, 3))
        if kind == 7:
            return self.one("[%s]", "[%s]", "(%s)") % self.text(level, depth - 1, in_body)
        if kind == 8:
            return "ifelse" + arguments(self.one(1, 2, 3, 3, 4, 4, 4, 5, 6, 7)) + \
                self.one("", "", "", arguments(2))
        if kind == 9:
            return f"ifdef([{rng.choice(WORDS + MACROS)}]," + arguments(self.one(1, 2, 2, 3))[1:]
        if kind == 10:
            return self.one("shift", "shift", "len", "index", "translit", "substr") + \
                self.one("($@)", "(shift($@))", arguments(2), arguments(3))
        return self.builtin(name, arguments)

    def builtin(self, name, arguments):
        rng, word = self.rng, self.rng.choice(WORDS)
        expression = "".join(rng.choice(NUMBERS) + self.one("", " ") + rng.choice(OPERATORS)
                             + self.one("", "", "", rng.choice(OPERATORS))
                             for _ in range(rng.randrange(4))) + rng.choice(NUMBERS)
        # GNU m4 multiplies once for each unit of an exponent, so a huge one takes it seconds.
        expression = re.sub(r"(\*\*\W*)214748364[78]", r"\g<1>65537", expression)
        if expression.count("**") > 1:
            expression = re.sub(r"\w[\w:]+", "2", expression)
        # GNU m4 1.4.19 stumbles over a fault on the unused side, which 1.4.20 and acm4 do not.
        expression = re.sub(r"([|&])\1+(?=.*(/|%|\*\*))", r"\1", expression)
        conversion = "%" + self.one("", "-", "0", "+", "#", " ") + self.one("", "5", "*") + \
            self.one("", ".2", ".") + self.one("", "", "l", "h") + rng.choice("sdcxufego%z")
        return self.one(
            f"eval([{expression}]{self.one('', '', ',16', ',2,9', ',,3')})", "incr($#)", "decr(0)",
            f"format([{conversion}],{rng.choice(NUMBERS[:8])},{rng.choice(NUMBERS)})",
            f"{self.one('regexp', 'patsubst')}{arguments(1)[:-1]},[{rng.choice(PATTERNS)}]"
            + self.one(")", r",[<\&\1>])", ",[-])"),
            f"translit{arguments(1)[:-1]},[{self.one('a-z', 'xy', 'e-a-', '-;', 'a-c-e')}],"
            f"[{self.one('', 'A-Z', '9-0', '()')}])",
            f"defn([{name}])", f"defn([{word}])", "defn([len])", f"indir([{name}],$@)",
            "builtin([shift],$@)", "__line__", "__file__", "divnum", "dnl\n", "dnl text\n",
            f"pushdef([{word}],[{self.one(7, 12, 'P')}])",
            f"popdef([{word}])", "include([part])",
            "changequote(<,>)<x>changequote(<[>,<]>)",
            "changequote([<<],[>>])<<$1>>changequote(<<[>>,<<]>>)",
            f"divert({self.one(-1, 0, 0, 1, 2)})", "undivert(1)", f"errprint{arguments(1)}")

    def definition(self, level):
        body = "".join(self.piece(level + 1, 3, True) for _ in range(self.rng.randint(1, 4)))
        return f"define([{MACROS[level]}],[{body}])\n"

    def change(self):
        word, name = self.rng.choice(WORDS), self.rng.choice(MACROS)
        return self.one(
            f"define([{word}],[W])", f"define([{word}],[<$1>])", f"undefine([{word}])",
            f"undefine([{name}])", f"define([{name}_],defn([{name}]))", f"traceon([{name}])",
            f"define([{name}],defn([ifelse]))", "traceon([ifelse],[dnl],[shift],[incr])",
            "traceoff", "pushdef([ifelse],[I($#)])", "pushdef([dnl],[D])", "undefine([ifdef])",
            "changecom([;])", "changecom", "changecom([<],[>])", "changecom([x])", "changecom([(])",
            "changequote({,})fa({a},[b)changequote([,])", "changequote(,)fb(])changequote([,])",
            "changequote([((],[))])fa((a)) changequote([,])",
            "debugmode([aeqx])traceon([len])len()",
            f"m4wrap([{name}(w)])", "include([open])],c)", "include([nul])", "undivert([part])",
            "undivert", self.definition(self.rng.randrange(len(MACROS)))) + "\n"

    def long_list(self):
        items = [self.argument(4, 2, False) for _ in range(self.one(22, 26, 30, 90))]
        walker = self.one("walk", "pairs", "carry", "keep", "each", "far", *MACROS[:3])
        return f"{walker}({','.join(items)})\n"


PRELUDE = """changequote([,])define([again],[ifelse([$1],0,[],[$2[]again(decr([$1]),[$2])])])dnl
define([walk],[ifelse([$#],1,[<$1>],[<$1>fe walk(shift($@))])])dnl
define([pairs],[ifelse(eval([$#<4]),1,[$*],[ff([$2])pairs([$1],shift(shift(shift($@))))])])dnl
define([carry],[ifelse([$2],[],[],[$@],[x],[],[fd($@,$#)len([$@])])fe([$@])[$@]# $@
])dnl
define([keep],[define([kept],[$@])fd(x$@y,($@),$@,$@)changequote(<,>)<$@>changequote([,])kept])dnl
define([each],[_each([$@])])dnl
define([_each],[ifelse([$1],[],[],[$1],[[]],[],[first($1)|_each(rest($1))])])dnl
define([far],[ifelse([$#],1,[$1],[indir([far],builtin([shift],$@))both($@)])])dnl
define([both],[indir($@)indir([len],[$@])])dnl
define([first],[[$1]])define([rest],[ifelse([$#],1,[],[quote(shift($@))])])dnl
define([quote],[[$@]])dnl
"""


def generate(rng):
    """The options and the lines of one program."""
    make = Generator(rng)
    lines = [make.definition(level) for level in range(len(MACROS))]
    lines.append("divert(-1)again(60,[" + "".join(f"{name}([a],[b]);{name}(,);"
                                                  for name in MACROS) + "])divert(0)\n")
    for _ in range(rng.randint(3, 12)):
        call = f"{rng.choice(MACROS)}({make.argument(2, 2, False)},{make.argument(2, 2, False)})"
        lines.append(make.one(
            make.change(), make.long_list(), make.text(0, 3, False) + "\n", call + "\n",
            f"again(4,[{call}{make.text(0, 1, False)};])\n", f"ff({call}(x), {call})\n"))
    return rng.choice(OPTIONS), [PRELUDE, *lines]
