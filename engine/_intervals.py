"""Confidence intervals that several simulations give."""

import math

_SCORE_95 = 1.959963984540054


def wilson(successes: int, trials: int, score: float = _SCORE_95) -> tuple[float, float]:
    """Wilson's score interval (1927) for a share, which stays honest when the count is 0."""
    share, weight = successes / trials, score**2 / trials
    centre = (share + weight / 2) / (1 + weight)
    margin = math.sqrt(weight * (share * (1 - share) + weight / 4)) / (1 + weight)
    low = 0.0 if successes == 0 else centre - margin
    high = 1.0 if successes == trials else centre + margin
    return low, high
