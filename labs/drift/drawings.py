"""The measuring chain and the verification rig."""

from django.utils.translation import gettext as _

from labs.drift.instrument import Instrument
from labs.kit import Drawing
from labs.kit.diagrams.svg import box, document, line, text

JOB_SYMBOLS = ("V∼", "V=", "A∼", "A=")

_SIDE, _WIRE = 32, 14


def chain(instrument: Instrument) -> Drawing:
    pitch, middle = _SIDE + _WIRE, _SIDE / 2
    parts = [line((0, middle), (_WIRE, middle))]
    for index in range(len(instrument.links)):
        left = _WIRE + index * pitch
        parts += [
            _box(left, middle, index + 1),
            line((left + _SIDE, middle), (left + pitch, middle)),
        ]
    return Drawing(
        "chain",
        _("The measuring chain"),
        _("Numbered links, one after another from the input to the output."),
        document(_WIRE + len(instrument.links) * pitch, _SIDE, "".join(parts)),
    )


def rig() -> Drawing:
    parts = [line((0, 74), (16, 74)), _box(16, 74, 1), line((48, 74), (68, 74))]
    for branch, (y, tap) in enumerate(((46, 8), (102, 140))):
        alternating, direct = JOB_SYMBOLS[2 * branch : 2 * branch + 2]
        parts += [
            line((68, 74), (68, y), (88, y)),
            _box(88, y, 2 + 2 * branch),
            line((120, y), (160, y)),
            _box(160, y, 3 + 2 * branch),
            line((192, y), (216, y)),
            line((140, y), (140, tap), (216, tap)),
            text(222, tap, alternating, "start"),
            text(222, y, direct, "start"),
        ]
    return Drawing(
        "rig",
        _("The rig: a job uses the units on the way to its output"),
        _(
            "AC voltmeters use units 1 and 2, and DC voltmeters 1, 2 and 3. AC ammeters use units "
            "1 and 4, and DC ammeters 1, 4 and 5."
        ),
        document(246, 148, "".join(parts)),
    )


def _box(left: float, middle: float, label: int) -> str:
    return box(left + _SIDE / 2, middle, label, (_SIDE, _SIDE))
