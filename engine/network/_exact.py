"""Exact figures from the decision diagram of a network's structure function."""

from collections.abc import Mapping, Sequence

from engine._budget import Budget, bounded_depth
from engine._diagram import FALSE, Diagram
from engine._minimal_sets import MinimalSets
from engine._probabilities import probabilities_of
from engine.network._model import Network
from engine.network._structure import conducts, sweep
from engine.sampling import Progress, no_progress


def reliability(
    network: Network, r: Mapping[str, float], progress: Progress = no_progress
) -> float:
    """The chance that the network conducts, when each device works with its chance in ``r``.

    >>> pair = Network("a", "b", (("A", "a", "b"), ("B", "a", "b")))
    >>> reliability(pair, {"A": 0.5, "B": 0.75})
    0.875
    """
    return _chance(network, r, True, progress)


def unreliability(
    network: Network, r: Mapping[str, float], progress: Progress = no_progress
) -> float:
    """The chance that it does not, summed directly so that a tiny one keeps its digits."""
    return _chance(network, r, False, progress)


def effectiveness(
    network: Network,
    r: Mapping[str, float],
    p: Mapping[str, float],
    progress: Progress = no_progress,
) -> float:
    """The chance that a signal passes, when a working device handles it with its chance in ``p``.

    This is the sum over all states of a state's probability times its own chance to pass it.
    """
    devices = network.devices
    pairs = zip(probabilities_of(devices, r, "r"), probabilities_of(devices, p, "p"), strict=True)
    passes = dict(zip(devices, (works * handles for works, handles in pairs), strict=True))
    return _chance(network, passes, True, progress)


def working_state_count(network: Network, progress: Progress = no_progress) -> int:
    """In how many of the 2ⁿ states of its devices the network conducts."""
    diagram, f, order = compiled(network, progress)
    return diagram.solution_count(f, len(order))


def minimal_path_sets(network: Network, progress: Progress = no_progress) -> list[frozenset[str]]:
    """The least sets of working devices that are enough, smallest first."""
    sets, order = _minimal(network, True, progress)
    return sets.listed(order)


def minimal_cut_sets(network: Network, progress: Progress = no_progress) -> list[frozenset[str]]:
    """The least sets of failed devices that stop the network, smallest first."""
    sets, order = _minimal(network, False, progress)
    return sets.listed(order)


def minimal_path_count(network: Network, progress: Progress = no_progress) -> int:
    """The number of minimal path sets, found without listing them."""
    return _minimal(network, True, progress)[0].count()


def minimal_cut_count(network: Network, progress: Progress = no_progress) -> int:
    """The number of minimal cut sets, found without listing them."""
    return _minimal(network, False, progress)[0].count()


def counterexample(first: Network, second: Network) -> frozenset[str] | None:
    """A smallest set of failed devices under which just one conducts; None if there is none.

    >>> series = Network("a", "b", (("A", "a", "m"), ("B", "m", "b")))
    >>> counterexample(series, Network("a", "b", (("A", "a", "b"),)))
    frozenset({'B'})
    """
    order = tuple(dict.fromkeys(sweep(first)[0] + sweep(second)[0]))
    diagram = Diagram()
    with bounded_depth():
        differ = diagram.differ(_build(diagram, first, order), _build(diagram, second, order))
    failed = diagram.smallest_solution(differ, value=False)
    return None if failed is None else frozenset(order[level] for level in failed)


def _chance(network: Network, r: Mapping[str, float], of: bool, progress: Progress) -> float:
    diagram, f, order = compiled(network, progress)
    works = probabilities_of(order, r, "r")
    return diagram.probabilities([f], works, [1 - chance for chance in works], of)[f]


def _minimal(
    network: Network, value: bool, progress: Progress
) -> tuple[MinimalSets, Sequence[str]]:
    diagram, f, order = compiled(network, progress)
    with bounded_depth():
        return MinimalSets(diagram, f, diagram.budget, value), order


def compiled(network: Network, progress: Progress) -> tuple[Diagram, int, Sequence[str]]:
    """A diagram, the function in it that the network conducts, and the devices by their levels."""
    diagram, order = Diagram(Budget(progress)), sweep(network)[0]
    with bounded_depth():
        return diagram, _build(diagram, network, order), order


def _build(diagram: Diagram, network: Network, order: Sequence[str]) -> int:
    working = {device: diagram.variable(level) for level, device in enumerate(order)}

    def both(f: int, g: int) -> int:
        diagram.budget.spend()
        return diagram.both(f, g)

    return conducts(network, working, both, diagram.either, FALSE, sweep(network)[1])
