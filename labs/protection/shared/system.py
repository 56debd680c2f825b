"""The detection model as the steps show it, and as they fold it."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from django.utils.translation import gettext as _

from engine.network import Network
from labs.kit import Block, Calculation, Cause, CommonCause, Drawing, Quantity, Work, systems
from labs.kit.systems import Slip
from labs.protection.causes import ProtectionCause
from labs.protection.variant import Variant

MODEL_STEP = "model"

_CAUSES: Mapping[Slip, Cause] = {
    Slip.SERIES_AS_PARALLEL: ProtectionCause.SERIES_AS_PARALLEL,
    Slip.SERIES_ADDED: CommonCause.ADDED_PROBABILITIES,
    Slip.PARALLEL_AS_SERIES: ProtectionCause.PARALLEL_AS_SERIES,
    Slip.PARALLEL_NOT_INVERTED: ProtectionCause.PARALLEL_NOT_INVERTED,
    Slip.PARALLEL_ADDED: ProtectionCause.PARALLEL_ADDED,
    Slip.PARALLEL_OF_SUCCESSES: ProtectionCause.PARALLEL_OF_SUCCESSES,
}


def model(work: Work[Variant]) -> Drawing:
    return on_the_model(work, "model", _("The model of detecting and stopping an intruder"))


def model_and_data(work: Work[Variant]) -> list[Block]:
    variant = work.variant
    table = systems.devices_table(variant.stages, r=variant.r, p=variant.p)
    caption = _("The devices' chances of being sound, r, and of reacting when sound, p")
    return [model(work), replace(table, caption=caption)]


def on_the_model(
    work: Work[Variant],
    name: str,
    caption: str,
    failed: Collection[str] = (),
    missed: Collection[str] = (),
) -> Drawing:
    """The student's own model, unless that step was skipped or shown."""
    blocks = work.answers.get(MODEL_STEP, {}).get("model") or work.variant.network.blocks
    return systems.diagram_drawing(name, caption, blocks, failed, missed)


def reliabilities(r: Mapping[str, float]) -> dict[str, Quantity]:
    return systems.quantities("r", _("the chance that the device in the subscript is sound"), r)


def folding(
    model: Network, chances: Mapping[str, Quantity | Calculation], primed: str = ""
) -> systems.Folding:
    meaning = _("the chance that the signal gets through the part “%(part)s”")
    return systems.folding(model, chances, "P", meaning, primed=primed)


def by_cause(slips: Mapping[Slip, float]) -> dict[Cause, float]:
    return {_CAUSES[slip]: value for slip, value in slips.items()}
