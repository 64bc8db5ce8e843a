"""Random m4 programs with any punctuation for quotes and comments, `#` and `$` included.

The delimiters also stand in the macros' texts, alone and after a `$`, and the macros are called
until they are compiled.
"""

import string

# Brackets are the quotes while the macros are defined. Those that mean something after a `$` are
# the likeliest to be mistaken, so they are picked most often.
MARKS = [mark for mark in string.punctuation if mark not in "[]"] + list("####$$@*") * 3


def prepare(_folder):
    """These programs read no file of their own."""


def generate(rng):
    opener, closer, comment = rng.choices(MARKS, k=3)
    parameter = rng.choice(["$1", "$#", "$#", "$@", "$*", "$"])
    bits = [opener, closer, comment, parameter, " ", "x", f"{opener}$1{closer}",
            f"{opener}{parameter}{closer}", f"{comment} {parameter} {closer}\n",
            f"{comment} {opener}{parameter}\n", f"{comment} {parameter}\n"]

    def text():
        return "".join(rng.choices(bits, [1] * 6 + [4] * 5, k=rng.choice([1, 1, 2, 3])))

    inner = rng.choice([text(), f"{opener}$1{closer}x"])
    return [], ["changequote([,])changecom()\n", f"define([inner],[{inner}])\n",
                f"define([outer],[inner({text()})])\n",
                f"define([switch],[changecom([{comment}])changequote([{opener}],[{closer}])])\n",
                "switch\n", "outer(a)\n" * 60]
