"""The lab's steps."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import fault_tree
from engine.fault_tree import Importance
from engine.sampling import Progress
from labs.fault_tree import content, keys, methods, trees
from labs.fault_tree.variant import Variant
from labs.kit import (
    Attachment,
    Block,
    Conclusions,
    Field,
    Formula,
    Key,
    Number,
    NumberField,
    RunStep,
    Step,
    TableField,
    Text,
    Work,
    probability,
)
from labs.kit.diagrams import TreeField, TreeKey, tree_of
from labs.kit.units import PROBABILITY


class BuildTree(Step[Variant]):
    id = content.TREE_STEP
    title = gettext_lazy("Build the tree")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return content.system(work.variant)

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
            "Go from the top down, asking of each event what brings it about. Name the "
            "gates as you "
            "like. Any logically equal tree is right."
        )
        return [Text(f"{aim} {how}")]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        variant = work.variant
        title, top = content.tree_title(variant), trees.top_name(variant)
        return {"tree": TreeField(title, trees.names_of(variant), top, gost=variant.gost)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"tree": TreeKey(trees.true_gates(work.variant), trees.names_of(work.variant))}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [content.tree_drawing(work)]


class BasicEvents(Step[Variant]):
    id = "events"
    title = gettext_lazy("The basic events' probabilities")
    hand = True

    def applies(self, work: Work[Variant]) -> bool:
        return not work.variant.own

    def given(self, work: Work[Variant]) -> list[Block]:
        return [content.devices(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A device is sound with probability $r$, and a sound one handles the signal with "
            "probability $p$. Give the probability of each of the devices' basic events. That of "
            "handling or missing the signal is conditional: it is for a device known to be sound."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        rows = [trees.label(event) for event in trees.device_events(work.variant)]
        return {
            "events": TableField(_("Probabilities by hand"), [NumberField("P", PROBABILITY)], rows)
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"events": keys.basic_events(work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [content.events_table(work.variant)]


class GateProbabilities(Step[Variant]):
    id = "gates"
    title = gettext_lazy("Intermediate events and the top event")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [content.condition(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        events = content.events_table(work.variant)
        return [content.tree_drawing(work), events, *methods.of_gates(work.variant)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        label = _("Probability of “%(event)s”")
        asked = keys.asked_gates(work.variant)
        return {
            field: NumberField(label % {"event": name}, PROBABILITY)
            for field, name in asked.items()
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {**keys.gate_probabilities(work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        gates = trees.true_gates(variant)
        exact = fault_tree.solve(tree_of(gates), trees.probabilities(variant)).gates
        if variant.own:
            return [content.gates_table(gates, [exact[gate["name"]] for gate in gates])]
        parts = [probability(exact[name]).tex for name in gates[0]["inputs"]]
        combined = (
            r" \cdot ".join(parts)
            if variant.success
            else "1 - " + "".join(f"(1 - {p})" for p in parts)
        )
        text = _("The top event has independent causes: %(names)s.")
        names = "; ".join(_("“%(name)s”") % {"name": name} for name in gates[0]["inputs"])
        return [
            Text(text % {"names": names}),
            Formula(f"P = {combined} = {probability(exact[gates[0]['name']]).tex}"),
        ]


@dataclass(frozen=True)
class Findings:
    """``gates`` follows the order of the tree's gates."""

    gates: tuple[float, ...]
    method: str
    cut_sets: tuple[tuple[str, ...], ...]
    importance: dict[str, Importance]


class Analysis(RunStep[Variant, Findings]):
    id = "analysis"
    title = gettext_lazy("Solve the tree")
    result_type = Findings

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The platform finds the probability of every gate of your tree, the smallest sets of "
            "failures that stop the system, and how much each basic event $A$ matters to the "
            "failure $F$. $C_A$ is the event that a minimal cut set with $A$ in it occurs."
        )
        formula = r"I_B = P(F \mid A) - P(F \mid \bar{A}), \quad I_{FV} = \frac{P(C_A)}{P(F)}"
        return [Text(text), Formula(formula)]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Findings:
        gates = content.gates_of(work)
        solved = fault_tree.solve(
            tree_of(gates), trees.probabilities(work.variant), seed=seed, progress=progress
        )
        tree, q = trees.coherent_fault_tree(work.variant)
        return Findings(
            tuple(solved.gates[gate["name"]] for gate in gates),
            solved.method,
            tuple(tuple(e for e in q if e in cut) for cut in fault_tree.minimal_cut_sets(tree)),
            fault_tree.importance(tree, q),
        )

    def outcome(self, work: Work[Variant]) -> list[Block]:
        variant, gates, found = work.variant, content.gates_of(work), self.result(work)
        q = trees.probabilities(variant)
        notes = {event: Number(chance) for event, chance in q.items()}
        notes |= {
            gate["name"]: probability(value) for gate, value in zip(gates, found.gates, strict=True)
        }
        if found.method == "exact":
            remarks = [_("Every probability is exact.")]
        else:
            remarks = [_("A priority gate here has dependent inputs, so the tree was simulated.")]
        if trees.has_gate(variant, "priority-and", "xor"):
            remarks.append(
                _("Cut sets and importance take priority AND as AND, and exclusive OR as OR.")
            )
        meanings = {} if variant.own else {event: trees.meaning(event) for event in q}
        xml = fault_tree.write_open_psa(tree_of(gates), q, meanings)
        return [
            content.tree_drawing(work, notes),
            content.gates_table(gates, found.gates),
            Text(" ".join(remarks)),
            content.cut_sets_table(variant, found.cut_sets),
            content.importance_table(variant, found.importance),
            Attachment("tree", "xml", _("Save the tree as Open-PSA XML"), xml),
        ]


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "Which single events stop the system? Which event matters most, and do the two measures "
        "of importance agree? What would you change first?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        return [Text(_("Sum up what the tree has shown. Its results stand in the step above."))]


STEPS: tuple[Step[Variant], ...] = (
    BuildTree(),
    BasicEvents(),
    GateProbabilities(),
    Analysis(),
    Summary(),
)
