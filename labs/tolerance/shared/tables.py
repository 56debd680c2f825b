"""The data that several steps show."""

from django.utils.translation import gettext as _

from labs.kit import Cell, Number, Table
from labs.kit.schematics import ohms
from labs.tolerance.shared import parts
from labs.tolerance.shared.circuits import Circuit, Primary
from labs.tolerance.shared.model import Brief


def value_text(circuit: Circuit, parameter: Primary, value: float) -> str:
    if circuit.ohms and parameter.kind != "transistor":
        return ohms(value * circuit.ohms)
    return str(Number(value))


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
        [_("Factor a₄ for the environment"), Number(factor)],
        [_("Law of the parameters"), _("Normal") if brief.law == "normal" else _("Uniform")],
    ]
    return Table("brief", _("Requirements and conditions"), [_("Quantity"), _("Value")], rows)


def shown_moments(brief: Brief) -> tuple[Number, Number]:
    """The nominal output and σ, as the page hands them on to later steps."""
    found = brief.as_built
    return Number(found.nominal, 5), Number(found.sd, 4)


def nominal_table(brief: Brief) -> Table:
    rows = [(_("Nominal output K"), shown_moments(brief)[0])]
    return Table(
        "nominal", _("The output at the nominal values"), [_("Quantity"), _("Value")], rows
    )


def moments_table(brief: Brief) -> Table:
    labels = (_("Nominal output K"), _("Standard deviation σ"))
    rows = list(zip(labels, shown_moments(brief), strict=True))
    return Table("moments", _("The output and its spread"), [_("Quantity"), _("Value")], rows)


def influence_table(brief: Brief) -> Table:
    influence = brief.as_built.influence
    rows: list[list[Cell]] = [
        [p.name, Number(influence[p.name], 4), Number(p.tolerance)]
        for p in brief.circuit.parameters
    ]
    return Table(
        "influence",
        _("Influence coefficients B and tolerances δ"),
        [_("Parameter"), "B", "δ, %"],
        rows,
    )
