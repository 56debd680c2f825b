import math
from decimal import Decimal

import numpy as np
import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from labs.kit import Calculation, Formula, Number, Quantity, units
from labs.kit import expressions as x
from labs.kit.spelling import breakable, spelled_out
from relialab.rendering.markup import formula_html
from tests.labs.arithmetic import calculate, gives

A, B, C = (Quantity(s, f"the {s}", value) for s, value in (("a", 2), ("b", -3), ("c", 4e-5)))


@pytest.mark.parametrize(
    ("expression", "general", "substitution", "value"),
    [
        (A - B, "a - b", "2 - (-3)", 5),
        (A - (B + A), "a - (b + a)", "2 - (-3 + 2)", 3),
        (B * A, r"b\, a", r"-3 \cdot 2", -6),
        (A * (1 - B), r"a \cdot (1 - b)", r"2 \cdot (1 - (-3))", 8),
        (B**2, "b^{2}", r"\left(-3\right)^{2}", 9),
        (C**0.5, "c^{0.5}", r"\left(4\cdot 10^{-5}\right)^{0.5}", math.sqrt(4e-5)),
        (A ** (1 / (A * A)), r"a^{1/(a\, a)}", r"2^{1/(2 \cdot 2)}", 2**0.25),
        (-(A + B), "-(a + b)", "-(2 + (-3))", 1),
        (np.float64(3) * A / B, r"\frac{3\, a}{b}", r"\frac{3 \cdot 2}{-3}", -2),
        (x.absolute(B) + x.ceiling(C), r"\left|b\right| + \left\lceil c\right\rceil", None, 4),
        (x.binomial(4, A) * x.factorial(3), r"\binom{4}{a} \cdot 3!", None, 36),
        (x.phi(A) - x.least(A, B), r"\Phi(a) - \min(a;\, b)", None, 3.97724987),
        (x.ln(A) * x.log10(1000) * x.gamma(4), None, None, 18 * math.log(2)),
        (x.total([]) + x.product([]) + x.sqrt(A), None, None, 1 + math.sqrt(2)),
    ],
)
def test_an_expression_is_written_as_people_write_it(expression, general, substitution, value):
    line = Calculation("y", "the result", expression)
    assert line.general == (general or line.general)
    assert line.substitution == (substitution or line.substitution)
    assert float(line) == pytest.approx(value)
    assert float(calculate(line.substitution)) == pytest.approx(value)


leaves = st.floats(-1e4, 1e4).filter(lambda v: abs(v) > 1e-6).map(lambda v: Quantity("q", "q", v))
trees = st.recursive(
    leaves,
    lambda inner: st.one_of(
        st.builds(lambda a, b: a + b, inner, inner),
        st.builds(lambda a, b: a - b * 1.5, inner, inner),
        st.builds(lambda a, b: a * b, inner, inner),
        st.builds(lambda a, b: a / b, inner, leaves),
        st.builds(lambda a: -(a**2), inner),
    ),
    max_leaves=6,
)


@given(trees)
def test_the_printed_numbers_give_the_printed_result(expression):
    line = Calculation("y", "the result", expression)
    sizes = [abs(leaf.exact) for leaf in expression.leaves()]
    if abs(line.exact) > Decimal("1e-6") * max(sizes):  # Else the floats' own digits run out.
        assert gives(line.substitution, line.result.tex), line.latex


def test_the_reader_with_a_calculator_notices_a_wrong_last_digit():
    assert gives(r"\frac{1}{3}", "0.3333")
    assert not gives(r"\frac{1}{3}", "0.3334")
    assert not gives(r"2\cdot 10^{-5} \cdot 3", r"6.1\cdot 10^{-5}")


def test_a_probability_keeps_its_digits_near_one():
    tiny = Quantity("q", "the failure probability", 1.23456789e-13, units.PROBABILITY)
    line = Calculation("P", "the reliability", 1 - tiny, units.PROBABILITY)
    assert line.result.tex == "0.9999999999998765"


def test_a_passage_explains_each_symbol_once_and_a_hint_keeps_the_result_back():
    rates = [Quantity(rf"\lambda_{n}", "the rates", n / 1000, units.PER_HOUR) for n in (1, 2)]
    rate = Calculation(r"\Lambda", "the total rate", x.total(rates), units.PER_HOUR)
    mean = Calculation("T", "the mean life", 1 / rate, units.HOUR)
    said = [getattr(b, "markdown", None) or b.latex for b in spelled_out([rate, mean])]
    assert said == [
        "The total rate:",
        r"\Lambda \quad = \lambda_1 \quad + \lambda_2 \quad = 0.001 \quad + 0.002"
        r" \quad = 0.003\ \text{1/h}",
        r"where $\lambda_1$, $\lambda_2$ are the rates, 1/h.",
        "The mean life:",
        r"T \quad = \frac{1}{\Lambda} \quad = \frac{1}{0.003} \quad = 333.3\ \text{h}",
    ]
    assert mean.begun().latex == r"T = \frac{1}{\Lambda} = \frac{1}{0.003}"
    with translation.override("ru"):
        assert spelled_out([mean])[2].markdown == r"где $\Lambda$ — the total rate, 1/ч."


def test_a_short_formula_explains_only_its_own_symbols():
    terms = [Quantity(f"p_{n}", "a term", Number(0.5, decimals=2)) for n in (1, 2)]
    line = Calculation(
        "S", "the sum", A * x.total(terms), formula=r"a \sum p_i", where={"p_i": "all"}
    )
    assert line.latex == r"S = a \sum p_i = 2 \cdot (0.50 + 0.50) = 2"
    assert [symbol.latex for symbol in line.symbols] == ["p_i", "a"]


def test_a_line_never_breaks_inside_tall_brackets():
    assert breakable(r"\left(a + b\right)^{2 + n} - c") == r"\left(a + b\right)^{2 + n} \quad - c"
    assert Formula(breakable("a")).latex == "a"


def test_a_result_in_per_cent_has_a_plain_sign_on_the_page():
    line = Calculation("d", "the error", A * 3, units.PERCENT)
    assert "\\" not in formula_html(line.latex)
    assert formula_html(line.latex).count("&#x00025;") == 1


def test_a_line_breaks_inside_a_long_bracket_but_not_inside_a_short_one():
    assert breakable(r"(1 - 0.8) \cdot 2") == r"(1 - 0.8) \quad \cdot 2"
    assert breakable("(0.1234 + 0.2345 + 0.3456)").count("quad") == 2
