"""The lab's tables and formulas."""

from dataclasses import astuple

from django.utils.translation import gettext as _

from engine.tolerance import Moments
from labs.kit import Block, Cell, Formula, Number, Quote, Table, Text
from labs.kit.bench import State
from labs.kit.schematics import ohms
from labs.tolerance import model, parts
from labs.tolerance.circuits import Circuit, Primary
from labs.tolerance.model import Brief


def value_text(circuit: Circuit, parameter: Primary, value: float) -> str:
    if circuit.ohms and parameter.kind != "transistor":
        return ohms(value * circuit.ohms)
    return str(Number(value))


def output_formulas(circuit: Circuit) -> list[Block]:
    if circuit.name == "own":
        return [Quote(_("The output K"), circuit.formula)]
    if circuit.name == "gain-control":
        return [
            Formula(
                r"K = 43 - 4.23 R_2 + 4.7 R_4 - 24.4 R_5 - R_6 + 1.5 R_2 R_4 + 3.7 R_2 R_5 - S"
            ),
            Formula(r"S = 0.1 R_2 R_6 + 10 R_4 R_5 - 0.7 R_4 R_6 - 0.67 R_5 R_6"),
            Text(_("Resistances enter this polynomial in kilohms.")),
        ]
    return [
        Formula(r"K = \frac{\beta_1 R_{L1}}{r_1} \cdot \frac{\beta_2 R_{L2}}{r_2}"),
        Formula(
            r"r_1 = r_{b1} + \beta_1 (r_{e1} + R_4), \quad r_2 = r_{b2} + \beta_2 (r_{e2} + R_8)"
        ),
        Formula(
            r"\frac{1}{R_{L1}} = \frac{1}{R_3} + \frac{1}{R_5} + \frac{1}{R_6} + \frac{1}{r_2}, "
            r"\quad \frac{1}{R_{L2}} = \frac{1}{R_7} + \frac{1}{R_N}"
        ),
    ]


def parameters_table(circuit: Circuit) -> Table:
    rows: list[list[Cell]] = [
        [p.name, value_text(circuit, p, p.nominal), Number(p.tolerance)] for p in circuit.parameters
    ]
    columns = [_("Parameter"), _("Value"), "δ, %"]
    return Table("parameters", _("The parameters and their tolerances"), columns, rows)


def brief_table(brief: Brief) -> Table:
    factor, place = parts.ENVIRONMENTS[brief.environment]
    low, high = brief.limits
    rows: list[list[Cell]] = [
        [_("Required output"), Number(brief.target)],
        [_("Lower limit, K₁"), Number(low, 8)],
        [_("Upper limit, K₂"), Number(high, 8)],
        [_("Time t, h"), Number(brief.time)],
        [_("Temperature, °C"), Number(brief.temperature)],
        [_("Environment"), place],
        [_("Its factor, a₄"), Number(factor)],
        [_("Law of the parameters"), _("Normal") if brief.law == "normal" else _("Uniform")],
    ]
    return Table("brief", _("Requirements and conditions"), [_("Quantity"), _("Value")], rows)


def influence_table(brief: Brief) -> Table:
    influence = brief.as_built.influence
    rows: list[list[Cell]] = [
        [p.name, Number(influence[p.name], 4), Number(p.tolerance)]
        for p in brief.circuit.parameters
    ]
    return Table("influence", _("Influence coefficients"), [_("Parameter"), "B", "δ, %"], rows)


def rates_table(brief: Brief) -> Table:
    rows: list[list[Cell]] = [
        [", ".join(group.names), Number(len(group.names)), *map(Number, group.factors)]
        for group in model.rate_groups(brief, brief.start)
    ]
    caption = _("Rates λ₀ in 10⁻⁶ 1/h, and their factors (teaching values)")
    return Table("rates", caption, [_("Parts"), "n", "λ₀", "a₁", "a₂", "a₃"], rows)


def catalogue_table(brief: Brief) -> Table:
    rows: list[list[Cell]] = [
        [f"{parts.KINDS[kind]}: {str(title).lower()}", *map(Number, astuple(brief.catalogue[name]))]
        for kind in brief.kinds
        for name, title in parts.TYPES[kind].items()
    ]
    columns = [_("Type"), _("λ₀, 10⁻⁶ 1/h"), _("Drift, % per °C"), _("Drift, % per 1000 h")]
    return Table("types", _("Part types (teaching values)"), columns, rows)


def design_table(brief: Brief, design: State, found: Moments, threshold: float) -> Table:
    parameters = model.parameters_of(brief, design)
    rows: list[list[Cell]] = []
    for p in brief.circuit.parameters:
        now, influence = parameters[p.name], found.influence.get(p.name, 0.0)
        name = p.name if abs(influence) >= threshold else _("%(name)s, left out") % {"name": p.name}
        value = value_text(brief.circuit, p, now.nominal)
        rows.append([name, value, Number(100 * now.tolerance), Number(influence, decimals=3)])
    columns = [_("Parameter"), _("Value"), "δ, %", "B"]
    return Table("design-parameters", _("The design's parameters"), columns, rows)
