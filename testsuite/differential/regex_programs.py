"""Random calls of regexp and patsubst, aimed at the patterns that we match by ourselves.

The patterns and texts come from so few bytes that the atoms of a pattern often overlap.
"""

ATOMS = ["a", "a", "b", "b", " ", ".", ".", "\n", "[ab]", "[a-c]", "[^a]", "[^ ]", "[\t ]",
         "[\n a]", r"\w", r"\.", r"\\", r"\$", "[]a]", "[^]a]", "[a-]", "[-a]", "[\\]", "[[]",
         "[$^*]", "\xe9", "[\xe9b]", "{", "|", "(", "]", "-"]
# These make a pattern bad, or leave it to the C library. None repeats a repetition, as `a*+` does:
# the matcher in GNU m4 then loses the groups, or fails.
ODD_ATOMS = ["^", "$", r"\|*", r"\(+\)", r"\|", r"\b", r"\W", r"\1", "[c-a]", "[a-b-c]", "[[.a.]]",
             "[[:a:]]", "[", "\\", r"\(", r"\)", r"\{", "[!-a]"]
BYTES = "aaaabbb  \n\nc._\\$]-\xe9"


def prepare(_folder):
    """These programs read no file of their own."""


def generate(rng):
    def row(depth):
        return "".join(atom(depth) for _ in range(rng.choice([0, 1, 1, 2, 2, 3, 4])))

    def atom(depth):
        if rng.random() < 0.02:
            return rng.choice(ODD_ATOMS)
        if depth > 0 and rng.random() < 0.2:
            return rf"\({row(depth - 1)}\)"
        return rng.choice(ATOMS[:rng.choice([9, len(ATOMS)])]) + rng.choice(["", "", *"**+?"])

    def call():
        pattern = rng.choice(["", "", "^"]) + row(2) + rng.choice(["", "", "$"])
        groups = "".join(f"/\\{n + 1}" for n in range(min(pattern.count(r"\("), 9)))
        text = "".join(rng.choices(BYTES, k=rng.choice([0, 1, 2, 4, 8, 20])))
        return rng.choice([f"regexp(<{text}>,<{pattern}>)\n",
                           f"regexp(<{text}>,<{pattern}>,<<:\\&{groups}:>>)\n",
                           f"patsubst(<{text}>,<{pattern}>,<<:\\&{groups}:>>)\n"])

    return [], ["changequote(<,>)", *(call() for _ in range(100))]
