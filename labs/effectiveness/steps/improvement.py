"""Which of the rates on offer cuts the loss of effectiveness most."""

import math
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.effectiveness import (
    ThreeStates,
)
from labs.effectiveness.causes import EffectivenessCause as Cause
from labs.effectiveness.shared.drawings import (
    merged_graph,
)
from labs.effectiveness.shared.system import given, system_table
from labs.effectiveness.variant import RATE_NAMES, REPAIRS, Offer, RateName, Variant, bettered
from labs.kit import (
    Axis,
    Block,
    Calculation,
    Cell,
    Chart,
    Checkpoint,
    ChoiceField,
    ChoiceKey,
    Derivation,
    Field,
    Formula,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Series,
    Step,
    Table,
    Text,
    Work,
    probability,
)
from labs.kit.units import PER_HOUR, PROBABILITY

SYMBOLS = dict(zip(RATE_NAMES, ("λ₁", "λ₂", "λ₃", "μ₁", "μ₂"), strict=True))

_CLEAR_LEAD = 1.03
"""The next best offer leaves this many times the best one's loss: more than the tolerance."""
_SAME_LOSS = 0.01
_POINTS = 21


class Improvement(Step[Variant]):
    id = "improvement"
    title = gettext_lazy("The best rate to improve")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [merged_graph(), system_table(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A Markov process with $\\lambda_1 = m \\lambda$ and $\\lambda_3 = p_{12} / \\tau_1$ "
            "has the same $W$ as your system. The budget buys one of the new rates on offer, and "
            "the other four stay as they are. Work out the loss $1 - W$ for each offer. Name the "
            "best, and give its loss. The weights $w_0$, $w_1$ and $w_2$ are in proportion to the "
            "shares of time in 0′, 1′ and 2′."
        )
        return [
            Text(text),
            _rates_table(work.variant),
            Formula(r"w_0 = \mu_2 (\mu_1 + \lambda_3), \quad w_1 = \mu_2 \lambda_1"),
            Formula(r"w_2 = \lambda_2 (\mu_1 + \lambda_3) + \lambda_1 \lambda_3"),
            Formula(r"1 - W = \frac{(1 - \alpha) w_1 + w_2}{w_0 + w_1 + w_2}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        offers = {str(offer.rate): offer_in_words(offer) for offer in work.variant.offers}
        return {
            "best": ChoiceField(_("The best improvement"), offers),
            "loss": NumberField(_("Loss 1 − W after the best improvement"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"best": best_offer(work.variant), "loss": _loss_key(work.variant)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The size of a change does not tell what it gains: a rate may matter much or little. "
            "So take the offers one at a time. Put the new value in place of the present one, "
            "keep the other four rates, and work out the loss. The least loss wins."
        )
        move = _(
            "Here are the weights for the topmost offer in the table. Put them into the formula "
            "for the loss, and then do the same for each other offer, starting again from the "
            "present rates."
        )
        weights = _weights(_improved(work.variant.three_states, work.variant.offers[0]))
        return [Hint(idea, theory="improvement"), Hint(move, [line.begun() for line in weights])]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        """For the first offer, whether it is the best or not."""
        variant, present = work.variant, work.variant.three_states
        meaning, points = _("the weight of %(state)s′ with the topmost offer in the table"), {}
        for state, line in enumerate(_weights(_improved(present, variant.offers[0]))):
            mistakes = {
                Cause.NOT_IMPROVED: present.weights[state],
                Cause.ALL_OFFERS: _improved(present, *variant.offers).weights[state],
            }
            named = replace(line, meaning=meaning % {"state": state})
            points[f"weight_{state}"] = Checkpoint(named, mistakes)
        return points

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        def leaving(loss: float) -> Key:
            """The offer that leaves this loss. If there is none, no choice follows from it."""
            ranked = ranking(work.variant)
            (offer,) = (o for o, left in ranked if math.isclose(left, loss, rel_tol=_SAME_LOSS))
            return ChoiceKey(offer.rate)

        return {"best": Derivation([(self.id, "loss")], leaving)}

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant, best = work.variant, ranking(work.variant)[0][0]
        full, partial, failed = _weights(_improved(variant.three_states, best))
        whole = Calculation("S", _("the sum of the weights"), full + partial + failed)
        lost = ((1 - given(variant).efficiency) * partial + failed) / whole
        first = _(
            "All the offers are worked out in the same way. Here is the working for %(offer)s."
        )
        verdict = _("The best offer is %(offer)s, since it leaves the least loss.")
        offer = {"offer": offer_in_words(best)}
        meaning = _("the loss of effectiveness")
        return [
            Text(first % offer),
            full,
            partial,
            failed,
            whole,
            Calculation("1 - W", meaning, lost, PROBABILITY, answers=(self.id, "loss")),
            _ranking_table(variant),
            Text(verdict % offer),
        ]

    def outcome(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        return [*self.solution(work), _sensitivities_table(variant), gains_chart(variant)]


def _weights(rates: ThreeStates) -> list[Calculation]:
    def rate(symbol: str, start: int, end: int, value: float) -> Quantity:
        meaning = _("the rate from %(start)s′ to %(end)s′") % {"start": start, "end": end}
        return Quantity(symbol, meaning, value, PER_HOUR)

    l1, l2 = (
        rate(r"\lambda_1", 0, 1, rates.degradation),
        rate(r"\lambda_2", 0, 2, rates.outright_failure),
    )
    l3 = rate(r"\lambda_3", 1, 2, rates.further_failure)
    m1, m2 = rate(r"\mu_1", 1, 0, rates.partial_repair), rate(r"\mu_2", 2, 0, rates.full_repair)
    meaning = _("the weight of state %(state)s′")
    return [
        Calculation(f"w_{state}", meaning % {"state": state}, weight)
        for state, weight in enumerate((m2 * (m1 + l3), m2 * l1, l2 * (m1 + l3) + l1 * l3))
    ]


def _improved(rates: ThreeStates, *offers: Offer) -> ThreeStates:
    return replace(rates, **{str(offer.rate): offer.value for offer in offers})


def ranking(variant: Variant) -> list[tuple[Offer, float]]:
    """Each offer and the loss 1 − W that it leaves, best first."""
    rates = variant.three_states
    losses = [(offer, _improved(rates, offer).loss(variant.efficiency)) for offer in variant.offers]
    return sorted(losses, key=lambda pair: pair[1])


def best_offer(variant: Variant) -> ChoiceKey:
    rates, best = variant.three_states, ranking(variant)[0][0]
    boldest = max(variant.offers, key=lambda o: abs(math.log(o.value / getattr(rates, o.rate))))
    mistakes = [Mistake(boldest.rate, Cause.LARGEST_FACTOR)] if boldest != best else []
    return ChoiceKey(best.rate, mistakes=mistakes)


def _loss_key(variant: Variant) -> NumberKey:
    (offer, least), *others = ranking(variant)
    present, alpha = variant.three_states, variant.efficiency
    best = _improved(present, offer)
    mistakes = [
        Mistake(present.loss(alpha), Cause.NOT_IMPROVED),
        *(Mistake(loss, Cause.OTHER_OFFER) for _offer, loss in others),
        Mistake(best.loss(1), Cause.PARTIAL_AS_FULL),
        Mistake(best.loss(0), Cause.PARTIAL_AS_FAILED),
        Mistake(best.loss(1 - alpha), Cause.SHARES_SWAPPED),
        Mistake(_improved(present, *variant.offers).loss(alpha), Cause.ALL_OFFERS),
        Mistake(present.loss(alpha) - least, Cause.GAIN_FOR_LOSS),
    ]
    return NumberKey(least, mistakes=mistakes).without_coinciding(PROBABILITY)


def is_fit(variant: Variant) -> bool:
    """Every offer gains something, and one clearly gains most."""
    losses = [after for _offer, after in ranking(variant)]
    present = variant.three_states.loss(variant.efficiency)
    return _CLEAR_LEAD * losses[0] < losses[1] and losses[-1] < present


def _rates_table(variant: Variant) -> Table:
    rates, offered = variant.three_states, {offer.rate: offer.value for offer in variant.offers}
    rows: list[list[Cell]] = [
        [symbol, Number(getattr(rates, name)), Number(offered[name]) if name in offered else "—"]
        for name, symbol in SYMBOLS.items()
    ]
    caption = _("Rates between the merged states, 1/h")
    return Table("rates", caption, ["", _("At present"), _("On offer")], rows)


def offer_in_words(offer: Offer) -> str:
    return f"{SYMBOLS[offer.rate]}\u00a0=\u00a0{Number(offer.value)}"


def _ranking_table(variant: Variant) -> Table:
    before = variant.three_states.loss(variant.efficiency)
    rows: list[list[Cell]] = [
        [offer_in_words(offer), probability(loss), Number(before - loss, 3)]
        for offer, loss in ranking(variant)
    ]
    columns = [_("Improvement"), _("Loss"), _("Gain in W")]
    return Table("ranking", _("The improvements, best first"), columns, rows)


def _sensitivities_table(variant: Variant) -> Table:
    found = variant.three_states.sensitivities(variant.efficiency)
    rows: list[list[Cell]] = [
        [symbol, Number(found[name] / 100, 3)] for name, symbol in SYMBOLS.items()
    ]
    caption = _("How W changes when a rate grows by one per cent")
    return Table("sensitivities", caption, [_("Rate"), _("Change of W")], rows)


def gains_chart(variant: Variant) -> Chart:
    rates, alpha = variant.three_states, variant.efficiency
    factors, loss = np.linspace(1, 3, _POINTS).tolist(), rates.loss(alpha)

    def curve(name: RateName, tone: int) -> Series:
        values = (bettered(rates, name, factor) for factor in factors)
        gained = [loss - replace(rates, **{str(name): value}).loss(alpha) for value in values]
        return Series(SYMBOLS[name], factors, gained, "dashed" if name in REPAIRS else "line", tone)

    return Chart(
        "gains",
        _("The gain in W when one rate is improved"),
        _("Five curves, one for each rate, that start from zero and level off."),
        Axis(_("Factor of improvement"), limits=(1, 3)),
        Axis(_("Gain in W")),
        [curve(name, tone) for tone, name in enumerate(RATE_NAMES)],
    )
