"""One resistor's load factor, with every parameter at its nominal value."""

import math
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import load
from labs.kit import (
    DEFAULT_TOLERANCE,
    Block,
    Calculation,
    Cause,
    Checkpoint,
    Field,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Step,
    Table,
    Text,
    Work,
    as_decimal,
)
from labs.kit.units import PLAIN
from labs.load.causes import LoadCause
from labs.load.shared.circuits import Working, solve
from labs.load.shared.equations import equations, load_formula
from labs.load.shared.notation import formula
from labs.load.shared.schematic import schematic
from labs.load.shared.tables import data_table, shown_rating
from labs.load.variant import Variant, design_of, model_of

_ENDLESS_GAIN = 1e9
"""A β that leaves no base current."""


class Nominal(Step[Variant]):
    id = "nominal"
    title = gettext_lazy("A load factor at nominal values")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [schematic(work.variant, work.variant.asked), data_table(work)]

    def task(self, work: Work[Variant]) -> list[Block]:
        design, asked = design_of(work), work.variant.asked
        text = _(
            "Find the load factor $K$ of **%(element)s**: the power $P$ that it dissipates, "
            r"divided by the rated power $P_{\text{rated}}$ that its maker allows. Take every "
            "parameter at its nominal value."
        ) % {"element": asked}
        if work.variant.beta:
            text += " " + _(
                "The nominal current gain β is the arithmetic mean of its limits. Do not neglect "
                "the base current, and keep four significant digits as you go."
            )
        columns, row = [_("Element"), _("Rated load")], [asked, shown_rating(design, asked)]
        return [
            Text(text),
            formula(r"K = \frac{P}{P_<rated>}"),
            Table("asked", _("The resistor in question"), columns, [row]),
            *equations(design.stage),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        label = _("Load factor of %(element)s") % {"element": work.variant.asked}
        return {"load_factor": NumberField(label)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        design, asked, working = design_of(work), work.variant.asked, _working(work)
        value, rating = load.load_factors(design)[asked], design.ratings[asked]
        whole_supply = work.variant.supply**2 / work.variant.resistances[asked]
        mistakes = [
            Mistake(value * rating, LoadCause.NOT_DIVIDED),
            Mistake(value / load.load_limit(design.stage, asked), LoadCause.DIVIDED_BY_LIMIT),
            Mistake(whole_supply / rating, LoadCause.WHOLE_SUPPLY),
            *(_other_transistors(work) if work.variant.beta else []),
            *(Mistake(power / rating, cause) for cause, power in _wrong_powers(working, asked)),
            *(Mistake(wrong, cause) for cause, wrong in _slipped(work, working, working.factor)),
        ]
        return {"load_factor": NumberKey(value, mistakes=mistakes).without_coinciding(PLAIN)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        design, asked, values = design_of(work), work.variant.asked, _working(work).values
        if work.variant.beta:
            section, first = "transistor", ["source", "inner"]
            idea = _(
                "The power follows from the currents, and the currents from the divider R1, R2. "
                "So go from the divider to the base current, from that to the resistor's own "
                "current or voltage, and only then to its power."
            )
            move = _(
                "Begin with the divider, in volts and ohms. Its two values go into the formula for "
                "the base current, along with β = (%(low)s + %(high)s)/2."
            ) % {"low": Number(work.variant.beta[0]), "high": Number(work.variant.beta[1])}
        else:
            section, first = "amplifier", ["current"]
            idea = _(
                "The op-amp holds the point between R1 and R2 at zero volts and takes no current "
                "from it. So the whole input voltage is across R1, and its current goes on "
                "through R2."
            )
            move = _("Begin with that current, in volts and ohms. It comes out in amperes.")
        last = _("This formula gives the power in watts. Divide that by %(rating)s.")
        begun = [line.begun() for name in first if isinstance(line := values[name], Calculation)]
        return [
            Hint(idea, theory=section),
            Hint(move, begun),
            Hint(
                last % {"rating": shown_rating(design, asked)}, [load_formula(design.stage, asked)]
            ),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        """The power has no box, since it is the answer but for the rating."""
        working = _working(work)
        also = {"output": [-working.values["output"].exact]} if "output" in working.values else {}
        if "held" in working.values:
            also["left"] = [working.values["held"].exact]
        lines = {n: line for n, line in working.values.items() if isinstance(line, Calculation)}
        return {
            name: Checkpoint(
                line,
                dict(_slipped(work, working, line)),
                also=also.get(name, []),
            )
            for name, line in sorted(lines.items(), key=lambda pair: working.blocks.index(pair[1]))
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        working = _working(work)
        answer = replace(working.factor, answers=(self.id, "load_factor"))
        return [*working.blocks, *working.closing[:-1], answer]


def is_fit(design: load.Design, asked: str) -> bool:
    """The task forbids neglecting the base current, so doing so must not pass."""
    if "beta" not in design.limits:
        return True
    right, wrong = (load.load_factors(design, at)[asked] for at in ({}, {"beta": _ENDLESS_GAIN}))
    return not NumberKey(right).accepts(as_decimal(wrong), PLAIN, DEFAULT_TOLERANCE)


def _working(work: Work[Variant]) -> Working:
    return solve(design_of(work), work.variant.asked)


def _other_transistors(work: Work[Variant]) -> list[Mistake]:
    """The stage rightly solved, but with a transistor that is not the given one."""
    variant, model = work.variant, model_of(work)
    other = load.SIMPLIFIED if model == load.JUNCTION else load.JUNCTION
    design = design_of(work)

    def mistake(cause: Cause, wrong: load.Design, **changed: float) -> Mistake:
        return Mistake(load.load_factors(wrong, changed)[variant.asked], cause)

    return [
        mistake(LoadCause.NOT_SATURATED, variant.design(replace(model, saturation_drop=None))),
        mistake(LoadCause.OTHER_DROP, variant.design(other)),
        mistake(LoadCause.NO_BASE_CURRENT, design, beta=_ENDLESS_GAIN),
        *(mistake(LoadCause.GAIN_AT_LIMIT, design, beta=end) for end in design.limits["beta"]),
    ]


def _wrong_powers(working: Working, asked: str) -> Iterator[tuple[Cause, float]]:
    """The right currents and voltages, put wrongly into the formula for the power."""
    v = {name: float(value) for name, value in working.values.items()}
    ohms, power = v[asked], float(working.load)
    if "at-base" in v:
        yield LoadCause.OTHER_VOLTAGE, (v["supply"] - math.sqrt(power * ohms)) ** 2 / ohms
    elif "emitter" in v:
        yield from ((LoadCause.OTHER_CURRENT, v[n] ** 2 * ohms) for n in ("collector", "base"))
    elif "base" in v:
        yield LoadCause.OTHER_CURRENT, (v["base"] + v["collector"]) ** 2 * ohms
        yield LoadCause.OTHER_CURRENT, v["base"] ** 2 * ohms
    else:
        yield LoadCause.OTHER_CURRENT, v["current"] ** 2 * ohms
        yield from (
            (LoadCause.OTHER_VOLTAGE, v[n] ** 2 / ohms) for n in ("input_voltage", "output")
        )
    yield LoadCause.NOT_SQUARED, math.sqrt(power * ohms)
    yield LoadCause.NOT_SQUARED, math.sqrt(power / ohms)


def _slipped(
    work: Work[Variant], working: Working, line: Calculation
) -> Iterator[tuple[Cause, float]]:
    """What each slip in the data or in an intermediate value makes of this line."""
    for cause, slip in _slips(work, working).items():
        wrong: dict[object, Decimal] = {working.values[n]: as_decimal(x) for n, x in slip.items()}
        if (value := wrong.get(line, line.reworked(wrong.get))) is not None:
            yield cause, float(value)


def _slips(work: Work[Variant], working: Working) -> dict[LoadCause, dict[str, float]]:
    v = {name: float(value) for name, value in working.values.items()}
    if not work.variant.beta:
        return {
            LoadCause.GAIN_INVERTED: {
                "current": v["input_voltage"] / v["R2"],
                "output": -v["input_voltage"] * v["R1"] / v["R2"],
            }
        }
    drive, emitter = max(v["source"] - v["drop"], 0), v.get("R4", v["R3"])
    if "held" in v:
        active = drive / (v["inner"] + (1 + v["beta"]) * emitter)
        currents = {LoadCause.NOT_SATURATED: {"base": active, "collector": v["beta"] * active}}
    else:
        currents = {LoadCause.EMITTER_UNSCALED: {"base": drive / (v["inner"] + emitter)}}
    return {
        LoadCause.DIVIDER_SWAPPED: {"source": v["supply"] - v["source"]},
        LoadCause.DIVIDER_IN_SERIES: {"inner": v["R1"] + v["R2"]},
        LoadCause.OTHER_DROP: {"drop": load.JUNCTION.base_drop - v["drop"]},
        LoadCause.GAIN_AT_LIMIT: {"beta": work.variant.beta[1]},
        **currents,
    }
