"""The test of normality, the coefficients of time, and narrow measurements."""

import math
from dataclasses import replace
from statistics import NormalDist

import numpy as np
import pytest
from scipy import stats

from labs.degradation.lab import LAB
from labs.degradation.steps.sample import study_of
from labs.kit import Calculation, Verdict, Work, check, key_values
from labs.kit.playing import Played, fresh_work, play
from labs.kit.testing import page_of
from tests.labs.degradation.solver import values
from tests.labs.degradation.tables import as_option, awkward_tables, options_of


def sampled(seed, **options):
    return next(play(LAB, fresh_work(LAB, seed, **options), seed)).after


def page(step, work):
    return page_of(Played(LAB.step(step), work, work))


def cause(step, work, name, value):
    right = key_values(LAB.step(step), work)
    return check(LAB.step(step), work, right | {name: f"{value:.4g}"}).findings[name].cause


@pytest.mark.parametrize("seed", range(5))
def test_the_statistic_is_scipys_at_the_worst_time(seed):
    work = sampled(seed)
    columns = np.transpose(study_of(work).halves.training)
    worst = max(stats.kstest(y, stats.norm(y.mean(), y.std(ddof=1)).cdf).statistic for y in columns)
    found = float(key_values(LAB.step("normality"), work)["statistic"])
    assert found == pytest.approx(10 * worst, abs=0.005)


def test_a_skewed_parameter_is_found_not_to_be_normal():
    rows = np.random.default_rng(1).lognormal(size=(200, 1)) * [1, 1.1, 1.2, 1.3]
    work = sampled(1, measurements=as_option(rows))
    assert key_values(LAB.step("normality"), work)["verdict"] == "rejected"


def test_a_sample_with_no_spread_has_no_test_of_normality():
    work = fresh_work(LAB, 1, **options_of("one part differs"))
    assert LAB.step("normality") in LAB.plan(work)
    assert "normality" not in [played.step.id for played in play(LAB, work, 1)]


def test_a_slip_in_the_statistic_is_named():
    work = sampled(1)
    n, m, sd, y, k, _critical = values(page("normality", work), "gap")
    share = NormalDist(m, sd).cdf(y)
    assert cause("normality", work, "statistic", abs(k / n - share)) == "root_of_n_left_out"
    assert cause("normality", work, "statistic", 10 * abs(k / n - 1 + share)) == "other_tail"


@pytest.mark.parametrize("parameter", ["gain", "voltage"])
@pytest.mark.parametrize("seed", range(5))
def test_the_coefficients_of_time_are_those_of_least_squares_and_enter_the_forecast(
    parameter, seed
):
    work = sampled(seed, parameter=parameter)
    table = page("equations", work)
    m0, sd0, t, *responses = (values(table, "all-rows", column) for column in range(1, 6))
    fitted = np.linalg.lstsq(np.transpose([m0, sd0, t]), np.transpose(responses), rcond=None)[0]
    found = [*map(float, key_values(LAB.step("equations"), work).values())]
    assert found == pytest.approx(fitted[2], abs=0.01 * abs(fitted[2][0]))
    used = [values(page("forecast", work), "coefficients", column)[2] for column in (1, 2)]
    assert used == [float(f"{coefficient:.4g}") for coefficient in found]


def test_a_slip_in_a_coefficient_is_named():
    work = sampled(1)
    a1, a2, begun = values(page("equations", work), "known")
    m0, sd0, t, m, _sd, squares = values(page("equations", work), "missing-row")
    e = m - a1 * m0 - a2 * sd0
    assert cause("equations", work, "a3", begun / squares) == "last_row_left_out"
    assert cause("equations", work, "a3", (begun - t * e) / squares) == "remainder_sign"
    assert cause("equations", work, "a3", (begun + t * m) / squares) == "start_not_subtracted"


@pytest.mark.parametrize("seed", range(5))
def test_on_narrow_measurements_an_accepted_mean_cannot_lead_to_any_probability(seed):
    work, step = sampled(seed, **options_of("narrow")), LAB.step("forecast")
    right = key_values(step, work)
    for share in (0.991, 1, 1.009):
        for miss in (-0.1, 0.1):
            own = {
                "mean": float(right["mean"]) * share,
                "predicted": float(right["predicted"]) + miss,
            }
            assert check(step, work, right | own).verdict == Verdict.WRONG


def test_narrow_readings_and_their_norm_move_together_and_the_page_says_so():
    work = sampled(1, **options_of("narrow"))
    (rows, low, _high), halves = awkward_tables()["narrow"], study_of(work).halves
    nominal, shown = work.variant.nominal, np.array(halves.training + halves.control)
    assert np.sort(shown, axis=0) + nominal == pytest.approx(np.sort(rows, axis=0), abs=6e-4)
    assert work.variant.norm[0] + nominal == pytest.approx(low, abs=1e-9)
    assert f"nominal value {nominal:g}" in page("forecast", work).tables["conditions"][1][0]


def test_the_first_version_keeps_its_steps():
    work = Work(replace(LAB.example, lab_version=1), LAB.clean_options())
    steps = [played.step.id for played in play(LAB, work, 1)]
    assert steps == [
        "sample",
        "group",
        "regression",
        "forecast",
        "observed",
        "error",
        "conclusions",
    ]


def test_no_drawn_variant_asks_for_the_examples_group_and_time():
    drawn = [fresh_work(LAB, seed).variant for seed in range(100)]
    assert (LAB.example.group, LAB.example.section) not in {(v.group, v.section) for v in drawn}


def test_the_theorys_new_cases_are_right():
    results = {b.symbol: float(b) for b in LAB.theory() if isinstance(b, Calculation)}
    assert results[r"\lambda"] == pytest.approx(math.sqrt(64) * (28 / 64 - 0.308538), abs=1e-4)
    assert results["a_3"] == pytest.approx((-4500 - 20_500) / 1.25e8)


def test_a_slip_just_outside_the_means_band_is_still_named():
    named = []
    for work in map(sampled, range(30)):
        readings = study_of(work).asked_values
        origin = values(page("group", work), "sums")[1]
        slip = origin + sum(y - origin for y in readings[:-5]) / len(readings)
        if 0.012 < abs(slip / np.mean(readings) - 1) < 0.02:
            named.append(cause("group", work, "mean", slip))
    assert set(named) == {"last_parts_left_out"}
