"""The probabilities of the top event and of every gate."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from engine._intervals import wilson
from engine.fault_tree._exact import gate_probabilities
from engine.fault_tree._independent import without_independent_order
from engine.fault_tree._mission import Events, Mission
from engine.fault_tree._model import FaultTree
from engine.fault_tree._priority import without_order
from engine.fault_tree._rare import FEW_HITS, Estimate, estimate
from engine.fault_tree._simulation import simulate
from engine.sampling import Progress, no_progress, part_of

RUNS = 100_000

_MOST_ALONE, _FEWEST_RUNS = 50, 4000
"""Gates that get a simulation of their own, and the missions of each. Any others share one."""


@dataclass(frozen=True)
class Solution:
    probability: float
    gates: dict[str, float]
    method: str
    """``exact``, or ``simulation`` if any of these figures is simulated."""
    interval: tuple[float, float] | None = None
    """The 95 % confidence interval of ``probability``, if that is simulated."""
    doubtful: tuple[str, ...] = ()
    """The gates whose figures, and the top's interval, rest on too few missions to be trusted."""


def probability(tree: FaultTree, q: Mapping[str, float], progress: Progress = no_progress) -> float:
    """The top event's probability, for independent basic events with the probabilities ``q``.

    >>> from engine.fault_tree import Gate
    >>> gates = {"L": Gate("and", ("A", "B")), "R": Gate("and", ("A", "C"))}
    >>> tree = FaultTree("T", gates | {"T": Gate("or", ("L", "R"))})
    >>> round(probability(tree, {"A": 0.1, "B": 0.1, "C": 0.1}), 12)
    0.019
    """
    return solve(tree, q, every_gate=False, progress=progress).probability


def solve(
    tree: FaultTree,
    q: Events,
    *,
    time: float | None = None,
    seed: int = 0,
    runs: int = RUNS,
    every_gate: bool = True,
    plain_simulation: bool = False,
    progress: Progress = no_progress,
) -> Solution:
    """The probability of every gate, or of the top alone, which is quicker on a large tree.

    An event may have a law in place of a probability, given the mission's ``time``.

    A priority AND is exact when its inputs share no events and have no negation. Otherwise it and
    the gates above it are simulated in ``runs`` missions, by a method that suits rare events.
    ``plain_simulation`` is the textbook's way: only a priority AND of basic events is exact, and
    the rest are counted in missions as they come, so that a rare gate may get 0.
    """
    if runs < 1:
        raise ValueError(f"runs must be at least 1, not {runs!r}")
    wanted = list(tree.gates) if every_gate else [tree.top]
    if not every_gate and len(needed := tree.under(tree.top)) < len(tree.gates):
        tree = FaultTree(tree.top, needed)
    mission = Mission.of(tree.events, q, time)
    if plain_simulation:
        tree, chances, dynamic = without_order(tree, mission.q, mission.laws)
        mission = replace(mission, q=chances)
    else:
        tree, mission, dynamic = without_independent_order(tree, mission, progress)
    if not dynamic:
        found = gate_probabilities(tree, mission.q, wanted, progress)
        return Solution(found[tree.top], found, "exact")

    for name, gate in tree.under(*tree.gates).items():
        if not dynamic.isdisjoint(gate.inputs):
            dynamic.add(name)
    found = gate_probabilities(tree, mission.q, [n for n in wanted if n not in dynamic], progress)
    rest = [name for name in wanted if name in dynamic]
    estimates = {} if plain_simulation else _one_by_one(tree, mission, rest, runs, seed, progress)
    if rest := [name for name in rest if name not in estimates]:
        for name, hits in simulate(tree, mission, rest, runs, seed, progress).items():
            estimates[name] = Estimate(hits / runs, wilson(hits, runs), hits < FEW_HITS)
    found = {name: estimates[name].value if name in dynamic else found[name] for name in wanted}
    return Solution(
        found[tree.top],
        found,
        "simulation" if any(own.interval for own in estimates.values()) else "exact",
        estimates[tree.top].interval if tree.top in dynamic else None,
        tuple(name for name, own in estimates.items() if own.is_doubtful),
    )


def _one_by_one(
    tree: FaultTree,
    mission: Mission,
    names: Sequence[str],
    runs: int,
    seed: int,
    progress: Progress,
) -> dict[str, Estimate]:
    """The top, the priority ANDs and then other gates, each as a tree of its own."""
    names = sorted(names, key=lambda n: (n != tree.top, tree.gates[n].type != "priority-and"))
    names, found = names[:_MOST_ALONE], {}
    for index, name in enumerate(names):
        part = part_of(progress, index, len(names))
        alone = FaultTree(name, tree.under(name))
        alone, own, staying = without_independent_order(alone, mission, part)
        if staying:
            share = runs if name == tree.top else max(runs // len(names), min(runs, _FEWEST_RUNS))
            found[name] = estimate(alone, own, share, seed, part)
        else:
            found[name] = Estimate(gate_probabilities(alone, own.q, [name], part)[name])
    return found
