"""The two systems, drawn narrow enough for a phone."""

from django.utils.translation import gettext as _

from engine.multichannel import System
from labs.kit import Drawing, Number
from labs.kit.diagrams import svg
from labs.multichannel.variant import Service

_WIDTH, _HEIGHT, _ROW = 42, 24, 32
_MIDDLE = _HEIGHT / 2


def system_drawing(system: System) -> Drawing:
    """The first group of channels and the last, with the first and last channel of each."""
    lower, bus, vote = 130, 212, 228
    middle = lower / 2 + 38
    parts = [
        _group(system, 1),
        _dots(92, middle),
        svg.moved(0, lower, _group(system, system.units)),
        svg.line((198, 38), (bus, 38), (bus, lower + 38), (198, lower + 38)),
        svg.line((bus, middle), (vote, middle)),
        _box(vote, middle, f"≥ {system.channels - system.tolerated}/{system.channels}", width=66),
    ]
    return Drawing(
        "system",
        _("The multichannel system. The shaded parts A cannot be repaired"),
        _(
            "Each channel is a part A in series with a part B. Each group of channels goes "
            "through its unit C, and the system needs enough channels in all."
        ),
        svg.document(vote + 66, lower + 76, "".join(parts)),
    )


def service_drawing(service: Service) -> Drawing:
    middle, bus = 76, 166
    parts = [
        _feature("X", [channel.share for channel in service.x_channels], "U1"),
        svg.moved(0, 96, _feature("Y", [service.y_channel.share] * 2, "U2")),
        svg.line((154, 28), (bus, 28), (bus, 124), (154, 124)),
        svg.line((bus, middle), (178, middle)),
        _box(178, middle, "O"),
    ]
    for index in range(service.outlets):
        y = middle + (index - (service.outlets - 1) / 2) * 1.5 * _ROW
        parts += [
            svg.line((220, middle), (232, middle), (232, y), (244, y)),
            _box(244, y, f"V{index + 1}"),
            svg.line((286, y), (296, y)),
        ]
    return Drawing(
        "service",
        _("The way of a request: channels X and Y, analysers U, processor O, output devices V"),
        _(
            "One of two channels of each feature leads to its analyser. Both analysers lead to "
            "the processor, and that to every output device."
        ),
        svg.document(296, 2 * middle, "".join(parts)),
    )


def _group(system: System, unit: int) -> str:
    last = unit * system.group
    parts = [_dots(33, 38), _dots(92, 38), _box(156, 38, f"C{unit}")]
    for y, channel in ((_MIDDLE, last - system.group + 1), (76 - _MIDDLE, last)):
        parts += [
            svg.line((0, y), (12, y)),
            _box(12, y, f"A{channel}", shaded=True),
            svg.line((54, y), (71, y)),
            _box(71, y, f"B{channel}"),
            svg.line((113, y), (134, y), (134, 38), (156, 38)),
        ]
    return "".join(parts)


def _feature(name: str, shares: list[float], analyser: str) -> str:
    middle = _MIDDLE + _ROW / 2
    parts = [_box(112, middle, analyser)]
    for index, share in enumerate(shares):
        y = _MIDDLE + index * _ROW
        parts += [
            svg.text(0, y, Number(share), anchor="start"),
            svg.line((26, y), (42, y)),
            _box(42, y, f"{name}{index + 1}"),
            svg.line((84, y), (98, y), (98, middle), (112, middle)),
        ]
    return "".join(parts)


def _box(left: float, y: float, label: str, *, width: float = _WIDTH, shaded: bool = False) -> str:
    shade = {"fill": "currentColor", "fill_opacity": "0.15"} if shaded else {}
    return svg.box(left + width / 2, y, label, (width, _HEIGHT), **shade)


def _dots(x: float, y: float) -> str:
    return "".join(
        svg.tag("circle", cx=x, cy=y + step, r=1.2, fill="currentColor", stroke="none")
        for step in (-6, 0, 6)
    )
