"""Right answers and known mistakes."""

import math
from dataclasses import dataclass
from decimal import Decimal
from itertools import product

from django import forms
from django.utils.translation import gettext

from engine import tolerance
from labs.kit import (
    Block,
    Cause,
    CommonCause,
    Finding,
    Key,
    Mistake,
    Number,
    NumberKey,
    gettext_noop,
    one_minus,
)
from labs.kit.bench import BenchField, Changes, as_changes
from labs.kit.printed import printed_phi
from labs.kit.units import PLAIN, PROBABILITY
from labs.tolerance import bench, model, parts
from labs.tolerance.model import Brief
from labs.tolerance.variant import Variant

_TABLE_END = 3.99


class ToleranceCause(Cause):
    TARGET_FOR_NOMINAL = gettext_noop(
        "This is the required value. Find the one that these parts really give."
    )
    NOT_RELATIVE = gettext_noop(
        "This is the derivative alone. Multiply it by the parameter and divide by the output."
    )
    ADDED_LINEARLY = gettext_noop("Independent spreads add as squares, under a root.")
    TOLERANCE_AS_SIGMA = gettext_noop(
        "A tolerance is not yet a standard deviation: divide it by k."
    )
    RELATIVE_SIGMA = gettext_noop("This is a share of the output. Multiply it by the output.")
    ONE_SIDE = gettext_noop("The output can leave the band on either side.")
    NO_ENVIRONMENT = gettext_noop("The factor for the environment is left out.")
    ONE_OF_EACH = gettext_noop("Each row's rate is for one part: multiply it by their number.")
    ERROR_TOO_LARGE = gettext_noop("The systematic error is still beyond its target.")
    FAILURE_TOO_LIKELY = gettext_noop("The probability of failure is still above its target.")


def gain(variant: Variant) -> NumberKey:
    mistakes = [Mistake(variant.brief.target, ToleranceCause.TARGET_FOR_NOMINAL)]
    return NumberKey(variant.brief.as_built.nominal, (), mistakes).without_coinciding(PLAIN)


def influence(variant: Variant) -> NumberKey:
    """By the derivative, or by a step of 1 % either way."""
    circuit, found = variant.brief.circuit, variant.brief.as_built
    value, nominal = found.influence[variant.asked], circuit.nominals[variant.asked]
    stepped = (
        (
            circuit.expression(circuit.nominals | {variant.asked: nominal * (1 + step)})
            / found.nominal
            - 1
        )
        / step
        for step in (0.01, -0.01)
    )
    mistakes = [Mistake(value * found.nominal / nominal, ToleranceCause.NOT_RELATIVE)]
    also = [float(other) for other in stepped if math.isfinite(other)]
    return NumberKey(value, also, mistakes).without_coinciding(PLAIN)


def spread(brief: Brief) -> NumberKey:
    found = brief.as_built
    parameters = model.parameters_of(brief, brief.start)
    terms = [abs(found.influence[name]) * p.tolerance for name, p in parameters.items()]
    whole = abs(found.nominal) * math.hypot(*terms)
    mistakes = [
        Mistake(whole, ToleranceCause.TOLERANCE_AS_SIGMA),
        Mistake(found.sd * sum(terms) / math.hypot(*terms), ToleranceCause.ADDED_LINEARLY),
        Mistake(found.sd / abs(found.nominal), ToleranceCause.RELATIVE_SIGMA),
    ]
    return NumberKey(found.sd, (), mistakes).without_coinciding(PLAIN)


def shown_moments(brief: Brief) -> tuple[Number, Number]:
    """The mean and σ that the page hands on to the next step."""
    found = brief.as_built
    return Number(found.nominal, 5), Number(found.sd, 4)


def probabilities(brief: Brief) -> dict[str, NumberKey]:
    gradual, sudden = _no_gradual_failure(brief), _no_sudden_failure(brief)
    both = [float(value) * float(sudden.value) for value in (gradual.value, *gradual.also)]
    mistakes = [
        Mistake(1 - both[0], CommonCause.FAILURE_PROBABILITY),
        Mistake(float(gradual.value) + float(sudden.value), CommonCause.ADDED_PROBABILITIES),
    ]
    keys = {"gradual": gradual, "sudden": sudden, "total": NumberKey(both[0], both[1:], mistakes)}
    return {name: key.without_coinciding(PROBABILITY) for name, key in keys.items()}


def _no_gradual_failure(brief: Brief) -> NumberKey:
    """From the shown mean and σ; also from the unrounded ones, and by the printed table."""
    mean, sd = (float(number.rounded) for number in shown_moments(brief))
    low, high = ((limit - mean) / sd for limit in brief.limits)
    also = [upper - lower for lower, upper in product(_looked_up(low), _looked_up(high))]
    outside = tolerance.outside(mean, sd, brief.limits)
    mistakes = [
        Mistake(outside, CommonCause.FAILURE_PROBABILITY),
        Mistake(_phi(min(-low, high)), ToleranceCause.ONE_SIDE),
    ]
    return NumberKey(one_minus(outside), [brief.as_built.probability, *also], mistakes)


def _phi(z: float) -> float:
    return math.erfc(-z / math.sqrt(2)) / 2


def _looked_up(z: float) -> list[float]:
    return [*printed_phi(z), _phi(z), *([float(z > 0)] if abs(z) > _TABLE_END else [])]


def _no_sudden_failure(brief: Brief) -> NumberKey:
    exponent = model.failure_rate(brief, brief.start) * brief.time
    environment = parts.ENVIRONMENTS[brief.environment][0]
    singles = sum(math.prod(group.factors) for group in model.rate_groups(brief, brief.start))
    mistakes = [
        Mistake(-math.expm1(-exponent), CommonCause.FAILURE_PROBABILITY),
        Mistake(math.exp(-exponent / environment), ToleranceCause.NO_ENVIRONMENT),
        Mistake(math.exp(-1e-6 * singles * environment * brief.time), ToleranceCause.ONE_OF_EACH),
    ]
    return NumberKey(one_minus(-math.expm1(-exponent)), (), mistakes)


@dataclass(frozen=True)
class DesignKey(Key[BenchField]):
    """Any design that meets both targets is right, with no parameter left out."""

    variant: Variant

    def answer(self) -> str:
        return as_changes(dict(sorted(self.variant.solution.items())))

    def judge(self, field: BenchField, value: Changes, tolerance: Decimal) -> Finding:
        found = bench.analysed(self.variant.brief, field.state(value))
        is_off, is_frail = self.variant.misses(found)
        if not (is_off or is_frail):
            return Finding()
        if not value:
            raise forms.ValidationError(gettext("Nothing is changed yet."))
        cause = ToleranceCause.ERROR_TOO_LARGE if is_off else ToleranceCause.FAILURE_TOO_LIKELY
        return Finding((f"{found.error:.10g} {found.failure:.10g}",), cause.code)

    def wrong_examples(self, field: BenchField) -> list[str]:
        return ["threshold = 0.3"]

    def present(self, field: BenchField, value: Changes) -> list[Block]:
        return []  # The step's outcome lists the changes, so a skipped step has them too.
