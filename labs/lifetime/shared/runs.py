"""The lab's simulations: how they are run, stored and set beside the calculations."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from engine import lifetime
from engine.laws import Law
from engine.sampling import Progress, part_of, substream
from labs.kit import (
    AnyAnswer,
    Cell,
    ChoiceField,
    Field,
    Key,
    Number,
    RunStep,
    Table,
    Text,
    Work,
    significant,
)
from labs.lifetime.variant import RUN_SIZES, Variant

_CURVE_POINTS = 20


@dataclass(frozen=True)
class Simulations:
    devices: tuple[lifetime.Simulation, ...]


def simulate_each(
    devices: Sequence[Sequence[Law]],
    time: float,
    gamma: float,
    runs: int,
    seed: int,
    progress: Progress,
) -> Simulations:
    """Simulate each device on a random stream of its own."""
    return Simulations(
        tuple(
            lifetime.simulate(
                device,
                time,
                gamma,
                runs=runs,
                seed=substream(seed, index),
                grid=_curve_times(device),
                progress=part_of(progress, index, len(devices)),
            )
            for index, device in enumerate(devices)
        )
    )


class SizedRun(RunStep[Variant, Simulations]):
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


def hours(value: float) -> Number:
    return Number(value, 4)


def method_column(
    shown: Callable[[float], Number],
    by_hand: float | str | None,
    exact: float,
    estimate: lifetime.Estimate,
) -> list[Cell]:
    first: Cell = "—" if by_hand is None else shown(float(by_hand))
    return [first, *map(shown, (exact, estimate.value, estimate.low, estimate.high))]


def by_method(name: str, caption: str, first: str, columns: dict[str, list[Cell]]) -> Table:
    """Methods go down the side, so that the table fits a phone."""
    methods = [first, _("Exact"), _("Simulated"), _("Lower bound, 95 %"), _("Upper bound, 95 %")]
    rows = list(zip(methods, *columns.values(), strict=True))
    return Table(name, caption, [_("Method"), *columns], rows)


def interval_note(results: Iterable[tuple[float, lifetime.Estimate]]) -> Text:
    """What the bounds mean, and whether they hold each exact value."""
    meaning = _("The bounds are those of the simulation's 95-percent confidence interval.")
    if all(estimate.low <= exact <= estimate.high for exact, estimate in results):
        verdict = _("In this run every exact value lies within its bounds.")
    else:
        verdict = _(
            "In this run an exact value lies outside its bounds. That is chance and no mistake: "
            "about one interval in twenty misses."
        )
    return Text(f"{meaning} {verdict}")


def _curve_times(device: Sequence[Law]) -> list[float]:
    step = significant(lifetime.gamma_life(device, 1) / _CURVE_POINTS, 2)
    return [step * point for point in range(_CURVE_POINTS + 1)]
