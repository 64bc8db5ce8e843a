"""Random calls of regexp and patsubst, a hundred to a program.

The patterns and texts come from so few bytes that the atoms of a pattern often overlap. Most
patterns are well formed, with alternatives, groups, anchors and back-references. The rest are a
jumble of tokens, of which many are errors.

They keep clear of the differences that docs/acm4-m4.md lists: no pattern repeats what can match
nothing, or refers back to a group unless that has text in every match.
"""

import re

ATOMS = ["a", "a", "b", "b", " ", ".", "\n", "[ab]", "[^a]", "[a-c]", "[^ ]", "[\t ]", "[\n a]",
         r"\w", r"\W", r"\s", r"\S", r"\.", r"\\", r"\$", "[]a]", "[^]a]", "[a-]", "[-a]", "[\\]",
         "[[]", "[$^*]", "\xe9", "[\xe9b]", "[a-\xff]", "{", "|", "(", "]", "-"]
ANCHORS = [r"\b", r"\B", r"\<", r"\>", r"\`", r"\'"]
TOKENS = [*"ab[[[]]]^$-.*+?=:\\ \n\xe9{", r"\(", r"\)", r"\|", r"\1", r"\0", r"\{", r"\w", r"\b",
          "[.", ".]", "[=", "=]", "[:", ":]", "[c-a]", "[a-b-c]"]
RISKY_JUMBLE = re.compile(r"(\\[)1]|[*+?])[*+?]|\\\).*\\1", re.DOTALL)


def prepare(_folder):
    """These programs read no file of their own."""


class Pattern:
    """Each method gives a piece of a pattern, and whether that can match nothing."""

    def __init__(self, rng):
        self.rng = rng
        self.atoms = ATOMS[:rng.choice([9, 9, len(ATOMS)])]
        self.anchors_left = rng.choice([0, 1, 2])
        self.groups = 0
        self.sure_groups = []

    def anchor(self, choices, chance):
        if self.anchors_left == 0 or self.rng.random() > chance:
            return ""
        self.anchors_left -= 1
        return self.rng.choice(choices)

    def alternatives(self, depth, is_sure):
        count = self.rng.choice([1, 1, 1, 2, 3])
        rows = [self.row(depth, is_sure and count == 1) for _ in range(count)]
        return r"\|".join(text for text, _ in rows), any(is_empty for _, is_empty in rows)

    def row(self, depth, is_sure):
        pieces = [self.piece(depth, is_sure) for _ in range(self.rng.choice([0, 1, 1, 2, 2, 3, 4]))]
        text = self.anchor("^", 0.25) + "".join(text for text, _ in pieces) + self.anchor("$", 0.25)
        return text, all(is_empty for _, is_empty in pieces)

    def piece(self, depth, is_sure):
        rng = self.rng
        if anchor := self.anchor(ANCHORS, 0.12):
            return anchor, True
        if is_sure and self.sure_groups and rng.random() < 0.5:
            return f"\\{rng.choice(self.sure_groups)}", False
        count = rng.choice(["", "", "", "*", "+", "?"])
        text, is_empty = rng.choice(self.atoms), False
        if depth > 0 and self.groups < 9 and rng.random() < 0.35:
            number = self.groups = self.groups + 1
            inside, is_empty = self.alternatives(depth - 1, is_sure and not count)
            text = rf"\({inside}\)"
            if is_sure and not count and not is_empty:
                self.sure_groups.append(number)
        if is_empty and count != "?":
            count = ""
        return text + count, is_empty or count in ("*", "?")


def pattern_and_text(rng):
    """Gives those two, and how many groups the replacement is to show."""
    length = rng.choice([0, 1, 2, 4, 8, 20])
    if rng.random() < 0.15:
        pattern = "".join(rng.choices(TOKENS, k=rng.randint(1, 8)))
        if not RISKY_JUMBLE.search(pattern):
            return pattern, "".join(rng.choices("aab[]^$-.*+?=:\\ \n\xe9{0", k=length)), 1
    maker = Pattern(rng)
    pattern, _ = maker.alternatives(2, True)
    letters = rng.choice(["aaabb c", "aaaabbb  \n\nc._\\$]-\xe9"])
    return pattern, "".join(rng.choices(letters, k=length)), maker.groups


def generate(rng):
    def call():
        pattern, text, groups = pattern_and_text(rng)
        shown = "".join(f"/\\{n + 1}" for n in range(groups))
        return rng.choice([f"regexp(@{text}%,@{pattern}%)\n",
                           f"regexp(@{text}%,@{pattern}%,@@:\\&{shown}:%%)\n",
                           f"patsubst(@{text}%,@{pattern}%,@@:\\&{shown}:%%)\n"])

    return [], ["changequote(@,%)", *(call() for _ in range(100))]
