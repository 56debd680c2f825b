"""The model, and how it is solved."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any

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
    Probability,
    fixed_list,
)

MAX_BLOCKS = 2000
_QUICK_DEVICES, _QUICK_BLOCKS = 12, 60

_STATE_KEYS = ("reliability", "unreliability", "states", "working_states", "states_listed")
_SET_KEYS = ("minimal_path_count", "minimal_cut_count", "minimal_path_sets", "minimal_cut_sets")


class DeviceSerializer(StrictSerializer):
    r = Probability(help_text="The chance that it works.")
    p = Probability(required=False, help_text="The chance that it then handles the signal.")


class NetworkSerializer(StrictSerializer):
    source = Name()  # type: ignore[assignment]  # Declared fields are taken off the class.
    sink = Name()
    blocks = BoundedList(
        MAX_BLOCKS,
        child=fixed_list(3, Name()),
        min_length=1,
        help_text="Each is a device and the two junctions that it joins.",
    )
    devices = Named(MAX_BLOCKS, child=DeviceSerializer())

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        source, sink, blocks, devices = (attrs[k] for k in ("source", "sink", "blocks", "devices"))
        if source == sink:
            raise serializers.ValidationError({"sink": _("Must differ from the source.")})
        junctions = {junction for block in blocks for junction in block[1:]}
        for end in ("source", "sink"):
            if attrs[end] not in junctions:
                message = _("No block touches the junction “%(name)s”.") % {"name": attrs[end]}
                raise serializers.ValidationError({end: message})
        for index, block in enumerate(blocks):
            if block[0] not in devices:
                message = _("“%(name)s” is not among the devices.") % {"name": block[0]}
                raise serializers.ValidationError({f"blocks[{index}]": message})
        network = engine.Network(source, sink, blocks)
        if idle := devices.keys() - network.devices:
            message = _("This device stands in no block.")
            raise serializers.ValidationError({f"devices.{min(idle)}": message})
        return {"network": network, "devices": devices}


class NetworkCalculator(Calculator):
    kind = "network"
    serializer = NetworkSerializer
    seconds = 50

    def outputs(self, model: Model) -> Sequence[str]:
        signals = any("p" in device for device in model["devices"].values())
        return [*_STATE_KEYS, *(["effectiveness"] if signals else []), *_SET_KEYS]

    def is_long(self, model: Model, keys: Sequence[str]) -> bool:
        return (
            len(model["devices"]) > _QUICK_DEVICES or len(model["network"].blocks) > _QUICK_BLOCKS
        )

    def answer(self, model: Model, keys: Sequence[str], progress: Progress) -> Callable[[str], Any]:
        network, devices = model["network"], model["devices"]
        r = {name: device["r"] for name, device in devices.items()}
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
