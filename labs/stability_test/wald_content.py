"""The tables and formulas of Wald's test."""

from django.utils.translation import gettext as _

from engine.wald import Decision, Performance, Plan, Stage
from labs.kit import Cell, Formula, Number, Table
from labs.stability_test.variant import PLANNED_READINGS, Variant
from labs.stability_test.wald_keys import sums

BOUNDS = (
    Formula(r"A = \frac{1 - \beta}{\alpha}, \quad B = \frac{\beta}{1 - \alpha}"),
    Formula(r"v_- = \frac{v_0 + v_1}{2} + \frac{\sigma^2 \ln B}{(v_1 - v_0) \sum t_i^2}"),
    Formula(r"v_+ = \frac{v_0 + v_1}{2} + \frac{\sigma^2 \ln A}{(v_1 - v_0) \sum t_i^2}"),
)


def plan(test: Plan) -> Table:
    figures = {
        _("Interval between readings, h"): test.interval,
        _("Initial error a₀, µV"): test.initial,
        _("Variance of the noise σ², µV²"): test.variance,
        _("Acceptable rate v₀, µV/h"): test.accept_rate,
        _("Rejectable rate v₁, µV/h"): test.reject_rate,
        _("Risk α of rejecting at v₀"): test.alpha,
        _("Risk β of accepting at v₁"): test.beta,
    }
    return _figures("plan", _("The plan of the sequential test"), figures)


def bounds(test: Plan) -> Table:
    rows = [
        [Number(count), *(Number(bound, decimals=4) for bound in test.bounds(count))]
        for count in range(1, PLANNED_READINGS + 1)
    ]
    return Table("bounds", _("The bounds, µV/h"), [_("Readings taken"), "v₋", "v₊"], rows)


def new_reading(variant: Variant, count: int) -> Table:
    weighted, squares = sums(variant, count - 1)
    low, high = variant.plan.bounds(count)
    figures = {
        _("Time of the reading t, h"): count * variant.plan.interval,
        _("Error Y, µV"): variant.readings[count - 1],
        _("Initial error a₀, µV"): variant.plan.initial,
        _("Σ t·(Y − a₀) before this reading"): weighted,
        _("Σ t² before this reading"): squares,
        _("Acceptance bound v₋"): round(low, 4),
        _("Rejection bound v₊"): round(high, 4),
    }
    return _figures("reading", _("Reading %(number)s") % {"number": count}, figures)


def bounds_in_figures(test: Plan) -> Formula:
    middle = Number(test.middle).tex
    low, high = (Number(abs(limit) * test.variance / test.gap, 5).tex for limit in test.log_limits)
    return Formula(
        rf"v_- = {middle} - \frac{{{low}}}{{\sum t_i^2}}, \quad "
        rf"v_+ = {middle} + \frac{{{high}}}{{\sum t_i^2}}"
    )


def journal(variant: Variant, count: int) -> Table:
    rows = [
        [
            Number(stage.readings_used * variant.plan.interval),
            Number(reading, decimals=1),
            *(Number(x, decimals=4) for x in (stage.accept_below, stage.rate, stage.reject_above)),
        ]
        for stage, reading in zip(variant.stages[:count], variant.readings, strict=False)
    ]
    caption = _("The readings so far: t in hours, Y in µV, rates in µV/h")
    return Table("journal", caption, ["t", "Y", "v₋", "v", "v₊"], rows)


def verdict(stage: Stage) -> str:
    return {
        Decision.CONTINUE: _("After reading %(number)s the estimate is between the bounds."),
        Decision.ACCEPT: _(
            "After reading %(number)s the estimate is below the acceptance bound. The test stops, "
            "and the instrument is accepted as stable."
        ),
        Decision.REJECT: _(
            "After reading %(number)s the estimate is above the rejection bound. The test stops, "
            "and the instrument is rejected as unstable."
        ),
    }[stage.decision] % {"number": stage.readings_used}


def risks(test: Plan, good: Performance, bad: Performance, runs: int) -> Table:
    rows: list[list[Cell]] = [
        [_("Stated risk"), Number(test.alpha), Number(test.beta)],
        [
            _("Share of wrong decisions"),
            *(Number(x, decimals=3) for x in (good.rejected, bad.accepted)),
        ],
        [_("Mean number of readings"), *(Number(p.mean_readings, decimals=1) for p in (good, bad))],
    ]
    caption = _("%(runs)s simulated tests at each true rate") % {"runs": Number(runs)}
    return Table("risks", caption, [_("Quantity"), "v₀", "v₁"], rows)


def _figures(name: str, caption: str, figures: dict[str, float]) -> Table:
    rows: list[list[Cell]] = [[label, Number(value)] for label, value in figures.items()]
    return Table(name, caption, [_("Quantity"), _("Value")], rows)
