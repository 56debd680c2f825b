"""How high a load factor may be, and the rating that keeps it there."""

from collections.abc import Iterable

from engine._checks import require_non_negative, require_positive
from engine.load._stages import Stage

_FILM_RESISTOR_POWER, _COLLECTOR_CURRENT = 0.5, 0.9


def load_limit(stage: Stage, element: str) -> float:
    """Borovikov's table 2.1. It has no op-amp, whose output current is taken as a collector's."""
    if element not in stage.elements:
        raise ValueError(f"element must be one of {', '.join(stage.elements)}, not {element!r}")
    return _FILM_RESISTOR_POWER if element in stage.resistors else _COLLECTOR_CURRENT


def smallest_rating(load: float, limit: float, ratings: Iterable[float]) -> float:
    """The least of ``ratings`` at which ``load`` gives a load factor of ``limit`` at most.

    >>> smallest_rating(0.313, 0.5, [0.25, 0.5, 1, 2])
    1
    """
    require_non_negative("load", load)
    require_positive("limit", limit)
    enough = [rating for rating in ratings if load <= limit * rating]
    if not enough:
        raise ValueError(f"a rating of at least {load / limit:g} is needed, and none is offered")
    return min(enough)
