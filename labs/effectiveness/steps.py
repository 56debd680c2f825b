"""The simulation, the improvement, the tiered system, and the order of all the steps."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.effectiveness import Simulated, simulate
from engine.sampling import Progress
from labs.effectiveness import charts, content, drawings, keys, solutions
from labs.effectiveness.merging_steps import Effectiveness, MarkovProperty, Merging, Stays
from labs.effectiveness.variant import Variant
from labs.kit import (
    AnyAnswer,
    Block,
    Cell,
    ChoiceField,
    ChoicesField,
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
)
from labs.kit.units import PROBABILITY


class Simulation(RunStep[Variant, Simulated]):
    id = "simulation"
    title = gettext_lazy("Simulate the system without merging")
    result_type = Simulated

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The platform draws failures and repairs one by one, keeping count of the failed "
            "blocks, and adds up the time spent in 0′, 1′ and 2′. It uses none of your formulas, "
            "so it shows whether merging has changed the result."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"cycles": RunSizeField(_("Cycles of failure and repair"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"cycles": AnyAnswer("10000")}

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Simulated:
        system, efficiencies = work.variant.system, work.variant.efficiencies
        cycles = int(work.answers[self.id]["cycles"])
        return simulate(
            system.rates, system.groups, efficiencies, cycles=cycles, seed=seed, progress=progress
        )

    def outcome(self, work: Work[Variant]) -> list[Block]:
        found = self.result(work)
        text = _(
            "In 95 runs out of 100 of this size, the simulated $W$ is within ±%(margin)s of the "
            "calculated one."
        )
        return [
            content.comparison_table(work.variant, found),
            Text(text % {"margin": Number(1.96 * found.error, 2)}),
            charts.history(work.variant, found),
        ]


class Improvement(Step[Variant]):
    id = "improvement"
    title = gettext_lazy("Choose the rate to improve")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return [drawings.merged_graph(), content.system_table(work.variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A Markov process with $\\lambda_1 = m \\lambda$ and $\\lambda_3 = p_{12} / \\tau_1$ "
            "has the same $W$ as your system. The budget buys one of the new rates on offer, and "
            "the other four stay as they are. Work out the loss $1 - W$ for each offer. Name the "
            "best, and give its loss."
        )
        return [
            Text(text),
            content.rates_table(work.variant),
            Formula(r"w_0 = \mu_2 (\mu_1 + \lambda_3), \quad w_1 = \mu_2 \lambda_1"),
            Formula(r"w_2 = \lambda_2 (\mu_1 + \lambda_3) + \lambda_1 \lambda_3"),
            Formula(r"1 - W = \frac{(1 - \alpha) w_1 + w_2}{w_0 + w_1 + w_2}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        offers = {str(offer.rate): content.offer_in_words(offer) for offer in work.variant.offers}
        return {
            "best": ChoiceField(_("The best improvement"), offers),
            "loss": NumberField(_("Loss 1 − W after the best improvement"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"best": keys.best_offer(work.variant), "loss": keys.best_loss(work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        return [
            content.ranking_table(variant),
            Text(_("With the best improvement:")),
            *solutions.best_loss(variant),
            content.sensitivities_table(variant),
            charts.gains(variant),
        ]


class LinkMatrices(Step[Variant]):
    id = "link-matrices"
    title = gettext_lazy("A tiered system: what still arrives")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        damaged = work.variant.damaged
        return [*content.link_tables(damaged), content.weights_table(damaged)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "This is another system. Its block $a_{ij}$ is the $i$-th of tier $j$. Information "
            "enters at the last tier, and has arrived when it reaches any working block of tier 1. "
            "A 1 in a matrix means that the row's block feeds the column's.\n\n"
            "Start with $N_1$. Strike out the columns of the blocks that have failed or are cut "
            "off: a row with no 1 left is cut off too. Go on in this way to the inputs. Tick those "
            "that still reach the output, and add up their weights."
        )
        return [Text(text), content.failed_table(work.variant.damaged)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        inputs = content.inputs(work.variant.damaged)
        return {
            "arriving": ChoicesField(_("Inputs that reach the output"), inputs),
            "share": NumberField(_("Share of the information that arrives"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        damaged = work.variant.damaged
        return {"arriving": keys.arriving(damaged), "share": keys.share(damaged)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        damaged = work.variant.damaged
        return [
            content.cut_off_table(damaged),
            drawings.tiered_system(damaged),
            solutions.share(damaged),
            content.information_table(damaged),
        ]


class Summary(Conclusions[Variant]):
    prompt = gettext_lazy(
        "Why is W below the share of time that the system has not failed? Did merging change the "
        "result? Why did the best improvement win? Which link would you add to the tiered system?"
    )

    def task(self, work: Work[Variant]) -> list[Block]:
        variant, process = work.variant, work.variant.process
        results = {
            _("Share of time not failed, 1 − π₂"): 1 - process.probabilities[2],
            _("W, calculated"): process.effectiveness(variant.efficiencies),
            _("W, simulated"): Simulation().result(work).effectiveness,
            _("W after the best improvement"): 1 - keys.ranking(variant)[0][1],
        }
        rows: list[list[Cell]] = [[name, Number(v, decimals=4)] for name, v in results.items()]
        return [Table("summary", _("The results together"), [_("Quantity"), _("Value")], rows)]


STEPS: tuple[Step[Variant], ...] = (
    Merging(),
    MarkovProperty(),
    Stays(),
    Effectiveness(),
    Simulation(),
    Improvement(),
    LinkMatrices(),
    Summary(),
)
