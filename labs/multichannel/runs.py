"""What the two runs work out and store."""

from dataclasses import dataclass

from engine import multichannel, request_stream
from engine.multichannel import Change, Indicators, Simulation
from engine.sampling import Progress, part_of, substream
from labs.multichannel.variant import Service, Variant

_DENSITIES = (1, 3, 10, 30)


@dataclass(frozen=True)
class Histories:
    """The exact curves are at the simulation's own times, and ``sample`` is one more history."""

    simulation: Simulation
    exact: Indicators
    exact_output: tuple[float, ...]
    exact_availability: tuple[float, ...]
    sample: tuple[Change, ...]


@dataclass(frozen=True)
class Trial:
    """In ``served`` histories, a stream ``density`` times the variant's lost no request."""

    density: int
    served: int


@dataclass(frozen=True)
class Trials:
    histories: int
    trials: tuple[Trial, ...]


def simulate_system(variant: Variant, histories: int, seed: int, progress: Progress) -> Histories:
    system, duration = variant.system, variant.duration
    found = multichannel.simulate(
        system, duration, histories=histories, seed=substream(seed, 0), progress=progress
    )
    return Histories(
        found,
        multichannel.indicators(system, duration),
        tuple(multichannel.output_at(system, found.times).tolist()),
        tuple(multichannel.availability_at(system, found.times).tolist()),
        multichannel.draw_history(system, duration, seed=substream(seed, 1)),
    )


def simulate_streams(service: Service, histories: int, seed: int, progress: Progress) -> Trials:
    trials = []
    for index, density in enumerate(_DENSITIES):
        served = request_stream.simulate(
            service.stages,
            service.denser(density),
            histories=histories,
            seed=substream(seed, index),
            progress=part_of(progress, index, len(_DENSITIES)),
        )
        trials.append(Trial(density, served))
    return Trials(histories, tuple(trials))
