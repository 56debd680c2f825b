"""Two intermediate events and the top event, by hand."""

from collections.abc import Mapping
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.fault_tree.causes import FaultTreeCause
from labs.fault_tree.shared import methods, slips, system, trees
from labs.fault_tree.shared.working import Box, Line, Notation, Working
from labs.fault_tree.steps import events
from labs.fault_tree.variant import SUPPLY, Variant
from labs.kit import (
    DEFAULT_TOLERANCE,
    Block,
    Calculation,
    Cell,
    Checkpoint,
    Derivation,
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
    Text,
    Work,
    as_decimal,
    systems,
)
from labs.kit.diagrams import tree_of
from labs.kit.units import PROBABILITY

_MOST_BOXES = 10
_LINES = range(9, 17)
"""The lengths of a drawn variant's working. Every example's is shorter or longer."""


class GateProbabilities(Step[Variant]):
    id = "gates"
    title = gettext_lazy("Intermediate events and the top event")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [system.condition(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        tables = [system.events_table(variant), *([_numbers(variant)] if variant.own else [])]
        return [*methods.of_gates(variant), *_tree_to_work_on(work), *tables]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        label = _("Probability of “%(event)s”")
        asked = trees.asked_gates(work.variant)
        return {
            field: NumberField(label % {"event": name}, PROBABILITY)
            for field, name in asked.items()
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {**_keys(work.variant)}

    def derivations(self, work: Work[Variant]) -> dict[str, Derivation]:
        """In version 1, sensors given without their supply lead to the top once it is put back."""
        variant = work.variant
        if not (bare := _with_the_supply_higher_up(variant).get("sensors")):
            return {}

        def rule(sensors: float) -> Key:
            asked, supply = _worked(variant)[1], variant.r[SUPPLY]
            if NumberKey(bare[0]).accepts(as_decimal(sensors), PROBABILITY, DEFAULT_TOLERANCE):
                sensors = supply * sensors if variant.success else 1 - supply * (1 - sensors)
            typed = as_decimal(sensors)
            top = asked["top"].reworked(lambda value: typed if value is asked["sensors"] else None)
            return NumberKey(asked["top"].exact if top is None else top)

        return {"top": Derivation([(self.id, "sensors")], rule)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        variant = work.variant
        idea = _(
            "Begin with the gates that have only basic events under them, and write each result on "
            "the tree. Under AND, multiply the inputs. Under OR, do not add them: find the chance "
            "that none occurs, and take it from 1."
        )
        move = _(
            "Here is one of the lowest gates. The others go the same way, each with its own "
            "numbers."
        )
        working = _worked(variant)[0]
        lines = [line.calculation for line in (*_boxed(variant).values(), *working.lines)]
        lowest = next(
            line for line in lines if all(isinstance(s, Quantity) for s in line.sources())
        )
        hints = [Hint(idea, theory="probabilities"), Hint(move, [lowest.begun()])]
        if any(line.is_conditional for line in working.lines):
            shared = _(
                "Find the lowest gate that has the shared event in several of its branches. Work "
                "it out with 1 for that event's probability, and again with 0. Weigh the two "
                "results, and go on upwards as usual."
            )
            hints.append(Hint(shared, theory="shared"))
        if trees.has_gate(variant, "priority-and"):
            order = _(
                "For the priority gate, first find $a_1$ and $a_2$ with the natural logarithm. "
                "Keep five digits, since the formula takes one number from another close to it. "
                "The result must be less than $P_1 P_2$, and is usually about half of it."
            )
            hints.append(Hint(order, theory="order"))
        return hints

    def checkpoints(self, work: Work[Variant]) -> dict[str, Checkpoint]:
        boxed = [*_boxed(work.variant).items()][-_MOST_BOXES:]
        careless = _worked(work.variant, slips.without_misses(work.variant))[0]
        no_misses = {line.calculation.symbol: float(line.calculation) for line in careless.lines}
        return {
            name: Checkpoint(
                line.calculation,
                {
                    FaultTreeCause.MISSES_LEFT_OUT: no_misses[line.calculation.symbol],
                    **line.mistakes,
                },
            )
            for name, line in boxed
        }

    def solution(self, work: Work[Variant]) -> list[Block]:
        working, asked = _worked(work.variant)
        marked = {line: replace(line, answers=(self.id, field)) for field, line in asked.items()}
        blocks: list[Block] = [marked.get(x.calculation, x.calculation) for x in working.lines]
        cases = _(
            "Branches with an event in common are not independent, so they are worked out twice. A "
            "raised plus marks the case in which that event has occurred, and a minus the other."
        )
        conditional = [place for place, line in enumerate(working.lines) if line.is_conditional]
        if conditional:
            blocks.insert(conditional[0], Text(cases))
        return blocks


def _tree_to_work_on(work: Work[Variant]) -> list[Block]:
    """The lab's own, since a right tree need not have the intermediate events that are asked."""
    if work.version == 1:
        return [system.tree_drawing(work)]
    drawing = system.drawing_of(work.variant, trees.true_gates(work.variant))
    if system.TREE_STEP not in work.answers:
        return [drawing]
    text = _(
        "Work on the tree below, which has the events that are asked for. It is logically equal to "
        "yours, though yours may group the causes in another way."
    )
    return [Text(text), drawing]


def _numbers(variant: Variant) -> Table:
    rows: list[list[Cell]] = [[Number(n), name] for name, n in _numbered(variant).items()]
    caption = _("The events' numbers in the formulas")
    return Table("numbers", caption, [_("No."), _("Event")], rows)


def _numbered(variant: Variant) -> dict[str, int]:
    """A teacher's names may hold any characters, so formulas call their events by numbers."""
    gates = (gate["name"] for gate in reversed(trees.true_gates(variant)))
    return {name: n for n, name in enumerate([*trees.probabilities(variant), *gates], 1)}


def _notation(variant: Variant) -> Notation:
    # The top does not follow from sensors that lack their supply: ``derivations`` sees to them.
    higher_up = _with_the_supply_higher_up(variant)
    answers: dict[str, Box] = {
        name: (GateProbabilities.id, field)
        for field, name in trees.asked_gates(variant).items()
        if field not in higher_up
    }
    if variant.own:
        index = {name: str(number) for name, number in _numbered(variant).items()}
        return Notation(index, {name: f"{_('No.')}\u00a0{n}" for name, n in index.items()}, answers)
    labels = {event: trees.label(event) for event in trees.probabilities(variant)}
    short = labels | trees.short_names(variant)
    index = {name: rf"\text{{{words}}}" for name, words in short.items()}
    in_quotes = _("“%(name)s”")
    quoted = {name: in_quotes % {"name": labels.get(name, name)} for name in short}
    return Notation(index, quoted, answers | events.boxes(variant))


def _worked(
    variant: Variant, q: Mapping[str, float] | None = None
) -> tuple[Working, dict[str, Calculation]]:
    """The working, and its line for each field. ``q`` replaces the basic events' probabilities."""
    tree = tree_of(trees.true_gates(variant))
    working = Working(tree, q or trees.probabilities(variant), _notation(variant))
    return working, {f: working.gate(name) for f, name in trees.asked_gates(variant).items()}


def _boxed(variant: Variant) -> dict[str, Line]:
    """The lines that are worth a box, and would not give an answer away."""
    keys = _keys(variant).values()
    return {
        f"line-{number}": line
        for number, line in enumerate(_worked(variant)[0].lines, 1)
        if line.calculation.exact not in (0, 1) and not systems.gives_away(line.calculation, keys)
    }


def _keys(variant: Variant) -> dict[str, NumberKey]:
    exact, wrong = trees.solved(variant), slips.wrong_gates(variant)
    also, (working, asked) = _with_the_supply_higher_up(variant), _worked(variant)
    of_line = {line.calculation: line.mistakes for line in working.lines}
    lone = slips.lone_misses_left_out(variant)
    keys = {}
    for field, name in trees.asked_gates(variant).items():
        # A slip may run through the whole tree, or be made in the last line alone.
        mistakes = [
            *(Mistake(gates[name], cause) for cause, gates in wrong.items()),
            *(Mistake(value, cause) for cause, value in of_line[asked[field]].items()),
            *(Mistake(gates[name], FaultTreeCause.LONE_MISS_LEFT_OUT) for gates in lone),
        ]
        key = NumberKey(exact[name], also.get(field, ()), mistakes)
        keys[field] = key.without_coinciding(PROBABILITY)
    return keys


def _with_the_supply_higher_up(variant: Variant) -> dict[str, list[float]]:
    """Version 1 is worked on the student's tree, which may hold the supply above those events."""
    if variant.lab_version > 1 or not variant.supplied:
        return {}
    names, sensors = trees.asked_gates(variant), variant.stages[0]
    found = trees.solved(replace(variant, supplied=()))
    stops_the_sensors = len(sensors.devices) - len(variant.supplied) < sensors.k
    fields = ("sensor", "sensors") if stops_the_sensors else ("sensor",)
    return {field: [found[names[field]]] for field in fields}


def is_fit(variant: Variant) -> bool:
    """It takes the usual work, and no slip that runs through the tree passes unnoticed."""
    return len(_worked(variant)[0].lines) in _LINES and slips.are_refused(variant)
