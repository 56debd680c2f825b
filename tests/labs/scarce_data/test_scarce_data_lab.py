import json
import math
from collections import Counter
from dataclasses import replace
from itertools import combinations, product
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from engine import factors, quality
from engine.sampling import no_progress
from labs.kit import Calculation, Drawing, Table, Text, Work, check, key_values
from labs.kit.playing import fresh_work, keyed_steps, play
from labs.kit.testing import measure_fairness
from labs.kit.working import check_working
from labs.scarce_data.lab import LAB
from labs.scarce_data.shared import voltmeters
from labs.scarce_data.steps.factors import analyse
from labs.scarce_data.steps.priors import try_priors
from labs.scarce_data.steps.structure import simulate_specimen
from tests.labs.scarce_data.solver import SOLVERS

PAPER = json.loads((Path(__file__).parents[2] / "data" / "voltmeters.json").read_text())


def table_in(blocks, name=None):
    return next(b for b in blocks if isinstance(b, Table) and name in (None, b.name))


@pytest.fixture(scope="module")
def example():
    """With the paper's voltmeters, for which the paper has figures."""
    variant = replace(LAB.example, voltmeters=voltmeters.PRINTED)
    return [*play(LAB, Work(variant, LAB.clean_options()), 1)][-1].after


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
def test_the_example_has_the_keys_that_paper_and_pencil_give(example, step, printed):
    found = key_values(LAB.step(step), example).values()
    assert [*map(float, found)] == pytest.approx(printed, rel=2e-4)


def test_the_printed_voltmeters_are_the_papers_and_rank_as_in_it():
    in_ohms = np.array(voltmeters.PRINTED) * [1, 1, 1, 1e6, 1, 1]
    assert in_ohms.tolist() == PAPER["indicators"]
    ranks = quality.ranks(voltmeters.quality_scores(voltmeters.PRINTED))
    assert round(quality.spearman(ranks, PAPER["ranks"]), 3) == 0.996
    assert ranks[0] == PAPER["ranks"][0] == 10


def test_a_right_prior_helps_and_a_wrong_one_only_if_trusted_little(variants):
    for seed, variant in enumerate(variants):
        found = try_priors(variant.blend, 0.5, seed, no_progress)
        assert [*found.right] == sorted(found.right, reverse=True)
        assert found.wrong[found.weights.index(0.1)] < found.right[0] < 1
        assert found.wrong[found.weights.index(0.6)] > 2


def test_the_first_factor_is_the_metrological_one(variants):
    agreement = [
        quality.spearman(analyse(rows).factor, voltmeters.quality_scores(rows))
        for rows in (variant.voltmeters for variant in variants)
    ]
    assert min(agreement) > 0.6
    assert np.median(agreement) > 0.9


def test_the_modulus_is_an_average_and_the_crack_goes_round_the_drawn_inclusions(variants):
    for seed, variant in enumerate(variants[:3]):
        material = variant.material
        found = simulate_specimen(material, seed, no_progress)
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


@pytest.mark.parametrize(
    ("step", "field", "typed", "cause"),
    [
        ("blend", "cdf", "0.34", "wrong_side"),  # 0.4·0.37 + 0.6·(1 + 2·0.3)/5
        ("blend", "cdf", "0.352", "repeat_left_out"),  # 0.4·0.37 + 0.6·1.7/5
        ("blend", "cdf", "0.496", "bound_left_out"),  # 0.4·10.4/20 + 0.6·0.48
        ("blend", "mean", "11.2", "half_width"),  # 0.4·10 + 0.6·12
        ("quantile", "quantile", "17", "not_interpolated"),
        ("quantile", "quantile", "18.5", "from_the_far_corner"),
        ("score", "score", "-1.653", "weights_left_out"),  # 0.301 − 0.4771 − 1.477
        ("score", "score", "1.05", "minus_lost"),
        ("mixture", "share", "0.096", "pi_left_out"),
        ("mixture", "upper", "240", "shares_left_out"),
        ("mixture", "lower", "0.01071", "not_inverted"),
        ("fracture", "barrier", "160", "other_row"),
        ("fracture", "barrier", "180", "other_row"),
        ("fracture", "barrier", "245", "other_row"),
        ("fracture", "barrier", "240", "greedy_path"),
        ("fracture", "probability", "5.139", "power_only"),
    ],
)
def test_a_slip_in_the_example_is_named(example, step, field, typed, cause):
    values = key_values(LAB.step(step), example) | {field: typed}
    assert check(LAB.step(step), example, values).findings[field].cause == cause


def test_the_least_sum_of_any_other_row_has_a_cause(variants):
    step = LAB.step("fracture")
    for variant in variants:
        work, grid, ends = Work(variant, {}), variant.barriers, {}
        for rows in product(range(4), repeat=5):
            if max(abs(np.diff(rows))) <= 1:
                total = sum(grid[row][column] for column, row in enumerate(rows))
                ends[rows[-1]] = min(total, ends.get(rows[-1], math.inf))
        for end in (end for end in ends.values() if end > 1.01 * min(ends.values())):
            found = check(step, work, key_values(step, work) | {"barrier": str(end)})
            assert found.findings["barrier"].cause in {"other_row", "greedy_path", "straight_path"}


def test_the_grid_has_boxes_up_to_the_last_column_that_show_where_a_slip_began(example):
    step = LAB.step("fracture")
    columns = {2: [55, 130, 70, 55], 3: [175, 185, 90, 100], 4: [285, 130, 215, 140]}
    right = {f"sum_{i}_{j}": str(s) for j in columns for i, s in enumerate(columns[j], 1)}
    assert step.checkpoints(example).keys() == {*right, "thermal"}
    assert all(found.right for found in check_working(step, example, right).findings.values())
    slipped = check_working(step, example, {"sum_4_2": "140", "sum_3_3": "105"}).findings
    assert [found.cause for found in slipped.values()] == ["straight_path", "carried"]


@pytest.mark.parametrize(
    ("step", "working"),
    [
        ("score", r"\frac{10 \cdot 0.003}{0.015}"),
        ("score", r"0.1435 \cdot 0.301"),
        ("mixture", r"(1 - 0.3016) \cdot 70 + 0.3016 \cdot 410 = 172.5"),
    ],
)
def test_a_solution_puts_its_numbers_in(example, step, working):
    lines = (b for b in LAB.step(step).solution(example) if isinstance(b, Calculation))
    assert any(working in line.latex for line in lines)


def test_no_two_labels_collide_in_the_plane_of_the_factors(variants):
    step = LAB.step("factors")
    for variant in (LAB.example, *variants):
        work = Work(variant, {})
        work = work.with_result(step.id, step.run_to_json(work, 0, no_progress))
        (plane,) = (b for b in LAB.step("loadings").outcome(work) if isinstance(b, Drawing))
        labels = ElementTree.fromstring(plane.svg).findall(".//{*}text")
        places = [(float(label.get("x")), float(label.get("y"))) for label in labels]
        assert len(places) == 8
        assert all(
            abs(a[0] - b[0]) > 17 or abs(a[1] - b[1]) > 14 for a, b in combinations(places, 2)
        )


@pytest.mark.parametrize(
    ("step", "field", "value", "cause"),
    [
        ("blend", "mean", (35 + 43) / 2, "equal_weights"),
        ("blend", "cdf", (33.5 / 55 + 0.42) / 2, "equal_weights"),
        ("quantile", "quantile", 0.35 * 51.5 + 0.65 * 47.5, "quantiles_blended"),
    ],
)
def test_a_slip_close_to_the_key_gets_its_own_cause(step, field, value, cause):
    """The keys are a mean of 40.2, an F of 0.4862 and a quantile of 48.29."""
    prior = replace(LAB.example.blend.prior, low=7.5, high=62.5)
    blend = replace(
        LAB.example.blend, prior=prior, readings=(40, 40, 40, 45, 50), resolution=5, weight=0.35
    )
    step, work = LAB.step(step), Work(replace(LAB.example, blend=blend, point=41, level=0.8), {})
    typed = key_values(step, work) | {field: f"{value:.4g}"}
    assert check(step, work, typed).findings[field].cause == cause


@pytest.mark.parametrize("readings", [3, 5, 10])
def test_blending_the_two_quantiles_never_passes(readings):
    for seed in range(25):
        work = fresh_work(LAB, seed, readings=readings)
        blend, level = work.variant.blend, work.variant.level
        of_prior = blend.prior.low + level * (blend.prior.high - blend.prior.low)
        of_sample = replace(blend, weight=0).quantile(level)
        typed = f"{blend.weight * of_prior + (1 - blend.weight) * of_sample:.4g}"
        found = check(LAB.step("quantile"), work, {"quantile": typed}).findings["quantile"]
        assert found.cause == "quantiles_blended"


def test_the_note_on_the_bound_of_communality_agrees_with_the_table():
    counts = set()
    for seed in range(60):
        work, step = fresh_work(LAB, seed), LAB.step("factors")
        work = work.with_result(step.id, step.run_to_json(work, 0, no_progress))
        table = table_in(LAB.step("loadings").outcome(work), "loadings")
        shares = [float(row[3].rounded) for row in table.rows]
        assert max(shares) <= 0.995
        said = " ".join(str(block) for block in step.outcome(work) if isinstance(block, Text))
        assert ("more than one indicator" in said) == (shares.count(0.995) > 1)
        counts.add(shares.count(0.995))
    assert counts >= {0, 1, 2}


def test_no_result_of_a_run_is_reported_as_given_data(example):
    for step in ("trust", "loadings", "volume"):
        assert not LAB.step(step).given(example)


def test_an_overlooked_best_value_is_named(example):
    best, second = sorted({row[2] for row in example.variant.voltmeters})[:2]
    typed = {"score": f"{-0.9635 + 0.583 * math.log10(second / best):.4f}"}
    assert check(LAB.step("score"), example, typed).findings["score"].cause == "best_overlooked"


def test_an_overlooked_way_into_a_cell_is_named(example):
    """Row 2 of column 2 has a barrier of 110, and its ways in have the sums 20, 45 and 30."""
    found = check_working(LAB.step("fracture"), example, {"sum_2_2": "140"}).findings
    assert found["sum_2_2"].cause == "way_overlooked"


def readings_of(work, seed):
    """Each step that reads a run: the work before it, and its keys as numbers."""
    return {
        p.step.id: (p.before, [*map(float, key_values(p.step, p.before).values())])
        for p in keyed_steps(LAB, work, seed)
        if p.step.since == 2
    }


@pytest.mark.parametrize("seed", range(4))
def test_each_reading_agrees_with_what_its_run_shows(seed):
    found = readings_of(fresh_work(LAB, seed), seed)
    work, (best, least) = found["trust"]
    curve = LAB.step("priors").result(work)
    assert best == pytest.approx(curve.weights[np.argmin(curve.wrong)], abs=0.03)
    assert least == pytest.approx(min(curve.wrong), rel=0.03)

    work, (correlation, turned) = found["loadings"]
    j, k = ("₁₂₃₄₅₆".index(row[0][1]) for row in table_in(LAB.step("loadings").task(work)).rows)
    fit = LAB.step("factors").result(work)
    after = factors.rotate(fit.loadings, fit.turn)
    assert [correlation, turned] == pytest.approx([after[j] @ after[k], after[j, 0]], abs=0.002)

    work, (side, _count) = found["volume"]
    specimen = LAB.step("structure").result(work)
    assert 0.005 * side == pytest.approx(specimen.gaps[15] * specimen.sides[15], rel=0.15)
    assert side > specimen.sides[-1]


def test_a_slip_in_reading_a_run_is_named(example):
    def cause(step, field, value):
        values = key_values(LAB.step(step), example) | {field: f"{value:.4g}"}
        return check(LAB.step(step), example, values).findings[field].cause

    def given(step):
        return [float(row[1].rounded) for row in table_in(LAB.step(step).task(example)).rows]

    sample, prior = given("trust")
    assert cause("trust", "trust", prior / (sample + prior)) == "weights_swapped"
    assert cause("trust", "error", 2 * sample * prior / (sample + prior)) == "weights_not_squared"
    assert cause("loadings", "correlation", math.prod(given("loadings"))) == "one_factor"
    side, scatter, *_ = given("volume")
    assert cause("volume", "side", side * (scatter / 0.005) ** 2) == "side_as_count"


def test_students_with_the_papers_voltmeters_share_neither_the_example_nor_one_question():
    works = [fresh_work(LAB, seed, voltmeters="printed") for seed in range(30)]
    assert not {*LAB.example.voltmeters} & {*voltmeters.PRINTED}
    result = LAB.step("factors").run_to_json(works[0], 0, no_progress)
    keys = [key_values(LAB.step("loadings"), w.with_result("factors", result)) for w in works]
    assert max(Counter(map(str, keys)).values()) <= len(works) / 4


def test_no_drawn_variant_has_the_examples_sample_material_or_shift(variants):
    assert not LAB.is_fit(replace(variants[0], blend=LAB.example.blend))
    assert not LAB.is_fit(replace(variants[0], material=LAB.example.material))
    assert LAB.example.shift not in {fresh_work(LAB, seed).variant.shift for seed in range(40)}


def test_work_of_the_first_version_keeps_its_shift_and_sees_the_turn_with_the_run():
    stored = LAB.dump_variant(LAB.example)
    del stored["shift"], stored["lab_version"]
    work = Work(LAB.load_variant(stored, 1), {})
    played = {p.step.id: p for p in keyed_steps(LAB, work, 1)}
    assert work.variant.shift == 0.5
    assert not played.keys() & {"trust", "loadings", "volume"}
    assert any(isinstance(b, Drawing) for b in LAB.step("factors").outcome(played["score"].after))
    assert len(LAB.step("conclusions").questions(played["conclusions"].before)) == 3
