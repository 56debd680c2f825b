"""The working of the built-in amplifiers, and the slips that each invites."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from django.utils.translation import gettext as _

from labs.kit import Calculation, Checkpoint, Hint
from labs.kit.expressions import Expression, product, total
from labs.tolerance.causes import ToleranceCause
from labs.tolerance.steps.gain_working import Values, Working, worked


class OneStage(Working):
    def work_out(self, x: Values) -> list[Calculation]:
        meaning = _("the input resistance of the transistor")
        base = worked("r", meaning, x["rb"] + x["β"] * (x["re"] + x["R4"]), in_ohms=True)
        meaning = _("the input resistance of the stage, with its divider")
        entry = _in_parallel("R_I", meaning, x["R1"], x["R2"], base)
        load = _in_parallel("R_L", _("the load of the stage"), x["R3"], x["RN"])
        gain = (entry / (x["R5"] + entry)) * (x["β"] * load / base)
        return [base, entry, load, worked("K", _("the output"), gain)]

    def first_move(self) -> Hint:
        text = _("Write every resistance in ohms, and begin at the transistor's input.")
        return Hint(text, [self.lines[0].begun()])

    def checkpoints(self) -> dict[str, Checkpoint]:
        base, entry, load, _gain = self.lines
        return {
            "base": Checkpoint(base),
            "input": Checkpoint(entry, {ToleranceCause.CONDUCTANCE: 1 / float(entry)}),
            "load": Checkpoint(load, {ToleranceCause.CONDUCTANCE: 1 / float(load)}),
        }

    @property
    def slope_meaning(self) -> str:
        return _("the change of the output per ohm")


class TwoStage(Working):
    def work_out(self, x: Values) -> list[Calculation]:
        def input_resistance(n: int, emitter: str) -> Calculation:
            meaning = _("the input resistance of stage %(number)s") % {"number": n}
            value = x[f"rb{n}"] + x[f"β{n}"] * (x[f"re{n}"] + x[emitter])
            return worked(f"r_{n}", meaning, value, in_ohms=True)

        def load(n: int, *parallel: Expression) -> Calculation:
            meaning = _("the load of stage %(number)s") % {"number": n}
            return _in_parallel(f"R_{{L{n}}}", meaning, *parallel)

        r1, r2 = input_resistance(1, "R4"), input_resistance(2, "R8")
        first, second = load(1, x["R3"], x["R5"], x["R6"], r2), load(2, x["R7"], x["RN"])
        gain = (x["β1"] * first / r1) * (x["β2"] * second / r2)
        return [r1, r2, first, second, worked("K", _("the output"), gain)]

    def first_move(self) -> Hint:
        text = _(
            "Write every resistance in ohms, and begin with the input resistances of the two "
            "stages. The loads come next, and the output last."
        )
        return Hint(text, [line.begun() for line in self.lines[:2]])

    def checkpoints(self) -> dict[str, Checkpoint]:
        r1, r2, first, second, _gain = self.lines
        wrong_first = {
            ToleranceCause.CONDUCTANCE: 1 / float(first),
            ToleranceCause.NEXT_STAGE_LEFT_OUT: self._first_load_alone,
        }
        return {
            "input-1": Checkpoint(r1),
            "input-2": Checkpoint(r2),
            "load-1": Checkpoint(first, wrong_first),
            "load-2": Checkpoint(second, {ToleranceCause.CONDUCTANCE: 1 / float(second)}),
        }

    @property
    def slope_meaning(self) -> str:
        return _("the change of the output per ohm")

    def wrong_outputs(self) -> dict[ToleranceCause, float]:
        x, (r1, r2, first, second, gain) = self.circuit.nominals, map(float, self.lines)
        as_printed = {name: value / 1000 for name, value in x.items() if value >= 1000}
        return {
            ToleranceCause.MIXED_UNITS: self.output_with(as_printed),
            ToleranceCause.NEXT_STAGE_LEFT_OUT: gain * self._first_load_alone / first,
            ToleranceCause.STAGES_ADDED: x["β1"] * first / r1 + x["β2"] * second / r2,
        }

    @property
    def _first_load_alone(self) -> float:
        return 1 / sum(1 / self.circuit.nominals[name] for name in ("R3", "R5", "R6"))


class GainControl(Working):
    """A polynomial is easier to differentiate than to work out twice."""

    _CONSTANT = 43
    _SINGLE: Mapping[str, float] = {"R2": -4.23, "R4": 4.7, "R5": -24.4, "R6": -1}
    _PAIRS: Mapping[tuple[str, str], float] = {
        ("R2", "R4"): 1.5, ("R2", "R5"): 3.7, ("R2", "R6"): -0.1,
        ("R4", "R5"): -10, ("R4", "R6"): 0.7, ("R5", "R6"): 0.67,
    }  # fmt: skip

    def work_out(self, x: Values) -> list[Calculation]:
        singles = _polynomial([(factor, [x[name]]) for name, factor in self._SINGLE.items()])
        pairs = _polynomial([(factor, [x[a], x[b]]) for (a, b), factor in self._PAIRS.items()])
        first = worked("S_1", _("the sum of the terms with one resistance"), singles)
        second = worked("S_2", _("the sum of the terms with two resistances"), pairs)
        return [first, second, worked("K", _("the output"), self._CONSTANT + first + second)]

    @cached_property
    def slope_lines(self) -> list[Calculation]:
        terms: list[tuple[float, Sequence[Expression]]] = [(self._SINGLE[self.asked], [])]
        terms += [
            (factor, [self.values[name] for name in pair if name != self.asked])
            for pair, factor in self._PAIRS.items()
            if self.asked in pair
        ]
        name = rf"\frac{{\partial K}}{{\partial {self.parameter.symbol}}}"
        return [Calculation(name, self.slope_meaning, _polynomial(terms))]

    def first_move(self) -> Hint:
        text = _(
            "Write all four resistances in kilohms, and take the polynomial in parts. Begin with "
            "the terms that have one resistance each."
        )
        return Hint(text, [self.lines[0].begun()])

    def slope_move(self) -> Hint:
        text = _(
            "For the derivative, keep only the terms that hold $%(name)s$, and strike it out of "
            "each. Then multiply the sum by $%(name)s$ and divide by $K$."
        ) % {"name": self.parameter.symbol}
        return Hint(text, [self.slope_lines[0].begun()], theory="influence")

    def checkpoints(self) -> dict[str, Checkpoint]:
        in_ohms = replace(self.values["R5"], value=1000 * self.circuit.nominals["R5"])
        wrong = self.work_out({**self.values, "R5": in_ohms})
        return {
            name: Checkpoint(self.lines[n], {ToleranceCause.MIXED_UNITS: float(wrong[n])})
            for n, name in enumerate(("singles", "pairs"))
        }

    @property
    def slope_meaning(self) -> str:
        return _("the change of the output per kilohm")

    def wrong_outputs(self) -> dict[ToleranceCause, float]:
        # R5 alone is below a kilohm, so the table gives it in ohms.
        return {
            ToleranceCause.MIXED_UNITS: self.output_with(
                {"R5": 1000 * self.circuit.nominals["R5"]}
            ),
            ToleranceCause.PRODUCTS_LEFT_OUT: self._CONSTANT + float(self.lines[0]),
        }

    def wrong_slopes(self) -> dict[ToleranceCause, float]:
        return {ToleranceCause.PRODUCTS_LEFT_OUT: self._SINGLE[self.asked]}


def _in_parallel(symbol: str, meaning: str, *resistances: Expression) -> Calculation:
    return worked(symbol, meaning, 1 / total(1 / r for r in resistances), in_ohms=True)


def _polynomial(terms: Sequence[tuple[float, Sequence[Expression]]]) -> Expression:
    """From each term's coefficient and its other factors, with signs as they are written."""

    def term(coefficient: float, factors: Sequence[Expression]) -> Expression:
        return product(factors if coefficient == 1 else [coefficient, *factors])

    found = term(*terms[0])
    for coefficient, factors in terms[1:]:
        size = term(abs(coefficient), factors)
        found = found + size if coefficient > 0 else found - size
    return found
