"""The budget, and the steps that read the trials. Expected values are worked out here."""

from dataclasses import replace

import pytest

from labs.kit import Verdict, check, key_values
from labs.kit.playing import Played, demonstration, fresh_work
from labs.kit.testing import page_of
from labs.tolerance.lab import LAB
from labs.tolerance.shared import model
from tests.labs.student import read
from tests.labs.tolerance.solver import entry
from tests.labs.tolerance.test_tolerance_help import finished
from tests.labs.tolerance.test_tolerance_lab import DIVIDER, summary, team

DESIGN, AGREEMENT, HISTOGRAM, DECISION = map(
    LAB.step, ("design", "agreement", "histogram", "decision")
)


def own(formula, parameters):
    return {"circuit": "own", "formula": formula, "parameters": parameters}


DRAWN = {
    "amplifiers": {},
    "uniform": {"law": "uniform"},
    "divider": DIVIDER,
    "one part": own("1000/R", "R; 2200; 10; R"),
    "precise parts": own("R1*R2/R3", "R1; 2200; 2; R\nR2; 1000; 3; R\nR3; 4700; 2; R"),
    "a spread that no part sets": own("U*R1/(R1+R2)", "U; 5; 15\nR1; 2200; 5; R\nR2; 1000; 5; R"),
    "twenty parts": own(
        "+".join(f"R{n}" for n in range(20)), "\n".join(f"R{n}; 1000; 20; R" for n in range(20))
    ),
}


def finest(work):
    parts = model.adjustable(work.variant.brief.circuit)
    return "".join(f"\n{part.name}.tolerance = 1" for part in parts)


def assert_priced_and_worth_simulating(work):
    key, brief = key_values(DESIGN, work)["changes"], work.variant.brief
    assert check(DESIGN, work, {"changes": key}).verdict == Verdict.CORRECT
    assert check(DESIGN, work, {"changes": key + finest(work)}).findings["changes"].cause == (
        "over_budget"
    )
    found = model.analyse(brief, brief.start | work.variant.solution)
    assert 10_000 * found.moments.failure_probability >= 10


def first_version(work):
    stored = LAB.dump_variant(work.variant)
    del stored["budget"], stored["lab_version"]
    return replace(work, variant=LAB.load_variant(stored, 1))


def shown(step, work):
    return page_of(Played(step, work, work))


@pytest.mark.parametrize("options", DRAWN.values(), ids=DRAWN)
def test_a_drawn_variant_can_be_met_within_a_budget_that_the_finest_parts_exceed(options):
    for seed in range(15):
        assert_priced_and_worth_simulating(fresh_work(LAB, seed, **options))


@pytest.mark.parametrize("law", ["normal", "uniform"])
@pytest.mark.parametrize("number", range(1, 9))
def test_so_can_a_numbered_one(number, law):
    assert_priced_and_worth_simulating(team(number, law=law))


def test_the_cost_of_team_2_by_hand():
    """Four resistors of ±10 %, three types and a portable case; then one of each thing dearer."""
    assert f"cost {4 * 6 + 4 + 2 + 2 + 5} of" in summary(team(2), "")
    dearer = "R4.tolerance = 2\ntransistor = hermetic\ntemperature = 60\nenvironment = stationary"
    assert f"cost {3 * 6 + 30 + 4 + 2 + 8 + 3 * 2 + 10} of" in summary(team(2), dearer)


def test_the_budget_may_be_spent_to_the_last_unit():
    work = team(1)
    spent = DESIGN.outcome(work)[1].rows[-1][-1].value
    for budget, verdict in ((spent, Verdict.CORRECT), (spent - 1, Verdict.WRONG)):
        tight = replace(work, variant=replace(work.variant, budget=budget))
        assert check(DESIGN, tight, key_values(DESIGN, work)).verdict == verdict


def test_no_dealt_variant_has_an_examples_circuit():
    dealt = [*(fresh_work(LAB, seed).variant for seed in range(30)), *LAB.numbered.values()]
    solved = {played.before.variant.brief.circuit.formula for played in demonstration(LAB)}
    assert solved.isdisjoint(variant.brief.circuit.formula for variant in dealt)


def test_the_amplifiers_of_the_example_are_as_fit_as_drawn_ones():
    for variant in (LAB.example, LAB.other_examples[0].variant):
        assert LAB.is_fit(replace(variant, asked="R3"))


def test_the_reports_source_data_hold_no_results_of_the_trials():
    work = finished(team(2))
    assert AGREEMENT.given(work) == DECISION.given(work) == []


def test_the_expected_count_is_of_gradual_failures_alone():
    work = finished(team(2), "10000")
    page = shown(AGREEMENT, work)
    for row, cause in (
        ("gradual", None),
        ("sudden", "sudden_in_trials"),
        ("failure", "either_in_trials"),
    ):
        q = read(entry(page, "agreement", f"Probability of {row}"))
        answer = {"expected": f"{1e4 * q:.4g}", "scatter": f"{(1e4 * q * (1 - q)) ** 0.5:.4g}"}
        for finding in check(AGREEMENT, work, answer).findings.values():
            assert (finding.right, finding.cause) == (cause is None, cause)


def test_too_few_trials_are_said_to_be_too_few():
    assert "more trials" in AGREEMENT.outcome(finished(team(2), "1000"))[-1].markdown


def test_the_decisions_alone_do_not_pass_and_no_earlier_page_gives_the_measures():
    work = finished(team(2), "10000")
    clicks = {n: v for n, v in key_values(DECISION, work).items() if v in ("accept", "reject")}
    assert check(DECISION, work, clicks).errors.keys() == {"chi-square", "freedom", "distance"}
    assert "χ²" not in HISTOGRAM.fields(work)["changes"].readings("x", "")["x"].text
    assert "statistics" not in [getattr(block, "name", "") for block in HISTOGRAM.outcome(work)]


def test_pearsons_measure_by_hand_is_that_of_all_the_bins():
    work = finished(team(1), "10000")
    whole = LAB.step("trials").result(work).pearson(20).statistic
    assert DECISION.keys(work)["chi-square"].value == pytest.approx(whole, rel=0.002)


@pytest.mark.parametrize(
    ("term", "share_of_rest", "cause"),
    [
        (lambda o, e: (o - e) ** 2 / o, 1, "divided_by_observed"),
        (lambda o, e: (o - e) ** 2, 1, "gap_not_divided"),
        (lambda o, e: (o - e) / e, 1, "gap_not_squared"),
        (lambda o, e: (o - e) ** 2 / e, 0, "other_bins_left_out"),
    ],
)
def test_a_slip_in_pearsons_measure_is_named(term, share_of_rest, cause):
    work = finished(team(1), "10000")
    page = shown(DECISION, work)
    terms = sum(term(read(o), read(e)) for _, o, e in page.tables["bins"][1:])
    typed = f"{terms + share_of_rest * read(entry(page, 'statistics', 'Sum')):.5g}"
    checked = check(DECISION, work, key_values(DECISION, work) | {"chi-square": typed})
    assert checked.findings["chi-square"].cause == cause


def test_a_decision_may_follow_from_ones_own_accepted_measure():
    """The textbook critical value is 1.358, and the measure 1.355."""
    work = finished(team(2), "10000")
    work = work.with_result("trials", work.results["trials"] | {"distance": 0.01355})
    rejecting = key_values(DECISION, work) | {"kolmogorov": "reject"}
    assert check(DECISION, work, rejecting).verdict == Verdict.WRONG
    assert check(DECISION, work, rejecting | {"distance": "1.36"}).verdict == Verdict.CORRECT


def test_work_of_the_first_version_has_free_parts_and_ready_measures():
    work = first_version(team(2))
    changes = key_values(DESIGN, work)["changes"] + finest(work)
    assert check(DESIGN, work, {"changes": changes}).verdict == Verdict.CORRECT
    assert "cost" not in summary(work, changes)
    done = finished(work)
    assert "agreement" not in done.answers
    assert [*done.answers["decision"]] == ["pearson", "kolmogorov", "corrected"]
    assert [*DECISION.checkpoints(done)] == ["freedom", "critical"]
    assert entry(shown(DECISION, done), "statistics", "Pearson")
    assert len(LAB.step("conclusions").questions(done)) == 3
