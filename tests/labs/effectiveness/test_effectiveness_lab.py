from collections import Counter

import pytest
from django.utils import translation

from labs.effectiveness import keys
from labs.effectiveness.lab import LAB
from labs.effectiveness.variant import RATE_NAMES
from labs.kit import Work, key_values
from labs.kit.playing import fresh_work
from labs.kit.testing import measure_fairness
from tests.labs.effectiveness.solver import SOLVERS


@pytest.fixture(scope="module")
def variants():
    return [fresh_work(LAB, seed).variant for seed in range(100)]


def example(step):
    return key_values(LAB.step(step), Work(LAB.example, LAB.clean_options()))


def test_the_example_is_the_corrected_one_of_paper_7():
    assert example("merging") == {"tolerated": "3", "partial_states": "175"}
    assert example("markov-property") == {"last_rate": "0.0072", "markov": ["A", "D"]}
    found = [float(value) for value in example("effectiveness").values()]
    assert found == pytest.approx([0.090343, 0.004056, 0.977875], abs=5e-7)


def test_the_papers_doubled_stay_is_a_named_mistake():
    mistakes = {m.cause.code: m.value for m in keys.stays(LAB.example)["full_stay"].mistakes}
    assert mistakes["stay_doubled"] == pytest.approx(2 / 0.0102)


def test_the_example_of_paper_12_leaves_inputs_4_and_5():
    assert example("link-matrices") == {"arriving": ["4", "5"], "share": "0.43"}


def test_the_three_state_process_has_the_systems_effectiveness(variants):
    for variant in variants:
        exact = variant.process.effectiveness(variant.efficiencies)
        assert variant.three_states.loss(variant.efficiency) == pytest.approx(1 - exact, rel=5e-4)


def test_the_partial_output_lies_among_the_shares_of_working_blocks(variants):
    for variant in variants:
        working = variant.efficiency * variant.blocks
        assert variant.blocks - variant.tolerated <= working <= variant.blocks - 1


def test_no_choice_can_be_learnt_by_heart(variants):
    best = Counter(keys.best_offer(variant).value for variant in variants)
    assert best.keys() == set(RATE_NAMES)
    assert max(best.values()) < 40
    for ticked in (keys.markov, lambda variant: keys.arriving(variant.damaged)):
        assert max(Counter(tuple(ticked(variant).values) for variant in variants).values()) < 25


def test_every_block_is_wired_until_something_fails(variants):
    for system in (variant.damaged.system for variant in variants):
        assert all(map(all, system.connected()))
        assert all(any(column) for links in system.links for column in zip(*links, strict=True))


@pytest.mark.parametrize("options", [{"offers": 2, "tiers": 5}, {"offers": 5, "tiers": 6}])
def test_edge_options_are_fair_in_russian(options):
    with translation.override("ru"):
        found = measure_fairness(LAB, SOLVERS, range(12), every_run=False, **options)
    assert found.marked_wrong == []
    assert found.mistakes_recognised == found.mistakes_tried
