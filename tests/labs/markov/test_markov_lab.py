import pytest
from django.utils import translation

from engine import markov
from engine.sampling import no_progress
from labs.kit.playing import fresh_work
from labs.kit.testing import measure_fairness
from labs.markov import formulas, keys, simulation
from labs.markov.lab import LAB
from labs.markov.systems import SYSTEMS
from relialab.rendering.html import blocks_html
from tests.labs.student import solvers_of


def test_the_example_has_the_theory_pages_numbers():
    example = LAB.example
    assert keys.is_fit(example)
    assert list(example.weights.values()) == [3.125e-5, 3.25e-6, 2.875e-6, 1.625e-7, 5.75e-7]
    assert keys.unavailability(example).value == pytest.approx(0.01935, abs=5e-6)
    assert keys.numerator(example).value == pytest.approx(0.007425)
    assert keys.mean_time(example).value == pytest.approx(900)
    assert example.like_states == [("2", "3"), ("4", "5")]


def test_the_paths_and_loops_are_written_out():
    assert formulas.by_paths(LAB.example).latex == (
        r"C_2 = a_{12} b_3b_4b_5 \quad + a_{13}a_{35}a_{52} b_4 \quad = 3.25\cdot 10^{-6}"
    )
    assert r"b_1b_2b_3 \quad - a_{12}a_{21}b_3 \quad - a_{13}a_{31}b_2" in (
        formulas.mean_time(LAB.example)[3].latex
    )


@pytest.mark.parametrize("system", SYSTEMS)
def test_the_hand_methods_agree_with_the_solver_and_the_simulation(system):
    work = fresh_work(LAB, 1, system=system)
    variant, chain = work.variant, work.variant.chain
    down, life = markov.long_run(chain).unavailability, markov.mean_time_to_failure(chain)
    assert keys.unavailability(variant).value == pytest.approx(down, rel=1e-3)
    assert keys.mean_time(variant).value == pytest.approx(life)

    found = simulation.run(variant, 2000, 1, no_progress)
    assert found.mean_time == pytest.approx(life, abs=4 * found.standard_error)
    assert 1 - found.availability.exact[-1] == pytest.approx(down, rel=0.05)
    for curve, error in ((found.availability, 0.015), (found.reliability, 0.04)):
        assert curve.simulated == pytest.approx(curve.exact, abs=error)


@pytest.mark.parametrize("system", SYSTEMS)
def test_every_system_is_shown_in_russian(system):
    work = fresh_work(LAB, 2, system=system)
    with translation.override("ru"):
        for step in (step for step in LAB.steps if step.hand):
            page = blocks_html([*step.given(work), *step.task(work), *step.outcome(work)])
            assert "channel" not in page.lower()


def test_quick_repair_is_as_fair():
    found = measure_fairness(LAB, solvers_of(LAB), range(15), every_run=False, repair="quick")
    assert found.marked_wrong == []
    assert found.mistakes_recognised == found.mistakes_tried
