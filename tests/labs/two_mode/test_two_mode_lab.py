from collections import Counter
from dataclasses import astuple, replace

import pytest

from engine import two_mode
from labs.kit import Calculation, Drawing, RunStep, Work, check, key_values
from labs.kit.playing import demonstration, fresh_work
from labs.kit.testing import measure_fairness
from labs.kit.working import check_working
from labs.two_mode.lab import LAB
from labs.two_mode.shared import bridge
from labs.two_mode.variant import Element
from tests.labs.two_mode.solver import SOLVERS

THEORY = {
    "series": {"reliability": 0.765, "false_signal": 0.047},
    "parallel": {"reliability": 0.919, "false_signal": 0.069},
    "conditioning": {"good_link": 0.8248, "silent_link": 0.8109, "reliability": 0.8058},
    "star": {"both_inputs": 0.83275, "upper_arm": 0.01908, "lower_arm": 0.03544, "stem": 0.8801},
    "star-bridge": {"no_signal": 0.03887, "false_signal": 0.1553},
    "channels": {"count": 4, "reliability": 0.9015},
    "single-failures": {"single": 0.07773, "share": 40.03},
}


def test_the_demonstration_is_the_theory_pages_example():
    answers = demonstration(LAB)[-1].after.answers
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
    best = Counter(key_values(LAB.step("channels"), Work(v, {}))["count"] for v in variants)
    assert len(best) >= 4
    assert max(best.values()) < 60


@pytest.mark.parametrize(
    "options", [{"alike": True}, {"failures": "even"}, {"alike": True, "failures": "even"}]
)
def test_honest_work_passes_with_other_options(options):
    found = measure_fairness(LAB, SOLVERS, range(5), every_run=False, **options)
    assert found.marked_wrong == []
    assert found.mistakes_recognised == found.mistakes_tried


def cause_of(step, field, value, variant=LAB.example, **others):
    step, work = LAB.step(step), Work(variant, LAB.clean_options())
    typed = {name: f"{number:.6g}" for name, number in {field: value, **others}.items()}
    return check(step, work, key_values(step, work) | typed).findings[field].cause


def test_an_optimum_that_is_merely_rounded_is_named_without_giving_the_key():
    """With s = 0.45 and f = 0.05 the bound is 3.21 and the peak of a fractional n is at 3.67."""
    variant = replace(LAB.example, channel=Element(0.5, 0.9))
    curve = {n: 0.95**n - 0.45**n for n in range(1, 9)}
    assert max(curve, key=curve.get) == 4
    assert cause_of("channels", "count", 3, variant) == "optimum_rounded"
    assert cause_of("channels", "reliability", curve[3], variant, count=3) == "carried"
    assert cause_of("channels", "count", 2, variant) is None
    # The example's fractional peak is at 4.08, so the same words answer a number that is too great.
    assert cause_of("channels", "count", 5) == "optimum_rounded"


@pytest.mark.parametrize(
    ("step", "field", "value", "cause"),
    [
        ("series", "reliability", 0.9 * 0.8, "other_blocks"),
        ("series", "false_signal", 1 - 0.9 * 0.85, "any_failure"),
        ("series", "false_signal", 0.85 * 0.02, "one_source"),
        ("series", "false_signal", 0.2 + 0.85 * 0.2, "share_as_chance"),
        ("parallel", "false_signal", 0.05 + 0.8 * 0.02, "as_series"),
        ("parallel", "false_signal", 1 - 0.8 * 0.75, "share_as_chance"),
        ("channels", "reliability", 1 - 0.38**4, "false_forgotten"),
        ("conditioning", "good_link", 0.8 * 0.8248, "already_weighed"),
        ("conditioning", "reliability", 0.8 * 0.8248, "silent_link_forgotten"),
        ("conditioning", "reliability", 0.8 * 0.8109 + 0.18 * 0.8248, "not_weighed"),
        ("star", "both_inputs", 0.8 * 0.85 * 0.75, "all_three_good"),
        ("star", "both_inputs", 0.8 * 0.8975, "silent_link_forgotten"),
        ("star", "upper_arm", 0.09 / (0.83275 + 0.09), "link_must_be_silent"),
        ("star", "lower_arm", 0.0306 / 0.83275, "short_denominator"),
        ("parallel", "false_signal", 0.02 + 0.05, "counted_twice"),
        ("star-bridge", "false_signal", 0.09645 + 0.8801 * 0.01962 * 0.04823, "both_active"),
        ("star-bridge", "no_signal", 0.01757 + 0.0234, "silences_added"),
        ("star-bridge", "no_signal", 0.0234 + 0.8801 * 0.08 * 0.15, "arms_forgotten"),
        ("single-failures", "single", 0.02 + 0.05 + 0.03 + 0.05 + 0.02, "others_not_good"),
        ("single-failures", "single", 0.3672 * 0.17, "good_and_failed"),
        ("single-failures", "single", 0.3672 * (0.03 / 0.85 + 0.05 / 0.75), "false_signal_passes"),
        ("single-failures", "share", 7.773 / 0.8058, "share_of_working"),
    ],
)
def test_a_slip_is_named(step, field, value, cause):
    assert cause_of(step, field, value) == cause


def test_a_star_found_from_ones_own_accepted_value_is_right():
    both = 0.8343
    assert cause_of("star", "both_inputs", both) is None
    stem = (both + 0.0306) * (both + 0.0162) / both
    assert cause_of("star", "stem", stem, both_inputs=both) == "own_values"


def test_the_boxes_take_the_theory_pages_values():
    typed = {"silent-centre": "0.01757", "false-centre": "0.0669", "silent-1X": "0.09756"}
    found = check_working(LAB.step("star-bridge"), Work(LAB.example, {}), typed).findings
    assert [finding.right for finding in found.values()] == [True] * 3


def test_the_stem_and_the_bridge_of_the_solution_are_the_theory_pages():
    work = Work(LAB.example, {})
    blocks = [*LAB.step("star").solution(work), *LAB.step("star-bridge").solution(work)]
    lines = {block.symbol: float(block) for block in blocks if isinstance(block, Calculation)}
    found = [lines[symbol] for symbol in ("f_{Z}", "s_{Z}", "R")]
    assert found == pytest.approx([0.09645, 0.0234, 0.8058], rel=1e-3)


def test_the_theory_draws_the_bridge_in_each_state_of_its_link_and_the_star():
    drawn = {block.name for block in LAB.theory() if isinstance(block, Drawing)}
    assert drawn >= {"bridge", "good-link", "silent-link", "active-link", "delta", "star"}


def test_the_prediction_is_what_the_listing_gives_for_one_failed_block():
    for work in (fresh_work(LAB, seed) for seed in range(5)):
        devices = dict(zip("12345", work.variant.modes, strict=True))
        ends = [("in", "u"), ("in", "v"), ("u", "out"), ("v", "out"), ("u", "v")]
        blocks = [
            two_mode.Block(n, *e, is_link=n == "5") for n, e in zip("12345", ends, strict=True)
        ]
        states = two_mode.all_states(two_mode.System("in", "out", tuple(blocks), devices))
        failing = [state for state in states if state.outcome != "good"]
        single = sum(state.probability for state in failing if state.modes.count("good") == 4)
        share = 100 * single / sum(state.probability for state in failing)
        found = key_values(LAB.step("single-failures"), work).values()
        assert [*map(float, found)] == pytest.approx([single, share], rel=1e-3)


def test_no_drawn_variant_shares_a_block_or_the_channel_with_the_example():
    own, example = fresh_work(LAB, 0).variant, LAB.example
    assert not LAB.is_fit(replace(own, channel=example.channel))
    assert not LAB.is_fit(replace(own, blocks=(example.blocks[0], *own.blocks[1:])))


def test_work_of_the_first_version_keeps_the_run_without_a_question():
    work = Work(replace(LAB.example, lab_version=1), {})
    (run,) = (step for step in LAB.plan(work) if isinstance(step, RunStep))
    assert (run.id, run.fields(work)) == ("all-states", {})


@pytest.mark.parametrize("options", [{}, {"failures": "even"}, {"alike": True}], ids=str)
def test_no_drawn_variant_accepts_the_slip_that_its_step_is_about(options):
    for seed in range(40):
        work = fresh_work(LAB, seed, **options)
        r = [block.r for block in work.variant.blocks]
        f = [(1 - block.r) * (1 - block.passive) for block in work.variant.blocks]
        apart = float(key_values(LAB.step("conditioning"), work)["silent_link"])
        slips = [("parallel", "false_signal", f[0] + f[1]), ("conditioning", "reliability", apart)]
        if "alike" not in options:
            slips.append(("series", "false_signal", f[0] + r[0] * f[2]))
        for name, field, value in slips:
            step = LAB.step(name)
            checked = check(step, work, key_values(step, work) | {field: f"{value:.4g}"})
            assert not checked.findings[field].right, (seed, name)


def test_the_reports_source_data_hold_no_results():
    work = Work(LAB.example, {})
    assert LAB.step("single-failures").given(work) == LAB.step("conditioning").given(work)
