"""Right answers, known mistakes, and the fitness of a drawn variant."""

from dataclasses import dataclass, replace
from decimal import Decimal

from engine import load
from labs.kit import Cause, ChoiceKey, ChoicesKey, Finding, Key, Mistake, NumberKey, gettext_noop
from labs.kit.units import PLAIN
from labs.load.corner_field import NEAR_ENOUGH, CornerField, corner_value
from labs.load.variant import Variant, standard_ratings

NONE_OVERLOADED = "none"

_CLEAR_MARGIN = 0.02
"""A drawn worst load is this far from every rating's limit, so that rounding decides nothing."""
_LEAST_COLLECTOR_EMITTER_VOLTS = 0.5


class LoadCause(Cause):
    NOT_DIVIDED = gettext_noop("This is the power in watts: divide it by the rated power.")
    DIVIDED_BY_LIMIT = gettext_noop("Divide by the rated power alone: the limit does not enter K.")
    WHOLE_SUPPLY = gettext_noop("The resistor has only part of the supply voltage across it.")
    OTHER_DROP = gettext_noop("Take the base–emitter drop from the table of data.")
    NO_BASE_CURRENT = gettext_noop("The base current loads the divider, and you have left it out.")
    NOT_SATURATED = gettext_noop("Check the region: this collector current cannot flow here.")
    NOT_THE_WORST = gettext_noop("Another combination loads the element more.")
    JUDGED_AT_NOMINAL = gettext_noop("Judge by the greatest load, and not by the nominal one.")
    JUDGED_AGAINST_ONE = gettext_noop("Compare the load factor with its limit, and not with 1.")
    STILL_OVERLOADED = gettext_noop("With this rating the element is still overloaded.")
    NOT_THE_SMALLEST = gettext_noop("This rating cures the overload, but so does a smaller one.")


def nominal_load(variant: Variant, model: load.TransistorModel) -> NumberKey:
    design, asked = variant.design(model), variant.asked
    value, rating = load.load_factors(design)[asked], variant.ratings[asked]
    mistakes = [
        Mistake(value * rating, LoadCause.NOT_DIVIDED),
        Mistake(value / load.load_limit(design.stage, asked), LoadCause.DIVIDED_BY_LIMIT),
        Mistake(variant.supply**2 / variant.resistances[asked] / rating, LoadCause.WHOLE_SUPPLY),
    ]
    if variant.beta:
        other = load.SIMPLIFIED if model == load.JUNCTION else load.JUNCTION
        unsaturated = variant.design(replace(model, saturation_drop=None))
        mistakes += [
            Mistake(load.load_factors(unsaturated)[asked], LoadCause.NOT_SATURATED),
            Mistake(load.load_factors(variant.design(other))[asked], LoadCause.OTHER_DROP),
            Mistake(load.load_factors(design, {"beta": 1e9})[asked], LoadCause.NO_BASE_CURRENT),
        ]
    return NumberKey(value, mistakes=mistakes).without_coinciding(PLAIN)


@dataclass(frozen=True)
class CornerKey(Key[CornerField]):
    """``load_factors`` maps each corner, as the field's value, to the load that it gives.

    The assignment's tolerance is for typed numbers, and does not widen the set of right corners.
    """

    load_factors: dict[tuple[str, ...], float]

    @property
    def right_corners(self) -> list[tuple[str, ...]]:
        enough = (1 - NEAR_ENOUGH) * max(self.load_factors.values())
        return [corner for corner, factor in self.load_factors.items() if factor >= enough]

    def answer(self) -> list[str]:
        return list(max(self.load_factors, key=self.load_factors.__getitem__))

    def judge(self, field: CornerField, value: list[str], tolerance: Decimal) -> Finding:
        if tuple(value) in self.right_corners:
            return Finding()
        details = {"load_factor": self.load_factors[tuple(value)]}
        return Finding((",".join(value),), LoadCause.NOT_THE_WORST.code, details)

    def wrong_examples(self, field: CornerField) -> list[list[str]]:
        right = self.right_corners
        wrong = sorted(self.load_factors.keys() - right, key=self.load_factors.__getitem__)
        return [list(corner) for corner in wrong[:1] + wrong[-1:]]


def worst_corner(design: load.Design, element: str) -> CornerKey:
    names = design.stage.parameters
    return CornerKey(
        {tuple(corner_value(names, c.high)): c.load_factors[element] for c in load.corners(design)}
    )


def changes_region(design: load.Design) -> bool:
    return any(corner.point.region != "active" for corner in load.corners(design))


def overloaded(design: load.Design) -> ChoicesKey:
    ranges, right = load.load_ranges(design), list(cures(design))
    misjudged = {
        LoadCause.JUDGED_AT_NOMINAL: [
            name for name in right if ranges[name].nominal > load.load_limit(design.stage, name)
        ],
        LoadCause.JUDGED_AGAINST_ONE: [name for name in right if ranges[name].max > 1],
    }
    causes = {tuple(found): cause for cause, found in reversed(misjudged.items()) if found != right}
    mistakes = [Mistake(list(found) or [NONE_OVERLOADED], cause) for found, cause in causes.items()]
    return ChoicesKey(right or [NONE_OVERLOADED], mistakes)


def cures(design: load.Design) -> dict[str, float]:
    """The smallest standard rating for each overloaded element."""
    ranges, stage = load.load_ranges(design), design.stage
    return {
        name: load.smallest_rating(
            ranges[name].max * design.ratings[name],
            load.load_limit(stage, name),
            standard_ratings(stage, name),
        )
        for name in ranges
        if ranges[name].max > load.load_limit(stage, name)
    }


def rating_value(rating: float) -> str:
    """A rating as the stored value of a choice, in watts or amperes."""
    return f"{rating:g}"


def rating(stage: load.Stage, element: str, cure: float) -> ChoiceKey:
    mistakes = [
        Mistake(
            rating_value(other),
            LoadCause.STILL_OVERLOADED if other < cure else LoadCause.NOT_THE_SMALLEST,
        )
        for other in standard_ratings(stage, element)
        if other != cure
    ]
    return ChoiceKey(rating_value(cure), mistakes=mistakes)


def is_fit(variant: Variant) -> bool:
    """A variant must suit both transistor models, since it does not know the teacher's."""
    return all(_suits(variant.design(model)) for model in load.TRANSISTOR_MODELS.values())


def _suits(design: load.Design) -> bool:
    """Active at every corner, clearly and curably overloaded, and solvable by reasoning."""
    stage, corners = design.stage, load.corners(design)
    if not all(_is_well_active(corner.point) for corner in corners):
        return False
    worst = {name: max(c.load_factors[name] for c in corners) for name in stage.elements}
    if all(factor <= load.load_limit(stage, name) for name, factor in worst.items()):
        return False
    for name, factor in worst.items():
        needed = factor * design.ratings[name] / load.load_limit(stage, name)
        offered = standard_ratings(stage, name)
        if needed > max(offered) or any(abs(needed / r - 1) < _CLEAR_MARGIN for r in offered):
            return False
    by_high = {corner.high: corner.load_factors for corner in corners}
    return all(
        by_high[high][name] >= (1 - NEAR_ENOUGH) * worst[name]
        for name, high in _corners_by_reasoning(design).items()
    )


def _is_well_active(point: load.OperatingPoint) -> bool:
    """The simplified model never saturates, so the voltage across the transistor is checked too."""
    volts = point.voltages
    return point.region == "active" and (
        "collector" not in volts
        or volts["collector"] - volts["emitter"] >= _LEAST_COLLECTOR_EMITTER_VOLTS
    )


def _corners_by_reasoning(design: load.Design) -> dict[str, frozenset[str]]:
    """For each element, the parameters whose high limit loads it more, the rest being nominal."""
    ends = {
        name: [load.load_factors(design, {name: limit}) for limit in limits]
        for name, limits in design.limits.items()
    }
    return {
        element: frozenset(n for n, (low, high) in ends.items() if high[element] > low[element])
        for element in design.stage.elements
    }
