from collections import Counter
from dataclasses import replace

import pytest
from django.utils import translation

from labs.effectiveness.lab import LAB
from labs.effectiveness.steps.improvement import best_offer
from labs.effectiveness.steps.link_matrices import arriving_key
from labs.effectiveness.variant import RATE_NAMES
from labs.kit import Calculation, Work, check, key_values
from labs.kit.playing import fresh_work
from labs.kit.testing import measure_fairness
from labs.kit.working import check_working
from tests.labs.effectiveness.solver import SOLVERS


@pytest.fixture(scope="module")
def variants():
    return [fresh_work(LAB, seed).variant for seed in range(100)]


PAPER = Work(replace(LAB.example, level=0.7), LAB.clean_options())
"""Paper 7's system, which is the example's with k = 3."""
STRAINED = Work(
    replace(LAB.example, level=0.8, block_rate=0.01, central_rate=0.01), LAB.clean_options()
)
"""With k = 2: q₁ = 0.09/0.2 and q₂ = 0.08/0.19, so Ω = 0.1895, τ₁ = 7.368 and p₁₂ = 0.2632.

Also τ₀ = 9.091 and p₀₂ = 1/11, so a cycle spends 9.091, 6.699 and 6.603 h in 0′, 1′ and 2′.
"""
OLD = Work(replace(LAB.example, lab_version=1), LAB.clean_options())
RUN = PAPER.with_result(
    "simulation",
    {"cycles": 1000, "probabilities": [], "effectiveness": 0.9767, "error": 0.00102, "history": []},
)
"""The calculated W is shown as 0.9779, so the gap is 0.0012. The margin is 0.002."""


def of_paper(step):
    return key_values(LAB.step(step), PAPER)


def findings(step_id, work=PAPER, **values):
    step = LAB.step(step_id)
    return check(step, work, key_values(step, work) | values).findings


def test_paper_7_has_its_corrected_numbers():
    assert of_paper("merging") == {"tolerated": "3", "partial_states": "175"}
    assert [*of_paper("markov-property").values()] == ["0.0072", "10", "5"]
    assert key_values(LAB.step("markov-property"), OLD)["markov"] == ["A", "D"]
    found = [float(value) for value in of_paper("effectiveness").values()]
    assert found == pytest.approx([0.090343, 0.004056, 0.977875], abs=5e-7)


def test_the_papers_doubled_stay_is_a_named_mistake():
    assert findings("stays", full_stay=2 / 0.0102)["full_stay"].cause == "stay_doubled"


def test_the_example_of_paper_12_leaves_inputs_4_and_5():
    assert of_paper("link-matrices") == {"arriving": ["4", "5"], "share": "0.43"}


def test_the_three_state_process_has_the_systems_effectiveness(variants):
    for variant in variants:
        exact = variant.process.effectiveness(variant.efficiencies)
        assert variant.three_states.loss(variant.efficiency) == pytest.approx(1 - exact, rel=5e-4)


def test_the_partial_output_lies_among_the_shares_of_working_blocks(variants):
    for variant in variants:
        working = variant.efficiency * variant.blocks
        assert variant.blocks - variant.tolerated <= working <= variant.blocks - 1


def test_no_choice_can_be_learnt_by_heart(variants):
    best = Counter(best_offer(variant).value for variant in variants)
    assert best.keys() == set(RATE_NAMES)
    assert max(best.values()) < 40
    ticked = Counter(tuple(arriving_key(variant.damaged).values) for variant in variants)
    assert max(ticked.values()) < 25


def test_no_variant_has_the_examples_graph_offers_or_inputs(variants):
    for variant in variants:
        assert variant.blocks != 10
        assert variant.tolerated != LAB.example.tolerated
        assert {offer.rate for offer in variant.offers} != {o.rate for o in LAB.example.offers}
        assert variant.damaged.arriving != [4, 5]


def test_one_small_system_in_three_stays_markov_and_no_other_has_its_rate(variants):
    places = set()
    for *tested, last in (variant.chains for variant in variants):
        (markov,) = (chain for chain in tested if chain.stays_markov)
        totals = [sum(rates[1:]) for chain in tested for rates in (chain.from_a, chain.from_b)]
        assert totals.count(sum(markov.from_a[1:])) == 2
        assert last.stays_markov
        assert last.from_a != last.from_b
        places.add(tested.index(markov))
    assert places == {0, 1, 2}


def test_leaving_out_the_central_block_never_passes(variants):
    for variant in variants:
        work, m, rate = Work(variant, {}), variant.blocks, variant.block_rate
        partial = (1 - variant.system.exhaustion) / variant.partial_repair
        found = findings("stays", work, full_stay=1 / (m * rate), partial_stay=partial)
        found |= findings("markov-property", work, last_rate=(m - variant.tolerated) * rate)
        assert not any(found[name].right for name in ("full_stay", "partial_stay", "last_rate"))


def test_wrong_inputs_are_not_told_how_near_they_are():
    found = findings("link-matrices", arriving=["1", "4"])["arriving"]
    assert (found.cause, found.details) == ("trace_again", {})


def test_an_offer_that_goes_with_ones_wrong_loss_is_not_a_second_mistake():
    """With μ₂ = 0.1 the weights are 0.010024, 0.001 and 0.00002245."""
    found = findings("improvement", best="full_repair", loss=0.00022245 / 0.01104645)
    assert [finding.cause for finding in found.values()] == ["carried", "other_offer"]
    assert findings("improvement", best="full_repair", loss=0.5)["best"].cause != "carried"


def test_the_run_is_read_from_its_printed_figures():
    assert key_values(LAB.step("scatter"), RUN) == {"ratio": "0.6", "cycles": "16000"}
    level = RUN.with_result("simulation", RUN.results["simulation"] | {"effectiveness": 0.9779})
    assert findings("scatter", level, ratio=0)["ratio"].right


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


def jump_with(omega):
    return omega + 0.01 * (1 - omega) / 0.11


@pytest.mark.parametrize(
    ("work", "step", "field", "value", "cause"),
    [
        (PAPER, "merging", "partial_states", 10 + 90 + 720, "order_counted"),
        (PAPER, "merging", "partial_states", 3, "counts_only"),
        (PAPER, "markov-property", "last_rate", 0.0082, "working_miscounted"),
        (STRAINED, "stays", "full_stay", 0.11, "rate_not_inverted"),
        (STRAINED, "stays", "partial_stay", 10, "repair_only"),
        (STRAINED, "stays", "further_failure", jump_with(0.45), "factor_missed"),
        (STRAINED, "stays", "further_failure", jump_with(0.45 / 2.1), "factors_from_zero"),
        (STRAINED, "stays", "further_failure", jump_with(1 / 2.1**2), "failed_fail_again"),
        (STRAINED, "effectiveness", "failed", 1.818 / (9.091 + 6.699 + 1.818), "direct_only"),
        (
            STRAINED,
            "effectiveness",
            "effectiveness",
            (9.091 + 0.2 * 6.699) / 22.39,
            "shares_swapped",
        ),
        (PAPER, "link-matrices", "arriving", ["1", "2", "3", "6"], "lost_counted"),
        (PAPER, "link-matrices", "share", 0.57, "lost_counted"),
        (PAPER, "merging", "tolerated", 6, "working_counted"),
        (OLD, "markov-property", "markov", ["own", "A", "D"], "own_system"),
        (OLD, "markov-property", "markov", ["own"], "own_system"),
        (STRAINED, "stays", "partial_stay", (1 - 0.45 - 0.08 / 0.19) / 0.11, "factors_added"),
        (STRAINED, "effectiveness", "failed", 20 / 22.39, "visits_left_out"),
        (PAPER, "improvement", "loss", 0.022125 - 0.018763, "gain_for_loss"),
        (PAPER, "markov-property", "merged_rate", 11, "repairs_not_compared"),
        (PAPER, "markov-property", "merged_rate", 17, "totals_compared"),
        (PAPER, "markov-property", "merged_rate", 20, "both_states_added"),
        (PAPER, "markov-property", "missing_rate", 11, "arrows_compared"),
        (PAPER, "markov-property", "missing_rate", 9, "inner_arrow"),
        (RUN, "scatter", "ratio", 0.3, "whole_width"),
        (RUN, "scatter", "ratio", 1.667, "margin_over_gap"),
        (RUN, "scatter", "cycles", 4000, "not_squared"),
        (RUN, "scatter", "cycles", 2000, "root_for_square"),
        (RUN, "scatter", "cycles", 62.5, "fewer_cycles"),
    ],
)
def test_a_slip_gets_its_cause(work, step, field, value, cause):
    assert findings(step, work, **{field: value})[field].cause == cause


def test_the_states_counted_for_a_wrong_limit_are_not_a_second_mistake():
    found = findings("merging", tolerated=4, partial_states=10 + 45 + 120 + 210)
    assert [finding.cause for finding in found.values()] == ["one_too_many", "carried"]
    assert not findings("merging", tolerated=10**15, partial_states=1)["tolerated"].right


def test_the_boxes_follow_the_working_of_a_partial_stay():
    boxes = {"leaving": 0.11, "first_factor": 0.45, "exhaustion": 0.45 + 0.08 / 0.19}
    found = check_working(LAB.step("stays"), STRAINED, boxes).findings
    assert [finding.cause for finding in found.values()] == [None, None, "factors_added"]
    assert [finding.right for finding in found.values()] == [True, True, False]


def test_the_effectiveness_follows_from_ones_own_share_of_time():
    """π₁ is 0.9 % high, and W = π₀ + απ₁ then leaves its own band."""
    partial = 1.009 * 0.090343
    own = 0.905601 + 0.8 * partial
    assert findings("effectiveness", partial=partial, effectiveness=own)["effectiveness"].right
    assert not findings("effectiveness", effectiveness=own)["effectiveness"].right


def effectiveness_by_balance(tolerated):
    """The example's unmerged chain: what enters a state from the one before it must leave it."""
    weights = [1.0]
    for lost in range(1, tolerated + 1):
        weights.append(weights[-1] * (11 - lost) * 0.001 / ((10 - lost) * 0.001 + 0.1002))
    failed = (0.0002 * sum(weights) + (10 - tolerated) * 0.001 * weights[-1]) / 0.05
    return (1 + 0.8 * sum(weights[1:])) / (sum(weights) + failed)


def test_the_theorys_words_agree_with_its_calculations():
    rates = LAB.example.three_states
    assert (rates.further_failure, round(rates.loss(0.8), 5)) == (0.0002023, 0.02206)
    assert best_offer(LAB.example).value == "degradation"
    loss = 1 - effectiveness_by_balance(tolerated=4)
    assert round(loss, 5) == 0.02206
    results = [float(b) for b in LAB.theory() if isinstance(b, Calculation) and b.symbol == "W"]
    assert results == pytest.approx([1 - loss, 0.6], abs=1e-6)
