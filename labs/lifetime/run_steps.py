"""The steps that start a simulation."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from engine.fitting import fit_power_law
from engine.laws import Exponential, Law
from engine.lifetime import Simulation
from engine.sampling import Progress
from labs.kit import (
    AnyAnswer,
    Block,
    ChoiceField,
    Field,
    Formula,
    Key,
    Number,
    NumberField,
    RunStep,
    Table,
    TableField,
    Text,
    Values,
    Words,
    Work,
)
from labs.kit.units import PER_HOUR
from labs.lifetime import charts, content
from labs.lifetime.hand_steps import ExponentialDevice, MixedMean, MixedReliability
from labs.lifetime.runs import Simulations, simulate_each
from labs.lifetime.variant import RUN_SIZES, Variant


class _RatesField(TableField):
    def __init__(self) -> None:
        super().__init__(
            _("Failure rates"),
            [NumberField("λ", PER_HOUR, limits=(1e-4, 1e-2))],
            [str(row) for row in range(1, 8)],
            min_rows=5,
            distinct=True,
            help_text=_("Type them as 0.0003 or 3e-4. Two rows may stay empty."),
        )

    def clean(self, value: Any) -> list[list[str]]:
        rows = super().clean(value)
        rates = [float(rate) for (rate,) in rows]
        if max(rates) < 2 * min(rates):
            raise forms.ValidationError(
                _("These rates are too close for a curve: let the largest be twice the smallest.")
            )
        return rows


class Rates(RunStep[Variant, Simulations]):
    id = "rates"
    title = gettext_lazy("Mean life against failure rate")
    result_type = Simulations

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Choose five to seven failure rates from $10^{-4}$ to $10^{-2}$ 1/h, spread over the "
            "whole range. For each, the platform simulates %(runs)s lives of an exponential "
            "element and averages them."
        )
        return [
            Text(text % {"runs": Number(work.options["runs"])}),
            Formula(r"T = \frac{1}{N} \sum_{j=1}^{N} t_j"),
        ]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"rates": _RatesField()}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        rates = ("0.0001", "0.0002", "0.0005", "0.001", "0.003", "0.01")
        return {"rates": AnyAnswer([[rate] for rate in rates])}

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Simulations:
        devices = [[Exponential(rate)] for rate in self._rates(work)]
        time, gamma = work.variant.time, work.variant.gamma
        return simulate_each(devices, time, gamma, work.options["runs"], seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        rates, found = self._rates(work), self.result(work).devices
        means = [one.mean_life.value for one in found]
        fitted = fit_power_law(rates, means)
        factor, exponent = Number(fitted.factor, 4), Number(fitted.exponent, 4)
        return [
            content.rates_table(rates, found),
            charts.mean_against_rate(rates, means, fitted),
            Text(_("The power law fitted to the points, by least squares on their logarithms:")),
            Formula(rf"T = {factor.tex} \cdot \lambda^{{{exponent.tex}}}"),
        ]

    def _rates(self, work: Work[Variant]) -> list[float]:
        return sorted(float(rate) for (rate,) in work.answers[self.id]["rates"])


class _SizedRun(RunStep[Variant, Simulations]):
    """A run whose number of lives the student chooses."""

    result_type = Simulations

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        sizes = {str(size): label for size, label in RUN_SIZES.items()}
        return {"runs": ChoiceField(_("Simulated lives N"), sizes, initial=self._usual(work))}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"runs": AnyAnswer(self._usual(work))}

    def _usual(self, work: Work[Variant]) -> str:
        return str(work.options["runs"])

    def _chosen(self, work: Work[Variant]) -> int:
        return int(work.answers[self.id]["runs"])


class BatchesRun(_SizedRun):
    id = "batches-run"
    title = gettext_lazy("Two batches: simulation")

    def given(self, work: Work[Variant]) -> list[Block]:
        return content.batches_given(work.variant)

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Now test the calculation. The platform draws $N$ lives from each batch and counts "
            "the $N(t)$ parts that fail before $t$."
        )
        return [Text(text), Formula(r"P(t) = \frac{N - N(t)}{N}")]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Simulations:
        variant = work.variant
        devices = [[law] for law in variant.batches]
        runs = self._chosen(work)
        return simulate_each(devices, variant.batch_time, variant.gamma, runs, seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        return [
            content.batches_table(work.variant, self.result(work).devices),
            charts.batch_densities(work.variant),
        ]


class DeviceRun(_SizedRun):
    """Simulates a device of three elements, and sets the result beside the calculations."""

    device: Words

    @abstractmethod
    def elements(self, variant: Variant) -> Sequence[Law]: ...

    @abstractmethod
    def by_hand(self, work: Work[Variant]) -> Values:
        """The student's accepted values, by indicator."""

    def given(self, work: Work[Variant]) -> list[Block]:
        return content.device_given(work.variant, self.elements(work.variant))

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The platform draws a life for each element and takes the shortest as the device's, "
            "$N$ times over. With those lives sorted from the longest down, the gamma-percent "
            "life is item number $\\lceil \\gamma N / 100 \\rceil$."
        )
        return [Text(text), Formula(r"t_j = \min(t_{1j}, t_{2j}, t_{3j})")]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Simulations:
        variant = work.variant
        devices, runs = [self.elements(variant)], self._chosen(work)
        return simulate_each(devices, variant.time, variant.gamma, runs, seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        caption = _("%(device)s: reliability against time") % {"device": self.device}
        chart = charts.survival(caption, self.elements(work.variant), self.simulation(work))
        return [self.comparison(work), chart]

    def simulation(self, work: Work[Variant]) -> Simulation:
        return self.result(work).devices[0]

    def comparison(self, work: Work[Variant]) -> Table:
        return content.comparison_table(
            f"{self.id}-results",
            str(self.device),
            work.variant,
            self.elements(work.variant),
            self.simulation(work),
            self.by_hand(work),
        )


class ExponentialRun(DeviceRun):
    id = "exponential-run"
    title = gettext_lazy("Three exponential elements: simulation")
    device = gettext_lazy("Exponential laws")

    def elements(self, variant: Variant) -> Sequence[Law]:
        return variant.exponentials

    def by_hand(self, work: Work[Variant]) -> Values:
        return work.answers.get(ExponentialDevice.id, {})


class MixedRun(DeviceRun):
    id = "mixed-run"
    title = gettext_lazy("Three different laws: simulation")
    device = gettext_lazy("Different laws")

    def elements(self, variant: Variant) -> Sequence[Law]:
        return variant.mixed

    def by_hand(self, work: Work[Variant]) -> Values:
        return {**work.answers.get(MixedReliability.id, {}), **work.answers.get(MixedMean.id, {})}
