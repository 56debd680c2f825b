"""From the working condition to the tree."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.fault_tree.shared import system, trees
from labs.fault_tree.variant import Variant
from labs.kit import Block, Field, Hint, Key, Quote, Step, Table, Text, Work, systems
from labs.kit.diagrams import TreeField, TreeKey, gate_word
from labs.kit.own_systems import described


class BuildTree(Step[Variant]):
    id = system.TREE_STEP
    title = gettext_lazy("Build the tree")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        if variant.own:
            return described(variant.own.description) or [system.condition(variant)]
        rows = [
            [trees.label(event), trees.meaning(event)] for event in trees.probabilities(variant)
        ]
        caption, columns = _("What the basic events' names mean"), [_("Event"), _("Meaning")]
        return [
            systems.structure_drawing(variant.stages, variant.supplied),
            system.condition(variant),
            Table("meanings", caption, columns, rows, reference=True),
        ]

    def task(self, work: Work[Variant]) -> list[Block]:
        if work.variant.own:
            aim = _("Build the fault tree of the system that is described here.")
        elif work.variant.success:
            aim = _("Build the success tree: its top event is that the system protects the site.")
        else:
            aim = _(
                "Build the fault tree: its top event is that the system fails to protect the site."
            )
        how = _(
            "Go from the top down, asking of each event what brings it about. Name the gates as "
            "you like. Any logically equal tree is right."
        )
        if work.variant.own:
            return [Text(f"{aim} {how}")]
        first, second, *_others = map(trees.label, trees.device_events(work.variant))
        legend = _(
            "A device has two basic events. For example, %(first)s is about its being sound, and "
            "%(second)s about its reacting to the signal when it is sound."
        )
        legend %= {"first": first, "second": second}
        return [Text(f"{aim} {how}"), Text(legend)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        variant = work.variant
        title, top = system.tree_title(variant), trees.top_name(variant)
        return {"tree": TreeField(title, trees.names_of(variant), top, gost=variant.gost)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"tree": TreeKey(trees.true_gates(work.variant), trees.names_of(work.variant))}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Ask of the top event: what brings it about directly? If any one of those causes is "
            "enough, join them by OR. If all are needed at once, join them by AND. Then ask the "
            "same of each cause, until only basic events are left."
        )
        variant = work.variant
        later = _own_hints(variant) if variant.own else _device_hints(variant)
        return [Hint(idea, theory="tree"), *later]

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        if not variant.own:
            return [*map(Text, _reasons(variant)), system.tree_drawing(work)]
        text = _(
            "Each row of the table of how the events come about is one gate. “Any” is OR, “all” is "
            "AND, “at least” is a voting gate, “exactly one” is exclusive OR, “given” is inhibit, "
            "and “in this order” is priority AND."
        )
        rules = [system.condition(variant)] if variant.own.description else []
        return [*rules, Text(text), system.tree_drawing(work)]


def _own_hints(variant: Variant) -> list[Hint]:
    move = _(
        "Begin with the event below. Find in the description its direct causes, and the words "
        "that join them: “any”, “all”, “at least” or “in this order”. A cause that is not among "
        "the editor's basic events needs a gate of its own."
    )
    test = _(
        "Test the tree with one basic event at a time: does it alone bring the top event about, "
        "and should it? Then try pairs. One event may stand under several gates."
    )
    top = Quote(_("The top event"), trees.top_name(variant))
    return [Hint(move, [top], theory="gates"), Hint(test)]


def _device_hints(variant: Variant) -> list[Hint]:
    sensors = variant.stages[0]
    if variant.success:
        move = _(
            "Each line of the condition about devices gives the top event one input. Take the "
            "first: how many of %(names)s must do their job? Give each sensor an event of its own, "
            "and ask whether being sound is enough for it."
        )
    else:
        move = _(
            "The condition says when the system works, so turn each line into its opposite. Take "
            "the first: how many of %(names)s must fail to break it? Give each sensor an event of "
            "its own, and ask in which two ways it can let the system down."
        )
    names = ", ".join(map(systems.label, sensors.devices))
    hints = [Hint(move % {"names": names}, theory="success" if variant.success else "")]
    if variant.supplied:
        supply = _(
            "The supply has a single basic event, but one event may stand under several gates. "
            "Ask which sensors depend on it."
        )
        hints.append(Hint(supply, theory="shared"))
    if variant.special:
        special = _(
            "The last line has a special gate made for it. Compare its words with the six "
            "gates in the theory, and check whether the order of its inputs matters."
        )
        hints.append(Hint(special, theory="gates"))
    return hints


def _reasons(variant: Variant) -> list[str]:
    """Why each gate is as it is, from the top down."""
    if variant.success:
        top = _(
            "The site is protected only if every line of the condition holds, so the top gate is "
            "AND."
        )
        group = _(
            "Of %(names)s, the number that must do their job is %(k)s or more: the gate is "
            "%(gate)s."
        )
        plain = {
            "and": _("All of %(names)s must do their job: the gate is AND."),
            "or": _("Any one of %(names)s is enough: the gate is OR."),
        }
        device = _("A device does its job if it is sound and handles the signal: its gate is AND.")
        supply = _("%(names)s need their supply too, so its event stands under the gate of each.")
    else:
        top = _(
            "The system fails if any one line of the condition is broken, so the top gate is OR."
        )
        group = _(
            "The line on %(names)s is broken once %(k)s of them have failed: the gate is %(gate)s."
        )
        plain = {
            "and": _("The line on %(names)s is broken only if they all fail: the gate is AND."),
            "or": _("The line on %(names)s is broken if any one of them fails: the gate is OR."),
        }
        device = _("A device fails if it is broken or misses the signal: its gate is OR.")
        supply = _(
            "%(names)s stop with their supply too, so its event stands under the gate of each."
        )
    reasons = [top]
    for stage in (stage for stage in variant.stages if len(stage.devices) > 1):
        names = ", ".join(map(systems.label, stage.devices))
        needed, kind = trees.group_gate(variant, stage)
        words = {"names": names, "k": needed, "gate": gate_word(kind, needed)}
        reasons.append(plain.get(kind, group) % words)
    reasons.append(device)
    if variant.supplied:
        reasons.append(supply % {"names": ", ".join(map(systems.label, variant.supplied))})
    if variant.special:
        special = {
            "priority-and": _("The loss of power takes two events in a set order: a priority AND."),
            "inhibit": _("Jamming takes an event and a condition: an inhibit gate."),
            "xor": _("The clocks disagree after one reset, but not after two: an exclusive OR."),
        }
        reasons.append(special[variant.special])
    return reasons
