"""The variant: one of the systems with drawn rates, and two of its states that are alike."""

from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np
from django import forms
from django.utils.translation import gettext_lazy as _

from engine import markov
from engine.markov import Chain
from labs.kit import Number, Values, significant
from labs.markov.shared.example_systems import EXAMPLE_SYSTEMS
from labs.markov.shared.systems import RATES, START, SYSTEMS, Data, System
from labs.markov.shared.terms import AskedChain

DIGITS = 4
"""Rates and weights are shown, and used further, with this many significant digits."""

_REPAIR_SHARES = {"slow": (0.06, 0.2), "quick": (0.02, 0.06)}
"""λτ. Real instruments have far less, but a simulation would then hardly see an outage."""

_MOMENTS = (0.35, 0.6)
"""The moment that the prediction is for, as a share of the mean time to first failure.

It stays short of ln 2, where R and 1 − R would pass for each other.
"""

_EVERY_SYSTEM = SYSTEMS | EXAMPLE_SYSTEMS


class Options(forms.Form):
    system = forms.ChoiceField(
        label=_("Repairable system"),
        choices=[("any", _("Any of the four")), *((n, s.title) for n, s in SYSTEMS.items())],
        initial="any",
    )
    repair = forms.ChoiceField(
        label=_("A channel's repair time, as a share of its time to failure"),
        choices=[("slow", "6–20 %"), ("quick", "2–6 %")],
        initial="slow",
    )


@dataclass(frozen=True)
class Variant:
    """The weight of ``root`` is found by trees, and that of ``twin`` from it by symmetry.

    The student predicts what the trajectories will show at ``moment``, in hours.
    """

    system_name: str
    data: Data
    root: str
    twin: str
    moment: float = 0
    lab_version: int = 2

    @property
    def system(self) -> System:
        return _EVERY_SYSTEM[self.system_name]

    @cached_property
    def chain(self) -> AskedChain:
        system = self.system
        transitions = [(a, b, shown(RATES[label](self.data))) for a, b, label in system.arcs]
        up = [name for name, state in system.states.items() if state.works]
        # Version 1 asked for every rate.
        asked = system.asked if self.lab_version > 1 else [(a, b) for a, b, _ in system.arcs]
        return AskedChain(transitions, up, asked)

    @cached_property
    def weights(self) -> dict[str, float]:
        return {state: shown(markov.tree_weight(self.chain, state)) for state in self.system.states}

    @property
    def failed(self) -> list[str]:
        return [name for name, state in self.system.states.items() if not state.works]

    @property
    def renaming(self) -> dict[str, str]:
        return next(new for new in symmetries(self.system_name) if new[self.root] == self.twin)

    @property
    def like_states(self) -> list[tuple[str, ...]]:
        """The groups of states that some renaming turns into one another."""
        renamings = symmetries(self.system_name)
        groups = {tuple(sorted({new[state] for new in renamings})) for state in self.system.states}
        return sorted(group for group in groups if len(group) > 1)


def shown(value: float) -> float:
    return float(Number(value, DIGITS).rounded)


@cache
def symmetries(system_name: str) -> list[dict[str, str]]:
    arcs = _EVERY_SYSTEM[system_name].arcs
    return markov.symmetries(Chain([(a, b, 1) for a, b, _ in arcs], [], START))


def draw(rng: np.random.Generator, options: Values) -> Variant:
    name = str(rng.choice(list(SYSTEMS))) if options["system"] == "any" else options["system"]
    tau = rng.integers(6, 49, 3).tolist()
    rates = [significant(rng.uniform(*_REPAIR_SHARES[options["repair"]]) / t, 2) for t in tau]
    data = Data(rates[0], rates[1], tau[0], tau[1])

    # What stops the system at a stroke must be rare, or the spare channel would not matter.
    rare = significant(rates[0] * rng.uniform(0.05, 0.3), 2)
    match name:
        case "common-cause":
            data = replace(data, lambda_2=rare, tau_2=tau[0] + tau[1])
        case "two-crews":
            data = replace(data, overload=round(rng.uniform(1.2, 1.9), 1))
        case "comparator":
            data = replace(data, lambda_3=rare, tau_3=tau[2])
    alike = sorted({(a, b) for new in symmetries(name) for a, b in new.items() if a != b})
    root, twin = alike[rng.integers(len(alike))]
    variant = Variant(name, data, root, twin)
    life = markov.mean_time_to_failure(variant.chain)
    return replace(variant, moment=significant(life * rng.uniform(*_MOMENTS), 2))


EXAMPLE = Variant("verified", Data(0.01, 0.02, 10, 25, tau_3=8), root="1", twin="3", moment=300)
OTHER_EXAMPLE = Variant(
    "replaced",
    Data(0.01, 0.004, 10, 20, lambda_3=0.001, tau_3=25, overload=1.5),
    root="2",
    twin="3",
    moment=200,
)
"""Shown only up to the availability, since until its first failure it is a variant's graph."""
