"""Which states a chain can reach, and in which it stays for ever."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from engine.markov._chain import Chain

if TYPE_CHECKING:
    from scipy.sparse import csr_array


@dataclass(frozen=True)
class Classes:
    """As seen from the start, ``passing`` states are left for good, and a ``closed`` set never is.

    A closed set of one state is an absorbing state.
    """

    unreachable: tuple[str, ...]
    passing: tuple[str, ...]
    closed: tuple[tuple[str, ...], ...]


def classify(chain: Chain) -> Classes:
    """Sort the states by the graph alone.

    >>> classify(Chain([("new", "worn", 1), ("worn", "dead", 1), ("spare", "new", 1)], [], "new"))
    Classes(unreachable=('spare',), passing=('new', 'worn'), closed=(('dead',),))
    """

    def names(indexes: np.ndarray) -> tuple[str, ...]:
        return tuple(chain.states[index] for index in indexes)

    passing, closed = split(chain.matrix(), chain.index[chain.start])
    unreachable = np.setdiff1d(np.arange(len(chain.states)), np.concatenate([passing, *closed]))
    return Classes(names(unreachable), names(passing), tuple(map(names, closed)))


def split(rates: "csr_array", start: int) -> tuple[np.ndarray, list[np.ndarray]]:
    """Of the states that can be reached: the passing ones, and each closed set."""
    from scipy.sparse.csgraph import breadth_first_order, connected_components

    reached = np.sort(breadth_first_order(rates, start, return_predecessors=False))
    _, component = connected_components(rates, connection="strong")
    sources, targets = (component[ends] for ends in rates.nonzero())
    passes = np.isin(component[reached], sources[sources != targets])
    closed: dict[int, list[int]] = {}
    for state in reached[~passes]:
        closed.setdefault(component[state], []).append(state)
    return reached[passes], [np.array(states) for states in closed.values()]
