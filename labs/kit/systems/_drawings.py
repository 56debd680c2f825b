"""A system's drawings."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import pairwise

from django.utils.translation import gettext as _

from labs.kit.blocks import Drawing
from labs.kit.diagrams import block_diagram_svg, svg
from labs.kit.systems._stages import Channels, Stage, columns, label, split, title


def diagram_drawing(
    name: str,
    caption: str,
    blocks: Sequence[Sequence[str]],
    failed: Collection[str] = (),
    missed: Collection[str] = (),
    label: Callable[[str], str] = label,
) -> Drawing:
    devices = ", ".join(dict.fromkeys(label(block[0]) for block in blocks))
    description = _("A block diagram of the devices %(names)s") % {"names": devices}
    return Drawing(name, caption, description, block_diagram_svg(blocks, label, failed, missed))


def structure_drawing(stages: Sequence[Stage], supplied: Sequence[str] = ()) -> Drawing:
    """Which device sends its signal to which, from the top down. It says nothing of the logic."""
    rows = [column for stage in stages for column in columns(stage)]
    width = max(map(len, rows)) * 76 - 16
    at = {
        device: ((width - 76 * len(row) + 76) / 2 + 76 * place, 15 + 58.0 * level)
        for level, row in enumerate(rows)
        for place, device in enumerate(row)
    }
    parts = [_arrow(at[sender], at[receiver]) for sender, receiver in _signals(stages)]
    for device, (x, y) in at.items():
        parts.append(svg.box(x, y, label(device), (60, 30)))
    top = 0
    if supplied:
        top, x = 58, sum(at[device][0] for device in supplied) / len(supplied)
        box = svg.tag("rect", x=x - 30, y=-58, width=60, height=30, rx=15) + svg.text(
            x, -43, label("PS")
        )
        feeds = "".join(_arrow((x, -43), at[device]) for device in supplied)
        parts.append(box + svg.tag("g", feeds, stroke_dasharray="4 3"))
    height = top + 58 * len(rows) - 28
    description = " → ".join(", ".join(map(label, row)) for row in rows)
    picture = svg.document(width, height, svg.moved(0, top, "".join(parts)))
    kinds = dict.fromkeys(split(device)[0] for device in [*at, *["PS"] * bool(supplied)])
    legend = "; ".join(f"{label(kind)}\u00a0– {title(kind)}" for kind in kinds)
    caption = f"{_('Structural drawing of the system')} ({legend})"
    return Drawing("structure", caption, description, picture)


def sheet_svg(panels: Sequence[tuple[str, str]], columns: int = 1) -> str:
    """Several of the kit's drawings as one, each under its heading, in rows of ``columns``."""
    opened = [(heading, *_opened(picture)) for heading, picture in panels]
    cell = max(max(width - 4, _length(heading)) for heading, width, _height, _inside in opened)
    parts, top = [], 0.0
    for start in range(0, len(opened), columns):
        row = opened[start : start + columns]
        for place, (heading, width, _height, inside) in enumerate(row):
            middle = cell * (place + 0.5)
            parts.append(svg.text(middle, top + 10, heading, size=14))
            parts.append(svg.moved(middle - width / 2, top + 16, inside))
        top += 20 + max(height for _heading, _width, height, _inside in row)
    return svg.document(cell * columns, top, "".join(parts), margin=4)


def _length(heading: str) -> float:
    """Room enough in a wide font."""
    return sum(11 if letter.isupper() else 8.6 for letter in heading)


def _opened(picture: str) -> tuple[int, int, str]:
    """A document's width, its height and what is in it."""
    found = re.fullmatch(r'<svg [^>]*viewBox="0 0 (\d+) (\d+)"[^>]*>(.*)</svg>', picture, re.DOTALL)
    if not found:
        raise ValueError(f"not a document of svg.document: {picture[:60]!r}")
    return int(found[1]), int(found[2]), found[3]


def _signals(stages: Sequence[Stage]) -> Iterator[tuple[str, str]]:
    for before, after in pairwise(stages):
        yield from ((a, b) for a in columns(before)[-1] for b in columns(after)[0])
    for stage in stages:
        for channel in (stage.first, stage.second) if isinstance(stage, Channels) else ():
            yield from ((detector, channel.processor) for detector in channel.detectors)
            if isinstance(stage, Channels) and stage.link:
                yield from ((detector, stage.link) for detector in channel.detectors)
                yield stage.link, channel.processor


def _arrow(sender: tuple[float, float], receiver: tuple[float, float]) -> str:
    (x0, y0), (x1, y1) = sender, receiver
    lean = max(min((x0 - x1) / 5, 22), -22)
    x0, y0, x1, y1 = x0 - lean / 2, y0 + 15, x1 + lean, y1 - 15
    length = ((x1 - x0) ** 2 + (y1 - y0) ** 2) ** 0.5
    dx, dy = 7 * (x1 - x0) / length, 7 * (y1 - y0) / length
    head = svg.line(
        (x1 - dx + dy / 2.5, y1 - dy - dx / 2.5), (x1, y1), (x1 - dx - dy / 2.5, y1 - dy + dx / 2.5)
    )
    return svg.line((x0, y0), (x1, y1)) + head
