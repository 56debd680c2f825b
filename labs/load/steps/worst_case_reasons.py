"""Why each parameter stands where it does in an element's worst case."""

from collections.abc import Mapping

from django.utils.translation import gettext as _

from engine import load
from labs.kit import Block, Text
from labs.load.shared import notation
from labs.load.shared.corner_field import NEAR_ENOUGH

_Reasons = dict[tuple[str, bool], str]
"""By the parameter, and by whether it is at its high limit."""


def reasons(
    stage: load.Stage, element: str, worst: load.Corner, turned: Mapping[str, float]
) -> list[Block]:
    """``turned`` holds the load factor with each parameter alone moved to its other limit."""
    enough = (1 - NEAR_ENOUGH) * worst.load_factors[element]
    slight = [name for name in stage.parameters if turned[name] >= enough]
    known = _of_stage(stage, element) | _of_own_resistance(element)
    unusual = _("Saturation decides this one, so the two limits are compared by calculation.")
    items = []
    for name in (name for name in stage.parameters if name not in slight):
        is_high = name in worst.high
        side = (
            _("%(parameter)s is at its high limit.")
            if is_high
            else _("%(parameter)s is at its low limit.")
        )
        side %= {"parameter": notation.symbol(name)}
        items.append(f"- {side} {known.get((name, is_high), unusual)}")
    if slight:
        text = _("The load depends little or not at all on %(parameters)s.")
        items.append("- " + text % {"parameters": ", ".join(map(notation.symbol, slight))})
    return [Text("\n".join(items))]


def _of_own_resistance(element: str) -> _Reasons:
    return {
        (element, True): _(
            "The circuit mostly fixes this resistor's current, so its power grows with its "
            "resistance."
        ),
        (element, False): _(
            "The circuit mostly fixes this resistor's voltage, so its power grows as its "
            "resistance falls."
        ),
    }


def _of_stage(stage: load.Stage, element: str) -> _Reasons:
    if isinstance(stage, load.InvertingAmplifier):
        return {
            ("input_voltage", True): _("Every current in the stage is proportional to it."),
            ("R1", False): _("The same input voltage then drives a greater current."),
            ("R2", True): _("The same current then gives a greater output voltage."),
            ("R3", False): _(
                "The same output voltage then drives a greater current through the load."
            ),
        }
    emitter = stage.resistors[-1]
    supply = {("supply", True): _("The stage's voltages and currents grow with the supply.")}
    if element == "R1":
        more = _("The base then takes more current, which flows through R1.")
        lower = _("The base's voltage falls, which leaves more of the supply across R1.")
        return supply | {("R2", False): lower, (emitter, False): more, ("beta", False): more}
    if element == "R2":
        less = _(
            "The base then takes less current from the divider, so the voltage across R2 sags less."
        )
        higher = _("More of the supply is then left across R2.")
        return supply | {("R1", False): higher, (emitter, True): less, ("beta", True): less}
    opens = _("The divider's voltage $E$ rises, and with it the transistor's currents.")
    return supply | {
        ("R1", False): opens,
        ("R2", True): opens,
        (emitter, False): _("The same voltage at the emitter then drives a greater current."),
        ("beta", True): _("The transistor then draws a greater current from the same divider."),
    }
