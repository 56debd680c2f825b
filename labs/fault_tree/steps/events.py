"""The probabilities of the devices' basic events."""

from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.fault_tree.causes import FaultTreeCause
from labs.fault_tree.shared import system, trees
from labs.fault_tree.shared.working import Box
from labs.fault_tree.variant import SUPPLY, Variant
from labs.kit import (
    Block,
    Calculation,
    Cell,
    CommonCause,
    Field,
    Hint,
    Key,
    Mistake,
    Number,
    NumberField,
    NumberKey,
    Quantity,
    Step,
    Table,
    TableField,
    TableKey,
    Text,
    Work,
    systems,
)
from labs.kit.units import PROBABILITY


class BasicEvents(Step[Variant]):
    id = "events"
    title = gettext_lazy("The basic events' probabilities")
    hand = True

    def applies(self, work: Work[Variant]) -> bool:
        return not work.variant.own

    def given(self, work: Work[Variant]) -> list[Block]:
        return [_devices(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A device is sound with probability $r$, and a sound one handles the signal with "
            "probability $p$. Give the probabilities of the basic events listed below. That of "
            "handling or missing the signal is conditional: it is for a device known to be sound."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        rows = [trees.label(event) for event in _asked(work.variant)]
        return {
            "events": TableField(_("Probabilities by hand"), [NumberField("P", PROBABILITY)], rows)
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        variant = work.variant
        return {"events": TableKey([[_key(variant, e)] for e in _asked(variant)])}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Each row needs one number from the devices' table: $r$ for an event about being "
            "sound, and $p$ for one about the signal. Both are chances that all goes well, and an "
            "event and its opposite add up to 1."
        )
        move = _(
            "The first two rows are about %(name)s, with $r = %(r)s$ and $p = %(p)s$. Say each "
            "event in words: “%(first)s” and “%(second)s”. Is it what $r$ or $p$ stands for, or "
            "the opposite? Do not multiply the two: the tree will join them."
        )
        variant = work.variant
        first, second, *_others = trees.device_events(variant)
        device = trees.device_of(first)
        move %= {
            "name": systems.label(device),
            "r": Number(variant.r[device]).tex,
            "p": Number(variant.p[device]).tex,
            "first": trees.meaning(first),
            "second": trees.meaning(second),
        }
        return [Hint(idea, theory="events"), Hint(move)]

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant, lines = work.variant, []
        for event, box in [*boxes(variant).items()][:2]:
            chance = _parameter(variant, event)
            meaning = _("the probability of the event %(event)s")
            meaning %= {"event": _("“%(name)s”") % {"name": trees.label(event)}}
            symbol = systems.symbol("P", event, trees.label)
            expression = chance if variant.success else 1 - chance
            lines.append(Calculation(symbol, meaning, expression, PROBABILITY, answers=box))
        rest = _("The other devices' events are found in the same way.")
        return [*lines, Text(rest), system.events_table(variant)]


def boxes(variant: Variant) -> dict[str, Box]:
    """Where the student gives each event's probability."""
    events = enumerate(_asked(variant))
    return {event: (BasicEvents.id, "events", row, 0) for row, event in events}


def _asked(variant: Variant) -> list[str]:
    """The first device's two events and the last event, or all of them, as in version 1."""
    events = [*trees.device_events(variant)]
    return events if variant.every_event or variant.lab_version == 1 else [*events[:2], events[-1]]


def _parameter(variant: Variant, event: str) -> Quantity:
    device = trees.device_of(event)
    if trees.is_about_the_signal(event):
        meaning = _("the chance that the device handles the signal when it is sound")
        return systems.quantities("p", meaning, variant.p)[device]
    return systems.quantities("r", _("the chance that the device is sound"), variant.r)[device]


def _key(variant: Variant, event: str) -> NumberKey:
    def as_event(chance: float) -> float:
        return chance if variant.success else 1 - chance

    events, device = trees.device_events(variant), trees.device_of(event)
    q, r, p = events[event], variant.r[device], variant.p.get(device)
    is_signal = trees.is_about_the_signal(event)
    mistakes = [Mistake(1 - q, CommonCause.COMPLEMENT)]
    if is_signal:
        mistakes.append(Mistake(q * r, FaultTreeCause.R_TWICE))
    if p is not None:
        mistakes.append(Mistake(as_event(r if is_signal else p), FaultTreeCause.WRONG_PARAMETER))
        mistakes.append(Mistake(as_event(r * p), FaultTreeCause.BOTH_EVENTS))
    column = [other for other in events if trees.is_about_the_signal(other) == is_signal]
    place = column.index(event)
    near = column[max(place - 1, 0) : place + 2]
    mistakes += [Mistake(events[e], FaultTreeCause.OTHER_DEVICE) for e in near if e != event]
    return NumberKey(q, mistakes=mistakes).without_coinciding(PROBABILITY)


def _devices(variant: Variant) -> Table:
    caption = _("The devices' chances of being sound, r, and of reacting when sound, p")
    table = replace(
        systems.devices_table(variant.stages, r=variant.r, p=variant.p), caption=caption
    )
    if not variant.supplied:
        return table
    supply: list[Cell] = [
        f"{systems.label(SUPPLY)}, {systems.title(SUPPLY)}",
        Number(variant.r[SUPPLY]),
        "—",
    ]
    return replace(table, rows=[*table.rows, supply])


def is_fit(variant: Variant) -> bool:
    """The first device's r and p differ enough that taking one for the other is refused."""
    first, second, *_others = trees.device_events(variant).values()
    key = NumberKey(first, mistakes=[Mistake(second, FaultTreeCause.WRONG_PARAMETER)])
    return key.separates_mistakes(PROBABILITY)
