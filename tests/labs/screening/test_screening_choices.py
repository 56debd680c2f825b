"""What the student decides: the method, P₀ and the logic table. And what old variants keep."""

from dataclasses import replace
from decimal import Decimal

import pytest

from engine.sampling import no_progress
from engine.threshold import METHODS
from labs.kit import Chart, Table, Work, check, key_values
from labs.kit.playing import demonstration, fresh_work, keyed_steps, play
from labs.screening.lab import LAB
from labs.screening.shared import methods, sampling
from labs.screening.steps.method import experiment_of
from labs.screening.theory.small_case import CASE
from tests.labs.screening.known import known


def causes(played, **values):
    """With the widest tolerance that matters here, 5 %."""
    sent = key_values(played.step, played.before) | values
    findings = check(played.step, played.before, sent, Decimal("0.05")).findings
    return [fault.cause for found in findings.values() for fault in found.faults]


def steps_of(seed, **options):
    return {p.step.id: p for p in keyed_steps(LAB, fresh_work(LAB, seed, **options), seed)}


def names(blocks, kind):
    return [block.name for block in blocks if isinstance(block, kind)]


def test_the_ways_are_compared_as_the_theory_counts_them():
    gain = replace(CASE.training, features=tuple(row[:1] for row in CASE.training.features))
    found = methods.compare(gain)
    assert (found.wrong["centres"], found.fewest, found.margin) == ((1, 1), 1, 1)


def test_a_way_is_right_up_to_the_margin_and_no_further():
    wrong = dict(zip(METHODS, [(50, 47), (60, 38), (40, 37), (70, 10)], strict=True))
    assert methods.Comparison(wrong, 400).good_enough() == ["centres", "accuracy", "information"]


def test_a_poor_way_and_a_wrong_count_are_told_their_causes():
    steps = (steps_of(seed)["method"] for seed in range(20))
    played = next(p for p in steps if p.step.keys(p.before)["method"].mistakes)
    sums = [a.value + b.value for _, a, b in played.step.given(played.before)[0].rows]
    assert causes(played, method=METHODS[sums.index(max(sums))]) == ["over_the_margin"]
    assert causes(played, fewest=max(sums)) == ["worse_way"]
    assert causes(played, fewest=400 - min(sums)) == ["counted_right"]


@pytest.mark.parametrize("seed", range(4))
def test_every_way_that_may_be_chosen_builds_its_own_rule_on_the_same_fit_sample(seed):
    step, work = LAB.step("method"), steps_of(seed)["method"].before
    key, first = step.keys(work)["method"], LAB.step("training").result(work)
    for method in (key.value, *key.also):
        chosen = Work(work.variant, work.options, results={"training": work.results["training"]})
        chosen = chosen.with_answer("method", key_values(step, work) | {"method": method})
        last = [*play(LAB, chosen, seed)][-1].after
        experiment = experiment_of(last)
        assert (experiment.training, experiment.new) == (first.training, first.new)
        assert experiment.rule == sampling.learn(first.training, first.new, method).rule
        assert all(sampling.merits(work.variant, experiment))
        assert ("information" in last.answers["threshold"]) == (method == "information")


def test_a_shown_choice_builds_the_rule_by_the_key():
    step, work = LAB.step("method"), steps_of(0)["method"].before
    assert step.run(work, 0, no_progress).method == key_values(step, work)["method"]


def test_a_teachers_method_leaves_nothing_to_choose():
    assert "method" not in steps_of(0, method="overlap")


def test_a_neighbouring_rows_f_is_no_end_of_the_zone():
    played = known()["examination"]
    rows = [[cell.value for cell in row] for row in played.step.given(played.before)[0].rows]
    low, high = min(f for f, good, _ in rows if good), max(f for f, _, bad in rows if bad)
    after = min(f for f, _, _ in rows if f > low)
    assert causes(played, zone=[[low], [high]]) == []
    assert causes(played, zone=[[after], [high]]) == ["neighbouring_row"]
    near = [[f"{low + 0.001:.3f}"], [high]]
    assert len(causes(played, zone=near)) == 1
    assert causes(known(1)["examination"], zone=near) == []


def test_p0_is_found_without_the_chart_and_comes_with_its_count():
    played = known()["separation"]
    step, work = played.step, played.before
    assert names(step.task(work), Chart) == []
    assert names(step.outcome(played.after), Chart) == ["accuracy"]
    # At P₀ = 1.84 the rule passes 49 parts of class 1 and rejects 27 of class 2.
    assert causes(played, right=76) == [None]
    assert causes(played, separation="1.84", right=76) == ["fewer_right", "carried"]


def test_no_earlier_step_pairs_a_set_of_signals_with_its_f():
    steps = [*known().values()]
    earlier = steps[: steps.index(known()["logic"])]
    shown = {name for p in earlier for name in names(p.step.outcome(p.after), Table)}
    assert not shown & {"functions", "logic"}


def test_the_logic_tables_sums_are_exact_and_its_classes_follow_from_them():
    played = known()["logic"]
    weights = [(0.837, 0.314), (0.810, 0.238), (0.773, 0.176), (0.709, 0.400)]
    sets = played.step.fields(played.before)["functions"].rows
    sums = [sum(pair[z == "0"] for pair, z in zip(weights, s, strict=True)) for s in sets]
    passed = [s for s, f in zip(sets, sums, strict=True) if f > 2.54]
    assert 0 < len(passed) < len(sets) == 3
    cells = [[f"{f:.3f}"] for f in sums]
    assert causes(played, functions=cells, passed=passed) == []
    assert len(causes(played, functions=[[f"{sums[0] + 0.002:.3f}"], *cells[1:]])) == 1
    assert causes(played, passed=[s for s in sets if s not in passed]) == ["sides_swapped"]
    assert causes(played, functions=[["9"]] * 3, passed=sets)[-1] == "carried"


@pytest.mark.parametrize(("long_series", "counts"), [(False, [2, 3, 1]), (True, [6, 20, 20])])
def test_the_series_are_short_unless_the_teacher_asks(long_series, counts):
    stages = [step.stage for step in LAB.plan(fresh_work(LAB, 0, long_series=long_series))]
    assert [*map(stages.count, ("operation", "forecast", "risk-forecast"))] == counts


def test_the_short_series_sum_up_what_the_long_ones_do():
    short, long = known(long_series=False), known()
    for brief, whole in (("operation-2", "operation-6"), ("conclusions", "conclusions")):
        part = "task" if brief == "conclusions" else "outcome"
        blocks = (getattr(p.step, part)(p.after) for p in (short[brief], long[whole]))
        first, second = ([b for b in own if isinstance(b, Table)] for own in blocks)
        assert first == second


def test_drawn_variants_differ_from_the_examples_and_all_have_a_stricter_second_rule():
    examples = {experiment_of(p.after).rule for p in demonstration(LAB) if p.step.id == "threshold"}
    assert not LAB.is_fit(LAB.example)
    for seed in range(12):
        steps = steps_of(seed)
        experiment = experiment_of(steps["conclusions"].before)
        assert experiment.rule not in examples
        assert experiment.risk_separation > experiment.separation
        asked = [steps[f"forecast-{number}"] for number in (1, 2, 3)]
        assert len({tuple(key_values(p.step, p.before)["ones"]) for p in asked}) == 3


def test_a_variant_of_version_1_keeps_its_steps_and_fields():
    stored = LAB.dump_variant(replace(LAB.example, method="centres"))
    del stored["long_series"], stored["lab_version"]
    assert LAB.load_variant(stored, 1) == known(1)["training"].before.variant
    assert {"operation-6", "forecast-20", "risk-forecast-20"} <= known(1).keys()
    assert not {"method", "logic"} & known(1).keys()
    for played in (known(1)["separation"], known(1)["risk-separation"]):
        assert [*played.step.fields(played.before)] == ["separation"]
        assert "logic" in names(played.step.outcome(played.after), Table)


@pytest.mark.parametrize("method", ["accuracy", "information"])
def test_the_weights_are_not_those_whose_counts_a_search_has_printed(method):
    for seed in range(10):
        played = steps_of(seed, method=method)["weights"]
        work = played.before
        searched = "z" + "₁₂₃₄"[experiment_of(work).feature]
        assert searched not in played.step.fields(work)["weight_one"].label
        old = replace(work, variant=replace(work.variant, lab_version=1))
        assert searched in played.step.fields(old)["weight_one"].label
