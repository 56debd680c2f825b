from collections import Counter
from dataclasses import replace

import pytest
from django.utils import translation

from engine import wald
from labs.kit import Calculation, Table, Text, Verdict, Work, check, key_values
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


def rounds(work):
    return [step.number for step in LAB.plan(work) if step.stage == "reading"]


def test_the_student_works_the_last_two_or_three_readings():
    assert {len(rounds(work)) for work in WORKS} == {2, 3}
    assert all(rounds(work)[-1] == len(work.variant.stages) for work in WORKS)


def test_a_teacher_may_ask_for_every_reading():
    for seed in range(5):
        work = fresh_work(LAB, seed, every_reading=True)
        assert rounds(work) == list(range(1, len(work.variant.stages) + 1))


def test_the_first_round_shows_the_readings_that_the_platform_has_worked():
    work = Work(LAB.example, {})
    first, second = (LAB.step(f"reading-{number}").task(work) for number in rounds(work))
    begun = next(block for block in first if isinstance(block, Table))
    assert [str(row[1]) for row in begun.rows] == ["4.9", "3.8"]
    assert [block.name for block in second if isinstance(block, Table)] == ["reading"]


def test_a_rounds_title_says_that_its_number_is_a_readings():
    with translation.override("ru"):
        assert str(LAB.step("reading-3").title).endswith(": отсчёт\u00a03")


def test_a_variant_has_every_class_of_forecast_and_no_situation_of_the_example():
    step = LAB.step("forecast-class")
    solved = list(key_values(step, Work(LAB.example, {})).values())
    for work in WORKS:
        classes = list(key_values(step, work).values())
        assert sorted(Counter(classes).values()) == [1, 1, 2]
        assert classes[:3] != solved
        assert len(set(work.variant.situations) - set(LAB.example.situations)) == 4


def test_a_variant_of_version_1_keeps_its_steps_and_is_told_the_length():
    stored = LAB.dump_variant(LAB.example)
    for name in ("allowed_miss", "first_by_hand", "lab_version"):
        del stored[name]
    played = {p.step.id: p for p in keyed_steps(LAB, Work(LAB.load_variant(stored, 1), {}), 1)}
    assert {"reading-1", "risks"} <= played.keys()
    assert not {"length", "fixed-length"} & played.keys()
    assert "lasts 6 months" in words(played["order"].step.outcome(played["order"].after))


def test_the_length_is_not_told_before_it_is_asked(example):
    assert "months" not in words(example["order"].step.outcome(example["order"].after))


def test_a_forecast_that_lacks_any_one_term_is_wrong():
    for seed, work in enumerate(WORKS[:12]):
        played = next(p for p in keyed_steps(LAB, work, seed) if p.step.id == "extrapolation")
        step, before = played.step, played.before
        terms = [float(a.rounded) * 12**i for i, a in enumerate(step.given(before)[1].rows[0])]
        for term in terms:
            sent = key_values(step, before) | {"forecast": sum(terms) - term}
            assert check(step, before, sent).verdict == Verdict.WRONG


def test_a_straight_drift_allows_a_shorter_test_than_a_bent_one():
    months = {1: set(), 2: set()}
    for seed, work in enumerate(WORKS[:12]):
        done = next(p.after for p in keyed_steps(LAB, work, seed) if p.step.id == "order")
        order = int(done.answers["order"]["order"])
        months[order].add(LAB.step("full-test").result(done).short_months)
    assert len(months[1]) > 1
    assert max(months[1]) <= min(months[2])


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
        ("extrapolation", "forecast", 9.98 + 18.46 * 12 - 0.2922 * 144, "minus_lost"),
        ("bounds", "reject_above", 0.06 + 16 * 2.890 / (0.04 * 12000), "variance_squared"),
        ("reading-4", "rate", (256 + 80 * (5.2 + 3)) / 12000, "start_added"),
        ("homogeneity", "statistic_2", "4.150", "root_left_out"),
        ("extrapolation", "survival", "0.7143", "first_left_out"),
        ("extrapolation", "survival", "6", "count_for_share"),
        ("reading-4", "rate", "0.0108", "square_of_sum"),
        ("reading-4", "rate", "0.04571", "new_reading_left_out"),
        ("reading-4", "decision", "reject", "sides_swapped"),
        # A tenth of the limit is 18 µV, and there are 12 instruments.
        ("length", "allowed", 18, "miss_for_sum"),
        ("length", "allowed", 18**2, "one_miss_only"),
        ("length", "allowed", 12 * 18, "miss_not_squared"),
        ("length", "months", "5", "test_too_short"),
        ("length", "months", "12", "test_too_long"),
        ("fixed-length", "needed", 4 * (0.15 / 0.04) ** 2, "risks_for_quantiles"),
        ("fixed-length", "needed", 16 * (2.927 / 0.04) ** 2, "variance_squared"),
        ("fixed-length", "count", "4", "too_few_readings"),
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


@pytest.mark.parametrize(
    ("step", "sent"),
    [
        ("length", {"allowed": 12 * 18**2, "months": "6"}),
        ("fixed-length", {"needed": 4 * ((1.645 + 1.282) / 0.04) ** 2, "count": "5"}),
    ],
)
def test_a_length_passes_only_with_its_number(example, step, sent):
    step, work = example[step].step, example[step].before
    assert check(step, work, sent).verdict == Verdict.CORRECT
    assert check(step, work, sent | {next(iter(sent)): "1000"}).verdict == Verdict.WRONG


def test_the_mean_life_over_one_year_is_called_truncated(example):
    played = example["extrapolation"]
    said = words(played.step.outcome(played.after))
    assert "truncated" in said
    assert "conditional" not in said


def test_the_months_within_the_limit_are_said_to_be_forecast(example):
    """Instrument 7 is forecast to fail, and in truth stays below the limit of 180 µV."""
    played = example["extrapolation"]
    table = next(block for block in played.step.outcome(played.after) if isinstance(block, Table))
    assert dict(zip(table.columns[1:], map(str, table.rows[6][1:]), strict=True)) == {
        "Y(T), µV": "191.3",
        "Forecast within the limit, months": "11.3",
        "True error, µV": "178.1",
    }


def test_a_bend_that_is_squared_with_the_time_is_named(example):
    step, work = example["extrapolation"].step, example["extrapolation"].before
    found = check_working(step, work, {"quadratic": str((0.2922 * 12) ** 2)})
    assert found.findings["quadratic"].cause == "term_squared"
