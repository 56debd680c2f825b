"""Whether the method of moments holds for a model, found by trying the formula itself."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy.special import erf

from engine._rare_events import POINTS, Floats, chance_above_zero
from engine.formula import Expression
from engine.tolerance._methods import Moments, Parameter, moments

_NEGLIGIBLE = 1e-9
"""Probabilities under it are not told apart."""

_OF_SD, _OF_LOGARITHM, _ROUNDING = 0.1, 0.08, 1e-12


@dataclass(frozen=True)
class Verification:
    """Rough values from trials, and whether the method of moments agrees with them.

    ``moments_hold`` if its mean and sd are within a tenth of the trials' sd. ``probability_holds``
    if the rarer of staying in the band and leaving it has a logarithm within 8 % of the trials':
    a factor of 1.2 at 0.1, of 1.7 at 10⁻³ and of 3 at 10⁻⁶. ``undefined`` is the share of trials
    in which the formula has no value.
    """

    mean: float
    sd: float
    failure_probability: float
    undefined: float
    moments_hold: bool
    probability_holds: bool


def verify_moments(
    formula: Expression, parameters: Mapping[str, Parameter], limits: tuple[float, float]
) -> Verification:
    """Test both of the method's assumptions: a linear formula, and a normal output.

    The trials are always the same, so a model always gets the same verdict.

    >>> from engine.formula import parse
    >>> parts = {"x": Parameter(1, 0.1)}
    >>> verify_moments(parse("2 * x", parts), parts, (1.9, 2.1)).moments_hold
    True
    >>> verify_moments(parse("(x - 1)^2", parts), parts, (-1, 0.001)).moments_hold
    False
    """
    claimed, names = moments(formula, parameters, limits), sorted(formula.names)
    failure_is_rarer = claimed.failure_probability <= claimed.probability

    def outputs(scores: Floats) -> Floats:
        values = {name: _values(parameters[name], z) for name, z in zip(names, scores, strict=True)}
        return np.broadcast_to(formula(values), scores.shape[1])

    def height(scores: Floats) -> Floats:
        """Above 0 in the rarer event. A value on a limit is inside, and an undefined one is not."""
        y = outputs(scores)
        beyond = np.where(np.isfinite(y), np.maximum(limits[0] - y, y - limits[1]), np.inf)
        return beyond if failure_is_rarer else np.nextafter(-beyond, np.inf)

    rng = np.random.default_rng(0)
    with np.errstate(all="ignore"):
        trials = outputs(rng.standard_normal((len(names), POINTS)))
        defined = trials[np.isfinite(trials)]
        mean, sd = (
            (float(defined.mean()), float(defined.std())) if defined.size else (math.nan,) * 2
        )
        rarer = chance_above_zero(height, len(names), _NEGLIGIBLE, rng)
    return Verification(
        mean=mean,
        sd=sd,
        failure_probability=rarer if failure_is_rarer else 1 - rarer,
        undefined=1 - defined.size / POINTS,
        moments_hold=_moments_agree(claimed, mean, sd),
        probability_holds=_chances_agree(
            min(claimed.probability, claimed.failure_probability), rarer
        ),
    )


def _values(parameter: Parameter, scores: Floats) -> Floats:
    """The parameter's values that are as likely as these standard normal ones."""
    centre = parameter.nominal * (1 + parameter.shift)
    if parameter.law == "normal":
        return centre + parameter.sd * scores
    return np.asarray(centre + parameter.half_width * erf(scores / math.sqrt(2)))


def _moments_agree(claimed: Moments, mean: float, sd: float) -> bool:
    allowed = _OF_SD * sd + _ROUNDING * abs(mean)
    return max(abs(claimed.mean - mean), abs(claimed.sd - sd)) <= allowed < math.inf


def _chances_agree(claimed: float, found: float) -> bool:
    smaller, greater = sorted(math.log(max(chance, _NEGLIGIBLE)) for chance in (claimed, found))
    return greater - smaller <= -_OF_LOGARITHM * greater
