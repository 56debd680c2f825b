from labs.kit.spelling import breakable
from relialab.reports.formats.long_formulas import lines_of


def test_a_short_formula_stays_on_one_line():
    assert lines_of(breakable(r"T = \frac{1}{0.002} = 500")) == [r"T = \frac{1}{0.002} = 500"]


def test_a_long_one_repeats_the_sign_at_a_break_and_keeps_brackets_whole():
    lines = lines_of(breakable("P = " + r" \cdot ".join(["(1 - 0.98765)"] * 10)))
    assert len(lines) == 3
    assert all(line.endswith(r"\times {}") for line in lines[:-1])
    assert all(line.startswith(r"{} \times (1") for line in lines[1:])
    assert [line.count("(") for line in lines] == [line.count(")") for line in lines]


def test_a_fraction_is_as_wide_as_its_longer_half():
    half = " + ".join(["0.12345"] * 4)
    assert len(lines_of(breakable(rf"y = \frac{{{half}}}{{{half}}} = 1"))) == 1


def test_a_long_list_of_formulas_breaks_after_a_comma():
    four = [f"x_{n} = 0.123456789" for n in range(4)]
    assert lines_of(r", \quad ".join(four)) == [r", \quad ".join(four[:3]) + ",", four[3]]
