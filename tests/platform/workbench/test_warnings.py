"""What the smaller calculators say of figures that may mislead."""

import pytest

from relialab.workbench.calculators import CALCULATORS, BadModelError
from relialab.workbench.pages import PAGES
from tests.platform.workbench.bench import Bench, words_of


def warnings(kind, only, **changes):
    calculator = CALCULATORS[kind]
    model = calculator.validate(PAGES[kind].example() | changes)
    return calculator.solve(model, [only]).get("warnings", [])


@pytest.mark.parametrize("kind", ["lifetime", "tolerance", "markov", "two-mode", "imitation"])
def test_an_example_has_none(kind):
    assert warnings(kind, "warnings") == []


@pytest.mark.parametrize(("twin", "shown"), [("1 ", "1␣"), ("\xa01", "␣1"), ("\t1  ", "␣1␣␣")])
def test_states_that_differ_by_spaces(twin, shown):
    transitions = [["0", "1", 0.02], ["1", "0", 1], ["1", "2", 0.01], ["2", twin, 1]]
    (warning,) = warnings("markov", "availability", transitions=transitions)
    assert f"“1” and “{shown}” differ only by spaces" in warning


def test_an_unknown_state_is_shown_its_twin():
    with pytest.raises(BadModelError, match="“0␣” and “0” differ by spaces"):
        warnings("markov", "availability", start="0 ")


def test_the_page_shows_the_two_names(school):
    model = {"transitions": [["a", "b", 1], ["b", "a ", 1]], "up": ["a"], "start": "a"}
    assert "“a” and “a␣”" in words_of(Bench(school.student, "markov").hold(model).post())


def test_junctions_that_differ_by_spaces():
    blocks = [*PAGES["two-mode"].example()["blocks"][:-1], ["L", "m", "n "]]
    assert "“n” and “n␣”" in warnings("two-mode", "reliability", blocks=blocks)[0]


@pytest.mark.parametrize(
    ("changes", "told"),
    [
        ({"time": 21_000}, "The time lies outside"),
        ({"factor": [[1, 100], [2, 200], [3, 300], [4, 400]]}, "The level lies outside"),
        ({"factor": [[2, 139], [5, 352], [8, 888]]}, "Three points"),
    ],
)
def test_a_curve_that_the_points_do_not_bear_out(changes, told):
    (warning,) = warnings("imitation", "level", **changes)
    assert told in warning


def test_a_load_that_peaks_between_the_corners():
    """R1 takes most power where it equals R2, and no corner of these tolerances has that."""
    changes = {"R1": 1000, "R2": 1800, "R3": 1e6, "R4": 1e6, "tolerance": 0.5}
    found = warnings("load", "overloaded", **changes | {"power_rating": 0.175})
    (warning,) = (text for text in found if "R1" in text)
    assert "reaches 0.514" in warning  # (1.5 · 12 V)² / (4 · 900 Ω) / 0.175 W
    assert "overloaded" in warning
