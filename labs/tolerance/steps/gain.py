"""The circuit's nominal output, and how strongly one parameter moves it."""

import math
import re
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Quote,
    Step,
    Table,
    Text,
    Work,
    significant,
)
from labs.kit.units import PLAIN
from labs.tolerance.causes import ToleranceCause
from labs.tolerance.shared import schematic, tables
from labs.tolerance.shared.circuits import Circuit
from labs.tolerance.shared.tables import value_text
from labs.tolerance.steps.gain_amplifiers import GainControl, OneStage, TwoStage
from labs.tolerance.steps.gain_working import STEPS, OwnFormula, Working
from labs.tolerance.variant import Variant

_WORKINGS: dict[str, type[Working]] = {
    "one-stage": OneStage,
    "two-stage": TwoStage,
    "gain-control": GainControl,
    "own": OwnFormula,
}


class Gain(Step[Variant]):
    id = "gain"
    title = gettext_lazy("Nominal output and influence")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        brief = work.variant.brief
        return [_parameters_table(brief.circuit), tables.brief_table(brief)]

    def task(self, work: Work[Variant]) -> list[Block]:
        circuit = work.variant.brief.circuit
        text = _(
            "Then find the influence coefficient $B$ of the parameter $x = %(name)s$. It says by "
            "how many per cent the output changes when $x$ grows by one per cent. Differentiate, "
            "or change $x$ by 1\u00a0%% and keep six digits of both outputs. Mind the sign."
        )
        return [
            *schematic.drawings(circuit, work.variant.asked),
            Text(_("Find the circuit's output $K$ at the nominal values of its parameters.")),
            *_output_formulas(circuit),
            Text(text % {"name": _working(work).parameter.symbol}),
            Formula(r"B = \frac{\partial K}{\partial x} \cdot \frac{x}{K}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        label = _("Influence coefficient of %(name)s") % {"name": work.variant.asked}
        return {"gain": NumberField(_("Nominal output K")), "influence": NumberField(label)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        brief, working = work.variant.brief, _working(work)
        wrong = {ToleranceCause.TARGET_FOR_NOMINAL: brief.target, **working.wrong_outputs()}
        gain = NumberKey.of(brief.as_built.nominal, PLAIN, wrong)
        return {"gain": gain, "influence": _influence_key(work.variant, working)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "A nominal value is the one written on the part, so the tolerances and the limits play "
            "no part yet. The formula is needed twice: for the output itself, and to see how "
            "sharply the output answers a small change of one parameter."
        )
        working = _working(work)
        return [Hint(idea, theory="influence"), working.first_move(), working.slope_move()]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        working, found = _working(work), work.variant.brief.as_built
        scale = found.nominal / float(working.parameter)
        slope = Quantity(
            rf"\partial K / \partial {working.parameter.symbol}",
            working.slope_meaning,
            found.influence[working.asked] * scale,
        )
        also = [value * scale for value in _by_steps(working)]
        return {**working.checkpoints(), "slope": Checkpoint(slope, working.wrong_slopes(), also)}

    def solution(self, work: Work[Variant]) -> list[Block]:
        working = _working(work)
        # Only this copy is marked as typed: a difference of two outputs needs all their digits.
        output = replace(working.lines[-1], answers=(self.id, "gain"))
        influence = Calculation(
            "B",
            _("the influence coefficient"),
            working.slope_lines[-1] * (working.parameter / output),
            answers=(self.id, "influence"),
        )
        lines: list[Block] = [*working.lines[:-1], output, *working.slope_lines, influence]
        exact = Number(work.variant.brief.as_built.influence[working.asked], 4)
        if exact.rounded == influence.printed().rounded:
            return lines
        note = _(
            "The derivative gives $B = %(value)s$, since the output is not quite linear in this "
            "parameter. Both values are right, and the derivative's is used from here on."
        )
        return [*lines, Text(note % {"value": exact.tex})]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        brief = work.variant.brief
        others = Text(_("The other parameters' coefficients are found in the same way."))
        return [
            *self.solution(work),
            tables.nominal_table(brief),
            others,
            tables.influence_table(brief),
        ]


def _working(work: Work[Variant]) -> Working:
    circuit = work.variant.brief.circuit
    return _WORKINGS[circuit.name](circuit, work.variant.asked)


def _by_steps(working: Working) -> list[float]:
    """The influence coefficient by a step of 1 % either way, where the formula has a value."""
    found = ((working.output_after(s) / working.output_after(0) - 1) / s for s in STEPS)
    return [value for value in found if math.isfinite(value)]


def _influence_key(variant: Variant, working: Working) -> NumberKey:
    found, x = variant.brief.as_built, float(working.parameter)
    value, output, step = found.influence[variant.asked], found.nominal, STEPS[0]
    after, slope = working.output_after(step), value * output / x
    wrong = {
        ToleranceCause.NOT_RELATIVE: slope,
        ToleranceCause.RATIO_INVERTED: slope * output / x,
        ToleranceCause.CHANGE_OF_OUTPUT: after - output,
        **{cause: other * x / output for cause, other in working.wrong_slopes().items()},
    }
    mistakes = [Mistake(other, cause) for cause, other in wrong.items()]
    for digits in (4, 3, 5):
        change = significant(after, digits) / significant(output, digits) - 1
        mistakes.append(Mistake(change / step, ToleranceCause.CLOSE_OUTPUTS_ROUNDED))
    finite = [mistake for mistake in mistakes if math.isfinite(mistake.value)]
    return NumberKey(value, _by_steps(working), finite).without_coinciding(PLAIN)


def _output_formulas(circuit: Circuit) -> list[Block]:
    if circuit.name == "own":
        has_angles = re.search(r"(sin|cos|tan|tg)\s*\(", circuit.formula)
        note = [Text(_("Angles are in radians."))] if has_angles else []
        return [Quote(_("The output K"), circuit.formula), *note]
    if circuit.name == "one-stage":
        text = _(
            "Here $K$ is the amplifier's gain, $r$ is the input resistance of the transistor, "
            "$R_I$ that of the whole stage, and $R_L$ its load. The transistor has a current gain "
            "$\\beta$, a base resistance $r_b$ and an emitter resistance $r_e$."
        )
        return [
            Formula(r"K = \frac{R_I}{R_5 + R_I} \cdot \frac{\beta R_L}{r}"),
            Formula(r"r = r_b + \beta (r_e + R_4)"),
            Formula(
                r"\frac{1}{R_I} = \frac{1}{R_1} + \frac{1}{R_2} + \frac{1}{r}, "
                r"\quad \frac{1}{R_L} = \frac{1}{R_3} + \frac{1}{R_N}"
            ),
            Text(text),
        ]
    if circuit.name == "gain-control":
        text = _(
            "Here $K$ is the gain of an amplifier with automatic gain control. Resistances enter "
            "this polynomial in kilohms."
        )
        return [
            Formula(
                r"K = 43 - 4.23 R_2 \quad + 4.7 R_4 \quad - 24.4 R_5 \quad - R_6 "
                r"\quad + 1.5 R_2 R_4 \quad + 3.7 R_2 R_5 \quad - 0.1 R_2 R_6 "
                r"\quad - 10 R_4 R_5 \quad + 0.7 R_4 R_6 \quad + 0.67 R_5 R_6"
            ),
            Text(text),
        ]
    text = _(
        "Here $K$ is the amplifier's gain, $r_1$ and $r_2$ are the input resistances of its "
        "stages, and $R_{L1}$ and $R_{L2}$ their loads. Each transistor has a current gain "
        "$\\beta$, a base resistance $r_b$ and an emitter resistance $r_e$."
    )
    return [
        Formula(r"K = \frac{\beta_1 R_{L1}}{r_1} \cdot \frac{\beta_2 R_{L2}}{r_2}"),
        Formula(
            r"r_1 = r_{b1} + \beta_1 (r_{e1} + R_4), \quad r_2 = r_{b2} + \beta_2 (r_{e2} + R_8)"
        ),
        Formula(
            r"\frac{1}{R_{L1}} = \frac{1}{R_3} + \frac{1}{R_5} + \frac{1}{R_6} + \frac{1}{r_2}, "
            r"\quad \frac{1}{R_{L2}} = \frac{1}{R_7} + \frac{1}{R_N}"
        ),
        Text(text),
    ]


def _parameters_table(circuit: Circuit) -> Table:
    rows: list[list[Cell]] = [
        [p.name, value_text(circuit, p, p.nominal), Number(p.tolerance)] for p in circuit.parameters
    ]
    columns = [_("Parameter"), _("Value"), "δ, %"]
    return Table("parameters", _("The parameters and their tolerances δ"), columns, rows)
