"""Gates, and the trees that they make."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

GATE_TYPES = ("and", "or", "not", "xor", "atleast", "inhibit", "priority-and")

_COHERENT = ("and", "or", "atleast", "inhibit")
_EXACT_INPUTS = {"not": 1, "inhibit": 2}
_LEAST_INPUTS = {"xor": 2, "priority-and": 2}


class LoopError(ValueError):
    """Each of ``gates`` takes the next as an input, and the last takes the first."""

    def __init__(self, gates: Iterable[str]) -> None:
        self.gates = tuple(gates)
        super().__init__(self.gates)

    def __str__(self) -> str:
        return f"gates form a loop: {', '.join(map(repr, self.gates))}"


@dataclass(frozen=True)
class Gate:
    """``xor`` is exactly one input, ``atleast`` is k or more, and ``inhibit`` is an AND of two.

    ``priority-and`` needs all its inputs, none of them later than the one to its right.
    """

    type: str
    inputs: tuple[str, ...]
    k: int | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "inputs", tuple(self.inputs))


@dataclass(frozen=True)
class FaultTree:
    """An input that is not a gate's name is a basic event.

    >>> FaultTree("T", {"T": Gate("or", ("G", "C")), "G": Gate("and", ("A", "B"))}).events
    ('A', 'B', 'C')
    """

    top: str
    gates: Mapping[str, Gate]

    def __post_init__(self) -> None:
        object.__setattr__(self, "gates", dict(self.gates))
        if self.top not in self.gates:
            raise ValueError(f"the top must be one of the gates, not {self.top!r}")
        _ = self.events
        for name, gate in self.gates.items():
            _check(name, gate)

    def __hash__(self) -> int:
        return hash((self.top, frozenset(self.gates.items())))

    @cached_property
    def events(self) -> tuple[str, ...]:
        """The basic events, left to right under the top, and then those of any other gates."""
        return tuple(name for name in self.walk(self.top, *self.gates) if name not in self.gates)

    @property
    def coherent(self) -> bool:
        """Whether the top has only AND, OR, inhibit and voting gates, as cut sets require."""
        return all(gate.type in _COHERENT for gate in self.under(self.top).values())

    def under(self, *roots: str) -> dict[str, Gate]:
        """These gates and those that they depend on, each after its inputs."""
        return {name: self.gates[name] for name in self.walk(*roots) if name in self.gates}

    def walk(self, *roots: str) -> list[str]:
        """These gates and the gates and events that they depend on, each after its inputs."""
        done: dict[str, None] = {}
        path: dict[str, None] = {}
        waiting = [iter(roots)]
        while waiting:
            for name in waiting[-1]:
                if name in path:
                    names = list(path)
                    raise LoopError(names[names.index(name) :])
                if name in self.gates and name not in done:
                    path[name] = None
                    waiting.append(iter(self.gates[name].inputs))
                    break
                done[name] = None
            else:
                waiting.pop()
                if path:
                    done[path.popitem()[0]] = None
        return list(done)


def threshold(gate: Gate) -> int:
    """How many inputs must have occurred, for any gate but NOT and exclusive OR."""
    return gate.k or (1 if gate.type == "or" else len(gate.inputs))


def _check(name: str, gate: Gate) -> None:
    count = len(gate.inputs)
    if gate.type not in GATE_TYPES:
        raise ValueError(f"the type of {name!r} must be one of {GATE_TYPES}, not {gate.type!r}")
    if count != (needed := _EXACT_INPUTS.get(gate.type, count)):
        raise ValueError(f"the inputs of {name!r} must number {needed}, not {count}")
    if count < (needed := _LEAST_INPUTS.get(gate.type, 1)):
        raise ValueError(f"the inputs of {name!r} must number at least {needed}, not {count}")
    if gate.type != "atleast":
        if gate.k is not None:
            raise ValueError(f"{name!r} is not a voting gate, so k must be None, not {gate.k!r}")
    elif not isinstance(gate.k, int) or not 1 <= gate.k <= count:
        raise ValueError(f"k of {name!r} must be from 1 to {count}, not {gate.k!r}")
