from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError

from labs.kit import (
    ChoiceField,
    ChoiceKey,
    ChoicesField,
    ChoicesKey,
    CommonCause,
    Mistake,
    NumberField,
    NumberKey,
    TableField,
    TableKey,
    TextField,
    one_minus,
)
from labs.kit.units import COUNT, HOUR, PLAIN, PROBABILITY


def judge(key, typed, unit=PLAIN, tolerance="0.01", field=None):
    field = field or NumberField("x", unit)
    return key.judge(field, field.clean(typed), Decimal(tolerance))


@pytest.mark.parametrize(
    ("key", "unit", "right", "wrong"),
    [
        (100, PLAIN, ["99", "101"], ["98.99999999999999", "101.00000000000001"]),
        (0.1 + 0.2, PLAIN, ["0.297", "0.303"], ["0.29699", "0.30301"]),
        (-50, PLAIN, ["-49.5", "-50.5"], ["50", "-49.49"]),
        (1e-9, PLAIN, ["0.99e-9", "1.01e-9"], ["0", "1e-10"]),
        (0, PLAIN, ["0", "-0,0"], ["1e-300"]),
        (0.99, PROBABILITY, ["0.9899", "0.9901", "99 %"], ["0.98989", "0.99011", "0.985", "1"]),
        (0.02, PROBABILITY, ["0.0198", "0.0202"], ["0.02021"]),
        (one_minus(1e-20), PROBABILITY, ["0." + "9" * 20], ["1", "0." + "9" * 19]),
        (1000, COUNT, ["1000", "1e3"], ["999", "1001"]),
    ],
)
def test_the_band_includes_its_bounds_and_no_more(key, unit, right, wrong):
    assert [typed for typed in right if not judge(NumberKey(key), typed, unit).right] == []
    assert [typed for typed in wrong if judge(NumberKey(key), typed, unit).right] == []
    assert judge(NumberKey(key), NumberKey(key).answer(), unit).right


def test_a_teacher_may_widen_the_band():
    assert judge(NumberKey(100), "105", tolerance="0.05").right
    assert not judge(NumberKey(100), "105.01", tolerance="0.05").right


def test_another_right_method_does_not_open_the_gap_between():
    key = NumberKey(100, also=[110])
    assert [judge(key, typed).right for typed in ("100", "105", "110")] == [True, False, True]


def test_a_right_answer_wins_over_a_mistake_that_coincides():
    key = NumberKey(100, mistakes=[Mistake(100.5, CommonCause.SIGN)])
    assert judge(key, "100.5").right
    assert not key.separates_mistakes(PLAIN)


@pytest.mark.parametrize(
    ("key", "unit", "typed", "cause", "details"),
    [
        (0.9139, PROBABILITY, "0.0861", "complement", {}),
        (0.9139, PROBABILITY, "91.39", "per_cent", {}),
        (0.9139, PROBABILITY, "1.7", "no_probability", {}),
        (0.9139, PROBABILITY, "0.91", "rounded", {}),
        (0.9139, PROBABILITY, "0.9", None, {}),
        (8100, HOUR, "8.1", "scale", {"factor": 1000}),
        (8100, HOUR, "-8100", "sign", {}),
        (8100, HOUR, "5000", None, {}),
    ],
)
def test_common_slips_are_told_their_cause(key, unit, typed, cause, details):
    finding = judge(NumberKey(key), typed, unit)
    assert (finding.right, finding.cause, finding.details) == (False, cause, details)


def test_one_value_has_one_spelling():
    field = NumberField("x", PROBABILITY)
    assert {field.clean(typed) for typed in ("0,5", ".50", "1/2", "50 %", "5e-1", 0.5)} == {"0.5"}


def test_a_count_must_be_whole():
    with pytest.raises(ValidationError, match="whole"):
        NumberField("x", COUNT).clean("2,5")


def test_any_of_the_right_choices_is_right():
    field, key = ChoiceField("x", dict.fromkeys("abc", "")), ChoiceKey("a", also=["b"])
    assert [judge(key, choice, field=field).right for choice in "abc"] == [True, True, False]


def test_a_wrong_set_is_told_how_many_are_missing_and_extra():
    field, key = ChoicesField("x", dict.fromkeys("abcd", "")), ChoicesKey(["a", "b", "c"])
    assert judge(key, ["c", "b", "a", "a"], field=field).right
    assert judge(key, ["a", "d"], field=field).details == {"missing": 2, "extra": 1}


def test_a_table_is_judged_cell_by_cell():
    field = TableField("x", [NumberField("p"), NumberField("q")], ["1", "2"])
    key = TableKey([[NumberKey(1), NumberKey(2)], [NumberKey(3), NumberKey(4)]])
    assert judge(key, [["1", "2,0"], [3, 4]], field=field).right
    assert judge(key, [["1", "7"], ["3", "9"]], field=field).details == {"count": 2}
    with pytest.raises(ValidationError, match=r"Row 2\. Enter a number"):
        field.clean([["1", "2"], ["3"]])


def test_text_is_kept_and_its_limit_is_named():
    assert TextField("x").clean(" <b>$a$\r\nb ") == "<b>$a$\nb"
    with pytest.raises(ValidationError, match="20001 characters"):
        TextField("x").clean("я" * 20_001)


def test_two_mistakes_that_lie_close_together_are_each_named():
    slips = {CommonCause.SIGN: 200, CommonCause.PER_CENT: 203, CommonCause.COMPLEMENT: 200.01}
    key = NumberKey.of(100, PLAIN, slips)
    assert [judge(key, typed).cause for typed in ("200", "203")] == ["sign", "per_cent"]
    assert len(key.mistakes) == 2


def test_a_rounded_key_is_not_taken_for_a_mistake_that_lies_near_it():
    near, same = (NumberKey.of(12.4, PLAIN, {CommonCause.SIGN: slip}) for slip in (11.93, 12))
    assert [judge(key, "12").cause for key in (near, same)] == ["rounded", "sign"]


def test_a_zero_that_was_kept_counts_as_a_digit():
    assert [judge(NumberKey(key), "3.0").cause for key in (2.968, 2.8)] == ["rounded", None]


def test_a_mistake_just_outside_the_band_is_named_by_its_very_value():
    key = NumberKey.of(100, PLAIN, {CommonCause.SIGN: 101.53})
    assert key.separates_mistakes(PLAIN)
    assert [judge(key, typed).cause for typed in ("101.5", "101.9")] == ["sign", None]
