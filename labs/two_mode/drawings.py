"""The pairs, the bridge, and its delta and star. Unlike the kit's diagrams, they show direction."""

from django.utils.translation import gettext as _

from labs.kit import Drawing
from labs.kit.diagrams import svg

_HALF_WIDTH, _HALF_HEIGHT = 19, 14
_BOX = 2 * _HALF_WIDTH, 2 * _HALF_HEIGHT
_TOP, _MIDDLE, _BOTTOM = 16, 62, 108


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
    parts = [_fork(0, 28), _column("1", "2", 28, 140), _inputs(140), _link(140)]
    parts += [_column("3", "4", 140, 252), _fork(280, 252)]
    description = _(
        "Blocks 1 and 2 lead from the input to junctions u and v. Blocks 3 and 4 lead from u and "
        "v to the output. Link 5 joins u and v both ways."
    )
    return _drawing("bridge", _("The bridge; block 5 is its link"), description, 280, parts)


def delta() -> Drawing:
    parts = [_leads(), _inputs(30), _link(30), _column("3", "4", 30, 150)]
    description = _("Blocks 3 and 4 lead from u and v to the output, and link 5 joins u and v.")
    return _drawing("delta", _("The delta"), description, 180, [*parts, _fork(180, 150)])


def star() -> Drawing:
    description = _("Arms X and Y lead from u and v to a centre, and stem Z on to the output.")
    return _drawing("star", _("The star"), description, 206, [_leads(), _star(30)])


def bridge_with_star() -> Drawing:
    parts = [_fork(0, 20), _column("1", "2", 20, 104), _star(104)]
    description = _("Block 1 with arm X is in parallel with block 2 with arm Y; stem Z follows.")
    return _drawing("star-bridge", _("The bridge with the star put in"), description, 280, parts)


def _drawing(name: str, caption: str, description: str, width: int, parts: list[str]) -> Drawing:
    return Drawing(name, caption, description, svg.document(width, _BOTTOM + _TOP, "".join(parts)))


def _star(x: int) -> str:
    centre = x + 88
    parts = [_inputs(x), _column("X", "Y", x, centre), svg.line((centre, _TOP), (centre, _BOTTOM))]
    parts += [_dot(centre, _MIDDLE), _block("Z", centre, x + 172, _MIDDLE), _end(x + 176, _MIDDLE)]
    return "".join(parts)


def _column(upper: str, lower: str, left: int, right: int) -> str:
    return _block(upper, left, right, _TOP) + _block(lower, left, right, _BOTTOM)


def _leads() -> str:
    return "".join(svg.line((0, y), (30, y)) for y in (_TOP, _BOTTOM))


def _block(name: str, left: int, right: int, y: int) -> str:
    x = (left + right) // 2
    wires = svg.line((left, y), (x - _HALF_WIDTH, y)) + svg.line((x + _HALF_WIDTH, y), (right, y))
    head = svg.tag("path", d=f"M{x - _HALF_WIDTH - 1} {y}l-7 -3v6z", fill="currentColor")
    return wires + head + svg.box(x, y, name, _BOX)


def _link(x: int) -> str:
    upper = svg.line((x, _TOP), (x, _MIDDLE - _HALF_HEIGHT))
    return (
        upper + svg.box(x, _MIDDLE, "5", _BOX) + svg.line((x, _MIDDLE + _HALF_HEIGHT), (x, _BOTTOM))
    )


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
