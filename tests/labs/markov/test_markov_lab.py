import math
import re
from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest
from django.utils import translation

from engine import markov
from engine.sampling import no_progress
from labs.kit import Chart, Drawing, Work, check, key_values
from labs.kit.playing import fresh_work
from labs.kit.testing import measure_fairness
from labs.kit.working import check_working
from labs.markov.lab import LAB
from labs.markov.shared.systems import SYSTEMS, Data
from labs.markov.steps import availability, first_failure, simulation, trees
from labs.markov.theory import FIGURES
from labs.markov.variant import Variant
from relialab.rendering.html import blocks_html
from tests.labs.student import solvers_of

EXAMPLES = [LAB.example, *(other.variant for other in LAB.other_examples)]
CASES = {
    variant.system_name: variant
    for variant in (
        Variant("one-crew", Data(0.01, 0.005, 10, 20), "2", "3", moment=450),
        Variant("common-cause", Data(0.01, 0.002, 10, 25), "2", "3"),
        Variant("two-crews", Data(0.01, 0.006, 10, 25, overload=1.5), "2", "3"),
        Variant("comparator", Data(0.01, 0.005, 10, 20, lambda_3=0.001, tau_3=8), "4", "5"),
        *EXAMPLES,
    )
}


def work_on(system, version=2, **answers):
    return Work(replace(CASES[system], lab_version=version), LAB.clean_options(), answers=answers)


def findings(system, step_id, work=None, **values):
    step, work = LAB.step(step_id), work or work_on(system)
    return check(step, work, key_values(step, work) | values).findings


def test_the_system_of_paper_4_has_the_numbers_found_by_hand():
    example = CASES["one-crew"]
    assert LAB.is_fit(example)
    assert list(example.weights.values()) == [3.125e-5, 3.25e-6, 2.875e-6, 1.625e-7, 5.75e-7]
    assert availability.unavailability(example).value == pytest.approx(0.01935, abs=5e-6)
    assert first_failure.numerator(example).value == pytest.approx(0.007425)
    assert first_failure.mean_time(example).value == pytest.approx(900)
    assert example.like_states == [("2", "3"), ("4", "5")]


def test_the_paths_and_loops_are_written_out():
    chain = CASES["one-crew"].chain
    assert trees.by_paths(chain, "2").general.replace(r"\, ", " ") == (
        "a_{12} b_3 b_4 b_5 + a_{13} a_{35} a_{52} b_4"
    )
    assert first_failure.by_loops(chain).general.replace(r"\, ", " ") == (
        "b_1 b_2 b_3 - a_{12} a_{21} b_3 - a_{13} a_{31} b_2"
    )


@pytest.mark.parametrize("system", CASES)
def test_paths_and_loops_give_what_trees_give(system):
    chain = CASES[system].chain
    for state in chain.states:
        assert float(trees.by_paths(chain, state)) == pytest.approx(
            markov.tree_weight(chain, state)
        )
    by_trees = LAB.step("first-failure").checkpoints(work_on(system))["determinant"].quantity
    assert float(first_failure.by_loops(chain)) == pytest.approx(float(by_trees))


@pytest.mark.parametrize("system", SYSTEMS)
def test_the_hand_methods_agree_with_the_solver_and_the_simulation(system):
    work = fresh_work(LAB, 1, system=system)
    variant, chain = work.variant, work.variant.chain
    down, life = markov.long_run(chain).unavailability, markov.mean_time_to_failure(chain)
    assert availability.unavailability(variant).value == pytest.approx(down, rel=1e-3)
    assert first_failure.mean_time(variant).value == pytest.approx(life)

    found = simulation.simulate(variant, 2000, 1, no_progress)
    assert found.mean_time == pytest.approx(life, abs=4 * found.standard_error)
    assert 1 - found.availability.exact[-1] == pytest.approx(down, rel=0.05)
    for curve, error in ((found.availability, 0.015), (found.reliability, 0.04)):
        assert curve.simulated == pytest.approx(curve.exact, abs=error)

    predicted = key_values(LAB.step("prediction"), work)
    assert found.unfailed == pytest.approx(float(predicted["unfailed"]), abs=0.05)
    down = (1 - found.working) / (1 - found.unfailed)
    assert down == pytest.approx(float(predicted["down"]), abs=0.03)


@pytest.mark.parametrize("system", SYSTEMS)
def test_every_system_is_shown_in_russian(system):
    work = fresh_work(LAB, 2, system=system)
    with translation.override("ru"):
        for step in (step for step in LAB.steps if step.is_skippable):
            page = blocks_html([*step.given(work), *step.task(work), *step.outcome(work)])
            assert "channel" not in page.lower()


def test_quick_repair_is_as_fair():
    found = measure_fairness(LAB, solvers_of(LAB), range(15), every_run=False, repair="quick")
    assert found.marked_wrong == []
    assert found.mistakes_recognised == found.mistakes_tried


@pytest.mark.parametrize("repair", ["slow", "quick"])
def test_no_other_share_of_the_trajectories_passes_for_the_predicted_ones(repair):
    for seed in range(25):
        work = fresh_work(LAB, seed, repair=repair)
        chain = work.variant.chain
        down = markov.long_run(chain).unavailability
        never = math.exp(-work.variant.moment / markov.mean_time_to_failure(chain))
        for wrong in (1 - never, 1 - down - never, down, down / never):
            found = findings(None, "prediction", work, unfailed=wrong, down=wrong)
            assert not found["unfailed"].right
            assert not found["down"].right


def test_only_the_wrong_rates_are_marked_each_with_its_cause():
    """Version 1 asks for 12, 13, 21, 24, 31, 34, 42 and 43; τ₁ = 10 h, τ₂ = 25 h and k = 1.5."""
    typed = ["0.015", "0.006", "10", "0.006", "1/25", "0.015", "0.1", "0.1"]
    cells = findings("two-crews", "rates", work_on("two-crews", version=1), rates=typed)[
        "rates"
    ].cells
    assert {row: cell.cause for (row, _), cell in cells.items()} == {
        0: "overload_too_early",
        2: "time_for_rate",
        3: "overload_left_out",
        6: "wrong_event",
    }


def test_a_time_typed_for_any_repair_rate_is_named():
    for seed in range(40):
        work = fresh_work(LAB, seed)
        variant, step = work.variant, LAB.step("rates")
        times = {"μ₁": variant.data.tau_1, "μ₂": variant.data.tau_2, "μ₃": variant.data.tau_3}
        labels, typed = (
            [label for a, b, label in variant.system.arcs if (a, b) in variant.system.asked],
            key_values(step, work)["rates"],
        )
        typed = [
            [times[label]] if label in times else row
            for label, row in zip(labels, typed, strict=True)
        ]
        cells = check(step, work, {"rates": typed}).findings["rates"].cells
        assert {row: cell.cause for (row, _), cell in cells.items()} == {
            row: "time_for_rate" for row, label in enumerate(labels) if label in times
        }


@pytest.mark.parametrize(
    ("system", "step", "field", "value", "cause"),
    [
        # State 2 of the square has four trees, and eight choices of arrows.
        ("two-crews", "trees", "lightest", 0.01 * 0.015 * 0.04, "lighter_tree"),
        ("two-crews", "trees", "lightest", 0.006 * 0.04 * 0.04, "loops_counted"),
        # They weigh 6.56·10⁻⁵. One choice with the loop 3 → 4 → 3 is added, or one with 1 → 3 → 1.
        ("two-crews", "trees", "weight", 6.56e-5 + 0.01 * 0.015 * 0.1, "loops_counted"),
        ("two-crews", "trees", "weight", 6.56e-5 + 0.006 * 0.04 * 0.04, "loops_counted"),
        ("one-crew", "symmetry", "weight", 3.25e-6, "same_weight"),
        # With one crew, state 5 has a single way out, at 0.05 per hour.
        ("one-crew", "trees", "weight", 3.25e-6 / 0.05, "state_left_out"),
        ("one-crew", "symmetry", "weight", 0.005 * 0.005 * 0.1 * 0.05, "term_missed"),
        # Of the four trees of Δ, two have a single arrow into F: 2.5·10⁻⁶ and 5·10⁻⁶.
        ("one-crew", "first-failure", "mean_time", 0.007425 / 7.5e-6, "one_into_root"),
        # With the comparator, the weights are to one another as 3125, 325, 287.5, 16.25, 57.5, 25.
        ("comparator", "availability", "unavailability", 73.75 / 3836.25, "failed_state_missed"),
        ("comparator", "availability", "unavailability", 82.5 / 3820, "failed_state_missed"),
        ("comparator", "availability", "availability", 1 - 41.25 / 3836.25, "failed_state_missed"),
        ("comparator", "first-failure", "mean_time", 900, "direct_failure_missed"),
        ("one-crew", "first-failure", "numerator", 1.015, "aside_left_out"),
        ("one-crew", "first-failure", "numerator", 0.0063 + 0.0006, "path_missed"),
        ("one-crew", "first-failure", "mean_time", 0.007425 / 7.75e-6, "tree_missed"),
        ("one-crew", "first-failure", "mean_time", 1 / 900, "ratio_inverted"),
        # The moment is half of T₁, and A = 0.98065.
        ("one-crew", "prediction", "unfailed", 0.98065, "working_for_unfailed"),
        ("one-crew", "prediction", "unfailed", 0.5, "straight_fall"),
        ("one-crew", "prediction", "unfailed", math.exp(-2), "times_swapped"),
        ("one-crew", "prediction", "down", 1 - math.exp(-0.5), "all_that_failed"),
        ("one-crew", "prediction", "down", 0.01935, "share_of_all"),
        ("one-crew", "prediction", "down", 0.01935 / 0.39347, None),
        ("one-crew", "prediction", "down", 0.01935 / 0.60653, "share_of_unfailed"),
    ],
)
def test_a_slip_gets_its_cause(system, step, field, value, cause):
    assert findings(system, step, **{field: value})[field].cause == cause


@pytest.mark.parametrize(("count", "cause"), [(3, "tree_missed"), (4, None), (5, "loops_counted")])
def test_the_trees_are_counted_in_a_box_and_in_version_1_in_the_answer(count, cause):
    checked = check_working(LAB.step("trees"), work_on("two-crews"), {"count": count})
    old = findings("two-crews", "trees", work_on("two-crews", version=1), count=count)
    assert checked.findings["count"].cause == old["count"].cause == cause


def test_the_determinant_has_a_box():
    """For one crew, Δ = λ₁λ₂(λ₁ + λ₂ + μ₁ + μ₂)."""

    def box(value):
        checked = check_working(
            LAB.step("first-failure"), work_on("one-crew"), {"determinant": value}
        )
        return checked.findings["determinant"]

    assert box(0.01 * 0.005 * (0.01 + 0.005 + 0.1 + 0.05)).right
    assert box(0.015 * 0.105 * 0.06).cause == "loops_left_out"


def test_a_weight_follows_from_ones_own_accepted_rates():
    """In version 1, every rate is 0.9 % high, so a product of four is 3.6 % high."""
    rates = [[f"{1.009 * rate:.6g}"] for rate in (0.01, 0.005, 0.1, 0.005, 0.05, 0.01, 0.1, 0.05)]
    work, weight = work_on("one-crew", version=1, rates={"rates": rates}), 3.25e-6 * 1.009**4
    assert findings("one-crew", "trees", work, weight=weight)["weight"].right
    assert not findings("one-crew", "trees", weight=weight)["weight"].right


def test_a_weight_follows_from_the_three_rates_that_one_gave():
    """The rates 24, 35 and 52 are 0.9 % high, and C₂ = a₄₃a₅₂(a₁₂a₃₁ + a₁₂a₃₅ + a₁₃a₃₅)."""
    work = work_on("one-crew", rates={"rates": [["0.005045"], ["0.01009"], ["0.05045"]]})
    weight = 1.005 * 0.1 * 0.05045 * (0.01 * 0.05 + 0.015 * 0.01009)
    assert findings("one-crew", "trees", work, weight=weight)["weight"].right
    assert not findings("one-crew", "trees", weight=weight)["weight"].right


def shape(arcs):
    """The same for any two graphs that differ only in the numbers of their states."""
    states = sorted({state for arc in arcs for state in arc})
    return min(
        tuple(sorted((order.index(a), order.index(b)) for a, b in arcs))
        for order in permutations(states)
    )


def test_no_variant_has_the_graph_of_an_example_or_of_the_theory():
    in_theory = re.findall(r"(\d)\s→\s(\d)", FIGURES["graph"]().description)
    solved = {shape(in_theory), *(shape(example.chain.rates) for example in EXAMPLES)}
    drawn = {shape(fresh_work(LAB, seed).variant.chain.rates) for seed in range(20)}
    assert (len(solved), len(drawn), solved & drawn) == (3, len(SYSTEMS), set())


def test_no_variant_has_a_solved_graph_until_the_first_failure():
    def merged(blocks):
        (drawing,) = (b for b in blocks if isinstance(b, Drawing) and b.name == "merged")
        return shape(re.findall(r"(\w)\s→\s(\w)", drawing.description))

    step = LAB.step("first-failure")
    solved = {merged(LAB.theory()), merged(step.task(work_on(LAB.example.system_name)))}
    assert not solved & {merged(step.task(work_on(system))) for system in SYSTEMS}
    assert not any(step.id in other.steps for other in LAB.other_examples)


def test_the_theorys_time_to_failure_solves_the_equations_of_the_mean_times():
    """Each state's outflow times its time is 1, plus the rates times the next states' times."""
    equations = [[0.031, -0.03, 0], [-0.1, 0.121, -0.02], [-0.05, 0, 0.061]]
    *_, time = FIGURES["time-to-failure"]()
    assert float(time) == pytest.approx(np.linalg.solve(equations, [1, 1, 1])[0])
    assert float(FIGURES["by-loops"]()) == pytest.approx(np.linalg.det(equations))


def test_the_examples_show_every_kind_of_rate_and_of_failure():
    asked = {
        label
        for example in EXAMPLES
        for a, b, label in example.system.arcs
        if (a, b) in example.system.asked
    }
    assert {"λ₁", "2λ₁", "kλ₂+λ₃", "μ₂"} <= asked
    assert [len(example.failed) for example in EXAMPLES] == [2, 1]
    assert [("1", "4") in example.chain.rates for example in EXAMPLES] == [False, True]
    assert all(map(LAB.is_fit, EXAMPLES))


def test_the_theory_draws_the_graph_its_trees_and_its_loops():
    drawn = [block.name for block in LAB.theory() if isinstance(block, Drawing | Chart)]
    assert drawn == ["graph", "curves", "tree-1", "tree-2", "loop-3", "loop-4", "merged"]
