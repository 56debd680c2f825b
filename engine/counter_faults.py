"""The error that a counter's transient fault causes in an automatic verification rig.

Pulses drive a pointer to a mark along segments of falling speed, and a counter of those pulses
says when to slow down. A fault in its bit s makes it lose 2^s pulses, so every later switch is
late by as many. The dynamic error is that of the segment on which the pointer meets the mark.
"""

import math
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from engine._checks import require_finite, require_positive
from engine.sampling import Progress, chunks, no_progress

__all__ = ["Approach", "Simulated", "simulate"]

_MAX_BITS = 32


@dataclass(frozen=True)
class Approach:
    """Each segment's pulses and dynamic error, and the counter's width.

    All chances are given that one fault has occurred. It is as likely at any pulse, and a bit is
    as prone to it as it is busy: half as much as the bit below.

    >>> approach = Approach(pulses=(6, 2), errors=(8, 1), bits=3)
    >>> [round(28 * chance, 9) for chance in approach.arrivals], round(approach.mean_error, 9)
    ([9.0, 19.0], 3.25)
    """

    pulses: tuple[int, ...]
    errors: tuple[float, ...]
    bits: int

    def __post_init__(self) -> None:
        if not self.pulses or not all(isinstance(n, int) and n > 0 for n in self.pulses):
            raise ValueError(f"each segment needs a whole number of pulses, not {self.pulses!r}")
        if len(self.errors) != len(self.pulses):
            raise ValueError(f"{len(self.pulses)} errors are needed, not {len(self.errors)}")
        for error in self.errors:
            require_finite("a dynamic error", error)
        if self.bits not in range(1, _MAX_BITS + 1):
            raise ValueError(f"a counter has from 1 to {_MAX_BITS} bits, not {self.bits!r}")

    @property
    def remaining(self) -> list[int]:
        """The pulses left after each segment but the last."""
        return [sum(self.pulses) - done for done in accumulate(self.pulses[:-1])]

    @property
    def passed(self) -> list[float]:
        """The chance that the fault has come by the end of each segment but the last."""
        return [done / sum(self.pulses) for done in accumulate(self.pulses[:-1])]

    @property
    def least_bits(self) -> list[int]:
        """The lowest bit whose loss covers each of ``remaining``."""
        return [(pulses - 1).bit_length() for pulses in self.remaining]

    def chance_from(self, bit: int) -> float:
        """The chance that the fault is in this bit or a higher one."""
        if bit < 0:
            raise ValueError(f"bits are counted from 0, not {bit!r}")
        return max(0.5**bit - 0.5**self.bits, 0) / (1 - 0.5**self.bits)

    @property
    def early(self) -> list[float]:
        """The chance of meeting the mark on each segment but the last, or before it."""
        pairs = zip(self.passed, self.least_bits, strict=True)
        return [passed * self.chance_from(bit) for passed, bit in pairs]

    @property
    def arrivals(self) -> list[float]:
        """The chance of meeting the mark on each segment."""
        return [after - before for before, after in pairwise([0, *self.early, 1])]

    @property
    def mean_error(self) -> float:
        return math.fsum(p * error for p, error in zip(self.arrivals, self.errors, strict=True))


@dataclass(frozen=True)
class Simulated:
    """The share of arrivals on each segment, and the mean error with its standard error."""

    faults: int
    arrivals: tuple[float, ...]
    mean_error: float
    standard_error: float


def simulate(
    approach: Approach, *, faults: int, seed: int, progress: Progress = no_progress
) -> Simulated:
    """Draw each fault's pulse and bit, delay the later switches, and count those still in time.

    >>> round(simulate(Approach((6, 2), (8, 1), 3), faults=100_000, seed=1).arrivals[0], 2)
    0.32
    """
    require_positive("the number of faults", faults)
    *switches, mark = accumulate(approach.pulses)
    due, losses = np.array(switches), 2 ** np.arange(approach.bits, dtype=np.int64)
    counts = np.zeros(len(approach.pulses))
    for size, rng in chunks(faults, seed, progress):
        pulse = rng.integers(1, mark + 1, (size, 1))
        lost = rng.choice(losses, (size, 1), p=(1 / losses) / (1 / losses).sum())
        in_time = due + lost * (pulse <= due) < mark
        counts += np.bincount(in_time.sum(axis=1), minlength=len(counts))
    shares, errors = counts / faults, np.array(approach.errors)
    mean = float(shares @ errors)
    standard_error = math.sqrt(shares @ (errors - mean) ** 2 / faults)
    return Simulated(faults, tuple(shares.tolist()), mean, standard_error)
