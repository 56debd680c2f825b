"""How long the system stays in each merged state, and where it goes next."""

import math
from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.effectiveness.causes import EffectivenessCause as Cause
from labs.effectiveness.shared.system import GraphStep, given
from labs.effectiveness.variant import Variant
from labs.kit import (
    Block,
    Calculation,
    Checkpoint,
    Field,
    Formula,
    Hint,
    Key,
    NumberField,
    NumberKey,
    Quantity,
    Text,
    Work,
)
from labs.kit.expressions import Expression, product
from labs.kit.units import HOUR, PER_HOUR, PROBABILITY

_LEAST_EXHAUSTION = 0.025
"""With a smaller Ω, leaving it out would not show in the answers."""


class Stays(GraphStep):
    id = "stays"
    title = gettext_lazy("Mean stays and the probabilities of jumps")

    def task(self, work: Work[Variant]) -> list[Block]:
        full = _(
            "A stay in 0′ ends with the first failure of any block, the central one included. Find "
            "its mean length $\\tau_0$, and the probability $p_{02}$ that it ends in 2′."
        )
        partial = _(
            "A stay in 1′ ends with a repair, with the central block's failure, or, with the "
            "probability $\\Omega$, after $k$ more first-rank blocks have failed. Find its mean "
            "length $\\tau_1$, and the probability $p_{12}$ that it ends in 2′. The sign "
            "$\\prod$ means a product: multiply the fractions for $j$ from 1 to $k$."
        )
        return [
            Text(full),
            Text(partial),
            Formula(
                r"\Omega = \prod_{j=1}^{k} "
                r"\frac{(m - j) \lambda}{(m - j) \lambda + \lambda_2 + \mu_1}"
            ),
            Formula(
                r"\tau_1 = \frac{1 - \Omega}{\mu_1 + \lambda_2}, \quad "
                r"p_{12} = \Omega + \lambda_2 \tau_1"
            ),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "full_stay": NumberField(_("Mean stay τ₀ in the full state"), HOUR),
            "outright_failure": NumberField(
                _("Probability p₀₂ of a jump from 0′ to 2′"), PROBABILITY
            ),
            "partial_stay": NumberField(_("Mean stay τ₁ in the partial state"), HOUR),
            "further_failure": NumberField(
                _("Probability p₁₂ of a jump from 1′ to 2′"), PROBABILITY
            ),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {**_full_keys(work.variant), **_partial_keys(work.variant)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The arrows out of a state run a race, and the first event ends the stay. The mean "
            "stay is 1 divided by the sum of their rates, and each arrow wins with a probability "
            "equal to its share of that sum."
        )
        full = _(
            "Two arrows leave state 0. Add their rates, and $\\tau_0$ and $p_{02}$ both follow."
        )
        partial = _(
            "In $\\Omega$, there is a factor $q_j$ for each of the states 1 to $k$: the "
            "probability that the next first-rank failure wins the race there. The first is below. "
            "In each next one, one block fewer is working."
        )
        return [
            Hint(idea, theory="stays"),
            Hint(full, [_leaving(work.variant).begun()]),
            Hint(partial, [_factors(work.variant)[0].begun()]),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        variant, factors = work.variant, _factors(work.variant)
        wrong_rates = {
            Cause.CENTRAL_LEFT_OUT: variant.blocks * variant.block_rate,
            Cause.ONE_BLOCK: variant.block_rate + variant.central_rate,
        }
        wrong_factors = {
            Cause.FAILED_FAIL_AGAIN: _wins(variant, variant.blocks),
            Cause.ONE_BLOCK: _wins(variant, 1),
        }
        return {
            "leaving": Checkpoint(_leaving(variant), wrong_rates),
            "first_factor": Checkpoint(factors[0], wrong_factors),
            "exhaustion": Checkpoint(_exhaustion(factors), _exhaustion_slips(variant)),
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        data, leaving, factors = given(work.variant), _leaving(work.variant), _factors(work.variant)
        omega = _exhaustion(factors)
        full = _result("full_stay", 1 / leaving)
        partial = _result("partial_stay", (1 - omega) / (data.partial_repair + data.central_rate))
        return [
            leaving,
            full,
            _result("outright_failure", data.central_rate * full),
            *factors,
            omega,
            partial,
            _result("further_failure", omega + data.central_rate * partial),
        ]


_RESULTS = {
    "full_stay": (r"\tau_0", gettext_lazy("the mean stay in 0′"), HOUR),
    "outright_failure": (
        "p_{02}",
        gettext_lazy("the probability of a jump from 0′ to 2′"),
        PROBABILITY,
    ),
    "partial_stay": (r"\tau_1", gettext_lazy("the mean stay in 1′"), HOUR),
    "further_failure": (
        "p_{12}",
        gettext_lazy("the probability of a jump from 1′ to 2′"),
        PROBABILITY,
    ),
}


def found(field: str, value: float) -> Quantity:
    """One of this step's answers, for a later solution."""
    symbol, meaning, unit = _RESULTS[field]
    return Quantity(symbol, meaning, value, unit, answers=(Stays.id, field))


def _result(field: str, expression: Expression) -> Calculation:
    symbol, meaning, unit = _RESULTS[field]
    return Calculation(symbol, meaning, expression, unit, answers=(Stays.id, field))


def _leaving(variant: Variant) -> Calculation:
    data, meaning = given(variant), _("the total rate of leaving 0′")
    rate = data.blocks * data.block_rate + data.central_rate
    return Calculation(r"\Lambda_0", meaning, rate, PER_HOUR)


def _factors(variant: Variant) -> list[Calculation]:
    data, factors = given(variant), []
    meaning = _("the probability that a first-rank failure comes first in state %(state)s")
    for lost in range(1, variant.tolerated + 1):
        onward = (data.blocks - lost) * data.block_rate
        share = onward / (onward + data.central_rate + data.partial_repair)
        factors.append(Calculation(f"q_{lost}", meaning % {"state": lost}, share, PROBABILITY))
    return factors


def _exhaustion(factors: Sequence[Calculation]) -> Calculation:
    meaning = _("the probability that a stay in 1′ ends with too many failed blocks")
    return Calculation(r"\Omega", meaning, product(factors), PROBABILITY)


def _wins(variant: Variant, working: int) -> float:
    """The probability that one of so many blocks fails before anything else happens in 1′."""
    onward = working * variant.block_rate
    return onward / (onward + variant.central_rate + variant.partial_repair)


def _exhaustion_slips(variant: Variant) -> dict[Cause, float]:
    m, k = variant.blocks, variant.tolerated
    return {
        Cause.FAILED_FAIL_AGAIN: _wins(variant, m) ** k,
        Cause.FACTORS_FROM_ZERO: math.prod(_wins(variant, m - lost) for lost in range(k)),
        Cause.FACTOR_MISSED: math.prod(_wins(variant, m - lost) for lost in range(1, k)),
        Cause.FACTORS_ADDED: sum(_wins(variant, m - lost) for lost in range(1, k + 1)),
    }


def _full_keys(variant: Variant) -> dict[str, NumberKey]:
    stay, central = variant.process.stays[0], variant.central_rate
    one, all_blocks = variant.block_rate, variant.blocks * variant.block_rate
    wrong_stays = {
        Cause.STAY_DOUBLED: 2 * stay,
        Cause.CENTRAL_LEFT_OUT: 1 / all_blocks,
        Cause.ONE_BLOCK: 1 / (one + central),
        Cause.RATE_NOT_INVERTED: 1 / stay,
    }
    wrong_jumps = {
        Cause.OVER_BLOCKS_ALONE: central / all_blocks,
        Cause.ONE_BLOCK: central / (one + central),
    }
    return {
        "full_stay": NumberKey.of(stay, HOUR, wrong_stays),
        "outright_failure": NumberKey.of(variant.process.jumps[0][2], PROBABILITY, wrong_jumps),
    }


def _partial_keys(variant: Variant) -> dict[str, NumberKey]:
    stay, omega = variant.process.stays[1], variant.system.exhaustion
    central, repair = variant.central_rate, variant.partial_repair
    ending, slips = repair + central, _exhaustion_slips(variant)
    wrong_stays = {
        Cause.EXHAUSTION_LEFT_OUT: 1 / ending,
        Cause.FIRST_STATE_ONLY: 1 / ((variant.blocks - 1) * variant.block_rate + ending),
        Cause.REPAIR_ONLY: 1 / repair,
        Cause.CENTRAL_LEFT_OUT: (1 - omega) / repair,
        **{cause: (1 - wrong) / ending for cause, wrong in slips.items()},
    }
    wrong_jumps = {
        Cause.EXHAUSTION_ONLY: omega,
        Cause.EXHAUSTION_LEFT_OUT: central * stay,
        **{cause: wrong + central * (1 - wrong) / ending for cause, wrong in slips.items()},
    }
    return {
        "partial_stay": NumberKey.of(stay, HOUR, wrong_stays),
        "further_failure": NumberKey.of(variant.process.jumps[1][2], PROBABILITY, wrong_jumps),
    }


def is_fit(variant: Variant) -> bool:
    return variant.system.exhaustion > _LEAST_EXHAUSTION
