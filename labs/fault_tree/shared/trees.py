"""A variant's basic events and its true tree, with names in the reader's language."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _

from engine.fault_tree import FaultTree, solve
from labs.fault_tree.variant import SPECIAL_EVENTS, SUPPLY, Special, Variant
from labs.kit import systems
from labs.kit.diagrams import Names, tree_of

Gates = list[dict[str, Any]]


def label(event: str) -> str:
    return _words(event)[0]


def meaning(event: str) -> str:
    return _words(event)[1]


def device_events(variant: Variant) -> dict[str, float]:
    """The devices' basic events with their probabilities."""
    devices = [*systems.devices_of(variant.stages), *([SUPPLY] if variant.supplied else [])]
    return {event: q for device in devices for event, q in _events_of(variant, device).items()}


def special_events(variant: Variant) -> dict[str, float]:
    names = SPECIAL_EVENTS[variant.special] if variant.special else ()
    return dict(zip(names, variant.special_q, strict=True))


def probabilities(variant: Variant) -> dict[str, float]:
    if variant.own:
        return dict(variant.own.events)
    return device_events(variant) | special_events(variant)


def names_of(variant: Variant) -> Names:
    return Names(tuple(probabilities(variant)), str if variant.own else label)


def top_name(variant: Variant) -> str:
    if variant.own:
        return str(variant.own.gates[0]["name"])
    return _("The site is protected") if variant.success else _("The system fails")


def sensors_name(variant: Variant) -> str:
    return _("The sensors do their job") if variant.success else _("The sensors fail")


def device_name(variant: Variant, device: str) -> str:
    name = _("%(name)s does its job") if variant.success else _("%(name)s fails")
    return name % {"name": systems.label(device)}


def true_gates(variant: Variant) -> Gates:
    """In the form of a drawn tree, the top first."""
    if variant.own:
        return variant.own.gates
    every, gates = "and" if variant.success else "or", []
    top = _gate(top_name(variant), every, [])
    for stage in variant.stages:
        names = [device_name(variant, device) for device in stage.devices]
        for name, device in zip(names, stage.devices, strict=True):
            supply = _events_of(variant, SUPPLY) if device in variant.supplied else {}
            gates.append(_gate(name, every, [*_events_of(variant, device), *supply]))
        if len(names) > 1:
            needed, kind = group_gate(variant, stage)
            is_first = stage is variant.stages[0]
            group = sensors_name(variant) if is_first else _actuators_name(variant)
            gates.insert(
                -len(names), _gate(group, kind, names, needed if kind == "atleast" else None)
            )
            names = [group]
        top["inputs"] += names
    if variant.special:
        name = _special_names(variant.special)[0]
        gates.append(_gate(name, variant.special, list(special_events(variant))))
        top["inputs"].append(name)
    return [top, *gates]


def short_names(variant: Variant) -> dict[str, str]:
    """A subscript for each gate of a generated tree."""
    devices = systems.devices_of(variant.stages)
    return {
        top_name(variant): pgettext("subscript", "system"),
        sensors_name(variant): systems.label("D"),
        _actuators_name(variant): systems.label("A"),
        **{device_name(variant, device): systems.label(device) for device in devices},
        **dict([_special_names(variant.special)] if variant.special else []),
    }


def solved(variant: Variant) -> Mapping[str, float]:
    """The exact probability of each gate of the true tree."""
    return solve(tree_of(true_gates(variant)), probabilities(variant)).gates


def group_gate(variant: Variant, stage: systems.AtLeast) -> tuple[int, str]:
    """How many of a stage's devices its event takes, and the gate for that."""
    size = len(stage.devices)
    needed = stage.k if variant.success else size - stage.k + 1
    return needed, {1: "or", size: "and"}.get(needed, "atleast")


def asked_gates(variant: Variant) -> dict[str, str]:
    """The names of the two intermediate events and the top one, by field."""
    if variant.own:
        top, *lower = (gate["name"] for gate in variant.own.gates)
        return dict(zip(("first", "second"), reversed(lower), strict=False)) | {"top": top}
    return {
        "sensor": device_name(variant, "D1"),
        "sensors": sensors_name(variant),
        "top": top_name(variant),
    }


def device_of(event: str) -> str:
    return event.partition("-")[0]


def is_about_the_signal(event: str) -> bool:
    return event.endswith(("-missed", "-reacts"))


def has_gate(variant: Variant, *types: str) -> bool:
    return any(gate["type"] in types for gate in true_gates(variant))


def coherent_fault_tree(variant: Variant) -> tuple[FaultTree, dict[str, float]]:
    """What cut sets are taken from: failures, with AND for priority AND and OR for exclusive OR."""
    failing = replace(variant, success=False)
    plain = {"priority-and": "and", "xor": "or"}
    gates = [gate | {"type": plain.get(gate["type"], gate["type"])} for gate in true_gates(failing)]
    return tree_of(gates), probabilities(failing)


def ranked_cut_sets(
    variant: Variant, cut_sets: Sequence[Sequence[str]]
) -> list[tuple[float, Sequence[str]]]:
    """Each after its probability, the likeliest first."""
    q = coherent_fault_tree(variant)[1]
    chances = [(math.prod(q[event] for event in cut), cut) for cut in cut_sets]
    return sorted(chances, key=lambda pair: -pair[0])


def _actuators_name(variant: Variant) -> str:
    return _("The actuators do their job") if variant.success else _("The actuators fail")


def _special_names(kind: Special) -> tuple[str, str]:
    """The gate's name, and its subscript."""
    return {
        "priority-and": (_("Power is lost"), pgettext("subscript", "power")),
        "inhibit": (_("The signal is jammed"), pgettext("subscript", "jamming")),
        "xor": (_("The clocks disagree"), pgettext("subscript", "clocks")),
    }[kind]


def _gate(name: str, kind: str, inputs: list[str], k: int | None = None) -> dict[str, Any]:
    return {"name": name, "type": kind, "inputs": inputs, "k": k}


def _events_of(variant: Variant, device: str) -> dict[str, float]:
    r, p = variant.r[device], variant.p.get(device, 1.0)
    if variant.success:
        return {f"{device}-sound": r} | ({f"{device}-reacts": p} if p < 1 else {})
    broken, missed = round(1 - r, 12), round(1 - p, 12)
    return {f"{device}-broken": broken} | ({f"{device}-missed": missed} if missed else {})


def _words(event: str) -> tuple[str, str]:
    return _words_in(get_language(), event)


@lru_cache(maxsize=1024)
def _words_in(language: str, event: str) -> tuple[str, str]:
    special = {
        "SWITCH-broken": (
            pgettext("event", "SWITCH-broken"),
            _("The automatic switch to the battery breaks"),
        ),
        "MAINS-lost": (pgettext("event", "MAINS-lost"), _("The mains is lost")),
        "NOISE": (pgettext("event", "NOISE"), _("Strong interference appears")),
        "SHIELD-broken": (pgettext("event", "SHIELD-broken"), _("The cable's shield is damaged")),
        "CLOCK1-reset": (pgettext("event", "CLOCK1-reset"), _("The first clock is reset")),
        "CLOCK2-reset": (pgettext("event", "CLOCK2-reset"), _("The second clock is reset")),
    }
    if event in special:
        return special[event]
    device, kind = event.split("-")
    suffix, sense = {
        "broken": (pgettext("event", "broken"), _("%(name)s is broken")),
        "missed": (pgettext("event", "missed"), _("%(name)s, though sound, misses the signal")),
        "sound": (pgettext("event", "sound"), _("%(name)s is sound")),
        "reacts": (pgettext("event", "reacts"), _("%(name)s, being sound, handles the signal")),
    }[kind]
    name = systems.label(device)
    return f"{name}-{suffix}", sense % {"name": name}
