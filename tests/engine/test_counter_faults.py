from fractions import Fraction
from itertools import product

import pytest

from engine.counter_faults import Approach, simulate


def pulse_by_pulse(pulses, bits):
    """Run the rig once for every pulse and bit at which the fault may come."""
    chances, mark = [Fraction(0)] * len(pulses), sum(pulses)
    for faulty, bit in product(range(mark), range(bits)):
        counted = segment = 0
        for pulse in range(mark):
            segment += counted == sum(pulses[: segment + 1])
            counted += 1 - 2**bit * (pulse == faulty)
        chances[segment] += Fraction(1, 2**bit)
    return [float(chance / sum(chances)) for chance in chances]


@pytest.mark.parametrize(
    ("pulses", "bits"),
    [((40, 11, 3), 6), ((20, 12, 4), 6), ((9, 30, 5, 1), 6), ((5, 20, 3), 3), ((7,), 3)],
)
def test_formula_and_simulation_agree_with_a_rig_run_pulse_by_pulse(pulses, bits):
    errors, exact = (8, 3, 1, 0.2)[: len(pulses)], pulse_by_pulse(pulses, bits)
    mean = sum(chance * error for chance, error in zip(exact, errors, strict=True))
    approach = Approach(pulses, errors, bits)
    assert approach.arrivals == pytest.approx(exact)
    assert approach.mean_error == pytest.approx(mean)
    found = simulate(approach, faults=40_000, seed=1)
    assert found.arrivals == pytest.approx(exact, abs=0.01)
    assert abs(found.mean_error - mean) <= 4 * found.standard_error


def formula_10a(pulses, bits):
    total, tail = sum(pulses), 0.5**bits
    return (1 / sum(pulses[1:]) - 1 / total - tail * pulses[0] / total) / (1 - tail)


def test_paper_18_is_exact_only_for_remainders_that_are_powers_of_two():
    assert formula_10a((20, 12, 4), 6) == pytest.approx(pulse_by_pulse((20, 12, 4), 6)[0])
    assert formula_10a((20, 13, 4), 6) > 2.5 * pulse_by_pulse((20, 13, 4), 6)[0]


def test_formula_10b_of_paper_18_lacks_a_term():
    printed = (1 - 1 / 4 - 4 / 36 / 64) / (1 - 1 / 64)
    assert printed + 1 / 36 / (1 - 1 / 64) == pytest.approx(pulse_by_pulse((20, 12, 4), 6)[-1])


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: Approach((), (), 3), "pulses"),
        (lambda: Approach((4, 0), (1, 1), 3), "pulses"),
        (lambda: Approach((4, 2), (1,), 3), "2 errors"),
        (lambda: Approach((4, 2), (1, 1), 0), "bits"),
        (lambda: Approach((4, 2), (1, 1), 3).chance_from(-1), "from 0"),
        (lambda: simulate(Approach((4,), (1,), 3), faults=0, seed=1), "faults"),
    ],
)
def test_bad_input_is_named(call, named):
    with pytest.raises(ValueError, match=named):
        call()
