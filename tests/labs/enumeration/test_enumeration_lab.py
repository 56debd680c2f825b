from dataclasses import replace

import pytest
from django.core.exceptions import ValidationError

from labs.enumeration.lab import LAB
from labs.enumeration.variant import STRUCTURES, Variant
from labs.kit import Calculation, Work, check, systems
from labs.kit.playing import demonstration, fresh_work, play
from labs.kit.testing import measure_fairness, page_of
from labs.kit.working import check_working
from tests.labs.enumeration.solver import OPTIONS, SOLVERS, own_system, solve

BRIDGE = LAB.other_examples[1].variant.stages


def test_the_systems_differ_and_each_has_a_short_list():
    assert len(set(STRUCTURES)) >= 12
    for stages in STRUCTURES:
        devices = systems.devices_of(stages)
        variant = Variant(stages, dict.fromkeys(devices, 0.9), {})
        assert 5 <= len(devices) <= 6
        assert 7 <= min(len(variant.listed(subset)) for subset in ("working", "failed")) <= 16
    assert {fresh_work(LAB, seed).variant.stages for seed in range(120)} == set(STRUCTURES)


def test_example_3_2():
    done = [played for played in demonstration(LAB) if not played.example][-1].after
    assert done.answers["listing"]["states"] == ["1111", "1011", "0111"]
    assert done.results["all-states"]["reliability"] == pytest.approx(0.863621, abs=1e-6)


def test_a_bridge_without_its_link_is_a_known_mistake():
    r = {"D1": 0.9, "D2": 0.8, "CPU1": 0.85, "CPU2": 0.95, "LINK": 0.7}
    work = Work(Variant(BRIDGE, r, {}), {})
    assert check(LAB.step("formula"), work, {"reliability": "0,963935"}).verdict == "correct"
    apart = 1 - (1 - 0.9 * 0.85) * (1 - 0.8 * 0.95)
    assert (
        check(LAB.step("formula"), work, {"reliability": apart}).findings["reliability"].cause
        == "no_link"
    )


def test_the_long_list_is_declined_at_no_cost():
    variant = next(v for seed in range(50) if len((v := fresh_work(LAB, seed).variant).r) == 6)
    assert (
        "more than 16"
        in check(LAB.step("subset"), Work(variant, {}), {"subset": "failed"}).errors["subset"]
    )


def test_the_run_does_not_give_away_the_formulas_answer():
    order = [step.id for step in LAB.steps]
    assert order.index("formula") < order.index("all-states")


@pytest.mark.parametrize(("lowest", "highest"), [(0.5, 0.55), (0.94, 0.99)])
def test_the_teachers_range_is_kept_and_stays_fair(lowest, highest):
    r = fresh_work(LAB, 1, lowest=lowest, highest=highest).variant.r.values()
    assert lowest <= min(r) <= max(r) <= highest
    found = measure_fairness(LAB, SOLVERS, range(60), lowest=lowest, highest=highest)
    assert (found.marked_wrong, found.copy_rate <= 0.1) == ([], True)
    with pytest.raises(ValidationError):
        LAB.clean_options({"lowest": highest, "highest": lowest})


VOTE = Variant(
    (systems.AtLeast(2, ("D1", "D2", "D3")), systems.one("CPU"), systems.one("A")),
    {"D1": 0.9, "D2": 0.8, "D3": 0.7, "CPU": 0.95, "A": 0.9},
    {"working": "10111"},
)


@pytest.mark.parametrize(
    ("variant", "typed", "cause"),
    [
        (LAB.example, 0.15**2 * 0.95 * 0.93, "parallel_not_inverted"),
        (LAB.example, 1.7 * 0.95 * 0.93, "parallel_added"),
        (LAB.example, 1 - 0.15**2 * 0.05 * 0.07, "series_as_parallel"),
        (LAB.example, (1 - 0.85**2) * 0.95 * 0.93, "parallel_of_successes"),
        (LAB.example, 1 - 0.15**2, "unfinished"),
        (VOTE, (0.216 + 0.126 + 0.056) * 0.855, "exactly_k"),
        (VOTE, (1 - 0.28 * 0.37 * 0.44) * 0.855, "paths_independent"),
    ],
)
def test_a_slip_in_folding_is_named(variant, typed, cause):
    checked = check(LAB.step("formula"), Work(variant, {}), {"reliability": typed})
    assert checked.findings["reliability"].cause == cause


def test_a_bridge_is_solved_by_its_link_with_a_box_for_each_case():
    r = {"D1": 0.9, "D2": 0.8, "CPU1": 0.85, "CPU2": 0.95, "LINK": 0.7}
    step, work = LAB.step("formula"), Work(Variant(BRIDGE, r, {}), {})
    found = {point.quantity.symbol: name for name, point in step.checkpoints(work).items()}
    typed = {found["R_{+}"]: 0.98 * 0.9925, found["R_{-}"]: 1 - 0.235 * 0.24}
    assert [one.right for one in check_working(step, work, typed).findings.values()] == [True] * 2


@pytest.mark.parametrize(
    ("states", "cause", "told"),
    [
        (["0000", "0100", "1000"], "digits_swapped", "wrong way round"),
        (["1011", "0111"], "border_only", "Missing: 1."),
        (["1111", "1011", "1101"], "missing_and_extra", "left out: 1. Wrong items put in: 1."),
        ([f"{n:04b}" for n in range(16) if n not in (15, 11, 7)], "other_list", "other list"),
    ],
)
def test_a_list_that_is_wrong_as_a_whole_is_told_why(states, cause, told):
    found = check(LAB.step("listing"), Work(LAB.example, {}), {"states": states}).findings["states"]
    assert found.cause == cause
    assert told in LAB.explain(found.cause, found.details)


def test_the_list_can_be_checked_by_the_number_of_failures():
    typed = {"failed-1": 2, "failed-2": 6}
    found = check_working(LAB.step("listing"), Work(LAB.example, {}), typed).findings
    assert (found["failed-1"].right, found["failed-2"].cause) == (True, "other_list")


def test_a_teachers_diagram_with_repeated_devices_is_worked_to_the_end():
    lines = LAB.step("formula").solution(fresh_work(LAB, 1, **OPTIONS[1]))
    assert all(isinstance(line, Calculation) for line in lines)
    # AB or BC or CD, by inclusion and exclusion.
    assert float(lines[-1]) == pytest.approx(0.72 + 0.56 + 0.42 - 0.504 - 0.336)


def test_no_variant_is_an_example_or_a_case_of_the_theory_under_other_names():
    def by_failures(stages):
        variant = Variant(stages, dict.fromkeys(systems.devices_of(stages), 0.9), {})
        return len(variant.r), *sorted(state.count("0") for state in variant.listed("working"))

    solved = [LAB.example.stages, *(example.variant.stages for example in LAB.other_examples)]
    solved += [LAB.example.stages[:2], VOTE.stages[:1]]
    assert not {*map(by_failures, solved)} & {*map(by_failures, STRUCTURES)}


def test_the_examples_show_a_vote_and_a_bridge():
    meanings = " ".join(
        line.meaning
        for played in demonstration(LAB)
        if played.step.id == "formula"
        for line in played.step.solution(played.before)
    )
    assert "2 of D1, D2, D3" in meanings
    assert "when LINK has failed" in meanings


# In the example, one sensor may fail, and the controller and the actuator may not.
NONE = 0.85**2 * 0.95 * 0.93
WORKING, FAILED = 2 * NONE * 0.15 / 0.85, NONE * (0.05 / 0.95 + 0.07 / 0.93)


@pytest.mark.parametrize(
    ("field", "typed", "cause"),
    [
        ("lower", NONE + WORKING, None),
        ("lower", NONE, "second_row_left_out"),
        ("lower", NONE + WORKING + FAILED, "failed_states_added"),
        ("lower", 1 - FAILED, "upper_bound"),
        ("margin", 1 - NONE - WORKING, "known_failures_kept"),
        ("margin", 0, "untested_used"),
    ],
)
def test_the_bounds_of_a_listing_that_stops_early(field, typed, cause):
    (work,) = (p.before for p in demonstration(LAB) if p.step.id == "bounds")
    values = {"lower": NONE + WORKING, "margin": 1 - NONE - WORKING - FAILED, field: typed}
    found = check(LAB.step("bounds"), work, values).findings[field]
    assert (found.right, found.cause) == (cause is None, cause)


@pytest.mark.parametrize("r", [0.01, 0.5, 0.9999])
@pytest.mark.parametrize("blocks", ["Asm Bsm Cmt", "Asm Bmn Cnt", "Asm Bsm Cmt Dmt"])
def test_the_printed_sums_give_the_bounds_of_a_teachers_system(blocks, r):
    devices = {block[0]: r for block in blocks.split()}
    whole = play(LAB, fresh_work(LAB, 1, **own_system(blocks, **devices)), 1)
    (played,) = (p for p in whole if p.step.id == "bounds")
    assert check(played.step, played.before, solve(page_of(played))).verdict == "correct"


def test_work_of_the_first_version_has_no_bounds_and_gets_its_questions():
    done = [*play(LAB, Work(replace(LAB.example, lab_version=1), {}), 1)][-1].after
    assert "bounds" not in done.answers
    assert "(failed devices: A)" in LAB.step("conclusions").questions(done)[1]
