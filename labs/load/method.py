"""The stages' equations as the student is given them, and the same with the variant's numbers."""

import re

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine import load
from labs.kit import Block, Formula, Number, Text, Work
from labs.kit.units import VOLT, WATT
from labs.load import notation
from labs.load.variant import Variant, design_of, model_of


def equations(work: Work[Variant]) -> list[Block]:
    stage = design_of(work).stage
    if isinstance(stage, load.InvertingAmplifier):
        blocks = _amplifier(stage)
    else:
        blocks = _transistor_stage(stage, model_of(work))
    return [*blocks, _formula(r"K = \frac{P}{P_<rated>}")]


def worked_nominal(work: Work[Variant]) -> list[Block]:
    design, asked = design_of(work), work.variant.asked
    point = design.stage.solve(design.nominal)
    names = {"base": "B", "emitter": "E", "collector": "C", "output": "out"}
    found = [
        rf"U_<{names[node]}> = {Number(value, 4).tex}\ \text{{{VOLT.symbol}}}"
        for node, value in point.voltages.items()
    ]
    power, rating = point.loads[asked], design.ratings[asked]
    watts = Number(power, 4).tex
    return [
        Text(notation.region_sentence(point) + " " + _("Voltages against ground, and the load:")),
        _formula(r", \quad ".join(found)),
        _formula(
            rf"P_{asked[1:]} = {watts}\ \text{{{WATT.symbol}}}, \quad "
            rf"K = \frac{{{watts}}}{{{Number(rating).tex}}} = {notation.factor(power / rating).tex}"
        ),
    ]


def rerating() -> Formula:
    return _formula(r"K_<new> = K_{\text{max}} \frac{F_<rated>}{F_<new>}")


def _transistor_stage(stage: load.Stage, model: load.TransistorModel) -> list[Block]:
    has_collector = isinstance(stage, load.CommonEmitter)
    emitter = "R_4" if has_collector else "R_3"
    blocks: list[Block] = [
        _formula(r"E = \frac{U R_2}{R_1 + R_2}, \quad R_<B> = \frac{R_1 R_2}{R_1 + R_2}"),
        _formula(
            rf"I_<B> = \frac{{E - U_<BE>}}{{R_<B> + (1 + \beta) {emitter}}}, \quad "
            r"I_<C> = \beta I_<B>"
        ),
    ]
    if model.saturation_drop is None:
        blocks.append(Text(_("In the simplified model these hold always: ignore saturation.")))
    else:
        text = _("If %(condition)s, the transistor is cut off: both currents are 0.")
        blocks.append(Text(text % {"condition": _inline(r"E \le U_<BE>")}))
        if has_collector:
            blocks += _saturation(model.saturation_drop)
    collector = r"P_3 = I_<C>^2 R_3, \quad " if has_collector else ""
    return [
        *blocks,
        Text(_("In any region:")),
        _formula(r"I_<E> = I_<B> + I_<C>, \quad U_<B> = E - I_<B> R_<B>"),
        _formula(r"P_1 = \frac{(U - U_<B>)^2}{R_1}, \quad P_2 = \frac{U_<B>^2}{R_2}"),
        _formula(rf"{collector}P_{emitter[-1]} = I_<E>^2 {emitter}"),
    ]


def _saturation(drop: float) -> list[Block]:
    text = _(
        "If %(voltage)s comes out below %(drop)s, the transistor is saturated and holds that "
        "voltage. Then find the currents from these:"
    )
    voltage = _inline("U - I_<C> R_3 - (I_<B> + I_<C>) R_4")
    room = f"U - {Number(drop).tex}"
    return [
        Text(text % {"voltage": voltage, "drop": notation.volts(drop)}),
        _formula(
            rf"U_<CE> = {Number(drop).tex}: \quad "
            rf"U_<E> = \frac{{(E - U_<BE>)/R_<B> + ({room})/R_3}}"
            r"{1/R_<B> + 1/R_3 + 1/R_4}"
        ),
        _formula(
            r"I_<B> = \frac{E - U_<BE> - U_<E>}{R_<B>}, \quad "
            rf"I_<C> = \frac{{{room} - U_<E>}}{{R_3}}"
        ),
    ]


def _amplifier(stage: load.InvertingAmplifier) -> list[Block]:
    text = _(
        "The op-amp is ideal, but its output stays at least %(headroom)s short of the supply. "
        "Its load is its output current."
    )
    return [
        Text(text % {"headroom": notation.volts(stage.headroom)}),
        _formula(r"I = \frac{U_<in>}{R_1}, \quad U_<out> = -I R_2"),
        _formula(r"I_<out> = I + \frac{I R_2}{R_3}"),
        _formula(r"P_1 = I^2 R_1, \quad P_2 = I^2 R_2, \quad P_3 = \frac{U_<out>^2}{R_3}"),
    ]


def _inline(latex: str) -> str:
    return f"${_formula(latex).latex}$"


def _formula(latex: str) -> Formula:
    """A subscript in angle brackets is a word's initial, and follows the reader's language."""
    subscripts = {
        "B": pgettext("subscript: base", "B"),
        "C": pgettext("subscript: collector", "C"),
        "E": pgettext("subscript: emitter", "E"),
        "BE": pgettext("subscript: base-emitter", "BE"),
        "CE": pgettext("subscript: collector-emitter", "CE"),
        "in": pgettext("subscript: input", "in"),
        "out": pgettext("subscript: output", "out"),
        "new": pgettext("subscript: new", "new"),
        "rated": pgettext("subscript: rated", "rated"),
    }
    return Formula(re.sub(r"<(\w+)>", lambda m: rf"{{\text{{{subscripts[m[1]]}}}}}", latex))
