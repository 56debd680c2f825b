import contextlib
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.formula import FUNCTIONS, FormulaError, parse


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1 - 2 - 3", -4),
        ("12 / 3 / 2 * x", 4),
        ("2^3^x", 512),
        ("-x^2", -4),
        ("x**-1", 0.5),
        ("3·x − 1,5e1 × .1", 4.5),
        ("lg(100) + ln(exp(x)) + log(1) + cos(pi)", 3),
        ("+".join(["x"] * 999), 1998),
    ],
)
def test_the_usual_rules_of_arithmetic(text, value):
    assert parse(text, ["x"])({"x": 2.0}) == pytest.approx(value)


@pytest.mark.parametrize("text", [*(f"{f}(x / 2)" for f in FUNCTIONS), "x^x / (1 - x)", "(-x)^2"])
def test_derivatives_match_a_central_difference(text):
    formula = parse(text, ["x"])
    slope = (formula({"x": 0.700001}) - formula({"x": 0.699999})) / 2e-6
    assert formula.linearise({"x": 0.7})[1]["x"] == pytest.approx(slope, rel=1e-7)


@pytest.mark.parametrize(
    ("text", "problem", "part", "position"),
    [
        ("x + y", "unknown-name", "y", 5),
        ("2x", "syntax", "x", 2),
        ("x.real", "syntax", ".", 2),
        ("(x", "syntax", "", 3),
        ("sin x", "syntax", "x", 5),
        ("1 + 3 / (x - 2)", "division-by-zero", "3 / (x - 2)", 5),
        ("x * sqrt(1 - x)", "undefined", "sqrt(1 - x)", 5),
        ("9^9^9^9", "undefined", "9^9^9", 3),
        ("1e999", "undefined", "1e999", 1),
        ("(" * 500 + "x", "too-large", "(", 42),
        ("x" + " " * 1999 + "+1", "too-large", "+1", 2001),
    ],
)
def test_a_fault_is_pointed_at(text, problem, part, position):
    with pytest.raises(FormulaError) as raised:
        parse(text, ["x"]).linearise({"x": 2})
    error = raised.value
    assert (error.problem, error.part, error.position) == (problem, part, position)


@given(st.text("x01.,e+-*/^() ²٣_", max_size=12))
def test_any_text_is_a_finite_value_or_a_formula_error(text):
    with contextlib.suppress(FormulaError):
        assert math.isfinite(parse(text, ["x"]).linearise({"x": 2})[0])
