import json
from pathlib import Path

import numpy as np
import pytest
from scipy import optimize, stats

from engine import factors, quality

PAPER = json.loads((Path(__file__).parents[1] / "data" / "voltmeters.json").read_text())
MORE_IS_BETTER = [False, False, False, True, False, True]
SCORES = quality.indicator_scores(PAPER["indicators"], MORE_IS_BETTER)
KNOWN = np.array([[0.8, 0.3], [0.7, -0.2], [0.9, 0], [0.1, 0.7], [0.2, 0.6], [-0.3, 0.5]])


def implied(loadings):
    common = loadings @ loadings.T
    return common + np.diag(1 - np.diag(common))


def discrepancy(model, observed):
    ratio = np.linalg.solve(model, observed)
    return np.trace(ratio) - np.linalg.slogdet(ratio)[1] - len(ratio)


def sample(size, rng):
    return np.corrcoef(rng.multivariate_normal(np.zeros(6), implied(KNOWN), size).T)


def by_general_optimiser(observed, rng):
    """All 18 parameters at once, with numerical slopes and no eigenvectors."""

    def cost(x):
        loadings = x[:12].reshape(6, 2)
        return discrepancy(loadings @ loadings.T + np.diag(x[12:]), observed)

    start = [*rng.normal(0, 0.5, 12), *[0.5] * 6]
    bounds = [(-1, 1)] * 12 + [(0.005, 1)] * 6
    found = optimize.minimize(cost, start, method="SLSQP", bounds=bounds, tol=1e-11)
    return found.fun, found.x[:12].reshape(6, 2)


@pytest.mark.parametrize(
    "observed",
    [PAPER["correlations"], np.corrcoef(SCORES.T), sample(200, np.random.default_rng(1))],
    ids=["table 2", "scores of table 1", "a sample"],
)
def test_a_general_optimiser_finds_the_same_peak(observed):
    least, loadings = by_general_optimiser(observed, np.random.default_rng(0))
    model = factors.fit_factors(observed, 2)
    assert model.discrepancy == pytest.approx(least, abs=1e-6)
    assert model.loadings @ model.loadings.T == pytest.approx(loadings @ loadings.T, abs=1e-3)


@pytest.mark.parametrize(
    ("observed", "error"),
    [(implied(KNOWN), 1e-5), (sample(20_000, np.random.default_rng(2)), 0.02)],
)
def test_known_loadings_are_recovered_up_to_a_rotation(observed, error):
    model = factors.fit_factors(observed, 2)
    left, _, right = np.linalg.svd(model.loadings.T @ KNOWN)
    assert model.loadings @ left @ right == pytest.approx(KNOWN, abs=error)
    assert model.uniquenesses == pytest.approx(1 - (KNOWN**2).sum(axis=1), abs=error)


def test_bartletts_statistic_follows_chi_squared_when_the_model_is_true():
    rng, law = np.random.default_rng(3), implied(np.full((4, 1), 0.7))
    samples = (np.corrcoef(rng.multivariate_normal(np.zeros(4), law, 100).T) for _ in range(40))
    levels = [factors.bartlett_test(factors.fit_factors(r, 1), 100).p_value for r in samples]
    assert stats.kstest(levels, "uniform").pvalue > 0.05


def test_the_printed_loadings_stop_short_of_the_peak():
    printed = discrepancy(implied(np.array(PAPER["loadings"])), PAPER["correlations"])
    model = factors.fit_factors(PAPER["correlations"], 2)
    assert (printed, model.discrepancy) == pytest.approx((0.1340, 0.1176), abs=1e-4)
    assert model.uniquenesses[2] == pytest.approx(factors.LEAST_UNIQUENESS)
    assert factors.bartlett_test(model, 20).freedom == 4


def test_rotation_gives_table_3_and_can_aim_at_a_group():
    rotated = factors.rotate(PAPER["loadings"], 12)
    assert rotated == pytest.approx(np.array(PAPER["rotated"]), abs=1e-3)
    first, second = factors.rotate(-KNOWN, factors.angle_through(-KNOWN[:3]))[:3].sum(axis=0)
    assert first > 0
    assert second == pytest.approx(0, abs=1e-12)


def test_score_weights_are_the_regression_of_the_factors():
    rng = np.random.default_rng(4)
    hidden = rng.normal(size=(50_000, 2))
    seen = hidden @ KNOWN.T + rng.normal(size=(50_000, 6)) * np.sqrt(1 - (KNOWN**2).sum(axis=1))
    regression = np.linalg.lstsq(seen, hidden)[0]
    assert factors.score_weights(implied(KNOWN), KNOWN) == pytest.approx(regression, abs=0.015)


def test_only_the_third_printed_weight_follows_from_tables_2_and_3():
    weights = factors.score_weights(PAPER["correlations"], PAPER["rotated"])[:3, 0]
    assert weights == pytest.approx([0.42, 0.10, 0.58], abs=0.005)


def test_score_6_ranks_the_voltmeters_as_the_paper_does():
    score = SCORES[:, :3] @ [0.1435, 0.305, 0.583]
    assert quality.ranks(score).tolist() == stats.rankdata(-score).tolist()
    found = quality.spearman(quality.ranks(score), PAPER["ranks"])
    assert round(found, 3) == 0.996
    assert found == pytest.approx(stats.spearmanr(-score, PAPER["ranks"]).statistic)
    assert round(quality.spearman(PAPER["ranks"], PAPER["experts"]), 3) == 0.945


def test_table_2s_last_column_follows_once_voltmeter_15_ends_at_1000_volts():
    table, printed = np.array(PAPER["indicators"]), PAPER["correlations"][5]
    assert np.corrcoef(table.T)[5] != pytest.approx(printed, abs=0.3)
    table[14, 5] = 1000
    assert np.corrcoef(table.T)[5] == pytest.approx(printed, abs=0.0012)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: factors.fit_factors([1, 2], 1), "square"),
        (lambda: factors.fit_factors([[1, np.nan], [np.nan, 1]], 1), "finite"),
        (lambda: factors.fit_factors(np.ones((4, 4)), 1), "positive definite"),
        (lambda: factors.fit_factors(np.eye(4), 2), "cannot determine 2"),
        (lambda: factors.bartlett_test(factors.fit_factors(np.eye(3), 1), 20), "no degree"),
        (lambda: factors.bartlett_test(factors.fit_factors(np.eye(4), 1), 4), "not 4"),
        (lambda: quality.indicator_scores([[1, 0]], [True, True]), "not 0.0"),
        (lambda: quality.indicator_scores([[1, 2]], [True]), "rows of 1"),
        (lambda: quality.ranks([1, np.nan]), "not nan"),
        (lambda: quality.spearman([1, 1], [1, 2]), "different"),
        (lambda: quality.spearman([1, 2, 3], [1, 2]), "3 and 2"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
