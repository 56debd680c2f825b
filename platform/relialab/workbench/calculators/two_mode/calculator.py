"""The model, and how it is solved."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from engine import two_mode as engine
from engine.sampling import Progress
from relialab.intake.serializers import BoundedList, StrictSerializer
from relialab.workbench.calculators.base import (
    Calculator,
    Model,
    Name,
    Named,
    Probability,
    fixed_list,
)
from relialab.workbench.calculators.network.calculator import WiringSerializer
from relialab.workbench.calculators.spacing import spacing_warnings

MAX_BLOCKS = 500
_QUICK_BLOCKS = 16


class TwoModeDeviceSerializer(StrictSerializer):
    r = Probability(help_text="The chance that it works.")
    passive = Probability(help_text="The share of its failures that are silent.")

    def validate(self, attrs: dict[str, Any]) -> engine.Modes:
        return engine.modes(**attrs)


class TwoModeSerializer(WiringSerializer):
    blocks = BoundedList(
        MAX_BLOCKS,
        child=fixed_list(3, Name()),
        min_length=1,
        help_text="Each is a device, the junction at its input and the one at its output.",
    )
    devices = Named(MAX_BLOCKS, child=TwoModeDeviceSerializer())
    links = BoundedList(
        MAX_BLOCKS,
        child=Name(),
        default=list,
        help_text="The devices that conduct both ways.",
    )

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        super().validate(attrs)
        devices, links = attrs["devices"], attrs["links"]
        for index, link in enumerate(links):
            if link not in devices:
                message = _("“%(name)s” is not among the devices.") % {"name": link}
                raise serializers.ValidationError({f"links[{index}]": message})
        blocks = [engine.Block(d, start, end, d in links) for d, start, end in attrs["blocks"]]
        system = engine.merged(engine.System(attrs["source"], attrs["sink"], blocks, devices))
        if len(system.blocks) > engine.MAX_BLOCKS:
            message = _(
                "Once series and parallel blocks are merged, %(limit)s may remain at most, "
                "not %(count)s."
            )
            sizes = {"limit": engine.MAX_BLOCKS, "count": len(system.blocks)}
            raise serializers.ValidationError({"blocks": message % sizes})
        return {"system": system, "states": 3 ** len(devices), "blocks": attrs["blocks"]}


class TwoModeCalculator(Calculator):
    kind = "two-mode"
    serializer = TwoModeSerializer

    def outputs(self, model: Model) -> Sequence[str]:
        return ["reliability", "unreliability", "false_signal", "no_signal", "states"]

    def is_long(self, model: Model, keys: Sequence[str]) -> bool:
        return set(keys) != {"states"} and len(model["system"].blocks) > _QUICK_BLOCKS

    def answer(self, model: Model, keys: Sequence[str], progress: Progress) -> Callable[[str], Any]:
        solved = cache(lambda: engine.solve(model["system"], progress))
        return lambda key: model["states"] if key == "states" else getattr(solved(), key)

    def warnings(self, model: Model, answer: Mapping[str, Any]) -> Iterator[str]:
        yield from spacing_warnings(device for device, *_ends in model["blocks"])
        yield from spacing_warnings(end for _device, *ends in model["blocks"] for end in ends)
