"""The chance that the independent inputs of a priority AND came in order.

If input k has occurred by t with the chance Fₖ(t), the first k have done so in order with the
chance Hₖ(t) = ∫ Hₖ₋₁ dFₖ (Fussell, Aber and Rahl, 1976).
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine._budget import Budget, TooLargeError
from engine._curves import curves, failed_and_not
from engine._diagram import Diagram
from engine.fault_tree._functions import build
from engine.fault_tree._mission import Mission
from engine.fault_tree._model import FaultTree, Gate
from engine.laws import Exponential, Floats
from engine.sampling import Progress

_STEPS, _MAX_POINTS, _MAX_HALVINGS = 50_000, 400_000, 10
_TOLERANCE = 1e-11

_EARLY = np.exp(np.arange(-28.0, 0))
_LATE = np.geomspace(1, 740, 16)
"""Hazards at which the mission is cut into pieces, so that none hides a sharp rise."""


@dataclass(frozen=True)
class Order:
    """A priority AND whose inputs share no events and, once true, stay so."""

    mission: Mission
    diagram: Diagram
    inputs: list[int]
    leaves: list["str | Order"]
    """By their levels in the diagram: events, and the priority ANDs inside."""
    events: frozenset[str]
    """All those under it that are not fixed."""

    @classmethod
    def of(cls, tree: FaultTree, name: str, mission: Mission, progress: Progress) -> "Order | None":
        """None if the gate is not such a one."""
        progress(0)
        under, inputs = tree.under(name), tree.gates[name].inputs
        if any(gate.type in ("not", "xor") for gate in under.values()):
            return None
        gates = {inner: gate for inner, gate in under.items() if gate.type != "priority-and"}
        plain = FaultTree(name, gates | {name: Gate("and", inputs)})
        leaves: dict[str, str | Order] = {}
        events: set[str] = set()
        for leaf in (n for source in inputs for n in plain.walk(source) if n not in plain.gates):
            if leaf not in under:
                leaves[leaf], own = leaf, frozenset(() if mission.is_fixed(leaf) else [leaf])
            elif inner := cls.of(tree, leaf, mission, progress):
                leaves[leaf], own = inner, inner.events
            else:
                return None
            if not events.isdisjoint(own):
                return None
            events |= own
        diagram = Diagram(Budget(lambda _: progress(0), _STEPS))
        functions, names = build(diagram, plain, *inputs)
        tops, by_level = [functions[source] for source in inputs], [leaves[n] for n in names]
        return cls(mission, diagram, tops, by_level, frozenset(events))

    def chance(self, known: Mapping[str, bool]) -> float:
        """Given that all the inputs have occurred, and the ``known`` events have or have not.

        The trapezoid rule over ln t is refined by Romberg's method until its digits settle.
        """
        row: list[float] = []
        for halvings in range(_MAX_HALVINGS + 1):
            if (points := (self._edges.size - 1) << halvings) > _MAX_POINTS:
                break
            places = np.arange(points + 1) / (1 << halvings)
            log_moments = np.interp(places, np.arange(self._edges.size), self._edges)
            in_order, _ = self._curve(np.append(0, np.exp(log_moments)), known)
            before, row = row, [float(in_order[-1])]
            for power, coarse in enumerate(before, 1):
                row.append(row[-1] + (row[-1] - coarse) / (4**power - 1))
            if halvings > 2 and abs(row[-1] - before[-1]) <= _TOLERANCE * row[-1]:
                return min(1.0, row[-1])
        raise TooLargeError("the integral over the order of events does not settle")

    @cached_property
    def _edges(self) -> Floats:
        """Of the pieces, as logarithms of moments."""
        earliest, sharp = -1.0, []
        for event in self.events:
            start, end = self.mission.hazard(event, np.array([0.0, 1.0]))
            hazards = start + np.append(_EARLY * min(end - start, 1), _LATE)
            cuts = np.log(self.mission.moment_at(event, hazards).clip(1e-300, 1))
            earliest = min(earliest, cuts[0])
            if not isinstance(self.mission.laws.get(event), Exponential | None):
                sharp.append(cuts)
        return np.unique(np.concatenate([np.arange(np.floor(earliest), 1), *sharp]))

    def _curve(self, moments: Floats, known: Mapping[str, bool]) -> tuple[Floats, float]:
        """The gate's chance at each moment if all its inputs occur, and the chance that they do."""
        inner = {}
        for level, leaf in enumerate(self.leaves):
            if isinstance(leaf, Order):
                in_order, of_all = leaf._curve(moments, known)
                inner[level] = np.array([in_order * of_all, 1 - in_order * of_all])

        def variable(level: int, part: slice) -> Floats:
            if isinstance(leaf := self.leaves[level], Order):
                return inner[level][:, part]
            return self._event_curve(leaf, moments[part], known.get(leaf))

        in_order, of_all = np.ones(moments.size), 1.0
        for source in self.inputs:
            true, false = curves(self.diagram, [source], variable, moments.size)[0]
            if not true[-1]:
                return np.zeros(moments.size), 0.0
            rises = np.where(true[1:] < 0.5, np.diff(true), -np.diff(false)) / true[-1]
            gains = (in_order[1:] + in_order[:-1]) / 2 * rises
            # Inputs that are true from the start are in order.
            in_order = np.cumsum(np.append(in_order[0] * (true[0] / true[-1]), gains))
            of_all *= true[-1]
        return in_order, of_all

    def _event_curve(self, event: str, moments: Floats, occurs: bool | None) -> Floats:
        if occurs is False:
            return failed_and_not(np.zeros(moments.size))
        hazard = self.mission.hazard(event, moments)
        found = failed_and_not(hazard)
        if occurs:
            found[1] *= -np.expm1(hazard - self.mission.hazard(event, np.ones(1)))
            found /= self.mission.q[event]
        return found
