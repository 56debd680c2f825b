"""A device of three elements: its data, its simulation, and the results side by side."""

from abc import abstractmethod
from collections.abc import Sequence

from django.utils.translation import gettext as _

from engine import lifetime
from engine.laws import Exponential, Law, Normal, Weibull
from engine.lifetime import Simulation
from engine.sampling import Progress
from labs.kit import (
    Block,
    Cell,
    Chart,
    Drawing,
    Formula,
    Number,
    Quantity,
    Series,
    Table,
    Text,
    Values,
    Words,
    Work,
    probability,
)
from labs.kit.drawings import chain_svg
from labs.kit.units import HOUR, PER_HOUR
from labs.lifetime.shared.curves import exact_curve, reliability_axis, time_axis
from labs.lifetime.shared.normal import truncated_results_note
from labs.lifetime.shared.runs import (
    Simulations,
    SizedRun,
    by_method,
    hours,
    interval_note,
    method_column,
    simulate_each,
)
from labs.lifetime.variant import Variant


class DeviceRun(SizedRun):
    """Simulates a device of three elements, and sets the result beside the calculations."""

    device: Words

    @abstractmethod
    def elements(self, variant: Variant) -> Sequence[Law]: ...

    @abstractmethod
    def by_hand(self, work: Work[Variant]) -> Values:
        """The student's accepted values, by indicator."""

    def given(self, work: Work[Variant]) -> list[Block]:
        return device_given(work.variant, self.elements(work.variant))

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "The platform draws a life for each element and takes the shortest as the device's, "
            "$N$ times over. With those lives sorted from the longest down, the gamma-percent "
            "life is item number $\\gamma N / 100$, rounded up. In trial $j$ the elements last "
            "$t_{1j}$, $t_{2j}$ and $t_{3j}$, and the device lasts $t_j$."
        )
        return [Text(text), Formula(r"t_j = \min(t_{1j}, t_{2j}, t_{3j})")]

    def run(self, work: Work[Variant], seed: int, progress: Progress) -> Simulations:
        variant = work.variant
        devices, runs = [self.elements(variant)], self._chosen(work)
        return simulate_each(devices, variant.time, variant.gamma, runs, seed, progress)

    def outcome(self, work: Work[Variant]) -> list[Block]:
        caption = _("%(device)s: reliability against time") % {"device": self.device}
        variant, found = work.variant, self.simulation(work)
        elements = self.elements(variant)
        exact = lifetime.indicators(elements, variant.time, variant.gamma)
        results = [(getattr(exact, key), getattr(found, key)) for key in indicator_labels(variant)]
        return [
            *self.comparison_with_notes(work),
            interval_note(results),
            survival(caption, elements, found),
        ]

    def comparison_with_notes(self, work: Work[Variant]) -> list[Block]:
        has_normal = any(isinstance(law, Normal) for law in self.elements(work.variant))
        return [self.comparison(work), *([truncated_results_note()] if has_normal else [])]

    def simulation(self, work: Work[Variant]) -> Simulation:
        return self.result(work).devices[0]

    def comparison(self, work: Work[Variant]) -> Table:
        return comparison_table(
            f"{self.id}-results",
            str(self.device),
            work.variant,
            self.elements(work.variant),
            self.simulation(work),
            self.by_hand(work),
        )


def mission_time(variant: Variant) -> Quantity:
    return Quantity("t", _("the time of work"), variant.time, HOUR)


def indicator_labels(variant: Variant) -> dict[str, str]:
    return {
        "mean_life": _("Mean life T"),
        "gamma_life": _("Gamma-percent life at γ = %(gamma)s %%") % {"gamma": variant.gamma},
        "reliability": _("Reliability P(t) at t = %(time)s h") % {"time": Number(variant.time)},
    }


def device_given(variant: Variant, elements: Sequence[Law]) -> list[Block]:
    drawing = Drawing(
        "structure",
        _("Reliability block diagram of the device"),
        _("Elements 1, 2 and 3 in series"),
        chain_svg([str(number) for number in range(1, len(elements) + 1)]),
    )
    rows: list[list[Cell]] = []
    for number, law in enumerate(elements, 1):
        name, parameters = _describe(law)
        label = _("Element %(number)s, %(law)s") % {"number": number, "law": name}
        rows += [[f"{label}: {symbol}", Number(value)] for symbol, value in parameters.items()]
    rows.append([_("Mission time t, h"), Number(variant.time)])
    rows.append([_("Level γ, %"), Number(variant.gamma)])
    is_mixed = elements == variant.mixed
    caption = (
        _("A device with three different laws")
        if is_mixed
        else _("A device of exponential elements")
    )
    return [drawing, Table("device", caption, [_("Parameter"), _("Value")], rows)]


def comparison_table(
    name: str,
    caption: str,
    variant: Variant,
    elements: Sequence[Law],
    found: lifetime.Simulation,
    by_hand: Values,
) -> Table:
    """One device's half of the manuals' table 1.4."""
    exact = lifetime.indicators(elements, variant.time, variant.gamma)
    columns = {
        heading: method_column(shown, by_hand.get(key), getattr(exact, key), getattr(found, key))
        for key, heading, shown in (
            ("mean_life", f"T, {HOUR.symbol}", hours),
            ("gamma_life", f"Tγ, {HOUR.symbol}", hours),
            ("reliability", "P(t)", probability),
        )
    }
    return by_method(name, f"{caption}, N = {Number(found.runs)}", _("By hand"), columns)


def survival(caption: str, elements: Sequence[Law], found: lifetime.Simulation) -> Chart:
    times, shares = zip(*found.curve, strict=True)
    return Chart(
        "survival",
        caption,
        _("The simulated shares of working devices lie along the exact falling curve."),
        time_axis(),
        reliability_axis(),
        [Series(_("Simulated"), times, shares, "points"), exact_curve(elements, times[-1])],
    )


def _describe(law: Law) -> tuple[str, dict[str, float]]:
    match law:
        case Exponential(rate):
            return _("exponential law"), {f"λ, {PER_HOUR.symbol}": rate}
        case Weibull(rho, beta):
            return _("Weibull law"), {"ρ": rho, "β": beta}
        case Normal(mean, sd):
            return _("normal law"), {f"m, {HOUR.symbol}": mean, f"σ, {HOUR.symbol}": sd}
    raise TypeError(f"the lab has no element with the law {law!r}")
