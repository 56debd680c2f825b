"""Right answers and known mistakes."""

import math
from collections.abc import Sequence
from dataclasses import replace

from engine.effectiveness import SemiMarkov, ThreeStates, keeps_markov
from labs.effectiveness import chains
from labs.effectiveness.causes import EffectivenessCause as Cause
from labs.effectiveness.tiered import Damaged
from labs.effectiveness.variant import Offer, Variant
from labs.kit import ChoiceKey, ChoicesKey, Mistake, NumberKey
from labs.kit.units import COUNT, HOUR, PER_HOUR, PROBABILITY

OWN = "own"

_CLEAR_LEAD = 1.03
"""The next best offer leaves this many times the best one's loss: more than the tolerance."""
_LEAST_LOSS = 0.08
"""1 % of this covers what four-digit arithmetic can lose in W, by any order of working."""


def tolerated(variant: Variant) -> NumberKey:
    k = variant.tolerated
    return NumberKey.of(
        k, COUNT, {Cause.ONE_TOO_MANY: k + 1, Cause.WORKING_COUNTED: variant.blocks - k}
    )


def partial_terms(variant: Variant) -> list[int]:
    """How many states have 1, 2, ..., k failed blocks."""
    return [math.comb(variant.blocks, lost) for lost in range(1, variant.tolerated + 1)]


def partial_states(variant: Variant) -> NumberKey:
    terms = partial_terms(variant)
    count = sum(terms)
    return NumberKey.of(
        count, COUNT, {Cause.LAST_TERM_ONLY: terms[-1], Cause.FULL_COUNTED: count + 1}
    )


def last_rate(variant: Variant) -> NumberKey:
    rate, central = variant.system.rates[variant.tolerated][-1], variant.central_rate
    mistakes = {
        Cause.CENTRAL_LEFT_OUT: rate - central,
        Cause.FAILED_FAIL_AGAIN: variant.blocks * variant.block_rate + central,
        Cause.ONE_BLOCK: variant.block_rate + central,
    }
    return NumberKey.of(rate, PER_HOUR, mistakes)


def markov(variant: Variant) -> ChoicesKey:
    named = dict(zip(chains.NAMES, variant.chains, strict=True))
    right = [name for name, chain in named.items() if chain.stays_markov]
    if keeps_markov(variant.system.rates, variant.system.groups):
        right.append(OWN)
    mistakes = {
        Cause.OWN_SYSTEM: [*right, OWN],
        Cause.TOTALS_COMPARED: [n for n, c in named.items() if sum(c.from_a) == sum(c.from_b)],
        Cause.REPAIRS_NOT_COMPARED: [
            name for name, c in named.items() if sum(c.from_a[1:]) == sum(c.from_b[1:])
        ],
    }
    return ChoicesKey(right, [Mistake(v, c) for c, v in mistakes.items() if set(v) != set(right)])


def stays(variant: Variant) -> dict[str, NumberKey]:
    process, omega = variant.process, variant.system.exhaustion
    (full, partial, _), central = process.stays, variant.central_rate
    one, ending = variant.block_rate, variant.partial_repair + central
    all_blocks = variant.blocks * one
    of_full = {
        Cause.STAY_DOUBLED: 2 * full,
        Cause.CENTRAL_LEFT_OUT: 1 / all_blocks,
        Cause.ONE_BLOCK: 1 / (one + central),
    }
    of_outright = {
        Cause.OVER_BLOCKS_ALONE: central / all_blocks,
        Cause.ONE_BLOCK: central / (one + central),
    }
    of_partial = {
        Cause.EXHAUSTION_LEFT_OUT: 1 / ending,
        Cause.FIRST_STATE_ONLY: 1 / (all_blocks - one + ending),
    }
    of_further = {Cause.EXHAUSTION_ONLY: omega, Cause.EXHAUSTION_LEFT_OUT: central * partial}
    return {
        "full_stay": NumberKey.of(full, HOUR, of_full),
        "outright_failure": NumberKey.of(process.jumps[0][2], PROBABILITY, of_outright),
        "partial_stay": NumberKey.of(partial, HOUR, of_partial),
        "further_failure": NumberKey.of(process.jumps[1][2], PROBABILITY, of_further),
    }


def state_probability(process: SemiMarkov, state: int) -> NumberKey:
    mistakes = {
        Cause.VISITS_ONLY: process.visits[state],
        Cause.STAYS_ONLY: process.stays[state] / sum(process.stays),
    }
    return NumberKey.of(process.probabilities[state], PROBABILITY, mistakes)


def effectiveness(variant: Variant) -> NumberKey:
    process = variant.process
    full, partial, _ = process.probabilities
    mistakes = {Cause.PARTIAL_AS_FULL: full + partial, Cause.PARTIAL_AS_FAILED: full}
    return NumberKey.of(process.effectiveness(variant.efficiencies), PROBABILITY, mistakes)


def improved(rates: ThreeStates, offer: Offer) -> ThreeStates:
    return replace(rates, **{str(offer.rate): offer.value})


def ranking(variant: Variant) -> list[tuple[Offer, float]]:
    """Each offer and the loss 1 − W that it leaves, best first."""
    rates = variant.three_states
    losses = [(offer, improved(rates, offer).loss(variant.efficiency)) for offer in variant.offers]
    return sorted(losses, key=lambda pair: pair[1])


def best_offer(variant: Variant) -> ChoiceKey:
    rates, best = variant.three_states, ranking(variant)[0][0]
    boldest = max(variant.offers, key=lambda o: abs(math.log(o.value / getattr(rates, o.rate))))
    mistakes = [Mistake(boldest.rate, Cause.LARGEST_FACTOR)] if boldest != best else []
    return ChoiceKey(best.rate, mistakes=mistakes)


def best_loss(variant: Variant) -> NumberKey:
    (offer, least), *others = ranking(variant)
    rates = variant.three_states
    mistakes = [
        Mistake(rates.loss(variant.efficiency), Cause.NOT_IMPROVED),
        *(Mistake(loss, Cause.OTHER_OFFER) for _, loss in others),
        Mistake(improved(rates, offer).loss(1), Cause.PARTIAL_AS_FULL),
        Mistake(improved(rates, offer).loss(0), Cause.PARTIAL_AS_FAILED),
    ]
    return NumberKey(least, mistakes=mistakes).without_coinciding(PROBABILITY)


def arriving(damaged: Damaged) -> ChoicesKey:
    mistakes = [
        Mistake([str(number) for number in inputs], cause)
        for inputs, cause in _wrong_inputs(damaged)
    ]
    return ChoicesKey([str(number) for number in damaged.arriving], mistakes)


def share(damaged: Damaged) -> NumberKey:
    weights = damaged.system.weights
    mistakes = [
        Mistake(math.fsum(weights[number - 1] for number in inputs), cause)
        for inputs, cause in _wrong_inputs(damaged)
    ]
    mistakes.append(Mistake(len(damaged.arriving) / len(weights), Cause.EQUAL_WEIGHTS))
    key = NumberKey(damaged.system.share(damaged.failed), mistakes=mistakes)
    return key.without_coinciding(PROBABILITY)


def is_fit(variant: Variant) -> bool:
    """Ω matters, W is not too near 1, every offer gains something, and one clearly gains most."""
    loss = variant.three_states.loss(variant.efficiency)
    losses = [after for _, after in ranking(variant)]
    return (
        variant.system.exhaustion > 0.025
        and loss >= _LEAST_LOSS
        and _CLEAR_LEAD * losses[0] < losses[1]
        and losses[-1] < loss
    )


def _wrong_inputs(damaged: Damaged) -> list[tuple[Sequence[int], Cause]]:
    found = [(inputs, Cause.FAILURE_FORGOTTEN) for inputs in damaged.arriving_with_one_forgotten]
    found.append((damaged.arriving_by_every_link, Cause.EVERY_LINK))
    return [(inputs, cause) for inputs, cause in found if inputs and inputs != damaged.arriving]
