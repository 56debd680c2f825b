import numpy as np
import pytest

from engine.small_samples import Blend, Uniform, simulate_errors

BLEND = Blend(Uniform(3, 23), (8, 10, 10, 14, 18), resolution=2, weight=0.4)


def test_the_blend_is_the_law_of_a_draw_from_the_prior_or_near_a_reading():
    rng, size = np.random.default_rng(1), 200_000
    near = rng.choice(BLEND.readings, size) + rng.uniform(-1, 1, size)
    draws = np.where(rng.random(size) < 0.4, rng.uniform(3, 23, size), near)
    x, levels = np.linspace(2, 24, 30), [0.05, 0.3, 0.5, 0.8, 0.95]
    assert BLEND.cdf(x) == pytest.approx([(draws < point).mean() for point in x], abs=0.003)
    assert BLEND.mean == pytest.approx(draws.mean(), abs=0.03)
    assert [*map(BLEND.quantile, levels)] == pytest.approx(np.quantile(draws, levels), abs=0.08)


def test_a_quantile_on_a_flat_stretch_is_its_left_end():
    assert Blend(Uniform(0, 10), (2, 8), 1, weight=0).quantile(0.5) == 2.5


def test_errors_match_their_closed_forms():
    width, size, share, weights = 10, 5, 0.5, np.array([0, 0.3, 0.7, 1])
    found = simulate_errors(
        Uniform(0.5, 10.5), Uniform(5.5, 15.5), weights, size=5, resolution=1, runs=50_000, seed=1
    )
    # One exact reading has ∫F(1 − F) = L/6. Spreading takes Δ/6 off it. Rounding alone takes off
    # Δ²/6L, and adds a bias of Δ²/12L.
    spread = (width - 1) / 6 / size
    plain = (width - 1 / width) / 6 / size + 1 / (12 * width)
    bias = width * (share**2 - share**3 / 3)
    assert found.plain == pytest.approx(plain, rel=0.015)
    assert found.blended == pytest.approx(
        weights**2 * bias + (1 - weights) ** 2 * spread, rel=0.015
    )


def test_errors_match_samples_taken_one_by_one_when_the_range_is_off_the_scale():
    truth, prior, rng = Uniform(0.3, 4.1), Uniform(1, 6), np.random.default_rng(2)
    x = np.arange(-1, 7, 0.02) + 0.01
    blends = [Blend(prior, tuple(rng.uniform(0.3, 4.1, 3).round()), 1, 0.4) for _ in range(2000)]
    plain = np.mean([((blend.plain_cdf(x) - truth.cdf(x)) ** 2).sum() for blend in blends]) / 50
    mixed = np.mean([((blend.cdf(x) - truth.cdf(x)) ** 2).sum() for blend in blends]) / 50
    found = simulate_errors(truth, prior, [0.4], size=3, resolution=1, runs=20_000, seed=3)
    assert (found.plain, *found.blended) == pytest.approx((plain, mixed), rel=0.06)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Uniform(2, 2), "high − low"),
        (lambda: Blend(BLEND.prior, (), 1, 0.5), "number of readings"),
        (lambda: Blend(BLEND.prior, (np.nan,), 1, 0.5), "not nan"),
        (lambda: Blend(BLEND.prior, (5,), 1, 1.5), "not 1.5"),
        (lambda: BLEND.quantile(1), "level"),
        (
            lambda: simulate_errors(
                BLEND.prior, BLEND.prior, [0], size=3, resolution=0.01, runs=1, seed=1
            ),
            "divisions",
        ),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
