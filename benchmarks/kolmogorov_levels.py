"""Simulates the table in ``engine.goodness``, then measures how often each test errs."""

import sys

import numpy as np

from benchmarks._measure import report
from engine import goodness

SIZE, SAMPLES = 400, 200_000


def table() -> None:
    rng = np.random.default_rng(0)
    distances = [goodness.normal_distance(rng.standard_normal(SIZE)) for _ in range(SAMPLES)]
    scaled = np.sqrt(SIZE) * np.array(distances) + 1 / (6 * np.sqrt(SIZE))
    levels = (0.999, 0.99, 0.9, 0.75, 0.5, 0.25, 0.1, 0.05, 0.025, 0.01, 0.001)
    print({level: round(float(np.quantile(scaled, 1 - level)), 3) for level in levels})


def false_alarms(size: int, samples: int) -> bool:
    rng = np.random.default_rng(size)
    tests = [
        goodness.kolmogorov(goodness.normal_distance(rng.standard_normal(size)), size)
        for _ in range(samples)
    ]
    textbook = np.mean([test.p_value < 0.05 for test in tests])
    corrected = np.mean([test.corrected_p_value < 0.05 for test in tests])
    report(f"Normal samples of {size} rejected at 5 %, textbook", f"{textbook:.2%}")
    met = bool(abs(corrected - 0.05) < 0.007)
    return report("The same, corrected", f"{corrected:.2%}", "near 5%", met)


if __name__ == "__main__":
    if sys.argv[1:] == ["table"]:
        table()
    else:
        verdicts = [false_alarms(size, 10_000) for size in (50, 1000, 10_000)]
        sys.exit(not all(verdicts))
