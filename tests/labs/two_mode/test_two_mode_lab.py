from collections import Counter
from dataclasses import astuple

import pytest

from labs.kit.playing import demonstration, fresh_work
from labs.kit.testing import measure_fairness
from labs.two_mode import bridge, keys
from labs.two_mode.lab import LAB
from labs.two_mode.variant import Element
from tests.labs.two_mode.solver import SOLVERS

THEORY = {
    "series": {"reliability": 0.765, "false_signal": 0.047},
    "parallel": {"reliability": 0.919, "false_signal": 0.069},
    "conditioning": {"good_link": 0.8248, "silent_link": 0.8109, "reliability": 0.8058},
    "star": {"both_inputs": 0.83275, "upper_arm": 0.01908, "lower_arm": 0.03544, "stem": 0.8801},
    "star-bridge": {"no_signal": 0.03887, "false_signal": 0.1553},
    "channels": {"count": 4, "reliability": 0.9015},
}


def test_the_demonstration_is_the_theory_pages_example():
    answers = demonstration(LAB)[-1].after.answers
    assert keys.is_fit(LAB.example)
    for step, expected in THEORY.items():
        found = {name: float(value) for name, value in answers[step].items()}
        assert found == pytest.approx(expected, rel=3e-4)


def test_all_three_methods_give_the_reference_bridge():
    blocks = [Element(0.9, 0.8).modes] * 5
    expected, census = (0.8912916, 0.01323136, 0.09547704), bridge.by_all_states(blocks)
    assert bridge.by_conditioning(blocks) == pytest.approx(expected[0])
    assert astuple(bridge.by_star(blocks)) == pytest.approx(expected)
    assert astuple(census.totals) == pytest.approx(expected)
    assert [sum(counts.values()) for counts in census.counts] == [1, 10, 40, 80, 80, 32]
    assert census.counts[1] == {"good": 5, "active": 5}


def test_variants_differ_in_whether_the_link_pays_and_in_the_best_number_of_channels():
    variants = [fresh_work(LAB, seed).variant for seed in range(100)]
    blocks = [variant.modes for variant in variants]
    pays = sum(bridge.by_conditioning(b) > bridge.without_link(b).reliability for b in blocks)
    assert 15 < pays < 85
    best = Counter(keys.channels(variant)["count"].value for variant in variants)
    assert len(best) >= 4
    assert max(best.values()) < 60


@pytest.mark.parametrize(
    "options", [{"alike": True}, {"failures": "even"}, {"alike": True, "failures": "even"}]
)
def test_honest_work_passes_with_other_options(options):
    found = measure_fairness(LAB, SOLVERS, range(5), every_run=False, **options)
    assert found.marked_wrong == []
    assert found.mistakes_recognised == found.mistakes_tried
