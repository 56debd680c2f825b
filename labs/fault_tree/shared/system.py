"""The variant's system and its tree, as the steps show them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from labs.fault_tree.shared import own, trees
from labs.fault_tree.variant import SUPPLY, Variant
from labs.kit import Cell, Drawing, Number, Table, Work, systems
from labs.kit.diagrams import gate_word, tree_svg
from labs.kit.own_systems import as_given

TREE_STEP = "tree"


def gates_of(work: Work[Variant]) -> trees.Gates:
    """The student's own tree, unless that step was skipped or shown."""
    return work.answers.get(TREE_STEP, {}).get("tree") or trees.true_gates(work.variant)


def tree_title(variant: Variant) -> str:
    return _("Success tree") if variant.success else _("Fault tree")


def tree_drawing(work: Work[Variant], notes: Mapping[str, object] | None = None) -> Drawing:
    return drawing_of(work.variant, gates_of(work), notes)


def drawing_of(
    variant: Variant, gates: trees.Gates, notes: Mapping[str, object] | None = None
) -> Drawing:
    title = tree_title(variant)
    svg = tree_svg(gates, trees.names_of(variant).label, gost=variant.gost, notes=notes)
    caption = (
        _("%(tree)s with the probabilities of its events") % {"tree": title} if notes else title
    )
    description = "; ".join(f"{g['name']}: {gate_word(g['type'], g['k'])}" for g in gates)
    return Drawing("solved-tree" if notes else "tree", caption, description, svg)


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
                "The site keeps its power. When the mains fails, an automatic switch (SWITCH) "
                "turns a battery on. So power is lost only if %(first)s occurs and %(second)s "
                "follows; in the other order the battery is on already."
            ),
            "inhibit": _(
                "The signal is not jammed by interference, which cannot get into a cable with a "
                "sound shield. %(first)s jams it, but only given %(second)s."
            ),
            "xor": _(
                "The system's two clocks agree. Either may be reset, and if both are, they still "
                "agree. They disagree if exactly one of %(first)s and %(second)s occurs."
            ),
        }[variant.special] % {"first": first, "second": second}
        if variant.special == "priority-and" and variant.supplied:
            apart = _("This has nothing to do with a failure of the sensors' supply %(supply)s.")
            special += " " + apart % {"supply": systems.label(SUPPLY)}
        rows.append([special])
    return replace(systems.condition_table(variant.stages), rows=rows)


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
