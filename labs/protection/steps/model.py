"""From the structural drawing to the model of detection."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.kit import Block, Field, Hint, Key, Step, Text, Work, systems
from labs.kit.diagrams import BlockDiagramField, BlockDiagramKey
from labs.protection.shared import system
from labs.protection.variant import Variant


class Model(Step[Variant]):
    id = system.MODEL_STEP
    title = gettext_lazy("Build the detection model")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        stages = work.variant.stages
        return [systems.structure_drawing(stages), systems.condition_table(stages)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "An intruder is stopped if the signal gets from a sensor or a camera all the way to "
            "the guard. Draw a diagram whose paths are just those routes. Any logically equal "
            "diagram is right."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        names = systems.names_of(work.variant.stages)
        return {"model": BlockDiagramField(_("Detection model"), names)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        names = systems.names_of(work.variant.stages)
        return {"model": BlockDiagramKey(work.variant.network, names)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Follow the signal from the intruder to the guard. Devices that it must pass one "
            "after another stand in series. Where it has a choice of routes, they stand in "
            "parallel. People get blocks too."
        )
        move = _(
            "The first line of the condition has two channels. Draw that of %(sensors)s first: "
            "which device must their signal go through? Then draw that of %(cameras)s, and ask "
            "whether the system needs both channels or only one."
        )
        rest = _(
            "Each of the other lines adds one part, and all the lines must hold. For "
            "%(responders)s, ask how many of them are needed. Then switch blocks off in the "
            "editor, and see whether a path is left just when the condition holds."
        )
        names = systems.names_of(work.variant.stages)
        sensors, cameras, responders = (
            names.listed(device for device in names.ids if device.rstrip("123") in kinds)
            for kinds in (["D"], ["V"], ["A", "OP"])
        )
        return [
            Hint(idea, theory="model"),
            Hint(move % {"sensors": sensors, "cameras": cameras}),
            Hint(rest % {"responders": responders}),
        ]

    def solution(self, work: Work[Variant]) -> list[Block]:
        return [*systems.diagram_reasons(work.variant.stages), system.model(work)]
