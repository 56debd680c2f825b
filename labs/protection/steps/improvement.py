"""Which single improvement raises the probability of protection most."""

from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import network
from labs.kit import (
    Block,
    Calculation,
    Cause,
    Cell,
    Checkpoint,
    ChoiceField,
    ChoiceKey,
    Field,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Step,
    Table,
    Text,
    Work,
    probability,
    systems,
)
from labs.kit.units import PROBABILITY
from labs.protection.causes import ProtectionCause
from labs.protection.shared import blocks, system
from labs.protection.variant import Improvement, Variant


class BestImprovement(Step[Variant]):
    id = "improvement"
    title = gettext_lazy("Choose the best improvement")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [system.model(work), blocks.table(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "There is money for one improvement only. Which raises the probability of protection "
            "$E$ most? It is now %(value)s. Each offer changes one block's $s = r p$, so fold "
            "again only the parts of the model that hold this block."
        )
        text %= {"value": probability(work.variant.effectiveness())}
        rows: list[list[Cell]] = [
            [Number(number), systems.label(offer.device), offer.parameter, Number(offer.value)]
            for number, offer in enumerate(work.variant.improvements, 1)
        ]
        columns = [_("No."), _("Device"), _("Parameter"), _("New value")]
        return [Text(text), Table("improvements", _("The improvements on offer"), columns, rows)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        variant = work.variant
        offers = {str(n): _in_words(variant, offer) for n, offer in _numbered(variant).items()}
        best = ChoiceField(_("The improvement that gains most"), offers)
        if work.version == 1:
            return {"best": best}
        return {"best": best, "improved": NumberField(_("E after this improvement"), PROBABILITY)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        best = best_key(work.variant)
        if work.version == 1:
            return {"best": best}
        return {
            "best": best,
            "improved": _improved_key(work.variant).without_coinciding(PROBABILITY),
        }

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "The gain depends on two things: how much the device improves, and how often the "
            "outcome hangs on it. A large step on a device with spares may gain more or less than "
            "a small step on a device with none, so work out $E$ for each offer."
        )
        move = _(
            "For the first offer, change one block as below. Then work out its channel, the two "
            "channels together, and the whole model."
        )
        short_cut = _(
            "If every path goes through a device, its $s$ is a factor of $E$. Then $E$ grows in "
            "the same ratio as the improved value. Keep five decimal places, as the gains are "
            "small."
        )
        variant = work.variant
        return [
            Hint(idea, theory="improvement"),
            Hint(move, [blocks.improved(variant, variant.improvements[0]).begun()]),
            Hint(short_cut),
        ]

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        variant, first = work.variant, work.variant.improvements[0]
        block = blocks.improved(variant, first)
        points = {"block": Checkpoint(block, {ProtectionCause.P_LEFT_OUT: first.value})}
        if work.version == 1:
            return points | _boxes_of_version_1(variant)
        # One offer's E is the key, and a box for each of the others would point to it.
        for number, offer in _numbered(variant).items():
            if variant.has_a_spare(offer.device):
                *_inner, channels, _whole = _changed(variant, number)
                meaning = _(
                    "the chance that either channel passes the signal with offer %(number)s"
                )
                line = replace(
                    channels.line,
                    symbol=f"{channels.line.symbol}({number})",
                    meaning=meaning % {"number": number},
                )
                points[f"channels-{number}"] = Checkpoint(line, system.by_cause(channels.slips))
        return points

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant, best = work.variant, ranking(work.variant)[0][0]
        shown: list[Block] = []
        if work.version == 1:  # No earlier step has folded the model with s.
            shown += [blocks.rule(), *_protection(variant, 0).lines]
        for number in _numbered(variant):
            reason, lines = _working(variant, number)
            if number == best and work.version > 1:
                lines[-1] = replace(lines[-1], answers=(self.id, "improved"))
            shown += [Text(reason % {"number": number}), *lines]
        verdict = _("Offer %(number)s gives the greatest $E$, so it is the best.")
        return [*shown, _ranking_table(variant), Text(verdict % {"number": best})]


def _boxes_of_version_1(variant: Variant) -> dict[str, Checkpoint]:
    points = {}
    for number, offer in {0: None, **_numbered(variant)}.items():
        working = _protection(variant, number)
        reliability = network.reliability(variant.network, variant.improved(offer).r)
        mistakes = {ProtectionCause.P_LEFT_OUT: reliability} | system.by_cause(working.slips)
        points[f"protection-{number}"] = Checkpoint(working.whole, mistakes)
    return points


def _numbered(variant: Variant) -> dict[int, Improvement]:
    return dict(enumerate(variant.improvements, 1))


def _in_words(variant: Variant, offer: Improvement) -> str:
    change = f"{Number(variant.before(offer))} → {Number(offer.value)}"
    return f"{systems.label(offer.device)}: {offer.parameter} {change}"


def _protection(variant: Variant, number: int) -> systems.Folding:
    """With the offer of this number, or with none for 0."""
    chances = blocks.chances(variant)
    if not number:
        return system.folding(variant.network, chances).named("E_0", _meaning(0))
    offer = _numbered(variant)[number]
    changed = {offer.device: blocks.improved(variant, offer)}
    parts = system.folding(variant.network, {**chances, **changed}, offer.device)
    return parts.named(f"E_{number}", _meaning(number))


def _meaning(number: int) -> str:
    if not number:
        return _("the probability of protection with no improvement")
    return _("the probability of protection with offer %(number)s") % {"number": number}


def _changed(variant: Variant, number: int) -> list[systems.Fold]:
    device = _numbered(variant)[number].device
    return [fold for fold in _protection(variant, number).folds if device in fold.part.devices]


def _working(variant: Variant, number: int) -> tuple[str, list[Calculation]]:
    """How an offer's E is found, and the lines that end with it."""
    offer = _numbered(variant)[number]
    if variant.has_a_spare(offer.device):
        reason = _("Offer %(number)s changes a block of one channel. A prime marks the new values.")
        lines = (fold.line for fold in _changed(variant, number))
        return reason, [blocks.improved(variant, offer), *lines]
    reason = _("In offer %(number)s the device has no spare, so $E$ grows in the same ratio.")
    before = blocks.protection("E_0", _meaning(0), variant.effectiveness())
    ratio = blocks.new_value(offer) / blocks.factors(variant, offer.device)[offer.parameter]
    return reason, [Calculation(f"E_{number}", _meaning(number), before * ratio, PROBABILITY)]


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


def _lures(variant: Variant) -> dict[int, Cause]:
    """What may have drawn a student to each offer but the best."""
    offers = _numbered(variant)
    largest = max(offers, key=lambda number: offers[number].value - variant.before(offers[number]))
    weakest = min(offers, key=lambda number: variant.before(offers[number]))
    causes: dict[int, Cause] = {
        n: ProtectionCause.NOT_THE_BEST
        if variant.has_a_spare(o.device)
        else ProtectionCause.NO_SPARE
        for n, o in offers.items()
    }
    causes |= {weakest: ProtectionCause.WEAKEST_DEVICE, largest: ProtectionCause.LARGEST_STEP}
    return {number: causes[number] for number, _e in ranking(variant)[1:]}


def best_key(variant: Variant) -> ChoiceKey:
    mistakes = [Mistake(str(number), cause) for number, cause in _lures(variant).items()]
    return ChoiceKey(str(ranking(variant)[0][0]), mistakes=mistakes)


def _improved_key(variant: Variant) -> NumberKey:
    (best, value), *others = ranking(variant)
    improved = variant.improved(_numbered(variant)[best])
    mistakes = [
        *(Mistake(e, ProtectionCause.OTHER_OFFER) for _number, e in others),
        Mistake(variant.effectiveness(), ProtectionCause.NOT_IMPROVED),
        Mistake(network.reliability(variant.network, improved.r), ProtectionCause.P_LEFT_OUT),
    ]
    return NumberKey(value, mistakes=mistakes)


def is_fit(variant: Variant) -> bool:
    """Every offer gains something, and no other's E would pass for that of the best."""
    gains = ranking(variant)[-1][1] > variant.effectiveness()
    return gains and _improved_key(variant).separates_mistakes(PROBABILITY)
