"""The worked check of a design: its systematic error and its probability of failure."""

from django.utils.translation import gettext as _

from labs.kit import Calculation, Quantity
from labs.kit.bench import State
from labs.kit.expressions import Expression, total
from labs.kit.units import CELSIUS, HOUR, PERCENT, PROBABILITY
from labs.tolerance.shared import parts
from labs.tolerance.shared.model import Analysis, Brief
from labs.tolerance.shared.parts import Kind


def _shift(brief: Brief, design: State, kind: Kind) -> Calculation:
    index, meaning = {
        "resistor": ("R", _("the shift of a resistance")),
        "capacitor": ("C", _("the shift of a capacitance")),
        "transistor": (r"\beta", _("the shift of a transistor's gain")),
    }[kind]
    part = brief.catalogue[design[kind]]
    heat = Quantity(r"\alpha", _("the drift in per cent per °C"), part.heat)
    ageing = Quantity(r"\gamma", _("the drift in per cent per 1000 h"), part.ageing)
    temperature = Quantity("T", _("the temperature"), float(design["temperature"]), CELSIUS)
    time = Quantity("t", _("the time of work"), brief.time, HOUR)
    per_cent = heat * (temperature - parts.ROOM) + ageing * (time / 1000)
    return Calculation(f"s_{{{index}}}", meaning, per_cent / 100)


def error_lines(brief: Brief, design: State, found: Analysis) -> list[Calculation]:
    """The shift of each kind of parameter, the mean output, and the systematic error."""
    shifts: dict[Kind, Calculation] = {}
    terms: list[Expression] = []
    for p in brief.circuit.parameters:
        if p.kind:
            influence = found.moments.influence.get(p.name, 0.0)
            shift = shifts.setdefault(p.kind, _shift(brief, design, p.kind))
            terms.append(
                Quantity("B_i", _("the influence coefficient of a parameter"), influence) * shift
            )
    output = Quantity("K", _("the nominal output of the final design"), found.moments.nominal)
    mean = Calculation(
        "m",
        _("the mean of the output"),
        output * total([1, *terms]),
        digits=5,
        formula=r"K \left(1 + \sum_i B_i s_i\right)",
        where={"B_i": _("the influence coefficient of a parameter"), "s_i": _("its shift")},
    )
    required = Quantity("K_0", _("the required output"), brief.target)
    error = (mean - required) / required * 100
    line = Calculation(r"\varepsilon", _("the systematic error"), error, PERCENT, digits=3)
    return [*shifts.values(), mean, line]


def failure_line(found: Analysis) -> Calculation:
    chance = found.moments.failure_probability
    gradual = Quantity("Q_1", _("the probability of a gradual failure"), chance, PROBABILITY)
    sudden = Quantity("Q_2", _("the probability of a sudden failure"), found.sudden, PROBABILITY)
    either = gradual + sudden - gradual * sudden
    return Calculation("Q", _("the probability of a failure of either kind"), either, PROBABILITY)
