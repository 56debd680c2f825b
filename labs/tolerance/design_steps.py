"""The method of moments: by hand, and then on the bench."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import (
    Block,
    Cell,
    Field,
    Formula,
    Key,
    Number,
    NumberField,
    Step,
    Table,
    Text,
    Work,
    probability,
)
from labs.kit.bench import Changes, State
from labs.kit.printed import phi_table
from labs.kit.units import PROBABILITY
from labs.tolerance import bench, content, keys, model, schematic
from labs.tolerance.variant import Variant


def _moments_table(work: Work[Variant], count: int) -> Table:
    labels = (_("Nominal output K"), _("Standard deviation σ"))
    rows = list(zip(labels, keys.shown_moments(work.variant.brief), strict=True))[:count]
    return Table(
        ("nominal", "moments")[count - 1], _("Found so far"), [_("Quantity"), _("Value")], rows
    )


class Gain(Step[Variant]):
    id = "gain"
    title = gettext_lazy("Nominal output and influence")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        brief = work.variant.brief
        return [content.parameters_table(brief.circuit), content.brief_table(brief)]

    def task(self, work: Work[Variant]) -> list[Block]:
        circuit = work.variant.brief.circuit
        text = _(
            "An influence coefficient says by how many per cent the output changes when one "
            "parameter $x$ grows by one per cent. Differentiate, or change $x$ by 1 % and keep "
            "six digits of both outputs. Mind the sign."
        )
        return [
            *schematic.drawings(circuit, work.variant.asked),
            Text(_("Find the output at the parameters' nominal values.")),
            *content.output_formulas(circuit),
            Text(text),
            Formula(r"B = \frac{\partial K}{\partial x} \cdot \frac{x}{K}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        label = _("Influence coefficient of %(name)s") % {"name": work.variant.asked}
        return {"gain": NumberField(_("Nominal output K")), "influence": NumberField(label)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"gain": keys.gain(work.variant), "influence": keys.influence(work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [_moments_table(work, 1), content.influence_table(work.variant.brief)]


class Spread(Step[Variant]):
    id = "spread"
    title = gettext_lazy("Standard deviation by moments")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return Gain().outcome(work)

    def task(self, work: Work[Variant]) -> list[Block]:
        if work.variant.brief.law == "normal":
            law = _(
                "The parameters are normal, and a tolerance is three standard deviations: $k = 3$."
            )
        else:
            law = _("The parameters are uniform within their tolerances: $k = \\sqrt{3}$.")
        return [
            Text(
                _("Find the output's standard deviation. Take each tolerance $\\delta$ as a share.")
            ),
            Formula(r"\sigma = \frac{\left|K\right|}{k} \sqrt{\sum_i B_i^2 \delta_i^2}"),
            Text(law),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"sd": NumberField(_("Standard deviation σ"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"sd": keys.spread(work.variant.brief)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [_moments_table(work, 2)]


class Probabilities(Step[Variant]):
    id = "probabilities"
    title = gettext_lazy("Gradual and sudden failures")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [_moments_table(work, 2), content.brief_table(work.variant.brief)]

    def task(self, work: Work[Variant]) -> list[Block]:
        gradual = _(
            "There is no gradual failure while the output is within its limits. Use $K$ and "
            "$\\sigma$ just as they are given here, and leave heat and ageing for the next step. "
            "$\\Phi(-z) = 1 - \\Phi(z)$, and beyond the table $\\Phi = 1$."
        )
        sudden = _(
            "A sudden failure of any part stops the circuit. The factors are for load and "
            "temperature ($a_1$), value ($a_2$), voltage ($a_3$) and the environment ($a_4$)."
        )
        return [
            Text(gradual),
            Formula(
                r"P_1 = \Phi\left(\frac{K_2 - K}{\sigma}\right) - "
                r"\Phi\left(\frac{K_1 - K}{\sigma}\right)"
            ),
            phi_table(),
            Text(sudden),
            Formula(
                r"\lambda = a_4 \sum n \lambda_0 a_1 a_2 a_3, \quad P_2 = e^{-\lambda t}, \quad "
                r"P = P_1 P_2"
            ),
            content.rates_table(work.variant.brief),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "gradual": NumberField(_("Probability P₁ of no gradual failure"), PROBABILITY),
            "sudden": NumberField(_("Probability P₂ of no sudden failure"), PROBABILITY),
            "total": NumberField(_("Probability P of no failure"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {**keys.probabilities(work.variant.brief)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        brief = work.variant.brief
        mean, sd = (float(number.rounded) for number in keys.shown_moments(brief))
        low, high = (Number((limit - mean) / sd, 4).tex for limit in brief.limits)
        gradual, sudden, total = (
            probability(float(key.value)).tex for key in keys.probabilities(brief).values()
        )
        rate = Number(model.failure_rate(brief, brief.start), 4).tex
        return [
            Formula(rf"P_1 = \Phi({high}) - \Phi({low}) = {gradual}"),
            Formula(rf"\lambda = {rate}, \quad P_2 = {sudden}, \quad P = {total}"),
        ]


class Redesign(Step[Variant]):
    id = "design"
    title = gettext_lazy("Bring the design within its targets")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        rows: list[list[Cell]] = [
            [_("Systematic error either way, %"), Number(variant.max_error_percent)],
            [_("Probability of failure"), Number(variant.max_failure)],
        ]
        targets = Table("targets", _("The targets"), [_("Quantity"), _("At most")], rows)
        return [targets, content.brief_table(variant.brief), content.catalogue_table(variant.brief)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Heat above 25 °C and ageing shift each parameter by a share $s$, and with it the mean "
            "output $m$. The systematic error is how far $m$ is from the required output. Change "
            "values, tolerances, types, cooling and the environment until both targets are met: "
            "trying costs nothing, and each change goes into the report. The targets are checked "
            "with all parameters, even if you leave some out."
        )
        return [Text(text), Formula(r"m = K \left(1 + \sum_i B_i s_i\right)")]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"changes": bench.field(work.variant)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"changes": keys.DesignKey(work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        changes = bench.log(work.variant, _changes(work))
        return [changes, *bench.results(work.variant, final_design(work))]


def _changes(work: Work[Variant]) -> Changes:
    """The student's own, unless the step was skipped."""
    own: Changes | None = work.answers.get(Redesign.id, {}).get("changes")
    return list(work.variant.solution.items()) if own is None else own


def final_design(work: Work[Variant]) -> State:
    return bench.field(work.variant).state(_changes(work))
