"""Worked solutions: the probability of a state, and a diagram folded part by part."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from django.utils.translation import gettext as _

from engine.network import Network
from labs.kit.calculations import Address, Calculation, Named, Quantity
from labs.kit.expressions import Expression, Term, product, total
from labs.kit.keys import NumberKey
from labs.kit.systems._parts import Part, parts_of
from labs.kit.systems._slips import Slip, results
from labs.kit.systems._stages import label
from labs.kit.systems._text import symbol
from labs.kit.tolerance import DEFAULT_TOLERANCE
from labs.kit.units import PROBABILITY

Label = Callable[[str], str]


def quantities(
    letter: str, meaning: str, values: Mapping[str, float], label: Label = label
) -> dict[str, Quantity]:
    """A probability of each device, such as its r, ready to stand in a calculation."""
    return {
        device: Quantity(symbol(letter, device, label), meaning, value, PROBABILITY)
        for device, value in values.items()
    }


def gives_away(value: Named, keys: Iterable[NumberKey]) -> bool:
    """Whether a probability or its opposite is nearly a key, and so may not be a checkpoint."""
    disguises = (value.exact, 1 - value.exact)
    return any(
        key.accepts(one, PROBABILITY, 2 * DEFAULT_TOLERANCE) for key in keys for one in disguises
    )


def exactly(count: int, chances: Sequence[Term]) -> Expression:
    """The chance that just ``count`` of these independent events occur: a term for each case."""
    return total(
        product(chance if place in case else 1 - chance for place, chance in enumerate(chances))
        for case in combinations(range(len(chances)), count)
    )


@dataclass(frozen=True)
class StateWorking:
    """``factors`` has the "working" devices' product and the "failed" ones', if both are there."""

    factors: Mapping[str, Calculation]
    whole: Calculation

    @property
    def lines(self) -> list[Calculation]:
        return [*self.factors.values(), self.whole]


def state_working(
    r: Mapping[str, Named], failed: Collection[str], answers: Address | None = None
) -> StateWorking:
    up = product(r[device] for device in r if device not in failed)
    down = product(1 - r[device] for device in r if device in failed)
    factors = {}
    if 0 < len(failed) < len(r):
        factors = {
            "working": Calculation(
                "a", _("the product of the working devices' factors"), up, PROBABILITY
            ),
            "failed": Calculation(
                "b", _("the product of the failed devices' factors"), down, PROBABILITY
            ),
        }
    whole = product(factors.values()) if factors else down if failed else up
    meaning = _("the probability of the state")
    return StateWorking(factors, Calculation("h", meaning, whole, PROBABILITY, answers=answers))


@dataclass(frozen=True)
class Fold:
    """One part's line, from its ``inputs``. A vote's ``cases`` are worked out before it."""

    part: Part
    line: Calculation
    inputs: Sequence[Named]
    cases: Sequence[Calculation] = ()

    @property
    def slips(self) -> dict[Slip, float]:
        found = results(self.part.kind, self.part.k, [*map(float, self.inputs)])
        return {slip: value for slip, value in found.items() if slip}


@dataclass(frozen=True)
class Folding:
    """The parts from the innermost out. The last is the whole diagram."""

    folds: Sequence[Fold]

    @property
    def whole(self) -> Calculation:
        return self.folds[-1].line

    @property
    def lines(self) -> list[Calculation]:
        return [line for fold in self.folds for line in (*fold.cases, fold.line)]

    @property
    def slips(self) -> dict[Slip, float]:
        """What the whole comes to when one slip is made wherever it can be."""
        possible = {slip for fold in self.folds for slip in fold.slips}
        return {slip: self._with(slip) for slip in Slip if slip in possible}

    @property
    def unfinished(self) -> list[float]:
        """What one has on stopping a line short of the whole: the values of its largest parts."""
        lines = [fold.line for fold in self.folds]
        return [float(part) for part in self.folds[-1].inputs if part in lines and part.exact]

    def has(self, kind: str) -> bool:
        """Whether some part is a "series", a "parallel", a "vote" or a "pivot"."""
        return any(fold.part.kind == kind for fold in self.folds)

    def named(self, symbol: str, meaning: str, answers: Address | None = None) -> "Folding":
        """The same, with a symbol and a meaning of its own for the whole."""
        *inner, last = self.folds
        line = replace(last.line, symbol=symbol, meaning=meaning, answers=answers)
        return Folding([*inner, replace(last, line=line)])

    def _with(self, slip: Slip) -> float:
        known: dict[Named, float] = {}
        for fold in self.folds:
            inputs = [known.get(source, float(source)) for source in fold.inputs]
            found = results(fold.part.kind, fold.part.k, inputs)
            known[fold.line] = found.get(slip, found[None])
        return known[self.whole]


def folding(
    network: Network,
    chances: Mapping[str, Named],
    letter: str,
    meaning: str,
    *,
    label: Label = label,
    primed: str = "",
) -> Folding:
    """Work out the chance that any diagram conducts, as one would by hand.

    The parts' symbols are ``letter`` with numbers, and ``meaning`` has ``%(part)s`` for a part in
    words. Those with the device ``primed`` in them get a prime, to tell a changed value by.
    """
    whole = parts_of(network, tuple(chances))
    folder = _Folder(whole, chances, letter, meaning, label, primed)
    folder.fold(whole)
    return Folding(folder.folds)


class _Folder:
    def __init__(
        self,
        whole: Part,
        chances: Mapping[str, Named],
        letter: str,
        meaning: str,
        label: Label,
        primed: str,
    ) -> None:
        self.folds: list[Fold] = []
        self._letter, self._meaning, self._label, self._primed = letter, meaning, label, primed
        self._known: dict[Part, Named] = {
            Part("device", (device,)): chance for device, chance in chances.items()
        }
        self._has_one_pivot = [part.kind for part, _depth in whole.walk()].count("pivot") == 1
        self._count = 0

    def fold(self, part: Part, index: str = "", given: str = "") -> Calculation:
        """Add the part's line, after those that it needs. ``given`` is the case that it is for."""
        if part.kind == "device":
            part = Part("series", part.devices, (part,))
        inputs = self._cases_of(part) if part.kind == "pivot" else [*map(self._value, part.parts)]
        cases: list[Calculation] = []
        if part.kind == "series":
            expression = product(inputs)
        elif part.kind == "parallel":
            expression = 1 - product(1 - chance for chance in inputs)
        elif part.kind == "vote":
            cases, expression = self._vote(part, inputs)
        else:
            device, up, down = inputs
            expression = device * up + (1 - device) * down
        meaning = self._meaning % {"part": self._in_words(part)} + (f", {given}" if given else "")
        line = Calculation(self._symbol(part, index), meaning, expression, PROBABILITY)
        self.folds.append(Fold(part, line, inputs, cases))
        return line

    def _value(self, part: Part) -> Named:
        if part not in self._known:
            self._known[part] = self.fold(part)
        return self._known[part]

    def _cases_of(self, pivot: Part) -> list[Named]:
        device, up, down = pivot.parts
        name = {"name": self._in_words(device)}
        plus, minus = ("+", "-") if self._has_one_pivot else ("", "")
        return [
            self._value(device),
            self.fold(up, plus, _("which is left when %(name)s works") % name),
            self.fold(down, minus, _("which is left when %(name)s has failed") % name),
        ]

    def _vote(self, part: Part, inputs: list[Named]) -> tuple[list[Calculation], Expression]:
        """By the cases in which it works, or by those in which it fails if they are fewer."""
        enough, too_few = range(len(inputs), part.k - 1, -1), range(part.k)
        counts = min(enough, too_few, key=len)
        meaning = _("the chance that, of %(names)s, the working ones number exactly %(count)s")
        names = ", ".join(map(self._label, part.devices))
        cases = [
            Calculation(
                self._symbol(part),
                meaning % {"names": names, "count": count},
                exactly(count, inputs),
                PROBABILITY,
            )
            for count in counts
        ]
        return cases, total(cases) if counts is enough else 1 - total(cases)

    def _symbol(self, part: Part, index: str = "") -> str:
        self._count += not index
        prime = "'" if self._primed in part.devices else ""
        return f"{self._letter}{prime}_{{{index or self._count}}}"

    def _in_words(self, part: Part) -> str:
        names = ", ".join(map(self._label, part.devices))
        if part.kind == "vote":
            return _("%(k)s of %(names)s") % {"k": part.k, "names": names}
        if part.kind in ("device", "pivot"):
            return names
        word = _("and") if part.kind == "series" else _("or")
        inner = (f"({self._in_words(p)})" if p.parts else self._in_words(p) for p in part.parts)
        return f" {word} ".join(inner)
