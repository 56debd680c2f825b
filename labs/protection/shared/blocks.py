"""Each block's chance s = r·p of passing the signal on, and the E that the student finds by it."""

from collections.abc import Collection

from django.utils.translation import gettext as _

from labs.kit import Calculation, Cell, Number, Quantity, Table, Text, systems
from labs.kit.units import PROBABILITY
from labs.protection.shared import system
from labs.protection.variant import Improvement, Variant

PROTECTION_STEP = "protection"
PROTECTION_BOX = (PROTECTION_STEP, "protection")


def rule() -> Text:
    return Text(
        _("A device passes the signal on if it is sound and reacts, so its block has $s = r p$.")
    )


def chances(variant: Variant) -> dict[str, Quantity]:
    s = {device: variant.r[device] * variant.p[device] for device in variant.devices}
    return systems.quantities("s", _meaning(), s)


def table(variant: Variant, hidden: Collection[str] = ()) -> Table:
    rows: list[list[Cell]] = [
        [
            systems.label(device),
            Number(variant.r[device]),
            Number(variant.p[device]),
            "?" if device in hidden else s.printed(),
        ]
        for device, s in chances(variant).items()
    ]
    caption = _("The blocks' chances of passing the signal on")
    return Table("blocks", caption, [_("Device"), "r", "p", "s"], rows)


def worked(variant: Variant, device: str) -> Calculation:
    r, p = factors(variant, device).values()
    return Calculation(systems.symbol("s", device), _meaning(), r * p, PROBABILITY)


def improved(variant: Variant, offer: Improvement) -> Calculation:
    r, p = (factors(variant, offer.device) | {offer.parameter: new_value(offer)}).values()
    meaning = _("the chance that %(name)s is sound and reacts once it is improved")
    meaning %= {"name": systems.label(offer.device)}
    return Calculation(systems.symbol("s'", offer.device), meaning, r * p, PROBABILITY)


def factors(variant: Variant, device: str) -> dict[str, Quantity]:
    return {
        "r": system.reliabilities(variant.r)[device],
        "p": systems.quantities("p", _("the chance that it reacts when sound"), variant.p)[device],
    }


def new_value(offer: Improvement) -> Quantity:
    symbol = systems.symbol(f"{offer.parameter}'", offer.device)
    return Quantity(symbol, _("the new value from the offer"), offer.value, PROBABILITY)


def protection(symbol: str, meaning: str, value: float) -> Quantity:
    """E in a later step, where the student may use the value that they found themselves."""
    return Quantity(symbol, meaning, value, PROBABILITY, answers=PROTECTION_BOX)


def _meaning() -> str:
    return _("the chance that the device in the subscript is sound and reacts")
