"""Threshold logic at 10⁴ and 10⁵ parts: no method may grow faster than n log n."""

import math
import sys
from functools import partial

import numpy as np

from benchmarks._measure import report, side_by_side
from engine import threshold

SMALL, LARGE, FEATURES = 10**4, 10**5, 4
N_LOG_N = LARGE * math.log(LARGE) / (SMALL * math.log(SMALL))
ALLOWED = 1.5 * N_LOG_N
"""The larger sample outgrows the processor's cache. A quadratic method would show 100."""


def sample(size: int) -> tuple[np.ndarray, np.ndarray]:
    """Every value differs, which is the most work for a search."""
    rng = np.random.default_rng(1)
    classes = rng.integers(1, 3, size)
    return rng.standard_normal((size, FEATURES)) + classes[:, None], classes


def solve(features: np.ndarray, classes: np.ndarray, method: threshold.Method) -> None:
    rule = threshold.train(features, classes, method)
    threshold.most_accurate(threshold.examine(rule.function(rule.signals(features)), classes))


def grows_slowly(method: threshold.Method) -> bool:
    times = side_by_side({str(n): partial(solve, *sample(n), method) for n in (SMALL, LARGE)})
    small, large = times.values()
    report(f"{method}: 10⁴ parts", f"{1000 * small:.1f} ms")
    report(f"{method}: 10⁵ parts", f"{1000 * large:.1f} ms")
    ratio = large / small
    return report(f"{method}: growth", f"{ratio:.1f}", f"at most {ALLOWED:.1f}", ratio <= ALLOWED)


if __name__ == "__main__":
    report("Growth of n log n", f"{N_LOG_N:.1f}")
    verdicts = [grows_slowly(method) for method in threshold.METHODS]
    sys.exit(not all(verdicts))
