"""Seeded cases for every public macro of m4sugar.

A case is a line of m4 that is valid after PRELUDE. Each call stands twice: once with text right
behind it, which shows whether the result joins that text, and once as the arguments of `show`,
which shows the result's commas and quotes.
"""
import random

PRELUDE = """m4_init
m4_define([_m4_divert(OUT)], [1])m4_define([_m4_divert(ONE)], [2])
m4_define([_m4_divert(TWO)], [3])
m4_define([show], [[$#<$@>]])m4_define([act], [ACT])m4_define([actz], [JOINED])
m4_define([ACT], [twice])m4_define([two], [[x], [y]])m4_define([nil], [])
m4_divert([OUT])dnl
"""

PLAIN = ["", "b", "act", "nil", "two", "[act]", "[[act]]", "b, c", "[b, c]", " ", " b  c ", "$1",
         "b[]c", "(b, c)", "-", "b\nc", "[#]", "[(]", "[)]", "@<:@", "\\1"]
# Safe only where the macro does not expand them.
RAW = PLAIN + ["#", "# act", "(", ")", "a) (b", "b\\\nc", "\tb\t\tc\n", "b\n\n", "\n", "$@ &"]
WORDS = ["", " ", "b", "act nil", " b  c\td\ne ", "b,c d", "[act] two", "# b", "( ) )", "b\\\nc d",
         "b b c b", "$1 $2", "\\ b\\"]
PROSE = WORDS + ["the quick [brown fox] jumps over @<:@the@:>@ lazy act, twice", "wide" * 6 + " b"]
NUMBERS = ["0", "1", "2", "3", "-1", "1+1", "2*3", "010", "0x10", "1 < 2", "-7"]
VERSIONS = ["1", "1.0", "1.1", "1.1a", "1.1B", "1.1pre2", "1.10", "1.09", "1,2", "1.2-3", "2.71",
            "2.70b", "2.71.1", "2.61a-248-dc51", "1.a", "0"]
PATTERNS = ["b", "^b", "c$", "act", "[bc]+", "\\(.\\), ", " +", "x"]
CALLEES = ["show", " show", "m4_echo", "m4_count", ",show", "m4_quote"]
NAMES = ["act", "nil", "two", "unknown", "m4_len"]
ACTIONS = ["", "act", "[act]", "show(b, c)", ",", "[,]", "-", "show"]
POOLS = {
    "p": PLAIN, "r": RAW, "w": WORDS, "t": PROSE, "n": NUMBERS, "v": VERSIONS, "x": PATTERNS,
    "m": CALLEES, "d": NAMES, "a": ACTIONS, "k": ["1", "2"],
    "s": ["", "-", ", ", ",", "act", "[,]", " "], "i": ["", "  ", "# ", "[>] act", "@%:@ "],
    "c": ["", "10", "12", "30"], "f": ["", "=", "#"], "y": ["", "act", "[\\&]", "-"],
    "l": ["", " act  two ", "b,c\n[act]"], "u": [text for text in RAW if "\n" not in text],
    "e": ["b", "act", "", "two", "nil", "b, c"],
    "b": ["var", "show(var)", "show(m4_defn([var]))", ",var", "", "act"],
    "o": PLAIN + ["b) c,  d", "# act", "act dnl", "act\n", "b) " * 70, "act,  [(]"],
    "y4": ["(C) 1999, 2001-2005 act", "b (C) 1992-96,\n 2020, x [y]", "(c) 2000, 2001", ""],
    "q": ["b" * 3, "@<:@@:>@", "@&t@b", "@S|@@%:@@{:@@:}@", "@b@", "act", "[b]", ""],
}

# How to call each macro: a pool for each argument. `*` repeats the one before it up to four
# times, `?` may leave it and the rest out, `L` makes a list of it, and `=` is literal text.
SIGNATURES = """
m4_append_uniq_w =unused w | m4_apply m rL | m4_argn k r* | m4_bmatch r x a? x? a? a?
m4_bpatsubsts p x y? x? y? | m4_car r* | m4_case e e? a? e? a? a? | m4_cdr r r* | m4_chomp r
m4_chomp_all r | m4_cmp n n | m4_combine s rL s r* | m4_cond e e a e e a a? | m4_cond a
m4_copyright_condense y4 | m4_count r* | m4_default p p | m4_default_nblank p p?
m4_default_nblank_quoted r r? | m4_default_quoted r r | m4_do p* | m4_dquote r*
m4_dquote_elt r* | m4_echo r* | m4_escape r | m4_expand o | m4_flatten r
m4_for =var k n = b | m4_for =var =1 =9 k b | m4_for =var =9 =1 =-3 b
m4_foreach =var eL b | m4_foreach =var e b | m4_foreach_w =var l b
m4_foreach =var rL =show(m4_defn([var])) | m4_foreach_w =var w =show(m4_defn([var]))
m4_ifblank r a? a?
m4_ifnblank r a? a? | m4_ifndef d a? a? | m4_ifset d a? a? | m4_ifval r a? a? | m4_ifvaln r a? a?
m4_ignore r* | m4_join s r* | m4_joinall s r* | m4_list_cmp nL nL | m4_make_list r*
m4_map m pLL | m4_map_args m r* | m4_map_args_pair m m r* | m4_map_args_pair m = r*
m4_map_args_sep =show( =) a r* | m4_map_args_sep a a a r* | m4_map_args_w w =show( =) a?
m4_map_args_w w a? a? a? | m4_map_sep m a pLL | m4_mapall m pLL | m4_mapall_sep m a pLL
m4_max n n* | m4_min n n* | m4_n p | m4_newline p? | m4_normalize r | m4_qlen q | m4_quote r*
m4_re_escape p | m4_re_escape x | m4_reverse r* | m4_shift2 r* | m4_shift3 r*
m4_shiftn k r r r* | m4_sign n | m4_split r | m4_split r x | m4_strip u | m4_text_box p f?
m4_text_wrap t i? i? c? | m4_tolower r | m4_toupper r | m4_unquote p* | m4_validate_w p
m4_version_compare v v | m4_version_prereq v a =old | m4_defn =act | m4_defn =two =nil =act
"""

# Steps for cases with state. `{p}` and the like draw from a pool, and `@` makes a name unique.
STEPS = {
    "append": ["m4_append([v@], [{p}], [{s}])", "m4_append_uniq([v@], [{e}], [{s}], [{a}], [{a}])",
               "m4_append_uniq_w([v@], [{w}])", "m4_define_default([v@], [{p}])",
               "m4_ifdef([v@], [show(m4_defn([v@]))])"],
    "stack": ["m4_pushdef([v@], [{r}])"] * 3 + [
        "m4_ifdef([v@], [m4_popdef([v@])])", "m4_stack_foreach([v@], [{m}])",
        "m4_stack_foreach_lifo([v@], [{m}])", "m4_stack_foreach_sep([v@], [show(], [)], [{a}])",
        "m4_stack_foreach_sep_lifo([v@], [{a}], [{a}], [{a}])",
        "m4_copy_force([v@], [w@])m4_stack_foreach([w@], [show])",
        "m4_ifdef([w@], [m4_rename_force([w@], [v@])])", "m4_ifdef([v@], [m4_undefine([v@])])",
        "m4_curry([{m}], [{r}])([{r}])", "m4_curry([show])([{r}], [b])"],
    "set": ["m4_set_add([{S}@], [{V}], [{a}], [{a}])", "m4_set_add([{S}@], [{V}])",
            "m4_set_remove([{S}@], [{V}], [{a}], [{a}])"] * 3 + [
        "m4_set_add_all([u@], [{V}], [{V}])m4_set_size([u@])m4_set_listc([u@])",
        "m4_set_contains([{S}@], [{V}], [{a}], [{a}])", "m4_set_contents([{S}@], [{s}])",
        "m4_set_dump([{S}@], [{s}])", "m4_set_delete([{S}@])", "m4_set_size([{S}@])",
        "m4_set_empty([{S}@], [{a}], [{a}])", "m4_set_list([{S}@])", "m4_set_listc([{S}@])",
        "m4_set_foreach([{S}@], [var], [show(m4_defn([var]))])", "m4_set_map([{S}@], [{m}])",
        "m4_set_foreach([{S}@], [var], [m4_set_remove([s@], m4_defn([var]))])",
        "m4_set_map_sep([{S}@], [{a}], [{a}], [{a}])", "m4_set_union([s@], [t,@])",
        "m4_set_intersection([s@], [t,@])", "m4_set_difference([t,@], [s@])"],
}
POOLS.update(S=["s", "t,"], V=["", "b", "act", "[b]", "#", "(", "b, c", "$1"])


def draw(rng, kind):
    if kind.startswith("="):
        return kind[1:]
    if kind.endswith("L"):
        return ", ".join(f"[{draw(rng, kind[:-1])}]" for _ in range(rng.randrange(4)))
    return rng.choice(POOLS[kind])


def call(rng, name, kinds):
    arguments = []
    for kind in kinds:
        if kind.endswith("?") and rng.random() < 0.2:
            break
        count = rng.randrange(5) if kind.endswith("*") else 1
        arguments += [f"[{draw(rng, kind.rstrip('*?'))}]" for _ in range(count)]
    return f"{name}({', '.join(arguments)})" if arguments else name + "[]"


def fill(rng, step, serial):
    pieces = step.replace("@", str(serial)).replace("}", "{").split("{")
    return "".join(draw(rng, piece) if at % 2 else piece for at, piece in enumerate(pieces))


def stateful(rng, steps, serial):
    chosen = [fill(rng, rng.choice(steps), serial) for _ in range(12)]
    return "|".join(rng.choice(["{}z", "show({})"]).format(step) for step in chosen)


def dependencies(rng, serial):
    """Macros that call and require each other without a cycle, and some calls of them."""
    names = [f"f{serial}_{at}" for at in range(6)]
    uses = ["{} ", "{}([$1]) ", "m4_require([{}])", "m4_require([{}])", "m4_provide([{}])",
            "m4_divert_require([ONE], [{}])", "m4_before([$0], [{}])", "m4_expand_once([{}])[]",
            "m4_provide_if([{}], [+], [-])", "m4_divert_text([TWO], [{}])",
            "m4_divert_once([TWO], [{}])", "m4_require([{0}], [{0}(given)])"]
    text = ""
    for at, name in enumerate(names):
        def body():
            count = rng.randrange(4) if at else 0
            steps = [rng.choice(uses).format(rng.choice(names[:at])) for _ in range(count)]
            return f"[<{at} $# $1 {''.join(steps)}>]"
        definer = rng.choice(["m4_defun"] * 4 + ["m4_defun_once", "m4_defun_init"])
        bodies = [body()] + (["[<[$0] $# $1>]"] if definer == "m4_defun_init" else [])
        text += f"{definer}([{name}], {', '.join(bodies)})"
    calls = " ".join(rng.choice(names[3:]) + rng.choice(["", "(b)"]) for _ in range(3))
    return f"{text}{calls} m4_undivert([ONE], [TWO])"


def cases(seed, count):
    """Gives (topic, case) pairs: `count` for each signature, and as many for each other topic."""
    rng = random.Random(seed)
    for signature in SIGNATURES.replace("\n", "|").split("|"):
        if signature.strip():
            name, *kinds = signature.split()
            for _ in range(count):
                text = call(rng, name, kinds)
                yield name, f"{text}z show({text})"
    for serial in range(count * 4):
        for at, (topic, steps) in enumerate(STEPS.items()):
            yield topic, stateful(rng, steps, serial * len(STEPS) + at)
        yield "require", dependencies(rng, serial)
