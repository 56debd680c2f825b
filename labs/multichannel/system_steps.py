"""The steps on the multichannel system."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from engine.sampling import Progress
from labs.kit import (
    AnyAnswer,
    Block,
    Field,
    Formula,
    Key,
    Number,
    NumberField,
    RunSizeField,
    RunStep,
    Step,
    Text,
    Work,
    probability,
)
from labs.kit.units import PER_HOUR, PROBABILITY
from labs.multichannel import content, keys, runs
from labs.multichannel.variant import Variant


class _OnTheSystem(Step[Variant]):
    def given(self, work: Work[Variant]) -> list[Block]:
        return content.system_data(work.variant)


class Unrepairable(_OnTheSystem):
    id = "unrepairable"
    title = gettext_lazy("The chance of an unrepairable failure")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The system works while no more than $m$ of its $n$ channels are lost. Nobody can "
            "reach the parts A, so once more than $m$ of them fail, it has failed for good. Find "
            "the chance $q$ that one part A fails within $T$, and the chance $Q$ of such a "
            "failure of the system. Keep six digits in $1 - q$: it is raised to a high power."
        )
        return [
            Text(text),
            Formula(r"q = 1 - e^{-\lambda_A T}"),
            Formula(r"Q = 1 - \sum_{j=0}^{m} C_n^j\, q^j \left(1 - q\right)^{n-j}"),
            Formula(r"C_n^j = \frac{n!}{j!\,(n-j)!}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "channel": NumberField(_("Chance q that a part A fails"), PROBABILITY),
            "system": NumberField(_("Chance Q of an unrepairable failure"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        variant = work.variant
        return {"channel": keys.dead_channel(variant), "system": keys.unrepairable(variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        exponent = Number(variant.system.a_failure_rate * variant.duration)
        q, total = keys.dead_channel(variant).value, float(keys.unrepairable(variant).value)
        return [
            Formula(rf"q = 1 - e^{{-{exponent.tex}}} = {Number(q, 4).tex}"),
            content.dead_counts_table(variant),
            Formula(rf"Q = 1 - {probability(1 - total).tex} = {probability(total).tex}"),
        ]


class Units(_OnTheSystem):
    id = "units"
    title = gettext_lazy("The availability of the shared units")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "A failed unit C cuts off $k > m$ channels, so the system is down until it is "
            "repaired. Find the long-run availability $K_C$ of one unit. Then find the chance "
            "that all the units C work at once: they fail and are repaired independently. "
            "Keep seven decimal places."
        )
        return [Text(text), Formula(r"K_C = \frac{\mu_C}{\lambda_C + \mu_C}")]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "one": NumberField(_("Availability of one unit C"), PROBABILITY),
            "all": NumberField(_("Chance that all units C work"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"one": keys.unit(work.variant), "all": keys.all_units(work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        system = work.variant.system
        failure, repair = Number(system.c_failure_rate).tex, Number(system.c_repair_rate).tex
        one = probability(float(keys.unit(work.variant).value)).tex
        every = probability(float(keys.all_units(work.variant).value)).tex
        return [
            Formula(rf"K_C = \frac{{{repair}}}{{{failure} + {repair}}} \quad = {one}"),
            Formula(rf"K_C^{{n/k}} = {one}^{{{system.units}}} \quad = {every}"),
        ]


class OneHistory(_OnTheSystem):
    id = "history"
    title = gettext_lazy("Work through one history")
    hand = True

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "At $t = 0$ everything works. A channel is lost while its A or its B is down. With "
            "$j \\le m$ channels lost, the output is $K = 1 - j/n$. With more, or with a unit C "
            "down, the system has failed and $K = 0$. From the log, count the system's failures "
            "$r$, the unrepairable one too. Find their frequency $\\omega$, the availability, "
            "which is the share of the whole time $T$ with $K > 0$, and the mean output."
        )
        return [
            Text(text),
            content.log_table(work.variant),
            Formula(
                r"\omega = \frac{r}{T}, \quad \overline{K} = \frac{1}{T} \sum_i K_i\, \Delta t_i"
            ),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            "frequency": NumberField(_("Failure frequency in this history"), PER_HOUR),
            "availability": NumberField(_("Availability in this history"), PROBABILITY),
            "output": NumberField(_("Mean output in this history"), PROBABILITY),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {
            "frequency": keys.failure_frequency(work.variant),
            "availability": keys.availability(work.variant),
            "output": keys.mean_output(work.variant),
        }

    def outcome(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        whole = Number(variant.duration).tex

        def ratio(share: float) -> str:
            time = Number(share * variant.duration, 5).tex
            return rf"\frac{{{time}}}{{{whole}}} = {probability(share).tex}"

        count, frequency = keys.system_failures(variant), keys.failure_frequency(variant).value
        index = pgettext("subscript of availability", "a")
        up, output = keys.availability(variant).value, keys.mean_output(variant).value
        return [
            content.timeline(variant, variant.history, "logged", _("The logged history in time")),
            content.spells_table(variant),
            Text(_("The failure frequency, the availability and the mean output:")),
            Formula(rf"\omega = \frac{{{count}}}{{{whole}}} = {Number(frequency, 4).tex}"),
            Formula(rf"K_{{\text{{{index}}}}} = {ratio(float(up))}"),
            Formula(rf"\overline{{K}} = {ratio(float(output))}"),
        ]


class ManyHistories(_OnTheSystem, RunStep[Variant, runs.Histories]):
    id = "simulation"
    title = gettext_lazy("Simulate many histories")
    result_type = runs.Histories

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The platform draws histories event by event, does for each what you did for one, "
            "and takes the means. It also works out their exact values."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"histories": RunSizeField(_("Number of histories"))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"histories": AnyAnswer("1000")}

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> runs.Histories:
        histories = int(work.answers[self.id]["histories"])
        return runs.simulate_system(work.variant, histories, seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        found = self.result(work)
        return [
            content.timeline(work.variant, found.sample, "drawn", _("One simulated history")),
            content.indicators_table(found),
            content.output_chart(found),
        ]
