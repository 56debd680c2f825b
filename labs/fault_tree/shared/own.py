"""A teacher's own fault tree as the lab's system."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from django.forms import ValidationError
from django.utils.translation import gettext as _

from engine import fault_tree
from labs.kit import Cell, Table
from labs.kit.diagrams import Names, TreeField, gates_of, tree_of
from labs.kit.own_systems import OwnSystem

_MOST_EVENTS, _MOST_GATES, _MOST_SHARED = 14, 12, 2
_LEAST_IN_ORDER = 0.1
"""Below it a priority gate's formula is a difference that four digits cannot hold."""


@dataclass(frozen=True)
class OwnTree:
    """``gates`` are as a drawn tree's, the top first. Every name here is the teacher's text."""

    gates: list[dict[str, Any]]
    events: tuple[tuple[str, float], ...]
    description: str = ""

    @property
    def shared(self) -> list[str]:
        """What stands under several gates."""
        uses = Counter(name for gate in self.gates for name in gate["inputs"])
        return [name for name, count in uses.items() if count > 1]


def tree_in(model: Mapping[str, Any], description: str = "") -> OwnTree:
    gates = gates_of(model)
    events = tuple((name, model["events"][name]) for name in tree_of(gates).events)
    return OwnTree(gates, events, description)


def draw(rng: np.random.Generator, system: OwnSystem) -> OwnTree:
    own = tree_in(system.model, system.description)
    ordered = {e for gate in own.gates if gate["type"] == "priority-and" for e in gate["inputs"]}
    events = (
        (name, max(system.chance(q, rng), _LEAST_IN_ORDER if name in ordered else 0))
        for name, q in own.events
    )
    return replace(own, events=tuple(events))


def review(model: Mapping[str, Any]) -> None:
    if len(model["gates"]) > _MOST_GATES or len(model["events"]) > _MOST_EVENTS:
        message = _("For work by hand a tree may have %(gates)s gates and %(events)s basic events.")
        raise ValidationError(message % {"gates": _MOST_GATES, "events": _MOST_EVENTS})
    if any(gate["type"] == "not" for gate in model["gates"].values()):
        raise ValidationError(_("Students' editor has no NOT gate."))
    if any(model["top"] in gate["inputs"] for gate in model["gates"].values()):
        raise ValidationError(_("The top event “%(top)s” stands under another gate.") % model)
    own = tree_in(model)
    q = dict(own.events)
    field = TreeField("", Names(tuple(q)), own.gates[0]["name"])
    is_plain = all(name.isprintable() for name in (*q, *model["gates"]))
    if not is_plain or field.clean(field.show(own.gates)) != own.gates:
        raise ValidationError(_("Some names differ too little, or hold brackets, commas or “=”."))
    if len(own.shared) > _MOST_SHARED:
        message = _("For work by hand at most %(count)s events may stand under several gates.")
        raise ValidationError(message % {"count": _MOST_SHARED})
    for gate in (gate for gate in own.gates if gate["type"] == "priority-and"):
        if len(gate["inputs"]) > 2 or not set(gate["inputs"]) <= q.keys() - set(own.shared):
            message = _("“%(name)s” must have just two basic events, which stand nowhere else.")
            raise ValidationError(message % gate)
        if min(q[event] for event in gate["inputs"]) < _LEAST_IN_ORDER:
            message = _("Four digits cannot solve “%(name)s” with probabilities under 0.1.")
            raise ValidationError(message % gate)
    chances = q | fault_tree.solve(tree_of(own.gates), q).gates
    if certain := [name for name, chance in chances.items() if not 1e-30 < chance < 1 - 1e-9]:
        raise ValidationError(_("“%(name)s” is certain or impossible.") % {"name": certain[0]})


def in_words(own: OwnTree) -> Table:
    rules = {
        "and": _("all of these occur: %(names)s"),
        "inhibit": _("the first occurs, given the second: %(names)s"),
        "or": _("any of these occurs: %(names)s"),
        "xor": _("exactly one of these occurs: %(names)s"),
        "atleast": _("at least %(k)s of these occur: %(names)s"),
        "priority-and": _("these occur in this order: %(names)s"),
    }
    rows: list[list[Cell]] = [
        [gate["name"], rules[gate["type"]] % {"k": gate["k"], "names": "; ".join(gate["inputs"])}]
        for gate in own.gates
    ]
    return Table("condition", _("How the events come about"), [_("Event"), _("Occurs when")], rows)
