"""What each element of an expression computes from its arguments. A deviate gives its mean."""

import math
import operator
from collections.abc import Callable
from functools import reduce
from itertools import pairwise
from statistics import fmean

from engine.fault_tree._open_psa import laws
from engine.fault_tree._open_psa.laws import require

ANY = -1
"""As a number of arguments: one or more."""

Operation = Callable[..., float]


def _uniform(low: float, high: float) -> float:
    require(low <= high)
    return (low + high) / 2


def _normal(mean: float, deviation: float) -> float:
    require(deviation >= 0)
    return mean


def _lognormal_by_error_factor(mean: float, error_factor: float, level: float) -> float:
    require(mean > 0 and error_factor >= 1 and 0 < level < 1)
    return mean


def _lognormal(mu: float, sigma: float) -> float:
    require(sigma >= 0)
    return math.exp(mu + sigma**2 / 2)


def _gamma(shape: float, scale: float) -> float:
    require(shape > 0 and scale > 0)
    return shape * scale


def _beta(alpha: float, beta: float) -> float:
    require(alpha > 0 and beta > 0)
    return alpha / (alpha + beta)


def _histogram(start: float, *bins: float) -> float:
    """Each bin is its upper bound and then its weight."""
    spans, weights = list(pairwise((start, *bins[::2]))), bins[1::2]
    require(all(weight >= 0 for weight in weights))
    return fmean([_uniform(*span) for span in spans], weights)


_FUNCTIONS = "acos asin atan ceil cos cosh exp floor log log10 sin sinh sqrt tan tanh"

OPERATIONS: dict[str, dict[int, Operation]] = {
    **{name: {1: getattr(math, name)} for name in _FUNCTIONS.split()},
    "pi": {0: lambda: math.pi},
    "neg": {1: operator.neg},
    "abs": {1: abs},
    "add": {ANY: lambda *terms: math.fsum(terms)},
    "sub": {ANY: lambda *terms: reduce(operator.sub, terms)},
    "mul": {ANY: lambda *terms: math.prod(terms)},
    "div": {ANY: lambda *terms: reduce(operator.truediv, terms)},
    "mod": {2: math.fmod},
    "pow": {2: math.pow},
    "min": {ANY: lambda *terms: min(terms)},
    "max": {ANY: lambda *terms: max(terms)},
    "mean": {ANY: lambda *terms: fmean(terms)},
    "not": {1: operator.not_},
    "and": {ANY: lambda *terms: all(terms)},
    "or": {ANY: lambda *terms: any(terms)},
    "eq": {2: operator.eq},
    "df": {2: operator.ne},
    "lt": {2: operator.lt},
    "gt": {2: operator.gt},
    "leq": {2: operator.le},
    "geq": {2: operator.ge},
    "exponential": {2: laws.exponential},
    "GLM": {4: laws.glm},
    "Weibull": {4: laws.weibull},
    "periodic-test": {
        4: laws.tested_and_renewed,
        5: laws.tested_and_repaired,
        11: laws.periodically_tested,
    },
    "uniform-deviate": {2: _uniform},
    "normal-deviate": {2: _normal},
    "lognormal-deviate": {2: _lognormal, 3: _lognormal_by_error_factor},
    "gamma-deviate": {2: _gamma},
    "beta-deviate": {2: _beta},
    "histogram": {ANY: _histogram},
}
"""By the element's tag and the number of its arguments."""
