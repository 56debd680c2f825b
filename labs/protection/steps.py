"""The lab's steps."""

from dataclasses import dataclass, replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine import network
from engine.network import Intrusions
from engine.sampling import Progress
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
    RunSizeField,
    RunStep,
    Step,
    Table,
    Text,
    Work,
    probability,
    systems,
)
from labs.kit.diagrams import BlockDiagramField, BlockDiagramKey
from labs.kit.units import PROBABILITY
from labs.protection import content, keys
from labs.protection.variant import Variant

_ARCHIVED_KINDS = 120
"""A thousand attempts give fewer kinds of intrusion than this; a longer run keeps the commonest."""


class Model(Step[Variant]):
    id = content.MODEL_STEP
    title = gettext_lazy("Build the detection model")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        stages = work.variant.stages
        return [systems.structure_drawing(stages), systems.condition_table(stages)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "An intruder is stopped if the signal gets from a sensor or a camera all "
            "the way to the "
            "guard. Draw a diagram whose paths are just those routes. Any logically equal diagram "
            "is right."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "model": BlockDiagramField(_("Detection model"), systems.names_of(work.variant.stages))
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {
            "model": BlockDiagramKey(work.variant.network, systems.names_of(work.variant.stages))
        }

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [content.model(work)]


class _OnTheModel(Step[Variant]):
    def given(self, work: Work[Variant]) -> list[Block]:
        return content.model_and_data(work)


class NamedState(_OnTheModel):
    id = "state"
    title = gettext_lazy("One state: its probability and its efficiency")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A device works with probability $r$, and when it works it handles the signal with "
            "probability $p$. Find the probability $h$ of this state. Then find "
            "$\\Phi$, the chance "
            "that the signal gets through the model in this state: use $p$, and 0 for a "
            "failed device."
        )
        return [
            Text(text),
            content.named_state(work.variant),
            Formula(r"h = \prod_j r_j^{x_j} \left(1 - r_j\right)^{1 - x_j}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "probability": NumberField(_("Probability h of the state"), PROBABILITY),
            "efficiency": NumberField(_("Efficiency factor Φ of the state"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        variant = work.variant
        return {
            "probability": keys.state_probability(variant),
            "efficiency": keys.efficiency(variant),
        }

    def outcome(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        return [
            Text(_("The efficiency, stage by stage, with $p = 0$ for the failed devices:")),
            *systems.stage_formulas(variant.stages, keys.handling(variant), of="p", to=r"\Phi"),
            content.states_table(variant, whole=False),
        ]


@dataclass(frozen=True)
class Totals:
    states: int
    reliability: float
    effectiveness: float


class AllStates(RunStep[Variant, Totals]):
    id = "all-states"
    title = gettext_lazy("All the states")
    result_type = Totals

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The platform does for every state what you did for one, and adds up the products."
        )
        return [Text(text), Formula(r"E = \sum_i h_i \Phi_i")]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Totals:
        table = content.table_of(work.variant)
        progress(1)
        h = table.probability
        return Totals(h.size, float(h[table.works].sum()), float(h @ table.efficiency))

    def outcome(self, work: Work[Variant]) -> list[Block]:
        found = self.result(work)
        rows: list[list[Cell]] = [
            [_("Number of states"), Number(found.states)],
            [_("Reliability R: the system works"), probability(found.reliability)],
            [_("Probability of protection E"), probability(found.effectiveness)],
        ]
        return [
            Table("totals", _("Reliability and protection"), [_("Quantity"), _("Value")], rows),
            content.states_table(work.variant, whole=True),
        ]


class Attempts(RunStep[Variant, Intrusions]):
    id = "intrusions"
    title = gettext_lazy("Simulate intrusions")
    result_type = Intrusions

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "In each attempt the platform draws which devices are broken and which miss "
            "the signal, "
            "and sees whether a route remains. Of $N$ attempts, $N_0$ are stopped."
        )
        return [Text(text), Formula(r"E \approx \frac{N_0}{N}")]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"runs": RunSizeField(_("Attempts N"), initial="1000")}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"runs": AnyAnswer("1000")}

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Intrusions:
        variant, runs = work.variant, int(work.answers[self.id]["runs"])
        found = network.simulate_intrusions(
            variant.network, variant.r, variant.p, runs=runs, seed=seed, progress=progress
        )
        return replace(found, breaches=found.breaches[:_ARCHIVED_KINDS])

    def outcome(self, work: Work[Variant]) -> list[Block]:
        found, calculated = self.result(work), AllStates().result(work).effectiveness
        share = found.repelled / found.runs
        margin = 1.96 * (calculated * (1 - calculated) / found.runs) ** 0.5
        text = _("In 95 runs out of 100 of this size, the share stays within ±%(margin)s of E.")
        return [
            Formula(
                rf"E \approx \frac{{{Number(found.repelled).tex}}}{{{Number(found.runs).tex}}} = "
                rf"{probability(share).tex}"
            ),
            Text(text % {"margin": Number(margin, 2)}),
            content.comparison_chart(calculated, share),
            *content.archive(work, found),
        ]


class BestImprovement(_OnTheModel):
    id = "improvement"
    title = gettext_lazy("Choose the best improvement")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "There is money for one improvement only. Which raises $E$ most? You need no table of "
            "states: $E$ is the model's reliability with $r p$ in place of each device's $r$."
        )
        return [Text(text), content.improvements_table(work.variant)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        variant = work.variant
        offers = {
            str(number): content.improvement_in_words(variant, offer)
            for number, offer in enumerate(variant.improvements, 1)
        }
        return {"best": ChoiceField(_("The best improvement"), offers)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"best": keys.best_improvement(work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [content.ranking_table(work.variant)]


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "Why is E lower than R? Why does the simulated value differ from the calculated one? What "
        "let most intruders through, and how would you raise E at little cost?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        totals, found = AllStates().result(work), Attempts().result(work)
        rows: list[list[Cell]] = [
            [_("Reliability R: the system works"), probability(totals.reliability)],
            [_("E, calculated"), probability(totals.effectiveness)],
            [_("E, simulated"), probability(found.repelled / found.runs)],
            [_("E after the best improvement"), probability(keys.ranking(work.variant)[0][1])],
        ]
        return [Table("summary", _("The results together"), [_("Quantity"), _("Value")], rows)]


STEPS: tuple[Step[Variant], ...] = (
    Model(),
    NamedState(),
    AllStates(),
    Attempts(),
    BestImprovement(),
    Summary(),
)
