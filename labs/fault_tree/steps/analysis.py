"""The run: every gate's probability, the cut sets and the events' importance."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import fault_tree
from engine.fault_tree import Importance
from engine.sampling import Progress
from labs.fault_tree.shared import system, trees
from labs.fault_tree.variant import Variant
from labs.kit import (
    Attachment,
    Block,
    Cell,
    Formula,
    Number,
    RunStep,
    Table,
    Text,
    Work,
    probability,
)
from labs.kit.diagrams import gate_word, tree_of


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
            "The platform finds the probability of every gate of your tree, and the minimal cut "
            "sets: the smallest sets of failures that stop the system. It also finds how much each "
            "basic event $A$ matters to the system's failure $F$. Birnbaum's importance $I_B$ "
            "compares the cases in which $A$ has and has not occurred. In Fussell and Vesely's "
            "$I_{FV}$, $C_A$ is the event that a minimal cut set with $A$ in it occurs."
        )
        formula = r"I_B = P(F \mid A) - P(F \mid \bar{A}), \quad I_{FV} = \frac{P(C_A)}{P(F)}"
        legend = _(
            "Here $P(F \\mid A)$ is the probability of $F$ given that $A$ has occurred, and the "
            "bar in $\\bar{A}$ means “not $A$”."
        )
        return [Text(text), Formula(formula), Text(legend)]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Findings:
        gates = system.gates_of(work)
        solved = fault_tree.solve(
            tree_of(gates),
            trees.probabilities(work.variant),
            seed=seed,
            plain_simulation=True,
            progress=progress,
        )
        tree, q = trees.coherent_fault_tree(work.variant)
        return Findings(
            tuple(solved.gates[gate["name"]] for gate in gates),
            solved.method,
            tuple(tuple(e for e in q if e in cut) for cut in fault_tree.minimal_cut_sets(tree)),
            fault_tree.importance(tree, q),
        )

    def outcome(self, work: Work[Variant]) -> list[Block]:
        variant, gates, found = work.variant, system.gates_of(work), self.result(work)
        q = trees.probabilities(variant)
        notes = {event: Number(chance) for event, chance in q.items()}
        notes |= {
            gate["name"]: probability(value) for gate, value in zip(gates, found.gates, strict=True)
        }
        if found.method == "exact":
            remarks = [_("The probabilities in this table are exact.")]
        else:
            remarks = [_("A priority gate here has dependent inputs, so the tree was simulated.")]
        if trees.has_gate(variant, "priority-and", "xor"):
            remarks += _simplifications(variant)
        if variant.success:
            remarks.append(
                _("Cut sets and importance are about failures, the opposites of these events.")
            )
        meanings = {} if variant.own else {event: trees.meaning(event) for event in q}
        xml = fault_tree.write_open_psa(tree_of(gates), q, meanings)
        return [
            system.tree_drawing(work, notes),
            _gates_table(gates, found.gates),
            Text(" ".join(remarks)),
            _cut_sets_table(variant, found.cut_sets),
            _importance_table(variant, found.importance),
            Attachment("tree", "xml", _("Save the tree as Open-PSA XML"), xml),
        ]


def _simplifications(variant: Variant) -> list[str]:
    """How the tree behind the cut sets differs from the true one."""
    changes = {
        "priority-and": _("A cut set has no order, so below priority AND counts as a plain AND."),
        "xor": _(
            "A cut set holds only events that occur, so below exclusive OR counts as a plain OR."
        ),
    }
    result = _(
        "In that simpler tree the system fails with probability %(value)s, and importance is "
        "found from it."
    )
    top = fault_tree.probability(*trees.coherent_fault_tree(variant))
    made = [text for gate, text in changes.items() if trees.has_gate(variant, gate)]
    return [*made, result % {"value": probability(top)}]


def _gates_table(gates: trees.Gates, values: Sequence[float]) -> Table:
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


def _cut_sets_table(variant: Variant, cut_sets: Sequence[Sequence[str]]) -> Table:
    names = trees.names_of(variant)
    rows: list[list[Cell]] = [
        [names.listed(cut), probability(chance)]
        for chance, cut in trees.ranked_cut_sets(variant, cut_sets)
    ]
    return Table(
        "cut-sets",
        _("The minimal cut sets, likeliest first"),
        [_("Events"), _("Probability")],
        rows,
    )


def _importance_table(variant: Variant, importance: Mapping[str, Importance]) -> Table:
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
