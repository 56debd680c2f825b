"""An element's load factor in its worst case: the key, the boxes and the working."""

from dataclasses import replace

from django.utils.translation import gettext as _

from engine import load
from labs.kit import Block, Calculation, Checkpoint, Mistake, NumberKey, Text, Work
from labs.kit.calculations import Address
from labs.kit.units import PLAIN
from labs.load.causes import LoadCause
from labs.load.shared import notation
from labs.load.shared.circuits import Working, solve
from labs.load.shared.corner_field import NEAR_ENOUGH
from labs.load.variant import Variant, searched_elements

_BOXED = ("source", "base", "current")


def factor_box(work: Work[Variant], element: str) -> Address | None:
    """Where the student gives this element's greatest load factor, if they do."""
    if work.version == 1 or element not in searched_elements(work):
        return None
    name = element.lower() if element in work.variant.resistances else "active"
    return f"worst-{name}", "load_factor"


def worst_corner(design: load.Design, element: str) -> load.Corner:
    return _right_corners(design, element)[0]


def factor_key(design: load.Design, element: str) -> NumberKey:
    """The load at any right corner is right."""
    by_high = {corner.high: corner.load_factors[element] for corner in load.corners(design)}
    worst, *others = _right_corners(design, element)
    value, names = by_high[worst.high], design.stage.parameters
    near_misses = (frozenset(names), *(worst.high ^ {name} for name in names))
    mistakes = [
        Mistake(value * design.ratings[element], LoadCause.NOT_DIVIDED),
        Mistake(value / load.load_limit(design.stage, element), LoadCause.DIVIDED_BY_LIMIT),
        Mistake(load.load_factors(design)[element], LoadCause.JUDGED_AT_NOMINAL),
        *(Mistake(by_high[high], LoadCause.OTHER_CORNER) for high in near_misses),
    ]
    also = sorted({by_high[corner.high] for corner in others})
    return NumberKey(value, also, mistakes).without_coinciding(PLAIN)


def boxes_at_worst(design: load.Design, element: str) -> dict[str, Checkpoint]:
    worst, *others = (_solve(design, element, c).values for c in _right_corners(design, element))
    nominal, points = solve(design, element).values, {}
    for name in _BOXED:
        if isinstance(line := worst.get(name), Calculation):
            meaning = _("%(quantity)s in the worst case") % {"quantity": line.meaning}
            points[f"worst-{name}"] = Checkpoint(
                replace(line, symbol=f"{line.symbol}^*", meaning=meaning),
                {LoadCause.JUDGED_AT_NOMINAL: float(nominal[name])},
                [values[name].exact for values in others],
            )
    return points


def working_at_worst(design: load.Design, element: str, answers: Address | None) -> list[Block]:
    worst = worst_corner(design, element)
    working = _solve(design, element, worst)
    greatest = replace(working.factor, symbol=notation.GREATEST_FACTOR, answers=answers)
    lead = Text(_("These limits now go into the stage's equations."))
    region = Text(notation.region_sentence(worst.point))
    return [lead, *working.blocks, *working.closing[:-1], greatest, region]


def _right_corners(design: load.Design, element: str) -> list[load.Corner]:
    """The very worst comes first."""
    ranked = sorted(load.corners(design), key=lambda corner: -corner.load_factors[element])
    enough = (1 - NEAR_ENOUGH) * ranked[0].load_factors[element]
    return [corner for corner in ranked if corner.load_factors[element] >= enough]


def _solve(design: load.Design, element: str, corner: load.Corner) -> Working:
    return solve(design, element, {n: ends[n in corner.high] for n, ends in design.limits.items()})
