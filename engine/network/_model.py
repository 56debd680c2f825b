"""A block diagram, and whether it conducts."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass


@dataclass(frozen=True)
class Network:
    """Blocks are (device, junction, junction) and conduct both ways while the device works.

    A device may stand in several blocks.
    """

    source: str
    sink: str
    blocks: tuple[tuple[str, str, str], ...]

    def __post_init__(self) -> None:
        if self.source == self.sink:
            raise ValueError(f"the source and the sink must differ, but both are {self.sink!r}")
        for block in self.blocks:
            if len(block) != 3:
                raise ValueError(f"a block must be a device and two junctions, not {block!r}")
        object.__setattr__(self, "blocks", tuple(tuple(block) for block in self.blocks))

    @property
    def devices(self) -> tuple[str, ...]:
        """In the order of first appearance."""
        return tuple(dict.fromkeys(device for device, _, _ in self.blocks))


def works(network: Network, working: Collection[str]) -> bool:
    """Whether the working devices join the source to the sink.

    >>> pair = Network("a", "b", (("A", "a", "m"), ("B", "b", "m")))
    >>> works(pair, {"A", "B"}), works(pair, {"A"})
    (True, False)
    """
    neighbours = defaultdict(list)
    for device, one, other in network.blocks:
        if device in working:
            neighbours[one].append(other)
            neighbours[other].append(one)
    waiting = [network.source]
    while waiting:
        junction = waiting.pop()
        if junction == network.sink:
            return True
        waiting += neighbours.pop(junction, ())
    return False
