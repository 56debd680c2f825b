"""The lab's steps."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.sampling import Progress
from labs.kit import (
    AnyAnswer,
    Block,
    Conclusions,
    Field,
    Formula,
    Key,
    NumberField,
    RunSizeField,
    RunStep,
    Step,
    TableField,
    Text,
    Work,
)
from labs.kit.units import COUNT, HOUR, PER_HOUR, PROBABILITY
from labs.markov import content, formulas, keys, simulation
from labs.markov.simulation import Trajectories
from labs.markov.systems import START
from labs.markov.variant import Variant


class Rates(Step[Variant]):
    id = "rates"
    title = gettext_lazy("Fill in the transition rates")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return content.description(work.variant)

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "All times to failure and repair times are exponential. For each arrow, decide which "
            "events take the system along it, and give their total rate. $a_{ij}$ is the rate "
            "from state $i$ to state $j$."
        )
        return [Text(text), content.graph(work.variant, labelled=False)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        arrows = [content.arrow(arc) for arc in work.variant.chain.rates]
        column = NumberField("a", PER_HOUR)
        return {"rates": TableField(_("Transition rates"), [column], arrows)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"rates": keys.rates(work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return content.graph_and_rates(work.variant)


class _OnTheGraph(Step[Variant]):
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return content.graph_and_rates(work.variant)


class Trees(_OnTheGraph):
    id = "trees"
    title = gettext_lazy("A state's weight by spanning trees")

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Take state %(root)s as the root. Keep one arrow out of each other state, so that from "
            "every state the kept arrows lead to the root: that is a tree. Its weight is the "
            "product of its rates. Find all the trees and add up their weights. Keep four "
            "significant digits; a small number can be typed as 1.234e-6."
        )
        return [Text(text % {"root": work.variant.root})]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "count": NumberField(_("Number of trees"), COUNT),
            "weight": _weight_field(work.variant.root),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        variant = work.variant
        return {"count": keys.tree_count(variant), "weight": keys.weight(variant, variant.root)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        text = _(
            "Paths and loops give the same weight. Each path from state 1 to the root is "
            "multiplied by the determinant of the states that it leaves aside; $b_i$ is the sum "
            "of the rates out of state $i$."
        )
        return [
            *content.trees(variant),
            formulas.by_trees(variant),
            Text(text),
            formulas.outflows(variant.chain, set(variant.chain.states) - {START, variant.root}),
            formulas.by_paths(variant),
        ]


class Symmetry(_OnTheGraph):
    id = "symmetry"
    title = gettext_lazy("A like state's weight by symmetry")

    def task(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        text = _(
            "Renumber the states as in the table, and the graph has the same arrows as before, "
            "with state %(twin)s in place of state %(root)s. So there is no need to look for its "
            "trees. Replace every index in the sum below, then put in the rates."
        )
        return [
            Text(text % {"root": variant.root, "twin": variant.twin}),
            content.renaming_table(variant),
            formulas.by_trees(variant),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"weight": _weight_field(work.variant.twin)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"weight": keys.twin_weight(work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        text = _("States whose sums differ only in their indices: %(groups)s.")
        groups = "; ".join("{" + ",\u00a0".join(group) + "}" for group in variant.like_states)
        return [formulas.by_symmetry(variant), Text(text % {"groups": groups})]


class Availability(Step[Variant]):
    id = "availability"
    title = gettext_lazy("Stationary availability")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [content.graph(work.variant, labelled=True)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The platform has found the other weights. In the long run the system is in state $i$ "
            "with probability $P_i$. Find $U$, the probability of the failed (dashed) states, from "
            "their own weights. Then find the availability $A$."
        )
        return [
            Text(text),
            content.weights_table(work.variant, with_probabilities=False),
            Formula(r"P_i = \frac{C_i}{\sum_j C_j}, \quad A = 1 - U"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "unavailability": NumberField(_("Unavailability U"), PROBABILITY),
            "availability": NumberField(_("Availability A"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {
            "unavailability": keys.unavailability(work.variant),
            "availability": keys.availability(work.variant),
        }

    def outcome(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        return [content.weights_table(variant, with_probabilities=True), *formulas.shares(variant)]


class FirstFailure(_OnTheGraph):
    id = "first-failure"
    title = gettext_lazy("Mean time to first failure")

    def task(self, work: Work[Variant]) -> list[Block]:
        above = _(
            "The system starts in state 1. For each working state find $b_i$, the sum of all the "
            "rates out of it. $N$ has a term for each path from state 1 to a working state: the "
            "product of its rates, times $b_i$ of each working state that is not on it. The path "
            "from 1 to 1 has no arrows, and its product is 1."
        )
        below = _(
            "The determinant $\\Delta$ is the weight of state F, by trees, in the graph below. "
            "If you find it by loops instead, round nothing: the terms nearly cancel."
        )
        return [
            Text(above),
            Text(below),
            content.merged_graph(work.variant),
            Formula(r"T_1 = \frac{N}{\Delta}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "numerator": NumberField(_("Sum N over the paths")),
            "mean_time": NumberField(_("Mean time to first failure T₁"), HOUR),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        variant = work.variant
        return {"numerator": keys.numerator(variant), "mean_time": keys.mean_time(variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [*formulas.mean_time(work.variant)]


class Simulate(RunStep[Variant, Trajectories]):
    id = "trajectories"
    title = gettext_lazy("Simulate trajectories")
    result_type = Trajectories

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Each trajectory starts in state 1. It stays in a state for a random time with mean "
            "$1/b_i$, then takes the arrow to $j$ with probability $a_{ij}/b_i$. The share that "
            "work at time $t$ estimates $A(t)$, and the share that have not yet failed, $R(t)$."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"runs": RunSizeField(_("Number of trajectories"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"runs": AnyAnswer("10000")}

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Trajectories:
        return simulation.run(work.variant, int(work.answers[self.id]["runs"]), seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        variant, found = work.variant, self.result(work)
        return [
            simulation.history_chart(variant, found),
            simulation.availability_chart(found, float(keys.availability(variant).value)),
            simulation.reliability_chart(found, float(keys.mean_time(variant).value)),
            simulation.comparison_table(variant, found),
        ]


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "Why does A(t) level off while R(t) falls to zero? Does the simulation agree with your "
        "calculation? How much do the spare channel and its repair gain over a single channel?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        return [content.summary_table(work.variant)]


def _weight_field(state: str) -> NumberField:
    return NumberField(_("Weight %(symbol)s") % {"symbol": content.weight_symbol(state)})


STEPS: tuple[Step[Variant], ...] = (
    Rates(),
    Trees(),
    Symmetry(),
    Availability(),
    FirstFailure(),
    Simulate(),
    Summary(),
)
