"""The teacher's options, and the variant: a generated security system."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from django import forms
from django.utils.translation import gettext_lazy as _

from labs.fault_tree.shared import own
from labs.fault_tree.shared.own import OwnTree
from labs.kit import Example, Values
from labs.kit.own_systems import OPTION, OwnSystem, OwnSystemField
from labs.kit.systems import AtLeast, any_of, devices_of, one

Special = Literal["priority-and", "inhibit", "xor"]

SUPPLY = "PS"
SPECIAL_EVENTS: dict[Special, tuple[str, str]] = {
    "priority-and": ("SWITCH-broken", "MAINS-lost"),
    "inhibit": ("NOISE", "SHIELD-broken"),
    "xor": ("CLOCK1-reset", "CLOCK2-reset"),
}
"""The two events of each further cause of failure, by the gate that it takes."""

_SENSORS = (any_of("D1", "D2"), any_of("D1", "D2", "D3"), AtLeast(2, ("D1", "D2", "D3")))
_ACTUATORS = (one("A"), any_of("A1", "A2"))
_RANGES = {"D": (0.8, 0.95), "C": (0.95, 0.995), "A": (0.88, 0.98)}
_SPECIAL_RANGES = {"priority-and": (0.1, 0.35), "inhibit": (0.05, 0.3), "xor": (0.06, 0.16)}


class Options(forms.Form):
    tree = forms.ChoiceField(
        label=_("The tree to build"),
        choices=[("fault", _("Fault tree")), ("success", _("Success tree"))],
        initial="fault",
    )
    symbols = forms.ChoiceField(
        label=_("Symbols of the gates"),
        choices=[
            ("standard", _("The usual ones of fault-tree analysis")),
            ("gost", _("GOST boxes")),
        ],
        initial="standard",
    )
    special_gates = forms.BooleanField(
        label=_("Some fault trees need an inhibit, priority AND or exclusive OR gate"),
        required=False,
        initial=True,
    )
    every_event = forms.BooleanField(
        label=_("Students give the probability of every device's events, and not only of three"),
        required=False,
        initial=False,
    )
    own_system = OwnSystemField(
        "fault-tree", own.review, replaces=["tree", "special_gates", "every_event"]
    )


@dataclass(frozen=True)
class Variant:
    """``supplied`` sensors share a supply, whose r is under ``SUPPLY``. p = 1 gives no event.

    With a teacher's ``own`` tree there are no devices.
    """

    stages: tuple[AtLeast, ...]
    r: dict[str, float]
    p: dict[str, float]
    supplied: tuple[str, ...] = ()
    special: Special | None = None
    special_q: tuple[float, ...] = ()
    success: bool = False
    gost: bool = False
    own: OwnTree | None = None
    every_event: bool = False
    lab_version: int = 2


def draw(rng: np.random.Generator, options: Values) -> Variant:
    gost = options["symbols"] == "gost"
    if options.get(OPTION):
        return Variant((), {}, {}, gost=gost, own=own.draw(rng, OwnSystem.of(options[OPTION])))
    stages = (_SENSORS[rng.integers(len(_SENSORS))], one("CPU"), _ACTUATORS[rng.integers(2)])
    r, p = (
        {device: round(rng.uniform(*_RANGES[device[0]]), 3) for device in devices_of(stages)}
        for _parameter in "rp"
    )
    supplied = ("D1", "D2") if rng.random() < 0.5 else ()
    if supplied:
        r[SUPPLY] = round(rng.uniform(0.9, 0.98), 3)
    is_success = options["tree"] == "success"
    # The opposite of an exclusive or a priority gate takes a negation, which the six gates lack.
    kinds = [None, *SPECIAL_EVENTS] if options["special_gates"] and not is_success else [None]
    special = kinds[rng.integers(len(kinds))]
    special_q = rng.uniform(*_SPECIAL_RANGES[special], 2).round(3).tolist() if special else []
    return Variant(
        stages,
        r,
        p,
        supplied,
        special,
        tuple(special_q),
        is_success,
        gost,
        every_event=options["every_event"],
    )


EXAMPLE = Variant(
    (any_of("D1", "D2"), one("CPU"), one("A")),
    r={"D1": 0.85, "D2": 0.85, "CPU": 0.95, "A": 0.93},
    p={"D1": 0.9, "D2": 0.9, "CPU": 1.0, "A": 0.97},
)
"""Examples 5.1 and 5.2 of the 2015 manual."""

OTHER_EXAMPLES = (
    Example(
        _("A shared supply and a priority AND"),
        Variant(
            (_SENSORS[2], one("CPU"), _ACTUATORS[1]),
            r={"D1": 0.9, "D2": 0.85, "D3": 0.8, "CPU": 0.98, "A1": 0.9, "A2": 0.95, SUPPLY: 0.96},
            p={"D1": 0.95, "D2": 0.9, "D3": 0.9, "CPU": 0.99, "A1": 0.96, "A2": 0.93},
            supplied=("D1", "D2"),
            special="priority-and",
            special_q=(0.15, 0.3),
        ),
        ["tree", "gates", "analysis"],
    ),
    Example(
        _("An inhibit gate"),
        replace(EXAMPLE, special="inhibit", special_q=(0.2, 0.1)),
        ["tree", "gates"],
    ),
    Example(
        _("An exclusive OR gate"),
        replace(EXAMPLE, special="xor", special_q=(0.1, 0.12)),
        ["tree", "gates"],
    ),
    Example(
        _("Success tree"),
        replace(EXAMPLE, success=True),
        ["tree", "events", "gates"],
        {"tree": "success"},
    ),
)
