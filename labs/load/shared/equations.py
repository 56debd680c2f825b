"""The stages' equations, as the student is given them."""

from django.utils.translation import gettext as _

from engine import load
from labs.kit import Block, Formula, Number, Text
from labs.load.shared import notation
from labs.load.shared.notation import formula, tex


def equations(stage: load.Stage) -> list[Block]:
    """From the parameters to the load of every element."""
    if isinstance(stage, load.CommonEmitter | load.EmitterFollower):
        return _transistor_stage(stage)
    return _amplifier()


def load_formula(stage: load.Stage, element: str) -> Formula:
    """One element's power or current."""
    return formula(_loads(stage)[element])


def _loads(stage: load.Stage) -> dict[str, str]:
    if isinstance(stage, load.InvertingAmplifier):
        return {
            "R1": "P_1 = I^2 R_1",
            "R2": "P_2 = I^2 R_2",
            "R3": r"P_3 = \frac{U_<out>^2}{R_3}",
            "DA1": r"I_<out> = I + \frac{I R_2}{R_3}",
        }
    emitter = len(stage.resistors)
    return {
        "R1": r"P_1 = \frac{(U - U_<B>)^2}{R_1}",
        "R2": r"P_2 = \frac{U_<B>^2}{R_2}",
        **({"R3": "P_3 = I_<C>^2 R_3"} if isinstance(stage, load.CommonEmitter) else {}),
        f"R{emitter}": f"P_{emitter} = I_<E>^2 R_{emitter}",
        "VT1": rf"I_<C> = \beta\, \frac{{E - U_<BE>}}{{R_<B> + (1 + \beta) R_{emitter}}}",
    }


def _powers(stage: load.Stage) -> Formula:
    return formula(r", \quad ".join(_loads(stage)[name] for name in stage.resistors))


def _transistor_stage(stage: load.CommonEmitter | load.EmitterFollower) -> list[Block]:
    divider = _(
        "To the base, the divider R1, R2 is a source of voltage $E$ with the resistance "
        r"$R_{\text{B}}$. It sets the base current $I_{\text{B}}$ and the collector current "
        r"$I_{\text{C}}$. The supply $U$ and the base–emitter drop $U_{\text{BE}}$ are in the "
        "table."
    )
    powers = _(
        r"Then find the emitter current $I_{\text{E}}$, the voltage at the base $U_{\text{B}}$ "
        "and the power $P$ in the resistor, whose number is the subscript."
    )
    return [
        Text(divider),
        formula(r"E = \frac{U R_2}{R_1 + R_2}, \quad R_<B> = \frac{R_1 R_2}{R_1 + R_2}"),
        formula(
            rf"I_<B> = \frac{{E - U_<BE>}}{{R_<B> + (1 + \beta) R_{len(stage.resistors)}}}, \quad "
            r"I_<C> = \beta I_<B>"
        ),
        *_regions(stage),
        Text(powers),
        formula(r"I_<E> = I_<B> + I_<C>, \quad U_<B> = E - I_<B> R_<B>"),
        _powers(stage),
    ]


def _regions(stage: load.CommonEmitter | load.EmitterFollower) -> list[Block]:
    drop = stage.model.saturation_drop
    if drop is None:
        return [Text(_("In the simplified model these hold always: ignore saturation."))]
    cut_off = _("If %(condition)s, the transistor is cut off: both currents are 0.")
    cut_off %= {"condition": tex(r"$E \le U_<BE>$")}
    if isinstance(stage, load.EmitterFollower):
        return [Text(cut_off)]
    check = _("Otherwise check the voltage left between its collector and its emitter.")
    saturation = _(
        "If that is below %(drop)s, the transistor is saturated and holds %(drop)s. Only then, "
        r"find the voltage at the emitter $U_{\text{E}}$, and from it both currents anew."
    )
    room = f"U - {Number(drop).tex}"
    return [
        Text(f"{cut_off} {check}"),
        formula("U_<CE> = U - I_<C> R_3 - (I_<B> + I_<C>) R_4"),
        Text(saturation % {"drop": notation.volts(drop)}),
        formula(rf"U_<E> = \frac{{(E - U_<BE>)/R_<B> + ({room})/R_3}}{{1/R_<B> + 1/R_3 + 1/R_4}}"),
        formula(
            r"I_<B> = \frac{E - U_<BE> - U_<E>}{R_<B>}, \quad "
            rf"I_<C> = \frac{{{room} - U_<E>}}{{R_3}}"
        ),
    ]


def _amplifier() -> list[Block]:
    stage = load.InvertingAmplifier()
    text = _(
        "The operational amplifier (op-amp) is ideal, but its output stays at least %(headroom)s "
        r"short of the supply. The input voltage $U_{\text{in}}$ drives one current $I$ through R1 "
        r"and R2, which sets the output voltage $U_{\text{out}}$."
    )
    loads = _(
        "The load of a resistor is its power $P$, and that of the op-amp is its output current "
        r"$I_{\text{out}}$."
    )
    return [
        Text(text % {"headroom": notation.volts(stage.headroom)}),
        formula(r"I = \frac{U_<in>}{R_1}, \quad U_<out> = -I R_2"),
        Text(loads),
        _powers(stage),
        load_formula(stage, "DA1"),
    ]
