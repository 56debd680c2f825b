"""The test of fixed length that Wald's has to beat, found before the risks are simulated."""

from statistics import NormalDist

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import wald
from engine.wald import Plan
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    ChoiceField,
    ChoiceKey,
    Derivation,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Table,
    Text,
    Words,
    Work,
)
from labs.stability_test.causes import StabilityCause as Why
from labs.stability_test.shared.notation import SQUARE_HOUR
from labs.stability_test.shared.tables import figures_table
from labs.stability_test.steps.bounds import noise_variance, plan_rates
from labs.stability_test.steps.risks import Simulation
from labs.stability_test.variant import PLANNED_READINGS, Variant

_COUNTS = range(1, PLANNED_READINGS + 1)
_CLEAR = 0.02
"""The sum that is needed lies this share away from each sum of the table, or more."""


class FixedLength(Simulation):
    id = "fixed-length"
    title = gettext_lazy("Compare Wald's test with one of fixed length")
    hand = True
    since = 2

    def given(self, work: Work[Variant]) -> list[Block]:
        plan = work.variant.plan
        rows = [[Number(count), Number(value)] for count, value in _sums(plan).items()]
        columns = [_("Readings taken"), _("Σ t², h²")]
        return [_figures(plan), Table("sums", _("Sums of the squared times"), columns, rows)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Before the run, find the length that Wald's test has to beat. A test of fixed length "
            "decides once, after its last reading. It keeps the same risks if its $\\sum t_i^2$ "
            "is at least $W$. Find $W$, and the fewest readings that such a test needs."
        )
        formula = Formula(r"W = \sigma^2 \left( \frac{z_\alpha + z_\beta}{v_1 - v_0} \right)^2")
        return [*super().task(work), Text(text), formula]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        counts: dict[str, Words] = {str(count): str(count) for count in _COUNTS}
        return {
            "needed": NumberField(_("Least sum of the squared times W"), SQUARE_HOUR),
            "count": ChoiceField(_("Readings in a test of fixed length"), counts),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        plan = work.variant.plan
        right = wald.fixed_length(plan)
        mistakes = [
            Mistake(str(count), Why.TOO_FEW_READINGS if count < right else Why.TOO_MANY_READINGS)
            for count in _COUNTS
            if count != right
        ]
        return {"needed": _needed_key(plan), "count": ChoiceKey(str(right), mistakes=mistakes)}

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        sums = _sums(work.variant.plan)

        def count(needed: float) -> Key:
            return ChoiceKey(str(min(n for n, value in sums.items() if value >= needed)))

        return {"count": Derivation([(self.id, "needed")], count)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The more readings, the less the estimate of the rate scatters. A test of fixed "
            "length must go on until the gap between $v_0$ and $v_1$ holds $z_\\alpha + z_\\beta$ "
            "standard deviations of the estimate. $W$ is the sum at which that happens."
        )
        move = _(
            "Begin with the fraction. Square it, and multiply by the variance as the table gives "
            "it. Then go down the sums to the first that is not below your result."
        )
        return [Hint(idea, theory="risks"), Hint(move, [_ratio(work.variant.plan).begun()])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        plan = work.variant.plan
        return {"ratio": Checkpoint(_ratio(plan), _wrong_ratios(plan))}

    def solution(self, work: Work[Variant]) -> list[Block]:
        plan = work.variant.plan
        count = wald.fixed_length(plan)
        text = _("The first sum that is not below it is %(sum)s h², at reading %(number)s.")
        found = {"sum": Number(_sums(plan)[count]), "number": count}
        return [_ratio(plan), _needed(plan), Text(text % found)]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [*self.solution(work), *super().outcome(work)]


def is_fit(plan: Plan) -> bool:
    """The table has a sum that is enough, and rounding does not decide which."""
    needed, sums = float(_needed(plan)), _sums(plan).values()
    return needed < max(sums) and all(abs(value / needed - 1) > _CLEAR for value in sums)


def _sums(plan: Plan) -> dict[int, float]:
    """Σ t², by the number of readings."""
    return {count: sum((i * plan.interval) ** 2 for i in _COUNTS[:count]) for count in _COUNTS}


def _quantiles(plan: Plan) -> list[float]:
    """As the page prints them."""
    return [round(NormalDist().inv_cdf(1 - risk), 3) for risk in (plan.alpha, plan.beta)]


def _ratio(plan: Plan) -> Calculation:
    (of_alpha, of_beta), (good, bad) = _quantiles(plan), plan_rates(plan)
    first = Quantity(r"z_\alpha", _("the normal quantile for the risk α"), of_alpha)
    second = Quantity(r"z_\beta", _("the normal quantile for the risk β"), of_beta)
    meaning = _("the sum of the quantiles over the gap between the rates")
    return Calculation("r", meaning, (first + second) / (bad - good))


def _needed(plan: Plan) -> Calculation:
    return Calculation(
        "W",
        _("the least sum of the squared times"),
        noise_variance(plan) * _ratio(plan) ** 2,
        SQUARE_HOUR,
        answers=(FixedLength.id, "needed"),
    )


def _wrong_ratios(plan: Plan) -> dict[Why, float]:
    return {
        Why.RISKS_FOR_QUANTILES: (plan.alpha + plan.beta) / plan.gap,
        Why.RATES_ADDED: sum(_quantiles(plan)) / (plan.accept_rate + plan.reject_rate),
    }


def _needed_key(plan: Plan) -> NumberKey:
    ratio, variance = float(_ratio(plan)), plan.variance
    wrong = {cause: variance * slip**2 for cause, slip in _wrong_ratios(plan).items()} | {
        Why.FRACTION_NOT_SQUARED: variance * ratio,
        Why.VARIANCE_SQUARED: (variance * ratio) ** 2,
        Why.VARIANCE_LEFT_OUT: ratio**2,
    }
    return NumberKey.of(float(_needed(plan)), SQUARE_HOUR, wrong)


def _figures(plan: Plan) -> Table:
    of_alpha, of_beta = _quantiles(plan)
    figures = {
        _("Variance of the noise σ², µV²"): plan.variance,
        _("Acceptable rate v₀, µV/h"): plan.accept_rate,
        _("Rejectable rate v₁, µV/h"): plan.reject_rate,
        _("Normal quantile z for α = %(risk)s") % {"risk": Number(plan.alpha)}: of_alpha,
        _("Normal quantile z for β = %(risk)s") % {"risk": Number(plan.beta)}: of_beta,
    }
    return figures_table("fixed-plan", _("The plan of a test of fixed length"), figures)
