"""Following a student's own values. The step: m = 20 + 1.12, z = (21.5 − m)/0.3, P = Φ(z)."""

from statistics import NormalDist

import pytest

from labs.kit import (
    Calculation,
    Checkpoint,
    ChoiceField,
    ChoiceKey,
    Derivation,
    Mistake,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    TableField,
    TableKey,
    Work,
    check,
)
from labs.kit.checking import misses_by_rounding
from labs.kit.expressions import phi
from labs.kit.units import PROBABILITY
from labs.kit.working import check_working
from tests.sample_lab.lab import SampleCause

PHI = NormalDist().cdf
MEAN = Calculation("m", "mean", 20 + Quantity("d", "drift", 1.12), answers=("forecast", "mean"))
MARGIN = Calculation("D", "margin", 21.5 - MEAN)
SCORE = Calculation("z", "score", MARGIN / 0.3)
RIGHT = {"mean": "21.12", "chance": f"{PHI(0.38 / 0.3):.5f}", "enough": "yes"}


class Forecast(Step):
    id = "forecast"

    def fields(self, work):
        choices = ChoiceField("Above 0.8?", {"yes": "Yes", "no": "No"})
        return {
            "mean": NumberField("m"),
            "chance": NumberField("P", PROBABILITY),
            "enough": choices,
        }

    def keys(self, work):
        chance = NumberKey(PHI(0.38 / 0.3))
        return {"mean": NumberKey(21.12), "chance": chance, "enough": ChoiceKey("yes")}

    def derivations(self, work):
        rule = Derivation([(self.id, "chance")], lambda p: ChoiceKey("yes" if p > 0.8 else "no"))
        return {"enough": rule}

    def checkpoints(self, work):
        return {"margin": Checkpoint(MARGIN), "score": Checkpoint(SCORE)}

    def solution(self, work):
        return [MEAN, Calculation("P", "P", phi(SCORE), PROBABILITY, answers=(self.id, "chance"))]


class Later(Step):
    id = "later"

    def fields(self, work):
        return {"grid": TableField("Grid", [NumberField("D"), NumberField("2D")], ["only"])}

    def keys(self, work):
        return {"grid": TableKey([[NumberKey(0.38), NumberKey(0.76)]])}

    def solution(self, work):
        margin = Calculation("D", "margin", 21.5 - MEAN, answers=(self.id, "grid", 0, 0))
        return [margin, Calculation("E", "twice", 2 * margin, answers=(self.id, "grid", 0, 1))]


def causes(**values):
    checked = check(Forecast(), Work(None, {}), RIGHT | values)
    return checked.verdict, {name: f.cause for name, f in checked.findings.items() if f.cause}


@pytest.mark.parametrize("chance", [PHI(0.2 / 0.3), PHI(0.67)], ids=["exact", "from the table"])
def test_what_follows_from_an_accepted_value_is_right_and_so_is_the_verdict_on_it(chance):
    found = causes(mean="21.30", chance=f"{chance:.4f}", enough="no")
    assert found == ("correct", {"chance": "own_values", "enough": "own_values"})


def test_the_same_value_is_wrong_where_it_follows_from_nothing():
    assert causes(chance=f"{PHI(0.2 / 0.3):.4f}") == ("wrong", {})
    assert causes(enough="no") == ("wrong", {})


def test_an_intermediate_value_given_as_the_answer_is_told_so():
    assert causes(chance="0.38") == ("wrong", {"chance": "intermediate_value"})


def test_what_follows_from_a_wrong_value_is_wrong_and_is_told_so():
    assert causes(mean="21.4", chance=f"{PHI(0.1 / 0.3):.4f}") == ("wrong", {"chance": "carried"})


def test_a_verdict_that_is_sound_for_ones_wrong_number_is_not_blamed_for_a_mistake():
    class Blaming(Forecast):
        def keys(self, work):
            blamed = ChoiceKey("yes", mistakes=[Mistake("no", SampleCause.ADDED)])
            return super().keys(work) | {"enough": blamed}

    sent = (RIGHT | {"chance": chance, "enough": "no"} for chance in ("0.3", RIGHT["chance"]))
    found = [check(Blaming(), Work(None, {}), values).findings["enough"] for values in sent]
    assert [finding.cause for finding in found] == ["carried", "added"]


def test_a_value_accepted_on_an_earlier_step_is_followed_through_a_table():
    work = Work(None, {}, answers={"forecast": RIGHT | {"mean": "21.3"}})
    assert check(Later(), work, {"grid": [["0.2", "0.4"]]}).verdict == "correct"
    assert check(Later(), work, {"grid": [["0.38", "0.76"]]}).verdict == "correct"
    assert check(Later(), Work(None, {}), {"grid": [["0.2", "0.4"]]}).verdict == "wrong"
    cells = check(Later(), work, {"grid": [["0.2", "400"]]}).findings["grid"].cells
    assert list(cells) == [(0, 1)]


@pytest.mark.parametrize(
    ("chance", "cause", "is_rounding"),
    [
        ("0.89", "rounded", True),
        (f"{PHI(0.4 / 0.3):.4f}", "rounded_early", True),
        ("0.8955", None, False),
        ("0.9", None, False),
    ],
)
def test_a_miss_by_rounding_is_told_from_other_near_misses(chance, cause, is_rounding):
    findings = check(Forecast(), Work(None, {}), RIGHT | {"chance": chance}).findings
    assert (findings["chance"].right, findings["chance"].cause) == (False, cause)
    assert misses_by_rounding(findings) == is_rounding


def test_rounding_does_not_excuse_another_fault_in_the_same_answer():
    findings = check(Forecast(), Work(None, {}), RIGHT | {"chance": "0.89", "mean": "5"}).findings
    assert not misses_by_rounding(findings)


def test_working_shows_the_first_wrong_value_and_that_the_next_only_follows_it():
    checked = check_working(Forecast(), Work(None, {}), {"margin": "0,6", "score": "2"})
    assert [(f.right, f.cause) for f in checked.findings.values()] == [
        (False, None),
        (False, "carried"),
    ]
    checked = check_working(Forecast(), Work(None, {}), {"margin": "", "score": "one"})
    assert (checked.findings, list(checked.errors)) == ({}, ["score"])


def test_working_may_rest_on_ones_own_accepted_value():
    work = Work(None, {}, answers={"forecast": {"mean": "21.3"}})
    checked = check_working(Forecast(), work, {"margin": "0.2", "score": "0.6667"})
    assert all(finding.right for finding in checked.findings.values())
