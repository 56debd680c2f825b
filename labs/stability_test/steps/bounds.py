"""The two bounds of Wald's test."""

import math
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.wald import Plan
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Table,
    Text,
    Work,
)
from labs.kit.expressions import ln, total
from labs.kit.units import HOUR
from labs.stability_test.causes import StabilityCause as Why
from labs.stability_test.shared.notation import (
    MICROVOLT_PER_HOUR,
    SQUARE_HOUR,
    SQUARE_MICROVOLT,
)
from labs.stability_test.shared.tables import figures_table
from labs.stability_test.variant import (
    PLANNED_READINGS,
    Variant,
)

BOUNDS_COUNT = 4
"""The bounds are worked by hand for this many readings."""

_FORMULAS = (
    Formula(r"A = \frac{1 - \beta}{\alpha}, \quad B = \frac{\beta}{1 - \alpha}"),
    Formula(r"v_- = \frac{v_0 + v_1}{2} + \frac{\sigma^2 \ln B}{(v_1 - v_0) \sum t_i^2}"),
    Formula(r"v_+ = \frac{v_0 + v_1}{2} + \frac{\sigma^2 \ln A}{(v_1 - v_0) \sum t_i^2}"),
)


class Bounds(Step[Variant]):
    id = "bounds"
    title = gettext_lazy("Find the bounds of the sequential test")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [_plan(work.variant.plan)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A single prototype, whose error drifts linearly, is to be tested by Wald's "
            "procedure. Reading $i$ is taken at the time $t_i$, after $i$ intervals. Find the two "
            "bounds with which the estimate of the rate will be compared after %(count)s readings."
        )
        return [Text(text % {"count": BOUNDS_COUNT}), *_FORMULAS]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "accept_below": NumberField(_("Acceptance bound v₋"), MICROVOLT_PER_HOUR),
            "reject_above": NumberField(_("Rejection bound v₊"), MICROVOLT_PER_HOUR),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        plan = work.variant.plan
        return {"accept_below": _key(plan, 0), "reject_above": _key(plan, 1)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The bounds lie on either side of the middle between $v_0$ and $v_1$. The risks and "
            "the noise push them apart, and the evidence gathered so far, $\\sum t_i^2$, draws "
            "them together. No reading is needed to find them."
        )
        move = _("Write out the times of the readings. Square each one first, and then add.")
        rest = _(
            "Next take the natural logarithms of $B$ and $A$; the first is negative. Both are "
            "multiplied by the same factor, so work it out once."
        )
        plan = work.variant.plan
        return [
            Hint(idea, theory="bounds"),
            Hint(move, [_squares(plan).begun()]),
            Hint(rest, [_factor(plan).begun()]),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        plan = work.variant.plan
        points = {"squares": Checkpoint(_squares(plan), _wrong_squares(plan))}
        for side, name in enumerate(("log_b", "log_a")):
            wrong = {
                Why.RISKS_SWAPPED: _swapped(plan).log_limits[side],
                Why.DECIMAL_LOGARITHM: plan.log_limits[side] / math.log(10),
            }
            points[name] = Checkpoint(_logarithms(plan)[side], wrong)
        factor = _factor(plan)
        wrong_factors = {cause: float(factor) * x for cause, x in _wrong_scales(plan).items()}
        return points | {"factor": Checkpoint(factor, wrong_factors)}

    def solution(self, work: Work[Variant]) -> list[Block]:
        plan = work.variant.plan
        (low, high), factor, (good, bad) = _logarithms(plan), _factor(plan), plan_rates(plan)
        bounds = {
            "accept_below": ("v_{-}", _("the acceptance bound"), low),
            "reject_above": ("v_{+}", _("the rejection bound"), high),
        }
        lines = (
            Calculation(
                symbol,
                meaning,
                (good + bad) / 2 + factor * logarithm,
                MICROVOLT_PER_HOUR,
                answers=(self.id, name),
            )
            for name, (symbol, meaning, logarithm) in bounds.items()
        )
        return [_squares(plan), low, high, factor, *lines]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        text = _("For any other number of readings, only $\\sum t_i^2$ changes.")
        return [*self.solution(work), Text(text), _all_bounds(work.variant.plan)]


def _times(plan: Plan) -> list[float]:
    return [count * plan.interval for count in range(1, BOUNDS_COUNT + 1)]


def _squares(plan: Plan) -> Calculation:
    meaning = _("the times of the readings")
    times = (Quantity(f"t_{i}", meaning, t, HOUR) for i, t in enumerate(_times(plan), 1))
    squares = total(time**2 for time in times)
    return Calculation(r"\sum t_i^2", _("the sum of the squared times"), squares, SQUARE_HOUR)


def plan_rates(plan: Plan) -> tuple[Quantity, Quantity]:
    return (
        Quantity("v_0", _("the acceptable rate"), plan.accept_rate, MICROVOLT_PER_HOUR),
        Quantity("v_1", _("the rejectable rate"), plan.reject_rate, MICROVOLT_PER_HOUR),
    )


def _logarithms(plan: Plan) -> tuple[Calculation, Calculation]:
    alpha = Quantity(r"\alpha", _("the risk of rejecting a good instrument"), plan.alpha)
    beta = Quantity(r"\beta", _("the risk of accepting a bad instrument"), plan.beta)
    return (
        Calculation(r"\ln B", _("the logarithm of the lower threshold"), ln(beta / (1 - alpha))),
        Calculation(r"\ln A", _("the logarithm of the upper threshold"), ln((1 - beta) / alpha)),
    )


def noise_variance(plan: Plan) -> Quantity:
    return Quantity(r"\sigma^2", _("the variance of the noise"), plan.variance, SQUARE_MICROVOLT)


def _factor(plan: Plan) -> Calculation:
    good, bad = plan_rates(plan)
    factor = noise_variance(plan) / ((bad - good) * _squares(plan))
    return Calculation("c", _("the factor of both logarithms"), factor, MICROVOLT_PER_HOUR)


def _swapped(plan: Plan) -> Plan:
    return replace(plan, alpha=plan.beta, beta=plan.alpha)


def _wrong_squares(plan: Plan) -> dict[Why, float]:
    times = _times(plan)
    return {
        Why.SQUARE_OF_SUM: sum(times) ** 2,
        Why.NUMBERS_FOR_TIMES: sum((time / plan.interval) ** 2 for time in times),
        Why.LAST_TIME_ONLY: times[-1] ** 2,
        Why.TIMES_NOT_SQUARED: sum(times),
    }


def _wrong_scales(plan: Plan) -> dict[Why, float]:
    """By how much each mistake multiplies a bound's distance from the middle."""
    squares = sum(time**2 for time in _times(plan))
    scales = {cause: squares / wrong for cause, wrong in _wrong_squares(plan).items()}
    return scales | {
        Why.SD_FOR_VARIANCE: 1 / math.sqrt(plan.variance),
        Why.VARIANCE_SQUARED: plan.variance,
    }


def _key(plan: Plan, side: int) -> NumberKey:
    bounds = plan.bounds(BOUNDS_COUNT)
    reach = bounds[side] - plan.middle
    wrong = {
        Why.RISKS_SWAPPED: _swapped(plan).bounds(BOUNDS_COUNT)[side],
        Why.DECIMAL_LOGARITHM: plan.middle + reach / math.log(10),
        **{cause: plan.middle + reach * scale for cause, scale in _wrong_scales(plan).items()},
        Why.BOUNDS_SWAPPED: bounds[1 - side],
        Why.MIDDLE_LEFT_OUT: reach,
    }
    return NumberKey.of(bounds[side], MICROVOLT_PER_HOUR, wrong)


def _plan(plan: Plan) -> Table:
    figures = {
        _("Interval between readings, h"): plan.interval,
        _("Initial error a₀, µV"): plan.initial,
        _("Variance of the noise σ², µV²"): plan.variance,
        _("Acceptable rate v₀, µV/h"): plan.accept_rate,
        _("Rejectable rate v₁, µV/h"): plan.reject_rate,
        _("Risk α of rejecting at v₀"): plan.alpha,
        _("Risk β of accepting at v₁"): plan.beta,
    }
    return figures_table("plan", _("The plan of the sequential test"), figures)


def _all_bounds(plan: Plan) -> Table:
    rows = [
        [Number(count), *(Number(bound, decimals=4) for bound in plan.bounds(count))]
        for count in range(1, PLANNED_READINGS + 1)
    ]
    return Table("bounds", _("The bounds, µV/h"), [_("Readings taken"), "v₋", "v₊"], rows)
