"""The variant: a system like paper 1's with one history of it, and a system like paper 10's."""

from dataclasses import dataclass, replace

import numpy as np
from django import forms
from django.utils.translation import gettext_lazy as _

from engine.multichannel import Change, State, System
from engine.request_stream import Device, Stage, Stream
from labs.kit import Values, significant

_COUNTS = {"A": "dead", "B": "repairing", "C": "units_down"}
_DEVICE_REPAIRS = (0.25, 0.3, 0.4, 0.5, 0.6)
"""Per hour. With quicker repairs so few requests are lost that rough formulas would pass."""


class Options(forms.Form):
    most_tolerated = forms.TypedChoiceField(
        label=_("Most channels that may be lost, m"),
        help_text=_("The sum that a student works out by hand has m + 1 terms."),
        choices=[(count, str(count)) for count in (2, 3, 4)],
        coerce=int,
        initial=3,
    )
    repair_slowdown = forms.TypedChoiceField(
        label=_("Repairs in the multichannel system take"),
        choices=[(1, _("About half an hour")), (5, _("A few hours"))],
        coerce=int,
        initial=1,
    )


@dataclass(frozen=True)
class Event:
    """An element, such as "B26", fails or comes back from repair."""

    time: float
    element: str
    repaired: bool = False


@dataclass(frozen=True)
class Service:
    """Requests have two features. ``x_channels`` differ, and the two channels of Y are alike."""

    x_channels: tuple[Device, Device]
    y_channel: Device
    analyser: Device
    processor: Device
    outlet: Device
    outlets: int
    stream: Stream

    @property
    def stages(self) -> list[Stage]:
        shared = [self.analyser] * 2 + [self.processor] + [self.outlet] * self.outlets
        return [self.x_channels, [self.y_channel] * 2, *([device] for device in shared)]

    @property
    def kinds(self) -> dict[tuple[str, ...], Device]:
        """Each kind of device, by the names of all that are of that kind."""
        return {
            ("X1",): self.x_channels[0],
            ("X2",): self.x_channels[1],
            ("Y1", "Y2"): self.y_channel,
            ("U1", "U2"): self.analyser,
            ("O",): self.processor,
            tuple(f"V{number}" for number in range(1, self.outlets + 1)): self.outlet,
        }

    def denser(self, times: float) -> Stream:
        return replace(self.stream, rate=self.stream.rate * times)


@dataclass(frozen=True)
class Variant:
    """``log`` is the history to work through by hand. It ends in an unrepairable failure."""

    system: System
    duration: float
    log: tuple[Event, ...]
    service: Service
    lab_version: int = 2

    @property
    def history(self) -> list[Change]:
        changes = [Change(0, State())]
        for event in self.log:
            counts = changes[-1].state._asdict()
            counts[_COUNTS[event.element[0]]] += -1 if event.repaired else 1
            changes.append(Change(event.time, State(**counts)))
        return changes


def draw(rng: np.random.Generator, options: Values) -> Variant:
    duration = int(rng.choice([100, 150, 200, 250, 300, 400]))
    system = _draw_system(rng, duration, options)
    return Variant(system, duration, _draw_log(rng, system, duration), _draw_service(rng))


def _two_digits(rng: np.random.Generator, low: float, high: float) -> float:
    return significant(low * (high / low) ** rng.random(), 2)


def _draw_system(rng: np.random.Generator, duration: float, options: Values) -> System:
    """Failure rates follow from how many failures of each kind a history should hold."""
    tolerated = int(rng.integers(2, options["most_tolerated"] + 1))
    group = int(rng.integers(tolerated + 1, 7))
    units = int(rng.choice([count for count in range(5, 10) if count != group]))
    channels, pace = group * units, 1 / options["repair_slowdown"]
    fatal = (tolerated + 1) / (channels * duration)
    return System(
        channels=channels,
        group=group,
        tolerated=tolerated,
        a_failure_rate=_two_digits(rng, 0.55 * fatal, 0.95 * fatal),
        b_failure_rate=_two_digits(rng, 1 / (channels * duration), 2.5 / (channels * duration)),
        b_repair_rate=_two_digits(rng, 2 * pace, 4 * pace),
        c_failure_rate=_two_digits(rng, 0.6 / (units * duration), 1.6 / (units * duration)),
        c_repair_rate=_two_digits(rng, pace, 2.5 * pace),
    )


def _draw_log(rng: np.random.Generator, system: System, duration: float) -> tuple[Event, ...]:
    """A short history with a failure of every kind. Half the time, B fails with no spare left."""
    channels = rng.choice(system.channels, system.tolerated + 2, replace=False) + 1
    elements = [f"A{channel}" for channel in channels[1:]]
    b_place = system.tolerated if rng.random() < 0.5 else rng.integers(system.tolerated)
    elements.insert(b_place, f"B{channels[0]}")
    # A group with no dead channel, so that its unit's failure costs just k more.
    touched = (channels[1:-1] - 1) // system.group
    unit = rng.choice(np.setdiff1d(np.arange(system.units), touched)) + 1
    elements.insert(rng.integers(len(elements)), f"C{unit}")
    gaps = rng.uniform(1, 3, len(elements))
    times = gaps.cumsum() / gaps.sum() * duration * rng.uniform(0.7, 0.95)
    repair_rates = {"B": system.b_repair_rate, "C": system.c_repair_rate}
    log = []
    for time, element in zip(times.tolist(), elements, strict=True):
        log.append(Event(round(time, 1), element))
        if rate := repair_rates.get(element[0]):
            log.append(Event(round(time + rng.uniform(0.8, 2) / rate, 1), element, repaired=True))
    return tuple(log)


def _draw_service(rng: np.random.Generator) -> Service:
    def device(low: float, high: float, share: float = 1) -> Device:
        return Device(_two_digits(rng, low, high), float(rng.choice(_DEVICE_REPAIRS)), share)

    tenths, duration = int(rng.integers(6, 10)), int(rng.choice([96, 120, 144, 168]))
    return Service(
        x_channels=(device(2e-3, 5e-3, tenths / 10), device(6e-3, 12e-3, (10 - tenths) / 10)),
        y_channel=device(2e-3, 8e-3, 0.5),
        analyser=device(1e-3, 4e-3),
        processor=device(1e-3, 5e-3),
        outlet=device(1e-3, 3e-3),
        outlets=int(rng.integers(2, 4)),
        stream=Stream(
            _two_digits(rng, 1.5 / duration, 3.5 / duration), duration, int(rng.integers(1, 5)) / 10
        ),
    )


EXAMPLE = Variant(
    System(
        channels=40,
        group=5,
        tolerated=4,
        a_failure_rate=5e-4,
        b_failure_rate=1.54e-4,
        b_repair_rate=3,
        c_failure_rate=5e-4,
        c_repair_rate=2,
    ),
    duration=200,
    log=(
        Event(22.4, "A17"),
        Event(47.0, "C3"),
        Event(47.6, "C3", repaired=True),
        Event(68.5, "A5"),
        Event(101.3, "A31"),
        Event(133.0, "A12"),
        Event(150.2, "B26"),
        Event(150.5, "B26", repaired=True),
        Event(171.8, "A8"),
    ),
    service=Service(
        x_channels=(Device(0.004, 2, 0.7), Device(0.01, 1, 0.3)),
        y_channel=Device(0.005, 2, 0.5),
        analyser=Device(0.002, 1),
        processor=Device(0.003, 1.5),
        outlet=Device(0.002, 2),
        outlets=2,
        stream=Stream(rate=0.025, duration=96, service_time=0.2),
    ),
)


def is_unlike_the_example(variant: Variant) -> bool:
    """Neither the system's sizes nor the order of the log's events is the example's."""

    def sizes(one: Variant) -> tuple[int, int, int]:
        return one.system.channels, one.system.group, one.system.tolerated

    def order(one: Variant) -> list[str]:
        return [event.element[0] for event in one.log]

    return sizes(variant) != sizes(EXAMPLE) and order(variant) != order(EXAMPLE)
