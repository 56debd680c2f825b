"""The measure of fairness, on a lab whose odds are known."""

from dataclasses import replace

import pytest

from labs.kit import Calculation, ChoiceField, ChoiceKey, NumberField, NumberKey, Quantity, Step
from labs.kit.testing import measure_fairness
from tests.sample_lab.lab import LAB


class Size(Step):
    """Sides are drawn from 100 to 1000, so four in five of them exceed 280."""

    id = "size"

    def fields(self, work):
        return {"size": ChoiceField("Size", {"small": "Small", "large": "Large"})}

    def keys(self, work):
        return {"size": ChoiceKey("large" if work.variant.a > 280 else "small")}


class Excess(Step):
    """The page shows too few digits of a value that nearly cancels."""

    id = "excess"

    def fields(self, work):
        return {"excess": NumberField("Excess")}

    def keys(self, work):
        return {"excess": NumberKey(work.variant.a / 3000)}

    def solution(self, work):
        total = Calculation("s", "the sum", 100 + Quantity("a", "a side", work.variant.a) / 3000)
        return [total, Calculation("e", "the excess", total - 100, answers=(self.id, "excess"))]


def test_a_choice_that_is_mostly_the_same_is_found_to_pay():
    found = measure_fairness(replace(LAB, steps=[Size()]), {}, range(400), neighbours=2).shortcuts
    rates = [found[name].rate for name in ("neighbour", "example", "commonest")]
    assert rates == pytest.approx([0.8**2 + 0.2**2, 0.2, 0.8], abs=0.06)
    assert found["commonest"].pays


def test_a_student_who_rounds_as_the_page_does_is_noticed_being_refused():
    found = measure_fairness(replace(LAB, steps=[Excess()]), {}, range(20))
    assert len(found.marked_wrong) > 10
    assert {solver for _, _, solver in found.marked_wrong} == {"rounding as shown"}
