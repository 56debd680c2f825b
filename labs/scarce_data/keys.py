"""Right answers and known mistakes."""

import math
from dataclasses import replace

import numpy as np

from engine import composites
from engine.small_samples import Blend
from labs.kit import Cause, Mistake, NumberKey, gettext_noop
from labs.kit.units import PLAIN, PROBABILITY
from labs.scarce_data import voltmeters
from labs.scarce_data.variant import Material, Variant

_CLEAR_OF_ZERO = 0.25
"""Nearer to 0, a score is a difference of terms that four digits may not fix to 1 %."""

_LEAST_PROBABILITY = 1e-5
"""Below this, four digits of the exponent may not fix the probability to 1 %."""

_LEAST_EIGENVALUE = 0.02
_LEAST_CORRELATION = 0.25


class ScarceDataCause(Cause):
    WEIGHTS_SWAPPED = gettext_noop("The weight ω belongs to the prior, and 1 − ω to the sample.")
    NOT_SPREAD = gettext_noop(
        "Spread each reading over its division: one that holds x counts only in part."
    )
    PRIOR_LEFT_OUT = gettext_noop("This comes of the sample alone: blend it with the prior.")
    SAMPLE_LEFT_OUT = gettext_noop("This comes of the prior alone: blend it with the sample.")
    QUANTILES_BLENDED = gettext_noop(
        "Means may be blended, but quantiles may not: solve F(x) = p for the blended F."
    )
    RATIO_INVERTED = gettext_noop("Less is better here, so the best value goes in the numerator.")
    TEN_LEFT_OUT = gettext_noop("The factor 10 under the logarithm is missing.")
    NATURAL_LOGARITHM = gettext_noop("The score takes the logarithm to base 10.")
    LARGEST_AS_BEST = gettext_noop("The best value of these three indicators is the smallest.")
    DIAMETER_AS_RADIUS = gettext_noop("You are given the diameter, and not the radius.")
    MATRIX_SHARE = gettext_noop("The share c belongs to the inclusions, and 1 − c to the matrix.")
    OTHER_AVERAGE = gettext_noop(
        "At equal strain the moduli are averaged, and at equal stress their reciprocals."
    )
    GREEDY_PATH = gettext_noop(
        "Taking the cheapest next cell misses a better path: keep the least sum for every cell."
    )
    PATH_JUMPS = gettext_noop(
        "The columns' least cells do not join: a crack shifts one row at most."
    )
    STRAIGHT_PATH = gettext_noop("The crack need not be straight: it may shift to the next row.")
    POWER_OF_TEN = gettext_noop("The base of this power is e, and not 10.")


def blended_cdf(variant: Variant) -> NumberKey:
    blend, x = variant.blend, variant.point
    stepped = blend.weight * blend.prior.cdf(x) + (1 - blend.weight) * blend.plain_cdf(x)
    mistakes = [Mistake(float(stepped), ScarceDataCause.NOT_SPREAD)]
    mistakes += [Mistake(float(other.cdf(x)), cause) for other, cause in _wrong_blends(blend)]
    return NumberKey(float(blend.cdf(x)), mistakes=mistakes).without_coinciding(PROBABILITY)


def blended_mean(variant: Variant) -> NumberKey:
    mistakes = [Mistake(other.mean, cause) for other, cause in _wrong_blends(variant.blend)]
    return NumberKey(variant.blend.mean, mistakes=mistakes).without_coinciding(PLAIN)


def quantile(variant: Variant) -> NumberKey:
    blend, level = variant.blend, variant.level
    of_prior, of_sample = (replace(blend, weight=weight).quantile(level) for weight in (1, 0))
    blended = blend.weight * of_prior + (1 - blend.weight) * of_sample
    mistakes = [Mistake(blended, ScarceDataCause.QUANTILES_BLENDED)]
    mistakes += [Mistake(other.quantile(level), cause) for other, cause in _wrong_blends(blend)]
    return NumberKey(blend.quantile(level), mistakes=mistakes).without_coinciding(PLAIN)


def score(variant: Variant) -> NumberKey:
    weights = voltmeters.WEIGHTS
    table = np.array(variant.voltmeters)[:, : len(weights)]
    own = table[variant.scored - 1]
    q = voltmeters.indicator_scores(variant.voltmeters)[variant.scored - 1, : len(weights)]
    wrong = {
        ScarceDataCause.RATIO_INVERTED: 2 - q,
        ScarceDataCause.TEN_LEFT_OUT: q - 1,
        ScarceDataCause.NATURAL_LOGARITHM: q * math.log(10),
        ScarceDataCause.LARGEST_AS_BEST: np.log10(10 * table.max(axis=0) / own),
    }
    mistakes = [Mistake(float(other @ weights), cause) for cause, other in wrong.items()]
    return NumberKey(float(q @ weights), mistakes=mistakes).without_coinciding(PLAIN)


def inclusion_share(material: Material) -> NumberKey:
    mistakes = [
        Mistake(4 * material.share, ScarceDataCause.DIAMETER_AS_RADIUS),
        Mistake(1 - material.share, ScarceDataCause.MATRIX_SHARE),
    ]
    return NumberKey(material.share, mistakes=mistakes).without_coinciding(PLAIN)


def moduli(material: Material) -> tuple[NumberKey, NumberKey]:
    """At equal strain, and at equal stress."""

    def bounds(share: float) -> tuple[float, float]:
        shares, phases = (1 - share, share), (material.matrix_modulus, material.inclusion_modulus)
        compliance = composites.mixture(shares, [1 / modulus for modulus in phases])
        return composites.mixture(shares, phases), 1 / compliance

    def key(value: float, swapped: float, other: float) -> NumberKey:
        mistakes = [
            Mistake(other, ScarceDataCause.OTHER_AVERAGE),
            Mistake(swapped, ScarceDataCause.MATRIX_SHARE),
        ]
        return NumberKey(value, mistakes=mistakes).without_coinciding(PLAIN)

    upper, lower = bounds(material.share)
    swapped = bounds(1 - material.share)
    return key(upper, swapped[0], lower), key(lower, swapped[1], upper)


def barrier(variant: Variant) -> NumberKey:
    grid = np.array(variant.barriers)
    mistakes = [
        Mistake(_greedy_barrier(variant), ScarceDataCause.GREEDY_PATH),
        Mistake(int(grid.min(axis=0).sum()), ScarceDataCause.PATH_JUMPS),
        Mistake(int(grid.sum(axis=1).min()), ScarceDataCause.STRAIGHT_PATH),
    ]
    least = composites.weakest_path(grid).barrier
    return NumberKey(least, mistakes=mistakes).without_coinciding(PLAIN)


def fracture(variant: Variant) -> NumberKey:
    least = composites.weakest_path(variant.barriers).barrier
    value = composites.fracture_probability(least / 1000, variant.temperature)
    return NumberKey(value, mistakes=[Mistake(10 ** math.log(value), ScarceDataCause.POWER_OF_TEN)])


def is_fit(variant: Variant) -> bool:
    """The greedy path is not the weakest, four digits are enough, and the factors can be found."""
    if ScarceDataCause.GREEDY_PATH not in {mistake.cause for mistake in barrier(variant).mistakes}:
        return False
    if fracture(variant).value < _LEAST_PROBABILITY:
        return False
    if abs(float(score(variant).value)) < _CLEAR_OF_ZERO:
        return False
    q, group = voltmeters.indicator_scores(variant.voltmeters), len(voltmeters.WEIGHTS)
    if not np.ptp(q, axis=0).all():
        return False
    correlations = np.asarray(np.corrcoef(q.T))
    return bool(
        np.linalg.eigvalsh(correlations)[0] > _LEAST_EIGENVALUE
        and correlations[:group, :group].min() > _LEAST_CORRELATION
    )


def _wrong_blends(blend: Blend) -> list[tuple[Blend, Cause]]:
    return [
        (replace(blend, weight=1 - blend.weight), ScarceDataCause.WEIGHTS_SWAPPED),
        (replace(blend, weight=0), ScarceDataCause.PRIOR_LEFT_OUT),
        (replace(blend, weight=1), ScarceDataCause.SAMPLE_LEFT_OUT),
    ]


def _greedy_barrier(variant: Variant) -> int:
    total, rows = 0, range(len(variant.barriers))
    near = list(rows)
    for column in zip(*variant.barriers, strict=True):
        here = min(near, key=column.__getitem__)
        total += column[here]
        near = [row for row in rows if abs(row - here) <= 1]
    return total
