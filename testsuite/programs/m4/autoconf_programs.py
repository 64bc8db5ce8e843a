"""Random programs on the installed M4sh, aimed at the guards of the native forms.

Each calls the macros that have native forms until those are in use, and then changes or traces what
they rely on between calls with awkward arguments. The id in a last trace line counts all calls.
"""

from installations import STABLE_VERSIONS, installation

LIBRARIES = [str(installation(version).library) for version in STABLE_VERSIONS]
BITS = ["a", "word", "m4_divnum", "mac", "m4_len", "m4_divert", "007", "12", " ", " ", "\n", "\t",
        "`", '"', "\\", "$", "\\`", "(", ")", "()", ",", "[q]", "[[r]]", "[(]", "[]", "#", "# c\n",
        "#[\n]", "@S|@", "@&t@", "@", "-", "/", ".", "=", "^", "}>=-", ")}>=-", "-=<{(", "\xe9",
        "m4_define([mac],[,])", "a rather long run of words, with more than sixteen bytes"]
RELIED_ON = """_AS_ESCAPE _AS_ESCAPE_ _AS_QUOTE_MODERN _AS_LITERAL_IF_ _AS_LITERAL_IF_YES m4_if dnl
    m4_index m4_translit m4_bpatsubst m4_cond _m4_cond _m4_cond_ _m4_cond__ _m4_for m4_eval m4_incr
    m4_decr m4_dquote m4_unquote m4_pushdef m4_define _m4_defn _m4_popdef m4_format m4_chomp _m4_c
    _m4_expand _m4_expand_ _m4_divert_unsafe m4_changequote m4_divert m4_qlen _m4_qlen m4_ifdef
    m4_len m4_Cursor m4_Indent m4_Separator _AS_LITERAL_IF _AS_IDENTIFIER_IF m4_expand m4_flatten
    _m4_split _m4_map_args_w m4_substr m4_shift m4_provide m4_expansion_stack_push m4_append
    _m4_expansion_stack m4_divert_push""".split()
WARM_UP = """m4_init m4_defun([inner],[$1])m4_defun([outer],[inner([$1])])
m4_define([mac],[M])m4_for([i],1,60,1,[_AS_QUOTE([a])_AS_ESCAPE([b],[`],[$])
AS_LITERAL_WORD_IF([c])m4_chomp([d])m4_text_wrap([e f])m4_cond([1],[2],[3],[4])
AS_LITERAL_IF([c])AS_IDENTIFIER_IF([c])AS_ESCAPE([g])m4_ifval(1)m4_ifnblank(1)m4_default(1)outer
m4_provide_if(1)m4_shift2(1,2)m4_shift3(1,2,3)m4_append_uniq([list],i,[ ])m4_defn([mac])])
m4_pushdef([m4_Cursor],3)m4_pushdef([m4_Indent],2)m4_pushdef([m4_Separator],[ ])m4_divert([0])
"""


def prepare(_folder):
    """These programs read no file of their own."""


def generate(rng):
    def text():
        return "[" + "".join(rng.choices(BITS, k=rng.choice([0, 1, 1, 2, 3, 6]))) + "]"

    def word():
        return "[" + "".join(rng.choices(BITS[:9] + ["-", "/", "@"], k=rng.randrange(4))) + "]"

    def chars():
        count = rng.choice([0, 1, 1, 1, 2, 4, 5])
        return "[" + "".join(rng.choices('``""$$\\\\a-^ ', k=count)) + "]"

    def cond():
        parts = [rng.choice(["[1]", "[2]", "[mac]", "[M]", word(), "[m4_cond([1],[1],[2],[3])]",
                             "[m4_ifdef([_m4_c],[1])]"])
                 for _ in range(rng.choice([3, 4, 4, 6, 7]))]
        return f"m4_cond({','.join(parts)})"

    def texts():
        return ",".join(rng.choice([text, word])() for _ in range(rng.randrange(6)))

    def name():
        return rng.choice(["[list]", "[list]", "[mac]", "[other]", "[inner]", "[m4_divnum]", "[]"])

    def other_call():
        macro = rng.choice("""AS_LITERAL_IF AS_LITERAL_WORD_IF AS_IDENTIFIER_IF AS_ESCAPE m4_ifval
            m4_ifnblank m4_default m4_shift2 m4_shift3 m4_map_args_w m4_map_args_w outer""".split())
        return rng.choice([
            f"{macro}({texts()})", f"{macro}({word()},{texts()})", f"{macro}({texts()})",
            f"m4_provide_if({name()},{texts()})", f"m4_append({name()},{texts()})m4_defn([list])",
            f"m4_append_uniq({name()},{word()},{texts()})m4_defn([list])",
            f"m4_ifdef({name()},[m4_defn([mac],[list])m4_len(m4_defn([m4_len]))])",
            f"m4_define([other],{rng.choice([']', text()])})m4_append([other],1)m4_defn([other])",
            "outer([m4_defn([_m4_expansion_stack])m4_ifdef([_m4_expanding(inner)],1)])"])

    def call():
        if rng.random() < 0.5:
            return other_call()
        return rng.choice([
            f"_AS_QUOTE({text()})", f"_AS_ESCAPE({text()},{chars()},{chars()})",
            f"AS_ESCAPE({text()})", f"m4_chomp({text()})", f"m4_expand({text()})",
            f"m4_expand({word()})", f"_AS_LITERAL_IF({word()},{chars()})(1,2,3)",
            f"AS_LITERAL_IF({text()},[yes],[no])", f"m4_text_wrap({text()},[ * ],,20)", cond(),
            f"_m4_text_wrap_word({word()},{text()},{rng.choice(['9', '30', '010', '2*9', ''])})"])

    def change():
        macro = rng.choice(RELIED_ON)
        two = call() + call()
        new = rng.choice(["[X]", "[1]", "[$1]", "[010]", "[]", "m4_defn([m4_len])"])
        return rng.choice([
            f"m4_builtin([pushdef],[{macro}],{new}){two}m4_builtin([popdef],[{macro}])",
            f"m4_builtin([traceon],[{macro}]){two}m4_builtin([traceoff],[{macro}])",
            f"m4_changecom([`]){call()}\nm4_changecom([#])", "m4_define([m4_qlen-a],[5])",
            f"m4_builtin([debugmode],[t]){call()}m4_builtin([debugmode])"])

    lines = [WARM_UP]
    for _ in range(rng.randint(5, 25)):
        line = change() if rng.random() < 0.3 else call()
        lines.append(rng.choice(["<%s>\n", "m4_for([i],1,4,1,[<%s>])\n"]) % line)
    lines.append("m4_builtin([debugmode],[x])m4_traceon([m4_divnum])m4_divnum\n")
    library = rng.choice(LIBRARIES)
    options = ["-I", library, "-R", library + "/m4sugar/m4sh.m4f"]
    return options + rng.choice([[]] * 9 + [["-L9"]]), lines
