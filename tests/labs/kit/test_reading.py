import json
from decimal import Decimal
from pathlib import Path

import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from labs.kit import Number, UnreadableError, read_number, units

UNITS = {unit.code: unit for unit in vars(units).values() if isinstance(unit, units.Unit)}
CASES = json.loads((Path(__file__).parents[2] / "data/typed-numbers.json").read_text("utf-8"))


@pytest.mark.parametrize("case", CASES["cases"], ids=lambda case: ascii(case["typed"]))
def test_the_reference_spellings(case):
    unit = UNITS[case.get("unit", "")]
    if case["value"] is None:
        with pytest.raises(UnreadableError):
            read_number(case["typed"], unit)
    else:
        assert float(read_number(case["typed"], unit)) == case["value"]


@pytest.mark.parametrize(
    ("typed", "unit", "value"),
    [
        ("≈ 8100.", "h", "8100"),
        ("8100 часов", "h", "8100"),
        ("8100ч.", "h", "8100"),
        ("1,5·10⁴ ч", "h", "15000"),
        ("2,5·10-6", "", "0.0000025"),
        ("2*10**-3", "", "0.002"),
        ("100", "", "100"),
        ("10", "", "10"),
        ("1 000 000", "", "1000000"),
        ("\u200e0,5\ufeff", "", "0.5"),
        ("0,003 1/ч", "1/h", "0.003"),
        ("0,0011/ч", "1/h", "0.0011"),
        ("3e-4 ч⁻¹", "1/h", "0.0003"),
        ("2 МОм", "Ω", "2000000"),
        ("2 мОм", "Ω", "0.002"),
        ("650 мВ", "V", "0.65"),
        ("-0", "", "0"),
    ],
)
def test_more_spellings(typed, unit, value):
    assert read_number(typed, UNITS[unit]) == Decimal(value)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("12 34", "one number"),
        ("0 950", "one number"),
        ("1234 567", "one number"),
        ("2^3", "one number"),
        ("2²", "one number"),
        ("10-4", "one number"),
        ("1e", "does not fit"),
        ("٣", "one number"),
        ("1.234,5", "spaces between thousands"),
        ("5 мин", "“мин” does not fit: this field is in h"),
        ("95 %", "does not fit"),
        ("1e-999", "too large or too small"),
        ("1" * 500, "too long"),
    ],
)
def test_what_could_be_misread_is_refused_with_its_cause(typed, cause):
    with pytest.raises(UnreadableError, match=cause):
        read_number(typed, units.HOUR)


@given(
    st.text("0123456789 ,.-+eе^*×·()/%⁻⁶чk", max_size=14) | st.text(), st.sampled_from(list(UNITS))
)
def test_any_text_is_a_finite_number_or_a_message(typed, unit):
    try:
        outcome = read_number(typed, UNITS[unit]).is_finite()
    except UnreadableError as error:
        outcome = bool(str(error))
    assert outcome


@given(st.floats(-1e30, 1e30).filter(lambda x: abs(x) > 1e-30), st.sampled_from(["en", "ru"]))
def test_whatever_the_page_prints_can_be_typed_back(value, language):
    with translation.override(language):
        assert float(read_number(str(Number(value)))) == pytest.approx(value, rel=6e-6, abs=0)


@pytest.mark.parametrize(
    ("number", "russian"),
    [
        (Number(11111.11, 4), "11\u202f111"),
        (Number(8098.2, 5), "8098,2"),
        (Number(-1e-4), "−1·10⁻⁴"),
        (Number(1e7), "10⁷"),
        (Number(0.5, decimals=4), "0,5000"),
        (Number(0.999_991_234, 3, probability=True), "0,99999123"),
        (Number(0), "0"),
    ],
)
def test_numbers_follow_the_locale(number, russian):
    with translation.override("ru"):
        assert str(number) == russian
