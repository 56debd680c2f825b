import math
import re
from dataclasses import replace
from statistics import NormalDist

import pytest
from django import forms
from django.utils import translation
from scipy import stats

from engine.upkeep import Mission
from labs.drift.lab import LAB
from labs.drift.variant import Stock
from labs.kit import Drawing, Verdict, Work, check, key_values
from labs.kit.playing import fresh_work, play
from labs.kit.testing import Page, measure_fairness
from labs.kit.working import check_working
from relialab.rendering.html import blocks_html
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
def test_the_example_has_the_figures_of_the_theory_page_and_the_source(step, figures):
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


@pytest.mark.parametrize(
    ("step", "field", "value", "cause"),
    [
        ("total-drift", "mean_rate", 0.03 + 0.025 + 0.018, "downward_left_out"),
        ("total-drift", "bound", 0.065 + 2 * 0.025, "time_left_out"),
        ("interval", "chebyshev", 500 / (0.065 + 2 * 0.025), "given_factor"),
        ("interval", "normal", 500 / (0.065 + 2 * 0.025), "given_factor"),
        ("interval", "normal", 500 / (0.065 + 1.96 * 0.025), "both_tails"),
        ("interval", "normal", 2828, "methods_swapped"),
        ("interval", "normal", 500 / (0.065 + 0.95 * 0.025), "level_for_factor"),
        ("interval", "normal", 500 / (0.065 + 0.8289 * 0.025), "table_read_forwards"),
        ("zeroing", "error_deviation", math.sqrt(0.1624**2 - 0.05**2) + 0.05, "setting_after_root"),
        ("counter-fault", "last_segment", 1, "total_for_last"),
        ("interval", "risk", NormalDist().cdf(0.02 / 0.025), "time_left_out"),
        ("zeroing", "mean_error", 0.31 + 0.05, "setting_in_mean"),
        (
            "zeroing",
            "error_deviation",
            math.sqrt(0.1624**2 - 0.05**2 + 0.05),
            "setting_not_squared",
        ),
        ("zeroing", "period_reliability", 0.9 ** (1 / 500), "periods_miscounted"),
        ("workload", "failure_rate", 62e-4, "shares_left_out"),
        ("workload", "mean_time", 0.00155, "not_inverted"),
        ("spares", "failures", 5 * 0.05 / 1.05, "downtime_share"),
        ("spares", "availability", stats.poisson.pmf(8, 4.762) / 1.05, "one_term"),
        ("spares", "availability", 0.9013 - math.exp(-4.762) / 1.05, "first_term_left_out"),
        ("counter-fault", "last_segment", 1 - 0.12 * 63 / 255, "one_segment_share"),
        ("counter-fault", "mean_error", (1.3 + 0.16 + 0.02) / 3, "errors_averaged"),
    ],
)
def test_a_slip_in_the_example_is_told_its_cause(step, field, value, cause):
    finding = answered(step, **{field: value}).findings[field]
    assert (finding.right, finding.cause) == (False, cause)


@pytest.mark.parametrize(
    ("value", "cause"), [(0.76 / 32, "tail_left_out"), (0.76 * 15 / 255, "bit_rounded_down")]
)
def test_a_slip_with_the_bits_is_told_its_cause(value, cause):
    approach = replace(LAB.example.approach, pulses=(76, 20, 4))
    step, work = (
        LAB.step("counter-fault"),
        replace(EXAMPLE, variant=replace(LAB.example, approach=approach)),
    )
    found = check(step, work, key_values(step, work) | {"first_segment": value})
    assert found.findings["first_segment"].cause == cause


def test_the_two_ammeters_jobs_taken_for_each_other_are_named():
    """The jobs' rates are 11, 27, 7 and 17, in units of 10⁻⁴ per hour."""
    load = replace(LAB.example.workload, shares=(0.1, 0.35, 0.45, 0.1))
    step = LAB.step("workload")
    work = replace(EXAMPLE, variant=replace(LAB.example, workload=load))
    rate = (0.1 * 11 + 0.35 * 27 + 0.45 * 17 + 0.1 * 7) / 10_000
    found = check(step, work, {"failure_rate": rate, "mean_time": 1 / rate}).findings
    assert {finding.cause for finding in found.values()} == {"outputs_swapped"}
    assert (
        check_working(step, work, {"job_3": "0.0017"}).findings["job_3"].cause == "outputs_swapped"
    )


def test_the_risk_may_follow_from_ones_own_accepted_drift():
    """A mean that is 0.9 % high moves Q by 1.7 %."""
    work = EXAMPLE.with_answer("total-drift", {"mean_rate": "0.0656", "rate_deviation": "0.025"})
    step, risk = LAB.step("interval"), 1 - NormalDist(0.0656 * 8, 0.2).cdf(0.5)
    assert check(step, work, key_values(step, work) | {"risk": risk}).verdict == Verdict.CORRECT
    assert answered("interval", risk=risk).verdict == Verdict.WRONG


def test_the_stock_may_follow_from_ones_own_accepted_mean():
    """With a = 4.8 in place of 4.762, eight spares fall just short of 0.9."""
    short, enough = stats.poisson.cdf([8, 9], 4.8) / 1.05
    assert short < 0.9 < enough
    own = {"spares": "9", "availability": f"{enough:.4f}"}
    assert answered("spares", failures="4.8", **own).verdict == Verdict.CORRECT
    assert answered("spares", **own).verdict == Verdict.WRONG


@pytest.mark.parametrize("absurd", ["0", "-3", "1e15"])
def test_an_absurd_mean_or_stock_is_only_wrong(absurd):
    for values in ({"failures": absurd, "spares": "3"}, {"spares": absurd}):
        assert answered("spares", availability="0.5", **values).verdict == Verdict.WRONG


def test_a_mean_error_from_a_wrong_probability_is_told_so():
    mean = 0.1 * 1.3 + (1 - 0.1 - 0.7604) * 0.16 + 0.7604 * 0.02
    findings = answered("counter-fault", first_segment="0.1", mean_error=mean).findings
    assert findings["mean_error"].cause == "carried"


def test_the_boxes_for_the_counter_name_the_slips_on_the_way():
    boxes = {"left_1": "12", "bit_2": "1", "passed_1": "0.85", "passed_2": "0.12"}
    found = check_working(LAB.step("counter-fault"), EXAMPLE, boxes).findings
    causes = ["next_segment_only", "bit_rounded_down", None, "one_segment_share"]
    assert [found[name].cause for name in boxes] == causes


def test_the_boxes_for_the_spares_do_not_tell_their_number(variants):
    step = LAB.step("spares")
    boxes = {tuple(step.checkpoints(replace(EXAMPLE, variant=variant))) for variant in variants}
    assert len(boxes) == 1
    assert min(variant.stock.spares for variant in variants) > 2


def test_the_counters_task_has_a_picture_that_is_the_same_for_everyone(variants):
    tasks = (LAB.step("counter-fault").task(replace(EXAMPLE, variant=v)) for v in variants)
    pictures = [block for task in tasks for block in task if isinstance(block, Drawing)]
    assert len(pictures) == len(variants)
    assert set(pictures) == {pictures[0]}
    assert pictures[0] in LAB.theory()


def test_the_counters_chart_labels_each_segments_error():
    chart = LAB.step("counter-fault").outcome(EXAMPLE)[-1]
    on_time, late = ([chart.y.names[place] for place in series.y] for series in chart.series)
    assert (on_time, late[-1]) == (["1.3", "0.16", "0.02", "0.02"], "0.16")


def test_the_zeroed_links_are_named_and_not_counted():
    with translation.override("ru"):
        table = LAB.step("zeroing").given(fresh_work(LAB, 1, links=6))[2]
    assert re.fullmatch(r"звена № \d, звена № \d", table.rows[0][1])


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


def test_the_run_follows_both_intervals_and_every_period(finished):
    found = LAB.step("drift-paths").result(finished)
    assert found.free.outside[:2] == pytest.approx([0, 0.05], abs=0.01)
    ends = [found.free.outside[-1], found.zeroed.outside[-1]]
    assert ends == pytest.approx([0.5398, 0.121], abs=0.02)
    assert len(found.zeroed.outside) == 8


@pytest.fixture(scope="module")
def finished():
    return [*play(LAB, EXAMPLE, 1)][-1].after


def with_zeroed_run(work, counts, ever):
    """Of 1000 instruments."""
    run = {"instruments": 1000, "outside": [n / 1000 for n in counts], "crossed": ever / 1000}
    paths = work.results["drift-paths"]
    return work.with_result("drift-paths", paths | {"zeroed": paths["zeroed"] | run})


def with_faults(work, first):
    """Of 1000 faults, with a mean error of 0.1 %."""
    run = {"faults": 1000, "arrivals": [first / 1000, 0.2, 0.8 - first / 1000], "mean_error": 0.1}
    return work.with_result("faults", work.results["faults"] | run)


@pytest.mark.parametrize(
    ("counts", "interval"),
    [
        ([0, 0, 1, 9, 30, 50, 80, 120], "6000"),
        ([0, 0, 1, 9, 30, 51, 49, 120], "5000"),
        ([0, 0, 0, 1, 5, 12, 25, 45], "8000"),
    ],
)
def test_the_interval_ends_before_the_first_count_above_the_allowed_one(finished, counts, interval):
    sent = {"allowed": "50", "interval": interval, "unnoticed": (150 - counts[-1]) / 150}
    work = with_zeroed_run(finished, counts, 150)
    assert check(LAB.step("zeroed-interval"), work, sent).verdict == Verdict.CORRECT


@pytest.mark.parametrize(
    ("step", "field", "value", "cause"),
    [
        ("zeroed-interval", "allowed", 950, "sound_counted"),
        ("zeroed-interval", "interval", "5000", "interval_too_short"),
        ("zeroed-interval", "interval", "7000", "interval_too_long"),
        ("zeroed-interval", "unnoticed", 120 / 150, "caught_counted"),
        ("zeroed-interval", "unnoticed", 30 / 1000, "share_of_all"),
        ("zeroed-interval", "unnoticed", 30 / 120, "share_of_caught"),
        ("rare-faults", "share", 0.04, "share_of_faults"),
        ("rare-faults", "share", 0.04 * 1.3, "part_for_share"),
        ("rare-faults", "share", 0.05 * 1.3 / 0.1106, "calculated_for_simulated"),
    ],
)
def test_a_slip_in_reading_a_run_is_told_its_cause(finished, step, field, value, cause):
    work = with_faults(with_zeroed_run(finished, [0, 0, 1, 9, 30, 45, 80, 120], 150), 40)
    sent = key_values(LAB.step(step), work) | {field: value}
    assert check(LAB.step(step), work, sent).findings[field].cause == cause


@pytest.mark.parametrize(
    ("step", "field"), [("zeroed-interval", "unnoticed"), ("rare-faults", "share")]
)
def test_a_small_run_that_saw_no_such_case_has_the_answer_zero(finished, step, field):
    step, work = LAB.step(step), with_faults(with_zeroed_run(finished, [0] * 7 + [20], 20), 0)
    assert check(step, work, key_values(step, work) | {field: "0"}).verdict == Verdict.CORRECT
    assert blocks_html(step.outcome(work))
    assert all(point.key.answer() for point in step.checkpoints(work).values())


def test_a_variant_of_version_1_is_not_asked_about_its_runs():
    stored = LAB.dump_variant(LAB.example)
    del stored["lab_version"]
    old = replace(EXAMPLE, variant=LAB.load_variant(stored, 1))
    new = [step.id for step in LAB.plan(EXAMPLE) if step not in LAB.plan(old)]
    assert new == ["zeroed-interval", "rare-faults"]


def test_no_variant_has_the_structure_of_the_example(variants):
    """There link 1 of four is zeroed, link 3 drifts downwards, and the least bits are 4 and 2."""
    for variant in variants:
        links = variant.instrument.links
        assert not (links[0].zeroed and links[2].mean < 0)
        assert variant.approach.least_bits != [4, 2]


def test_the_coverage_factor_never_passes_for_the_normal_one():
    """At α = 2 % the normal factor is 2.054, and a coverage factor of 2 would be too near it."""
    step = LAB.step("interval")
    for work in (fresh_work(LAB, seed, risk=2) for seed in range(20)):
        own = work.variant.instrument
        slip = 1000 * own.limit / (own.rate.mean + own.factor * own.rate.deviation)
        assert check(step, work, key_values(step, work) | {"normal": slip}).verdict == Verdict.WRONG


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
