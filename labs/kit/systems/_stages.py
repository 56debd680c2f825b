"""Stages, their devices' names, and their block diagram."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, count, pairwise
from typing import TypeAlias

from django.utils.translation import get_language, gettext_lazy, pgettext_lazy

from engine.network import Network
from labs.kit.diagrams import SINK, SOURCE, Names

_Block: TypeAlias = tuple[str, str, str]

_KINDS = {
    "D": (pgettext_lazy("device", "D"), gettext_lazy("sensor")),
    "V": (pgettext_lazy("device", "V"), gettext_lazy("video camera")),
    "CPU": (pgettext_lazy("device", "CPU"), gettext_lazy("controller")),
    "REC": (pgettext_lazy("device", "REC"), gettext_lazy("video recorder")),
    "LINK": (pgettext_lazy("device", "LINK"), gettext_lazy("two-way link")),
    "PANEL": (pgettext_lazy("device", "PANEL"), gettext_lazy("control panel")),
    "A": (pgettext_lazy("device", "A"), gettext_lazy("actuator")),
    "OP": (pgettext_lazy("device", "OP"), gettext_lazy("operator")),
    "GUARD": (pgettext_lazy("device", "GUARD"), gettext_lazy("guard")),
    "PS": (pgettext_lazy("device", "PS"), gettext_lazy("power supply")),
}
"""Each kind of device: its letters and its name."""


@dataclass(frozen=True)
class AtLeast:
    """``k`` of these devices are enough."""

    k: int
    devices: tuple[str, ...]


@dataclass(frozen=True)
class Channel:
    """Any one of its ``detectors``, and its ``processor``."""

    detectors: tuple[str, ...]
    processor: str


@dataclass(frozen=True)
class Channels:
    """One of two channels is enough. A ``link`` between their processors' inputs makes a bridge."""

    first: Channel
    second: Channel
    link: str = ""


Stage: TypeAlias = AtLeast | Channels


def one(device: str) -> AtLeast:
    return AtLeast(1, (device,))


def any_of(*devices: str) -> AtLeast:
    return AtLeast(1, devices)


def label(device: str) -> str:
    """A device's id is its kind and perhaps a number: D1, CPU."""
    return _label(device, get_language())


@lru_cache(maxsize=512)
def _label(device: str, language: str | None) -> str:
    kind, number = split(device)
    return f"{_KINDS[kind][0]}{number}"


def title(device: str) -> str:
    return str(_KINDS[split(device)[0]][1])


def devices_of(stages: Sequence[Stage]) -> tuple[str, ...]:
    return tuple(device for stage in stages for column in columns(stage) for device in column)


def names_of(stages: Sequence[Stage]) -> Names:
    return Names(devices_of(stages), label)


def network_of_stages(stages: Sequence[Stage]) -> Network:
    junctions = map(str, count(1))
    ends = [SOURCE, *(next(junctions) for _stage in stages[1:]), SINK]
    blocks = (
        block
        for stage, (left, right) in zip(stages, pairwise(ends), strict=True)
        for block in _blocks(stage, left, right, junctions)
    )
    return Network(SOURCE, SINK, tuple(blocks))


def split(device: str) -> tuple[str, str]:
    kind = re.sub(r"\d", "", device)
    return kind, device.removeprefix(kind)


def columns(stage: Stage) -> list[tuple[str, ...]]:
    if isinstance(stage, AtLeast):
        return [stage.devices]
    link = [(stage.link,)] if stage.link else []
    first, second = stage.first, stage.second
    return [(*first.detectors, *second.detectors), *link, (first.processor, second.processor)]


def _blocks(stage: Stage, left: str, right: str, junctions: Iterator[str]) -> Iterator[_Block]:
    if isinstance(stage, AtLeast):
        for enough in combinations(stage.devices, stage.k):
            ends = [left, *(next(junctions) for _device in enough[1:]), right]
            yield from ((d, a, b) for d, (a, b) in zip(enough, pairwise(ends), strict=True))
        return
    middles = next(junctions), next(junctions)
    for channel, middle in zip((stage.first, stage.second), middles, strict=True):
        yield from ((detector, left, middle) for detector in channel.detectors)
        yield channel.processor, middle, right
    if stage.link:
        yield stage.link, *middles
