"""One block's chances, and the formulas that join blocks."""

import math
from dataclasses import astuple, dataclass
from decimal import Decimal
from functools import reduce


@dataclass(frozen=True)
class Modes:
    """The chances that a block, or a whole system, is good, is silent, or gives a false signal."""

    reliability: float
    no_signal: float
    false_signal: float

    def __post_init__(self) -> None:
        chances = self.reliability, self.no_signal, self.false_signal
        if not (min(chances) >= 0 and math.isclose(sum(chances), 1)):
            raise ValueError(f"the chances must be at least 0 and add up to 1, not {chances}")

    @property
    def unreliability(self) -> float:
        return min(1.0, self.no_signal + self.false_signal)


def modes(r: float, passive: float) -> Modes:
    """A block that is good with chance ``r``; ``passive`` is the silent share of its failures.

    >>> modes(0.999999999999, 0.75)
    Modes(reliability=0.999999999999, no_signal=7.5e-13, false_signal=2.5e-13)
    """
    for name, value in (("r", r), ("passive", passive)):
        if not 0 <= value <= 1:
            raise ValueError(f"{name} must be from 0 to 1, not {value!r}")
    # In binary, 1 − 0.999999999999 is wrong in its fifth digit.
    failed, share = 1 - Decimal(str(r)), Decimal(str(passive))
    return Modes(float(r), float(failed * share), float(failed * (1 - share)))


def series(first: Modes, *rest: Modes) -> Modes:
    """Blocks in the signal's order. The last one that has failed decides how the chain fails.

    >>> series(Modes(0.5, 0, 0.5), Modes(0.75, 0.25, 0))
    Modes(reliability=0.375, no_signal=0.25, false_signal=0.375)
    """

    def pair(a: Modes, b: Modes) -> Modes:
        return Modes(
            a.reliability * b.reliability,
            b.no_signal + b.reliability * a.no_signal,
            b.false_signal + b.reliability * a.false_signal,
        )

    return reduce(pair, rest, first)


def parallel(first: Modes, *rest: Modes) -> Modes:
    """One false signal spoils the common output, which is silent only if every block is.

    >>> parallel(Modes(0.5, 0.25, 0.25), Modes(0.5, 0.25, 0.25))
    Modes(reliability=0.5, no_signal=0.0625, false_signal=0.4375)
    """

    def pair(a: Modes, b: Modes) -> Modes:
        return Modes(
            a.reliability * (b.reliability + b.no_signal) + a.no_signal * b.reliability,
            a.no_signal * b.no_signal,
            a.false_signal + (a.reliability + a.no_signal) * b.false_signal,
        )

    return reduce(pair, rest, first)


def best_channel_count(channel: Modes) -> int:
    """The least number of like channels in parallel to which one more adds no reliability.

    >>> best_channel_count(modes(0.6, 0.95))
    4
    """
    r, s, f = astuple(channel)
    if r == 0 or s == 0:
        return 1
    if f == 0:
        raise ValueError(f"reliability has no peak unless false_signal is above 0: {channel}")
    return max(1, math.ceil(math.log1p(r / f) / math.log1p(r / s)))


@dataclass(frozen=True)
class Delta:
    """The chances of which inputs reach a delta's output, and of a false signal of its own."""

    both: float
    upper_only: float
    lower_only: float
    neither: float
    false_signal: float


def delta(upper: Modes, lower: Modes, link: Modes) -> Delta:
    """Two blocks with a common output, and a link between their inputs (the paper's system 5).

    >>> delta(*[Modes(0.5, 0.5, 0)] * 3)
    Delta(both=0.5, upper_only=0.125, lower_only=0.125, neither=0.25, false_signal=0.0)
    """
    pair = parallel(upper, lower)
    return Delta(
        link.reliability * pair.reliability
        + link.no_signal * upper.reliability * lower.reliability,
        upper.reliability * lower.no_signal * link.no_signal,
        lower.reliability * upper.no_signal * link.no_signal,
        pair.no_signal,
        pair.false_signal + pair.reliability * link.false_signal,
    )


@dataclass(frozen=True)
class Star:
    """Two arms that fail only passively lead from the inputs to a centre; the stem leads on."""

    upper: Modes
    lower: Modes
    stem: Modes


def star(upper: Modes, lower: Modes, link: Modes) -> Star:
    """The star with the same five chances as the ``delta`` (the paper's formulas 7).

    It is an exact replacement if signals leave the two inputs through the delta alone.

    >>> star(*[Modes(0.5, 0.5, 0)] * 3).upper
    Modes(reliability=0.8, no_signal=0.2, false_signal=0.0)
    """
    chances = delta(upper, lower, link)
    if (both := chances.both) == 0:
        raise ValueError(f"a star needs a delta that can pass both inputs, not {chances}")
    via_upper, via_lower = both + chances.upper_only, both + chances.lower_only
    # both − r₁r₂s₃², multiplied out.
    rest = link.reliability * parallel(upper, lower).reliability + (
        upper.reliability * lower.reliability * link.no_signal
    ) * (link.reliability + link.false_signal)
    return Star(
        Modes(both / via_lower, chances.lower_only / via_lower, 0.0),
        Modes(both / via_upper, chances.upper_only / via_upper, 0.0),
        Modes(via_upper / both * via_lower, rest / both * chances.neither, chances.false_signal),
    )
