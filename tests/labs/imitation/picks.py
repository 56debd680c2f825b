"""Students who pick their points and models carelessly. The benchmark plays more of them."""

from itertools import product

import numpy as np

from labs.imitation.lab import LAB
from labs.kit import Verdict, check
from labs.kit.playing import fresh_work, play
from labs.kit.testing import page_of
from tests.labs.imitation.solver import EVERY_WAY

FAMILIES = ("linear", "logarithmic", "hyperbolic", "exponential", "power", "offset-power")
RANGES = {"current": (1, 16, 1), "temperature": (20, 150, 15), "time": (100, 20_000, 2000)}


def careless_points(rng, low, high, least_span):
    """Often as bunched as is allowed, at an end of the range, or all but one together."""
    span = rng.choice([least_span, least_span, rng.uniform(least_span, high - low)])
    start = rng.choice([low, high - span, rng.uniform(low, high - span)])
    inner = rng.uniform(0.001, 0.999, rng.integers(3, 6)) * rng.choice([1, 1, 0.01])
    return [f"{start + span * share:.10f}" for share in (0, *inner, 1)]


def measured(seed, levels, times, **options):
    """The work after the training run."""
    work, step = fresh_work(LAB, seed, **options), LAB.step("training")
    checked = check(step, work, {"levels": levels, "times": times})
    assert checked.verdict == Verdict.CORRECT, checked.errors
    return next(play(LAB, work.with_answer(step.id, checked.values), seed)).after


def carelessly_measured(seed, stress):
    """With the smallest training sample, whose means are the noisiest."""
    rng = np.random.default_rng(seed)
    levels, times = (careless_points(rng, *RANGES[name]) for name in (stress, "time"))
    return measured(seed, levels, times, stress=stress, training_size=20)


def choose(work, stress, ageing):
    return check(LAB.step("models"), work, {"changes": f"stress = {stress}\nageing = {ageing}"})


def accepted_pairs(work):
    """The work after each pair of models that the lab takes."""
    checks = [choose(work, *pair) for pair in product(FAMILIES, repeat=2)]
    assert Verdict.WRONG not in {checked.verdict for checked in checks}
    return [work.with_answer("models", c.values) for c in checks if c.verdict == Verdict.CORRECT]


def marked_wrong(played):
    """The solvers whose answer to this step is not accepted."""
    page = page_of(played)
    checks = {n: check(played.step, played.before, solve(page)) for n, solve in EVERY_WAY.items()}
    return [name for name, checked in checks.items() if checked.verdict != Verdict.CORRECT]
