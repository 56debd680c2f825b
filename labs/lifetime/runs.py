"""The lab's simulations, and the shape in which their results are stored."""

from collections.abc import Sequence
from dataclasses import dataclass

from engine import lifetime
from engine.laws import Law
from engine.sampling import Progress, part_of, substream
from labs.kit import significant

_CURVE_POINTS = 20


@dataclass(frozen=True)
class Simulations:
    devices: tuple[lifetime.Simulation, ...]


def simulate_each(
    devices: Sequence[Sequence[Law]],
    time: float,
    gamma: float,
    runs: int,
    seed: int,
    progress: Progress,
) -> Simulations:
    """Simulate each device on a random stream of its own."""
    return Simulations(
        tuple(
            lifetime.simulate(
                device,
                time,
                gamma,
                runs=runs,
                seed=substream(seed, index),
                grid=_curve_times(device),
                progress=part_of(progress, index, len(devices)),
            )
            for index, device in enumerate(devices)
        )
    )


def _curve_times(device: Sequence[Law]) -> list[float]:
    step = significant(lifetime.gamma_life(device, 1) / _CURVE_POINTS, 2)
    return [step * point for point in range(_CURVE_POINTS + 1)]
