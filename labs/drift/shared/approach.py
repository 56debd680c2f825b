"""Pictures of the pointer's approach to a mark, on time and after a counter's fault."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine.counter_faults import Approach
from labs.kit import Axis, Chart, Drawing, Number, Series
from labs.kit.diagrams import svg

_WIDTHS = {3: (156, 84, 44), 4: (126, 72, 52, 34)}
"""The drawn segments, by their number. They add up to ``_END``."""
_END, _DROP, _ROW = 284, 26, 20
_SUBSCRIPTS = "₁₂₃₄"


def approach_drawing(segments: int) -> Drawing:
    """A sketch with symbols only and not to scale, so that it gives no answer away."""
    widths = _WIDTHS[segments]
    starts, delay = [0, *accumulate(widths[:-1])], widths[-1] + 8
    heights = [26 + index * _DROP for index in range(segments)]
    floor = heights[-1] + _DROP
    late = [0, *(start + delay for start in starts[1:] if start + delay < _END)]
    parts = [
        svg.text(0, 0, pgettext("drift", "Speed"), "start"),
        svg.text(_END, 0, pgettext("drift", "Mark"), "end"),
        svg.line((0, 12), (0, floor), (_END, floor)),
        svg.tag("g", svg.line((_END, 12), (_END, floor)), stroke_width=3),
        svg.tag("g", _staircase(starts, heights), stroke_width=2),
        svg.tag("g", _staircase(late, [y - 4 for y in heights]), stroke_dasharray="5 3"),
        svg.text(starts[1] + delay / 2 - 4, 11, 2)
        + svg.text(starts[1] + delay / 2 + 4, 6, "b", size=10),
    ]
    for index, (start, width, y) in enumerate(zip(starts, widths, heights, strict=True)):
        parts += [
            svg.text(start + min(width, delay) / 2, y + 12, f"δ{_SUBSCRIPTS[index]}"),
            _span(start, start + width, floor + _ROW, f"N{_SUBSCRIPTS[index]}"),
        ]
        if index:
            y = floor + (index + 1) * _ROW + 4 * index
            parts.append(_span(start, _END, y, f"R{_SUBSCRIPTS[index - 1]}"))
    return Drawing(
        "approach",
        _("The pointer's way to the mark, not to scale: solid with no fault, dashed after one"),
        _(
            "The speed falls in steps. After a fault every step comes later, and the pointer "
            "meets the mark before the last one."
        ),
        svg.document(_END, floor + segments * (_ROW + 4), "".join(parts)),
    )


def staircase(approach: Approach, bit: int | None = None) -> Series:
    """The error against the pulses, after an early fault in ``bit``. It suits ``error_axis``."""
    *switches, mark = accumulate(approach.pulses)
    delay = 0 if bit is None else 2**bit
    starts = [0, *(switch + delay for switch in switches if switch + delay < mark)]
    places = [len(switches) - index for index in range(len(starts))]
    name = _("No fault") if bit is None else _("Fault in bit %(number)s") % {"number": bit}
    return Series(name, [*starts, mark], [*places, places[-1]], "steps", tone=int(delay > 0))


def pulse_axis() -> Axis:
    return Axis(_("Pulses from the start"))


def error_axis(approach: Approach) -> Axis:
    """Each segment's error has a level and a label of its own."""
    return Axis(_("Dynamic error, %"), names=[str(Number(e)) for e in reversed(approach.errors)])


def late_switches(approach: Approach) -> Chart:
    return Chart(
        "late-switches",
        _("An early fault delays every switch, and the mark is met too fast"),
        _("Two falling staircases. The one after a fault lags, and never reaches its last step."),
        pulse_axis(),
        error_axis(approach),
        [staircase(approach), staircase(approach, approach.least_bits[-1])],
    )


def _staircase(starts: Sequence[int], heights: Sequence[int]) -> str:
    treads = zip(pairwise([*starts, _END]), heights, strict=False)
    return svg.line(*((x, y) for ends, y in treads for x in ends))


def _span(left: float, right: float, y: float, label: str) -> str:
    ticks = "".join(svg.line((x, y - 4), (x, y + 4)) for x in (left, right))
    rule = svg.tag("g", svg.line((left, y), (right, y)) + ticks, stroke_width=1)
    return rule + svg.text((left + right) / 2, y - 9, label)
