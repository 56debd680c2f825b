"""The model, and how it is solved."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, partial
from typing import Any

import numpy as np
from django.utils.translation import gettext as _
from rest_framework import serializers

from engine import network as engine
from engine.sampling import Progress
from relialab.intake.serializers import BoundedList, StrictSerializer
from relialab.workbench.calculators.base import (
    MAX_LISTED,
    Calculator,
    Model,
    Name,
    Named,
    Real,
    fixed_list,
)
from relialab.workbench.calculators.network.devices import DeviceSerializer, laws_among
from relialab.workbench.calculators.network.importance import as_json
from relialab.workbench.calculators.spacing import spacing_hint, spacing_warnings

MAX_BLOCKS = 2000
_QUICK_DEVICES, _QUICK_BLOCKS = 12, 60
_CURVE_POINTS = 121

_STATE_KEYS = ("reliability", "unreliability", "states", "working_states", "states_listed")
_SET_KEYS = ("minimal_path_count", "minimal_cut_count", "minimal_path_sets", "minimal_cut_sets")


class WiringSerializer(StrictSerializer):
    """The blocks between two ends. A subclass adds the ``devices``."""

    source = Name()  # type: ignore[assignment]  # Declared fields are taken off the class.
    sink = Name()
    blocks = BoundedList(
        MAX_BLOCKS,
        child=fixed_list(3, Name()),
        min_length=1,
        help_text="Each is a device and the two junctions that it joins.",
    )

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        source, sink, blocks, devices = (attrs[k] for k in ("source", "sink", "blocks", "devices"))
        if source == sink:
            raise serializers.ValidationError({"sink": _("Must differ from the source.")})
        junctions = {junction for block in blocks for junction in block[1:]}
        for end in ("source", "sink"):
            if attrs[end] not in junctions:
                message = _("No block touches the junction “%(name)s”.") % {"name": attrs[end]}
                raise serializers.ValidationError(
                    {end: message + spacing_hint(attrs[end], junctions)}
                )
        for index, block in enumerate(blocks):
            if block[0] not in devices:
                message = _("“%(name)s” is not among the devices.") % {"name": block[0]}
                message += spacing_hint(block[0], devices)
                raise serializers.ValidationError({f"blocks[{index}]": message})
        network = engine.Network(source, sink, blocks)
        if idle := devices.keys() - network.devices:
            message = _("This device stands in no block.") + spacing_hint(
                min(idle), network.devices
            )
            raise serializers.ValidationError({f"devices.{min(idle)}": message})
        return {"network": network, "devices": devices}


class NetworkSerializer(WiringSerializer):
    """``given`` has each device's r or law, and ``r`` its chance to work through the mission."""

    devices = Named(MAX_BLOCKS, child=DeviceSerializer())
    time = Real(min_value=0, required=False, help_text="The mission, in hours.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        given = {name: device["r"] for name, device in attrs["devices"].items()}
        laws = laws_among(given, attrs.get("time"))
        r = given | {name: float(law.reliability(attrs["time"])) for name, law in laws.items()}
        return attrs | super().validate(attrs) | {"given": given, "laws": laws, "r": r}


class NetworkCalculator(Calculator):
    kind = "network"
    serializer = NetworkSerializer
    seconds = 50

    def outputs(self, model: Model) -> Sequence[str]:
        signals = any("p" in device for device in model["devices"].values())
        return [
            *_STATE_KEYS,
            *(["effectiveness"] if signals else []),
            *_SET_KEYS,
            *(["mean_life"] if model["laws"] else []),
            *(["time"] if "time" in model else []),
        ]

    def further_outputs(self, model: Model) -> Sequence[str]:
        return ["importance", "curve"] if model["laws"] else ["importance"]

    def is_long(self, model: Model, keys: Sequence[str]) -> bool:
        return (
            len(model["devices"]) > _QUICK_DEVICES or len(model["network"].blocks) > _QUICK_BLOCKS
        )

    def answer(self, model: Model, keys: Sequence[str], progress: Progress) -> Callable[[str], Any]:
        network, devices, r = model["network"], model["devices"], model["r"]
        time = model.get("time", 0.0)
        life = cache(partial(engine.Life, network, model["given"], progress))
        mean_life = cache(lambda: life().mean())
        p = {name: device.get("p", 1.0) for name, device in devices.items()}
        listed = engine.can_enumerate(network)
        enumeration = cache(partial(engine.enumerate_states, network, r, progress))
        paths = cache(partial(engine.minimal_path_count, network, progress))
        cuts = cache(partial(engine.minimal_cut_count, network, progress))

        def output(key: str) -> Any:
            match key:
                case "states":
                    return 1 << len(devices)
                case "states_listed":
                    return listed
                case "time":
                    return time
                case "reliability" | "unreliability" if model["laws"]:
                    return float(getattr(life(), key)(time))
                case "mean_life" if math.isfinite(mean_life()):
                    return mean_life()
                case "curve":
                    end = max(time, 3 * (mean_life() if math.isfinite(mean_life()) else time))
                    times = np.linspace(0, end, _CURVE_POINTS)
                    chances = life().reliability(times)
                    return {"time": times.tolist(), "reliability": chances.tolist()}
                case "importance":
                    found = life().importance(time)
                    return {name: as_json(found[name]) for name in devices}
                case "reliability" | "unreliability" | "working_states" if listed:
                    return getattr(enumeration(), key)
                case "reliability":
                    return engine.reliability(network, r, progress)
                case "unreliability":
                    return engine.unreliability(network, r, progress)
                case "working_states":
                    return engine.working_state_count(network, progress)
                case "effectiveness":
                    return engine.effectiveness(network, r, p, progress)
                case "minimal_path_count":
                    return paths()
                case "minimal_cut_count":
                    return cuts()
                case "minimal_path_sets" if paths() <= MAX_LISTED:
                    return list(map(sorted, engine.minimal_path_sets(network, progress)))
                case "minimal_cut_sets" if cuts() <= MAX_LISTED:
                    return list(map(sorted, engine.minimal_cut_sets(network, progress)))
            return None

        return output

    def warnings(self, model: Model, answer: Mapping[str, Any]) -> Iterator[str]:
        yield from spacing_warnings(model["devices"])
        yield from spacing_warnings(
            end for _device, *ends in model["network"].blocks for end in ends
        )
        if not answer.keys() & {"mean_life", "curve"}:
            return
        steady = [name for name, r in model["r"].items() if name not in model["laws"] and r]
        if answer.get("mean_life", 0) is None:
            yield _(
                "The mean life is infinite: devices that have r and no law are taken not to age, "
                "and they can keep the system working alone."
            )
        elif unsure := [name for name in steady if model["r"][name] < 1]:
            message = _(
                "The mean life and R(t) take the r of a device without a law, such as “%(name)s”, "
                "to be the same at all times. If it ages, give it a law."
            )
            yield message % {"name": unsure[0]}
