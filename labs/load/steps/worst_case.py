"""For each element, the combination of limits that loads it most, and the load that it gives."""

from collections.abc import Mapping
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import load
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Field,
    Hint,
    Key,
    Number,
    NumberField,
    Quantity,
    Step,
    Table,
    Text,
    Words,
    Work,
)
from labs.load.causes import LoadCause
from labs.load.shared import notation
from labs.load.shared.circuits import solve
from labs.load.shared.corner_field import NEAR_ENOUGH, CornerField, CornerKey, Limits, corner_value
from labs.load.shared.equations import equations, load_formula
from labs.load.shared.notation import factor
from labs.load.shared.schematic import schematic
from labs.load.shared.tables import data_table, shown_rating
from labs.load.steps.worst_case_load import (
    boxes_at_worst,
    factor_box,
    factor_key,
    working_at_worst,
    worst_corner,
)
from labs.load.steps.worst_case_reasons import reasons
from labs.load.variant import Variant, design_of, searched_elements

_LEAST_COLLECTOR_EMITTER_VOLTS = 0.5


class WorstCase(Step[Variant]):
    """For one resistor, or with ``resistor=None`` for the transistor or the op-amp."""

    hand = True

    def __init__(self, resistor: str | None, title: Words) -> None:
        self.id = f"worst-{(resistor or 'active').lower()}"
        self.title, self._resistor = title, resistor

    def applies(self, work: Work[Variant]) -> bool:
        return self._element(work) in searched_elements(work)

    def given(self, work: Work[Variant]) -> list[Block]:
        return [data_table(work)]

    def task(self, work: Work[Variant]) -> list[Block]:
        element = self._element(work)
        quantity = {
            "VT1": _("the collector current of **%(element)s**"),
            "DA1": _("the output current of **%(element)s**"),
        }.get(element, _("the power in **%(element)s**"))
        text = _("Set each parameter to its low or high limit so that %(quantity)s is greatest.")
        text %= {"quantity": quantity % {"element": element}}
        if work.version > 1:
            text += " " + _(
                "Then put those limits into the stage's equations, and find the greatest load "
                "factor K max. Keep four significant digits as you go."
            )
        if _changes_region(design_of(work)):
            text += " " + _(
                "In this variant some combinations cut the transistor off or saturate it, which "
                "changes how the parameters act: calculate your candidates before you answer."
            )
        return [Text(text), schematic(work.variant, element), *equations(design_of(work).stage)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        named = {"element": self._element(work)}
        corner = CornerField(_("The worst case for %(element)s") % named, _limits(design_of(work)))
        if work.version == 1:
            return {"corner": corner}
        return {"corner": corner, "load_factor": NumberField(_("K max of %(element)s") % named)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        design, element = design_of(work), self._element(work)
        if work.version == 1:
            return {"corner": replace(_key(design, element), tells_load=True)}
        return {"corner": _key(design, element), "load_factor": factor_key(design, element)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        design, element = design_of(work), self._element(work)
        idea = _(
            "There is no need to try every combination. Take the formula of this element's load, "
            "and ask of one parameter at a time whether the load grows with it. If it does, take "
            "the high limit, and if it falls, the low one. A parameter that is not in the formula "
            "may still act through a current or a voltage that is: trace it through the first "
            "step's equations."
        )
        parameter, line = _first_trial(design, element)
        move = _(
            "Where you cannot tell, calculate. Raise %(parameter)s alone to %(value)s, carry on "
            "as in the first step, and compare the load factor with the nominal one, %(nominal)s. "
            "Then do the same with the next parameter."
        ) % {
            "parameter": notation.symbol(parameter),
            "value": _limits(design)[parameter].high,
            "nominal": factor(load.load_factors(design)[element]),
        }
        hints = [
            Hint(idea, [load_formula(design.stage, element)], theory="worst-case"),
            Hint(move, [line.begun()]),
        ]
        if _changes_region(design):
            check = _(
                "Here a trial from the nominal values may mislead. Calculate your whole "
                "combination, with its region. Then move each parameter in turn to its other "
                "limit, and keep any move that raises the load."
            )
            hints.append(Hint(check, theory="regions"))
        if work.version > 1:
            last = _(
                "For K max, work the stage as in the first step, with the limits that you have "
                "chosen in place of the nominal values. Divide the load by %(rating)s: the rating "
                "has no tolerance."
            )
            hints.append(Hint(last % {"rating": shown_rating(design, element)}))
        return hints

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        """Trials from the nominal values, and then the way to K max."""
        design, element = design_of(work), self._element(work)
        points = {"trial": Checkpoint(_first_trial(design, element)[1])}
        for name, shown in _limits(design).items():
            low, high = (load.load_factors(design, {name: x})[element] for x in design.limits[name])
            meaning = _("the load factor with %(parameter)s = %(value)s and the rest nominal")
            meaning %= {"parameter": shown.symbol, "value": shown.high}
            mistakes = {
                LoadCause.NOT_DIVIDED: high * design.ratings[element],
                LoadCause.OTHER_LIMIT: low,
            }
            trial = Quantity(rf"K(\text{{{shown.symbol}}})", meaning, high)
            points[name] = Checkpoint(trial, mistakes)
        if work.version == 1:
            return points
        del points["supply"]  # No load falls as the supply grows, so it needs no trial.
        return points | boxes_at_worst(design, element)

    def solution(self, work: Work[Variant]) -> list[Block]:
        design, element = design_of(work), self._element(work)
        worst = worst_corner(design, element)
        by_high = {corner.high: corner.load_factors[element] for corner in load.corners(design)}
        turned = {name: by_high[worst.high ^ {name}] for name in design.stage.parameters}
        near = _("Combinations within %(share)s %% of this load: %(right)s of %(all)s.") % {
            "share": Number(100 * NEAR_ENOUGH),
            "right": len(_key(design, element).right_corners),
            "all": len(by_high),
        }
        return [
            *reasons(design.stage, element, worst, turned),
            _corner_table(design, element, worst, turned),
            *working_at_worst(design, element, factor_box(work, element)),
            Text(near),
        ]

    def _element(self, work: Work[Variant]) -> str:
        return self._resistor or design_of(work).stage.active_element


WORST_CASES = (
    WorstCase("R1", gettext_lazy("The worst case for R1")),
    WorstCase("R2", gettext_lazy("The worst case for R2")),
    WorstCase("R3", gettext_lazy("The worst case for R3")),
    WorstCase("R4", gettext_lazy("The worst case for R4")),
    WorstCase(None, gettext_lazy("The worst case for the active element")),
)


def _key(design: load.Design, element: str) -> CornerKey:
    names = design.stage.parameters
    return CornerKey(
        {tuple(corner_value(names, c.high)): c.load_factors[element] for c in load.corners(design)}
    )


def _changes_region(design: load.Design) -> bool:
    return any(corner.point.region != "active" for corner in load.corners(design))


def _limits(design: load.Design) -> dict[str, Limits]:
    return {
        name: Limits(
            notation.symbol(name), *(notation.parameter_value(name, v) for v in design.limits[name])
        )
        for name in design.stage.parameters
    }


def _first_trial(design: load.Design, element: str) -> tuple[str, Calculation]:
    """A parameter to try first, and the first line of the working at its high limit."""
    parameter = "R2" if element == "R1" and "beta" in design.limits else "R1"
    blocks = solve(design, element, {parameter: design.limits[parameter][1]}).blocks
    line = next(block for block in blocks if isinstance(block, Calculation))
    meaning = _("%(quantity)s at the high limit of %(parameter)s")
    return parameter, replace(
        line, meaning=meaning % {"quantity": line.meaning, "parameter": parameter}
    )


def _corner_table(
    design: load.Design, element: str, worst: load.Corner, turned: Mapping[str, float]
) -> Table:
    rows: list[list[Cell]] = [
        [
            shown.symbol,
            f"max, {shown.high}" if name in worst.high else f"min, {shown.low}",
            factor(turned[name]),
        ]
        for name, shown in _limits(design).items()
    ]
    caption = _("The worst case for %(element)s") % {"element": element}
    return Table(
        "worst-case",
        caption,
        [_("Parameter"), _("In the worst case"), _("K at its other limit")],
        rows,
    )


def is_fit(design: load.Design) -> bool:
    """Active at every corner, and reasoning about one parameter at a time leads to a right one."""
    corners = load.corners(design)
    if not all(_is_well_active(corner.point) for corner in corners):
        return False
    by_high = {corner.high: corner.load_factors for corner in corners}
    return all(
        by_high[high][name] >= (1 - NEAR_ENOUGH) * max(c.load_factors[name] for c in corners)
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
