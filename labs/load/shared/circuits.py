"""A stage solved by hand, at any values of its parameters, as far as one element's load factor."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from engine import load
from labs.kit import Block, Calculation, Number, Quantity, Text
from labs.kit.expressions import Expression, absolute
from labs.kit.units import AMPERE, OHM, PLAIN, VOLT, WATT, Unit
from labs.load.shared import notation
from labs.load.shared.notation import tex


@dataclass(frozen=True)
class Working:
    """``values`` holds the data and the intermediate results by name, and ``blocks`` leads to them.

    ``load`` is the element's power or current, and may be the last of those results.
    """

    values: Mapping[str, Quantity | Calculation]
    blocks: Sequence[Block]
    load: Quantity | Calculation
    factor: Calculation

    @property
    def closing(self) -> list[Block]:
        """The lines that follow the ``blocks``."""
        if isinstance(self.load, Calculation) and self.load not in self.blocks:
            return [self.load, self.factor]
        return [self.factor]


def solve(design: load.Design, element: str, changed: Mapping[str, float] | None = None) -> Working:
    """At nominal values, but for those ``changed``."""
    stage, values = design.stage, design.nominal | dict(changed or {})
    circuit: _Circuit
    if isinstance(stage, load.CommonEmitter | load.EmitterFollower):
        circuit = _TransistorStage(values, stage.model, stage.solve(values).region)
    else:
        circuit = _Amplifier(values)
    working_load = circuit.load_of(element)
    meaning = _("the load factor of %(element)s") % {"element": element}
    ratio = Calculation("K", meaning, working_load / rated_load(design, element))
    return Working(circuit.values, circuit.blocks, working_load, ratio)


def rated_load(design: load.Design, element: str) -> Quantity:
    rating = design.ratings[element]
    if element in design.stage.resistors:
        return Quantity(tex("P_<rated>"), _("the rated power"), rating, WATT)
    return Quantity(tex("I_<rated>"), _("the rated current"), rating, AMPERE)


def greatest_load(design: load.Design, element: str) -> Quantity:
    """Made from K max as the pages print it, so that dividing by the rating gives that back."""
    printed = notation.factor(load.load_ranges(design)[element].max).rounded
    value = Number(float(printed) * design.ratings[element])
    meaning = _("the greatest working load of %(element)s") % {"element": element}
    return Quantity(rf"F(\text{{{element}}})", meaning, value, rated_load(design, element).unit)


def factor_limit(design: load.Design, element: str) -> Quantity:
    value = load.load_limit(design.stage, element)
    return Quantity(tex("K_<limit>"), _("the limit of the load factor"), value)


class _Circuit(ABC):
    def __init__(self) -> None:
        self.values: dict[str, Quantity | Calculation] = {}
        self.blocks: list[Block] = []

    @abstractmethod
    def load_of(self, element: str) -> Quantity | Calculation:
        """Work out whatever this element needs beyond the common part."""

    def _give(self, name: str, symbol: str, meaning: str, value: float, unit: Unit) -> Quantity:
        self.values[name] = given = Quantity(tex(symbol), meaning, value, unit)
        return given

    def _find(
        self, name: str, symbol: str, meaning: str, how: Expression, unit: Unit
    ) -> Calculation:
        self.values[name] = line = Calculation(tex(symbol), meaning, how, unit)
        self.blocks.append(line)
        return line

    def _give_resistors(self, values: Mapping[str, float], meanings: Sequence[str]) -> None:
        for number, meaning in enumerate(meanings, 1):
            self._give(f"R{number}", f"R_{number}", meaning, values[f"R{number}"], OHM)

    @staticmethod
    def _power(resistor: str, how: Expression) -> Calculation:
        meaning = _("the power in %(element)s") % {"element": resistor}
        return Calculation(f"P_{resistor[1:]}", meaning, how, WATT)


class _Amplifier(_Circuit):
    """With its output short of the supply, as it is in every variant."""

    def __init__(self, values: Mapping[str, float]) -> None:
        super().__init__()
        roles = [
            _("the resistance at the input"),
            _("the feedback resistance"),
            _("the resistance of the load"),
        ]
        self._give_resistors(values, roles)
        signal = self._give(
            "input_voltage", "U_<in>", _("the input voltage"), values["input_voltage"], VOLT
        )
        meaning = _("the current through R1 and R2")
        current = self._find("current", "I", meaning, signal / self.values["R1"], AMPERE)
        self._find("output", "U_<out>", _("the output voltage"), -current * self.values["R2"], VOLT)

    def load_of(self, element: str) -> Calculation:
        current, output, r3 = (self.values[name] for name in ("current", "output", "R3"))
        if element == "DA1":
            drawn = current + absolute(output) / r3
            return Calculation(tex("I_<out>"), _("the op-amp's output current"), drawn, AMPERE)
        if element == "R3":
            return self._power(element, output**2 / r3)
        return self._power(element, current**2 * self.values[element])


class _TransistorStage(_Circuit):
    def __init__(
        self, values: Mapping[str, float], model: load.TransistorModel, region: load.Region
    ) -> None:
        super().__init__()
        self._emitter = "R4" if "R4" in values else "R3"
        roles = [_("the divider's upper resistance"), _("the divider's lower resistance")]
        roles += [_("the resistance in the collector's circuit")] if "R4" in values else []
        self._give_resistors(values, [*roles, _("the resistance in the emitter's circuit")])
        supply = self._give("supply", "U", _("the supply voltage"), values["supply"], VOLT)
        self._give("beta", r"\beta", _("the current gain"), values["beta"], PLAIN)
        self._give("drop", "U_<BE>", _("the base–emitter drop"), model.base_drop, VOLT)
        r1, r2 = self.values["R1"], self.values["R2"]
        self._find(
            "source", "E", _("the voltage of the unloaded divider"), supply * r2 / (r1 + r2), VOLT
        )
        self._find(
            "inner", "R_<B>", _("the divider's resistance to the base"), r1 * r2 / (r1 + r2), OHM
        )
        if region == "cut-off":
            self._cut_off()
        elif "R4" in values and model.saturation_drop is not None:
            self._conduct(on_trial=region == "saturation")
            self._check_saturation(model.saturation_drop, region)
        else:
            self._conduct(on_trial=False)

    def load_of(self, element: str) -> Quantity | Calculation:
        v = self.values
        if element == "VT1":
            return v["collector"]
        if element == self._emitter:
            both = v["base"] + v["collector"]
            current = self._find("emitter", "I_<E>", _("the emitter current"), both, AMPERE)
            return self._power(element, current**2 * v[element])
        if element == "R3":
            return self._power(element, v["collector"] ** 2 * v[element])
        sagged = v["source"] - v["base"] * v["inner"]
        at_base = self._find("at-base", "U_<B>", _("the voltage at the base"), sagged, VOLT)
        across = v["supply"] - at_base if element == "R1" else at_base
        return self._power(element, across**2 / v[element])

    def _cut_off(self) -> None:
        text = _(
            "$E$ does not exceed the base–emitter drop, so the transistor is cut off and carries "
            "no current."
        )
        self.blocks.append(Text(text))
        self._give("base", "I_<B>", _("the base current"), 0, AMPERE)
        self._give("collector", "I_<C>", _("the collector current"), 0, AMPERE)

    def _conduct(self, *, on_trial: bool) -> None:
        """The currents of the active region. Those ``on_trial`` turn out not to hold."""
        v, prime = self.values, "'" * on_trial
        of_base = (
            _("the base current, if the transistor were active")
            if on_trial
            else _("the base current")
        )
        of_collector = (
            _("the collector current, if the transistor were active")
            if on_trial
            else _("the collector current")
        )
        drive = (v["source"] - v["drop"]) / (v["inner"] + (1 + v["beta"]) * v[self._emitter])
        base = self._find("base", f"I{prime}_<B>", of_base, drive, AMPERE)
        self._find("collector", f"I{prime}_<C>", of_collector, v["beta"] * base, AMPERE)

    def _check_saturation(self, least: float, region: load.Region) -> None:
        v = self.values
        left = v["supply"] - v["collector"] * v["R3"] - (v["base"] + v["collector"]) * v["R4"]
        self._find("left", "U_<CE>", _("the voltage left for the transistor"), left, VOLT)
        if region == "active":
            text = _(
                "That is not below %(least)s, so the transistor is active and the currents hold."
            )
        else:
            text = _(
                "That is below %(least)s, so the transistor is saturated. The currents must be "
                "found anew."
            )
        self.blocks.append(Text(text % {"least": notation.volts(least)}))
        if region == "saturation":
            self._saturate(least)

    def _saturate(self, least: float) -> None:
        v = self.values
        held = self._give(
            "held", "U_<sat>", _("the voltage across a saturated transistor"), least, VOLT
        )
        drive, room = v["source"] - v["drop"], v["supply"] - held
        balance = (drive / v["inner"] + room / v["R3"]) / (
            1 / v["inner"] + 1 / v["R3"] + 1 / v["R4"]
        )
        at_emitter = self._find(
            "at-emitter", "U_<E>", _("the voltage at the emitter"), balance, VOLT
        )
        self._find(
            "base", "I_<B>", _("the base current"), (drive - at_emitter) / v["inner"], AMPERE
        )
        self._find(
            "collector", "I_<C>", _("the collector current"), (room - at_emitter) / v["R3"], AMPERE
        )
