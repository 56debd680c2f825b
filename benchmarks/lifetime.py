"""Simulating the three-law device, beside the bare random draws and RePyability."""

import sys

import numpy as np
import surpyval
from repyability import NonRepairableRBD

from benchmarks._measure import peak_megabytes, report, side_by_side
from engine import lifetime
from engine.laws import Exponential, Normal, Weibull

RUNS = 10**6
DEVICE = [Exponential(1e-5), Weibull(1e-3, 0.5), Normal(9000, 4000)]
DIAGRAM = NonRepairableRBD(
    [("in", 1), (1, 2), (2, 3), (3, "out")],
    {
        1: surpyval.Exponential.from_params([1e-5]),
        2: surpyval.Weibull.from_params([1e6, 0.5]),
        3: surpyval.Normal.from_params([9000, 4000]),
    },
)


def draws() -> object:
    rng = np.random.default_rng(1)
    return rng.exponential(1e5, RUNS), rng.weibull(0.5, RUNS), rng.normal(9000, 4000, RUNS)


def barest_draws() -> object:
    """The standard variates that ours start from, not yet scaled or raised to a power."""
    rng = np.random.default_rng(1)
    return rng.standard_exponential(RUNS), rng.standard_exponential(RUNS), rng.standard_normal(RUNS)


def ours() -> object:
    return lifetime.simulate(DEVICE, 1000, 90, runs=RUNS, seed=1)


def theirs() -> object:
    """Its lives alone: it is spared the three indicators and their intervals."""
    return DIAGRAM.random(RUNS, seed=1)


def main() -> bool:
    seconds = side_by_side({f.__name__: f for f in (draws, barest_draws, ours, theirs)})
    for name, taken in seconds.items():
        report(f"{name}, 10^6 lives", f"{taken * 1000:.1f} ms")
    usual, barest = (seconds["ours"] / seconds[name] for name in ("draws", "barest_draws"))
    lead = seconds["theirs"] / seconds["ours"]
    memory = peak_megabytes(
        "from engine.laws import *; from engine.lifetime import simulate\n"
        f"simulate({DEVICE!r}, 1000, 90, runs=10**7, seed=1)"
    )
    return all(
        [
            report("ours / draws of the three laws", f"{usual:.2f}", "at most 1.5", usual <= 1.5),
            report("ours / barest draws", f"{barest:.2f}", "at most 1.5", barest <= 1.5),
            report("RePyability / ours", f"{lead:.2f}", "at least 2", lead >= 2),
            report("peak memory, 10^7 lives", f"{memory:.0f} MB", "under 300", memory < 300),
        ]
    )


if __name__ == "__main__":
    sys.exit(not main())
