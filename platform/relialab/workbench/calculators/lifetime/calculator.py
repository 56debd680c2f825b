"""The model, and how it is solved."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from engine import lifetime
from engine.sampling import Progress
from labs.kit import Number
from relialab.intake.serializers import BoundedList, StrictSerializer
from relialab.workbench.calculators.base import Calculator, Model, Real
from relialab.workbench.calculators.laws import LawSerializer

MAX_ELEMENTS = 200
MAX_RUNS = 10**8
MAX_DRAWS = 10**9
_QUICK_DRAWS, _QUICK_ELEMENTS = 10**6, 20


class LifetimeSerializer(StrictSerializer):
    elements = BoundedList(MAX_ELEMENTS, child=LawSerializer(), min_length=1)
    time = Real(min_value=0)
    gamma = Real(above=0, below=100, default=90)
    runs = serializers.IntegerField(min_value=2, max_value=MAX_RUNS, required=False)
    seed = serializers.IntegerField(min_value=0, max_value=2**64 - 1, default=0)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if _draws(attrs) > MAX_DRAWS:
            message = _("Runs times elements may be %(limit)s at most.") % {"limit": MAX_DRAWS}
            raise serializers.ValidationError({"runs": message})
        return attrs


class LifetimeCalculator(Calculator):
    kind = "lifetime"
    serializer = LifetimeSerializer

    def outputs(self, model: Model) -> Sequence[str]:
        exact = ["reliability", "unreliability", "mean_life", "gamma_life"]
        return [*exact, "simulated"] if "runs" in model else exact

    def is_long(self, model: Model, keys: Sequence[str]) -> bool:
        simulates = "simulated" in keys and _draws(model) > _QUICK_DRAWS
        return simulates or len(model["elements"]) > _QUICK_ELEMENTS

    def answer(self, model: Model, keys: Sequence[str], progress: Progress) -> Callable[[str], Any]:
        return lambda key: self._output(key, model, progress)

    def warnings(self, model: Model, answer: Mapping[str, Any]) -> Iterator[str]:
        if "simulated" not in answer:
            return
        try:
            for_mean = lifetime.runs_for_mean_life(model["elements"])
        except ValueError:  # The mean itself is out of a number's range.
            for_mean = math.inf
        if model["runs"] < for_mean:
            doubt = _(
                "The simulated mean life and its interval cannot be trusted: the mean depends on "
                "rare lives, far from the usual ones, and too few of them were drawn."
            )
            yield f"{doubt} {_remedy(for_mean, model)}"
        if model["runs"] < (for_gamma := lifetime.runs_for_gamma_life(model["gamma"])):
            doubt = _(
                "The simulated gamma-percent life and its interval cannot be trusted: at this "
                "level, all the lives drawn may lie on one side of it."
            )
            yield f"{doubt} {_remedy(for_gamma, model)}"

    def _output(self, key: str, model: Model, progress: Progress) -> Any:
        elements, time, gamma = model["elements"], model["time"], model["gamma"]
        match key:
            case "reliability":
                return float(lifetime.reliability(elements, time))
            case "unreliability":
                return float(lifetime.unreliability(elements, time))
            case "mean_life":
                return lifetime.mean_life(elements)
            case "gamma_life":
                return lifetime.gamma_life(elements, gamma)
        found = lifetime.simulate(
            elements, time, gamma, runs=model["runs"], seed=model["seed"], progress=progress
        )
        estimates = {n: getattr(found, n) for n in ("reliability", "mean_life", "gamma_life")}
        return {name: estimate.value for name, estimate in estimates.items()} | {
            "intervals": {name: [e.low, e.high] for name, e in estimates.items()}
        }


def _remedy(runs: float, model: Model) -> str:
    if runs > min(MAX_RUNS, MAX_DRAWS // len(model["elements"])):
        return _("No simulation that can be run here is long enough. Use the exact value.")
    message = _("Use the exact value, or raise the number of lives (runs) to %(runs)s or more.")
    return message % {"runs": Number(math.ceil(runs))}


def _draws(model: Model) -> int:
    return int(model.get("runs", 0)) * len(model["elements"])
