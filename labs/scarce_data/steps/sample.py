"""A distribution function from a prior and a few readings (paper 20)."""

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.sampling import Progress
from engine.small_samples import Blend
from labs.kit import (
    Axis,
    Block,
    Cell,
    Chart,
    Field,
    Formula,
    Key,
    Number,
    NumberField,
    RunStep,
    Series,
    Step,
    Table,
    Text,
    Work,
    charts,
    probability,
)
from labs.kit.units import MILLIVOLT, PROBABILITY
from labs.scarce_data import keys, runs
from labs.scarce_data.runs import PriorTrial
from labs.scarce_data.variant import Variant

_WORST_SHOWN = 3


class _OnTheSample(Step[Variant]):
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        variant, blend = work.variant, work.variant.blend
        readings = [[Number(i), Number(x)] for i, x in enumerate(blend.readings, 1)]
        rows: list[list[Cell]] = [
            [_("Lower bound A of the prior, mV"), Number(blend.prior.low)],
            [_("Upper bound B of the prior, mV"), Number(blend.prior.high)],
            [_("Trust ω in the prior"), Number(blend.weight)],
            [_("Division Δ of the scale, mV"), Number(blend.resolution)],
            [_("Point x₀, mV"), Number(variant.point)],
            [_("Level p of the quantile"), Number(variant.level)],
        ]
        return [
            Table("readings", _("A year's drift of the prototypes"), ["i", _drift()], readings),
            Table("prior", _("The prior and the scale"), [_("Quantity"), _("Value")], rows),
        ]


class Blending(_OnTheSample):
    id = "blend"
    title = gettext_lazy("Blend the prior with the sample")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Only a few prototypes of a voltage source have been tested. Earlier types suggest a "
            "drift that is uniform from $A$ to $B$: this is the prior $F_a$. In the sample's "
            "function $F_s$, each of the $n$ readings is spread evenly from $x_i - \\Delta/2$ to "
            "$x_i + \\Delta/2$. So it counts as 1 if that division lies below $x$, as 0 if above, "
            "and as the share below $x$ if it holds $x$; the sum is divided by $n$. Find $F(x_0)$ "
            "and the mean of the blend."
        )
        return [
            Text(text),
            Formula(r"F(x) = \omega F_a(x) + (1 - \omega) F_s(x)"),
            Formula(r"F_a(x) = \frac{x - A}{B - A}"),
            Formula(r"m = \omega \frac{A + B}{2} + (1 - \omega) \frac{\sum_i x_i}{n}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "cdf": NumberField(_("Distribution function F(x₀)"), PROBABILITY),
            "mean": NumberField(_("Mean drift m"), MILLIVOLT),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"cdf": keys.blended_cdf(work.variant), "mean": keys.blended_mean(work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        blend, x = work.variant.blend, work.variant.point

        def blended(of_prior: float, of_sample: float) -> str:
            terms = ((blend.weight, of_prior), (1 - blend.weight, of_sample))
            return " + ".join(rf"{Number(w).tex} \cdot {Number(v, 4).tex}" for w, v in terms)

        terms = blended(float(blend.prior.cdf(x)), float(blend.sample_cdf(x)))
        means = blended(blend.prior.mean, blend.sample_mean)
        return [
            Formula(rf"F(x_0) = {terms} \quad = {probability(float(blend.cdf(x))).tex}"),
            Formula(rf"m = {means} \quad = {Number(blend.mean, 4).tex}"),
        ]


class Quantile(_OnTheSample):
    id = "quantile"
    title = gettext_lazy("A quantile of the blend")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Find the drift $x_p$ at which the blended $F$ equals $p$. It is a broken line with "
            "corners at $A$, $B$ and each $x_i \\pm \\Delta/2$. Find two neighbouring corners $u$ "
            "and $v$ with $F(u) < p \\le F(v)$, and interpolate between them."
        )
        return [Text(text), Formula(r"x_p = u + (v - u) \frac{p - F(u)}{F(v) - F(u)}")]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"quantile": NumberField(_("Quantile of the drift"), MILLIVOLT)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"quantile": keys.quantile(work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        blend, level = work.variant.blend, work.variant.level
        x, corners = blend.quantile(level), blend.corners
        after = int(np.searchsorted(corners, round(x, 9)))
        low, high = (
            rf"F({Number(float(corner)).tex}) = {Number(float(blend.cdf(corner)), 4).tex}"
            for corner in corners[after - 1 : after + 1]
        )
        return [
            Formula(rf"{low}, \quad {high}, \quad x_p = {Number(x, 4).tex}"),
            _functions_chart(blend, x, level),
        ]


class Priors(RunStep[Variant, PriorTrial]):
    id = "priors"
    title = gettext_lazy("A right prior and a wrong one")
    result_type = PriorTrial

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Suppose that the drift really is uniform from $A$ to $B$. The platform draws "
            "%(count)s samples like yours. It blends each with that right prior, and with a wrong "
            "one that lies higher by half its width. The error $D$ of an estimate is its squared "
            "gap from the true function, integrated over $x$ and averaged over the samples. $D_0$ "
            "is the error of the plain empirical function."
        )
        return [Text(text % {"count": Number(runs.SAMPLES)})]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> PriorTrial:
        return runs.try_priors(work.variant.blend, seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        found, weight = self.result(work), work.variant.blend.weight
        cases = {_("Right prior"): found.right, _("Wrong prior"): found.wrong}
        rows: list[list[Cell]] = [
            [
                name,
                Number(float(np.interp(weight, found.weights, ratios)), decimals=2),
                Number(found.weights[ratios.index(min(ratios))]),
            ]
            for name, ratios in cases.items()
        ]
        columns = [
            _("Prior law"),
            _("D/D₀ at ω = %(weight)s") % {"weight": Number(weight)},
            _("Best ω"),
        ]
        curves = [
            Series(name, found.weights, ratios, tone=tone)
            for tone, (name, ratios) in enumerate(cases.items())
        ]
        caption = _("The blend's error D against the error D₀ of the plain empirical function")
        return [
            Table("errors", caption, columns, rows),
            Chart(
                "errors-by-weight",
                _("The blend's error against the trust in the prior"),
                _("A right prior's curve falls to zero. A wrong one's dips, and then soars."),
                Axis("ω", limits=(0, 1)),
                Axis("D/D₀", limits=(0, _WORST_SHOWN)),
                [*curves, charts.level(_("Plain empirical function"), 1, (0, 1))],
            ),
        ]


def _drift() -> str:
    return _("Drift x, mV")


def _functions_chart(blend: Blend, quantile: float, level: float) -> Chart:
    x, span = blend.corners, (blend.prior.low, blend.prior.high)
    size = len(blend.readings)
    shares = [0, *(count / size for count in range(1, size + 1)), 1]
    return Chart(
        "functions",
        _("The prior-empirical distribution function"),
        _("A broken line that runs between the prior's straight line and the sample's steps."),
        Axis(_drift(), limits=span),
        Axis("F", limits=(0, 1.05)),
        [
            Series(_("Blended function"), x.tolist(), blend.cdf(x).tolist()),
            Series(_("Prior law"), span, (0, 1), "dashed", 2),
            Series(
                _("Plain empirical function"),
                [span[0], *blend.readings, span[1]],
                shares,
                "steps",
                1,
            ),
            Series(_("Quantile of the drift"), [quantile], [level], "points"),
        ],
    )
