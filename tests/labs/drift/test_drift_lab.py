from dataclasses import replace
from statistics import NormalDist

import pytest
from django import forms

from engine.upkeep import Mission
from labs.drift.lab import LAB
from labs.drift.variant import Stock
from labs.kit import Verdict, Work, check, key_values
from labs.kit.playing import fresh_work, play
from labs.kit.testing import Page, measure_fairness
from tests.labs.drift.solver import SOLVERS

EXAMPLE = Work(LAB.example, LAB.clean_options())


@pytest.fixture(scope="module")
def variants():
    return [fresh_work(LAB, seed).variant for seed in range(40)]


def answered(step, **values):
    return check(LAB.step(step), EXAMPLE, key_values(LAB.step(step), EXAMPLE) | values)


@pytest.mark.parametrize(
    ("step", "figures"),
    [
        ("total-drift", [0.065, 0.025, 0.92]),
        ("interval", [2828, 4712, 0.5398]),
        ("zeroing", [0.31, 0.1624, 0.121, 0.99832]),
        ("workload", [0.00155, 645]),
        ("spares", [4.762, 8, 0.9013]),
        ("counter-fault", [0.05, 0.7604, 0.1106]),
    ],
)
def test_the_demonstration_has_the_figures_of_the_theory_page(step, figures):
    found = [float(value) for value in key_values(LAB.step(step), EXAMPLE).values()]
    assert found == pytest.approx(figures, rel=5e-4)


def test_the_exact_availability_is_as_right_as_the_estimate():
    assert answered("spares", availability="0,9113").verdict == Verdict.CORRECT


def test_a_sum_whose_roundings_all_fall_one_way_is_accepted():
    """Four digits lose 1.1 % of 1 − K here."""
    work = replace(
        EXAMPLE, variant=replace(LAB.example, stock=Stock(Mission(0.023, 0.79, 120), 0.9))
    )
    rows = [["", shown] for shown in ("Value", "0.023", "0.79", "120", "0.9")]
    answer = SOLVERS["nearest"](Page("spares", [], {"stock": rows}))
    assert check(LAB.step("spares"), work, answer).verdict == Verdict.CORRECT


def test_an_interval_in_thousands_of_hours_is_told_its_scale():
    finding = answered("interval", normal="4,712").findings["normal"]
    assert (finding.cause, finding.details) == ("scale", {"factor": 1000})


def test_the_unrounded_bit_of_paper_18_is_a_named_mistake():
    by_paper = (1 / 15 - 1 / 100 - 0.85 / 256) / (1 - 1 / 256)
    findings = answered("counter-fault", first_segment=str(by_paper)).findings
    assert findings["first_segment"].cause == "bit_not_whole"


def test_the_lower_limit_never_matters(variants):
    for own in (variant.instrument for variant in variants):
        for error in (own.free_error, own.zeroed_error):
            law = NormalDist(error.mean, error.deviation)
            assert law.cdf(-own.limit) < (1 - law.cdf(own.limit)) / 500


def test_the_proposed_interval_is_too_long_and_zeroing_only_sometimes_saves_it(variants):
    instruments = [variant.instrument for variant in variants]
    assert all(own.intervals[0] < own.intervals[1] < own.time for own in instruments)
    saved = {own.zeroed_error.normal_risk(own.limit) < own.risk for own in instruments}
    assert saved == {True, False}


def test_the_poisson_sum_is_short_and_near_the_exact_value(variants):
    for stock in (variant.stock for variant in variants):
        assert stock.spares <= 7
        assert 0 < stock.exact(stock.spares) - stock.mission.estimate(stock.spares) < 0.02


def test_the_run_follows_both_intervals_and_every_period():
    work = [*play(LAB, EXAMPLE, 1)][-1].after
    found = LAB.step("drift-paths").result(work)
    assert found.free.outside[:2] == pytest.approx([0, 0.05], abs=0.01)
    ends = [found.free.outside[-1], found.zeroed.outside[-1]]
    assert ends == pytest.approx([0.5398, 0.121], abs=0.02)
    assert len(found.zeroed.outside) == 8


@pytest.mark.parametrize(
    "options", [{"links": 3, "risk": 10}, {"links": 6, "risk": 1, "segments": 4}]
)
def test_the_ends_of_the_options_are_fair(options):
    found = measure_fairness(LAB, SOLVERS, range(12), every_run=False, **options)
    assert (found.seeds, found.marked_wrong) == (12, [])
    variant = fresh_work(LAB, 1, **options).variant
    assert len(variant.instrument.links) == options["links"]
    assert variant.instrument.risk == options["risk"] / 100
    assert len(variant.approach.pulses) == options.get("segments", 3)


def test_a_risk_of_zero_is_refused():
    with pytest.raises(forms.ValidationError):
        LAB.clean_options({"risk": 0})
