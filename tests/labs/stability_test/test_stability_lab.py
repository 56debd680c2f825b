from dataclasses import replace

import pytest
from django.utils import translation

from engine import wald
from labs.kit import Calculation, Table, Text, Verdict, check, key_values
from labs.kit.playing import demonstration, fresh_work, keyed_steps
from labs.kit.testing import measure_fairness
from labs.kit.working import check_working
from labs.stability_test.lab import LAB
from relialab.rendering.html import blocks_html
from tests.labs.stability_test.solver import SOLVERS

WORKS = [fresh_work(LAB, seed) for seed in range(40)]


def test_walds_test_ends_either_way_after_three_to_seven_readings():
    ends = [work.variant.stages[-1] for work in WORKS]
    assert {end.decision for end in ends} == {"accept", "reject"}
    assert {3, 4, 5, 6} <= {end.readings_used for end in ends} <= {3, 4, 5, 6, 7}


def test_every_drawn_plan_keeps_its_risks():
    for plan in (work.variant.plan for work in WORKS):
        assert wald.simulate(plan, plan.accept_rate, runs=3000, seed=1).rejected < plan.alpha
        assert wald.simulate(plan, plan.reject_rate, runs=3000, seed=2).accepted < plan.beta


def test_a_round_looks_the_same_whatever_readings_follow():
    work, step = WORKS[0], LAB.step("reading-2")
    readings = (*work.variant.readings[:2], 1000.0)
    other = replace(work, variant=replace(work.variant, readings=readings))
    for part in (step.given, step.task, step.outcome):
        assert blocks_html(part(other)) == blocks_html(part(work))


def test_a_straight_drift_allows_a_shorter_test_than_a_bent_one():
    months = {1: set(), 2: set()}
    for seed, work in enumerate(WORKS[:12]):
        done = next(p.after for p in keyed_steps(LAB, work, seed) if p.step.id == "order")
        order = int(done.answers["order"]["order"])
        months[order].add(LAB.step("full-test").result(done).short_months)
    assert max(months[1]) < min(months[2])


@pytest.mark.parametrize(("instruments", "significance"), [(10, 1), (20, 10)])
def test_honest_work_passes_in_russian_at_the_edges_of_the_options(instruments, significance):
    options = {"instruments": instruments, "significance": significance}
    with translation.override("ru"):
        found = measure_fairness(LAB, SOLVERS, range(4), every_run=False, **options)
    assert found.marked_wrong == []


@pytest.fixture(scope="module")
def example():
    return {played.step.id: played for played in demonstration(LAB) if not played.example}


def words(blocks):
    return " ".join(str(block.markdown) for block in blocks if isinstance(block, Text))


def test_the_examples_are_fit_and_show_both_orders_and_both_ends_of_walds_test():
    variants = [LAB.example, *(other.variant for other in LAB.other_examples)]
    assert all(map(LAB.is_fit, variants))
    assert [variant.drift.order for variant in variants] == [2, 1]
    assert [variant.stages[-1].decision for variant in variants] == ["accept", "reject"]


@pytest.mark.parametrize(
    ("step", "field", "typed", "cause"),
    [
        # 0.06 − 225.13/200² and 0.06 + 289.04/200², where 200 = 20 + 40 + 60 + 80.
        ("bounds", "accept_below", "0.05437", "square_of_sum"),
        ("bounds", "reject_above", "0.06723", "square_of_sum"),
        ("bounds", "reject_above", "0.1052", "last_time_only"),
        ("bounds", "accept_below", "0.08409", "bounds_swapped"),
        ("bounds", "reject_above", "0.02409", "middle_left_out"),
        ("budget", "share", "2.55", "rest_not_shared"),
        ("budget", "share", "0.1", "deviations_added"),
        ("budget", "supply", "0.2305", "times_coefficient"),
        ("order", "ratio_2", "1.648", "no_freedom"),
        ("order", "order", "1", "term_dropped"),
        ("budget", "supply", 0.85 / 0.25, "share_not_rooted"),
        ("order", "ratio_2", 218 / 132.3 / 46, "freedom_divides"),
        # 2.95² = 8.703 and 2.53² = 6.401.
        (
            "homogeneity",
            "freedom_1",
            15.1**2 / (8.703**2 / 11 + 6.401**2 / 7),
            "spread_of_instruments",
        ),
        ("extrapolation", "forecast", 5.986 + 13.04 * 12 - 0.003984 * 144, "minus_lost"),
        ("bounds", "reject_above", 0.06 + 16 * 2.890 / (0.04 * 12000), "variance_squared"),
        ("reading-4", "rate", (256 + 80 * (5.2 + 3)) / 12000, "start_added"),
        ("homogeneity", "statistic_2", "4.150", "root_left_out"),
        ("extrapolation", "survival", "0.7143", "first_left_out"),
        ("extrapolation", "survival", "6", "count_for_share"),
        ("reading-4", "rate", "0.0108", "square_of_sum"),
        ("reading-4", "rate", "0.04571", "new_reading_left_out"),
        ("reading-4", "decision", "reject", "sides_swapped"),
    ],
)
def test_a_slip_in_the_example_is_named(example, step, field, typed, cause):
    step, work = example[step].step, example[step].before
    assert check(step, work, key_values(step, work) | {field: typed}).findings[field].cause == cause


def test_the_sum_of_squared_times_has_a_box_that_knows_the_square_of_the_sum(example):
    step, work = example["bounds"].step, example["bounds"].before
    assert check_working(step, work, {"squares": "12000"}).findings["squares"].right
    found = check_working(step, work, {"squares": "40000"}).findings["squares"]
    assert found.cause == "square_of_sum"


def test_welchs_test_is_solved_with_the_table_row_that_the_task_asks_for(example):
    """ν is 16.71 for both batches, and Student's table has 2.131 at 15; at 16.71 it is 2.112."""
    played = example["homogeneity"]
    outcome = played.step.outcome(played.after)
    assert words(outcome).count("$\\nu = 15$, with the critical value 2.131") == 2
    tables = (block for block in outcome if isinstance(block, Table))
    used = {str(row[3]) for table in tables for row in table.rows}
    assert used <= {str(row[1]) for row in played.step.given(played.before)[1].rows}
    results = {line.symbol: str(line.result) for line in outcome if isinstance(line, Calculation)}
    assert (results["d_0"], results["t_2"], results["\\nu_2"]) == ("0.7252", "5.125", "16.71")


def test_a_verdict_that_follows_from_a_wrong_number_is_not_blamed(example):
    step, work = example["reading-4"].step, example["reading-4"].before
    checked = check(step, work, {"rate": "0.05", "decision": "continue"})
    assert (checked.verdict, checked.findings["decision"].cause) == (Verdict.WRONG, "carried")


def test_the_mean_life_over_one_year_is_called_truncated(example):
    played = example["extrapolation"]
    said = words(played.step.outcome(played.after))
    assert "truncated" in said
    assert "conditional" not in said


def test_the_months_within_the_limit_are_said_to_be_forecast(example):
    """Instrument 4 is forecast to fail, and in truth stays below the limit of 180 µV."""
    played = example["extrapolation"]
    table = next(block for block in played.step.outcome(played.after) if isinstance(block, Table))
    assert dict(zip(table.columns[1:], map(str, table.rows[3][1:]), strict=True)) == {
        "Y(T), µV": "191.3",
        "Forecast within the limit, months": "11.3",
        "True error, µV": "178.1",
    }


def test_a_bend_that_is_squared_with_the_time_is_named(example):
    step, work = example["extrapolation"].step, example["extrapolation"].before
    found = check_working(step, work, {"quadratic": str((0.003984 * 12) ** 2)})
    assert found.findings["quadratic"].cause == "term_squared"
