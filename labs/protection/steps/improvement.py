"""Which single improvement raises the probability of protection most."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import network
from labs.kit import (
    Block,
    Calculation,
    Cell,
    Checkpoint,
    ChoiceField,
    ChoiceKey,
    Field,
    Hint,
    Key,
    Mistake,
    Number,
    Quantity,
    Step,
    Table,
    Text,
    Work,
    probability,
    systems,
)
from labs.kit.units import PROBABILITY
from labs.protection.causes import ProtectionCause
from labs.protection.shared import system
from labs.protection.variant import Improvement, Variant

_CLEAR_LEAD = 0.001
"""By this much the best improvement beats the next: ten times what four digits lose."""


class BestImprovement(Step[Variant]):
    id = "improvement"
    title = gettext_lazy("Choose the best improvement")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return system.model_and_data(work)

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "There is money for one improvement only. Which raises the probability of protection "
            "$E$ most? You need no table of states: fold the model with $s = r p$ on each block, "
            "once for each offer."
        )
        rows: list[list[Cell]] = [
            [Number(number), systems.label(offer.device), offer.parameter, Number(offer.value)]
            for number, offer in enumerate(work.variant.improvements, 1)
        ]
        columns = [_("No."), _("Device"), _("Parameter"), _("New value")]
        return [Text(text), Table("improvements", _("The improvements on offer"), columns, rows)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        variant = work.variant
        offers = {str(n): _in_words(variant, offer) for n, offer in _numbered(variant).items()}
        return {"best": ChoiceField(_("The improvement that gains most"), offers)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"best": best_key(work.variant)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The gain depends on two things: how much the device improves, and how often the "
            "outcome hangs on it. A large step on a device with spares may gain more or less than "
            "a small step on a device with none, so work out $E$ for each offer."
        )
        move = _(
            "Find $s = r p$ for every device, and fold the model. For the first offer, change one "
            "block as below, and work out again only the parts that hold it."
        )
        short_cut = _(
            "If every path goes through a device, its $s$ is a factor of $E$. Then $E$ grows in "
            "the same ratio as the improved value. Keep five decimal places, as the gains are "
            "small."
        )
        variant = work.variant
        return [
            Hint(idea, theory="improvement"),
            Hint(move, [_improved_block(variant, variant.improvements[0]).begun()]),
            Hint(short_cut),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        variant, first = work.variant, work.variant.improvements[0]
        block = _improved_block(variant, first)
        points = {"block": Checkpoint(block, {ProtectionCause.P_LEFT_OUT: first.value})}
        for number, offer in {0: None, **_numbered(variant)}.items():
            working = _protection(variant, number)
            reliability = network.reliability(variant.network, variant.improved(offer).r)
            mistakes = {ProtectionCause.P_LEFT_OUT: reliability} | system.by_cause(working.slips)
            points[f"protection-{number}"] = Checkpoint(working.whole, mistakes)
        return points

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant, best = work.variant, ranking(work.variant)[0][0]
        offer = _numbered(variant)[best]
        changed = [
            f.line for f in _protection(variant, best).folds if offer.device in f.part.devices
        ]
        blocks = _(
            "A device passes the signal on if it is sound and reacts, so its block has $s = r p$."
        )
        again = _(
            "Each offer changes one block, and only the parts that hold it are worked out again; a "
            "prime marks their new values. Here is offer %(number)s."
        )
        verdict = _("Offer %(number)s gives the greatest $E$, so it is the best.")
        return [
            Text(blocks),
            _blocks_table(variant),
            *_protection(variant, 0).lines,
            Text(again % {"number": best}),
            _improved_block(variant, offer),
            *changed,
            _ranking_table(variant),
            Text(verdict % {"number": best}),
        ]


def _numbered(variant: Variant) -> dict[int, Improvement]:
    return dict(enumerate(variant.improvements, 1))


def _in_words(variant: Variant, offer: Improvement) -> str:
    change = f"{Number(variant.before(offer))} → {Number(offer.value)}"
    return f"{systems.label(offer.device)}: {offer.parameter} {change}"


def _blocks(variant: Variant) -> dict[str, Quantity]:
    s = {device: variant.r[device] * variant.p[device] for device in variant.devices}
    meaning = _("the chance that the device in the subscript is sound and reacts")
    return systems.quantities("s", meaning, s)


def _improved_block(variant: Variant, offer: Improvement) -> Calculation:
    improved, device = variant.improved(offer), offer.device
    factors = {
        "r": system.reliabilities(improved.r)[device],
        "p": systems.quantities("p", _("the chance that it reacts when sound"), improved.p)[device],
    }
    symbol = systems.symbol(f"{offer.parameter}'", device)
    factors[offer.parameter] = Quantity(
        symbol, _("the new value from the offer"), offer.value, PROBABILITY
    )
    meaning = _("the chance that %(name)s is sound and reacts once it is improved")
    meaning %= {"name": systems.label(device)}
    return Calculation(
        systems.symbol("s'", device), meaning, factors["r"] * factors["p"], PROBABILITY
    )


def _protection(variant: Variant, number: int) -> systems.Folding:
    """With the offer of this number, or with none for 0."""
    blocks = _blocks(variant)
    if not number:
        parts = system.folding(variant.network, blocks)
        return parts.named("E_0", _("the probability of protection with no improvement"))
    offer = _numbered(variant)[number]
    changed: dict[str, Quantity | Calculation] = {
        **blocks,
        offer.device: _improved_block(variant, offer),
    }
    meaning = _("the probability of protection with offer %(number)s") % {"number": number}
    return system.folding(variant.network, changed, offer.device).named(f"E_{number}", meaning)


def _blocks_table(variant: Variant) -> Table:
    rows: list[list[Cell]] = [
        [systems.label(device), Number(variant.r[device]), Number(variant.p[device]), s.printed()]
        for device, s in _blocks(variant).items()
    ]
    caption = _("The blocks' chances of passing the signal on")
    return Table("blocks", caption, [_("Device"), "r", "p", "s"], rows)


def _ranking_table(variant: Variant) -> Table:
    base, offers = variant.effectiveness(), _numbered(variant)
    rows: list[list[Cell]] = [
        [Number(number), _in_words(variant, offers[number]), probability(e), Number(e - base, 3)]
        for number, e in ranking(variant)
    ]
    columns = [_("No."), _("Improvement"), "E", _("Gain")]
    return Table("ranking", _("The improvements, greatest gain first"), columns, rows)


def ranking(variant: Variant) -> list[tuple[int, float]]:
    """Each improvement's number and the E that it gives, best first."""
    results = enumerate(map(variant.effectiveness, variant.improvements), 1)
    return sorted(results, key=lambda result: -result[1])


def best_key(variant: Variant) -> ChoiceKey:
    best, offers = ranking(variant)[0][0], _numbered(variant)
    largest = max(offers, key=lambda number: offers[number].value - variant.before(offers[number]))
    weakest = min(offers, key=lambda number: variant.before(offers[number]))
    causes = {
        number: ProtectionCause.NO_SPARE
        for number, offer in offers.items()
        if not network.works(variant.network, set(variant.devices) - {offer.device})
    }
    causes |= {weakest: ProtectionCause.WEAKEST_DEVICE, largest: ProtectionCause.LARGEST_STEP}
    mistakes = [Mistake(str(number), cause) for number, cause in causes.items() if number != best]
    return ChoiceKey(str(best), mistakes=mistakes)


def is_fit(variant: Variant) -> bool:
    """Every improvement gains something, and one clearly gains most."""
    best, second, *_others, worst = (e for _number, e in ranking(variant))
    return best - second >= _CLEAR_LEAD and worst > variant.effectiveness()
