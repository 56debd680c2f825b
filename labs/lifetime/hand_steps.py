"""The steps that the student works out by hand."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import Block, ChoiceField, Field, Formula, Key, NumberField, Step, Text, Work
from labs.kit.printed import gamma_table, phi_table
from labs.kit.units import HOUR, PROBABILITY
from labs.lifetime import content, keys, solutions
from labs.lifetime.variant import Variant


class Batches(Step[Variant]):
    id = "batches"
    title = gettext_lazy("Two batches: by hand")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return content.batches_given(work.variant)

    def task(self, work: Work[Variant]) -> list[Block]:
        return [
            Text(
                _(
                    "The parts of two batches wear out by the normal law. Find each batch's "
                    "reliability at the time $t$, and say which batch you would take for it."
                )
            ),
            Formula(r"P(t) = \Phi\left(\frac{m - t}{\sigma}\right)"),
            _truncation_note(),
            phi_table(),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        label = _("Reliability P(t) of batch %(number)s")
        names = {number: _("Batch %(number)s") % {"number": number} for number in "12"}
        return {
            "first": NumberField(label % {"number": 1}, PROBABILITY),
            "second": NumberField(label % {"number": 2}, PROBABILITY),
            "better": ChoiceField(_("Which is the more reliable at this time?"), names),
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        (first, second), time = work.variant.batches, work.variant.batch_time
        return {
            "first": keys.batch_reliability(first, time),
            "second": keys.batch_reliability(second, time),
            "better": keys.better_batch(work.variant),
        }

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return solutions.batches(work.variant)


class ExponentialDevice(Step[Variant]):
    id = "exponential"
    title = gettext_lazy("Three exponential elements: by hand")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return content.device_given(work.variant, work.variant.exponentials)

    def task(self, work: Work[Variant]) -> list[Block]:
        return [
            Text(
                _(
                    "The device stops as soon as any one element fails, and each element has a "
                    "constant failure rate. Find the device's rate $\\Lambda$, and from it the "
                    "three indicators."
                )
            ),
            Formula(r"P(t) = e^{-\Lambda t}, \quad P(T_\gamma) = \frac{\gamma}{100}"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {
            name: NumberField(label, PROBABILITY if name == "reliability" else HOUR)
            for name, label in content.indicator_labels(work.variant).items()
        }

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {**keys.exponential_keys(work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return solutions.exponential(work.variant)


class _MixedDevice(Step[Variant]):
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        return content.device_given(work.variant, work.variant.mixed)


class WeibullMean(_MixedDevice):
    id = "weibull-mean"
    title = gettext_lazy("Three different laws: the Weibull element's mean life")

    def task(self, work: Work[Variant]) -> list[Block]:
        return [
            Text(
                _(
                    "In this device every element has a law of its own. Start with element 2: "
                    "find its mean life with the table of the gamma function."
                )
            ),
            Formula(r"T_2 = \frac{\Gamma(1 + 1/\beta)}{\rho^{1/\beta}}"),
            gamma_table(),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"mean_life": NumberField(_("Mean life of element 2"), HOUR)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"mean_life": keys.weibull_mean(work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return solutions.weibull_mean(work.variant)


class MixedReliability(_MixedDevice):
    id = "mixed-reliability"
    title = gettext_lazy("Three different laws: the device's reliability")

    def task(self, work: Work[Variant]) -> list[Block]:
        return [
            Text(_("Find each element's reliability at the time $t$, and then the device's.")),
            Formula(r"P_1 = e^{-\lambda t}, \quad P_2 = e^{-\rho t^\beta}"),
            Formula(r"P_3 = \Phi\left(\frac{m - t}{\sigma}\right)"),
            _truncation_note(),
            phi_table(),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        label = content.indicator_labels(work.variant)["reliability"]
        return {"reliability": NumberField(label, PROBABILITY)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"reliability": keys.mixed_reliability(work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return solutions.mixed_reliability(work.variant)


class MixedMean(_MixedDevice):
    id = "mixed-mean"
    title = gettext_lazy("Three different laws: the device's mean life")

    def task(self, work: Work[Variant]) -> list[Block]:
        return [
            Text(
                _(
                    "The mean life is the area under the device's $P(t)$. The elements' values "
                    "are worked out for you on a grid with step $h$. Find the device's $P$ at "
                    "each node, and the area by the trapezoid rule."
                )
            ),
            Formula(
                r"T \approx h \left(\frac{P(t_0) + P(t_n)}{2} + \sum_{i=1}^{n-1} P(t_i)\right)"
            ),
            content.grid_table(work.variant),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"mean_life": NumberField(content.indicator_labels(work.variant)["mean_life"], HOUR)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"mean_life": keys.mixed_mean(work.variant)}

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return solutions.mixed_mean(work.variant)


def _truncation_note() -> Text:
    return Text(
        _(
            "You may also allow for the law being cut off at zero, by dividing by "
            "$\\Phi(m/\\sigma)$. Both answers are accepted."
        )
    )
