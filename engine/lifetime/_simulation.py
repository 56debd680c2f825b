"""Monte Carlo estimates of a device's indicators (section 1.2 of Borovikov's 2015 manual)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from scipy import special

from engine._checks import require_between, require_non_negative
from engine._intervals import wilson
from engine._order_statistics import RankWindow
from engine.laws import Floats, Law
from engine.lifetime._exact import skewness
from engine.sampling import Progress, chunks, no_progress


@dataclass(frozen=True)
class Estimate:
    """A simulated value with its confidence interval."""

    value: float
    low: float
    high: float


@dataclass(frozen=True)
class Simulation:
    """What ``runs`` simulated lives say of a device.

    ``running_means`` pairs a count n (10, 20, 50, 100, ... and ``runs``) with the mean of the
    first n lives. ``curve`` pairs each time of the ``grid`` with the share that outlived it.
    ``life_sd`` is the sample standard deviation of a single life.
    """

    runs: int
    reliability: Estimate
    mean_life: Estimate
    gamma_life: Estimate
    life_sd: float
    running_means: tuple[tuple[int, float], ...]
    curve: tuple[tuple[float, float], ...]


def draw_lives(elements: Sequence[Law], size: int, rng: np.random.Generator) -> Floats:
    """Draw ``size`` lives of the device: each is the shortest of its elements' lives."""
    if not elements:
        raise ValueError("a device needs at least one element")
    lives, scratch = np.empty(size), np.empty(size)
    with np.errstate(over="ignore"):
        elements[0].draw(rng, lives)
        for element in elements[1:]:
            element.draw(rng, scratch)
            np.minimum(lives, scratch, out=lives)
    return lives


def simulate(
    elements: Sequence[Law],
    time: float,
    gamma: float,
    *,
    runs: int,
    seed: int,
    grid: Sequence[float] = (),
    confidence: float = 0.95,
    progress: Progress = no_progress,
) -> Simulation:
    """Simulate ``runs`` devices, in little memory. The same seed gives the same result.

    The γ-percent life is item ⌈γN/100⌉ of the lives sorted from the longest down. The intervals
    are Wilson's for P(t), Student's for the mean, and a pair of order statistics for the
    γ-percent life. The last two hold only from ``runs_for_mean_life`` and ``runs_for_gamma_life``.

    >>> from engine.laws import Exponential
    >>> found = simulate([Exponential(1e-3)], time=100, gamma=90, runs=100_000, seed=1)
    >>> found.mean_life.low < 1000 < found.mean_life.high
    True
    """
    require_non_negative("time", time)
    require_between("gamma", gamma, 0, 100)
    require_between("confidence", confidence, 0, 1)
    if runs < 2:
        raise ValueError(f"runs must be at least 2, not {runs!r}")
    level = (1 + confidence) / 2
    score = float(special.ndtri(level))
    ranks = _gamma_ranks(runs, gamma, score)

    window, moments = RankWindow(ranks, runs), _Moments(runs)
    survivors = dict.fromkeys((time, *grid), 0)
    for size, rng in chunks(runs, seed, progress):
        lives = draw_lives(elements, size, rng)
        moments.add(lives)
        window.add(lives)
        for moment in survivors:
            survivors[moment] += int(np.count_nonzero(lives > moment))
    low, value, high = window.values(
        again=(draw_lives(elements, size, rng) for size, rng in chunks(runs, seed))
    )

    mean, sd = moments.mean, moments.sd()
    margin = float(special.stdtrit(runs - 1, level)) * sd / math.sqrt(runs)
    return Simulation(
        runs=runs,
        reliability=Estimate(survivors[time] / runs, *wilson(survivors[time], runs, score)),
        mean_life=Estimate(mean, max(mean - margin, 0.0), mean + margin),
        gamma_life=Estimate(value, low, high),
        life_sd=sd,
        running_means=tuple(moments.running_means),
        curve=tuple((moment, survivors[moment] / runs) for moment in grid),
    )


def runs_for_mean_life(elements: Sequence[Law]) -> float:
    """The runs from which the 95 % interval of the mean life can be trusted.

    By Edgeworth's expansion, Student's interval from n lives of skewness g loses about g²/4n of
    its coverage. This many runs hold the loss to 2.5 points. The skewness is the law's own: a
    sample's would miss the very lives that are too rare to have been drawn.

    >>> from engine.laws import Exponential
    >>> round(runs_for_mean_life([Exponential(1e-3)]))
    40
    """
    found = skewness(elements)
    return 10 * found * found


def runs_for_gamma_life(gamma: float) -> float:
    """The runs from which the 95 % interval of the γ-percent life can be trusted.

    With fewer, all the lives fall on one side of it in more than 2.5 % of simulations.

    >>> math.ceil(runs_for_gamma_life(90))
    36
    """
    require_between("gamma", gamma, 0, 100)
    rarer = min(gamma, 100 - gamma) / 100
    return math.log(0.025) / math.log1p(-rarer) if rarer else math.inf


class _Moments:
    """The mean and spread of chunks, merged by the formula of Chan, Golub and LeVeque."""

    def __init__(self, total: int) -> None:
        self.count, self.mean, self._squares = 0, 0.0, 0.0
        self.running_means: list[tuple[int, float]] = []
        rounded = (m * 10**power for power in range(1, len(str(total))) for m in (1, 2, 5))
        self._marks = [mark for mark in rounded if mark < total] + [total]

    def add(self, values: Floats) -> None:
        before, after = self.count, self.count + values.size
        with np.errstate(over="ignore", invalid="ignore"):
            mean = float(values.mean())
            centred = values - mean
            squares = float(np.einsum("i,i", centred, centred))
        shift = mean - self.mean
        self._squares += squares + shift * shift * before * values.size / after
        if not math.isfinite(self._squares):
            raise ValueError("the simulated lives are too long: their squares exceed 1e308")
        for mark in self._marks:
            if before < mark <= after:
                total = self.mean * before + float(values[: mark - before].sum())
                self.running_means.append((mark, total / mark))
        self.count, self.mean = after, self.mean + shift * values.size / after

    def sd(self) -> float:
        return math.sqrt(self._squares / (self.count - 1))


def _gamma_ranks(runs: int, gamma: float, score: float) -> tuple[int, int, int]:
    """Zero-based ascending ranks of the γ-percent life and of its interval's two ends."""
    share = Fraction(str(gamma)) / 100  # Exact: in floats, 7 % of 100 rounds up to 8.
    rank = runs - math.ceil(share * runs)
    spread = math.ceil(score * math.sqrt(runs * share * (1 - share)))
    return max(rank - spread - 1, 0), rank, min(rank + spread, runs - 1)
