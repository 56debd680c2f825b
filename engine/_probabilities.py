"""Looks up the probabilities of named things, and checks them."""

from collections.abc import Iterable, Mapping


def probabilities_of(names: Iterable[str], given: Mapping[str, float], symbol: str) -> list[float]:
    found = []
    for name in names:
        if name not in given:
            raise ValueError(f"{symbol} has no value for {name!r}")
        if not 0 <= given[name] <= 1:
            raise ValueError(f"{symbol} of {name!r} must be from 0 to 1, not {given[name]!r}")
        found.append(float(given[name]))
    return found
