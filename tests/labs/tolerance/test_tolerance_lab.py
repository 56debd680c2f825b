from dataclasses import replace

import pytest
from django.core.exceptions import ValidationError

from labs.kit import Verdict, Work, check, key_values
from labs.kit.playing import fresh_work, play
from labs.kit.testing import measure_fairness, page_of
from labs.tolerance.lab import LAB
from tests.labs.tolerance.solver import SOLVERS

DESIGN = LAB.step("design")
DIVIDER = {
    "circuit": "own",
    "formula": "K = −U·Rн/(R1 + Rн)",
    "parameters": "U\t10\t2 %\nR1; 2,2к; 10; R\n\nRн; 1e3; 5; r;",
}


def team(number, **options):
    options = LAB.clean_options(options)
    return Work(LAB.numbered_variant(number, options), options)


def summary(work, text):
    return DESIGN.fields(work)["changes"].readings("x", text)["x"].text


def test_team_2_has_the_manuals_influences_but_for_its_misprint():
    rows = LAB.step("gain").outcome(team(2))[-1].rows
    assert [round(row[1].value, 2) for row in rows] == [0.30, 0.80, -0.41, 0.29]


def test_the_two_stage_teams_come_near_their_target_gains():
    gains = [LAB.step("gain").keys(team(number))["gain"].value for number in (1, 3, 5, 7)]
    assert [round(gain, 1) for gain in gains] == [145.9, 83.8, 56.5, 36.7]


@pytest.mark.parametrize("law", ["normal", "uniform"])
@pytest.mark.parametrize("number", range(1, 9))
def test_an_honest_student_passes_every_numbered_variant(number, law):
    work = team(number, law=law)
    assert summary(work, "").partition("cost")[0].count("✗") == 2
    for played in play(LAB, work, number):
        for solver in SOLVERS.values():
            checked = check(played.step, played.before, solver(page_of(played)))
            assert checked.verdict == Verdict.CORRECT, played.step.id


def test_the_uniform_law_is_fair_too():
    assert measure_fairness(LAB, SOLVERS, range(30), law="uniform").marked_wrong == []


@pytest.mark.parametrize("options", [{}, DIVIDER], ids=["amplifiers", "own"])
def test_two_targets_are_missed_at_the_start_and_all_three_can_be_reached(options):
    for seed in range(100):
        work = fresh_work(LAB, seed, **options)
        assert summary(work, "").partition("cost")[0].count("✗") == 2
        assert summary(work, key_values(DESIGN, work)["changes"]).count("✓") == 3


def test_leaving_parameters_out_changes_the_figures_shown_and_not_the_verdict():
    work = team(1)
    assert summary(work, "threshold = 0.3") == summary(work, "")
    table = DESIGN.fields(work)["changes"].readings("x", "threshold = 0,3")["x"].blocks[0]
    # R3, R4, R7 and R8 are left, with the influences of the reference model.
    left = 145.882772 * 0.1 / 3 * (0.53007**2 + 0.71066**2 + 0.76923**2 + 0.62736**2) ** 0.5
    assert [cell.value for cell in table.rows[6][1:]] == pytest.approx([8.29303, left], rel=1e-4)


def test_the_systematic_error_of_team_2_by_hand():
    table = DESIGN.fields(work := team(2))["changes"].readings("x", "")["x"].blocks[0]
    share = 105.01473 / 110 * (0.3008921 + 0.8017923 - 0.4122019 + 0.2909652)
    parts = [100 * (105.01473 / 110 - 1), share * 0.02 * 50, share * 0.3 * 1.5]
    assert [row[1].value for row in table.rows[2:6]] == pytest.approx([*parts, sum(parts)])
    assert "−3.17" in summary(work, "")


def test_an_untouched_bench_is_a_blank_answer():
    assert check(DESIGN, team(1), {}).errors == {"changes": "Nothing is changed yet."}


def test_every_change_is_in_the_log_in_order():
    work = team(2)
    text = "R4.value = 11\nR4.value = 10\n" + key_values(DESIGN, work)["changes"]
    work = work.with_answer("design", check(DESIGN, work, {"changes": text}).values)
    start, up, back, *rest = DESIGN.outcome(work)[0].rows
    assert (up[0], back[0]) == ("R4, value: 11\xa0kΩ", "R4, value: 10\xa0kΩ")
    assert start[1:] == back[1:] != up[1:]
    assert len(rest) == text.count("\n") - 1


def test_a_teachers_rates_reach_a_numbered_variant():
    usual, changed = (
        LAB.step("probabilities").keys(team(1, part_types=text))["sudden"].value
        for text in ("", "plastic; 1,3; 0,3; -1")
    )
    # Two transistors, each 10⁻⁶ 1/h worse, at 75 °C, portable, for 3000 h.
    assert float(changed / usual) == pytest.approx(2.718281828 ** -(2e-6 * 0.76 * 4 * 1.5 * 3000))


def test_a_teachers_own_circuit_is_played_to_the_end():
    work = fresh_work(LAB, 1, **DIVIDER)
    x = work.variant.brief.circuit.nominals
    assert LAB.step("gain").keys(work)["gain"].value == pytest.approx(
        -10 * x["Rн"] / (x["R1"] + x["Rн"])
    )
    stored = LAB.load_variant(LAB.dump_variant(work.variant), LAB.version)
    done = [*play(LAB, replace(work, variant=stored), 1)][-1].after
    _, by_moments, by_trials = LAB.step("conclusions").task(done)[1].rows[0]
    assert by_trials.value == pytest.approx(by_moments.value, rel=0.003)


@pytest.mark.parametrize(
    ("change", "field", "message"),
    [
        ({"formula": "U*R2/(R1+Rн)"}, "formula", "Character 3: “R2” is not a parameter"),
        ({"formula": "1+U/(R1-2200)"}, "formula", "Character 3: “U/(R1-2200)” divides by zero"),
        ({"formula": "__import__('os')"}, "formula", "“__import__” is not a parameter"),
        ({"formula": ""}, "formula", "ends too soon"),
        ({"formula": "U"}, "parameters", "must depend on a resistor"),
        ({"formula": "R1-2200"}, "parameters", "the output is 0"),
        ({"parameters": ""}, "parameters", "List from 1 to 20"),
        ({"parameters": "U; 10; 2\nU; 1; 1"}, "parameters", "Line 2. A name must be new"),
        ({"parameters": "U; 10; 200"}, "parameters", "Line 1. Choose a value from 0 to 30"),
        ({"parameters": "U 10 2"}, "parameters", "Line 1. Give a name, a value"),
        ({"part_types": "glass; 1; 0; 0"}, "part_types", "Line 1. Give a type"),
    ],
)
def test_a_bad_option_gets_a_message_that_points_at_it(change, field, message):
    with pytest.raises(ValidationError) as raised:
        LAB.clean_options(DIVIDER | change)
    assert message in raised.value.message_dict[field][0]


def test_a_design_at_which_the_formula_fails_costs_nothing():
    options = DIVIDER | {"formula": "U*Rн/(R1-1500)"}
    work = fresh_work(LAB, 2, **options)
    checked = check(DESIGN, work, {"changes": "R1.value = 1500"})
    assert checked.verdict == Verdict.UNREADABLE
    assert "divides by zero" in checked.errors["changes"]
