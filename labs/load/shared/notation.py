"""How the lab writes its symbols, values and regions."""

import re

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from engine import load
from labs.kit import Formula, Number
from labs.kit.schematics import ohms
from labs.kit.units import VOLT, WATT

GREATEST_FACTOR = r"K_{\text{max}}"


def volts(value: float) -> str:
    return f"{Number(value, 4)}\u00a0{VOLT.symbol}"


def symbol(parameter: str) -> str:
    symbols = {"supply": "U", "beta": "β", "input_voltage": pgettext("symbol", "Uin")}
    return symbols.get(parameter, parameter)


def parameter_value(parameter: str, value: float) -> str:
    if parameter == "beta":
        return str(Number(value, 4))
    if parameter in ("supply", "input_voltage"):
        return volts(value)
    return ohms(float(Number(value, 4).rounded))


def rating(stage: load.Stage, element: str, value: float) -> str:
    if element in stage.resistors:
        return f"{Number(value)}\u00a0{WATT.symbol}"
    return f"{Number(1000 * value)}\u00a0{pgettext('unit', 'mA')}"


def factor(value: float) -> Number:
    return Number(value, 4)


def region(name: load.Region) -> str:
    return {
        "cut-off": pgettext("region", "cut-off"),
        "active": pgettext("region", "active"),
        "saturation": pgettext("region", "saturation"),
    }[name]


def region_sentence(point: load.OperatingPoint) -> str:
    """Names the region, and owns up where the simplified model gives an impossible voltage."""
    text = _("The stage's region: %(region)s.") % {"region": region(point.region)}
    if point.voltages.get("collector", 0) < point.voltages.get("emitter", 0):
        text += " " + _(
            "The simplified model puts the collector below the emitter here: a real transistor "
            "would saturate."
        )
    return text


def tex(latex: str) -> str:
    """A subscript in angle brackets is a word's initial, and follows the reader's language."""
    subscripts = {
        "B": pgettext("subscript: base", "B"),
        "C": pgettext("subscript: collector", "C"),
        "E": pgettext("subscript: emitter", "E"),
        "BE": pgettext("subscript: base-emitter", "BE"),
        "CE": pgettext("subscript: collector-emitter", "CE"),
        "in": pgettext("subscript: input", "in"),
        "out": pgettext("subscript: output", "out"),
        "limit": pgettext("subscript: limit", "limit"),
        "needed": pgettext("subscript: needed", "needed"),
        "sat": pgettext("subscript: saturation", "sat"),
        "new": pgettext("subscript: new", "new"),
        "rated": pgettext("subscript: rated", "rated"),
    }
    return re.sub(r"<(\w+)>", lambda m: rf"{{\text{{{subscripts[m[1]]}}}}}", latex)


def formula(latex: str) -> Formula:
    return Formula(tex(latex))
