import math

import numpy as np
import pytest

from engine.fitting import Curve, Family
from engine.imitation import Batch, Scatter, imitating_level, mean_error, measure

CURRENT, AGEING = Curve(Family.EXPONENTIAL, 75, 0.309), Curve(Family.OFFSET_POWER, 2.4, 0.47, 615)


def test_the_manuals_example():
    """Section 4.2.5 prints 7.93 A, by formula 4.10, in which 1/0.309 is rounded to 3.24."""
    level = imitating_level(CURRENT, AGEING, 20_000)
    assert level == pytest.approx(7.921515242)
    assert round(level * 0.309 * 3.24, 2) == 7.93
    for time in (0, 5000, 10_000):
        printed = 3.24 * math.log(0.032 * time**0.47 + 8.2)
        assert imitating_level(CURRENT, AGEING, time) == pytest.approx(printed, rel=0.0012)


def test_the_mean_error_is_relative_to_the_true_values():
    assert mean_error([110, 150, 400], [100, 200, 400]) == pytest.approx(math.sqrt(29 / 1200))


def test_parts_average_to_the_batchs_curves_and_err_as_their_own_factors_say():
    batch = Batch(CURRENT, AGEING, Scatter(scale=0.12, response=0.02, rate=0.1, reading=0.005))
    found = measure(batch, [7.9215], [0, 20_000], parts=40_000, seed=1)
    assert found.stressed.mean() == pytest.approx(867.17, rel=0.002)
    assert found.aged.mean(axis=0) == pytest.approx([615, 867.17], rel=0.002)
    assert np.log(found.aged[:, 0]).std() == pytest.approx(0.12, rel=0.02)
    linearised = math.hypot(0.02, 0.1 * 252.17 / 867.17, 0.005, 0.005)
    assert mean_error(found.stressed[:, 0], found.aged[:, 1]) == pytest.approx(linearised, rel=0.02)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: imitating_level(CURRENT, AGEING, -1), "time must be .* not -1"),
        (lambda: mean_error([1, 2], [1, 0]), "2 against a true 0"),
        (lambda: mean_error([], []), "not empty"),
        (lambda: Scatter(0.1, -0.1, 0, 0), "response must be"),
        (lambda: measure(Batch(CURRENT, AGEING, Scatter(0, 0, 0, 0)), [1], [1], 0, 1), "not 0"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
