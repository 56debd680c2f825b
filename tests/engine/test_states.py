import itertools
import math

import pytest

from engine.network import Network
from engine.states import state_table

PAIR = Network("a", "b", (("D1", "a", "m"), ("D2", "a", "m"), ("CPU", "m", "b")))
R, P = {"D1": 0.9, "D2": 0.8, "CPU": 0.95}, {"D1": 0.9, "D2": 0.7, "CPU": 0.99}


def test_every_row_agrees_with_the_formulas_by_hand():
    table = state_table(PAIR, R, P, order=("CPU", "D1", "D2"))
    for row, digits in enumerate(itertools.product((1, 0), repeat=3)):
        up = dict(zip(("CPU", "D1", "D2"), digits, strict=True))
        h = math.prod(R[device] if works else 1 - R[device] for device, works in up.items())
        phi = (1 - (1 - up["D1"] * 0.9) * (1 - up["D2"] * 0.7)) * up["CPU"] * 0.99
        assert table.states[row] == "".join(map(str, digits))
        assert (table.probability[row], table.efficiency[row]) == pytest.approx((h, phi))
        assert table.works[row] == (phi > 0)


def test_bad_arguments_are_named():
    with pytest.raises(ValueError, match="order"):
        state_table(PAIR, R, order=("D1",))
    with pytest.raises(ValueError, match="D2"):
        state_table(PAIR, R | {"D2": 1.5})
