"""Blocks, pairs, bridges and stars. Unlike the kit's diagrams, they show direction."""

from django.utils.translation import gettext as _

from labs.kit import Drawing
from labs.kit.diagrams import svg

_HALF_WIDTH, _HALF_HEIGHT = 19, 14
_BOX = 2 * _HALF_WIDTH, 2 * _HALF_HEIGHT
_TOP, _MIDDLE, _BOTTOM = 16, 62, 108


def three_states() -> Drawing:
    wave = "q7.5 -20 15 0t15 0t15 0t15 0"
    outputs = {
        _("Good: the true signal"): wave,
        _("Passive failure: silence"): "h60",
        _("Active failure: a false signal"): "v-9h20v18h20v-18h20v9",
    }
    rows = []
    for row, ((label, output), letter) in enumerate(zip(outputs.items(), "rsf", strict=True)):
        signals = svg.tag("path", d=f"M0 34{wave}") + svg.tag("path", d=f"M220 34{output}")
        inside = svg.text(140, 4, label) + signals + _block(letter, 72, 208, 34)
        rows.append(svg.moved(0, 68 * row, inside))
    caption = _("A block's three states, each marked with its probability")
    description = _(
        "The same wave comes in. Out comes that wave, a flat line, or an unrelated signal."
    )
    return Drawing("three-states", caption, description, svg.document(280, 186, "".join(rows)))


def series_pair() -> Drawing:
    parts = [_end(0, _TOP), _block("1", 4, 100, _TOP), _block("3", 100, 196, _TOP), _end(200, _TOP)]
    caption = _("Blocks 1 and 3 in series")
    description = _("The signal goes through block 1, then through block 3.")
    return Drawing("series", caption, description, svg.document(200, 2 * _TOP, "".join(parts)))


def parallel_pair() -> Drawing:
    parts = [_fork(0, 40), _column("1", "2", 40, 160), _fork(200, 160)]
    description = _("Blocks 1 and 2 have a common input and a common output.")
    return _drawing("parallel", _("Blocks 1 and 2 in parallel"), description, 200, parts)


def bridge() -> Drawing:
    description = _(
        "Blocks 1 and 2 lead from the input to junctions u and v. Blocks 3 and 4 lead from u and "
        "v to the output. Link 5 joins u and v both ways."
    )
    return _bridge("bridge", _("The bridge; block 5 is its link"), description, _link(140))


def with_good_link() -> Drawing:
    description = _("A wire joins u and v, so the pair 1, 2 is followed by the pair 3, 4.")
    wire = svg.line((140, _TOP), (140, _BOTTOM))
    return _bridge("good-link", _("A good link makes u and v one junction"), description, wire)


def with_silent_link() -> Drawing:
    description = _("Nothing joins u and v, so the branches 1–3 and 2–4 stand side by side.")
    return _bridge("silent-link", _("A silent link leaves two separate branches"), description, "")


def with_active_link() -> Drawing:
    heads = (f"M140 {_TOP + 4}l-5 11h10z", f"M140 {_BOTTOM - 4}l-5 -11h10z")
    arrows = "".join(svg.tag("path", d=head, fill="currentColor") for head in heads)
    caption = _("After an active failure the link sends a false signal to both junctions")
    description = _("Arrows lead from link 5 to u and to v.")
    return _bridge("active-link", caption, description, _link(140, failed=True) + arrows)


def with_third_branch() -> Drawing:
    drop = _BOTTOM - _TOP
    foot = _BOTTOM + drop
    parts = [_column("1", "2", 28, 140), _column("3", "4", 140, 252), _link(140)]
    parts += [
        svg.moved(0, drop, _link(140, "8")),
        _block("6", 28, 140, foot),
        _block("7", 140, 252, foot),
    ]
    parts += [svg.line((x, _TOP), (x, foot)) for x in (28, 252)]
    parts += [svg.line((x, _BOTTOM), (x + 24, _BOTTOM)) for x in (4, 252)]
    parts += [_end(x, _BOTTOM) for x in (0, 280)] + [_dot(140, y) for y in (_TOP, _BOTTOM, foot)]
    parts += [svg.text(140, _TOP - 13, "u"), svg.text(150, _BOTTOM + 11, "v")]
    caption = _("Three branches and two links: a signal can leave v past the delta")
    description = _("Below the bridge runs a branch of blocks 6 and 7, and link 8 joins it to v.")
    return Drawing(
        "third-branch", caption, description, svg.document(280, foot + _TOP, "".join(parts))
    )


def delta() -> Drawing:
    parts = [_leads(), _inputs(30), _link(30), _column("3", "4", 30, 150)]
    description = _("Blocks 3 and 4 lead from u and v to the output, and link 5 joins u and v.")
    return _drawing("delta", _("The delta"), description, 180, [*parts, _fork(180, 150)])


def delta_from_u_only() -> Drawing:
    blocks = _block("3", 30, 150, _TOP) + _block("4", 30, 150, _BOTTOM, failed=True)
    parts = [_leads(), _inputs(30), _link(30, failed=True), blocks, _fork(180, 150)]
    caption = _("Only a signal from u gets through; the dashed blocks are silent")
    return _drawing(
        "from-u-only", caption, _("Block 3 is good, and 4 and 5 are silent."), 180, parts
    )


def star() -> Drawing:
    description = _("Arms X and Y lead from u and v to a centre, and stem Z on to the output.")
    return _drawing("star", _("The star"), description, 206, [_leads(), _star(30)])


def bridge_with_star() -> Drawing:
    parts = [_fork(0, 20), _column("1", "2", 20, 104), _star(104)]
    description = _("Block 1 with arm X is in parallel with block 2 with arm Y; stem Z follows.")
    return _drawing("star-bridge", _("The bridge with the star put in"), description, 280, parts)


def _drawing(name: str, caption: str, description: str, width: int, parts: list[str]) -> Drawing:
    return Drawing(name, caption, description, svg.document(width, _BOTTOM + _TOP, "".join(parts)))


def _bridge(name: str, caption: str, description: str, link: str) -> Drawing:
    parts = [_fork(0, 28), _column("1", "2", 28, 140), _inputs(140), link]
    parts += [_column("3", "4", 140, 252), _fork(280, 252)]
    return _drawing(name, caption, description, 280, parts)


def _star(x: int) -> str:
    centre = x + 88
    parts = [_inputs(x), _column("X", "Y", x, centre), svg.line((centre, _TOP), (centre, _BOTTOM))]
    parts += [_dot(centre, _MIDDLE), _block("Z", centre, x + 172, _MIDDLE), _end(x + 176, _MIDDLE)]
    return "".join(parts) + svg.text(centre - 12, _MIDDLE, "C")


def _column(upper: str, lower: str, left: int, right: int) -> str:
    return _block(upper, left, right, _TOP) + _block(lower, left, right, _BOTTOM)


def _leads() -> str:
    return "".join(svg.line((0, y), (30, y)) for y in (_TOP, _BOTTOM))


def _block(name: str, left: int, right: int, y: int, *, failed: bool = False) -> str:
    x = (left + right) // 2
    wires = svg.line((left, y), (x - _HALF_WIDTH, y)) + svg.line((x + _HALF_WIDTH, y), (right, y))
    head = svg.tag("path", d=f"M{x - _HALF_WIDTH - 1} {y}l-7 -3v6z", fill="currentColor")
    return wires + head + _box(name, x, y, failed)


def _link(x: int, name: str = "5", *, failed: bool = False) -> str:
    upper = svg.line((x, _TOP), (x, _MIDDLE - _HALF_HEIGHT))
    lower = svg.line((x, _MIDDLE + _HALF_HEIGHT), (x, _BOTTOM))
    return upper + _box(name, x, _MIDDLE, failed) + lower


def _box(name: str, x: int, y: int, failed: bool) -> str:
    return svg.box(x, y, name, _BOX, **(svg.FAILED if failed else {}))


def _inputs(x: int) -> str:
    labels = svg.text(x, _TOP - 13, "u") + svg.text(x, _BOTTOM + 12, "v")
    return _dot(x, _TOP) + _dot(x, _BOTTOM) + labels


def _fork(end: int, bar: int) -> str:
    """An end of the system, wired to a bar that joins the upper row to the lower."""
    wire = svg.line((end + (4 if end < bar else -4), _MIDDLE), (bar, _MIDDLE))
    return _end(end, _MIDDLE) + wire + svg.line((bar, _TOP), (bar, _BOTTOM))


def _end(x: int, y: int) -> str:
    return svg.tag("circle", cx=x, cy=y, r=4)


def _dot(x: int, y: int) -> str:
    return svg.tag("circle", cx=x, cy=y, r=2.5, fill="currentColor")
