"""Draws the benchmark's ratios as bars, in SVG."""

from html import escape

# The groups of rows that the chart shows, by the command that each stands in for.
LABELS = {
    "autoreconf-plain": "autoreconf -fi",
    "autoreconf": "the same, with autoconf-archive",
    "aclocal": "aclocal, with autoconf-archive",
    "automake": "automake",
    "autoconf": "autoconf 2.71",
    "autoconf-2.72": "autoconf 2.72",
    "autoheader": "autoheader",
    "traces": "autom4te --trace",
    "m4": "m4 1.4.19",
    "m4-1.4.21": "m4 1.4.21",
}
WIDTH, LEFT, RIGHT, TOP, STEP, BAR = 720, 260, 60, 44, 28, 18


def draw(ratios: dict[str, float]) -> str:
    """`ratios` has the geometric mean of each group that ran."""
    bars = [(label, ratios[group]) for group, label in LABELS.items() if group in ratios]
    if not bars:
        raise SystemExit("bench: the chart needs one of these groups: " + " ".join(LABELS))
    scale = (WIDTH - LEFT - RIGHT) / max(1, *(ratio for _, ratio in bars))
    bottom = TOP + STEP * len(bars)
    title = "Times as fast as GNU's tools, with the same output"
    shapes = [f"<title>{title}</title>", '<rect width="100%" height="100%" fill="#fff"/>',
              f'<text x="12" y="26" font-weight="bold">{title}</text>']
    for number, (label, ratio) in enumerate(bars):
        top = TOP + STEP * number
        baseline = top + BAR - 4
        shapes += [
            f'<text x="{LEFT - 10}" y="{baseline}" text-anchor="end">{escape(label)}</text>',
            f'<rect x="{LEFT}" y="{top}" width="{ratio * scale:.0f}" height="{BAR}" '
            'fill="#4c8fd0"/>',
            f'<text x="{LEFT + ratio * scale + 6:.0f}" y="{baseline}">{ratio:.1f}</text>']
    gnu = f"{LEFT + scale:.0f}"
    shapes += [f'<line x1="{gnu}" x2="{gnu}" y1="{TOP - 4}" y2="{bottom}" stroke="#222"/>',
               f'<text x="{gnu}" y="{bottom + 16}" text-anchor="middle">GNU = 1</text>']
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" '
                      f'height="{bottom + 28}" font-family="sans-serif" font-size="14" '
                      'fill="#222">', *shapes, "</svg>\n"])
