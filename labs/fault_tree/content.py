"""The lab's tables and drawings."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from engine.fault_tree import Importance
from labs.fault_tree import own, trees
from labs.fault_tree.variant import SUPPLY, Variant
from labs.kit import Block, Cell, Drawing, Number, Table, Work, probability, systems
from labs.kit.diagrams import gate_word, tree_svg
from labs.kit.own_systems import as_given, described

TREE_STEP = "tree"


def gates_of(work: Work[Variant]) -> trees.Gates:
    """The student's own tree, unless that step was skipped."""
    return work.answers.get(TREE_STEP, {}).get("tree") or trees.true_gates(work.variant)


def tree_title(variant: Variant) -> str:
    return _("Success tree") if variant.success else _("Fault tree")


def tree_drawing(work: Work[Variant], notes: Mapping[str, object] | None = None) -> Drawing:
    gates, title = gates_of(work), tree_title(work.variant)
    svg = tree_svg(gates, trees.names_of(work.variant).label, gost=work.variant.gost, notes=notes)
    caption = (
        _("%(tree)s with the probabilities of its events") % {"tree": title} if notes else title
    )
    description = "; ".join(f"{g['name']}: {gate_word(g['type'], g['k'])}" for g in gates)
    return Drawing("solved-tree" if notes else "tree", caption, description, svg)


def system(variant: Variant) -> list[Block]:
    if variant.own:
        return described(variant.own.description) or [condition(variant)]
    return [systems.structure_drawing(variant.stages, variant.supplied), condition(variant)]


def condition(variant: Variant) -> Table:
    if variant.own:
        return own.in_words(variant.own)
    rows: list[Sequence[Cell]] = [*systems.condition_table(variant.stages).rows]
    rows.append([_("A device counts as working only if it is sound and handles the signal.")])
    if variant.supplied:
        supply = _("%(names)s are fed by the supply %(supply)s, and cannot work without it.")
        names = ", ".join(map(systems.label, variant.supplied))
        rows.append([supply % {"names": names, "supply": systems.label(SUPPLY)}])
    if variant.special:
        first, second = map(trees.label, trees.special_events(variant))
        special = {
            "priority-and": _(
                "Power is kept. It is lost only if %(first)s occurs and %(second)s follows; in the "
                "other order the battery is on already."
            ),
            "inhibit": _("The signal is not jammed. %(first)s jams it, but only given %(second)s."),
            "xor": _(
                "The two clocks agree. They disagree if exactly one of %(first)s and "
                "%(second)s occurs."
            ),
        }[variant.special]
        rows.append([special % {"first": first, "second": second}])
    return replace(systems.condition_table(variant.stages), rows=rows)


def devices(variant: Variant) -> Table:
    table = systems.devices_table(variant.stages, r=variant.r, p=variant.p)
    if not variant.supplied:
        return table
    supply: list[Cell] = [
        f"{systems.label(SUPPLY)}, {systems.title(SUPPLY)}",
        Number(variant.r[SUPPLY]),
        "—",
    ]
    return replace(table, rows=[*table.rows, supply])


def events_table(variant: Variant) -> Table:
    if variant.own:
        chances: list[list[Cell]] = [[event, as_given(q)] for event, q in variant.own.events]
        return Table("events", _("The basic events"), [_("Event"), _("Probability")], chances)
    rows: list[list[Cell]] = [
        [trees.label(event), trees.meaning(event), Number(q)]
        for event, q in trees.probabilities(variant).items()
    ]
    return Table(
        "events", _("The basic events"), [_("Event"), _("Meaning"), _("Probability")], rows
    )


def gates_table(gates: trees.Gates, values: Sequence[float]) -> Table:
    rows: list[list[Cell]] = [
        [gate["name"], gate_word(gate["type"], gate["k"]), probability(value)]
        for gate, value in zip(gates, values, strict=True)
    ]
    return Table(
        "gates",
        _("The top and intermediate events"),
        [_("Event"), _("Gate"), _("Probability")],
        rows,
    )


def cut_sets_table(variant: Variant, cut_sets: Sequence[Sequence[str]]) -> Table:
    q, names = trees.coherent_fault_tree(variant)[1], trees.names_of(variant)
    chances = [(math.prod(q[event] for event in cut), cut) for cut in cut_sets]
    rows: list[list[Cell]] = [
        [names.listed(cut), probability(chance)]
        for chance, cut in sorted(chances, key=lambda pair: -pair[0])
    ]
    return Table(
        "cut-sets",
        _("The minimal cut sets, likeliest first"),
        [_("Events"), _("Probability")],
        rows,
    )


def importance_table(variant: Variant, importance: Mapping[str, Importance]) -> Table:
    label = trees.names_of(variant).label
    ranked = sorted(
        importance.items(), key=lambda item: (-round(item[1].fussell_vesely, 12), item[0])
    )
    rows: list[list[Cell]] = [
        [label(event), Number(found.birnbaum, 4), Number(found.fussell_vesely, 4)]
        for event, found in ranked
    ]
    columns = [_("Event"), _("Birnbaum"), _("Fussell–Vesely")]
    return Table("importance", _("The importance of the basic events"), columns, rows)
