"""A block's three probabilities as lines of a solution, and the rules that merge two blocks."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from labs.kit import Calculation, Checkpoint, Quantity
from labs.kit.expressions import Expression
from labs.kit.units import PROBABILITY
from labs.two_mode.causes import TwoModeCause
from labs.two_mode.variant import Element, Variant

_LINK = 5


@dataclass(frozen=True)
class Chances:
    """That a block is good, that it is silent, and that it gives a false signal."""

    r: Quantity | Calculation
    s: Quantity | Calculation
    f: Quantity | Calculation


@dataclass(frozen=True)
class Split(Chances):
    """Those of a block whose failures are split into the two kinds by calculation."""

    s: Calculation
    f: Calculation


@dataclass(frozen=True)
class Merged(Split):
    """Those of two blocks taken as one."""

    r: Calculation


def chance(
    symbol: str, meaning: str, how: Expression, answers: tuple[str, str] | None = None
) -> Calculation:
    return Calculation(symbol, meaning, how, PROBABILITY, answers=answers)


def names(index: str, part: str) -> list[tuple[str, str]]:
    """The symbols and meanings of a part's three probabilities. A whole system has no index."""
    meanings = (
        _("the reliability of %(part)s"),
        _("the probability of silence from %(part)s"),
        _("the probability of a false signal from %(part)s"),
    )
    symbols = [f"{letter}_{{{index}}}" for letter in "rsf"] if index else list("RSF")
    return [(s, meaning % {"part": part}) for s, meaning in zip(symbols, meanings, strict=True)]


def given(variant: Variant, number: int) -> Chances:
    """As the table of all three probabilities gives them."""
    pairs = zip(_names_of_block(number), astuple(variant.modes[number - 1]), strict=True)
    return Chances(*(Quantity(*name, value, PROBABILITY) for name, value in pairs))


def worked_out(variant: Variant, number: int) -> Split:
    """From the block's reliability and its share of passive failures."""
    return from_share(variant.blocks[number - 1], _names_of_block(number), rf"\alpha_{number}")


def from_share(element: Element, named: Sequence[tuple[str, str]], share_symbol: str) -> Split:
    good, silent, false = named
    r = Quantity(*good, element.r, PROBABILITY)
    share = Quantity(share_symbol, _("the share of its failures that are passive"), element.passive)
    return Split(r, chance(*silent, (1 - r) * share), chance(*false, (1 - r) * (1 - share)))


def failure_boxes(block: Split) -> tuple[Checkpoint, Checkpoint]:
    """For the silence and for the false signal of a block that is worked out from its share."""
    failed = 1 - float(block.r)

    def box(own: Calculation, other: Calculation) -> Checkpoint:
        mistakes = {
            TwoModeCause.SHARES_SWAPPED: float(other),
            TwoModeCause.SHARE_AS_CHANCE: float(own) / failed,
            TwoModeCause.ANY_FAILURE: failed,
        }
        return Checkpoint(own, mistakes)

    return box(block.s, block.f), box(block.f, block.s)


def in_series(first: Chances, second: Chances, index: str, part: str) -> Merged:
    good, silent, false = names(index, part)
    return Merged(
        chance(*good, first.r * second.r),
        chance(*silent, second.s + second.r * first.s),
        chance(*false, second.f + second.r * first.f),
    )


def in_parallel(first: Chances, second: Chances, index: str, part: str) -> Merged:
    good, silent, false = names(index, part)
    clean = (1 - first.f) * (1 - second.f)
    return Merged(
        chance(*good, clean - first.s * second.s),
        chance(*silent, first.s * second.s),
        chance(*false, 1 - clean),
    )


def parallel_blocks(variant: Variant, upper: int, lower: int) -> Merged:
    part = pgettext("probability of", "the parallel pair %(upper)s, %(lower)s") % {
        "upper": upper,
        "lower": lower,
    }
    return in_parallel(given(variant, upper), given(variant, lower), f"{upper}{lower}", part)


def branch(first: Chances, second: Chances, labels: str) -> Merged:
    """Two blocks in series, each with a label of one character."""
    return in_series(
        first,
        second,
        labels,
        pgettext("probability of", "the branch %(blocks)s") % {"blocks": "–".join(labels)},
    )


def branch_boxes(first: Chances, second: Chances, labels: str) -> dict[str, Checkpoint]:
    """For the silence and for the false signal of a ``branch``."""
    merged, turned = branch(first, second, labels), branch(second, first, labels)
    silent = {
        TwoModeCause.SILENCES_ADDED: float(first.s) + float(second.s),
        TwoModeCause.ORDER_REVERSED: float(turned.s),
        TwoModeCause.AS_PARALLEL: float(first.s) * float(second.s),
        TwoModeCause.ANY_FAILURE: 1 - float(merged.r),
    }
    false = {
        TwoModeCause.NOT_STOPPED: float(first.f) + float(second.f),
        TwoModeCause.ORDER_REVERSED: float(turned.f),
        TwoModeCause.OTHER_FAILURE: float(merged.s),
    }
    return {
        f"silent-{labels}": Checkpoint(merged.s, silent),
        f"false-{labels}": Checkpoint(merged.f, false),
    }


def _names_of_block(number: int) -> list[tuple[str, str]]:
    part = (
        pgettext("probability of", "the link")
        if number == _LINK
        else pgettext("probability of", "block %(number)s") % {"number": number}
    )
    return names(str(number), part)
