"""The teacher's options, and the variant: one of fifteen systems, with drawn reliabilities."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from django import forms
from django.utils.translation import gettext_lazy as _

from engine.network import Network
from engine.states import StateTable, state_table
from labs.enumeration.shared import own
from labs.enumeration.shared.own import OwnDiagram
from labs.kit import Example, Values
from labs.kit.diagrams import Names
from labs.kit.own_systems import OPTION, OwnSystem, OwnSystemField
from labs.kit.systems import (
    AtLeast,
    Channel,
    Channels,
    Stage,
    any_of,
    devices_of,
    names_of,
    network_of_stages,
    one,
)

_D2, _D3, _D4 = ("D1", "D2"), ("D1", "D2", "D3"), ("D1", "D2", "D3", "D4")
_CPU, _PANEL, _A = one("CPU"), one("PANEL"), one("A")
_CPU2, _CPU_VOTE = any_of("CPU1", "CPU2"), AtLeast(2, ("CPU1", "CPU2", "CPU3"))
_TWINS = Channel(("D1",), "CPU1"), Channel(("D2",), "CPU2")
_SENSOR, _VIDEO = Channel(("D",), "CPU"), Channel(("V",), "REC")
_BRIDGE = Channels(*_TWINS, link="LINK")

STRUCTURES: tuple[tuple[Stage, ...], ...] = (
    (Channels(*_TWINS), _A),
    (Channels(_SENSOR, _VIDEO), _PANEL, _A),
    (Channels(Channel(_D2, "CPU"), _VIDEO),),
    (Channels(_SENSOR, Channel(("V1", "V2"), "REC")),),
    (any_of(*_D2), _CPU_VOTE),
    (any_of(*_D2), _CPU_VOTE, _A),
    (AtLeast(2, _D3), _CPU, any_of("A1", "A2")),
    (AtLeast(2, _D3), _CPU2),
    (AtLeast(2, _D3), _CPU2, _A),
    (AtLeast(2, _D3), _CPU_VOTE),
    (AtLeast(2, _D4), _CPU),
    (AtLeast(2, _D4), _CPU, _A),
    (AtLeast(3, _D4), _CPU2),
    (_BRIDGE, _A),
    (_BRIDGE, _PANEL),
)
"""Each has five or six devices, and 7 to 16 states in its shorter list. None is an example's."""


class Options(forms.Form):
    lowest = forms.FloatField(
        label=_("Lowest reliability of a device"),
        min_value=0.5,
        max_value=0.99,
        initial=0.8,
        localize=True,
    )
    highest = forms.FloatField(
        label=_("Highest reliability of a device"),
        min_value=0.5,
        max_value=0.99,
        initial=0.98,
        localize=True,
    )
    own_system = OwnSystemField("network", own.review, replaces=["lowest", "highest"])

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        has_both = data.keys() >= {"lowest", "highest"}
        if has_both and round(data["highest"] - data["lowest"], 9) < 0.05:
            self.add_error(
                "highest", _("Leave at least 0.05 between the two, so that variants differ.")
            )
        return data


@dataclass(frozen=True)
class Variant:
    """``named`` has the state whose probability is asked, for either list: working and failed.

    With a teacher's ``own`` diagram there are no stages.
    """

    stages: tuple[Stage, ...]
    r: dict[str, float]
    named: dict[str, str]
    own: OwnDiagram | None = None
    lab_version: int = 2

    @property
    def network(self) -> Network:
        return self.own.network if self.own else network_of_stages(self.stages)

    @property
    def names(self) -> Names:
        """The devices, in the order of a state's digits."""
        return Names(self.network.devices) if self.own else names_of(self.stages)

    @property
    def table(self) -> StateTable:
        return state_table(self.network, self.r, order=self.names.ids)

    def listed(self, subset: str) -> list[str]:
        """The "working" or the "failed" states."""
        table = self.table
        pairs = zip(table.states, table.works, strict=True)
        return [state for state, works in pairs if works == (subset == "working")]


def draw(rng: np.random.Generator, options: Values) -> Variant:
    if options.get(OPTION):
        variant = _own_system(rng, OwnSystem.of(options[OPTION]))
    else:
        stages = STRUCTURES[rng.integers(len(STRUCTURES))]
        low, high = options["lowest"], options["highest"]
        r = {device: round(float(rng.uniform(low, high)), 2) for device in devices_of(stages)}
        variant = Variant(stages, r, {})
    named = {}
    for subset in ("working", "failed"):
        states = variant.listed(subset)
        states = [state for state in states if 1 <= state.count("0") <= 3] or states
        named[subset] = states[rng.integers(len(states))]
    return replace(variant, named=named)


def _own_system(rng: np.random.Generator, system: OwnSystem) -> Variant:
    network, devices = own.network_in(system.model), system.model["devices"]
    r = {device: system.chance(devices[device]["r"], rng) for device in network.devices}
    return Variant((), r, {}, OwnDiagram(tuple(network.blocks), system.description))


EXAMPLE = Variant(
    (any_of(*_D2), _CPU, _A),
    {"D1": 0.85, "D2": 0.85, "CPU": 0.95, "A": 0.93},
    {"working": "1011", "failed": "1101"},
)
"""Example 3.2 of the 2015 manual."""

OTHER_EXAMPLES = (
    Example(
        _("Two sensors of three"),
        Variant(
            (AtLeast(2, _D3), _CPU),
            {"D1": 0.9, "D2": 0.8, "D3": 0.7, "CPU": 0.95},
            {"working": "1011", "failed": "1001"},
        ),
        ["diagram", "formula"],
    ),
    Example(
        _("A bridge"),
        Variant(
            (_BRIDGE,),
            {"D1": 0.9, "D2": 0.8, "LINK": 0.7, "CPU1": 0.85, "CPU2": 0.95},
            {"working": "10111", "failed": "00111"},
        ),
        ["diagram", "formula"],
    ),
)
