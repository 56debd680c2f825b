import json
import math
import statistics
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from engine import degradation
from engine.degradation import Ageing, Moments

MODEL = json.loads((Path(__file__).parents[1] / "data/degradation.json").read_text("utf-8"))[0][
    "model"
]
TIMES, GROUPS = MODEL["times"], MODEL["groups"]


def fitted(times=TIMES, groups=GROUPS):
    return degradation.fit(times, [degradation.sections(group) for group in groups])


def determinant(rows):
    (a, b, c), (d, e, f), (g, h, i) = rows
    return a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)


def by_cramers_rule(response):
    """The normal equations, solved in fractions."""
    columns = [list(zip(*group, strict=True)) for group in GROUPS]
    rows = [
        [*map(Fraction, (statistics.mean(at[0]), statistics.stdev(at[0]), time, response(at[j])))]
        for at in columns
        for j, time in enumerate(TIMES)
    ]
    sums = [[sum(row[i] * row[j] for row in rows) for j in range(4)] for i in range(3)]
    whole = determinant([row[:3] for row in sums])
    return [
        float(determinant([[*row[:k], row[3], *row[k + 1 : 3]] for row in sums]) / whole)
        for k in range(3)
    ]


def test_the_manuals_table_5_4_gives_1_32_per_cent():
    predicted, observed = [0.719, 0.6915, 0.6628, 0.6406], [0.719, 0.6808, 0.6554, 0.6293]
    assert round(100 * degradation.mean_error(predicted, observed), 2) == 1.32


def test_the_fit_solves_the_normal_equations():
    assert fitted().mean_coefficients == pytest.approx(by_cramers_rule(statistics.mean), rel=1e-9)
    assert fitted().sd_coefficients == pytest.approx(by_cramers_rule(statistics.stdev), rel=1e-9)


@pytest.mark.parametrize("unit", [1e-30, 1e30])
def test_the_fit_does_not_depend_on_the_unit(unit):
    a, b, c = fitted(groups=np.array(GROUPS) * unit).mean_coefficients
    assert (a, b, c / unit) == pytest.approx(by_cramers_rule(statistics.mean), rel=1e-8)


def test_collinear_groups_still_give_a_model_that_fits_them():
    groups = [[Moments(m, m / 4), Moments(m - 2, m / 4)] for m in (20, 24, 28)]
    assert degradation.independence([group[0] for group in groups]) < degradation.COLLINEAR
    law = degradation.fit([0, 100], groups).at(Moments(22, 5.5), 50)
    assert (law.mean, law.sd) == pytest.approx((21, 5.5))


def test_independence_is_the_sine_of_an_angle():
    assert degradation.independence([Moments(1, 1), Moments(0, 1)]) == pytest.approx(0.5**0.5)
    assert degradation.independence([Moments(1, 0), Moments(2, 0)]) == 0


@pytest.mark.parametrize("limits", [(18, None), (None, 25), (20, 21), (30, 35)])
def test_the_probability_agrees_with_counting(limits):
    values = np.random.default_rng(1).normal(22, 5, 100_000)
    assert degradation.probability_within(Moments(22, 5), limits) == pytest.approx(
        degradation.share_within(values, limits), abs=0.005
    )


@pytest.mark.parametrize("limits", [(20, None), (None, -20)])
def test_a_far_tail_keeps_its_digits(limits):
    found = degradation.probability_within(Moments(0, 1), limits)
    assert found == pytest.approx(math.erfc(20 / 2**0.5) / 2, rel=1e-9, abs=0)


def test_with_no_spread_every_part_is_at_the_mean():
    assert degradation.moments([0.1] * 7) == Moments(0.1, 0)
    assert degradation.probability_within(Moments(20, 0), (20, None)) == 1
    assert degradation.probability_within(Moments(19, -1), (20, None)) == 0


def test_a_simulated_batch_follows_its_law():
    ageing = Ageing(570, 75, 0.08, drift_spread=0.4, exponent=0.5, noise=0)
    sample = degradation.simulate(ageing, [0, 25, 100], 20_000, np.random.default_rng(1))
    assert sample.mean(axis=0) == pytest.approx([570, 570 * 1.04, 570 * 1.08], rel=0.003)
    assert sample[:, 0].std() == pytest.approx(75, rel=0.02)
    assert np.log(sample[:, 2] / sample[:, 0] - 1).std() == pytest.approx(0.4, rel=0.02)


@pytest.mark.parametrize(
    ("call", "said"),
    [
        (lambda: degradation.moments([1]), "2 or more rows"),
        (lambda: degradation.moments([1, math.nan]), "finite"),
        (lambda: fitted(times=[0, 2, 1, 3, 4]), "must rise from 0"),
        (lambda: fitted(times=[0, 1]), "needs 2 sections"),
        (lambda: degradation.share_within([1], (2, 1)), "lower limit"),
        (lambda: degradation.mean_error([0.5], [0]), "observed probability"),
    ],
)
def test_bad_input_is_named(call, said):
    with pytest.raises(ValueError, match=said):
        call()
