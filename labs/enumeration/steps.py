"""The lab's steps.

The formula comes before the run, though the manual has it after: the run's sum is its answer.
"""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import network
from engine.sampling import Progress
from labs.enumeration import content, keys, own
from labs.enumeration.own import LONGEST_LIST
from labs.enumeration.variant import Variant
from labs.kit import (
    AnyAnswer,
    Block,
    Cell,
    ChoiceField,
    Conclusions,
    Field,
    Formula,
    Key,
    Number,
    NumberField,
    RunStep,
    Step,
    Table,
    Text,
    Work,
    probability,
    systems,
)
from labs.kit.diagrams import BlockDiagramField, BlockDiagramKey, StatesField, StatesKey
from labs.kit.systems import AtLeast, Channels
from labs.kit.units import PROBABILITY


def _subset(work: Work[Variant]) -> str:
    return str(work.answers[Subset.id]["subset"])


def _subset_name(work: Work[Variant]) -> str:
    return _("Working states") if _subset(work) == "working" else _("Failed states")


class Diagram(Step[Variant]):
    id = content.DIAGRAM_STEP
    title = gettext_lazy("Build the block diagram")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return content.system(work.variant)

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Draw a diagram in which a path of working blocks joins the two ends exactly when the "
            "system works. A device may stand in several blocks, and any logically equal diagram "
            "is right."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"diagram": BlockDiagramField(_("Reliability block diagram"), work.variant.names)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"diagram": BlockDiagramKey(work.variant.network, work.variant.names)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [content.diagram(work)]


class _SubsetField(ChoiceField):
    def __init__(self, variant: Variant) -> None:
        choices = {"working": _("Working states"), "failed": _("Failed states")}
        super().__init__(_("Which states will you list?"), choices)
        self._variant = variant

    def clean(self, value: Any) -> Any:
        if len(self._variant.listed(subset := super().clean(value))) > LONGEST_LIST:
            message = _("That list has more than %(count)s states. Take the other one.")
            raise forms.ValidationError(message % {"count": LONGEST_LIST})
        return subset


class _OnTheDiagram(Step[Variant]):
    def given(self, work: Work[Variant]) -> list[Block]:
        return content.diagram_and_data(work)


class Subset(_OnTheDiagram):
    id = "subset"
    title = gettext_lazy("Choose what to list")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The system has $2^{%(size)s} = %(count)s$ states. In some it works and in the rest it "
            "has failed, so either list gives its reliability. Judge by the diagram "
            "which is shorter."
        )
        size = len(work.variant.r)
        return [
            Text(text % {"size": size, "count": 2**size}),
            Formula(r"R = \sum_{i \in W} h_i = 1 - \sum_{i \notin W} h_i"),
            Text(_("Here $W$ is the set of working states, and $h_i$ is a state's probability.")),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"subset": _SubsetField(work.variant)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        shorter = min(("working", "failed"), key=lambda subset: len(work.variant.listed(subset)))
        return {"subset": AnyAnswer(shorter)}


class StateProbability(_OnTheDiagram):
    id = "state"
    title = gettext_lazy("The probability of one state")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        return [
            Text(_("Devices fail independently. Find the probability of exactly this state.")),
            Formula(r"h = \prod_j r_j^{x_j} \left(1 - r_j\right)^{1 - x_j}"),
            content.named_state(work.variant, self._state(work)),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"probability": NumberField(_("Probability h of the state"), PROBABILITY)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"probability": keys.state_probability(work.variant, self._state(work))}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        variant, state = work.variant, self._state(work)
        factors = (
            Number(variant.r[device] if digit == "1" else 1 - variant.r[device]).tex
            for device, digit in zip(variant.names.ids, state, strict=True)
        )
        value = probability(float(keys.state_probability(variant, state).value))
        return [Formula("h = " + r" \cdot ".join(factors) + rf" \quad = {value.tex}")]

    def _state(self, work: Work[Variant]) -> str:
        return work.variant.named[_subset(work)]


class Listing(Step[Variant]):
    id = "listing"
    title = gettext_lazy("List the states")
    hand = True
    tries = 3

    def given(self, work: Work[Variant]) -> list[Block]:
        return [content.diagram(work)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Go in order: no failed devices, then one, then two, and so on. A wrong list is told "
            "only how many states are missing and how many are extra."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"states": StatesField(_subset_name(work), work.variant.names)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"states": StatesKey(work.variant.listed(_subset(work)))}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        # Their probabilities wait for the run: the sum is the next step's answer.
        devices = " ".join(content.digits(work.variant))
        states = "; ".join(work.variant.listed(_subset(work)))
        return [Text(f"{_subset_name(work)} ({devices}): {states}.")]


class ByFormula(_OnTheDiagram):
    id = "formula"
    title = gettext_lazy("Reliability by formula")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [*super().given(work), content.condition(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        blocks: list[Block] = [
            Text(
                _(
                    "Now find the reliability from the diagram, part by part. Parts in series "
                    "multiply their reliabilities, and parts in parallel their chances of failure."
                )
            ),
            Formula(r"R_s = \prod_j R_j, \quad R_p = 1 - \prod_j \left(1 - R_j\right)"),
        ]
        if work.variant.own:
            text = _(
                "If a device stands twice, or a part is neither in series nor in parallel, take "
                "one device $X$. Find the reliability $R_{+}$ when it surely works and $R_{-}$ "
                "when it has failed."
            )
            return [*blocks, Text(text), Formula("R = r_X R_{+} + (1 - r_X) R_{-}")]
        first = work.variant.stages[0]
        if isinstance(first, AtLeast) and first.k > 1:
            text = _(
                "Branches with a device in common are not independent. For that part, add up the "
                "chances $P(j)$ that exactly $j$ of its devices work."
            )
            blocks.append(Text(text))
        if isinstance(first, Channels) and first.link:
            text = _(
                "A bridge is neither. Find its reliability $R_{+}$ when the link surely works and "
                "$R_{-}$ when it has failed, and weigh the two by their chances."
            )
            blocks.append(Text(text))
        return blocks

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"reliability": NumberField(_("Reliability R of the system"), PROBABILITY)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"reliability": keys.reliability(work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        stages, r = work.variant.stages, work.variant.r
        if work.variant.own:
            text = _(
                "One way that suits any diagram: $R_{+}$ is its reliability when the first device "
                "surely works, and $R_{-}$ when that has failed."
            )
            return [Text(text), own.by_conditioning(work.variant.network, r)]
        blocks: list[Block] = []
        if isinstance(stages[0], Channels) and stages[0].link:
            with_link, without = (probability(case).tex for case in keys.link_cases(stages[0], r))
            blocks.append(Formula(rf"R_{{+}} = {with_link}, \quad R_{{-}} = {without}"))
        return [*blocks, *systems.stage_formulas(stages, r, of="r", to="R")]


@dataclass(frozen=True)
class Totals:
    states: int
    working_states: int
    reliability: float
    unreliability: float


class AllStates(RunStep[Variant, Totals]):
    id = "all-states"
    title = gettext_lazy("All the states")
    result_type = Totals

    def task(self, work: Work[Variant]) -> list[Block]:
        return [Text(_("The platform goes through every state and adds up the probabilities."))]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Totals:
        found = network.enumerate_states(work.variant.network, work.variant.r, progress)
        return Totals(found.states, found.working_states, found.reliability, found.unreliability)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        found = self.result(work)
        rows: list[list[Cell]] = [
            [_("Working states"), Number(found.working_states), probability(found.reliability)],
            [
                _("Failed states"),
                Number(found.states - found.working_states),
                probability(found.unreliability),
            ],
            [_("Sum"), Number(found.states), probability(found.reliability + found.unreliability)],
        ]
        columns = [_("Subset"), _("States"), _("Probability")]
        chosen = work.variant.listed(_subset(work))
        return [
            content.states_table("listed", _subset_name(work), work.variant, chosen),
            Table("totals", _("The states in all"), columns, rows),
            content.states_table("states", _("The table of all states"), work.variant),
        ]


class Summary(Conclusions[Variant]):
    title = gettext_lazy("Comparison and conclusions")
    prompt = gettext_lazy(
        "Do the two methods agree, and why? Which states weigh most? Which device would you "
        "improve or duplicate first? When does listing stop being practical?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        by_hand = work.answers.get(ByFormula.id, {}).get("reliability")
        rows: list[list[Cell]] = [
            [_("By listing the states"), probability(AllStates().result(work).reliability)],
            [_("By formula, computed"), probability(float(keys.reliability(work.variant).value))],
            [_("By formula, by hand"), probability(float(by_hand)) if by_hand else "—"],
        ]
        return [Table("comparison", _("The system's reliability"), [_("Method"), "R"], rows)]


STEPS: tuple[Step[Variant], ...] = (
    Diagram(),
    Subset(),
    StateProbability(),
    Listing(),
    ByFormula(),
    AllStates(),
    Summary(),
)
