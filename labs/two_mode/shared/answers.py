"""What the steps' fields and keys have in common."""

from collections.abc import Mapping

from engine.two_mode import Modes, parallel
from labs.kit import DEFAULT_TOLERANCE, Field, NumberField, NumberKey, as_decimal
from labs.kit.units import PROBABILITY
from labs.two_mode.causes import TwoModeCause


def probability_fields(**labels: str) -> dict[str, Field]:
    return {name: NumberField(label, PROBABILITY) for name, label in labels.items()}


def probability_key(value: float, mistakes: Mapping[TwoModeCause, float]) -> NumberKey:
    return NumberKey.of(value, PROBABILITY, mistakes)


def passes_for(wrong: float, right: float) -> bool:
    """Whether one probability would be accepted for another, with a margin for its rounding."""
    return NumberKey(right).accepts(as_decimal(wrong), PROBABILITY, DEFAULT_TOLERANCE * 5 / 4)


def all_passive(block: Modes) -> Modes:
    """The block as the usual theory, with one kind of failure, would take it."""
    return Modes(block.reliability, block.unreliability, 0)


def parallel_mistakes(blocks: list[Modes]) -> dict[TwoModeCause, float]:
    """Wrong values of the reliability of these blocks in parallel."""
    group = parallel(*blocks)
    return {
        TwoModeCause.ALL_PASSIVE: parallel(*map(all_passive, blocks)).reliability,
        TwoModeCause.SILENCE_FORGOTTEN: 1 - group.false_signal,
        TwoModeCause.FALSE_FORGOTTEN: 1 - group.no_signal,
    }
