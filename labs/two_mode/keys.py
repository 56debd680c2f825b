"""Right answers and known mistakes."""

from collections.abc import Mapping

from engine import two_mode
from engine.two_mode import Modes, parallel, series
from labs.kit import Cause, Key, NumberKey, gettext_noop
from labs.kit.units import PROBABILITY
from labs.two_mode import bridge
from labs.two_mode.variant import Variant

_CLEAR_LEAD = 0.001
"""By this much the best number of channels beats its neighbours: four digits cannot flip it."""

_LEAST_SILENCE = 0.02
"""From here up, the bridge's S is within 1 % even when found as 1 − R − F from four digits."""


class TwoModeCause(Cause):
    AS_PARALLEL = gettext_noop("This is the rule for blocks in parallel, and these are in series.")
    AS_SERIES = gettext_noop("This is the rule for blocks in series, and these are in parallel.")
    SHARES_SWAPPED = gettext_noop("α is the share of passive failures; active ones have 1 − α.")
    NOT_STOPPED = gettext_noop("A false signal goes on only if the next block is good.")
    ORDER_REVERSED = gettext_noop("Check which block comes first: the order matters here.")
    ALL_PASSIVE = gettext_noop(
        "This takes every failure as passive, but a good block cannot make up for a false signal."
    )
    SILENCE_FORGOTTEN = gettext_noop(
        "This is the chance of no false signal. It still includes silence at the output."
    )
    FALSE_FORGOTTEN = gettext_noop(
        "This is the chance of any signal at the output. It still includes a false one."
    )
    BOTH_ACTIVE = gettext_noop("One active failure is enough to spoil a common output.")
    OTHER_LINK_STATE = gettext_noop("This is the answer for the other state of the link.")
    ACTIVE_LINK_AS_OPEN = gettext_noop(
        "Only a passive failure of the link is a mere break. An active one gives a false signal."
    )
    LINK_FORGOTTEN = gettext_noop("This leaves out the link, which may be good, silent or active.")
    OTHER_ARM = gettext_noop("An arm is silent when only the other arm's input gets through.")
    NOT_DIVIDED = gettext_noop("This is the numerator alone: it has still to be divided.")
    STEM_FORGOTTEN = gettext_noop("This holds at the star's centre. The stem Z comes after it.")


def _key(value: float, mistakes: Mapping[TwoModeCause, float]) -> NumberKey:
    return NumberKey.of(value, PROBABILITY, mistakes)


def _swapped(block: Modes) -> Modes:
    return Modes(block.reliability, block.false_signal, block.no_signal)


def all_passive(block: Modes) -> Modes:
    """The block as the usual theory, with one kind of failure, would take it."""
    return Modes(block.reliability, block.unreliability, 0)


def series_pair(variant: Variant) -> dict[str, Key]:
    first, second = variant.modes[0], variant.modes[2]
    pair, side_by_side = series(first, second), parallel(first, second)
    false_signal = {
        TwoModeCause.NOT_STOPPED: first.false_signal + second.false_signal,
        TwoModeCause.AS_PARALLEL: side_by_side.false_signal,
        TwoModeCause.SHARES_SWAPPED: pair.no_signal,
        TwoModeCause.ORDER_REVERSED: series(second, first).false_signal,
    }
    return {
        "reliability": _key(pair.reliability, {TwoModeCause.AS_PARALLEL: side_by_side.reliability}),
        "false_signal": _key(pair.false_signal, false_signal),
    }


def parallel_pair(variant: Variant) -> dict[str, Key]:
    blocks = variant.modes[:2]
    pair, swapped = parallel(*blocks), parallel(*map(_swapped, blocks))
    reliability = _parallel_mistakes(blocks) | {
        TwoModeCause.AS_SERIES: series(*blocks).reliability,
        TwoModeCause.SHARES_SWAPPED: swapped.reliability,
    }
    false_signal = {
        TwoModeCause.BOTH_ACTIVE: swapped.no_signal,
        TwoModeCause.SHARES_SWAPPED: swapped.false_signal,
    }
    return {
        "reliability": _key(pair.reliability, reliability),
        "false_signal": _key(pair.false_signal, false_signal),
    }


def _parallel_mistakes(blocks: list[Modes]) -> dict[TwoModeCause, float]:
    group = parallel(*blocks)
    return {
        TwoModeCause.ALL_PASSIVE: parallel(*map(all_passive, blocks)).reliability,
        TwoModeCause.SILENCE_FORGOTTEN: 1 - group.false_signal,
        TwoModeCause.FALSE_FORGOTTEN: 1 - group.no_signal,
    }


def conditioning(variant: Variant) -> dict[str, Key]:
    blocks = variant.modes
    passive = list(map(all_passive, blocks))
    joined, apart = bridge.with_good_link(blocks), bridge.without_link(blocks)
    good_link = {
        TwoModeCause.OTHER_LINK_STATE: apart.reliability,
        TwoModeCause.ALL_PASSIVE: bridge.with_good_link(passive).reliability,
    }
    silent_link = {
        TwoModeCause.OTHER_LINK_STATE: joined.reliability,
        TwoModeCause.ALL_PASSIVE: bridge.without_link(passive).reliability,
        TwoModeCause.SILENCE_FORGOTTEN: 1 - apart.false_signal,
    }
    whole = {
        TwoModeCause.ACTIVE_LINK_AS_OPEN: bridge.by_conditioning([*blocks[:4], passive[4]]),
        TwoModeCause.ALL_PASSIVE: bridge.by_conditioning(passive),
    }
    return {
        "good_link": _key(joined.reliability, good_link),
        "silent_link": _key(apart.reliability, silent_link),
        "reliability": _key(bridge.by_conditioning(blocks), whole),
    }


def star(variant: Variant) -> dict[str, Key]:
    upper, lower, link = variant.modes[2:]
    delta, found = two_mode.delta(upper, lower, link), two_mode.star(upper, lower, link)
    harmless = upper, lower, all_passive(link)
    both = {
        TwoModeCause.LINK_FORGOTTEN: upper.reliability * lower.reliability,
        TwoModeCause.ACTIVE_LINK_AS_OPEN: two_mode.delta(*harmless).both,
    }
    stem = {
        TwoModeCause.ACTIVE_LINK_AS_OPEN: two_mode.star(*harmless).stem.reliability,
        TwoModeCause.NOT_DIVIDED: found.stem.reliability * delta.both,
    }

    def arm(own: Modes, other: Modes, numerator: float) -> NumberKey:
        mistakes = {TwoModeCause.OTHER_ARM: other.no_signal, TwoModeCause.NOT_DIVIDED: numerator}
        return _key(own.no_signal, mistakes)

    return {
        "both_inputs": _key(delta.both, both),
        "upper_arm": arm(found.upper, found.lower, delta.lower_only),
        "lower_arm": arm(found.lower, found.upper, delta.upper_only),
        "stem": _key(found.stem.reliability, stem),
    }


def star_bridge(variant: Variant) -> dict[str, Key]:
    blocks = variant.modes
    centre, stem = parallel(*bridge.star_branches(blocks)), bridge.star_of(blocks).stem
    whole, turned = series(centre, stem), series(stem, centre)
    no_signal = {
        TwoModeCause.STEM_FORGOTTEN: centre.no_signal,
        TwoModeCause.ORDER_REVERSED: turned.no_signal,
    }
    false_signal = {
        TwoModeCause.STEM_FORGOTTEN: centre.false_signal,
        TwoModeCause.NOT_STOPPED: centre.false_signal + stem.false_signal,
    }
    return {
        "no_signal": _key(whole.no_signal, no_signal),
        "false_signal": _key(whole.false_signal, false_signal),
    }


def in_parallel(channel: Modes, count: int) -> Modes:
    return parallel(*[channel] * count)


def channels(variant: Variant) -> dict[str, Key]:
    channel = variant.channel.modes
    best = two_mode.best_channel_count(channel)
    peak = in_parallel(channel, best).reliability
    return {
        "count": NumberKey(best),
        "reliability": _key(peak, _parallel_mistakes([channel] * best)),
    }


def is_fit(variant: Variant) -> bool:
    """The peak is clear and a few channels away, and the bridge's silence is not too rare."""
    channel = variant.channel.modes
    best = two_mode.best_channel_count(channel)
    if not 2 <= best <= 7:
        return False
    fewer, peak, more = (in_parallel(channel, best + step).reliability for step in (-1, 0, 1))
    return (
        peak - max(fewer, more) >= _CLEAR_LEAD
        and bridge.by_star(variant.modes).no_signal >= _LEAST_SILENCE
    )
