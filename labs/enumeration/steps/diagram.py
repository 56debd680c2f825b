"""From the working condition to the block diagram."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from labs.enumeration.shared import system
from labs.enumeration.variant import Variant
from labs.kit import Block, Field, Hint, Key, Step, Text, Work, systems
from labs.kit.diagrams import BlockDiagramField, BlockDiagramKey
from labs.kit.own_systems import described
from labs.kit.systems import AtLeast, Channels


class Diagram(Step[Variant]):
    id = system.DIAGRAM_STEP
    title = gettext_lazy("Build the block diagram")
    hand = True

    def given(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        if variant.own:
            return described(variant.own.description) or [system.condition(variant)]
        return [systems.structure_drawing(variant.stages), system.condition(variant)]

    def task(self, work: Work[Variant]) -> list[Block]:
        text = _(
            "Draw a diagram in which a path of working blocks joins the two ends exactly when the "
            "system works. A device may stand in several blocks, and any logically equal diagram "
            "is right."
        )
        return [Text(text)]

    def fields(self, work: Work[Variant]) -> dict[str, Field]:
        return {"diagram": BlockDiagramField(_("Reliability block diagram"), work.variant.names)}

    def keys(self, work: Work[Variant]) -> dict[str, Key]:
        return {"diagram": BlockDiagramKey(work.variant.network, work.variant.names)}

    def hints(self, work: Work[Variant]) -> list[Hint]:
        idea = _(
            "Think of each block as a switch that opens when its device fails. Devices that are "
            "all needed go one after another, in series. Devices that can replace one another go "
            "side by side, in parallel."
        )
        move = _(
            "Begin with %(name)s. Imagine that it alone has failed, and read the condition. If the "
            "system stops, every path must go through this block. If not, the block needs a way "
            "round it: which devices give one? Then ask the same of %(others)s."
        )
        first, *others = system.digits(work.variant)
        move %= {"name": first, "others": ", ".join(others)}
        return [Hint(idea, theory="diagram"), Hint(move), _last_hint(work.variant)]

    def solution(self, work: Work[Variant]) -> list[Block]:
        variant = work.variant
        if not variant.own:
            return [*systems.diagram_reasons(variant.stages), system.diagram(work)]
        text = _(
            "A set of devices that is enough for the system to work is a chain of blocks, and "
            "such chains stand in parallel. A set whose failure stops the system is a parallel "
            "group, and such groups stand in series. Either way leads to a diagram that is "
            "logically equal to this one."
        )
        sets = [system.condition(variant)] if variant.own.description else []
        return [*sets, Text(text), system.diagram(work)]


def _last_hint(variant: Variant) -> Hint:
    """How to draw what is hardest in this system."""
    if votes := [stage for stage in variant.stages if isinstance(stage, AtLeast) and stage.k > 1]:
        text = _(
            "For the line that asks for at least %(k)s devices, write out every set of that many. "
            "Each set must be able to carry a path by itself."
        )
        return Hint(text % {"k": votes[0].k}, theory="vote")
    if any(isinstance(stage, Channels) and stage.link for stage in variant.stages):
        text = _(
            "Draw the two channels without the link first. Then see at which point of its route a "
            "signal may change channels: the editor can put a block between two junctions."
        )
        return Hint(text, theory="bridge")
    text = _(
        "Write out the smallest sets of devices that are enough for the system to work. Each set "
        "must give a path. Switch blocks off in the editor to see that nothing less does."
    )
    return Hint(text)
