"""Series and axes that many labs draw."""

from collections.abc import Iterable, Sequence

from labs.kit._types import Words
from labs.kit.blocks import Axis, Chart, Position, Series, Slider

__all__ = ["around", "histogram", "level", "sliding", "upright"]


def around(values: Iterable[float], least: float = 0) -> tuple[float, float]:
    """An axis's limits, with a margin of 8 % or of ``least`` on each side.

    >>> around([150, 100, 200])
    (92.0, 208.0)
    """
    ordered = sorted(values)
    margin = max(0.08 * (ordered[-1] - ordered[0]), least)
    return ordered[0] - margin, ordered[-1] + margin


def histogram(
    name: Words, edges: Sequence[float], heights: Sequence[float], tone: int = 0
) -> list[Series]:
    """Bins as a filled outline, so that several histograms show through one another.

    >>> [series.y for series in histogram("", [0, 1, 2], [3, 5])]
    [[0, 3, 3, 5, 5, 0], [0, 3, 3, 5, 5, 0]]
    """
    x = [edge for edge in edges for _ in range(2)]
    y = [0, *(height for height in heights for _ in range(2)), 0]
    return [Series("", x, y, "area", tone), Series(name, x, y, "line", tone)]


def upright(name: Words, x: float, span: tuple[float, float], tone: int = 2) -> Series:
    """A dashed mark at one x: a limit or a threshold."""
    return Series(name, [x, x], span, "dashed", tone)


def level(name: Words, y: float, span: tuple[float, float], tone: int = 2) -> Series:
    """A dashed mark at one y."""
    return Series(name, span, [y, y], "dashed", tone)


def sliding(
    name: str,
    caption: Words,
    description: Words,
    x: Axis,
    y: Axis,
    label: Words,
    positions: Sequence[Position],
    start: int = 0,
) -> Chart:
    """A chart with a parameter that the reader moves. Where nothing moves, it stands at ``start``.

    The axes hold still, with room for every position unless they have limits of their own.
    """
    slider = Slider(label, positions, start)
    return Chart(name, caption, description, x, y, positions[start].series, slider=slider)
