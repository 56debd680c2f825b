"""Small SVG drawings that several labs need."""

from collections.abc import Sequence
from html import escape

__all__ = ["chain_svg"]

_BOX, _HEIGHT, _WIRE = 72, 40, 24


def chain_svg(labels: Sequence[str]) -> str:
    """Blocks in series, each with a short label."""
    width, middle = len(labels) * (_BOX + _WIRE) + _WIRE, _HEIGHT // 2 + 2
    parts = [f'<path d="M0 {middle}h{_WIRE}" stroke="currentColor"/>']
    for index, label in enumerate(labels):
        left = _WIRE + index * (_BOX + _WIRE)
        parts.append(
            f'<rect x="{left}" y="2" width="{_BOX}" height="{_HEIGHT}" rx="3" fill="none" '
            'stroke="currentColor"/>'
            f'<path d="M{left + _BOX} {middle}h{_WIRE}" stroke="currentColor"/>'
            f'<text x="{left + _BOX // 2}" y="{middle + 5}" text-anchor="middle" font-size="15" '
            f'fill="currentColor">{escape(label)}</text>'
        )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {_HEIGHT + 4}" '
        f'width="{width}" stroke-width="1.5">{"".join(parts)}</svg>'
    )
