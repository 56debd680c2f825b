import json
import math
from pathlib import Path

import numpy as np
import pytest

from engine import quality
from engine.sampling import no_progress
from labs.kit import Drawing, key_values
from labs.kit.playing import demonstration, fresh_work
from labs.kit.testing import measure_fairness
from labs.scarce_data import runs, voltmeters
from labs.scarce_data.lab import LAB
from tests.labs.scarce_data.solver import SOLVERS

PAPER = json.loads((Path(__file__).parents[2] / "data" / "voltmeters.json").read_text())


@pytest.fixture(scope="module")
def example():
    return demonstration(LAB)[-1].after


@pytest.fixture(scope="module")
def variants():
    return [fresh_work(LAB, seed).variant for seed in range(10)]


@pytest.mark.parametrize(
    ("step", "printed"),
    [
        ("blend", [0.436, 12.4]),
        ("quantile", [17.5]),
        ("score", [-0.9635]),
        ("mixture", [0.3016, 172.54, 93.35]),
        ("fracture", [155, 0.005863]),
    ],
)
def test_the_demonstration_is_the_theory_pages_example(example, step, printed):
    found = key_values(LAB.step(step), example).values()
    assert [*map(float, found)] == pytest.approx(printed, rel=2e-4)


def test_the_printed_voltmeters_are_the_papers_and_rank_as_in_it():
    in_ohms = np.array(voltmeters.PRINTED) * [1, 1, 1, 1e6, 1, 1]
    assert in_ohms.tolist() == PAPER["indicators"]
    ranks = quality.ranks(voltmeters.quality_scores(voltmeters.PRINTED))
    assert round(quality.spearman(ranks, PAPER["ranks"]), 3) == 0.996


def test_a_right_prior_helps_and_a_wrong_one_only_if_trusted_little(variants):
    for seed, variant in enumerate(variants):
        found = runs.try_priors(variant.blend, seed, no_progress)
        assert [*found.right] == sorted(found.right, reverse=True)
        assert found.wrong[found.weights.index(0.1)] < found.right[0] < 1
        assert found.wrong[found.weights.index(0.6)] > 2


def test_the_first_factor_is_the_metrological_one(variants):
    agreement = [
        quality.spearman(runs.analyse(rows).factor, voltmeters.quality_scores(rows))
        for rows in (variant.voltmeters for variant in variants)
    ]
    assert min(agreement) > 0.6
    assert np.median(agreement) > 0.9


def test_the_modulus_is_an_average_and_the_crack_goes_round_the_drawn_inclusions(variants):
    for seed, variant in enumerate(variants[:3]):
        material = variant.material
        found = runs.simulate_specimen(material, seed, no_progress)
        step = material.inclusion_modulus - material.matrix_modulus
        assert found.modulus == pytest.approx(
            material.matrix_modulus + material.share * step, 0.005
        )
        assert found.gaps[0] > 0.05 > found.gaps[-1]
        assert 1 <= found.weakest <= found.best_straight < found.mean_straight
        crack = [(row + 0.5, column + 0.5) for column, row in enumerate(found.path)]
        nearest = min(math.dist(cell, centre) for cell in crack for centre in found.centres)
        assert nearest > material.diameter / 2 - 0.5


def test_drawings_and_results_are_small(example):
    blocks = [block for step in LAB.steps for block in step.outcome(example)]
    sizes = [len(block.svg) for block in blocks if isinstance(block, Drawing)]
    assert len(sizes) == 3
    assert max(sizes) < 6000
    assert len(json.dumps(example.results)) < 8000


@pytest.mark.parametrize(
    "options",
    [
        {"readings": 3, "crack_columns": 4, "voltmeters": "printed"},
        {"readings": 10, "crack_columns": 7},
    ],
)
def test_honest_work_passes_at_the_ends_of_the_options(options):
    found = measure_fairness(LAB, SOLVERS, range(8), every_run=False, **options)
    assert found.marked_wrong == []
    assert found.mistakes_recognised == found.mistakes_tried
