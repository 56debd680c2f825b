"""Security systems as the structure labs pose them: devices in stages, all of which must work."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, count, pairwise
from typing import TypeAlias

from django.utils.translation import get_language, gettext_lazy, pgettext_lazy
from django.utils.translation import gettext as _

from engine.network import Network, reliability
from labs.kit.blocks import Cell, Drawing, Formula, Table
from labs.kit.diagrams import SINK, SOURCE, Names, block_diagram_svg, svg
from labs.kit.formatting import Number, probability

__all__ = [
    "AtLeast",
    "Channel",
    "Channels",
    "Stage",
    "any_of",
    "condition_table",
    "devices_of",
    "devices_table",
    "diagram_drawing",
    "label",
    "names_of",
    "network_of_stages",
    "one",
    "stage_formulas",
    "state_in_words",
    "structure_drawing",
    "symbol",
    "title",
]

_Block: TypeAlias = tuple[str, str, str]

_KINDS = {
    "D": (pgettext_lazy("device", "D"), gettext_lazy("sensor")),
    "V": (pgettext_lazy("device", "V"), gettext_lazy("video camera")),
    "CPU": (pgettext_lazy("device", "CPU"), gettext_lazy("controller")),
    "REC": (pgettext_lazy("device", "REC"), gettext_lazy("video recorder")),
    "LINK": (pgettext_lazy("device", "LINK"), gettext_lazy("two-way link")),
    "PANEL": (pgettext_lazy("device", "PANEL"), gettext_lazy("control panel")),
    "A": (pgettext_lazy("device", "A"), gettext_lazy("actuator")),
    "OP": (pgettext_lazy("device", "OP"), gettext_lazy("operator")),
    "GUARD": (pgettext_lazy("device", "GUARD"), gettext_lazy("guard")),
    "PS": (pgettext_lazy("device", "PS"), gettext_lazy("power supply")),
}
"""Each kind of device: its letters and its name."""


@dataclass(frozen=True)
class AtLeast:
    """``k`` of these devices are enough."""

    k: int
    devices: tuple[str, ...]


@dataclass(frozen=True)
class Channel:
    """Any one of its ``detectors``, and its ``processor``."""

    detectors: tuple[str, ...]
    processor: str


@dataclass(frozen=True)
class Channels:
    """One of two channels is enough. A ``link`` between their processors' inputs makes a bridge."""

    first: Channel
    second: Channel
    link: str = ""


Stage: TypeAlias = AtLeast | Channels


def one(device: str) -> AtLeast:
    return AtLeast(1, (device,))


def any_of(*devices: str) -> AtLeast:
    return AtLeast(1, devices)


def label(device: str) -> str:
    """A device's id is its kind and perhaps a number: D1, CPU."""
    return _label(device, get_language())


@lru_cache(maxsize=512)
def _label(device: str, language: str | None) -> str:
    kind, number = _split(device)
    return f"{_KINDS[kind][0]}{number}"


def title(device: str) -> str:
    return str(_KINDS[_split(device)[0]][1])


def devices_of(stages: Sequence[Stage]) -> tuple[str, ...]:
    return tuple(device for stage in stages for column in _columns(stage) for device in column)


def names_of(stages: Sequence[Stage]) -> Names:
    return Names(devices_of(stages), label)


def network_of_stages(stages: Sequence[Stage]) -> Network:
    junctions = map(str, count(1))
    ends = [SOURCE, *(next(junctions) for _stage in stages[1:]), SINK]
    blocks = (
        block
        for stage, (left, right) in zip(stages, pairwise(ends), strict=True)
        for block in _blocks(stage, left, right, junctions)
    )
    return Network(SOURCE, SINK, tuple(blocks))


def condition_table(stages: Sequence[Stage]) -> Table:
    rows = [[_in_words(stage)] for stage in stages]
    return Table(
        "condition",
        _("The working condition"),
        [_("The system works when all of this holds")],
        rows,
    )


def devices_table(stages: Sequence[Stage], **columns: Mapping[str, float]) -> Table:
    """Each device with its kind, and a column for each keyword, such as ``r`` and ``p``."""
    rows: list[list[Cell]] = [
        [f"{label(device)}, {title(device)}", *(Number(c[device]) for c in columns.values())]
        for device in devices_of(stages)
    ]
    return Table("devices", _("The system's devices"), [_("Device"), *columns], rows)


def state_in_words(devices: Sequence[str], state: str, label: Callable[[str], str] = label) -> str:
    """The failed devices of a state, which has a digit for each device."""
    failed = [label(device) for device, digit in zip(devices, state, strict=True) if digit == "0"]
    return ", ".join(failed) or "—"


def stage_formulas(
    stages: Sequence[Stage], chance: Mapping[str, float], of: str, to: str
) -> list[Formula]:
    """Each stage's chance of passing, and their product ``to``. ``of`` is a device's symbol."""
    formulas = []
    for number, stage in enumerate(stages, 1):
        value = probability(reliability(network_of_stages([stage]), chance)).tex
        formulas.append(Formula(f"{to}_{number} = {_stage_latex(stage, of)} = {value}"))
    product = " ".join(f"{to}_{number}" for number in range(1, len(stages) + 1))
    total = probability(reliability(network_of_stages(stages), chance)).tex
    return [*formulas, Formula(f"{to} = {product} = {total}")]


def symbol(letter: str, device: str) -> str:
    """LaTeX for a device's r, p or q."""
    return rf"{letter}_{{\text{{{label(device)}}}}}"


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
    rows = [column for stage in stages for column in _columns(stage)]
    width = max(map(len, rows)) * 76 - 16
    at = {
        device: ((width - 76 * len(row) + 76) / 2 + 76 * place, 15 + 58.0 * level)
        for level, row in enumerate(rows)
        for place, device in enumerate(row)
    }
    parts = [_arrow(at[sender], at[receiver]) for sender, receiver in _signals(stages)]
    for device, (x, y) in at.items():
        box = svg.tag("rect", x=x - 30, y=y - 15, width=60, height=30, rx=3)
        parts.append(box + svg.text(x, y, label(device)))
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
    kinds = dict.fromkeys(_split(device)[0] for device in [*at, *["PS"] * bool(supplied)])
    legend = "; ".join(f"{label(kind)}\u00a0– {title(kind)}" for kind in kinds)
    caption = f"{_('Structural drawing of the system')} ({legend})"
    return Drawing("structure", caption, description, picture)


def _split(device: str) -> tuple[str, str]:
    kind = re.sub(r"\d", "", device)
    return kind, device.removeprefix(kind)


def _columns(stage: Stage) -> list[tuple[str, ...]]:
    if isinstance(stage, AtLeast):
        return [stage.devices]
    link = [(stage.link,)] if stage.link else []
    first, second = stage.first, stage.second
    return [(*first.detectors, *second.detectors), *link, (first.processor, second.processor)]


def _signals(stages: Sequence[Stage]) -> Iterator[tuple[str, str]]:
    for before, after in pairwise(stages):
        yield from ((a, b) for a in _columns(before)[-1] for b in _columns(after)[0])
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


def _blocks(stage: Stage, left: str, right: str, junctions: Iterator[str]) -> Iterator[_Block]:
    if isinstance(stage, AtLeast):
        for enough in combinations(stage.devices, stage.k):
            ends = [left, *(next(junctions) for _device in enough[1:]), right]
            yield from ((d, a, b) for d, (a, b) in zip(enough, pairwise(ends), strict=True))
        return
    middles = next(junctions), next(junctions)
    for channel, middle in zip((stage.first, stage.second), middles, strict=True):
        yield from ((detector, left, middle) for detector in channel.detectors)
        yield channel.processor, middle, right
    if stage.link:
        yield stage.link, *middles


def _stage_latex(stage: Stage, letter: str) -> str:
    def either(terms: Sequence[str]) -> str:
        return terms[0] if len(terms) == 1 else "1 - " + "".join(f"(1 - {t})" for t in terms)

    def each(devices: Sequence[str]) -> list[str]:
        return [symbol(letter, device) for device in devices]

    if isinstance(stage, AtLeast):
        if stage.k == 1:
            return either(each(stage.devices))
        return rf"\sum_{{j={stage.k}}}^{{{len(stage.devices)}}} P(j)"
    if stage.link:
        link = symbol(letter, stage.link)
        return f"{link} R_{{+}} + (1 - {link}) R_{{-}}"
    routes = [
        (either(each(c.detectors)) if len(c.detectors) == 1 else f"({either(each(c.detectors))})")
        + " "
        + symbol(letter, c.processor)
        for c in (stage.first, stage.second)
    ]
    return either(routes)


def _in_words(stage: Stage) -> str:
    def listed(devices: Sequence[str]) -> str:
        return ", ".join(map(label, devices))

    if isinstance(stage, AtLeast):
        if len(stage.devices) == 1:
            return _("%(name)s works.") % {"name": listed(stage.devices)}
        if stage.k == 1:
            return _("At least one of %(names)s works.") % {"names": listed(stage.devices)}
        return _("At least %(k)s of %(names)s work.") % {
            "k": stage.k,
            "names": listed(stage.devices),
        }
    routes = []
    for channel in (stage.first, stage.second):
        route = (
            _("from %(names)s through %(processor)s")
            if len(channel.detectors) == 1
            else _("from any of %(names)s through %(processor)s")
        )
        routes.append(
            route % {"names": listed(channel.detectors), "processor": label(channel.processor)}
        )
    words = _("A signal passes %(first)s, or %(second)s.") % {
        "first": routes[0],
        "second": routes[1],
    }
    if stage.link:
        link = _(
            "While %(link)s works, either signal may also go through the other "
            "channel's controller."
        )
        words += " " + link % {"link": label(stage.link)}
    return words
